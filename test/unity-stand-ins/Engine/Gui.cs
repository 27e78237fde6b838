using UnityStandIns;

namespace UnityEngine
{
    public enum ScaleMode { StretchToFill, ScaleAndCrop, ScaleToFit }

    public enum FontStyle { Normal, Bold, Italic, BoldAndItalic }

    public enum TextAnchor { UpperLeft, UpperCenter, UpperRight, MiddleLeft, MiddleCenter, MiddleRight, LowerLeft, LowerCenter, LowerRight }

    public sealed class GUIStyleState
    {
        public Color textColor { get; set; } = new Color(0, 0, 0);
    }

    public sealed class GUIStyle
    {
        public GUIStyleState normal { get; set; } = new GUIStyleState();

        public int fontSize { get; set; }

        public FontStyle fontStyle { get; set; }

        public TextAnchor alignment { get; set; }

        public bool wordWrap { get; set; }

        public bool richText { get; set; }
    }

    public class GUIContent
    {
        public GUIContent(string text, string tooltip)
        {
            this.text = text;
        }

        public string text { get; set; }
    }

    public class GUIUtility
    {
        public static string systemCopyBuffer { get; set; }
    }

    public class GUI
    {
        public static bool enabled { get; set; } = true;

        public static void Label(Rect position, string text, GUIStyle style) =>
            GuiTree.Leaf("label", text, Css.Of(position) + Css.Of(style));

        public static bool Button(Rect position, string text, GUIStyle style) =>
            GuiTree.Control("button", text, text, Css.Of(position) + Css.Of(style)) != null;

        public static void DrawTexture(Rect position, Texture image, ScaleMode scaleMode, bool alphaBlend, float imageAspect, Color color, float borderWidth, float borderRadius) =>
            GuiTree.Leaf("shape", "", Css.Of(position) + Css.Fill(color, borderWidth, borderRadius));
    }

    public sealed class GUILayoutOption
    {
        internal GUILayoutOption(string css)
        {
            Css = css;
        }

        internal string Css { get; }
    }

    public class GUILayout
    {
        public static void Label(string text, params GUILayoutOption[] options) => GuiTree.Leaf("label", text, Css.Of(options));

        public static bool Button(string text, params GUILayoutOption[] options) =>
            GuiTree.Control("button", text, text, Css.Of(options)) != null;

        public static string TextField(string text, params GUILayoutOption[] options) =>
            GuiTree.Control("field", "", text, Css.Of(options)) ?? text;

        public static void Space(float pixels) => GuiTree.Leaf("shape", "", "flex:none;flex-basis:" + Css.Pixels(pixels));

        public static GUILayoutOption Width(float width) => new GUILayoutOption($"flex:none;width:{Css.Pixels(width)};");

        public static void BeginHorizontal(params GUILayoutOption[] options) => GuiTree.Begin("row", Css.Of(options));

        public static void EndHorizontal() => GuiTree.End("row");

        public static void BeginVertical(params GUILayoutOption[] options) => GuiTree.Begin("column", Css.Of(options));

        public static void EndVertical() => GuiTree.End("column");

        public static void BeginArea(Rect screenRect) => GuiTree.Begin("area", Css.Of(screenRect));

        public static void EndArea() => GuiTree.End("area");

        public static Vector2 BeginScrollView(Vector2 scrollPosition, params GUILayoutOption[] options)
        {
            GuiTree.Begin("scroll", Css.Of(options));
            return scrollPosition;
        }

        public static void EndScrollView() => GuiTree.End("scroll");
    }
}

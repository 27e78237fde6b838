using System.Globalization;
using System.Linq;
using UnityEngine;

namespace UnityStandIns
{
    /// <summary>IMGUI's rectangles, colours and styles as CSS declarations.</summary>
    internal static class Css
    {
        private static readonly string[] Across = { "left", "center", "right" };
        private static readonly string[] Down = { "start", "center", "end" };

        public static string Pixels(float length) => length.ToString("0.#", CultureInfo.InvariantCulture) + "px";

        public static string Of(Rect at) =>
            $"position:absolute;left:{Pixels(at.x)};top:{Pixels(at.y)};width:{Pixels(at.width)};height:{Pixels(at.height)};";

        public static string Of(GUILayoutOption[] options) => string.Concat(options.Select(option => option.Css));

        public static string Of(GUIStyle style) =>
            $"background:none;padding:0;color:{Of(style.normal.textColor)};font-size:{(style.fontSize == 0 ? 13 : style.fontSize)}px;" +
            $"font-weight:{((int)style.fontStyle % 2 == 1 ? "bold" : "normal")};white-space:{(style.wordWrap ? "pre-wrap" : "pre")};" +
            $"text-align:{Across[(int)style.alignment % 3]};align-content:{Down[(int)style.alignment / 3]};";

        public static string Fill(Color color, float borderWidth, float radius) =>
            $"border-radius:{Pixels(radius)};" +
            (borderWidth > 0 ? $"border:{Pixels(borderWidth)} solid {Of(color)};" : $"background:{Of(color)};");

        private static string Of(Color color) => $"#{Hex(color.r)}{Hex(color.g)}{Hex(color.b)}{Hex(color.a)}";

        private static string Hex(float channel) => Mathf.RoundToInt(channel * 255).ToString("x2");
    }
}

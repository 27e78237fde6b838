using UnityEngine;

namespace Penguin
{
    /// <summary>Draws with IMGUI on a canvas of 960 by 600, scaled to fit the screen, so the sample needs no assets.</summary>
    internal sealed class Painter
    {
        public static readonly Color Night = Rgb(0x0E1B2E);
        public static readonly Color Panel = Rgb(0x17294A);
        public static readonly Color Slot = Rgb(0x243C66);
        public static readonly Color Snow = Rgb(0xF2F7FD);
        public static readonly Color Mist = Rgb(0x9DB2D3);
        public static readonly Color Sky = Rgb(0x8FD3F4);
        public static readonly Color Sea = Rgb(0x2A7FC1);
        public static readonly Color Amber = Rgb(0xFFB547);
        public static readonly Color Green = Rgb(0x4FD6A0);
        public static readonly Color Coral = Rgb(0xFF8A80);

        private readonly GUIStyle style = new GUIStyle { wordWrap = true, richText = false };

        private static float Scale => Mathf.Min(Screen.width / 960f, Screen.height / 600f);

        public void Background() => Fill(new Rect(0, 0, Screen.width, Screen.height), Night, 0);

        public void Box(float x, float y, float width, float height, Color color, float radius = 12) =>
            Fill(At(x, y, width, height), color, radius * Scale);

        public void Text(float x, float y, float width, float height, string text, Color color, int size = 15, TextAnchor anchor = TextAnchor.MiddleLeft) =>
            GUI.Label(At(x, y, width, height), text, Style(color, size, anchor, size >= 18));

        public bool Button(float x, float y, float width, float height, string text, bool enabled)
        {
            Box(x, y, width, height, enabled ? Amber : Slot, 10);
            GUI.enabled = enabled;
            var clicked = GUI.Button(At(x, y, width, height), text, Style(enabled ? Night : Snow, 15, TextAnchor.MiddleCenter, true));
            GUI.enabled = true;
            return clicked;
        }

        public void Seascape()
        {
            Box(24, 80, 560, 344, Sky);
            Box(476, 108, 64, 64, Rgb(0xFFF3C4), 32);
            Box(72, 136, 112, 28, Snow, 14);
            Box(96, 118, 56, 36, Snow, 18);
            Box(24, 340, 560, 84, Sea);
            Box(24, 340, 560, 20, Sea, 0);
            Box(168, 344, 272, 40, Rgb(0xBFE3F7), 20);
            Box(156, 328, 296, 40, Snow, 20);
        }

        public void Egg() => Box(274, 266, 60, 78, Rgb(0xFFF3C4), 30);

        public void Penguin(bool tired)
        {
            Box(226, 236, 28, 76, Night, 14);
            Box(354, 236, 28, 76, Night, 14);
            Box(242, 160, 124, 180, Night, 62);
            Box(260, 232, 88, 104, Snow, 44);
            for (var side = 0; side < 2; side++)
            {
                Box(268 + side * 42, 188, 30, 32, Snow, 15);
                Box(279 + side * 38, tired ? 204 : 197, 12, tired ? 4 : 14, Night, tired ? 2 : 6);
                Box(258 + side * 52, 330, 40, 16, Amber, 8);
            }
            Box(290, 214, 28, 14, Amber, 7);
        }

        public void Fish(float x, float y)
        {
            Box(x, y + 1, 10, 20, Sea, 4);
            Box(x + 7, y + 2, 34, 18, Sky, 9);
            Box(x + 31, y + 7, 4, 4, Night, 2);
        }

        private static Color Rgb(int rgb) => new Color((rgb >> 16) / 255f, ((rgb >> 8) & 255) / 255f, (rgb & 255) / 255f);

        private static Rect At(float x, float y, float width, float height) =>
            new Rect(Screen.width / 2f + (x - 480) * Scale, Screen.height / 2f + (y - 300) * Scale, width * Scale, height * Scale);

        private static void Fill(Rect area, Color color, float radius) =>
            GUI.DrawTexture(area, Texture2D.whiteTexture, ScaleMode.StretchToFill, true, 0, color, 0, radius);

        private GUIStyle Style(Color color, int size, TextAnchor anchor, bool bold)
        {
            style.normal.textColor = color;
            style.fontSize = Mathf.RoundToInt(size * Scale);
            style.fontStyle = bold ? FontStyle.Bold : FontStyle.Normal;
            style.alignment = anchor;
            return style;
        }
    }
}

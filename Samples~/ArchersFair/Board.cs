using UnityEngine;

namespace Fair
{
    /// <summary>IMGUI in units of a 960 by 600 board that fits the screen, so the sample needs no assets.</summary>
    internal sealed class Board
    {
        public static readonly Color Paper = new Color(0.96f, 0.93f, 0.85f);
        public static readonly Color Card = new Color(1f, 0.99f, 0.96f);
        public static readonly Color Ink = new Color(0.17f, 0.14f, 0.1f);
        public static readonly Color Faded = new Color(0.42f, 0.38f, 0.31f);
        public static readonly Color Green = new Color(0.16f, 0.42f, 0.27f);
        public static readonly Color Red = new Color(0.75f, 0.2f, 0.16f);
        public static readonly Color Gold = new Color(0.96f, 0.74f, 0.2f);
        public static readonly Color Idle = new Color(0.85f, 0.82f, 0.74f);

        private readonly GUIStyle lettering = new GUIStyle { wordWrap = true, richText = false };
        private float zoom;

        /// <summary>Call it first in each OnGUI.</summary>
        public void Clear()
        {
            zoom = Mathf.Min(Screen.width / 960f, Screen.height / 600f);
            var (width, height) = (Screen.width / zoom, Screen.height / zoom);
            Plate(new Rect(480 - width / 2, 300 - height / 2, width, height), Paper, 0);
        }

        public void Plate(Rect area, Color color, float rounding = 8) =>
            GUI.DrawTexture(OnScreen(area), Texture2D.whiteTexture, ScaleMode.StretchToFill, true, 0, color, 0, rounding * zoom);

        public void Write(Rect area, string text, Color color, int size = 15, TextAnchor anchor = TextAnchor.MiddleLeft)
        {
            SetLettering(color, size, anchor, size > 15 ? FontStyle.Bold : FontStyle.Normal);
            GUI.Label(OnScreen(area), text, lettering);
        }

        public bool Press(Rect area, string label, bool isEnabled)
        {
            Plate(area, isEnabled ? Green : Idle, 6);
            SetLettering(isEnabled ? Card : Ink, 14, TextAnchor.MiddleCenter, FontStyle.Bold);
            GUI.enabled = isEnabled;
            var isPressed = GUI.Button(OnScreen(area), label, lettering);
            GUI.enabled = true;
            return isPressed;
        }

        /// <summary>A target with an arrow in it: the better the aim, from 0 to 1, the nearer its centre.</summary>
        public void Target(float x, float y, float aim)
        {
            Disc(x, y, 20, Red);
            Disc(x, y, 14, Card);
            Disc(x, y, 8, Gold);
            Disc(x + 16 * (1 - aim), y - 12 * (1 - aim), 3, Ink);
        }

        private void Disc(float x, float y, float radius, Color color) => Plate(new Rect(x - radius, y - radius, 2 * radius, 2 * radius), color, radius);

        private void SetLettering(Color color, int size, TextAnchor anchor, FontStyle weight) =>
            (lettering.normal.textColor, lettering.fontSize, lettering.alignment, lettering.fontStyle) = (color, Mathf.RoundToInt(size * zoom), anchor, weight);

        private Rect OnScreen(Rect area) =>
            new Rect((Screen.width - 960 * zoom) / 2 + area.x * zoom, (Screen.height - 600 * zoom) / 2 + area.y * zoom, area.width * zoom, area.height * zoom);
    }
}

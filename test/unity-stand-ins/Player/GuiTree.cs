using System;
using System.Collections.Generic;
using System.Text;
using UnityEngine;

namespace UnityStandIns
{
    /// <summary>Records one pass of OnGUI as JSON, which the page turns into elements.</summary>
    internal static class GuiTree
    {
        private static readonly StringBuilder Json = new StringBuilder();
        private static readonly Stack<string> Groups = new Stack<string>();
        private static readonly Dictionary<string, int> Seen = new Dictionary<string, int>();
        private static (string Key, string Value) input;

        /// <summary>Runs <paramref name="draw"/>, during which the control <paramref name="key"/> gets <paramref name="value"/>.</summary>
        public static string Record(Action draw, string key, string value)
        {
            input = (key, value);
            Json.Clear().Append('[');
            Seen.Clear();
            GUI.enabled = true;
            draw();
            while (Groups.Count > 0)
            {
                Debug.LogError($"OnGUI began a {Groups.Peek()} and did not end it.");
                End(Groups.Peek());
            }
            return Json.Append(']').ToString();
        }

        public static void Leaf(string kind, string text, string css) => Control(kind, "", text, css);

        /// <summary>Returns what the user did to the control, or null.</summary>
        public static string Control(string kind, string name, string text, string css)
        {
            var key = Open(kind, name, text, css);
            Json.Append("]}");
            return GUI.enabled && key == input.Key ? input.Value : null;
        }

        public static void Begin(string kind, string css)
        {
            Open(kind, "", "", css);
            Groups.Push(kind);
        }

        public static void End(string kind)
        {
            if (Groups.Count == 0 || Groups.Peek() != kind)
            {
                throw new InvalidOperationException($"OnGUI ended a {kind} that it had not begun.");
            }
            Groups.Pop();
            Json.Append("]}");
        }

        private static string Open(string kind, string name, string text, string css)
        {
            Seen.TryGetValue(kind + name, out var earlier);
            Seen[kind + name] = earlier + 1;
            var key = $"{kind}:{name}:{earlier}";
            Json.Append(Json[Json.Length - 1] == '[' ? "{" : ",{");
            Field("kind", kind);
            Field("key", key);
            Field("text", text ?? "");
            Field("css", css);
            Json.Append(GUI.enabled ? "\"enabled\":true" : "\"enabled\":false").Append(",\"children\":[");
            return key;
        }

        private static void Field(string name, string value)
        {
            Json.Append('"').Append(name).Append("\":\"");
            foreach (var character in value)
            {
                if (character < ' ' || character == '"' || character == '\\')
                {
                    Json.Append("\\u").Append(((int)character).ToString("x4"));
                }
                else
                {
                    Json.Append(character);
                }
            }
            Json.Append("\",");
        }
    }
}

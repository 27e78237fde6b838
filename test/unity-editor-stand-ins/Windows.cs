using System;
using System.Collections.Generic;
using UnityEngine;
using UnityStandIns;

namespace UnityEditor
{
    public enum MessageType { None, Info, Warning, Error }

    public enum SettingsScope { User, Project }

    [AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
    public sealed class MenuItem : Attribute
    {
        public string menuItem;

        public MenuItem(string itemName, bool isValidateFunction, int priority)
        {
            menuItem = itemName;
        }
    }

    public class EditorWindow : ScriptableObject
    {
        public static T GetWindow<T>(string title) where T : EditorWindow => StandInEditor.Show((T)Activator.CreateInstance(typeof(T)));
    }

    [AttributeUsage(AttributeTargets.Method)]
    public sealed class SettingsProviderAttribute : Attribute { }

    public class SettingsProvider
    {
        public SettingsProvider(string path, SettingsScope scopes, IEnumerable<string> keywords = null)
        {
            settingsPath = path;
        }

        public string settingsPath { get; }

        public Action<string> guiHandler { get; set; }
    }

    public static class SettingsService
    {
        public static EditorWindow OpenProjectSettings(string settingsPath = null) => StandInEditor.ShowSettings(settingsPath);
    }

    public sealed class EditorGUIUtility : GUIUtility
    {
        public static float labelWidth { get; set; }
    }

    public sealed class EditorGUILayout
    {
        public static string TextField(GUIContent label, string text, params GUILayoutOption[] options) => StandInPlayer.Control("field", label.text, text) ?? text;

        public static string DelayedTextField(GUIContent label, string text, params GUILayoutOption[] options) => TextField(label, text);

        public static bool Toggle(GUIContent label, bool value, params GUILayoutOption[] options) => bool.Parse(TextField(label, value.ToString()));

        public static void HelpBox(string message, MessageType type) => StandInPlayer.Control("help", type.ToString(), message);
    }
}

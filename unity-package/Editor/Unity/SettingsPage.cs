using System;
using System.Linq;
using UnityEditor;
using UnityEngine;

namespace SageUnity.Editor
{
    internal static class SettingsPage
    {
        public const string Path = "Project/SAGE";

        [SettingsProvider]
        private static SettingsProvider Create() =>
            new SettingsProvider(Path, SettingsScope.Project, Setting.All.Select(setting => setting.Label)) { guiHandler = search => Draw() };

        private static void Draw()
        {
            try
            {
                ProjectSettings settings = SageEditor.ReadSettings();
                EditorGUIUtility.labelWidth = 200;
                Array.ForEach(Setting.All, setting => Draw(settings, setting));
            }
            catch (Exception error) when (ProjectFiles.IsExpected(error))
            {
                EditorGUILayout.HelpBox(ProjectFiles.Describe(error), MessageType.Error);
            }
        }

        private static void Draw(ProjectSettings settings, Setting setting)
        {
            var label = new GUIContent(setting.Label, setting.Help);
            string before = setting.IsSwitch && !settings.IsOn(setting) ? string.Empty : settings[setting];
            string after = setting.IsSwitch
                ? EditorGUILayout.Toggle(label, settings.IsOn(setting)) ? "true" : string.Empty
                : EditorGUILayout.DelayedTextField(label, before);
            if (settings.ProblemWith(setting) is string problem)
            {
                EditorGUILayout.HelpBox(problem, MessageType.Error);
            }

            if (after != before)
            {
                SageEditor.Attempt(() => settings.Save(setting, after));
                EditorApplication.delayCall += AssetDatabase.Refresh;
            }
        }
    }
}

using UnityEditor;
using UnityEngine;

namespace SageUnity.Editor
{
    internal static class SageMenu
    {
        private const string Root = "Tools/SAGE/";

        [MenuItem(Root + "Open Dashboard", false, 1)]
        private static void OpenDashboard() => SageEditor.Attempt(() => Application.OpenURL(SageEditor.Link.Address));

        [MenuItem(Root + "Copy Dashboard Address", false, 2)]
        private static void CopyAddress() => SageEditor.Attempt(() => GUIUtility.systemCopyBuffer = SageEditor.Link.Address);

        [MenuItem(Root + "Generate from Game Files", false, 20)]
        private static void GenerateFromGames() => SageGeneration.GenerateGames(onlyOutdated: false);

        [MenuItem(Root + "Generate from a Chain...", false, 21)]
        private static void GenerateFromChain() => EditorWindow.GetWindow<GenerateWindow>("Generate from a Chain");

        [MenuItem(Root + "Settings", false, 40)]
        private static void OpenSettings() => SettingsService.OpenProjectSettings(SettingsPage.Path);
    }
}

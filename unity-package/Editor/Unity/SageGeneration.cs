using System;
using System.Linq;
using UnityEditor;
using UnityEngine;

namespace SageUnity.Editor
{
    /// <summary>Generates a game file's C# when the file is saved, or when asked.</summary>
    internal sealed class SageGeneration : AssetPostprocessor
    {
        /// <summary>Kept in the editor's session, because a reload may come between an import and the next update.</summary>
        private const string ImportedKey = "SageUnity.HasImportedGame";

        private static GenerationQueue queue;
        private static bool isHoldingReload;

        public static GenerationQueue Queue => queue ??= new GenerationQueue(SageEditor.ProjectFolder, () => SageEditor.Link.OpenGenerator(), SageEditor.Report);

        public static void GenerateGames(bool onlyOutdated) => SageEditor.Attempt(() =>
        {
            ProjectSettings settings = SageEditor.ReadSettings();
            if (onlyOutdated && settings.IsOn(Setting.ManualGeneration))
            {
                return;
            }

            var games = new GameFiles(settings);
            foreach (string path in games.Paths.Where(path => !onlyOutdated || games.IsStale(path) || !games.HasCode(path)))
            {
                SageEditor.Attempt(() => Queue.Add(games.RequestFor(path)));
            }

            if (!onlyOutdated && games.Paths.Count == 0)
            {
                Debug.LogWarning("There is no " + GameFiles.Extension + " file under Assets.");
            }
        });

        public static void Update()
        {
            // Not during Play, which new scripts would interrupt.
            if (SessionState.GetBool(ImportedKey, false) && !EditorApplication.isPlayingOrWillChangePlaymode)
            {
                SessionState.SetBool(ImportedKey, false);
                GenerateGames(onlyOutdated: true);
            }

            bool shouldImport = Queue.Update();
            HoldReload(Queue.IsBusy);
            if (shouldImport)
            {
                AssetDatabase.Refresh();
            }
        }

        /// <summary>A script saved together with the game file reloads the domain, which would drop the request under way.</summary>
        private static void HoldReload(bool shouldHold)
        {
            if (shouldHold && !isHoldingReload)
            {
                EditorApplication.LockReloadAssemblies();
            }
            else if (!shouldHold && isHoldingReload)
            {
                EditorApplication.UnlockReloadAssemblies();
            }

            isHoldingReload = shouldHold;
        }

        private static void OnPostprocessAllAssets(string[] importedAssets, string[] deletedAssets, string[] movedAssets, string[] movedFromAssetPaths)
        {
            // A batch build has no browser to generate in. Its checks report stale code.
            if (!Application.isBatchMode && importedAssets.Any(path => path.EndsWith(GameFiles.Extension, StringComparison.Ordinal)))
            {
                SessionState.SetBool(ImportedKey, true);
            }
        }
    }
}

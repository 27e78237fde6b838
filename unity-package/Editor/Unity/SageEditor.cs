using System;
using System.IO;
using UnityEditor;
using UnityEngine;

namespace SageUnity.Editor
{
    /// <summary>Ties the link to the editor's life: its updates, Play mode, domain reloads and quitting.</summary>
    internal static class SageEditor
    {
        /// <summary>The GUID of Editor/Bridge, which finds the package however it was installed.</summary>
        private const string BridgeFolderGuid = "d794af5f6147d1306a76ea47f775ced2";

        private static PlayLink link;
        private static bool resumesLink;

        public static string ProjectFolder => Path.GetDirectoryName(Application.dataPath);

        /// <summary>Such as Assets/Sage. Empty if the package is not whole.</summary>
        public static string PackagePath => ProjectFiles.FolderOf(ProjectFiles.FolderOf(AssetDatabase.GUIDToAssetPath(BridgeFolderGuid)));

        /// <summary>Starts at first use, so a project that never plays opens no port.</summary>
        public static PlayLink Link
        {
            get
            {
                if (link == null)
                {
                    link = new PlayLink(ProjectFolder, FindBridgeFiles());
                    Report(link.PortWarning == null ? null : new Finding(Severity.Warning, link.PortWarning));
                }

                return link;
            }
        }

        public static ProjectSettings ReadSettings() => new ProjectSettings(ProjectFolder);

        public static BridgeFiles FindBridgeFiles() => new BridgeFiles(Path.GetFullPath(FileUtil.GetPhysicalPath(PackagePath + "/Editor/Bridge")));

        public static void Report(Finding finding)
        {
            switch (finding?.Severity)
            {
                case Severity.Note:
                    Debug.Log(finding.ForConsole());
                    break;
                case Severity.Warning:
                    Debug.LogWarning(finding.ForConsole());
                    break;
                case Severity.Error:
                    Debug.LogError(finding.ForConsole());
                    break;
            }
        }

        /// <summary>Reports a failure that is the user's to mend as its message, with no stack.</summary>
        public static void Attempt(Action action)
        {
            try
            {
                action();
            }
            catch (Exception error) when (ProjectFiles.IsExpected(error))
            {
                Report(new Finding(Severity.Error, ProjectFiles.Describe(error)));
            }
        }

        [InitializeOnLoadMethod]
        private static void Start()
        {
            // Import workers load editor code too, and would take the project's port.
            if (AssetDatabase.IsAssetImportWorkerProcess())
            {
                return;
            }

            SageHost.OpenTransport = OpenBridge;
            SageSettings.PlayModeEndpoints = () => ReadSettings()[Setting.PlayEndpoints];
            EditorApplication.update += Update;
            EditorApplication.playModeStateChanged += OnPlayModeChanged;
            EditorApplication.quitting += Stop;
            AssemblyReloadEvents.beforeAssemblyReload += Stop;

            // A tab from before the reload is waiting. Assets cannot be looked up until the first update.
            resumesLink = !Application.isBatchMode && File.Exists(Path.Combine(ProjectFolder, LinkIdentity.FileName));
        }

        private static ISageTransport OpenBridge(SageOptions options)
        {
            if (!Application.isPlaying)
            {
                throw new SageException(SageErrorCode.PlatformNotSupported, "In the editor, SAGE runs in Play mode only.");
            }

            SagePlayerLoop.ResumeAfterRecompile();
            return Link.OpenBridge();
        }

        private static void Update()
        {
            if (resumesLink)
            {
                resumesLink = false;
                Attempt(() => _ = Link);
            }

            SageGeneration.Update();
            if (link != null && link.ShouldOpenTab())
            {
                Application.OpenURL(link.Address);
            }
        }

        private static void OnPlayModeChanged(PlayModeStateChange change)
        {
            // A script's OnDestroy may have started a bridge after the game quit.
            if (change == PlayModeStateChange.EnteredEditMode)
            {
                SageHost.Reset();
            }
        }

        private static void Stop()
        {
            link?.Dispose();
            link = null;
        }
    }
}

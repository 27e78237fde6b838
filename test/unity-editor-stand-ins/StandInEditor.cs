using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using UnityEditor;
using UnityEditor.AssetImporters;
using UnityEditor.Build;
using UnityEditor.Build.Reporting;
using UnityEngine;

namespace UnityStandIns
{
    /// <summary>What a host calls to play the editor's part. Like Unity, it finds editor code by attribute, interface and name.</summary>
    public static class StandInEditor
    {
        private const BindingFlags Any = BindingFlags.Static | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

        private static Type[] types;
        private static Action drawWindow;

        public static bool IsImportWorker { get; set; }

        public static int ReloadLocks { get; internal set; }

        public static void Load(Assembly editorCode)
        {
            types = editorCode.GetTypes();
            StandInPlayer.AssetsFolder = Path.GetFullPath("Assets");
            StandInPlayer.LoadResource = name => Directory.GetFiles("Assets", name + ".txt", SearchOption.AllDirectories)
                .Where(path => Path.GetFileName(Path.GetDirectoryName(path)) == "Resources")
                .Select(path => new TextAsset(File.ReadAllText(path)))
                .FirstOrDefault();
            Marked<InitializeOnLoadMethodAttribute>().ForEach(method => method.Invoke(null, null));
        }

        public static void Update()
        {
            var delayed = EditorApplication.delayCall;
            EditorApplication.delayCall = null;
            delayed?.Invoke();
            EditorApplication.update?.Invoke();
            if (Application.isPlaying)
            {
                StandInPlayer.Frame();
            }
        }

        public static void Play(params Assembly[] game)
        {
            EditorApplication.Changing(PlayModeStateChange.ExitingEditMode);
            StandInPlayer.Start(game);
            EditorApplication.Changing(PlayModeStateChange.EnteredPlayMode);
        }

        public static void Stop()
        {
            EditorApplication.Changing(PlayModeStateChange.ExitingPlayMode);
            StandInPlayer.Quit();
            EditorApplication.Changing(PlayModeStateChange.EnteredEditMode);
        }

        public static void BeforeReload() => AssemblyReloadEvents.Reloading();

        public static void Quit() => EditorApplication.Quitting();

        public static void Choose(string menuItem) => Marked<MenuItem>().Single(method => method.GetCustomAttribute<MenuItem>().menuItem == menuItem).Invoke(null, null);

        /// <summary>One pass of the window last opened.</summary>
        public static string Gui(string key, string value) => StandInPlayer.Gui(drawWindow, key, value);

        /// <summary>Gives the asset that a scripted importer makes of the file, if one takes it.</summary>
        public static UnityEngine.Object Import(string path)
        {
            var context = new AssetImportContext { assetPath = path };
            Make<ScriptedImporter>().Find(each => path.EndsWith(each.GetType().GetCustomAttribute<ScriptedImporterAttribute>().Extension))?.OnImportAsset(context);
            var lists = new object[] { new[] { path }, new string[0], new string[0], new string[0] };
            Make<AssetPostprocessor>().ForEach(each => each.GetType().GetMethod("OnPostprocessAllAssets", Any).Invoke(null, lists));
            return context.mainObject;
        }

        /// <summary>Gives the files of the plug-ins that go into the build. Throws <see cref="BuildFailedException"/>.</summary>
        public static List<string> Build(BuildTarget target, BuildOptions options, string outputPath)
        {
            var report = new BuildReport { summary = new BuildSummary { platform = target, options = options, outputPath = outputPath } };
            Make<IPreprocessBuildWithReport>().ForEach(each => each.OnPreprocessBuild(report));
            var plugins = StandInProject.Assets()
                .Where(path => AssetImporter.GetAtPath(path) is PluginImporter plugin && plugin.GetCompatibleWithPlatform(target))
                .Where(path => !StandInProject.PluginChoices.TryGetValue(path, out var choice) || choice(path))
                .Select(StandInProject.Physical)
                .OrderBy(path => path)
                .ToList();
            Make<IPostprocessBuildWithReport>().ForEach(each => each.OnPostprocessBuild(report));
            return plugins;
        }

        internal static T Show<T>(T window)
        {
            drawWindow = () => typeof(T).GetMethod("OnGUI", Any).Invoke(window, null);
            return window;
        }

        internal static EditorWindow ShowSettings(string path)
        {
            var page = Marked<SettingsProviderAttribute>().Select(method => (SettingsProvider)method.Invoke(null, null)).Single(each => each.settingsPath == path);
            drawWindow = () => page.guiHandler("");
            return new EditorWindow();
        }

        private static List<MethodInfo> Marked<T>() => types.SelectMany(type => type.GetMethods(Any)).Where(method => method.IsDefined(typeof(T))).ToList();

        private static List<T> Make<T>() => types.Where(typeof(T).IsAssignableFrom).Select(type => (T)Activator.CreateInstance(type)).ToList();
    }
}

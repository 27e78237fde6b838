using System;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using UnityStandIns;

namespace UnityEditor
{
    public sealed class AssetDatabase
    {
        public static bool IsAssetImportWorkerProcess() => StandInEditor.IsImportWorker;

        public static string GUIDToAssetPath(string guid) =>
            StandInProject.Assets().FirstOrDefault(path => StandInProject.MetaOf(path).Contains("guid: " + guid)) ?? "";

        public static void Refresh() => StandInPlayer.Log("refresh", "");
    }

    public class FileUtil
    {
        public static string GetPhysicalPath(string logicalPath) => StandInProject.Physical(logicalPath);
    }

    public class AssetPostprocessor { }

    public class AssetImporter : UnityEngine.Object
    {
        public string assetPath { get; internal set; }

        public static AssetImporter GetAtPath(string path) =>
            !File.Exists(StandInProject.Physical(path)) ? null
            : StandInProject.MetaOf(path).Contains("PluginImporter:") ? new PluginImporter { assetPath = path }
            : new AssetImporter { assetPath = path };
    }

    public sealed class PluginImporter : AssetImporter
    {
        public delegate bool IncludeInBuildDelegate(string path);

        public bool GetCompatibleWithPlatform(BuildTarget platform) => Regex.IsMatch(StandInProject.MetaOf(assetPath), $@"{platform}: {platform}\s+second:\s+enabled: 1");

        public void SetIncludeInBuildDelegate(IncludeInBuildDelegate includeInBuildDelegate) => StandInProject.PluginChoices[assetPath] = includeInBuildDelegate;
    }
}

namespace UnityEditor.AssetImporters
{
    [AttributeUsage(AttributeTargets.Class, Inherited = false)]
    public class ScriptedImporterAttribute : Attribute
    {
        public ScriptedImporterAttribute(int version, string ext)
        {
            Extension = "." + ext;
        }

        internal string Extension { get; }
    }

    public abstract class ScriptedImporter : AssetImporter
    {
        public abstract void OnImportAsset(AssetImportContext ctx);
    }

    public class AssetImportContext
    {
        internal AssetImportContext() { }

        public string assetPath { get; internal set; }

        public UnityEngine.Object mainObject { get; private set; }

        public void AddObjectToAsset(string identifier, UnityEngine.Object obj) => obj.name = Path.GetFileNameWithoutExtension(assetPath);

        public void SetMainObject(UnityEngine.Object obj) => mainObject = obj;
    }
}

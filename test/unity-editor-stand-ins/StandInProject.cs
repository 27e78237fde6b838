using System.Collections.Generic;
using System.IO;
using System.Linq;
using UnityEditor;

namespace UnityStandIns
{
    /// <summary>A project's assets, by the paths that Unity gives them. The working folder is the project's, as in Unity.</summary>
    internal static class StandInProject
    {
        private const string Cache = "Library/PackageCache";

        public static Dictionary<string, PluginImporter.IncludeInBuildDelegate> PluginChoices { get; } = new Dictionary<string, PluginImporter.IncludeInBuildDelegate>();

        /// <summary>A package from git lies in the cache as name@revision, and is known as Packages/name.</summary>
        private static IEnumerable<(string Logical, string Physical)> Roots => (Directory.Exists(Cache) ? Directory.GetDirectories(Cache) : new string[0])
            .Select(folder => ("Packages/" + Path.GetFileName(folder).Split('@')[0], folder))
            .Prepend(("Assets", "Assets"));

        public static IEnumerable<string> Assets() =>
            from root in Roots
            from meta in Directory.GetFiles(root.Physical, "*.meta", SearchOption.AllDirectories)
            select root.Logical + Path.ChangeExtension(meta, null).Substring(root.Physical.Length).Replace('\\', '/');

        public static string Physical(string path) =>
            Roots.Where(root => path.StartsWith(root.Logical + "/")).Select(root => root.Physical + path.Substring(root.Logical.Length)).FirstOrDefault() ?? path;

        public static string MetaOf(string path) => File.ReadAllText(Physical(path) + ".meta");
    }
}

using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace SageUnity.Editor
{
    /// <summary>
    /// A project's .sage files and the state of their C#. The generator records each game file's name and hash beside
    /// its output, so telling what is stale needs no browser.
    /// </summary>
    internal sealed class GameFiles
    {
        public const string Extension = ".sage";
        public const string Manifest = ".sage-generated.json";

        private readonly ProjectSettings settings;
        private readonly Lazy<Dictionary<string, string>> manifestsByFolder;

        public GameFiles(ProjectSettings settings)
        {
            this.settings = settings;
            Paths = Find(Extension).ToArray();
            manifestsByFolder = new Lazy<Dictionary<string, string>>(
                () => Find(Manifest).ToDictionary(ProjectFiles.FolderOf, path => File.ReadAllText(settings.FullPath(path))));
        }

        public IReadOnlyList<string> Paths { get; }

        /// <summary>The SDK's samples, in either form of the package, name their own generated code, so settings do not apply to them.</summary>
        public static bool IsSample(string path) => path.Contains("/Sage/Samples/") || path.StartsWith("Assets/Samples/", StringComparison.Ordinal);

        /// <summary>Whether C# was generated from another version of this file.</summary>
        public bool IsStale(string path) => FolderHolding(path) is string folder && !manifestsByFolder.Value[folder].Contains(Stamp(path));

        public bool HasCode(string path) => FolderHolding(path) != null;

        /// <summary>Throws where generating would overwrite another game's C#, or leave this one's in two places.</summary>
        public GenerationRequest RequestFor(string path)
        {
            string folder = FolderFor(path);
            string rival = Paths.FirstOrDefault(other => other != path && FolderFor(other) == folder);
            string present = FolderHolding(path) ?? folder;
            string problem = IsSample(path) ? null : settings.ProblemWith(Setting.OutputFolder) ?? settings.ProblemWith(Setting.Namespace);
            problem ??= rival != null ? rival + " has the same output folder. Move one of them, or put {Game} in the output folder in Project Settings > SAGE."
                : present != folder ? "Its C# is in " + present + ", and the output folder is " + folder + ". Delete the first, or name it in Project Settings > SAGE."
                : null;
            return problem == null
                ? new GenerationRequest { Input = path, Folder = folder, Namespace = ValueFor(path, Setting.Namespace) }
                : throw new SageException(SageErrorCode.InvalidArgument, "No C# was generated from " + path + ". " + problem);
        }

        private static string StampStart(string path) => "\"" + Path.GetFileName(path) + " sha256:";

        private IEnumerable<string> Find(string suffix) => ProjectFiles.Find(settings.ProjectFolder, "Assets", suffix);

        private string ValueFor(string path, Setting setting)
        {
            IEnumerable<string> words = Regex.Split(Path.GetFileName(path).Split('.')[0], @"[\W_]+").Where(word => word.Length > 0);
            return IsSample(path) ? string.Empty : settings[setting].Replace("{Game}", string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1))));
        }

        private string FolderFor(string path)
        {
            string folder = ValueFor(path, Setting.OutputFolder).TrimEnd('/');
            return (folder + "/").StartsWith("Assets/", StringComparison.Ordinal) ? folder : ProjectFiles.FolderOf(path) + "/" + (folder.Length == 0 ? "Generated" : folder);
        }

        /// <summary>The folder that has this file's C#, which the command line or an earlier setting may have put elsewhere.</summary>
        private string FolderHolding(string path) => manifestsByFolder.Value
            .Where(each => each.Value.Contains(StampStart(path)) && File.Exists(settings.FullPath(each.Key + "/Game.g.cs")))
            .Select(each => each.Key)
            .Where(folder => folder == FolderFor(path) || Paths.All(other => FolderFor(other) != folder))
            .OrderBy(folder => folder != FolderFor(path))
            .FirstOrDefault();

        /// <summary>As in bridge-ts/codegen/plan-output.ts. Carriage returns do not count, since git adds and removes them.</summary>
        private string Stamp(string path)
        {
            using var sha = SHA256.Create();
            byte[] source = Array.FindAll(File.ReadAllBytes(settings.FullPath(path)), each => each != '\r');
            return StampStart(path) + SageHex.Format(sha.ComputeHash(source)).Substring(2);
        }
    }
}

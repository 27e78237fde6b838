using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace SageUnity.Editor
{
    /// <summary>Reads and writes a project's files. A project path is relative to the project's folder, with forward slashes.</summary>
    internal static class ProjectFiles
    {
        /// <summary>Whether this is the user's or the disk's doing, so that its message is all there is to say.</summary>
        public static bool IsExpected(Exception error) => error is SageException || error is IOException || error is UnauthorizedAccessException;

        public static string Describe(Exception error) => (error as SageException)?.Error.Message ?? error.Message;

        public static string FolderOf(string path) => path.Substring(0, Math.Max(0, path.LastIndexOf('/')));

        public static SettingsText ReadSettings(string projectFolder, string path)
        {
            string fullPath = Path.Combine(projectFolder, path);
            return SettingsText.Parse(File.Exists(fullPath) ? File.ReadAllText(fullPath) : null, path);
        }

        /// <summary>The project paths of the files under a folder, in order, without the folders that Unity ignores.</summary>
        public static IEnumerable<string> Find(string projectFolder, string folder, string suffix)
        {
            var directory = new DirectoryInfo(Path.Combine(projectFolder, folder));
            if (!directory.Exists)
            {
                return Enumerable.Empty<string>();
            }

            IEnumerable<string> here = directory.GetFiles("*" + suffix).Select(file => folder + "/" + file.Name);
            IEnumerable<string> below = directory.GetDirectories()
                .Where(child => child.Name[0] != '.' && !child.Name.EndsWith("~", StringComparison.Ordinal))
                .SelectMany(child => Find(projectFolder, folder + "/" + child.Name, suffix));
            return here.Concat(below).OrderBy(path => path, StringComparer.Ordinal);
        }

        public static void Write(string fullPath, string text) => Change(new[] { (fullPath, text) });

        /// <summary>Writes each file, or removes it where the text is null. Makes all of the changes or none.</summary>
        public static void Change(IEnumerable<(string FullPath, string Text)> changes)
        {
            var undo = new Stack<Action>();
            var replaced = new List<string>();
            try
            {
                foreach ((string path, string text) in changes)
                {
                    string folder = Directory.CreateDirectory(Path.GetDirectoryName(path)).FullName;
                    if (File.Exists(path))
                    {
                        // Unity ignores a name that starts with a dot.
                        string aside = Path.Combine(folder, "." + Path.GetFileName(path) + "." + Guid.NewGuid().ToString("N"));
                        File.Move(path, aside);
                        undo.Push(() => File.Move(aside, path));
                        replaced.Add(aside);
                    }

                    if (text != null)
                    {
                        using var writer = new StreamWriter(path);
                        undo.Push(() => File.Delete(path));
                        writer.Write(text);
                    }
                }
            }
            catch (Exception error) when (IsExpected(error))
            {
                while (undo.Count > 0)
                {
                    undo.Pop()();
                }

                throw new IOException(error.Message + " Nothing was changed.", error);
            }

            foreach (string aside in replaced)
            {
                File.SetAttributes(aside, FileAttributes.Normal);
                File.Delete(aside);
            }
        }
    }
}

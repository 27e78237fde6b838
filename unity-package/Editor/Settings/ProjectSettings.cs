using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace SageUnity.Editor
{
    /// <summary>A project's settings, as its two files held them when this was made. A file exists only once something in it is set.</summary>
    internal sealed class ProjectSettings
    {
        private readonly Dictionary<string, SettingsText> files;

        public ProjectSettings(string projectFolder)
        {
            ProjectFolder = projectFolder;
            files = new[] { Setting.ShippedFile, Setting.EditorFile }.ToDictionary(file => file, file => ProjectFiles.ReadSettings(projectFolder, file));
        }

        public string ProjectFolder { get; }

        public string this[Setting setting] => files[setting.File][setting.Key];

        public bool IsOn(Setting setting) => this[setting] == "true";

        public string ProblemWith(Setting setting) => setting.ProblemWith(this[setting]);

        public string FullPath(string projectPath) => Path.Combine(ProjectFolder, projectPath);

        public void Save(Setting setting, string value)
        {
            files[setting.File][setting.Key] = value;
            ProjectFiles.Write(FullPath(setting.File), files[setting.File].ToString());
        }
    }
}

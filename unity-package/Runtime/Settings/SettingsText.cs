using System;
using System.Collections.Generic;
using System.Linq;

namespace SageUnity
{
    /// <summary>The form of every settings file: lines of <c>name = value</c>, one of which is the version.</summary>
    internal sealed class SettingsText
    {
        private const string Version = "1";

        private readonly SortedDictionary<string, string> values = new SortedDictionary<string, string>(StringComparer.Ordinal);

        /// <summary>Empty where the file has no such line.</summary>
        public string this[string name]
        {
            get => values.TryGetValue(name, out string value) ? value : string.Empty;
            set => values[name] = (value ?? string.Empty).Replace('\r', ' ').Replace('\n', ' ').Trim();
        }

        /// <summary>Refuses what it cannot read whole, such as a merge conflict, so that saving never drops a line.</summary>
        public static SettingsText Parse(string text, string fileName)
        {
            var settings = new SettingsText();
            string[] lines = (text ?? string.Empty).TrimStart('\ufeff').Split('\n');
            for (int row = 0; row < lines.Length; row++)
            {
                int equals = lines[row].IndexOf('=');
                if (equals > 0)
                {
                    settings[lines[row].Substring(0, equals).Trim()] = lines[row].Substring(equals + 1);
                }
                else if (lines[row].Trim().Length > 0)
                {
                    throw new SageException(SageErrorCode.InvalidArgument, fileName + ":" + (row + 1) + ": the line is not of the form name = value.");
                }
            }

            return !settings.values.Remove("version", out string version) || version == Version
                ? settings
                : throw new SageException(SageErrorCode.InvalidArgument, fileName + " is in format " + version + ", which needs a newer SAGE package.");
        }

        public static string[] Split(string list) => list.Split(new[] { ',', ' ' }, StringSplitOptions.RemoveEmptyEntries);

        public override string ToString() =>
            "version = " + Version + "\n" + string.Concat(values.Where(each => each.Value.Length > 0).Select(each => each.Key + " = " + each.Value + "\n"));
    }
}

using System;
using System.IO;
using System.Linq;
using SageUnity.Scale;

namespace SageUnity.Editor
{
    /// <summary>One run of <c>sage generate --csharp</c>.</summary>
    internal sealed class GenerationRequest
    {
        /// <summary>A file, by its project path or its full path, or a node's address.</summary>
        public string Input { get; set; } = string.Empty;

        /// <summary>A project path.</summary>
        public string Folder { get; set; } = string.Empty;

        public string Namespace { get; set; } = string.Empty;

        /// <summary>A chain's pallets to add, with commas between.</summary>
        public string Pallets { get; set; } = string.Empty;

        /// <summary>The file that names a chain's game error codes.</summary>
        public string ErrorsFile { get; set; } = string.Empty;

        /// <summary>For messages. An address is left out, since it may hold an API key.</summary>
        public string Subject => IsAddress ? "the chain" : Input;

        private bool IsAddress => Input.Contains("://");

        /// <summary>As bridge-ts/tab/generator/messages.ts reads it. The tab is shown what the folder holds, and says what to change.</summary>
        public byte[] Encode(string projectFolder)
        {
            string problem = Input.Length == 0 ? "Give a node's address or a metadata file."
                : !(Folder + "/").StartsWith("Assets/", StringComparison.Ordinal) ? "The output folder must be under Assets."
                : Setting.OutputFolder.ProblemWith(Folder);
            if (problem != null)
            {
                throw new SageException(SageErrorCode.InvalidArgument, problem);
            }

            var writer = new ScaleWriter();
            void WriteFile(string name, string path)
            {
                writer.WriteString(name);
                writer.WriteBytes(path.Length == 0 ? Array.Empty<byte>() : ReadInput(Path.Combine(projectFolder, path)));
            }

            string folder = Folder.TrimEnd('/');
            string[] present = new[] { ".g.cs", GameFiles.Manifest }.SelectMany(suffix => ProjectFiles.Find(projectFolder, folder, suffix)).ToArray();
            writer.WriteString(IsAddress ? Input : string.Empty);
            WriteFile(IsAddress ? string.Empty : Input, IsAddress ? string.Empty : Input);
            WriteFile(ErrorsFile, ErrorsFile);
            writer.WriteString(Namespace);
            writer.WriteString(Pallets);
            writer.WriteString(folder);
            writer.WriteCount(present.Length);
            Array.ForEach(present, path => WriteFile(path, path));
            return writer.ToArray();
        }

        private static byte[] ReadInput(string path) => new FileInfo(path).Length <= LinkMessage.MaxBytes / 2
            ? File.ReadAllBytes(path)
            : throw new IOException(path + " is larger than the limit of " + (LinkMessage.MaxBytes >> 21) + " MiB.");
    }
}

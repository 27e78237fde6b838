using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using SageUnity.Scale;

namespace SageUnity.Editor
{
    /// <summary>Runs the generator in the tab, one request at a time, and writes what comes back.</summary>
    internal sealed class GenerationQueue
    {
        private readonly List<GenerationRequest> queued = new List<GenerationRequest>();
        private readonly string projectFolder;
        private readonly Func<ISageTransport> openGenerator;
        private readonly Action<Finding> report;
        private GenerationRequest current;
        private ISageTransport channel;
        private bool hasWritten;

        public GenerationQueue(string projectFolder, Func<ISageTransport> openGenerator, Action<Finding> report)
        {
            this.projectFolder = projectFolder;
            this.openGenerator = openGenerator;
            this.report = report;
        }

        public bool IsBusy => current != null || queued.Count > 0;

        public void Add(GenerationRequest request)
        {
            queued.RemoveAll(other => other.Input == request.Input && other.Folder == request.Folder);
            queued.Add(request);
        }

        /// <summary>Call it often. True when the last request has ended and files have changed, which is the time to import them.</summary>
        public bool Update()
        {
            try
            {
                Advance();
            }
            catch (Exception error) when (ProjectFiles.IsExpected(error) || error is ScaleException || error is ArgumentException)
            {
                report(new Finding(Severity.Error, "No C# was generated from " + current.Subject + ". " + ProjectFiles.Describe(error)));
                Finish();
            }

            bool shouldImport = hasWritten && !IsBusy;
            hasWritten &= !shouldImport;
            return shouldImport;
        }

        private void Advance()
        {
            if (current == null && queued.Count > 0)
            {
                current = queued[0];
                queued.RemoveAt(0);
                byte[] request = current.Encode(projectFolder);
                channel = openGenerator();
                channel.Send(request);
            }

            int length = -channel?.Receive(Array.Empty<byte>()) ?? 0;
            if (length > 0)
            {
                var answer = new byte[length];
                channel.Receive(answer);
                Apply(answer);
                Finish();
            }
        }

        private void Finish()
        {
            channel?.Dispose();
            channel = null;
            current = null;
        }

        /// <summary>The answer is laid out in bridge-ts/tab/generator/messages.ts.</summary>
        private void Apply(byte[] answer)
        {
            var reader = new ScaleReader(answer);
            if (!reader.ReadBool())
            {
                throw new SageException(SageError.FromFatal(Encoding.UTF8.GetString(answer, 1, answer.Length - 1)));
            }

            List<Finding> findings = reader.ReadList(1, each => new Finding(each.ReadBool() ? Severity.Error : Severity.Warning, each.ReadString(), each.ReadString(), each.ReadI32()));
            List<(string Path, string Text)> changes = reader.ReadList(1, each => (each.ReadString(), each.ReadBool() ? each.ReadString() : null));
            reader.End();
            findings.ForEach(report);
            if (findings.All(finding => finding.Severity != Severity.Error))
            {
                ProjectFiles.Change(changes.SelectMany(WithMeta).ToList());
                hasWritten |= changes.Count > 0;
                bool isSame = changes.All(change => change.Path.EndsWith(GameFiles.Manifest, StringComparison.Ordinal));
                report(new Finding(Severity.Note, isSame ? current.Folder + " is up to date." : "Generated " + current.Folder + " from " + current.Subject + "."));
            }
        }

        /// <summary>A page in a browser has said where to write, so it is held to generated files in the folder that was asked for.</summary>
        private IEnumerable<(string, string)> WithMeta((string Path, string Text) change)
        {
            string path = Path.GetFullPath(Path.Combine(projectFolder, change.Path));
            string folder = Path.GetFullPath(Path.Combine(projectFolder, current.Folder.TrimEnd('/'))) + Path.DirectorySeparatorChar;
            bool isGenerated = path.EndsWith(".g.cs", StringComparison.Ordinal) || path == folder + GameFiles.Manifest;
            if (!isGenerated || !path.StartsWith(folder, StringComparison.Ordinal))
            {
                throw new SageException(SageErrorCode.ProtocolError, "The tab asked to change " + change.Path + ", which is not generated code in " + current.Folder + ".");
            }

            yield return (path, change.Text);
            if (change.Text == null)
            {
                yield return (path + ".meta", null);
            }
        }
    }
}

namespace SageUnity.Editor
{
    internal enum Severity
    {
        Note,
        Warning,
        Error,
    }

    /// <summary>Something to tell the developer, in the Console.</summary>
    internal sealed class Finding
    {
        public Finding(Severity severity, string message, string path = null, int line = 0)
        {
            Severity = severity;
            Message = message;
            Path = path;
            Line = line;
        }

        public Severity Severity { get; }

        public string Message { get; }

        /// <summary>The project path of the file at fault, or null.</summary>
        public string Path { get; }

        public int Line { get; }

        /// <summary>With the link by which the Console opens the file at its line.</summary>
        public string ForConsole() => Path == null || Line == 0 || Path.IndexOfAny(new[] { '"', '<', '>' }) >= 0
            ? Message
            : Message + "\n<a href=\"" + Path + "\" line=\"" + Line + "\">" + Path + ":" + Line + "</a>";
    }
}

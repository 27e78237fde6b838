using System.Collections.Generic;
using System.Linq;

namespace SageUnity.Tests.Faults.FaultRun
{
    /// <summary>What happened in a run, in order, so that a failure can show the part that concerns it.</summary>
    public sealed class RunLog
    {
        private const int MostLines = 60;
        private const int FaultsBefore = 2;

        private readonly List<(Report About, string Line)> entries = [];
        private readonly SortedDictionary<string, int> counts = [];

        public int Step { get; set; }

        public uint Block { get; set; }

        public string Summary => string.Join(", ", counts.Select(count => $"{count.Key} {count.Value}"));

        /// <summary>With no report, it is something that befell them all.</summary>
        public void Add(Report about, string text) => entries.Add((about, $"  step {Step}, block {Block}: {(about == null ? "* " : about + " ")}{text}"));

        public void Count(string what) => counts[what] = counts.GetValueOrDefault(what) + 1;

        /// <summary>The lines of these operations, with the faults while they were under way.</summary>
        public string About(IReadOnlyCollection<Report> reports)
        {
            int first = entries.FindIndex(entry => reports.Contains(entry.About));
            int last = reports.All(report => report.Operation.IsDone) && first >= 0 ? entries.FindLastIndex(entry => reports.Contains(entry.About)) : entries.Count - 1;
            var before = entries.Take(first < 0 ? entries.Count : first).Where(entry => entry.About == null).TakeLast(first < 0 ? MostLines / 4 : FaultsBefore);
            var during = entries.Take(last + 1).Skip(first < 0 ? entries.Count : first).Where(entry => entry.About == null || reports.Contains(entry.About));
            return string.Join("\n", before.Concat(during).Take(MostLines).Select(entry => entry.Line));
        }

        public override string ToString() => string.Join("\n", entries.Select(entry => entry.Line));
    }
}

using System.Text;

namespace SageUnity
{
    /// <summary>What to set of a season. Whatever is null stays as it is.</summary>
    public sealed class SeasonUpdate
    {
        /// <summary>Its name.</summary>
        public string Name { get; set; }

        /// <summary>Its description.</summary>
        public string Description { get; set; }

        /// <summary>A new season needs them. They cannot change once it has begun.</summary>
        public SeasonFees Fees { get; set; }

        /// <summary>The game's own data, on a chain that keeps any. It cannot change once the season has begun.</summary>
        public SageValue Data { get; set; }

        /// <summary>Once the season has begun, this can only give an end to an endless one, running or interrupted.</summary>
        public SeasonSchedule Schedule { get; set; }

        /// <summary>The arguments after the season's id. Throws for what the chain would accept and then ignore.</summary>
        internal SageValue[] ArgumentsFor(SeasonInfo now)
        {
            bool hasBegun = now != null && now.Phase != SeasonPhase.Upcoming;
            bool isEndless = now != null && now.IsCurrent && now.Schedule?.End == null;
            bool changesConfig = Fees != null || Data != null;
            string fault = now == null && Fees == null ? "A new season needs its Fees."
                : hasBegun && changesConfig ? "The season has begun, so its fees and data cannot change."
                : hasBegun && Schedule != null && !(isEndless && Schedule.End.HasValue) ? "The season has begun, so its schedule can change only by giving an end to an endless season."
                : null;
            if (fault != null)
            {
                throw new SageException(SageErrorCode.InvalidArgument, fault);
            }

            SageValue fees = changesConfig ? (Fees ?? now.Fees).ToValue() : null;
            SageValue data = Data ?? now?.Data ?? SageValue.None;
            SageValue config = fees == null ? null : data.IsNone ? SageValue.Record(("fee", fees)) : SageValue.Record(("fee", fees), ("data", data));
            SageValue metadata = (Name ?? Description) == null ? null : SageValue.Record(
                ("name", Encoding.UTF8.GetBytes(Name ?? now?.Name ?? string.Empty)),
                ("description", Encoding.UTF8.GetBytes(Description ?? now?.Description ?? string.Empty)));
            return new[] { config, metadata, Schedule?.ToValue() };
        }
    }
}

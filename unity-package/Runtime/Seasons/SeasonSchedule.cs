namespace SageUnity
{
    /// <summary>The blocks at which a season begins and ends. Each must come after the one before.</summary>
    public sealed class SeasonSchedule
    {
        /// <summary>It begins here if no other season is active.</summary>
        public uint EarlyStart { get; set; }

        /// <summary>Failing that, it begins here, again only if no other is active.</summary>
        public uint Start { get; set; }

        /// <summary>Null for an endless season, which not every chain allows.</summary>
        public uint? End { get; set; }

        internal static SeasonSchedule From(SageValue schedule) => new SeasonSchedule
        {
            EarlyStart = (uint)schedule["early_start"].AsInteger(),
            Start = (uint)schedule["start"].AsInteger(),
            End = (uint?)schedule["end"].AsOptionalInteger(),
        };

        internal SageValue ToValue() => SageValue.Record(("early_start", EarlyStart), ("start", Start), ("end", SageValue.FromOptional(End)));
    }
}

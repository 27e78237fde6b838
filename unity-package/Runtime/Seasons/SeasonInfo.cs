using System.Linq;

namespace SageUnity
{
    public sealed partial class SeasonInfo
    {
        /// <summary>A copy of its fees.</summary>
        public SeasonFees Fees => SeasonFees.From(Config["fee"]);

        /// <summary>A copy of its schedule, or null if it has none yet.</summary>
        public SeasonSchedule Schedule => Blocks.IsNone ? null : SeasonSchedule.From(Blocks);

        /// <summary>The game's own data for the season, on a chain that keeps any; otherwise None.</summary>
        public SageValue Data => Config.Fields.FirstOrDefault(each => each.Key == "data").Value ?? SageValue.None;

        /// <summary>What earns a feature for free, or null if it can only be paid for.</summary>
        public UnlockRule RuleFor(SageFeature feature) => UnlockRule.From(feature == SageFeature.Trade ? TradeRule : TransferRule);
    }
}

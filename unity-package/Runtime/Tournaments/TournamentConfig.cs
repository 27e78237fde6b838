using System;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;

namespace SageUnity
{
    /// <summary>A tournament's schedule and rewards. It needs <see cref="InitialReward"/>, <see cref="FeePercent"/> or both.</summary>
    public sealed class TournamentConfig
    {
        /// <summary>The block at which ranking begins.</summary>
        public uint Start { get; set; }

        /// <summary>The block at which ranking ends and claims begin. The chain sets a shortest phase, usually 100 blocks.</summary>
        public uint ActiveEnd { get; set; }

        /// <summary>The block at which claims end.</summary>
        public uint ClaimEnd { get; set; }

        /// <summary>What the organizer pays into the pot, or null.</summary>
        public BigInteger? InitialReward { get; set; }

        /// <summary>The most that the pot can be, or null.</summary>
        public BigInteger? MaxReward { get; set; }

        /// <summary>The percentage of the season's fees that goes to the pot while it is active, or null.</summary>
        public byte? FeePercent { get; set; }

        /// <summary>Each rank's percentage of the pot, best first. With the golden duck's, at most 100 in all.</summary>
        public IReadOnlyList<byte> RewardPercents { get; set; } = Array.Empty<byte>();

        /// <summary>The golden duck's percentage of the pot, or null for none. The duck is the entrant with the lowest id.</summary>
        public byte? GoldenDuckPercent { get; set; }

        /// <summary>How many assets are ranked, from 1 to 10.</summary>
        public uint MaxPlayers { get; set; } = 10;

        /// <summary>The game's ranker: a generated value, or its name. Leave it out where the game has no choice of them.</summary>
        public SageValue Ranker { get; set; }

        internal static TournamentConfig From(SageValue config) => new TournamentConfig
        {
            Start = (uint)config["start"].AsInteger(),
            ActiveEnd = (uint)config["active_end"].AsInteger(),
            ClaimEnd = (uint)config["claim_end"].AsInteger(),
            InitialReward = config["initial_reward"].AsOptionalInteger(),
            MaxReward = config["max_reward"].AsOptionalInteger(),
            FeePercent = (byte?)config["take_fee_percentage"].AsOptionalInteger(),
            RewardPercents = config["reward_distribution"].AsBytes(),
            GoldenDuckPercent = (byte?)config["golden_duck_config"].Inner.AsOptionalInteger(),
            MaxPlayers = (uint)config["max_players"].AsInteger(),
            Ranker = config["ranker"],
        };

        internal SageValue ToValue() => SageValue.Record(
            ("start", Start),
            ("active_end", ActiveEnd),
            ("claim_end", ClaimEnd),
            ("initial_reward", SageValue.FromOptional(InitialReward)),
            ("max_reward", SageValue.FromOptional(MaxReward)),
            ("take_fee_percentage", SageValue.FromOptional(FeePercent)),
            ("reward_distribution", RewardPercents?.ToArray()),
            ("golden_duck_config", SageValue.Variant(GoldenDuckPercent.HasValue ? "Enabled" : "Disabled", SageValue.FromOptional(GoldenDuckPercent))),
            ("max_players", MaxPlayers),
            ("ranker", Ranker));
    }
}

using System.Numerics;

namespace SageUnity
{
    /// <summary>What a season charges, on top of the transaction fee.</summary>
    public sealed class SeasonFees
    {
        /// <summary>For each transition.</summary>
        public BigInteger Transition { get; set; }

        /// <summary>For transferring one of its assets.</summary>
        public BigInteger Transfer { get; set; }

        /// <summary>The least that a buyer pays on top of the price.</summary>
        public BigInteger BuyMinimum { get; set; }

        /// <summary>The percentage of the price that a buyer pays on top, where that is more.</summary>
        public byte BuyPercent { get; set; }

        /// <summary>For the next tier of capacity.</summary>
        public BigInteger Upgrade { get; set; }

        /// <summary>For unlocking <see cref="SageFeature.Trade"/>.</summary>
        public BigInteger UnlockTrade { get; set; }

        /// <summary>For unlocking <see cref="SageFeature.Transfer"/>.</summary>
        public BigInteger UnlockTransfer { get; set; }

        internal static SeasonFees From(SageValue fees) => new SeasonFees
        {
            Transition = fees["state_transition_base_fee"].AsInteger(),
            Transfer = fees["transfer_asset"].AsInteger(),
            BuyMinimum = fees["buy_asset_min"].AsInteger(),
            BuyPercent = (byte)fees["buy_percent"].AsInteger(),
            Upgrade = fees["upgrade_asset_inventory"].AsInteger(),
            UnlockTrade = fees["unlock_trade_asset"].AsInteger(),
            UnlockTransfer = fees["unlock_transfer_asset"].AsInteger(),
        };

        internal SageValue ToValue() => SageValue.Record(
            ("state_transition_base_fee", Transition),
            ("transfer_asset", Transfer),
            ("buy_asset_min", BuyMinimum),
            ("buy_percent", BuyPercent),
            ("upgrade_asset_inventory", Upgrade),
            ("unlock_trade_asset", UnlockTrade),
            ("unlock_transfer_asset", UnlockTransfer));
    }
}

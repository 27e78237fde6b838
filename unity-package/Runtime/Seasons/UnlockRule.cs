namespace SageUnity
{
    /// <summary>The least that a player must have done in a season to unlock a feature for free.</summary>
    public sealed class UnlockRule
    {
        /// <summary>Assets minted.</summary>
        public byte Minted { get; set; }

        /// <summary>Assets mutated.</summary>
        public byte Forged { get; set; }

        /// <summary>Assets bought.</summary>
        public byte Bought { get; set; }

        /// <summary>Assets sold.</summary>
        public byte Sold { get; set; }

        /// <summary>Whether a player has done enough.</summary>
        public bool IsMetBy(InventoryStatus player) =>
            player != null && player.Minted >= Minted && player.Forged >= Forged && player.Bought >= Bought && player.Sold >= Sold;

        // The chain ignores the second of the rule's five bytes.
        internal static UnlockRule From(SageValue rule)
        {
            byte[] least = rule.IsNone ? null : rule.AsBytes();
            return least == null ? null : new UnlockRule { Minted = least[0], Forged = least[2], Bought = least[3], Sold = least[4] };
        }

        internal SageValue ToValue() => new byte[] { Minted, 0, Forged, Bought, Sold };
    }
}

using System;

namespace SageUnity
{
    public sealed partial class InventoryStatus
    {
        /// <summary>How many more of the season's assets the player can take.</summary>
        public int FreeSlots => Math.Max(0, Capacity - Count);
    }
}

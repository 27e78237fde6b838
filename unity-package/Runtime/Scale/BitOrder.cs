namespace SageUnity.Scale
{
    /// <summary>Which end of each word a <c>BitVec</c> fills first.</summary>
    public enum BitOrder
    {
        /// <summary>The least significant bit.</summary>
        Lsb0,

        /// <summary>The most significant bit.</summary>
        Msb0,
    }

    internal static class BitLayout
    {
        public static int ByteCount(int bits, int wordSize) => (bits + (wordSize * 8) - 1) / (wordSize * 8) * wordSize;

        /// <summary>Where a bit lies, counted from the low bit of the first byte.</summary>
        public static int Locate(int position, int wordSize, BitOrder order) =>
            order == BitOrder.Msb0 ? position ^ ((wordSize * 8) - 1) : position;
    }
}

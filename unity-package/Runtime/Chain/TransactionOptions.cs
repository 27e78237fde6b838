using System.Numerics;

namespace SageUnity
{
    /// <summary>How to send one transaction. Everything is optional.</summary>
    public sealed partial class TransactionOptions
    {
        /// <summary>What pays the season's fee of a SAGE call: see <see cref="SagePayment"/>. By default, the native token.</summary>
        public SageValue Payment { get; set; }

        /// <summary>Paid on top of the fee, for an earlier place in a full block.</summary>
        public BigInteger Tip { get; set; }

        /// <summary>For at least how many blocks it stays valid, as far as the chain allows; 0 is for ever. By default, five minutes' worth.</summary>
        public uint? Lifetime { get; set; }

        /// <summary>Overrides <see cref="SageOptions.WaitForFinality"/>.</summary>
        public bool? WaitForFinality { get; set; }
    }
}

using System.Linq;
using System.Numerics;

namespace SageUnity
{
    public sealed partial class SageSignature
    {
        /// <summary>ECDSA's r. Zero for other schemes.</summary>
        public BigInteger R => Half(0);

        /// <summary>ECDSA's s. Zero for other schemes.</summary>
        public BigInteger S => Half(Raw.Length / 2);

        /// <summary>Gives <see cref="Bytes"/>, so that a signature can be passed to any Verify.</summary>
        public static implicit operator byte[](SageSignature signature) => signature?.Bytes;

        /// <summary><see cref="Bytes"/> as <c>0x</c> hex.</summary>
        public override string ToString() => SageHex.Format(Bytes);

        private BigInteger Half(int start) => Der == null
            ? BigInteger.Zero
            : Raw.Skip(start).Take(Raw.Length / 2).Aggregate(BigInteger.Zero, (value, next) => (value << 8) | next);
    }
}

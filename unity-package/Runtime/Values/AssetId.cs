using System;
using System.Globalization;
using System.Numerics;

namespace SageUnity
{
    /// <summary>An asset's id: its bytes on chain, read as a little-endian unsigned number of any width.</summary>
    public readonly struct AssetId : IEquatable<AssetId>, IComparable<AssetId>
    {
        private static readonly BigInteger FirstProvisional = BigInteger.One << 256;

        /// <summary>Wraps a number.</summary>
        public AssetId(BigInteger value)
        {
            Value = value.Sign >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), "An asset id cannot be negative.");
        }

        /// <summary>The id as a number.</summary>
        public BigInteger Value { get; }

        /// <summary>Whether it stands in for the id of an asset that is only predicted to be minted. Moves take it as an input; nothing else does.</summary>
        public bool IsProvisional => Value >= FirstProvisional;

        /// <summary>Wraps a number.</summary>
        public static implicit operator AssetId(ulong value) => new AssetId(value);

        /// <summary>Unwraps an id that fits 64 bits.</summary>
        public static explicit operator ulong(AssetId id) => (ulong)id.Value;

        /// <summary>Compares two ids.</summary>
        public static bool operator ==(AssetId left, AssetId right) => left.Equals(right);

        /// <summary>Compares two ids.</summary>
        public static bool operator !=(AssetId left, AssetId right) => !left.Equals(right);

        /// <summary>Compares two ids.</summary>
        public static bool operator <(AssetId left, AssetId right) => left.Value < right.Value;

        /// <summary>Compares two ids.</summary>
        public static bool operator >(AssetId left, AssetId right) => left.Value > right.Value;

        /// <summary>Compares two ids.</summary>
        public static bool operator <=(AssetId left, AssetId right) => left.Value <= right.Value;

        /// <summary>Compares two ids.</summary>
        public static bool operator >=(AssetId left, AssetId right) => left.Value >= right.Value;

        /// <inheritdoc/>
        public bool Equals(AssetId other) => Value == other.Value;

        /// <inheritdoc/>
        public int CompareTo(AssetId other) => Value.CompareTo(other.Value);

        /// <inheritdoc/>
        public override bool Equals(object obj) => obj is AssetId other && Equals(other);

        /// <inheritdoc/>
        public override int GetHashCode() => Value.GetHashCode();

        /// <inheritdoc/>
        public override string ToString() => IsProvisional ? "?" : Value.ToString(CultureInfo.InvariantCulture);
    }
}

using System;

namespace SageUnity
{
    /// <summary>An account as the chain stores it: 32 bytes, or 20 on an Ethereum-style chain. The default is no account.</summary>
    public readonly partial struct AccountId : IEquatable<AccountId>, IComparable<AccountId>, IComparable
    {
        private readonly byte[] bytes;

        /// <summary>Copies an account's 32 or 20 bytes.</summary>
        public AccountId(ReadOnlySpan<byte> bytes)
        {
            this.bytes = bytes.Length == 32 || bytes.Length == 20
                ? bytes.ToArray()
                : throw new ArgumentException("An account has 32 or 20 bytes, not " + bytes.Length + ".", nameof(bytes));
        }

        /// <summary>The account's bytes.</summary>
        public ReadOnlySpan<byte> Bytes => bytes;

        /// <summary>Reads the hex of an account, such as a public key.</summary>
        public static AccountId FromHex(string hex) => new AccountId(SageHex.Parse(hex));

        /// <summary>Compares two accounts.</summary>
        public static bool operator ==(AccountId left, AccountId right) => left.Equals(right);

        /// <summary>Compares two accounts.</summary>
        public static bool operator !=(AccountId left, AccountId right) => !left.Equals(right);

        /// <inheritdoc/>
        public bool Equals(AccountId other) => Bytes.SequenceEqual(other.Bytes);

        /// <inheritdoc/>
        public int CompareTo(AccountId other) => Bytes.SequenceCompareTo(other.Bytes);

        /// <inheritdoc/>
        public override bool Equals(object obj) => obj is AccountId other && Equals(other);

        /// <inheritdoc/>
        public override int GetHashCode()
        {
            int hash = 17;
            foreach (byte value in bytes ?? Array.Empty<byte>())
            {
                hash = unchecked((hash * 31) + value);
            }

            return hash;
        }

        /// <summary>The bytes as <c>0x</c> hex, which is accepted wherever an address is.</summary>
        public override string ToString() => SageHex.Format(Bytes);

        int IComparable.CompareTo(object obj) => obj == null ? 1 : CompareTo((AccountId)obj);
    }
}

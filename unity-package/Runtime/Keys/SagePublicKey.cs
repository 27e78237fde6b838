using System;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>A public key that is known to be on its curve. Each array that it gives is a copy.</summary>
    public sealed class SagePublicKey : IEquatable<SagePublicKey>
    {
        private readonly SageClient client;
        private readonly PublicKeyData data;

        internal SagePublicKey(SageClient client, PublicKeyData data)
        {
            this.client = client;
            this.data = data;
        }

        /// <summary>The key's curve, and the way that it signs.</summary>
        public KeyScheme Scheme => data.Scheme;

        /// <summary>The scheme's usual form: x and y in 64 bytes for Ethereum-style keys, and otherwise <see cref="Compressed"/>.</summary>
        public byte[] Bytes => Copy(data.Bytes);

        /// <summary>For ECDSA, 2 or 3 and then x. Other schemes have only one form.</summary>
        public byte[] Compressed => Copy(data.Compressed);

        /// <summary>For ECDSA, 4 and then x and y. Other schemes have only one form.</summary>
        public byte[] Uncompressed => Copy(data.Uncompressed);

        /// <summary>The key as SPKI in DER. Null for Sr25519.</summary>
        public byte[] Der => Copy(data.Der);

        /// <summary>The key as SPKI in PEM. Null for Sr25519.</summary>
        public string Pem => data.Pem;

        /// <summary>Checksummed hex, or SS58 in the format of the chain that was connected when the key was made. Null for a scheme without accounts.</summary>
        public string Address => data.Address;

        /// <summary>The address's 20 or 32 bytes, whose <c>ToString</c> is plain hex. The default for a scheme without accounts.</summary>
        public AccountId Account => data.Account == null ? default : new AccountId(data.Account);

        /// <summary>Compares scheme and point.</summary>
        public static bool operator ==(SagePublicKey left, SagePublicKey right) => Equals(left, right);

        /// <summary>Compares scheme and point.</summary>
        public static bool operator !=(SagePublicKey left, SagePublicKey right) => !Equals(left, right);

        /// <summary>Whether this key signed the message. An ECDSA signature may be raw, with v, or DER. A malformed one fails the operation.</summary>
        public SageOperation<bool> Verify(byte[] message, byte[] signature, SignatureOptions options = null) => Check(SignatureOptions.ForMessage(message, options), signature);

        /// <summary>Whether this key signed the text, as UTF-8.</summary>
        public SageOperation<bool> Verify(string message, byte[] signature, SignatureOptions options = null) => Verify(SignatureOptions.Utf8(message), signature, options);

        /// <summary>Whether this key signed the message with this hash. For ECDSA schemes.</summary>
        public SageOperation<bool> VerifyHash(byte[] hash, byte[] signature, SignatureOptions options = null) => Check(SignatureOptions.ForHash(hash, options), signature);

        /// <inheritdoc/>
        public bool Equals(SagePublicKey other) => other is object && Scheme == other.Scheme && data.Compressed.AsSpan().SequenceEqual(other.data.Compressed);

        /// <inheritdoc/>
        public override bool Equals(object obj) => Equals(obj as SagePublicKey);

        /// <inheritdoc/>
        public override int GetHashCode() => BitConverter.ToInt32(data.Compressed, 4);

        /// <summary>The public key's <see cref="Bytes"/>, as <c>0x</c> hex.</summary>
        public override string ToString() => SageHex.Format(data.Bytes);

        private static byte[] Copy(byte[] bytes) => (byte[])bytes?.Clone();

        private SageOperation<bool> Check(Signable signable, byte[] signature) => client.Start(Methods.KeysVerify(Scheme, data.Compressed, signable, signature));
    }
}

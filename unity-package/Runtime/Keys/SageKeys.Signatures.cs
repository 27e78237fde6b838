using System.Numerics;
using SageUnity.Protocol;

namespace SageUnity
{
    public sealed partial class SageKeys
    {
        private const int ScalarSize = 32;

        /// <summary>Whether an account signed a message, in any of its schemes, bare or wrapped as wallets do.</summary>
        public SageOperation<bool> Verify(string address, byte[] message, byte[] signature) => client.Start(Methods.KeysVerifyAddress(address, message, signature));

        /// <summary>Whether an account signed text, as UTF-8, in any of its schemes, bare or wrapped as wallets do.</summary>
        public SageOperation<bool> Verify(string address, string message, byte[] signature) => Verify(address, SignatureOptions.Utf8(message), signature);

        /// <summary>The key that a 65-byte signature of this message implies. Compare it with the one that you expect: a wrong message gives another key.</summary>
        public SageOperation<SagePublicKey> Recover(byte[] message, byte[] signature, KeyScheme scheme = KeyScheme.Ethereum, SignatureOptions options = null) =>
            Describe(Methods.KeysRecover(scheme, SignatureOptions.ForMessage(message, options), signature));

        /// <summary>The key that a 65-byte signature of this text, as UTF-8, implies.</summary>
        public SageOperation<SagePublicKey> Recover(string message, byte[] signature, KeyScheme scheme = KeyScheme.Ethereum, SignatureOptions options = null) =>
            Recover(SignatureOptions.Utf8(message), signature, scheme, options);

        /// <summary>The key that a 65-byte signature of this hash implies.</summary>
        public SageOperation<SagePublicKey> RecoverFromHash(byte[] hash, byte[] signature, KeyScheme scheme = KeyScheme.Ethereum, SignatureOptions options = null) =>
            Describe(Methods.KeysRecover(scheme, SignatureOptions.ForHash(hash, options), signature));

        /// <summary>Checks the form of a signature (raw, with v, or DER), and gives it in every form.</summary>
        public SageOperation<SageSignature> SignatureFromBytes(byte[] signature, KeyScheme scheme) => client.Start(Methods.KeysReadSignature(signature, scheme));

        /// <summary>Puts a recoverable signature together. <paramref name="v"/> is 0, 1, 27 or 28.</summary>
        public SageOperation<SageSignature> SignatureFromVrs(byte v, BigInteger r, BigInteger s, KeyScheme scheme = KeyScheme.Ethereum)
        {
            var bytes = new byte[(2 * ScalarSize) + 1];
            bytes[2 * ScalarSize] = v;
            return TryPlace(r, bytes, ScalarSize) && TryPlace(s, bytes, 2 * ScalarSize)
                ? SignatureFromBytes(bytes, scheme)
                : SageOperation<SageSignature>.Failed(SageErrorCode.MalformedSignature, "The signature's r or s is negative, or does not fit 32 bytes.");
        }

        private static bool TryPlace(BigInteger value, byte[] bytes, int end)
        {
            for (int i = 1; i <= ScalarSize; i++, value >>= 8)
            {
                bytes[end - i] = (byte)(value & byte.MaxValue);
            }

            return value.IsZero;
        }
    }
}

using System.Text;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>How a message is signed. Verifying needs the same <see cref="Wrapping"/> and <see cref="Hash"/>.</summary>
    public sealed class SignatureOptions
    {
        /// <summary>What is put round the message first. By default nothing.</summary>
        public MessageWrapping Wrapping { get; set; }

        /// <summary>The hash that an ECDSA scheme signs, in place of its own.</summary>
        public SageHash? Hash { get; set; }

        /// <summary>In ECDSA signing, leaves s as RFC 6979 gives it. By default s is made low.</summary>
        public bool KeepHighS { get; set; }

        /// <summary>In ECDSA verifying, refuses a high s. By default both pass, since OpenSSL writes both.</summary>
        public bool RejectHighS { get; set; }

        /// <summary>In ECDSA signing, bytes to mix into the nonce.</summary>
        public byte[] ExtraEntropy { get; set; }

        internal static byte[] Utf8(string text) => text == null ? null : Encoding.UTF8.GetBytes(text);

        internal static Signable ForMessage(byte[] message, SignatureOptions options) => (options ?? new SignatureOptions()).For(message, false);

        internal static Signable ForHash(byte[] hash, SignatureOptions options) => (options ?? new SignatureOptions()).For(hash, true);

        private Signable For(byte[] data, bool isHash) => new Signable
        {
            Data = data,
            IsHash = isHash,
            Hash = Hash,
            Wrapping = Wrapping,
            KeepHighS = KeepHighS,
            RejectHighS = RejectHighS,
            ExtraEntropy = ExtraEntropy,
        };
    }
}

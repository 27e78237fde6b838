using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>Keys, phrases, signatures and hashes. Private keys stay in the bridge, and C# holds a <see cref="SageKey"/> for each.</summary>
    public sealed partial class SageKeys
    {
        private readonly SageClient client;

        internal SageKeys(SageClient client)
        {
            this.client = client;
        }

        /// <summary>Makes a random key. For one that a phrase can bring back, use <see cref="GeneratePhrase"/> and <see cref="FromPhrase"/>.</summary>
        public SageOperation<SageKey> Generate(KeyScheme scheme = KeyScheme.Sr25519) => Hold(Methods.KeysGenerate(scheme));

        /// <summary>The key of a secret URI: a phrase or a <c>0x</c> seed, then <c>//hard</c> and <c>/soft</c> junctions, then <c>///password</c>. <c>//Alice</c> is a development key.</summary>
        public SageOperation<SageKey> FromUri(string uri, KeyScheme scheme = KeyScheme.Sr25519) => Hold(Methods.KeysFromUri(uri, scheme));

        /// <summary>The key of a BIP39 phrase.</summary>
        /// <param name="phrase">The words. Capitals, spacing and numbering do not matter.</param>
        /// <param name="scheme">A Substrate or an Ethereum-style scheme.</param>
        /// <param name="path">Junctions such as <c>//game/1</c>. For Ethereum-style schemes a BIP44 path, by default <c>m/44'/60'/0'/0/0</c>.</param>
        /// <param name="password">The phrase's own password. Each one gives another key.</param>
        public SageOperation<SageKey> FromPhrase(string phrase, KeyScheme scheme = KeyScheme.Sr25519, string path = null, string password = null) =>
            Hold(Methods.KeysFromPhrase(phrase, scheme, path, password));

        /// <summary>The key of a raw private key or seed.</summary>
        public SageOperation<SageKey> FromBytes(byte[] secret, KeyScheme scheme) => Hold(Methods.KeysFromBytes(secret, scheme));

        /// <summary>Reads a private key in PKCS#8 or SEC1. Its scheme is the plain one of its curve, unless another on that curve is given.</summary>
        public SageOperation<SageKey> FromPem(string pem, KeyScheme? scheme = null) => Hold(Methods.KeysFromPem(pem, scheme));

        /// <inheritdoc cref="FromPem"/>
        public SageOperation<SageKey> FromDer(byte[] der, KeyScheme? scheme = null) => Hold(Methods.KeysFromDer(der, scheme));

        /// <summary>Opens an account that a wallet exported as polkadot-js JSON.</summary>
        public SageOperation<SageKey> FromJson(string json, string password) => Hold(Methods.KeysFromJson(json, password));

        /// <summary>Checks a public key. An ECDSA point may be compressed, uncompressed, or bare x and y.</summary>
        public SageOperation<SagePublicKey> PublicKeyFromBytes(byte[] key, KeyScheme scheme) => Describe(Methods.KeysPublicFromBytes(key, scheme));

        /// <summary>Reads a public key in SPKI. Its scheme is the plain one of its curve, unless another on that curve is given.</summary>
        public SageOperation<SagePublicKey> PublicKeyFromPem(string pem, KeyScheme? scheme = null) => Describe(Methods.KeysPublicFromPem(pem, scheme));

        /// <inheritdoc cref="PublicKeyFromPem"/>
        public SageOperation<SagePublicKey> PublicKeyFromDer(byte[] der, KeyScheme? scheme = null) => Describe(Methods.KeysPublicFromDer(der, scheme));

        /// <summary>Hashes bytes.</summary>
        public SageOperation<byte[]> Hash(SageHash hash, byte[] data) => client.Start(Methods.KeysHash(hash, data));

        /// <summary>Hashes text, as UTF-8.</summary>
        public SageOperation<byte[]> Hash(SageHash hash, string text) => Hash(hash, SignatureOptions.Utf8(text));

        internal SageOperation<SageKey> Hold(Request<HeldKey> request) => client.Start(request).Map(held => new SageKey(client, held));

        private SageOperation<SagePublicKey> Describe(Request<PublicKeyData> request) => client.Start(request).Map(data => new SagePublicKey(client, data));
    }
}

using System;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>A handle to a private key in the bridge. Only the Export methods bring the secret into C#.</summary>
    public sealed class SageKey : IDisposable
    {
        private readonly SageClient client;

        internal SageKey(SageClient client, HeldKey held)
        {
            this.client = client;
            Handle = held.Handle;
            PublicKey = new SagePublicKey(client, held.PublicKey);
        }

        /// <summary>The public half, which stays usable after <see cref="Dispose"/>.</summary>
        public SagePublicKey PublicKey { get; }

        /// <inheritdoc cref="SagePublicKey.Scheme"/>
        public KeyScheme Scheme => PublicKey.Scheme;

        /// <inheritdoc cref="SagePublicKey.Address"/>
        public string Address => PublicKey.Address;

        internal ulong Handle { get; }

        /// <summary>Signs bytes. Every scheme but Sr25519 gives the same signature each time.</summary>
        public SageOperation<SageSignature> Sign(byte[] message, SignatureOptions options = null) => client.Start(Methods.KeysSign(Handle, SignatureOptions.ForMessage(message, options)));

        /// <summary>Signs text, as UTF-8.</summary>
        public SageOperation<SageSignature> Sign(string message, SignatureOptions options = null) => Sign(SignatureOptions.Utf8(message), options);

        /// <summary>Signs a message that is already hashed. For ECDSA schemes.</summary>
        public SageOperation<SageSignature> SignHash(byte[] hash, SignatureOptions options = null) => client.Start(Methods.KeysSign(Handle, SignatureOptions.ForHash(hash, options)));

        /// <summary>The Substrate key at a path under this one, such as <c>//game/1</c>.</summary>
        public SageOperation<SageKey> Derive(string path) => client.Keys.Hold(Methods.KeysDerive(Handle, path));

        /// <summary>ECDH with a key on the same curve: the shared point's x. Put it through a key derivation function before use.</summary>
        public SageOperation<byte[]> SharedSecret(SagePublicKey other) => client.Start(() => Methods.KeysSharedSecret(Handle, Wire.Required(other).Scheme, other.Compressed));

        /// <summary>The raw private key, as <see cref="SageKeys.FromBytes"/> takes it. For Sr25519, its 64-byte expanded form.</summary>
        public SageOperation<byte[]> ExportBytes() => client.Start(Methods.KeysExportBytes(Handle));

        /// <summary>The phrase that this key was made from, if it took no path and no password.</summary>
        public SageOperation<string> ExportPhrase() => client.Start(Methods.KeysExportPhrase(Handle));

        /// <summary>The account as encrypted polkadot-js JSON, which wallets import.</summary>
        public SageOperation<string> ExportJson(string password, string name = null) => client.Start(Methods.KeysExportJson(Handle, password, name));

        /// <summary>The private key as unencrypted PEM.</summary>
        public SageOperation<string> ExportPem(PrivateKeyFormat format = PrivateKeyFormat.Pkcs8) => client.Start(Methods.KeysExportPem(Handle, format));

        /// <summary>The private key as unencrypted DER.</summary>
        public SageOperation<byte[]> ExportDer(PrivateKeyFormat format = PrivateKeyFormat.Pkcs8) => client.Start(Methods.KeysExportDer(Handle, format));

        /// <summary>Has the bridge drop the key. Calls already made still end, and a wallet that plays as it plays on.</summary>
        public void Dispose() => client.ReleaseKey(Handle);

        /// <inheritdoc cref="SagePublicKey.ToString"/>
        public override string ToString() => PublicKey.ToString();
    }
}

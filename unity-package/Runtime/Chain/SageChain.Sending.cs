using System.Numerics;
using SageUnity.Protocol;

namespace SageUnity
{
    public sealed partial class SageChain
    {
        /// <summary>Sends native tokens from the selected account. It fails rather than leave less than the existential deposit.</summary>
        public SageOperation<TransactionReceipt> Transfer(string address, BigInteger amount, TransactionOptions options = null) =>
            Submit(SageCall.Named("@balances", "transfer_keep_alive", address, amount), options);

        /// <summary>Makes a transaction for a key that is elsewhere to sign. It needs no wallet, and sends nothing.</summary>
        /// <param name="call">What it does.</param>
        /// <param name="signer">The address that will sign.</param>
        /// <param name="options">Its tip and lifetime.</param>
        /// <param name="nonce">By default the signer's next. To prepare several at once, count up from the first one's.</param>
        public SageOperation<UnsignedTransaction> Prepare(SageCall call, string signer, TransactionOptions options = null, uint? nonce = null) =>
            client.Start(() => Methods.ChainPrepare(Wire.Required(call), signer, client.SendOptionsOf(options), nonce));

        /// <summary>Sends a prepared transaction, and follows it as <see cref="Submit"/> does. Given the same signature again, it finds the first receipt.</summary>
        /// <param name="transaction">From <see cref="Prepare"/>.</param>
        /// <param name="signature">Bare, or behind its scheme's byte as wallets give it.</param>
        /// <param name="scheme">The scheme of a bare signature.</param>
        /// <param name="waitForFinality">Overrides <see cref="SageOptions.WaitForFinality"/>.</param>
        public SageOperation<TransactionReceipt> SubmitSigned(
            UnsignedTransaction transaction, byte[] signature, KeyScheme scheme = KeyScheme.Sr25519, bool? waitForFinality = null) =>
            client.Start(Methods.ChainSubmitSigned(transaction, signature, scheme, waitForFinality ?? client.Options.WaitForFinality));
    }
}

using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>This browser's guest account, whichever wallet is playing. One under a password must first be opened with <see cref="SageWallet.ConnectGuest"/>.</summary>
    public sealed class SageGuest
    {
        private readonly SageClient client;

        internal SageGuest(SageClient client)
        {
            this.client = client;
        }

        /// <summary>The guest, or null if there is none. Needs no password, and makes no account.</summary>
        public SageOperation<GuestInfo> Find() => client.Start(Methods.GuestFind());

        /// <summary>The guest's twelve words. Whoever has them has the account, and wallets import them.</summary>
        public SageOperation<string> ExportPhrase() => client.Start(Methods.GuestExportPhrase());

        /// <summary>The guest as polkadot-js JSON, encrypted under this password.</summary>
        public SageOperation<string> ExportJson(string password) => client.Start(Methods.GuestExportJson(password));

        /// <summary>Stores a phrase as the guest, and plays as it.</summary>
        /// <param name="phrase">The words, as the player typed them.</param>
        /// <param name="password">As for <see cref="SageWallet.ConnectGuest"/>.</param>
        /// <param name="replace">Deletes another guest that is here. Without it, that fails with <see cref="SageErrorCode.GuestExists"/>.</param>
        public SageOperation<WalletAccount> Restore(string phrase, string password = null, bool replace = false) => client.Start(Methods.GuestRestorePhrase(phrase, password, replace));

        /// <summary>Stores a key, such as one from <see cref="SageKeys.FromJson"/>, as the guest, and plays as it. The other parameters are as for a phrase.</summary>
        public SageOperation<WalletAccount> Restore(SageKey key, string password = null, bool replace = false) =>
            client.Start(() => Methods.GuestRestoreKey(Wire.Required(key).Handle, password, replace));

        /// <summary>Sets or changes the guest's password. Null removes it.</summary>
        public SageOperation<SageVoid> SetPassword(string password) => client.Start(Methods.GuestSetPassword(password));

        /// <summary>
        /// Sends the guest's assets, and then its native tokens, to an address. The guest signs and pays, whichever wallet is playing.
        /// It unlocks transfers, and lifts the guest's own listings and locks. If it is interrupted, call it again to move the rest.
        /// </summary>
        public SageOperation<GuestMove> MoveTo(string address, TransactionOptions options = null) =>
            client.Start(() => Methods.GuestMoveTo(address, options?.Payment, client.SendOptionsOf(options)));

        /// <summary>Deletes the guest from this browser. Without a backup, what it owns is lost for good.</summary>
        public SageOperation<SageVoid> Forget() => client.Start(Methods.GuestForget());
    }
}

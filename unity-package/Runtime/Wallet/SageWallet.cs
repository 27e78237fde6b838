using System;
using System.Collections.Generic;
using System.Linq;
using System.Text;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>The player's wallet, and which of its accounts is playing.</summary>
    public sealed partial class SageWallet
    {
        private readonly SageClient client;

        internal SageWallet(SageClient client)
        {
            this.client = client;
        }

        /// <summary>Raised when <see cref="Account"/> changes. It is null after a disconnect, and while the account is missing from the wallet.</summary>
        public event Action<WalletAccount> AccountChanged;

        /// <summary>Raised when <see cref="Accounts"/> changes.</summary>
        public event Action AccountsChanged;

        /// <summary>The connected wallet's id, or null.</summary>
        public string Id { get; private set; }

        /// <summary>The account that plays, or null.</summary>
        public WalletAccount Account { get; private set; }

        /// <summary>The wallet's accounts that work on the connected chain.</summary>
        public IReadOnlyList<WalletAccount> Accounts { get; private set; } = Array.Empty<WalletAccount>();

        /// <summary>Whether there is an account to play with.</summary>
        public bool IsConnected => Account != null;

        /// <summary>The wallets installed in the browser. Prompts none. With none there, it first waits a moment for a late one.</summary>
        public SageOperation<IReadOnlyList<WalletInfo>> List() => client.Start(Methods.WalletList());

        /// <summary>Asks one wallet for its accounts, and selects the one last used or else the first.</summary>
        /// <param name="id">The wallet, such as <c>talisman</c>. By default the one last used, or else the first installed.</param>
        public SageOperation<WalletAccount> Connect(string id = null) => client.Start(Methods.WalletConnect(id));

        /// <summary>Connects the wallet and account of the player's last visit. Gives null if there was none, or they disconnected.</summary>
        public SageOperation<WalletAccount> Reconnect() => client.Start(Methods.WalletReconnect());

        /// <summary>Plays on as another of <see cref="Accounts"/>. Moves already made stay with the account that made them.</summary>
        public SageOperation<WalletAccount> Select(string address) => client.Start(Methods.WalletSelect(address));

        /// <summary>Lets go of the wallet, and forgets it for <see cref="Reconnect"/>.</summary>
        public SageOperation<SageVoid> Disconnect() => client.Start(Methods.WalletDisconnect());

        /// <summary>Has the player sign text, as UTF-8.</summary>
        public SageOperation<SignedMessage> SignMessage(string message) => SignMessage(message == null ? null : Encoding.UTF8.GetBytes(message));

        /// <summary>Has the player sign bytes.</summary>
        public SageOperation<SignedMessage> SignMessage(byte[] message) => client.Start(Methods.WalletSignMessage(message));

        /// <summary>Offers the wallet the chain's metadata, so that it can show calls by name. A wallet that needs it to sign is offered it unasked.</summary>
        public SageOperation<SageVoid> OfferMetadata() => client.Start(Methods.WalletOfferMetadata());

        internal void Apply(WalletState state)
        {
            bool accountChanged = state.Selected?.Address != Account?.Address;
            bool accountsChanged = !state.Accounts.Select(Identify).SequenceEqual(Accounts.Select(Identify));
            Id = state.Id;
            Account = state.Selected;
            Accounts = state.Accounts;
            if (accountsChanged)
            {
                SageHost.Raise(AccountsChanged);
            }

            if (accountChanged)
            {
                SageHost.Raise(AccountChanged, Account);
            }
        }

        private static (string, string) Identify(WalletAccount account) => (account.Address, account.Name);
    }
}

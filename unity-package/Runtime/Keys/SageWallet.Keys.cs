using SageUnity.Protocol;

namespace SageUnity
{
    public sealed partial class SageWallet
    {
        private SageGuest guest;

        /// <summary>Backs up, restores and moves this browser's guest account.</summary>
        public SageGuest Guest => guest ??= new SageGuest(client);

        /// <summary>Whether the guest is the connected wallet.</summary>
        public bool IsGuest => Id == "guest";

        /// <summary>Plays as this browser's guest account, which is made on first use. If it could not be stored, <see cref="WalletAccount.IsTemporary"/> says so.</summary>
        /// <param name="password">Encrypts a new guest, and is needed on each later visit. By default a key that the browser keeps does that.</param>
        public SageOperation<WalletAccount> ConnectGuest(string password = null) => client.Start(Methods.GuestConnect(password));

        /// <summary>Plays as a Substrate or Ethereum key, which signs without a prompt. The key is not stored, so <see cref="Reconnect"/> does not find it.</summary>
        public SageOperation<WalletAccount> Connect(SageKey key) => client.Start(() => Methods.KeysConnect(Wire.Required(key).Handle));
    }
}

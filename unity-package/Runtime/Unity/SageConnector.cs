using UnityEngine;
using UnityEngine.Events;

namespace SageUnity
{
    /// <summary>Connects <see cref="Sage"/> to the endpoints of Project Settings, with methods for buttons and events for the Inspector.</summary>
    [AddComponentMenu("SAGE/Sage Connector")]
    public sealed class SageConnector : MonoBehaviour
    {
        [SerializeField]
        [Tooltip("The .sage file that the devnet runs when Project Settings names no endpoint.")]
        private TextAsset gameFile = null;

        [SerializeField]
        private bool connectOnStart = true;

        [SerializeField]
        [Tooltip("Once connected, go on with the wallet or the guest of the player's last visit.")]
        private bool restoreWallet = true;

        [SerializeField]
        private UnityEvent onConnected = new UnityEvent();

        [SerializeField]
        private UnityEvent onDisconnected = new UnityEvent();

        [SerializeField]
        private UnityEvent<string> onAccountSelected = new UnityEvent<string>();

        [SerializeField]
        private UnityEvent onAccountLost = new UnityEvent();

        [SerializeField]
        private UnityEvent<string> onError = new UnityEvent<string>();

        private SageClient client;
        private bool isConnected;

        /// <summary>Set it to <c>Game.Definition</c>, in place of the game file, to have the generated code checked and the game's errors named.</summary>
        public SageGame Game { get; set; }

        /// <summary>Invoked when the chain is reached, and again after each break.</summary>
        public UnityEvent OnConnected => onConnected;

        /// <summary>Invoked when the connection ends or breaks.</summary>
        public UnityEvent OnDisconnected => onDisconnected;

        /// <summary>Invoked with the address of each account that starts to play.</summary>
        public UnityEvent<string> OnAccountSelected => onAccountSelected;

        /// <summary>Invoked when there is no longer an account to play with.</summary>
        public UnityEvent OnAccountLost => onAccountLost;

        /// <summary>Invoked with the message when one of this component's calls fails. The Console gets it too.</summary>
        public UnityEvent<string> OnError => onError;

        /// <summary>Connects to the chain.</summary>
        public void Connect()
        {
            SageGame game = Game ?? (gameFile == null ? null : new SageGame(gameFile.name, "Sage", gameFile.text, null, null));
            if (game == null && SageSettings.Urls.Length == 0)
            {
                Fail(new SageError(SageErrorCode.InvalidArgument, "Give the Sage Connector a game file, or set endpoints in Project Settings > SAGE."));
                return;
            }

            Sage.Connect(game?.FromSettings ?? SageSettings.Endpoint).Then(_ => RestoreWallet(), Fail);
        }

        /// <summary>Leaves the chain.</summary>
        public void Disconnect() => Watch(Sage.Disconnect());

        /// <summary>Connects the wallet of this id, such as <c>talisman</c>. Empty for the one last used, or else the first installed.</summary>
        public void ConnectWallet(string id) => Watch(Sage.Wallet.Connect(string.IsNullOrEmpty(id) ? null : id));

        /// <summary>Plays as a guest, with a key that the browser keeps.</summary>
        public void ConnectGuest() => Watch(Sage.Wallet.ConnectGuest());

        /// <summary>Lets go of the wallet or the guest.</summary>
        public void DisconnectWallet() => Watch(Sage.Wallet.Disconnect());

        /// <summary>Makes the transition of this name, with no inputs.</summary>
        public void Transition(string transition) => Watch(Sage.Transition(transition));

        private void OnEnable()
        {
            client = Sage.Client;
            client.StatusChanged += ShowStatus;
            client.Wallet.AccountChanged += ShowAccount;

            // A scene that loads later learns of what has already happened.
            ShowStatus(client.Status);
            if (client.Wallet.IsConnected)
            {
                ShowAccount(client.Wallet.Account);
            }
        }

        private void Start()
        {
            if (connectOnStart && client.Status == ConnectionStatus.Disconnected)
            {
                Connect();
            }
        }

        private void OnDisable()
        {
            client.StatusChanged -= ShowStatus;
            client.Wallet.AccountChanged -= ShowAccount;
        }

        private void RestoreWallet()
        {
            if (restoreWallet && !Sage.Wallet.IsConnected)
            {
                Watch(Sage.Wallet.Reconnect());
            }
        }

        private void ShowStatus(ConnectionStatus status)
        {
            if (isConnected != (status == ConnectionStatus.Connected))
            {
                isConnected = !isConnected;
                (isConnected ? onConnected : onDisconnected).Invoke();
            }
        }

        private void ShowAccount(WalletAccount account)
        {
            if (account == null)
            {
                onAccountLost.Invoke();
            }
            else
            {
                onAccountSelected.Invoke(account.Address);
            }
        }

        private void Watch<T>(SageOperation<T> operation) => operation.Then(_ => { }, Fail);

        private void Fail(SageError error)
        {
            if (error.Code != SageErrorCode.Closed)
            {
                Debug.LogWarning(error);
                onError.Invoke(error.Message);
            }
        }
    }
}

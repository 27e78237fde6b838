using System;
using System.Linq;
using SageUnity.Protocol;

namespace SageUnity
{
    public sealed partial class SageClient
    {
        /// <summary>Raised when <see cref="Status"/> or <see cref="Problem"/> changes.</summary>
        public event Action<ConnectionStatus> StatusChanged;

        /// <summary>The state of the connection to the chain.</summary>
        public ConnectionStatus Status { get; private set; }

        /// <summary>What is wrong just now, or null: why the connection is down, or that an upgrade has outdated the generated code.</summary>
        public SageError Problem { get; private set; }

        /// <summary>The game of the last endpoint that named one.</summary>
        internal SageGame Game { get; private set; }

        // A game file does not know its pallet's name, so the option speaks for it where no other code was connected.
        internal bool Plays(SageGame game) =>
            game == null || game == Game || (Game == null && game.Source != null && !string.IsNullOrEmpty(Options.Pallet));

        /// <summary>Connects to a chain, in place of any other. A connection that is lost later is restored by itself.</summary>
        /// <param name="endpoint"><c>Game.Devnet</c>, <c>Game.At(…)</c>, or a <c>wss://</c> address.</param>
        public SageOperation<ChainInfo> Connect(SageEndpoint endpoint)
        {
            if (endpoint == null || endpoint.Urls.Contains(null))
            {
                return SageOperation<ChainInfo>.Failed(SageErrorCode.InvalidArgument, "The endpoint is null.");
            }

            Game = endpoint.Game;
            ExpectedGame expected = Game == null ? null : new ExpectedGame
            {
                Name = Game.Name,
                Pallet = Game.Pallet,
                Source = Game.Source,
                Layouts = Game.Layouts.Select(layout => new ExpectedLayout { Role = (LayoutOf)layout.Role, Fingerprint = layout.Fingerprint, Path = layout.Path }).ToArray(),
            };
            return Start(Methods.ClientConnect(endpoint.Urls, endpoint.IsDevnet, expected));
        }

        /// <summary>Connects to the first of several nodes of one chain that answers, and fails over among them.</summary>
        public SageOperation<ChainInfo> Connect(params string[] urls) => Connect(new SageEndpoint(urls));

        /// <summary>Leaves the chain. The wallet stays connected.</summary>
        public SageOperation<SageVoid> Disconnect() => Start(Methods.ClientDisconnect());

        private void ApplyState(ClientState state) => Show(state.Status, state.Problem == null ? null : SageError.From(state.Problem, null), state.Chain, state.Wallet, state.Session);

        private void OnBridgeClosed(SageError reason)
        {
            Inventory.Apply(new InventoryUpdate { Changed = Array.Empty<AssetRecord>(), Removed = Array.Empty<AssetId>(), Last = true });
            Show(ConnectionStatus.Disconnected, isDisposed ? null : reason, null, new WalletState { Accounts = Array.Empty<WalletAccount>() }, null);
        }

        /// <summary>Sets everything before it raises anything, so that each handler sees the whole new state.</summary>
        private void Show(ConnectionStatus status, SageError problem, ChainInfo chain, WalletState wallet, SessionInfo playSession)
        {
            bool hasChanged = status != Status || problem?.Message != Problem?.Message;
            Status = status;
            Problem = problem;
            Chain.Info = chain;
            bool hasSessionChanged = Session.Apply(playSession);
            Wallet.Apply(wallet);
            if (hasSessionChanged)
            {
                Session.Announce();
            }

            if (hasChanged)
            {
                SageHost.Raise(StatusChanged, status);
            }
        }
    }
}

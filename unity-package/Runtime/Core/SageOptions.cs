using System;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>A client's settings. A change applies from the next call on.</summary>
    public sealed partial class SageOptions
    {
        // Read late, because a script's fields may make options before the engine has loaded the settings.
        private string appName;
        private string bridgeUrl;

        /// <summary>The name that wallets show when they ask the player. By default, that of Project Settings.</summary>
        public string AppName
        {
            get => appName ?? SageSettings.AppName ?? "SAGE game";
            set => appName = value;
        }

        /// <summary>Keeps what is stored (the last wallet, the guest, pending moves) apart from other players' on this site.</summary>
        public string Profile { get; set; } = "default";

        /// <summary>The folder of a self-hosted bridge, for pages that forbid <c>blob:</c>. Read when the bridge starts. By default, that of Project Settings.</summary>
        public string BridgeUrl
        {
            get => bridgeUrl ?? SageSettings.BridgeUrl;
            set => bridgeUrl = value;
        }

        /// <summary>The SAGE pallet to play, on a chain with several.</summary>
        public string Pallet { get; set; }

        /// <summary>If set, an endpoint that serves any other chain is refused.</summary>
        public string GenesisHash { get; set; }

        /// <summary>Whether a transaction's operation waits for a final block. If not, it ends sooner, but a reorganisation can still undo it.</summary>
        public bool WaitForFinality { get; set; } = true;

        /// <summary>How long one frame may spend on the bridge's messages. The message in hand is always finished.</summary>
        public TimeSpan FrameBudget { get; set; } = TimeSpan.FromMilliseconds(2);

        /// <summary>How long it may take to reach a node, shared among the endpoints.</summary>
        public TimeSpan ConnectTimeout { get; set; } = TimeSpan.FromSeconds(15);

        /// <summary>How long a node may take over one request, reconnecting included.</summary>
        public TimeSpan RequestTimeout { get; set; } = TimeSpan.FromSeconds(30);

        /// <summary>How long a socket may be silent, though asked, before it is replaced.</summary>
        public TimeSpan SilenceTimeout { get; set; } = TimeSpan.FromSeconds(20);

        /// <summary>How long the player may take over a wallet's prompt.</summary>
        public TimeSpan WalletTimeout { get; set; } = TimeSpan.FromMinutes(3);

        /// <summary>How long a sent transaction is waited for, before its operation ends with <see cref="SageErrorCode.OutcomeUnknown"/>.</summary>
        public TimeSpan TransactionTimeout { get; set; } = TimeSpan.FromMinutes(10);

        internal Settings ToSettings() => new Settings
        {
            AppName = AppName,
            Profile = Profile ?? "default",
            Pallet = string.IsNullOrEmpty(Pallet) ? null : Pallet,
            GenesisHash = string.IsNullOrEmpty(GenesisHash) ? null : GenesisHash.Trim(),
            ConnectTimeout = Milliseconds(ConnectTimeout),
            RequestTimeout = Milliseconds(RequestTimeout),
            SilenceTimeout = Milliseconds(SilenceTimeout),
            WalletTimeout = Milliseconds(WalletTimeout),
            TransactionTimeout = Milliseconds(TransactionTimeout),
        };

        // A browser's timer fires at once past 2^31 ms, and the bridge doubles some of these.
        private static int Milliseconds(TimeSpan timeout) => timeout > TimeSpan.Zero
            ? (int)Math.Ceiling(Math.Min(timeout.TotalMilliseconds, int.MaxValue / 2))
            : throw new SageException(SageErrorCode.InvalidArgument, "A timeout in SageOptions is " + timeout + ", and must be above zero.");
    }
}

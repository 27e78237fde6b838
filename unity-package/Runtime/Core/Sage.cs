using System;

namespace SageUnity
{
    /// <summary>The SDK's front door: one <see cref="SageClient"/> for the whole game.</summary>
    public static partial class Sage
    {
        private static SageClient client;

        /// <inheritdoc cref="SageClient.StatusChanged"/>
        public static event Action<ConnectionStatus> StatusChanged
        {
            add => Client.StatusChanged += value;
            remove => Client.StatusChanged -= value;
        }

        /// <summary>The client behind this class.</summary>
        public static SageClient Client => client ??= new SageClient();

        /// <inheritdoc cref="SageClient.Options"/>
        public static SageOptions Options => Client.Options;

        /// <inheritdoc cref="SageClient.Status"/>
        public static ConnectionStatus Status => Client.Status;

        /// <inheritdoc cref="SageClient.Problem"/>
        public static SageError Problem => Client.Problem;

        /// <inheritdoc cref="SageClient.Wallet"/>
        public static SageWallet Wallet => Client.Wallet;

        /// <inheritdoc cref="SageClient.Inventory"/>
        public static SageInventory Inventory => Client.Inventory;

        /// <inheritdoc cref="SageClient.Chain"/>
        public static SageChain Chain => Client.Chain;

        /// <inheritdoc cref="SageClient.Connect(SageEndpoint)"/>
        public static SageOperation<ChainInfo> Connect(SageEndpoint endpoint) => Client.Connect(endpoint);

        /// <inheritdoc cref="SageClient.Connect(string[])"/>
        public static SageOperation<ChainInfo> Connect(params string[] urls) => Client.Connect(urls);

        /// <inheritdoc cref="SageClient.Disconnect"/>
        public static SageOperation<SageVoid> Disconnect() => Client.Disconnect();

        /// <inheritdoc cref="SageClient.Transition(SageTransition, TransactionOptions)"/>
        public static SageOperation<TransitionResult> Transition(SageTransition transition, TransactionOptions options = null) => Client.Transition(transition, options);

        /// <inheritdoc cref="SageClient.Transition(string, AssetId[])"/>
        public static SageOperation<TransitionResult> Transition(string name, params AssetId[] inputs) => Client.Transition(name, inputs);

        internal static void Reset()
        {
            client?.Dispose();
            client = null;
        }
    }
}

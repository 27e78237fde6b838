using System;
using System.Numerics;
using SageUnity.Protocol;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>
    /// A development chain's controls, for a game's tests. Each ends, with the best block, once reads and the inventory show its effect.
    /// On a node that lacks one, it fails with <see cref="SageErrorCode.NotSupported"/>.
    /// </summary>
    public sealed class SageDevnet
    {
        private readonly SageClient client;

        internal SageDevnet(SageClient client)
        {
            this.client = client;
        }

        /// <summary>Adds to an account's native balance, in a new block.</summary>
        public SageOperation<BlockHeader> Fund(string address, BigInteger amount) => client.Addresses.Parse(address).Bind(_ => Control("fund", address, amount));

        /// <summary>Adds to an account's balance of a token of the Assets pallet, in a new block.</summary>
        public SageOperation<BlockHeader> Fund(string address, BigInteger amount, uint token) => client.Addresses.Parse(address).Bind(_ => Control("fund", address, amount, token));

        /// <summary>Writes a storage value, in a new block. No pallet checks it.</summary>
        public SageOperation<BlockHeader> SetStorage<T>(StorageQuery<T> query, SageValue value) => Write(query, value ?? SageValue.None);

        /// <summary>Writes a value of a generated type, in a new block. No pallet checks it.</summary>
        public SageOperation<BlockHeader> SetStorage<T>(StorageQuery<T> query, T value) where T : class, IScaleEncodable =>
            client.Start(() => Methods.DevnetSetStorage(StorageQuery<T>.RequestOf(query), new Encoded(Wire.Required(value).Encode).Bytes, true)).Map(result => result.Best);

        /// <summary>Removes a storage value, in a new block.</summary>
        public SageOperation<BlockHeader> RemoveStorage<T>(StorageQuery<T> query) => Write(query, null);

        /// <summary>Makes blocks now. Waiting transactions go into the first.</summary>
        public SageOperation<BlockHeader> AdvanceBlocks(int count = 1) => Control("newBlock", SageValue.Record(("count", count)));

        /// <summary>Sets the time between blocks. Zero makes one for each transaction, and null none until <see cref="AdvanceBlocks"/>.</summary>
        public SageOperation<BlockHeader> SetBlockTime(TimeSpan? time) =>
            Control("setBlockTime", time.HasValue ? (SageValue)(long)Math.Ceiling(time.Value.TotalMilliseconds) : SageValue.None);

        /// <summary>Sets how many blocks the final one is behind the best.</summary>
        public SageOperation<BlockHeader> SetFinalityLag(int blocks) => Control("setFinalityLag", blocks);

        /// <summary>Remembers the chain's state, and gives the id to restore it by.</summary>
        public SageOperation<string> Snapshot() => client.Start(Methods.DevnetControl("snapshot", Array.Empty<SageValue>())).Map(result => result.Answer);

        /// <summary>Brings a snapshot's state back, in a new block. Block numbers, time and nonces go on.</summary>
        public SageOperation<BlockHeader> Restore(string snapshot) => Control("restore", snapshot);

        /// <summary>Seeds the randomness, in a new block, so that the same moves give the same results.</summary>
        public SageOperation<BlockHeader> Seed(string seed) => Control("seed", seed);

        private SageOperation<BlockHeader> Control(string name, params SageValue[] parameters) =>
            client.Start(Methods.DevnetControl(name, parameters)).Map(result => result.Best);

        private SageOperation<BlockHeader> Write<T>(StorageQuery<T> query, SageValue value) =>
            client.Start(() => Methods.DevnetSetStorage(StorageQuery<T>.RequestOf(query), value, false)).Map(result => result.Best);
    }

    public sealed partial class SageClient
    {
        /// <summary>A development chain's controls, for a game's tests.</summary>
        public SageDevnet Devnet => new SageDevnet(this);
    }

    public static partial class Sage
    {
        /// <inheritdoc cref="SageClient.Devnet"/>
        public static SageDevnet Devnet => Client.Devnet;
    }
}

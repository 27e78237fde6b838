using System;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Chain
{
    /// <summary>What must hold on any Substrate chain. The types are those that were generated from the chain under test.</summary>
    public abstract partial class AnyChainTests<TAccount, THolding, TTransfer> where TTransfer : class where THolding : class
    {
        private const int Patience = 400;
        private static readonly BigInteger Plenty = BigInteger.Pow(10, 13);

        protected abstract EventKind<TTransfer> Transferred { get; }

        /// <summary>The second field of a token holding, which FRAME has changed from a flag to a status.</summary>
        protected abstract SageValue NotFrozen { get; }

        /// <summary>Whether reserved tokens count towards a lock, as they do since 2023.</summary>
        protected abstract bool ReservesCount { get; }

        /// <summary>The chain's address, with these accounts funded.</summary>
        protected abstract Task<string> Open(World world, params string[] funded);

        protected abstract StorageQuery<TAccount> Account(AccountId id);

        protected abstract BigInteger FreeOf(TAccount account);

        protected abstract StorageQuery<THolding> Holdings(uint token);

        protected abstract StorageQuery<THolding> Holding(uint token, AccountId id);

        protected abstract BigInteger BalanceOf(THolding holding);

        protected abstract SageCall Transfer(AccountId to, BigInteger amount);

        protected abstract (AccountId To, BigInteger Amount) Parts(TTransfer transfer);

        [Fact]
        public void ReadsStorageAndConstantsTypedAndByName() => Run(async world =>
        {
            (TestPlayer player, string url) = await Join(world, "//Reader");
            SageChain chain = player.Client.Chain;
            AccountId id = player.Client.Wallet.Account.Id;
            BigInteger free = BigInteger.Parse((string)await NodeHost.Call("freeBalance", url, player.Address));

            Assert.True(free > Plenty);
            Assert.Equal(free, (await chain.Storage("system", "account", player.Address))["data"]["free"].AsInteger());
            Assert.Equal(free, (await chain.Finalized.Balance(player.Address)).Spendable);
            Assert.Equal(new[] { free, 0, free }, (await chain.Storage(new[] { Account(id), Account(Stranger(1)), Account(id) })).Select(FreeOf));
            Assert.True((await chain.Storage("@assets", "Account", 404, id)).IsNone);
            Assert.Null(await chain.Storage(Holding(404, id)));
            Assert.Equal(chain.Info.Ss58Prefix, (await chain.Constant("System", "SS58Prefix")).AsInteger());
            Assert.Equal(chain.Info.SpecName, (await chain.Constant("@system", "version"))["spec_name"].AsText());
            Assert.Equal(chain.Info.GenesisHash, (await chain.At(0).Header()).Hash);
        }, Patience);

        [Fact]
        public void RefusesReadsThatDoNotFitAndSaysWhy() => Run(async world =>
        {
            (TestPlayer player, _) = await Join(world, "//Reader");
            SageChain chain = player.Client.Chain;

            Assert.Contains("System", (await Fails(SageErrorCode.UnknownName, chain.Storage("Sistem", "Account"))).Message);
            Assert.Contains("Account", (await Fails(SageErrorCode.UnknownName, chain.Storage("System", "Acount"))).Message);
            Assert.Contains("ExistentialDeposit", (await Fails(SageErrorCode.UnknownName, chain.Constant("Balances", "Minimum"))).Message);
            await Fails(SageErrorCode.UnknownName, chain.Events("Balances", "Teleported"));
            Assert.Contains("Entries", (await Fails(SageErrorCode.InvalidArgument, chain.Storage("System", "Account"))).Message);
            await Fails(SageErrorCode.InvalidArgument, chain.Storage("System", "Number", 1));
            await Fails(SageErrorCode.InvalidArgument, chain.Entries("System", "Number"));
            await Fails(SageErrorCode.InvalidAddress, chain.Balance("not an address"));
            await Fails(SageErrorCode.InvalidArgument, chain.Storage((StorageQuery<TAccount>)null));
            await Fails(SageErrorCode.InvalidArgument, chain.Storage(Account(default)));
            await Fails(SageErrorCode.InvalidArgument, chain.Page(Holdings(1), 0));
            await Fails(SageErrorCode.InvalidArgument, chain.Page(Holdings(1), 1001));
            await Fails(SageErrorCode.InvalidArgument, chain.At("0x12").Block());
            await Fails(SageErrorCode.InvalidArgument, chain.At(4_000_000).Block());
            await Fails(SageErrorCode.InvalidArgument, chain.Receipt(99));
            await Fails(SageErrorCode.InvalidArgument, chain.Receipt("0x" + new string('1', 64)));

            var outdated = new StorageQuery<uint>("System", "Number", 1, reader => reader.ReadU32());
            var outdatedKind = new EventKind<string>("Balances", "Transfer", 1, _ => "");
            await Fails(SageErrorCode.RuntimeChanged, chain.Storage(outdated));
            await Fails(SageErrorCode.RuntimeChanged, chain.Events(outdatedKind));
            await Fails(SageErrorCode.RuntimeChanged, chain.Encode(new SageCall("System", "remark", 1, writer => writer.WriteU8(0))));
            await Fails(SageErrorCode.RuntimeChanged, chain.WatchStorage(outdated, _ => Assert.Fail("It was decoded.")).Ready);
            await Fails(SageErrorCode.RuntimeChanged, chain.WatchEvents(outdatedKind, (_, _) => { }).Ready);
            await Fails(SageErrorCode.UnknownName, chain.WatchEvents("Balances", "Teleported", (_, _) => { }).Ready);
            await Fails(SageErrorCode.InvalidArgument, chain.WatchHeads(null).Ready);
        }, Patience);

        [Fact]
        public void PagesThroughADoubleMapAtOneBlockWhileItChanges() => Run(async world =>
        {
            (TestPlayer player, _) = await Join(world, "//Reader");
            (SageChain chain, SageDevnet controls) = (player.Client.Chain, player.Client.Devnet);
            SageValue Holds(int balance) => SageValue.List(balance, NotFrozen, "Sufficient", null);
            int others = (await chain.Entries("Assets", "Account")).Count;
            for (byte holder = 1; holder <= 6; holder++)
            {
                await controls.SetStorage(Holding(71, Stranger(holder)), Holds(holder));
            }

            await controls.SetStorage(Holding(72, Stranger(1)), Holds(99));
            StoragePage<THolding> first = await chain.Page(Holdings(71), 3);
            await controls.AdvanceBlocks();
            for (byte holder = 1; holder <= 5; holder++)
            {
                await controls.RemoveStorage(Holding(71, Stranger(holder)));
            }

            StoragePage<THolding> second = await first.Next();
            Assert.Equal((true, false, first.Block.Hash), (first.HasMore, second.HasMore, second.Block.Hash));
            await Fails(SageErrorCode.InvalidArgument, second.Next());
            StorageEntry<THolding>[] entries = first.Entries.Concat(second.Entries).OrderBy(entry => BalanceOf(entry.Value)).ToArray();
            Assert.Equal(new[] { 1, 2, 3, 4, 5, 6 }, entries.Select(entry => (int)BalanceOf(entry.Value)));
            Assert.Equal(new SageValue[] { 71, await player.Client.Addresses.Format(Stranger(4)) }, entries[3].Keys);

            Assert.Equal(6, Assert.Single(await chain.Entries("Assets", "Account", 71)).Value["balance"].AsInteger());
            Assert.Equal(others + 2, (await chain.Entries("Assets", "Account")).Count);
            Assert.Empty(await chain.Entries(Holdings(73)));
        }, Patience);

        [Fact]
        public void EncodesAndDecodesCallsAsPolkadotJsDoes() => Run(async world =>
        {
            (TestPlayer player, string url) = await Join(world, "//Reader");
            SageChain chain = player.Client.Chain;
            string to = await player.Client.Addresses.Format(Stranger(2));
            var expected = (string)await NodeHost.Call("encodeElsewhere", url, "balances", "transferKeepAlive", new object[] { to, 12345 });

            Assert.Equal(expected, SageHex.Format(await chain.Encode(Transfer(Stranger(2), 12345))));
            Assert.Equal(expected, SageHex.Format(await chain.Encode(SageCall.Named("balances", "TransferKeepAlive", to, 12345))));
            SageCall decoded = await chain.Decode(SageHex.Parse(expected));
            Assert.Equal(("Balances", "transfer_keep_alive"), (decoded.Pallet, decoded.Name));
            Assert.Equal(SageValue.Record(("dest", SageValue.Variant("Id", to)), ("value", 12345)), decoded.Arguments);

            byte[] batch = await chain.Encode(SageCall.Batch(decoded, SageCall.Named("System", "remark", "hello"), SageCall.Named("Proxy", "remove_proxies")));
            Assert.Equal(batch, await chain.Encode(await chain.Decode(batch)));
            await Fails(SageErrorCode.InvalidArgument, chain.Decode(batch[..^3]));
            await Fails(SageErrorCode.InvalidArgument, chain.Encode(SageCall.Named("Balances", "transfer_keep_alive", to, -1)));
            await Fails(SageErrorCode.InvalidArgument, chain.Estimate(null));
        }, Patience);

        [Fact]
        public void CallsTheRuntimeWithRawBytesAndEstimatesWithoutAWallet() => Run(async world =>
        {
            (TestPlayer player, _) = await Join(world, "//Reader");
            SageChain chain = player.Client.Chain;
            await player.Client.Devnet.SetStorage(Account(Stranger(9)), SageValue.List(258, 0, 1, 0, SageValue.List(Plenty, 30, 100, 0)));

            Assert.Equal(new byte[] { 2, 1, 0, 0 }, await chain.RawRuntimeCall("AccountNonceApi_account_nonce", Stranger(9).Bytes.ToArray()));
            await Fails(SageErrorCode.NodeError, chain.RawRuntimeCall("NoApi_nothing", new byte[0]));
            AccountBalance balance = await chain.Balance(Stranger(9).ToString());
            Assert.Equal((Plenty, 30, 100, Plenty - (ReservesCount ? 70 : 100), 258u), (balance.Free, (int)balance.Reserved, (int)balance.Frozen, balance.Spendable, balance.Nonce));

            CallEstimate withWallet = await chain.Estimate(Transfer(Stranger(2), Plenty));
            await player.Client.Wallet.Disconnect();
            CallEstimate without = await chain.Estimate(Transfer(Stranger(2), Plenty));
            Assert.True(without.Fee > 0);
            Assert.Equal((withWallet.Fee, withWallet.Length), (without.Fee, without.Length));
        }, Patience);

        protected async Task<(TestPlayer, string)> Join(World world, string uri)
        {
            string url = await Open(world, await AddressOf(uri));
            return (await world.Player(url, uri, Patient()), url);
        }

        private static SageOptions Patient()
        {
            TimeSpan time = TimeSpan.FromSeconds(Patience);
            return new SageOptions { ConnectTimeout = time, RequestTimeout = time, SilenceTimeout = time, TransactionTimeout = time };
        }

        private static AccountId Stranger(byte mark) => new AccountId(Enumerable.Repeat(mark, 32).ToArray());
    }
}

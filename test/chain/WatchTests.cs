using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using DevnetPallets;
using SageUnity.Protocol;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Chain
{
    public class WatchTests
    {
        private static readonly AccountId Friend = new AccountId(Enumerable.Repeat((byte)7, 32).ToArray());

        [Fact]
        public void CatchesUpAfterALostConnectionAndMissesNoEvent() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestProxy proxy = await TestProxy.Before(chain);
            TestPlayer alice = await world.Player(chain);
            SageClient watcher = (await world.Player(proxy, "//Bob")).Client;
            var (balances, amounts) = (new List<BigInteger>(), new List<BigInteger>());
            await watcher.Chain.WatchBalance(Friend.ToString(), balance => balances.Add(balance.Free)).Ready;
            await watcher.Chain.WatchEvents(Events.Balances.Transfer, (transfer, _) => amounts.Add(transfer.Amount)).Ready;

            await proxy.Set(new { refusing = true });
            await proxy.Cut();
            await alice.Client.Chain.Transfer(Friend.ToString(), 1_000_000);
            await alice.Client.Devnet.AdvanceBlocks(100);
            await alice.Client.Chain.Transfer(Friend.ToString(), 2);
            await proxy.Set(new { refusing = false });
            await Until(() => balances.Count > 1 && amounts.Count > 1);
            await alice.Client.Chain.Transfer(Friend.ToString(), 3);

            await Until(() => balances.Count > 2 && amounts.Count > 2);
            Assert.Equal(new BigInteger[] { 0, 1_000_002, 1_000_005 }, balances);
            Assert.Equal(new BigInteger[] { 1_000_000, 2, 3 }, amounts);
        });

        [Fact]
        public void FollowsAReorganisationThatTheFinalWatchesNeverSee() => Run(async world =>
        {
            TestChain devnet = await world.Devnet(options: new { finalityLag = 4 });
            SageClient client = (await world.Player(devnet, options: new SageOptions { WaitForFinality = false })).Client;
            SageChain chain = client.Chain;
            var (best, final) = (new List<BigInteger>(), new List<BigInteger>());
            var (bestBlocks, finalBlocks) = (new List<BlockHeader>(), new List<BlockHeader>());
            await chain.WatchBalance(Friend.ToString(), balance => best.Add(balance.Free)).Ready;
            await chain.Finalized.WatchBalance(Friend.ToString(), balance => final.Add(balance.Free)).Ready;
            await chain.WatchEvents(Events.Balances.Transfer, (_, block) => bestBlocks.Add(block)).Ready;
            await chain.Finalized.WatchEvents(Events.Balances.Transfer, (_, block) => finalBlocks.Add(block)).Ready;

            TransactionReceipt undone = await chain.Transfer(Friend.ToString(), 1_000_000);
            await Until(() => best.Count == 2 && bestBlocks.Count == 1);
            await client.Devnet.SetBlockTime(null);
            await devnet.Rpc("dev_reorg", 1);
            await Until(() => best.Count == 3);
            BlockHeader again = await client.Devnet.AdvanceBlocks();
            await client.Devnet.SetFinalityLag(0);

            await Until(() => best.Count == 4 && final.Count == 2 && bestBlocks.Count == 2 && finalBlocks.Count == 1);
            Assert.Equal(new BigInteger[] { 0, 1_000_000, 0, 1_000_000 }, best);
            Assert.Equal(new[] { undone.BlockHash, again.Hash }, bestBlocks.Select(block => block.Hash));
            Assert.Equal(again.Hash, finalBlocks[0].Hash);
            Assert.False((await chain.At(undone.BlockHash).Receipt(undone.Hash)).IsFinalized);
        });

        [Fact]
        public void AfterAnUpgradeNamesFollowTheNewLayoutAndOutdatedCodeStops() => Run(async world =>
        {
            TestChain devnet = await world.Devnet();
            SageClient client = (await world.Player(devnet)).Client;
            TransitionResult spawned = await client.Transition("spawn");
            var (named, typed, numbers) = (new List<SageValue>(), new List<object>(), new List<uint>());
            await client.Chain.WatchStorage("@sage", "Assets", named.Add, 1).Ready;
            await client.Chain.WatchStorage(Storage.System.Number, numbers.Add).Ready;
            SageSubscription outdated = client.Chain.WatchStorage(Storage.Sage.Assets(1), asset => typed.Add(asset));
            await outdated.Ready;

            string source = File.ReadAllText(Path.Combine(NodeHost.RepoRoot, PenguinGame));
            await devnet.Rpc("dev_upgrade", source.Replace("health", "vigour"), false);
            BlockHeader after = await client.Devnet.AdvanceBlocks();

            await Until(() => named.Count == 2 && !outdated.IsActive && numbers[^1] == after.Number);
            Assert.Equal((90, 90), ((int)named[0][1].Find("health").AsInteger(), (int)named[1][1].Find("vigour").AsInteger()));
            Assert.Equal(SageErrorCode.RuntimeChanged, outdated.Error.Code);
            Assert.NotNull(Assert.Single(typed));
            Assert.Equal(typed[0], await client.Chain.At(spawned.Receipt.BlockHash).Storage(Storage.Sage.Assets(1)));
            Assert.Equal(named[0], await client.Chain.At(after.Number - 1).Storage("Sage", "Assets", 1));
        });

        [Fact]
        public void APausedGameGetsTheNewestValueAndEveryEventWithoutAFlood() => Run(async world =>
        {
            const int Blocks = 450;
            TestChain devnet = await world.Devnet();
            SageClient client = (await world.Player(devnet)).Client;
            var (numbers, heads, eventBlocks) = (new List<uint>(), new List<uint>(), new List<uint>());
            await client.Chain.WatchStorage(Storage.System.Number, numbers.Add).Ready;
            await client.Chain.WatchHeads(head => heads.Add(head.Number)).Ready;
            await client.Chain.WatchEvents(Events.System.ExtrinsicSuccess, (_, block) => eventBlocks.Add(block.Number)).Ready;

            world.Paused.Add(client);
            for (int block = 0; block < Blocks; block++)
            {
                await devnet.Rpc("dev_newBlock");
            }

            world.Paused.Clear();
            await Until(() => numbers[^1] == Blocks && heads[^1] == Blocks && eventBlocks.Count == Blocks);
            Assert.Equal(Enumerable.Range(1, Blocks), eventBlocks.Select(number => (int)number));
            Assert.InRange(numbers.Count + heads.Count, 4, 300);
        }, 300);

        [Fact]
        public void ManyWatchesShareOneRequestABlockAndLeaveNothingBehind() => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            SageClient client = (await world.Browser()).Tab();
            await client.Connect(proxy);
            Census idle = await client.Start(Methods.ClientCensus());
            int updates = 0;
            SageSubscription[] watches = Enumerable.Range(0, 40).Select(_ => client.Chain.WatchStorage(Storage.System.Number, _ => updates++)).ToArray();
            await Until(() => updates == 40);

            int before = (await proxy.Requests("state_queryStorageAt")).Count;
            await client.Devnet.AdvanceBlocks();
            await Until(() => updates == 80);
            Assert.Equal(before + 1, (await proxy.Requests("state_queryStorageAt")).Count);

            Array.ForEach(watches, watch => watch.Dispose());
            await client.Devnet.AdvanceBlocks();
            Census left = await client.Start(Methods.ClientCensus());
            Assert.Equal((80, idle.Requests, idle.Listeners), (updates, left.Requests, left.Listeners));
        });

        [Fact]
        public void EndsWithAnErrorOnBadBytesAPrunedBlockAndDisconnect() => Run(async world =>
        {
            const string SystemNumber = "0x26aa394eea5630e07c48ae0c9558cef702a5c1b19ab7a04f536c519aca4983ac";
            TestChain devnet = await world.Devnet();
            TestProxy proxy = await TestProxy.Before(devnet);
            SageClient client = (await world.Browser()).Tab();
            await Fails(SageErrorCode.NotConnected, client.Chain.WatchHeads(_ => { }).Ready);
            await client.Connect(proxy);
            async Task<SageErrorCode> EndOf(SageSubscription watch, object rule, Func<Task> cause)
            {
                await watch.Ready;
                await proxy.Rules(rule);
                await cause();
                await Until(() => !watch.IsActive);
                return watch.Error.Code;
            }

            var cutShort = new { method = "state_queryStorageAt", result = new[] { new { changes = new[] { new[] { SystemNumber, "0x01" } } } } };
            var pruned = new { method = "state_queryStorageAt", times = 99, error = new { code = 4003, message = "State already discarded" } };
            Task NewBlock() => devnet.Rpc("dev_newBlock");
            Assert.Equal(SageErrorCode.BadAnswer, await EndOf(client.Chain.WatchStorage(Storage.System.Number, number => Assert.Equal(0u, number)), cutShort, NewBlock));
            Assert.Equal(SageErrorCode.NodeError, await EndOf(client.Chain.WatchEvents((_, _) => { }), pruned, NewBlock));
            Assert.Equal(SageErrorCode.NotConnected, await EndOf(client.Chain.WatchHeads(_ => { }), pruned, () => client.Disconnect().AsTask()));
        });

        [Fact]
        public void AHandlerThatThrowsLosesNoEventAndOneThatDisposesGetsNoMore() => Run(async world =>
        {
            SageClient client = (await world.Player(await world.Devnet())).Client;
            int calls = 0;
            SageSubscription once = null;
            once = client.Chain.WatchEvents((_, _) =>
            {
                calls++;
                once.Dispose();
            });
            await client.Chain.WatchEvents((each, _) => throw new InvalidOperationException(each.Name)).Ready;

            TransactionReceipt receipt = await client.Chain.Transfer(Friend.ToString(), 1_000_000);
            IReadOnlyList<ChainEvent> all = await client.Chain.At(receipt.BlockHash).Events();
            await Until(() => world.Reported.Count >= all.Count);
            Assert.Equal(all.Select(each => each.Name), world.Reported.Select(error => error.Message));
            Assert.Equal(1, calls);
            world.Reported.Clear();
        });
    }
}

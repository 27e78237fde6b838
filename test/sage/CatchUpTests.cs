using System;
using System.Linq;
using System.Threading.Tasks;
using Guild;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.SageSuite
{
    /// <summary>The inventory and a market watch after a reorganisation or an absence, and what that costs.</summary>
    public class CatchUpTests
    {
        private const int Crowd = 400;

        private static TransactionOptions Hasty => new TransactionOptions { WaitForFinality = false };

        [Theory]
        [InlineData("reorganisation")]
        [InlineData("absence")]
        public void TheInventoryDoesNotReadOtherPlayersLocksAgain(string gap) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(GuildGame, Game.At);
            TestPlayer hoarder = await world.Player(node.Chain);
            await node.Chain.Rpc("dev_mint", new { owner = node.Address });
            await node.Chain.Rpc("dev_mint", new { owner = hoarder.Address, count = Crowd });
            await node.Finish(hoarder.Client.Chain.Submit(SageCall.Batch([.. Enumerable.Range(2, Crowd).Select(id => SageCall.Named("@sage", "lock_asset", id))])));
            hoarder.Client.Dispose();
            TestPlayer device = await world.Player(node.Chain, "//Bob");
            await node.CaughtUp(node.Client);

            long cost = await Traffic(node, gap, device, () => device.Client.Inventory.Lock(1, Hasty));
            Assert.Equal(gap == "absence", Assert.Single(node.Client.Inventory).IsLocked);

            // A lock's key and value alone are over 200 hex digits.
            Assert.InRange(cost, 1, Crowd * 200);
        });

        [Theory]
        [InlineData("reorganisation")]
        [InlineData("absence")]
        public void AMarketWatchDoesNotStartOver(string gap) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(GuildGame, Game.At);
            TestPlayer seller = await world.Player(node.Chain);
            await node.Chain.Rpc("dev_mint", new { owner = seller.Address, price = 50 });
            await node.Chain.Rpc("dev_mint", new { count = Crowd, price = 50 });
            await node.CaughtUp(node.Client);
            MarketView view = null;
            using SageSubscription watch = node.Client.Market.Watch(update => view = update);
            await watch.Ready;

            long cost = await Traffic(node, gap, seller, () => seller.Client.Market.List(1, 70, Hasty));
            await Until(() => view.Find(1).Price == (gap == "absence" ? 70 : 50));
            Assert.Equal(Crowd + 1, view.Count);
            Assert.InRange(cost, 1, Crowd * 200);
        });

        [Theory]
        [InlineData(true)]
        [InlineData(false)]
        public void AMarketWatchSeesATransitionChangeAListedAssetThatIsNotItsInput(bool hasCompanion) => Run(async world =>
        {
            var chain = new TestChain((string)await NodeHost.Call("startGuildWithSideEffect", GuildGame));
            TestPlayer alice = await world.Player(chain);
            TestProxy proxy = await TestProxy.Before(chain);
            await (hasCompanion ? Task.CompletedTask : proxy.HideCompanion());
            TestPlayer bob = await world.Player(proxy, "//Bob");
            AssetId archer = await Enlist(alice, 10), other = await Enlist(bob);
            await alice.Client.Market.List(archer, 100);
            await bob.Client.Inventory.UnlockFeature(SageFeature.Trade);
            MarketView view = null;
            using SageSubscription watch = bob.Client.Market.Watch(update => view = update);
            await watch.Ready;

            await alice.Client.Transition(Transitions.Fletch());
            await bob.Client.Market.List(other, 5);
            await Until(() => view.Find(other) != null);
            Assert.Equal(11, view.Find(archer).Asset.As<Archer>().Skill);
        });

        /// <summary>The bytes that the player's client needs for a change that is then undone, or that is made while it is away for 20 blocks.</summary>
        private static async Task<long> Traffic(ManualChain node, string gap, TestPlayer other, Func<SageOperation<TransactionReceipt>> change)
        {
            await node.Chain.Rpc("dev_setFinalityLag", 3);
            if (gap == "absence")
            {
                await node.Proxy.Outage();
            }

            await node.Pooled(change());
            await node.Seal();
            other.Client.Dispose();
            if (gap != "absence")
            {
                await node.CaughtUp(node.Client);
            }

            long before = await node.Proxy.Bytes();
            await (gap == "absence" ? node.Chain.Rpc("dev_newBlock", 19) : node.Chain.Rpc("dev_reorg", 1, true));
            await node.Proxy.Restore();
            await node.CaughtUp(node.Client);
            return await node.Proxy.Bytes() - before;
        }
    }
}

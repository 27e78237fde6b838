using System.Numerics;
using System.Threading.Tasks;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.SageSuite
{
    public class PriceLimitTests
    {
        private const long Limit = 1_000_000;
        private const long Raised = 500_000_000_000_000;

        private static TransactionOptions ShortLived => new TransactionOptions { Lifetime = 8 };

        [Theory]
        [InlineData("cut")]
        [InlineData("stalled")]
        [InlineData("congested")]
        public void ARiseThatAnOutageHidDuringThePromptIsNotPaid(string socket) => Run(async world =>
        {
            Sale sale = await Sale.Open(world);
            ManualChain node = sale.Node;
            await node.Player.Wallet.React("hold");
            SageOperation<MarketPurchase> buy = node.Client.Market.Buy(sale.Id, Limit);
            await Until(async () => (await node.Player.Wallet.Prompts()).Length == 1);
            await (socket == "cut" ? node.Proxy.Outage() : node.Proxy.Set(new { stalled = socket == "stalled", congested = socket == "congested" }));
            await sale.Reprice(Raised);
            await node.Player.Wallet.Release();
            await node.Proxy.Quiet();
            await node.Proxy.Restore();
            if (socket == "stalled")
            {
                await node.Proxy.Cut();
            }

            await node.Chain.Rpc("dev_setBlockTime", 0);
            await sale.AssertRefused(buy);
            Assert.Equal(0, await node.Proxy.Submissions());
        });

        [Fact]
        public void AGuestWhoBuysDuringAnOutageDoesNotPayARiseInIt() => Run(async world =>
        {
            Sale sale = await Sale.Open(world);
            ManualChain node = sale.Node;
            await node.Client.Devnet.Fund((await node.Client.Wallet.ConnectGuest()).Address, 2 * Raised);
            await node.Proxy.Outage();
            await sale.Reprice(Raised);
            SageOperation<MarketPurchase> buy = node.Client.Market.Buy(sale.Id, Limit);
            await node.Proxy.Quiet();
            await node.Proxy.Restore();
            await node.Chain.Rpc("dev_setBlockTime", 0);
            await sale.AssertRefused(buy);
        });

        [Theory]
        [InlineData(Page.Same)]
        [InlineData(Page.Reloaded)]
        [InlineData(Page.SecondTab)]
        public void APurchaseCutBeforeTheNodeIsNotSentAgainAboveItsLimit(Page page) => Run(async world =>
        {
            Sale sale = await Sale.Open(world);
            ManualChain node = sale.Node;
            SageOperation buy = await sale.CutPurchase(ShortLived);
            await sale.Reprice(Raised);
            await node.Proxy.Restore();
            SageClient client = await node.Open(page);
            SageOperation heard = page == Page.Same ? buy : Assert.Single(await client.Chain.Recover()).Outcome;
            await node.CaughtUp(client);
            await node.Seal();

            // Another node may have the bytes, so it is too early to say that it did not happen.
            Assert.True(heard.Succeeded || !heard.IsDone, heard.Error?.ToString());
            await node.SealUntilDone(heard);
            await sale.AssertRefused(heard);
            Assert.Equal(1, await node.Proxy.Submissions());
        });

        [Fact]
        public void AnEvictedPurchaseIsNotSentAgainAboveItsLimit() => Run(async world =>
        {
            Sale sale = await Sale.Open(world);
            SageOperation<MarketPurchase> buy = await sale.Node.Pooled(sale.Node.Client.Market.Buy(sale.Id, Limit, ShortLived));
            await sale.Node.Chain.Rpc("dev_dropTransaction", buy.TransactionHash);
            await sale.Reprice(Raised);
            await sale.Node.SealUntilDone(buy);
            await sale.AssertRefused(buy);
        });

        [Theory]
        [InlineData(Page.Same)]
        [InlineData(Page.SecondTab)]
        public void TheNextTransactionTakesTheNonceOfAPurchaseThatIsHeldBack(Page page) => Run(async world =>
        {
            Sale sale = await Sale.Open(world);
            ManualChain node = sale.Node;
            SageOperation buy = await sale.CutPurchase(null);
            await sale.Reprice(Raised);
            await node.Proxy.Restore();
            SageClient client = await node.Open(page);
            await node.CaughtUp(node.Client);
            SageOperation<TransitionResult> next = client.Transition(Guild.Transitions.Fletch());
            await node.SealUntilDone(next, buy);
            await next;
            await sale.AssertRefused(buy);
            Assert.Equal(1, (await node.Account(node.Address)).Nonce);
        });

        [Theory]
        [InlineData(Page.Same)]
        [InlineData(Page.Reloaded)]
        public void APurchaseIsSentAgainOnceThePriceIsBackWithinItsLimit(Page page) => Run(async world =>
        {
            Sale sale = await Sale.Open(world);
            ManualChain node = sale.Node;
            SageOperation buy = await sale.CutPurchase(null);
            await sale.Reprice(Raised);
            await node.Proxy.Restore();
            SageClient client = await node.Open(page);
            SageOperation heard = page == Page.Same ? buy : Assert.Single(await client.Chain.Recover()).Outcome;
            await node.CaughtUp(client);
            await node.Seal();
            Assert.Equal(1, await node.Proxy.Submissions());

            await sale.Reprice(Limit - 1);
            BigInteger before = await node.Balance(sale.Seller.Address);
            await node.SealUntilDone(heard);
            Assert.Null(heard.Error);
            Assert.Equal(Limit - 1, await node.Balance(sale.Seller.Address) - before);
            Assert.Single(await node.Player.Wallet.Prompts());
        });

        [Theory]
        [InlineData(false)]
        [InlineData(true)]
        public void ALaterCallDoesNotReleaseAPurchaseThatWaitsInThePoolBehindABannedOne(bool followsASessionMove) => Run(async world =>
        {
            Sale sale = await Sale.Open(world);
            ManualChain node = sale.Node;
            if (followsASessionMove)
            {
                await node.Finish(node.Client.Session.Start(Pond.Allowance));
            }

            SageOperation<TransactionReceipt> banned = await node.Pooled(node.Client.Chain.Submit(SageCall.Named("System", "remark", "first"), ShortLived));
            SageOperation<MarketPurchase> buy = await node.Pooled(node.Client.Market.Buy(sale.Id, Limit, ShortLived));
            await node.Chain.Rpc("dev_dropTransaction", banned.TransactionHash, true);
            await sale.Reprice(Raised);
            await node.CaughtUp(node.Client);
            SageOperation<TransitionResult> move = node.Client.Transition(Guild.Transitions.Fletch());
            SageOperation<TransactionReceipt> call = node.Client.Chain.Submit(SageCall.Named("System", "remark", "last"));
            await node.SealUntilDone(buy, move, call);
            await sale.AssertRefused(buy);
            Assert.True(move.Succeeded && call.Succeeded, $"{move.Error} {call.Error}");
        });

        /// <summary>Alice lists an archer at the limit. Her client reaches the node whatever befalls the buyer's.</summary>
        private sealed record Sale(ManualChain Node, TestPlayer Seller, AssetId Id)
        {
            public static async Task<Sale> Open(World world)
            {
                ManualChain node = await world.ManualChain(GuildGame, Guild.Game.At);
                TestPlayer seller = await world.Player(node.Chain);
                await node.Chain.Rpc("dev_mint", new { owner = seller.Address, price = Limit });
                await node.CaughtUp(node.Client);
                return new Sale(node, seller, 1);
            }

            public async Task Reprice(long price)
            {
                SageOperation<TransactionReceipt> listing = await Node.Pooled(Seller.Client.Market.List(Id, price));
                await Node.Chain.Rpc("dev_newBlock");
                await listing;
            }

            /// <summary>The socket is lost as the purchase leaves, and stays away until the proxy is restored.</summary>
            public async Task<SageOperation> CutPurchase(TransactionOptions options)
            {
                await Node.Proxy.Set(new { refusing = true });
                await Node.Proxy.Rules(new { method = "author_submitExtrinsic", cut = "before" });
                SageOperation<MarketPurchase> buy = Node.Client.Market.Buy(Id, Limit, options);
                await Until(() => Node.Client.Status == ConnectionStatus.Reconnecting);
                return buy;
            }

            public async Task AssertRefused(SageOperation buy)
            {
                await Ended(buy);
                Assert.False(buy.Succeeded, $"The purchase went through at {Raised}, with a limit of {Limit}.");
                Assert.Equal(SageErrorCode.PriceRaised, buy.Error.Code);
                Assert.Equal(Seller.Address, (await Seller.Client.Inventory.Read(Id)).Owner);
            }
        }
    }
}

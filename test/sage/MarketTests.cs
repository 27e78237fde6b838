using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Guild;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.SageSuite
{
    public class MarketTests
    {
        [Fact]
        public void ListsRepricesSellsAndUnlists() => Run(async world =>
        {
            var (_, alice, bob) = await world.GuildHall();
            SageMarket selling = alice.Client.Market, buying = bob.Client.Market;
            AssetId id = await Enlist(alice, 33);
            Assert.Null(await buying.Find(id));
            await Refused("AssetNotInTrade", selling.Unlist(id));
            await Refused("AssetNotOwned", buying.List(id, 1));
            await Fails(SageErrorCode.InvalidArgument, selling.List(id, -1));
            await selling.List(id, 900);
            MarketListing listing = await buying.Find(id);
            Assert.Equal((alice.Address, 900, 33), (listing.Seller, (int)listing.Price, (int)listing.Asset.As<Archer>().Skill));
            await Refused("AlreadyOwned", selling.Buy(listing));
            await Refused("CannotTransferAssetInTrade", alice.Client.Inventory.Transfer(id, bob.Address));

            await selling.List(id, 700);
            BigInteger before = await BalanceOf(alice.Client, alice.Address);
            await bob.Client.Inventory.Load();
            MarketPurchase purchase = await buying.Buy(listing);
            Assert.Equal((700, alice.Address, bob.Address), (purchase.Price, purchase.Seller, purchase.Asset.Owner));
            Assert.Equal(before + 700, await BalanceOf(bob.Client, alice.Address));
            Assert.Equal((1u, 1u), ((await bob.Client.Inventory.Status()).Bought, (await bob.Client.Inventory.Status(0, alice.Address)).Sold));
            await Fails(SageErrorCode.NotForSale, buying.Buy(listing));
            await Fails(SageErrorCode.InvalidArgument, buying.Buy(null));

            await Refused("FeatureLocked", buying.List(id, 1));
            await bob.Client.Inventory.UnlockFeature(SageFeature.Trade);
            await buying.List(id, 0);
            Assert.Equal(0, Assert.Single((await buying.Browse()).Listings).Price);
            await buying.Unlist(id);
            Assert.Empty((await buying.Browse()).Listings);
        });

        [Fact]
        public void RefusesAPriceThatRoseBeforeOrDuringThePrompt() => Run(async world =>
        {
            var (_, alice, bob) = await world.GuildHall();
            AssetId id = await Enlist(alice);
            await alice.Client.Market.List(id, 101);
            await Sees(bob, alice);
            Assert.Contains("101", (await Fails(SageErrorCode.PriceRaised, bob.Client.Market.Buy(id, 100))).Message);
            Assert.Empty(await bob.Wallet.Prompts());

            BigInteger before = await BalanceOf(bob.Client, bob.Address);
            await bob.Wallet.React("hold");
            SageOperation<MarketPurchase> buy = bob.Client.Market.Buy(id, 101);
            await Until(() => buy.Stage == SageStage.WaitingForSignature);
            await alice.Client.Market.List(id, 102);
            await Sees(bob, alice);
            await bob.Wallet.Release();
            Assert.Null((await Fails(SageErrorCode.PriceRaised, buy)).TransactionHash);
            Assert.Equal(before, await BalanceOf(bob.Client, bob.Address));
            Assert.Empty(await bob.Client.Chain.Recover());
            Assert.Equal(102, (await bob.Client.Market.Buy(id, 102)).Price);
        });

        [Fact]
        public void TellsThePricePaidWhenItRoseAfterTheLastCheck() => Run(async world =>
        {
            var (chain, alice, bob) = await world.GuildHall();
            AssetId id = await Enlist(alice);
            await alice.Client.Market.List(id, 100);
            await alice.Client.Devnet.SetBlockTime(null);
            await Sees(bob, alice);
            SageOperation<TransactionReceipt> raise = alice.Client.Market.List(id, 5000);
            await Pooled(chain, 1);
            SageOperation<MarketPurchase> buy = bob.Client.Market.Buy(id, 100);
            await Pooled(chain, 2);
            await chain.Rpc("dev_newBlock", 1);
            await raise;
            Assert.Equal(5000, (await buy).Price);
        });

        [Fact]
        public void PagesAreFullAndNeitherRepeatNorMissWhileTheMarketChanges() => Run(async world =>
        {
            var (chain, alice, bob) = await world.GuildHall();
            await chain.Rpc("dev_mint", new { count = 2300, kind = "Archer", price = "50" });
            await chain.Rpc("dev_mint", new { count = 230, owner = alice.Address, kind = "Arrow", price = "70" });
            await alice.Client.Devnet.AdvanceBlocks();
            await Sees(bob, alice);
            SageMarket market = bob.Client.Market;

            MarketPage page = await market.Browse(pageSize: 1100);
            var seen = page.Listings.ToList();
            await market.Buy(seen[^1]);
            var sizes = new List<int> { seen.Count };
            while (page.HasMore)
            {
                page = await page.Next();
                seen.AddRange(page.Listings);
                sizes.Add(page.Listings.Count);
            }

            Assert.Equal([1100, 1100, 330], sizes);
            Assert.Equal(Enumerable.Range(1, 2530), seen.Select(each => (int)each.Id.Value).Order());
            await Fails(SageErrorCode.InvalidArgument, page.Next());

            async Task<(int, bool)> First(MarketQuery query, int size)
            {
                MarketPage found = await market.Browse(query, size);
                return (found.Listings.Count, found.HasMore);
            }

            int alices = (await bob.Client.Inventory.Read(seen.Where(each => each.Price == 70).Select(each => each.Id))).Count(each => each.Owner == alice.Address);
            Assert.Equal((2529, false), await First(null, int.MaxValue));
            Assert.Equal((alices, false), await First(new MarketQuery { MinPrice = 51 }, alices));
            Assert.Equal((2529 - alices, false), await First(new MarketQuery { MaxPrice = 50 }, 5000));
            Assert.Equal((30, false), await First(new MarketQuery { Season = 1 }, 100));
            MarketPage hers = await market.Browse(new MarketQuery { Seller = alice.Address }, 200);
            Assert.Equal(alices, hers.Listings.Concat((await hers.Next()).Listings).Select(each => each.Id).Distinct().Count());
            await Fails(SageErrorCode.InvalidArgument, market.Browse(pageSize: 0));
            await Fails(SageErrorCode.InvalidAddress, market.Browse(new MarketQuery { Seller = "nobody" }));
            await Fails(SageErrorCode.InvalidArgument, market.Browse(new MarketQuery { MinPrice = -1 }));
        });

        [Fact]
        public void APageCostsTheSameFewRequestsHoweverLargeTheMarket() => Run(async world =>
        {
            TestChain chain = await world.Devnet(GuildGame);
            await chain.Rpc("dev_mint", new { count = 1500, kind = "Archer", price = "50" });
            TestProxy metered = await TestProxy.Before(chain);
            SageClient visitor = (await world.Browser()).Tab();
            await visitor.Connect(metered);
            MarketPage first = await visitor.Market.Browse();
            (long requests, long bytes) = (await metered.Stat("requests"), await metered.Bytes());
            Assert.Equal(100, (await first.Next()).Listings.Count);
            Assert.Equal(3, await metered.Stat("requests") - requests);
            Assert.InRange(await metered.Bytes() - bytes, 1, 60_000);
        });

        [Fact]
        public void AWatchFollowsPricesSalesMovesAndReorganisations() => Run(async world =>
        {
            var (chain, alice, bob) = await world.GuildHall();
            await chain.Rpc("dev_mint", new { count = 250, kind = "Archer", price = "50" });
            AssetId archer = await Enlist(alice);
            AssetId arrow = (await alice.Client.Transition(Transitions.Fletch())).Minted<Arrow>();
            await Sees(bob, alice);
            MarketView view = null;
            var log = new List<string>();
            using SageSubscription watch = bob.Client.Market.Watch(
                update =>
                {
                    view = update;
                    log.Add($"+{update.Changed.Count} -{update.Removed.Count} {string.Concat(update.Sales.Select(sale => sale.Buyer == bob.Address ? sale.Price : 0))}".Trim());
                },
                new MarketQuery { MaxPrice = 100 });
            await watch.Ready;
            Assert.Equal(250, view.Count);
            async Task Step<T>(SageOperation<T> operation, string expected)
            {
                int count = log.Count;
                await operation;
                await Until(() => log.Count > count);
                Assert.Equal([expected], log.Skip(count));
            }

            await Step(alice.Client.Market.List(archer, 100), "+1 -0");
            await Step(bob.Client.Transition(Transitions.Coach(archer)), "+1 -0");
            Assert.Equal(11, view.Find(archer).Asset.As<Archer>().Skill);
            await Step(alice.Client.Market.List(archer, 101), "+0 -1");
            await Step(bob.Client.Market.Buy(view.Find(7)), "+0 -1 50");
            await Step(alice.Client.Market.List(arrow, 5), "+1 -0");
            await Step(alice.Client.Transition(Transitions.Shoot(archer, arrow)), "+0 -1");
            Assert.Null(await bob.Client.Market.Find(arrow));
            Assert.Equal(250, (await bob.Client.Market.Browse(pageSize: 1000)).Listings.Count);

            await alice.Client.Devnet.SetFinalityLag(5);
            await Step(alice.Client.Market.List(archer, 1, new TransactionOptions { WaitForFinality = false }), "+1 -0");
            alice.Client.Dispose();
            await chain.Rpc("dev_reorg", 1, true);
            await Until(() => view.Find(archer) == null);

            await bob.Client.Disconnect();
            await Until(() => !watch.IsActive);
            await Fails(SageErrorCode.InvalidArgument, bob.Client.Market.Watch(null).Ready);
        });
    }
}

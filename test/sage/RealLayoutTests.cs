using System;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.SageSuite
{
    /// <summary>The devnet under real chains' metadata, played with the C# that is generated from it.</summary>
    public class RealLayoutTests
    {
#if REAL_CHAINS
        private const string Casino = "casinojam-2025-02-26";
        private const string CasinoV14 = "casinojam-v14-2025-02-27";
        private const string Hero = "herojam-2025-01-20";

        [Fact]
        public void CasinoJamPlaysSellsAndBuys() => PlaysSellsAndBuys<CasinoJam.Human>(
            Casino, CasinoJam.Game.At, CasinoJam.Transitions.CreatePlayer(), _ => CasinoJam.Transitions.CreatePlayer(), (byte)CasinoJam.GameError.AlreadyHasOne);

        [Fact]
        public void CasinoJamV14PlaysSellsAndBuys() => PlaysSellsAndBuys<CasinoJamV14.Human>(
            CasinoV14, CasinoJamV14.Game.At, CasinoJamV14.Transitions.CreatePlayer(), _ => CasinoJamV14.Transitions.CreatePlayer(), (byte)CasinoJamV14.GameError.AlreadyHasOne);

        // The first nap succeeds, and the hero is then too busy for a second.
        [Fact]
        public void HeroJamPlaysSellsAndBuys() => PlaysSellsAndBuys<HeroJam.HeroJamAsset>(
            Hero, HeroJam.Game.At, HeroJam.Transitions.Create(), hero => HeroJam.Transitions.Sleep(HeroJam.SleepType.Normal, HeroJam.ActionTime.Short, hero), (byte)HeroJam.GameError.AlreadyHasOne, allowed: 1);

        [Fact]
        public void AssetFundsAreKeptForEachTokenAndFollowASale() => Run(async world =>
        {
            var (alice, bob) = await Players(world, Casino, CasinoJam.Game.At);
            SageClient client = alice.Client;
            AssetId human = (await client.Transition(CasinoJam.Transitions.CreatePlayer())).Minted<CasinoJam.Human>();
            await client.Transition(CasinoJam.Transitions.DepositPlayer(CasinoJam.TokenType.T1000, human));
            await client.Transition(CasinoJam.Transitions.DepositPlayer(CasinoJam.TokenType.T10, human), new TransactionOptions { Payment = SagePayment.Token(1) });
            Assert.Equal(1000, client.Inventory.Find(human).Funds);
            Assert.Equal(1000, await client.Inventory.Funds(human));
            Assert.Equal(10, await client.Inventory.Funds(human, SagePayment.Token(1)));
            Assert.Equal(0, await client.Inventory.Funds(human, SagePayment.Token(2)));
            await client.Market.List(human, 5);
            Assert.Equal(1000, (await client.Market.Browse()).Listings.Single().Asset.Funds);
            Assert.Equal(1000, (await client.Market.Browse(pageSize: 1)).Listings.Single().Asset.Funds);
            await Sees(bob, alice);
            Assert.Equal(1000, (await bob.Client.Market.Buy(human, 5)).Asset.Funds);

            await client.Organizer.SetTransitionConfig(new CasinoJam.CasinoJamTransitionConfig { RewardMultiplier = 3 });
            Assert.Equal(3, (await client.Organizer.Settings()).TransitionConfig["reward_multiplier"].AsInteger());
        });

        [Theory]
        [InlineData(Casino)]
        [InlineData(Hero)]
        public void EveryAreaFitsTheLayout(string file) => Run(async world =>
        {
            bool isHero = file == Hero;
            var (alice, bob) = await Players(world, file, urls => urls[0]);
            SageClient client = alice.Client;
            SageOrganizer organizer = client.Organizer;
            SageTransition create = isHero ? HeroJam.Transitions.Create() : CasinoJam.Transitions.CreatePlayer();
            CostEstimate cost = await client.Estimate(create);
            TransitionResult created = await client.Transition(create);
            Assert.Equal((100, created.Fee), (cost.SeasonFee, cost.Total));
            AssetId id = created.MintedAssets[0].Id;
            Assert.Equal(0, await client.Inventory.Funds(id));

            await client.Inventory.Lock(id);
            await client.Inventory.Unlock(id);
            await client.Inventory.Upgrade();
            Assert.Equal(50, (await client.Inventory.Status()).Capacity);
            await organizer.SetUnlockRule(0, SageFeature.Transfer, new UnlockRule());
            await bob.Client.Inventory.ClaimFeature(SageFeature.Transfer);
            await client.Inventory.Transfer(id, bob.Address);
            await organizer.SetFilter(0, SageFeature.Transfer, isHero ? HeroJam.AssetTypeCodec.ToValue(HeroJam.AssetType.None) : "Seat");
            await Refused("AssetCannotBeTransfered", bob.Client.Inventory.Transfer(id, alice.Address));
            await organizer.SetOpen(trade: false, transfer: true);
            await organizer.SetTransitionConfig((await organizer.Settings()).TransitionConfig);
            OrganizerSettings settings = await organizer.Settings();
            Assert.Equal((false, true), (settings.IsTradeOpen, settings.IsTransferOpen));

            await organizer.CreateTournament(0, new TournamentConfig { Start = 50, ActiveEnd = 150, ClaimEnd = 250, InitialReward = 7_000_000, RewardPercents = [100] });
            TournamentInfo tournament = await client.Tournaments.Current();
            Assert.Equal((TournamentPhase.Upcoming, 7_000_000), (tournament.Phase, tournament.Pot));
            await Refused("TournamentNotInClaimPeriod", bob.Client.Tournaments.ClaimReward(id));
            await bob.Client.Affiliates.Join(await client.Affiliates.Enable());
            await organizer.SetAffiliateRule(AffiliateFee.Transition(create), [9]);
            Assert.Equal([9], await client.Affiliates.RuleFor(AffiliateFee.Transition(create)));
            Assert.Equal([alice.Address], (await bob.Client.Affiliates.Status()).Upline);

            await organizer.InterruptSeason();
            if (!isHero)
            {
                await organizer.UpdateSeason(0, new SeasonUpdate { Schedule = new SeasonSchedule { End = 1 } });
            }

            var schedule = new SeasonSchedule { EarlyStart = 40, Start = 41, End = 60 };
            await organizer.UpdateSeason(200, new SeasonUpdate { Name = "Next", Fees = new SeasonFees { Transition = 9 }, Schedule = schedule });
            await client.Devnet.AdvanceBlocks(25);
            SeasonInfo season = await client.Seasons.Current();
            Assert.Equal((200u, "Next", 9, 60u), (season.Id, season.Name, season.Fees.Transition, season.Schedule.End));
            if (isHero)
            {
                Assert.Contains("u8", (await Fails(SageErrorCode.InvalidArgument, client.Seasons.Find(256))).Message);
            }

            Assert.Equal((true, false), (client.Tournaments.IsSupported, client.Nfts.IsSupported));
            await Fails(SageErrorCode.NotSupported, client.Nfts.Status(id));
            await Fails(SageErrorCode.NotSupported, client.Nfts.Prepare(id));
            await Fails(SageErrorCode.NotSupported, organizer.SetNftService(bob.Address));
        });

        private static void PlaysSellsAndBuys<T>(string file, Func<string[], SageEndpoint> at, SageTransition create, Func<AssetId, SageTransition> refused, byte code, int allowed = 0)
            where T : SageAsset => Run(async world =>
        {
            var (alice, bob) = await Players(world, file, at);
            T asset = (await alice.Client.Transition(create)).Minted<T>();
            Assert.Equal(asset, alice.Client.Inventory.First<T>());
            await alice.Client.Market.List(asset, 5_000_000);
            await Sees(bob, alice);
            MarketListing listing = Assert.Single((await bob.Client.Market.Browse()).Listings);
            Assert.Equal(asset, listing.Asset.As<T>());

            BigInteger before = await BalanceOf(bob.Client, bob.Address);
            CostEstimate cost = await bob.Client.Market.EstimateBuy(asset);
            await bob.Client.Market.Buy(listing);
            Assert.Equal(before - cost.Total, await BalanceOf(bob.Client, bob.Address));
            Assert.Equal(asset, bob.Client.Inventory.Find<T>(asset));
            await Until(() => alice.Client.Inventory.Find(asset) == null);

            for (int left = allowed; left > 0; left--)
            {
                await bob.Client.Transition(refused(asset));
            }

            SageError error = await Fails(SageErrorCode.RuleFailed, bob.Client.Transition(refused(asset)));
            Assert.Equal((102, code, "AlreadyHasOne"), ((int)error.GameCode, error.GameCode.Value, error.GameErrorName));
        });

        private static async Task<(TestPlayer Alice, TestPlayer Bob)> Players(World world, string file, Func<string[], SageEndpoint> at)
        {
            var options = new { metadata = $"../shared/chains/{file}.scale", rules = $"test/support/rules/{file.Split('-')[0]}.ts" };
            SageEndpoint endpoint = at([(await world.Devnet(null, options)).Url]);
            return (await world.Player(endpoint), await world.Player(endpoint, "//Bob"));
        }
#else
        [Fact(Skip = "The real chains' metadata is not in ../shared/chains.")]
        public void RealChainsLayouts() { }
#endif
    }
}

using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Guild;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.SageSuite
{
    public class SeasonTests
    {
        [Fact]
        public void OneSeasonGivesWayToTheNextAndAssetsKeepTheirOwn() => Run(async world =>
        {
            var (_, alice, bob) = await world.GuildHall();
            SageClient client = alice.Client;
            SageOrganizer organizer = client.Organizer;
            AssetId old = await Enlist(alice);
            var seen = new List<(uint, SeasonPhase)>();
            using SageSubscription watch = bob.Client.Seasons.Watch(season => seen.Add((season.Id, season.Phase)));
            await watch.Ready;
            async Task Reach(uint block, uint id, SeasonPhase phase)
            {
                await client.Devnet.AdvanceBlocks((int)(block - (await client.Inventory.Load()).BlockNumber));
                await Until(() => seen[^1] == (id, phase));
            }

            var fees = new SeasonFees { Transition = 1, Transfer = 2, BuyMinimum = 3, BuyPercent = 4, Upgrade = 5, UnlockTrade = 6, UnlockTransfer = 7 };
            var spring = new SeasonUpdate { Name = "0x12", Description = "Frühling 🌱", Fees = fees, Schedule = new SeasonSchedule { EarlyStart = 30, Start = 35, End = 90 } };
            await Refused("BadOrigin", bob.Client.Organizer.UpdateSeason(1, spring));
            await Refused("CannotScheduleSeasonIfPreviousSeasonIsInfinite", organizer.UpdateSeason(1, spring));
            await organizer.UpdateSeason(0, new SeasonUpdate { Schedule = new SeasonSchedule { End = 20 } });
            await organizer.UpdateSeason(1, spring);
            SeasonInfo next = await client.Seasons.Find(1);
            Assert.Equal(("0x12", "Frühling 🌱", SeasonPhase.Upcoming, false), (next.Name, next.Description, next.Phase, next.IsCurrent));
            Assert.Equal(fees.ToValue(), next.Fees.ToValue());
            Assert.Equal([2, 3, 4, 5, 6, 7, 1], (await client.Chain.Storage("@seasons", "Seasons", 1))["fee"].Fields.Select(fee => (int)fee.Value.AsInteger()));
            Assert.Equivalent(spring.Schedule, next.Schedule);
            Assert.Null(await client.Seasons.Find(2));

            await Reach(20, 0, SeasonPhase.Ended);
            await Reach(30, 1, SeasonPhase.Early);
            await Reach(35, 1, SeasonPhase.Active);
            await Enlist(alice);
            Assert.Equal([0u, 1u], client.Inventory.Select(asset => asset.Season.Value));
            Assert.Equal(1, (await client.Estimate(Transitions.Fletch())).SeasonFee);
            Assert.Equal(2_000_000, (await client.Inventory.EstimateTransfer(old, bob.Address)).SeasonFee);
            Assert.Equal((true, false), ((await client.Inventory.Status(0)).CanTrade, (await client.Inventory.Status()).CanTrade));

            await organizer.UpdateSeason(1, new SeasonUpdate { Name = "Spring" });
            await organizer.InterruptSeason();
            await Until(() => seen[^1] == (1u, SeasonPhase.Interrupted));
            await organizer.InterruptSeason();
            Assert.Equal(["Ended  ", "Interrupted Spring Frühling 🌱"], (await client.Seasons.All()).Select(each => $"{each.Phase} {each.Name} {each.Description}"));
        });

        [Fact]
        public void AnEndlessSeasonThatWasInterruptedTakesAnEndSoThatAnotherCanFollow() => Run(async world =>
        {
            var (_, alice, _) = await world.GuildHall();
            SageOrganizer organizer = alice.Client.Organizer;
            var next = new SeasonUpdate { Fees = new SeasonFees(), Schedule = new SeasonSchedule { EarlyStart = 10, Start = 11 } };
            await organizer.InterruptSeason();
            await Refused("CannotScheduleSeasonIfPreviousSeasonIsInfinite", organizer.UpdateSeason(1, next));
            await organizer.UpdateSeason(0, new SeasonUpdate { Schedule = new SeasonSchedule { End = 1 } });
            await organizer.UpdateSeason(1, next);
            await alice.Client.Devnet.AdvanceBlocks(10);
            Assert.Equal([SeasonPhase.Ended, SeasonPhase.Active], (await alice.Client.Seasons.All()).Select(season => season.Phase));
        });

        [Fact]
        public void RefusesAnUpdateThatTheChainWouldIgnore() => Run(async world =>
        {
            var (_, alice, _) = await world.GuildHall();
            SageOrganizer organizer = alice.Client.Organizer;
            await Fails(SageErrorCode.InvalidArgument, organizer.UpdateSeason(0, new SeasonUpdate { Fees = new SeasonFees() }));
            await Fails(SageErrorCode.InvalidArgument, organizer.UpdateSeason(0, new SeasonUpdate { Schedule = new SeasonSchedule { Start = 9 } }));
            await Fails(SageErrorCode.InvalidArgument, organizer.UpdateSeason(4, new SeasonUpdate { Name = "No fees" }));
            await Fails(SageErrorCode.InvalidArgument, organizer.UpdateSeason(0, null));
            Assert.Empty(await alice.Wallet.Prompts());
        });
    }
}

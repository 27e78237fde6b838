using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Guild;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.SageSuite
{
    public class TournamentTests
    {
        private const long Prize = 1_000_000_000_000;

        private static TournamentConfig Config(uint start) => new()
        {
            Start = start,
            ActiveEnd = start + 100,
            ClaimEnd = start + 200,
            InitialReward = Prize,
            FeePercent = 50,
            RewardPercents = [60, 30],
            GoldenDuckPercent = 10,
            MaxPlayers = 2,
            Ranker = Rankers.BySkill,
        };

        [Fact]
        public void APotWithNoInitialRewardIsFoundOnceAFeeHasNamedItsAccount() => Run(async world =>
        {
            var (_, alice, _) = await world.GuildHall();
            TournamentConfig config = Config(5);
            config.InitialReward = null;
            await alice.Client.Organizer.CreateTournament(0, config);
            await alice.Client.Devnet.AdvanceBlocks(5);
            Assert.Equal(0, (await alice.Client.Tournaments.Current()).Pot);
            await Enlist(alice);
            Assert.Equal(5_000_000, (await alice.Client.Tournaments.Current()).Pot);
        });

        [Fact]
        public void RanksPaysAndEnds() => Run(async world =>
        {
            var (_, alice, bob) = await world.GuildHall();
            SageTournaments tournaments = bob.Client.Tournaments;
            TournamentInfo live = null;
            using SageSubscription watch = tournaments.Watch(update => live = update);
            await watch.Ready;
            Assert.Null(live);
            async Task Advance(int blocks, TournamentPhase phase)
            {
                await bob.Client.Devnet.AdvanceBlocks(blocks);
                await Until(() => live?.Phase == phase);
            }

            await alice.Client.Organizer.CreateTournament(0, Config(10));
            await Advance(1, TournamentPhase.Upcoming);
            TournamentConfig expected = Config(10);
            expected.Ranker = SageValue.Variant("BySkill");
            Assert.Equal(expected.ToValue(), live.Config.ToValue());
            await Advance(10, TournamentPhase.Active);
            AssetId duck = await Enlist(bob, 5), second = await Enlist(alice, 20), first = await Enlist(bob, 30);
            await Refused("TournamentNotInClaimPeriod", tournaments.ClaimReward(first));
            const long pot = Prize + (3 * 5_000_000);
            Assert.Equal(pot, (await tournaments.Current()).Pot);

            await Advance(100, TournamentPhase.Claim);
            await bob.Client.Transition(Transitions.Coach(first));
            TournamentInfo standing = await tournaments.Current(0);
            Assert.Equal(
                [(0, first, bob.Address, 30, pot * 60 / 100), (1, second, alice.Address, 20, pot * 30 / 100)],
                standing.Rankings.Select(each => (each.Rank.Value, each.Id, each.Owner, (int)each.Snapshot.As<Archer>().Skill, (long)each.Reward)));
            Assert.Equal((duck, pot / 10), (standing.GoldenDuck.Id, standing.GoldenDuck.Reward));

            BigInteger before = await BalanceOf(bob.Client, bob.Address);
            BigInteger fees = (await tournaments.ClaimReward(first)).Fee + (await tournaments.ClaimGoldenDuck(duck, 0)).Fee;
            Assert.Equal(before - fees + standing.Rankings[0].Reward + standing.GoldenDuck.Reward, await BalanceOf(bob.Client, bob.Address));
            await Until(() => live.GoldenDuck.ClaimedBy == bob.Address);
            Assert.Equal([bob.Address, null], live.Rankings.Select(each => each.ClaimedBy));
            await Refused("TournamentRewardAlreadyClaimed", tournaments.ClaimReward(first));
            await Refused("RankingCandidateNotInWinnerTable", tournaments.ClaimReward(duck));
            await Refused("GoldenDuckCandidateNotWinner", tournaments.ClaimGoldenDuck(first));
            await Refused("AssetNotOwned", tournaments.ClaimReward(second));
            await Refused("CannotRemoveActiveTournament", alice.Client.Organizer.RemoveLatestTournament(0));

            await alice.Client.Organizer.CreateTournament(0, Config(500));
            await Advance(100, TournamentPhase.Upcoming);
            Assert.Equal([(0u, TournamentPhase.Ended, 2), (1u, TournamentPhase.Upcoming, 0)], (await tournaments.All()).Select(each => (each.Id, each.Phase, each.Rankings.Count)));
        });

        [Fact]
        public void OnlyTheOrganizerSchedulesAndRemovesOne() => Run(async world =>
        {
            var (_, alice, bob) = await world.GuildHall();
            SageOrganizer organizer = alice.Client.Organizer;
            TournamentConfig config = Config(50);
            await Refused("BadOrigin", bob.Client.Organizer.CreateTournament(0, config));
            await Refused("InvalidTournamentConfig", organizer.CreateTournament(0, Config(0)));
            await Refused("TournamentNotFound", organizer.RemoveLatestTournament(0));
            await Fails(SageErrorCode.InvalidArgument, organizer.CreateTournament(0, null));
            (config.MaxReward, config.GoldenDuckPercent) = (1000, null);
            await organizer.CreateTournament(0, config);
            TournamentInfo created = await alice.Client.Tournaments.Current();
            Assert.Equal((1000, null), (created.Pot, created.Config.GoldenDuckPercent));
            await organizer.RemoveLatestTournament(0);
            Assert.Empty(await alice.Client.Tournaments.All());
        });
    }
}

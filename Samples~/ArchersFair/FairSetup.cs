using System.Numerics;
using System.Threading.Tasks;
using SageUnity;

namespace Fair
{
    /// <summary>What an organizer does before players come. On a devnet, //Alice is the organizer.</summary>
    internal static class FairSetup
    {
        public const uint Spring = 0;
        public const uint Summer = 1;

        public static BigInteger Tokens(int count) => count * BigInteger.Pow(10, Sage.Chain.Info.TokenDecimals);

        /// <summary>Schedules two seasons and a tournament, and gives the block at which the second season begins.</summary>
        public static async Task<uint> Organize()
        {
            var now = (await Sage.Inventory.Load()).BlockNumber;
            var tournament = new TournamentConfig
            {
                Start = now + 3,
                ActiveEnd = now + 200,
                ClaimEnd = now + 300,
                InitialReward = Tokens(100),
                FeePercent = 50,
                RewardPercents = new byte[] { 50, 30, 20 },
                MaxPlayers = 3,
                Ranker = Rankers.BySkill,
            };
            await Sage.Organizer.CreateTournament(Spring, tournament);

            var end = tournament.ClaimEnd + 1;
            await Sage.Organizer.UpdateSeason(Spring, new SeasonUpdate { Name = "Spring fair", Schedule = new SeasonSchedule { End = end } });
            var fees = (await Sage.Seasons.Current()).Fees;
            fees.Transition = Tokens(2);
            var schedule = new SeasonSchedule { EarlyStart = end + 1, Start = end + 2 };
            await Sage.Organizer.UpdateSeason(Summer, new SeasonUpdate { Name = "Summer fair", Fees = fees, Schedule = schedule });
            return schedule.Start;
        }
    }
}

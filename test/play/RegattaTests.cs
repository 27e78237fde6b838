using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Regatta;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.PlaySuite
{
    /// <summary>Generated hashes, events, config and inputs, against the devnet that runs the same game file.</summary>
    public class RegattaTests
    {
        private const string RegattaGame = "test/support/games/regatta.sage";
        private static readonly byte[] Salt = Enumerable.Range(1, 32).Select(value => (byte)value).ToArray();

        private static async Task<SageClient> Join(World world, TestChain chain, string account = "//Alice") =>
            (await world.Player(chain, account)).Client;

        private static async Task<Race> Open(SageClient client, Wind wind)
        {
            byte[] seal = await Hashes.Seal(300, Salt, wind, client.Wallet.Account.Id, client);
            return (await client.Transition(Transitions.Open(seal, 70))).Minted<Race>();
        }

        [Fact]
        public void RevealsWhatItSealedUnderTheOrganizersConfig() => Run(async world =>
        {
            SageClient alice = await Join(world, await world.Devnet(RegattaGame));
            Assert.Equal(new TransitionConfig(), await alice.Chain.Storage(Game.Config));
            var config = new TransitionConfig { Patience = 7, Wind = new Wind.Calm() };
            await alice.Organizer.SetTransitionConfig(config);
            Assert.Equal(config, await alice.Chain.Storage(Game.Config));

            Race race = await Open(alice, config.Wind);
            SageException refusal = await Assert.ThrowsAsync<SageException>(alice.Transition(Transitions.Reveal(race, 301, Salt)).AsTask);
            Assert.Equal(GameError.WrongSecret, (GameError?)refusal.Error.GameCode);

            TransitionResult result = await alice.Transition(Transitions.Reveal(race, 300, Salt));
            Assert.Equal(new Events.RevealedEvent { By = alice.Wallet.Account.Id, Heading = 300 }, Assert.Single(result.EventsOf(Events.Revealed)));
            Assert.Equal(7u, Assert.Single(result.Receipt.EventsOf(Events.Rigged)).Area);
        });

        [Fact]
        public void WatchesOneKindOfTheGamesEvents() => Run(async world =>
        {
            SageClient alice = await Join(world, await world.Devnet(RegattaGame));
            var headings = new List<ushort>();
            using SageSubscription watch = alice.Chain.WatchEvents(Events.Revealed, (revealed, _) => headings.Add(revealed.Heading));
            await watch.Ready;
            await alice.Transition(Transitions.Reveal(await Open(alice, Constants.Start), 300, Salt));
            await Until(() => headings.Count > 0);
            Assert.Equal([300], headings);
            Assert.Equal(100u, Assert.Single(await alice.Chain.Events(Events.Rigged)).Area);
        });

        [Fact]
        public void PlaysOnAnothersSharedAssetWithAListOfItsOwn() => Run(async world =>
        {
            TestChain chain = await world.Devnet(RegattaGame);
            Race race = await Open(await Join(world, chain), Constants.Start);
            SageClient bob = await Join(world, chain, "//Bob");
            TransitionResult built = await bob.Transition(Transitions.Build());
            Boat boat = built.Minted<Boat>();
            TransitionResult rigged = await bob.Transition(Transitions.Rig(race, boat, built.AllMinted<Sail>(), await Hashes.Rig(boat, bob)));
            Assert.Equal(2 * Constants.Spare.Area, rigged.Mutated<Boat>().Area);
            Assert.Equal(2, rigged.AllConsumed<Sail>().Count);
        });
    }
}

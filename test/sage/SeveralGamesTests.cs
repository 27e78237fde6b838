using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Regatta;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.SageSuite
{
    /// <summary>Code from a game file, on chains with several SAGE pallets. See test/support/twin-games.ts.</summary>
    public class SeveralGamesTests
    {
        private static readonly byte[] Salt = new byte[32];

        [Fact]
        public void FindsItsPalletByTheRulesHashAndTellsItsEventsFromATwins() => Run(async world =>
        {
            TestChain chain = await Twins();
            SageClient client = (await world.Player(Game.At(chain.Url))).Client;
            Assert.Null(client.Problem);
            byte[] seal = await Hashes.Seal(300, Salt, new TransitionConfig().Wind, client.Wallet.Account.Id, client);
            Race race = (await client.Transition(Transitions.Open(seal, 7))).Minted<Race>();
            Assert.Equal("WrongSecret", (await Fails(SageErrorCode.RuleFailed, client.Transition(Transitions.Reveal(race, 1, Salt)))).GameErrorName);
            TransitionResult result = await client.Transition(Transitions.Reveal(race, 300, Salt));
            Assert.Contains(result.Receipt.Events, each => each.Is("Harbour", "TransitionExecuted"));
            Assert.Equal(300, Assert.Single(result.EventsOf(Events.Revealed)).Heading);

            SageClient twin = (await world.Player(Game.At(chain.Url), options: new SageOptions { Pallet = "Sage" })).Client;
            Assert.Empty(twin.Inventory);
            Assert.Equal(SageErrorCode.RuntimeChanged, twin.Problem.Code);
            ChainEvent revealed = (await twin.Chain.Events("HarbourGame", "Game")).Single(each => each.Fields.Name == "Revealed");
            Assert.Null(revealed.As(Events.Revealed));
        });

        [Fact]
        public void AnOptionWinsOverThePalletThatTypedMovesName() => Run(async world =>
        {
            TestChain chain = await Twins("both");
            foreach (SageEndpoint endpoint in new[] { Game.At(chain.Url), chain })
            {
                SageClient client = (await world.Player(endpoint, options: new SageOptions { Pallet = "Harbour" })).Client;
                TransitionResult result = await client.Transition(Transitions.Build());
                Assert.Equal(3, result.MintedAssets.Count);
                Assert.Contains(result.Receipt.Events, each => each.Is("Harbour", "TransitionExecuted"));
            }

            SageClient lost = (await world.Browser()).Tab(new SageOptions { Pallet = "Marina" });
            Assert.Contains("None is \"Marina\"", (await Fails(SageErrorCode.InvalidArgument, lost.Connect(Game.At(chain.Url)))).Message);
        });

        [Fact]
        public void AMoveOfOtherCodeGoesToItsOwnPalletAndItsResultIsReadThere() => Run(async world =>
        {
            TestChain chain = await Twins("both");
            SageTransition own = Transitions.Build();
            async Task<SageOperation<TransitionResult>> BuildTwice(string played, string named)
            {
                SageClient client = (await world.Player(Game.At(chain.Url), options: new SageOptions { Pallet = played })).Client;
                var other = new SageTransition(new SageGame("Twin", named, null, null, null), own.Name, own.Layout, writer => writer.WriteByteArray(own.Id.Bytes, 1));
                return client.Transition(SageTransition.Batch(other, other));
            }

            Assert.Equal(6, (await await BuildTwice(played: "Sage", named: "Harbour")).MintedAssets.Count);
            // The twin called Sage refuses every call.
            Assert.Equal("CallFiltered", (await Fails(SageErrorCode.CallFailed, await BuildTwice(played: "Harbour", named: "Sage"))).ErrorName);
        });

        [Fact]
        public void AnotherGamesCodeIsNotNamed() => Run(async world =>
        {
            TestChain chain = await Twins("both");
            async Task<string> NameOfRefusal(string played)
            {
                SageClient client = (await world.Player(Game.At(chain.Url), options: new SageOptions { Pallet = played })).Client;
                SageCall Call(string name, params SageValue[] values) =>
                    SageCall.Named("Harbour", "state_transition", SageValue.Variant(name, SageValue.List(values)), SageValue.List(), SageValue.None, SageValue.None);
                await client.Chain.Submit(Call("Open", Salt, 7));
                return (await Fails(SageErrorCode.RuleFailed, client.Chain.Submit(Call("Reveal", 1, 1, Salt)))).GameErrorName;
            }

            Assert.Equal(("WrongSecret", null), (await NameOfRefusal("Harbour"), await NameOfRefusal("Sage")));
        });

        [Fact]
        public void AnEventWithAnotherLayoutIsAChangedRuntimeOnlyWhereNoOtherGameExplainsIt()
        {
            ChainEvent Revealed(bool isOfPlayedGame, params ulong[] otherGamesKinds) => new ChainEvent
            {
                Pallet = "HarbourGame",
                Name = "Game",
                Fields = SageValue.Variant("Revealed"),
                Fingerprint = Events.Revealed.Fingerprint + 1,
                IsOfPlayedGame = isOfPlayedGame,
                OtherGamesKinds = otherGamesKinds,
            };

            Assert.Null(Revealed(false).As(Events.Revealed));
            Assert.Null(Revealed(true, Events.Revealed.Fingerprint).As(Events.Revealed));
            Assert.Equal(SageErrorCode.RuntimeChanged, Assert.Throws<SageException>(() => Revealed(true).As(Events.Revealed)).Error.Code);
        }

#if REAL_CHAINS
        [Fact]
        public void PenguinFindsItsPalletAmongSixByItsLayouts() => Run(async world =>
        {
            TestChain chain = await world.Devnet(null, new { metadata = "../shared/chains/six-games.scale", rules = "test/support/rules/penguin.ts" });
            SageClient client = (await world.Player(Penguin.Game.At(chain.Url))).Client;
            Assert.Contains("other rules", client.Problem.Message);

            Penguin.Player penguin = (await client.Transition(Penguin.Transitions.Spawn())).Minted<Penguin.Player>();
            var stages = new List<SageStage>();
            Penguin.Fish fish = (await client.Transition(Penguin.Transitions.Catch(penguin)).OnStage(stages.Add)).Minted<Penguin.Fish>();
            Assert.Equal(SageStage.WaitingForSignature, stages[0]);
            Assert.DoesNotContain(SageStage.Predicted, stages);
            TransitionResult eaten = await client.Transition(Penguin.Transitions.Eat(penguin, fish));
            Assert.Contains(eaten.Receipt.Events, each => each.Is("SagePenguin", "TransitionExecuted"));
            Assert.Equal((100, fish.Id, true), (eaten.Mutated<Penguin.Player>().Health, eaten.Consumed<Penguin.Fish>().Id, eaten.IsExact));
            Assert.Equal(1u, client.Inventory.First<Penguin.Player>().Meals);

            SageClient stranger = (await world.Browser()).Tab();
            Assert.Contains("fits none", (await Fails(SageErrorCode.RuntimeChanged, stranger.Connect(Game.At(chain.Url)))).Message);
        });
#else
        [Fact(Skip = "The real chains' metadata is not in ../shared/chains.")]
        public void PenguinFindsItsPalletAmongSixByItsLayouts() { }
#endif

        private static async Task<TestChain> Twins(string hashes = "Harbour") =>
            new TestChain((string)await NodeHost.Call("startTwinGames", "test/support/games/regatta.sage", hashes));
    }
}

using System.Linq;
using System.Threading.Tasks;
using Penguin;
using Xunit;
using static Penguin.Transitions;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Play
{
    public class SharedBlockTests
    {
        [Theory]
        [InlineData(Page.Same, false, true)]
        [InlineData(Page.Same, true, true)]
        [InlineData(Page.SecondTab, false, true)]
        [InlineData(Page.Reloaded, false, true)]
        [InlineData(Page.Same, true, false)]
        [InlineData(Page.Reloaded, false, false)]
        public void EatAndCatchEachListOnlyTheirOwnAssets(Page page, bool inSession, bool hasCompanion) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At, hasCompanion: hasCompanion);
            Player penguin = (await node.Finish(node.Client.Transition(Spawn()))).Minted<Player>();
            Fish dinner = (await node.Finish(node.Client.Transition(Catch(penguin)))).Minted<Fish>();
            if (inSession)
            {
                await node.Finish(node.Client.Session.Start(Pond.Allowance));
            }

            SageOperation<TransitionResult> eating = await node.Pooled(node.Client.Transition(Eat(penguin, dinner)));
            SageClient client = await node.Open(page);
            eating = page == Page.Reloaded ? Assert.Single(await client.Chain.Recover()).Outcome : eating;
            SageOperation<TransitionResult> catching = await node.Pooled(client.Transition(Catch(penguin)));
            await node.Seal();

            TransitionResult eaten = await eating, caught = await catching;
            Assert.Equal(eaten.Receipt.BlockHash, caught.Receipt.BlockHash);
            Assert.Empty(eaten.MintedAssets);
            Assert.Equal(dinner.Id, Assert.Single(eaten.ConsumedAssets).Id);
            Assert.Equal(client.Inventory.First<Fish>().Id, Assert.Single(caught.MintedAssets).Id);
            Assert.Empty(caught.ConsumedAssets);
            Assert.All([eaten, caught], result => Assert.Equal((90, 1u), (result.Mutated<Player>().Health, result.Mutated<Player>().Meals)));
        });

        [Fact]
        public void ANumberThatEqualsAnothersInputTakesNothingFromThatResult() => Run(async world =>
        {
            ManualChain node = await Archers(world);
            AssetId archer = (await node.Finish(node.Client.Transition(SageTransition.Named("enlist")))).MintedAssets[0].Id;
            SageOperation<TransitionResult> retire = await node.Pooled(node.Client.Transition(SageTransition.Named("retire", archer)));
            SageOperation<TransitionResult> bet = await node.Pooled(node.Client.Transition(SageTransition.Named("bet").WithArguments(archer.Value)));
            await node.SealUntilDone(retire, bet);

            Assert.Equal(archer, Assert.Single((await retire).ConsumedAssets).Id);
            Assert.Empty((await bet).ConsumedAssets);
        });

        [Fact]
        public void ANumberThatIsNoAssetDoesNotExplainAMutation() => Run(async world =>
        {
            ManualChain node = await Archers(world);
            await node.Finish(node.Client.Transition(SageTransition.Named("enlist")));
            SageOperation<TransitionResult> Fletch() => node.Client.Transition(SageTransition.Named("fletch").WithArguments(900));
            SageOperation<TransitionResult> first = await node.Pooled(Fletch()), second = await node.Pooled(Fletch());
            await node.SealUntilDone(first, second);

            Assert.Equal((false, false), ((await first).IsExact, (await second).IsExact));
        });

        [Theory]
        [InlineData(false, true)]
        [InlineData(false, false)]
        [InlineData(true, true)]
        public void MovesWithAssetsInTheirArgumentsAreExactInOneBlockOnlyWithACompanion(bool hasCompanion, bool hasRules) => Run(async world =>
        {
            ManualChain node = await world.ManualChain("test/support/games/regatta.sage", urls => hasRules ? Regatta.Game.At(urls) : urls[0], hasCompanion: hasCompanion);
            async Task<AssetId> Mint(SageTransition move) => (await node.Finish(node.Client.Transition(move))).MintedAssets[0].Id;
            AssetId[] boats = [await Mint(Regatta.Transitions.Build()), await Mint(Regatta.Transitions.Build())];
            SageTransition open = Regatta.Transitions.Open(new byte[32], 900);
            AssetId[] races = [await Mint(open), await Mint(open), await Mint(open)];
            SageOperation<TransitionResult> Close(int race) => node.Client.Transition(Regatta.Transitions.Close(boats[race % 2], [races[race]]));

            SageOperation<TransitionResult> first = await node.Pooled(Close(0)), second = await node.Pooled(Close(1));
            await node.SealUntilDone(first, second);
            TransitionResult[] results = [await first, await second, await node.Finish(Close(2))];

            Assert.Equal(results[0].Receipt.BlockHash, results[1].Receipt.BlockHash);
            Assert.Equal([hasCompanion, hasCompanion, true], results.Select(result => result.IsExact));
            Assert.Equal(races, results.Select(result => Assert.Single(result.MutatedAssets).Id));
        });

        [Theory]
        [InlineData(true)]
        [InlineData(false)]
        public void TwoTabsThatMintInOneBlockEachGetTheirOwnAssetAndCanPlayOnIt(bool hasCompanion) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At, hasCompanion: hasCompanion);
            Player penguin = (await node.Finish(node.Client.Transition(Spawn()))).Minted<Player>();
            SageClient second = await node.Open(Page.SecondTab);
            SageOperation<TransitionResult> theirs = await node.Pooled(second.Transition(Catch(penguin)));
            SageOperation<TransitionResult> ours = await node.Pooled(node.Client.Transition(Catch(penguin)));
            SageOperation<TransitionResult> eating = node.Client.Transition(Eat(penguin, (await ours.Predicted()).Minted<Fish>()));
            await node.SealUntilDone(theirs, ours, eating);

            Assert.Equal([2], (await theirs).MintedAssets.Select(asset => (int)asset.Id.Value));
            Assert.Equal([3], (await ours).MintedAssets.Select(asset => (int)asset.Id.Value));
            Assert.Equal([3], (await eating).ConsumedAssets.Select(asset => (int)asset.Id.Value));
        });

        /// <summary>The client has neither the rules nor a companion pallet to go by.</summary>
        private static async Task<ManualChain> Archers(World world)
        {
            var chain = new TestChain((string)await NodeHost.Call("startGuildWithSideEffect", "test/support/games/archery.sage", new { blockTime = (int?)null }));
            return await world.ManualChain(chain, urls => urls[0], hasCompanion: false);
        }
    }
}

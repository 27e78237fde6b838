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
    }
}

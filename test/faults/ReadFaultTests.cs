using System.Threading.Tasks;
using Penguin;
using Xunit;
using static Penguin.Transitions;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    public class ReadFaultTests
    {
        [Theory]
        [InlineData(TestProxy.StateReads, -32603, "Internal error")]
        [InlineData(TestProxy.StateReads, 4003, "Client error: Backend error: the database is busy")]
        [InlineData(TestProxy.AllReads, -32999, "RPC rate limit exceeded")]
        public void AMoveOnAMintSurvivesReadsThatAreRefusedAsTheMintLands(string methods, int code, string message) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            Player penguin = (await node.Finish(node.Client.Transition(Spawn()))).Minted<Player>();
            SageOperation<TransitionResult> catching = await node.Pooled(node.Client.Transition(Catch(penguin)));
            SageOperation<TransitionResult> eating = node.Client.Transition(Eat(penguin, (await catching.Predicted()).Minted<Fish>()));
            await eating.Predicted();

            await node.Proxy.Refuse(methods, code, message);
            await node.Seal();
            await Until(async () => await node.Proxy.Stat("refused") > 0);
            await Task.Delay(500);
            await node.Proxy.Restore();
            await node.SealUntilDone(catching, eating);
            Assert.Equal((await catching).Minted<Fish>().Id, (await eating).Consumed<Fish>().Id);
        });

        [Fact]
        public void ABodyThatComesLateLeavesNoPredictionBehind() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            await node.Chain.Rpc("dev_setFinalityLag", 2);
            SageOperation<TransitionResult> spawn = await node.Pooled(node.Client.Transition(Spawn()));
            await node.Proxy.Rules(new { method = "chain_getBlock", times = 1000, result = (object)null });
            await node.Seal();

            // Longer than a final block must be missing to count as pruned.
            await Task.Delay(3200);
            await node.Proxy.Rules();
            await node.Finish(spawn);
            await node.CaughtUp(node.Client);
            Assert.False(Assert.Single(node.Client.Inventory.Predicted).IsPredicted);
        });

        [Theory]
        [InlineData(false)]
        [InlineData(true)]
        public void AReadThatWaitsOutAnOutageAnswersFromABlockAfterIt(bool isAskedAsTheSocketReturns) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            SageClient client = node.Client;
            await node.Proxy.Outage();
            await Until(() => client.Status == ConnectionStatus.Reconnecting);
            await node.Chain.Rpc("dev_mint", new { owner = node.Address, price = 70 });
            if (isAskedAsTheSocketReturns)
            {
                await node.Proxy.Rules(new { method = "chain_subscribeNewHeads", hold = true }, new { method = "chain_subscribeFinalizedHeads", hold = true });
                await node.Proxy.Restore();
                await Until(async () => (await node.Proxy.Requests("chain_subscribeNewHeads")).Count == 2);
            }

            SageOperation<SageValue> number = client.Chain.Storage("System", "Number");
            SageOperation<MarketListing> listing = client.Market.Find(1);
            SageOperation<SageInventory> inventory = client.Inventory.Load();
            await node.Proxy.Quiet();
            await node.Proxy.Rules();
            await node.Proxy.Restore();
            Assert.Equal(2, (await number).AsInteger());
            Assert.Equal(70, (await listing)?.Price);
            Assert.Single(await inventory);
        });
    }
}

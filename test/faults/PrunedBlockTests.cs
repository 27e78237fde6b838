using System.Threading.Tasks;
using Penguin;
using Xunit;
using static Penguin.Transitions;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    public class PrunedBlockTests
    {
        [Theory]
        [InlineData(true)]
        [InlineData(false)]
        public void AStartWhoseBlockWasPrunedHoldsNothingUp(bool recovers) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            await node.Pooled(node.Client.Session.Start(Pond.Allowance));
            node.Client.Dispose();
            await PassAndPrune(node);
            SageClient client = await node.Open(Page.Reloaded);
            if (recovers)
            {
                SageOperation<TransitionResult> outcome = Assert.Single(await client.Chain.Recover()).Outcome;
                await node.SealUntilDone(outcome);
                await Fails(SageErrorCode.OutcomeUnknown, outcome);
                await node.Proxy.Quiet();
                Assert.Empty(await client.Chain.Recover());
            }

            Assert.True((await client.Session.Load()).IsActive);
            await node.Finish(client.Session.End());
            Assert.Equal(0, (await node.Account(client.Wallet.Account.Address)).Reserved);

            SageOperation<TransitionResult> doomed = client.Transition(Catch(99));
            await node.SealUntilDone(doomed);
            Assert.Null((await Fails(SageErrorCode.RuleFailed, doomed)).Receipt);
        });

        [Fact]
        public void AMoveWhoseBlockWasPrunedDuringAnOutageIsUnknownAndLosesItsPrediction() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            SageOperation<TransitionResult> move = await node.Pooled(node.Client.Transition(Spawn()));
            await node.Proxy.Outage();
            await PassAndPrune(node);
            await node.Proxy.Restore();
            await node.SealUntilDone(move);
            await Fails(SageErrorCode.OutcomeUnknown, move);

            await node.CaughtUp(node.Client);
            Assert.False(Assert.Single(node.Client.Inventory.Predicted).IsPredicted);
            await node.Finish(node.Client.Transition(Catch(node.Client.Inventory.First<Player>())));
            await node.Proxy.Quiet();
            Assert.Empty(await node.Client.Chain.Recover());
        });

        [Fact]
        public void AMoveWhoseLifetimeWasPrunedHasExpiredIfItsNonceIsUnused() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            SageOperation<TransitionResult> move = await node.Pooled(node.Client.Transition(Spawn(), new TransactionOptions { Lifetime = 4 }));
            node.Client.Dispose();
            await node.Chain.Rpc("dev_dropTransaction", move.TransactionHash, true);
            await PassAndPrune(node);
            SageOperation<TransitionResult> outcome = Assert.Single(await (await node.Open(Page.Reloaded)).Chain.Recover()).Outcome;
            await node.SealUntilDone(outcome);
            await Fails(SageErrorCode.TransactionExpired, outcome);
        });

        [Fact]
        public void AMoveThatNoPrunedBlockTookIsSentAgainAheadOfTheNext() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            SageOperation<TransitionResult> move = await node.Pooled(node.Client.Transition(Spawn()));
            await node.Proxy.Outage();
            await node.Chain.Rpc("dev_dropTransaction", move.TransactionHash);
            await PassAndPrune(node);
            await node.Proxy.Restore();
            SageOperation<TransitionResult> next = node.Client.Transition(Spawn());
            await Until(() => next.TransactionHash != null || next.IsDone);
            await node.SealUntilDone(move, next);
            Assert.Equal((1, 2), ((int)(await move).Minted<Player>().Id.Value, (int)(await next).Minted<Player>().Id.Value));
        });

        [Fact]
        public void ASessionMoveInAPrunedBlockIsUnknownThoughTheKeysNonceHasStartedAgain() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            string key = (await node.Finish(node.Client.Session.Start(Pond.Allowance))).Address;
            SageClient second = await node.Open(Page.SecondTab);
            await node.Pooled(node.Client.Transition(Spawn(), new TransactionOptions { Lifetime = 4 }));
            node.Client.Dispose();

            // The end empties the key's account, and the start funds it again.
            await node.SealUntilDone(second.Session.End(), second.Session.Start(Pond.Allowance));
            Assert.Equal((key, 0, 1), (second.Session.Info.Address, (await node.Account(key)).Nonce, second.Inventory.Count));
            await node.Proxy.Quiet();
            second.Dispose();
            await PassAndPrune(node);

            SageOperation<TransitionResult> outcome = Assert.Single(await (await node.Open(Page.Reloaded)).Chain.Recover()).Outcome;
            await Fails(SageErrorCode.OutcomeUnknown, outcome);
        });

        /// <summary>Makes 20 blocks, and prunes all but the last 8.</summary>
        private static async Task PassAndPrune(ManualChain node)
        {
            await node.Proxy.Quiet();
            await node.Chain.Rpc("dev_newBlock", 20);
            await node.Chain.Rpc("dev_setPruning", 8);
        }
    }
}

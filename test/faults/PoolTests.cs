using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Guild;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    /// <summary>A pool that is full, evicts or bans. Each move enlists an archer whose skill tells which move it was.</summary>
    public class PoolTests
    {
        [Theory]
        [InlineData(false)]
        [InlineData(true)]
        public void AMoveMadeAgainAfterAnEvictionFromAFullPoolIsItsOwnTransaction(bool inSession) => Run(async world =>
        {
            ManualChain node = await WithRepeatableSignatures(world, inSession);
            SageOperation<TransitionResult> first = await node.Pooled(node.Client.Transition(Transitions.Enlist(7)));
            await node.Chain.Rpc("dev_setPoolLimit", 0);
            await node.Chain.Rpc("dev_dropTransaction", first.TransactionHash);
            SageOperation<TransitionResult> again = node.Client.Transition(Transitions.Enlist(7));
            await Until(async () => again.IsDone || await node.Proxy.Submissions() > (inSession ? 2 : 1));
            await node.Proxy.Quiet();
            await node.Chain.Rpc("dev_setPoolLimit", [null]);
            await node.SealUntilDone(first, again);

            await AssertTruthful(node, [first, again]);
            Assert.NotEmpty(node.Client.Inventory);
        });

        [Theory]
        [InlineData(false, Page.Same)]
        [InlineData(true, Page.Same)]
        [InlineData(true, Page.SecondTab)]
        public void AMoveMadeAgainAfterABanReplacesTheFirst(bool inSession, Page page) => Run(async world =>
        {
            ManualChain node = await WithRepeatableSignatures(world, inSession);
            SageOperation<TransitionResult> first = await node.Pooled(node.Client.Transition(Transitions.Enlist(7)));
            await node.Chain.Rpc("dev_dropTransaction", first.TransactionHash, true);
            SageOperation<TransitionResult> again = (await node.Open(page)).Transition(Transitions.Enlist(7));
            await Until(() => again.TransactionHash != null || again.IsDone);
            Assert.NotEqual(first.TransactionHash, again.TransactionHash);

            await node.SealUntilDone(first, again);
            await again;
            await Fails(SageErrorCode.TransactionReplaced, first);
            await AssertTruthful(node, [first, again]);
        });

        [Fact]
        public void ABannedMoveLosesItsPredictionBeforeItExpires() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(GuildGame, Game.At);
            SageOperation<TransitionResult> move = await node.Pooled(node.Client.Transition(Transitions.Enlist(7), new TransactionOptions { Lifetime = 16 }));
            Assert.Single(node.Client.Inventory.Predicted);
            await node.Chain.Rpc("dev_dropTransaction", move.TransactionHash, true);
            for (int blocks = 0; blocks < 8 && node.Client.Inventory.Predicted.Count > 0; blocks++)
            {
                await node.Seal();
            }

            Assert.Empty(node.Client.Inventory.Predicted);
            Assert.False(move.IsDone);
            await node.Chain.Rpc("dev_newBlock", 16);
            await Fails(SageErrorCode.TransactionExpired, move);
        });

        [Theory]
        [InlineData(Page.Same)]
        [InlineData(Page.SecondTab)]
        public void ANewMoveDoesNotOvertakeOneThatWaitsBehindABannedOne(Page page) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(GuildGame, Game.At);
            var shortLived = new TransactionOptions { Lifetime = 8 };
            SageOperation<TransitionResult> banned = await node.Pooled(node.Client.Transition(Transitions.Enlist(0), shortLived));
            SageOperation<TransitionResult> behind = await node.Pooled(node.Client.Transition(Transitions.Enlist(1), shortLived));
            await node.Chain.Rpc("dev_dropTransaction", banned.TransactionHash, true);
            SageOperation<TransitionResult> later = (await node.Open(page)).Transition(Transitions.Enlist(2));
            await node.SealUntilDone(banned, behind, later);
            await later;
            await AssertTruthful(node, [banned, behind, later]);
        });

        [Theory]
        [InlineData(false)]
        [InlineData(true)]
        public void TwentyFourMovesAllLandInOrderThroughAPoolOfFour(bool inSession) => Run(async world =>
        {
            ManualChain node = await WithRepeatableSignatures(world, inSession);
            SageOperation<TransitionResult>[] moves = await Flood(node, 24, evicts: false);
            Assert.Equal(24, moves.Count(move => move.Succeeded));
            await AssertTruthful(node, moves);
            Assert.Equal(inSession ? 1 : 24, (await node.Player.Wallet.Prompts()).Length);
        });

        [Theory]
        [InlineData(24, false)]
        [InlineData(24, true)]
        [InlineData(10, false)]
        public void MovesAllEndTruthfullyWhereAPoolOfFourEvicts(int count, bool inSession) => Run(async world =>
        {
            ManualChain node = await WithRepeatableSignatures(world, inSession);
            SageOperation<TransitionResult>[] moves = await Flood(node, count, evicts: true);
            await AssertTruthful(node, moves);
            Assert.NotEmpty(node.Client.Inventory);
        });

        [Theory]
        [InlineData(false)]
        [InlineData(true)]
        public void OfTwoBrowsersThatSendTheSameBytesOnlyOneSucceeds(bool isFirstInABlock) => Run(async world =>
        {
            ManualChain node = await WithRepeatableSignatures(world, false);
            TestPlayer other = await world.Player(node.Endpoint, Ed25519Account);
            await other.Wallet.React("hold");
            SageOperation<TransitionResult> second = other.Client.Transition(Transitions.Enlist(7));
            await Until(async () => (await other.Wallet.Prompts()).Length == 1);
            SageOperation<TransitionResult> first = await node.Pooled(node.Client.Transition(Transitions.Enlist(7)));
            if (isFirstInABlock)
            {
                await node.Finish(first);
            }

            await other.Wallet.Release();
            await Until(() => second.TransactionHash != null || second.IsDone);
            await node.SealUntilDone(first, second);
            await AssertTruthful(node, [first, second]);
            Assert.True(second.Error?.Code is SageErrorCode.TransactionRejected or SageErrorCode.TransactionReplaced, second.Error?.ToString());
            await node.CaughtUp(other.Client);
            Assert.Single(other.Client.Inventory.Predicted);
        });

        private static async Task<ManualChain> WithRepeatableSignatures(World world, bool inSession)
        {
            ManualChain node = await world.ManualChain(GuildGame, Game.At, Ed25519Account);
            if (inSession)
            {
                await node.Finish(node.Client.Session.Start(Pond.Allowance));
            }

            return node;
        }

        private static async Task<SageOperation<TransitionResult>[]> Flood(ManualChain node, int count, bool evicts)
        {
            await node.Chain.Rpc("dev_setPoolLimit", 4, evicts);
            int before = await node.Proxy.Submissions();
            SageOperation<TransitionResult>[] moves = [.. Enumerable.Range(0, count).Select(skill => node.Client.Transition(Transitions.Enlist((byte)skill)))];
            await Until(async () => await node.Proxy.Submissions() > before + 4);
            await node.SealUntilDone(moves);
            return moves;
        }

        /// <summary>The player holds one archer for each success, minted in the order of the moves, and no other, real or predicted.</summary>
        private static async Task AssertTruthful(ManualChain node, IReadOnlyList<SageOperation<TransitionResult>> moves)
        {
            await node.Seal();
            await node.CaughtUp(node.Client);
            Assert.DoesNotContain(moves, move => move.Error?.Code == SageErrorCode.OutcomeUnknown);
            AssetId[] reported = [.. moves.Where(move => move.Succeeded).Select(move => Assert.Single(move.Result.MintedAssets).Id)];
            Assert.Equal(node.Client.Inventory.Select(asset => asset.Id), reported);
            Assert.Equal(reported, node.Client.Inventory.Predicted.Select(asset => asset.Id));
        }
    }
}

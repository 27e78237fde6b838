using System.Numerics;
using System.Threading.Tasks;
using Penguin;
using Xunit;
using static Penguin.Transitions;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Play
{
    /// <summary>Starts, ends and moves that meet an earlier one in the pool.</summary>
    public class SessionOrderTests
    {
        /// <summary>Enough to keep the key's account alive, and too little for a move.</summary>
        private const int Spent = 200_000;

        [Theory]
        [InlineData(Page.Reloaded, false)]
        [InlineData(Page.Reloaded, true)]
        [InlineData(Page.SecondTab, false)]
        [InlineData(Page.SecondTab, true)]
        [InlineData(Page.Same, false)]
        public void AStartBehindOneInThePoolPaysNothingMore(Page page, bool isRenewal) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            if (isRenewal)
            {
                await node.Finish(node.Client.Session.Start(Spent));
            }

            await node.Pooled(node.Client.Session.Start(Pond.Allowance));
            int prompts = (await node.Player.Wallet.Prompts()).Length;
            SageClient client = await node.Open(page);
            await client.Session.Load();
            SageOperation<SessionInfo> again = client.Session.Start(Pond.Allowance);
            await LetItGoAsFarAsItCan(node, client);
            SessionInfo info = await node.Finish(again);

            Assert.True(info.IsActive);
            Assert.Equal(Pond.Allowance, await node.Balance(info.Address));
            Assert.Equal(prompts, (await node.Player.Wallet.Prompts()).Length);
            Assert.Equal(prompts, (await node.Account(node.Address)).Nonce);
        });

        [Theory]
        [InlineData(Page.Same)]
        [InlineData(Page.Reloaded)]
        [InlineData(Page.SecondTab)]
        public void AMoveWaitsForTheRenewalOfASpentAllowance(Page page) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            SessionInfo info = await node.Finish(node.Client.Session.Start(Spent));
            await node.Pooled(node.Client.Session.Start(Pond.Allowance));
            SageClient client = await node.Open(page);
            SageOperation<TransitionResult> move = client.Transition(Spawn());
            await LetItGoAsFarAsItCan(node, client);

            TransitionResult result = await node.Finish(move);
            Assert.Equal(Pond.Allowance - result.Receipt.Fee, await node.Balance(info.Address));
            Assert.Equal(2, (await node.Player.Wallet.Prompts()).Length);
        });

        [Theory]
        [InlineData(Page.SecondTab)]
        [InlineData(Page.Reloaded)]
        [InlineData(Page.Same)]
        public void AStartBehindAnEndInThePoolLeavesAnActiveSession(Page page) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            await node.Finish(node.Client.Session.Start(Pond.Allowance));
            SageClient open = page == Page.Reloaded ? node.Client : await node.Open(page);
            await open.Session.Load();
            SageOperation<SageVoid> end = await node.Pooled(node.Client.Session.End());
            SageClient client = page == Page.Reloaded ? await node.Open(page) : open;
            SageOperation<SessionInfo> start = client.Session.Start(Pond.Allowance);
            await LetItGoAsFarAsItCan(node, client);
            await node.SealUntilDone(end, start);

            Assert.True((await start)?.IsActive, "The start ended with no active session.");
            Assert.True(page == Page.Reloaded || end.Succeeded, end.Error?.ToString());
            TransitionResult result = await node.Finish(client.Transition(Spawn()));
            Assert.Equal(Pond.Allowance - result.Receipt.Fee, await node.Balance(start.Result.Address));
            Assert.Equal(2, (await node.Player.Wallet.Prompts()).Length);
        });

        [Theory]
        [InlineData(Page.SecondTab)]
        [InlineData(Page.Reloaded)]
        public void AnEndBehindAStartInThePoolLeavesNothingHeld(Page page) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            BigInteger before = await node.Balance(node.Address);
            await node.Pooled(node.Client.Session.Start(Pond.Allowance));
            SageClient client = await node.Open(page);
            SageOperation<SageVoid> end = client.Session.End();
            await LetItGoAsFarAsItCan(node, client);
            await node.Finish(end);

            var account = await node.Account(node.Address);
            Assert.Equal(0, account.Reserved);
            Assert.InRange(before - account.Free, 1, Pond.Allowance / 100);
            Assert.Null(client.Session.Info);
        });

        [Fact]
        public void AMoveInAnotherTabBehindAnEndInThePoolGoesToTheWallet() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            await node.Finish(node.Client.Session.Start(Pond.Allowance));
            SageClient second = await node.Open(Page.SecondTab);
            await second.Session.Load();
            await node.Pooled(node.Client.Session.End());
            SageOperation<TransitionResult> move = second.Transition(Spawn());
            await LetItGoAsFarAsItCan(node, second);
            Assert.Single((await node.Finish(move)).MintedAssets);
            Assert.Equal(2, (await node.Player.Wallet.Prompts()).Length);
        });

        [Fact]
        public void AnIdleTabFindsTheKeyOfASessionThatWasStartedAgainOnTheSameTerms() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            await node.Finish(node.Client.Session.Start(Pond.Allowance));
            SageClient idle = await node.Open(Page.SecondTab);
            await node.Finish(idle.Transition(Spawn()));
            await node.Finish(node.Client.Session.End());
            SessionInfo renewed = await node.Finish(node.Client.Session.Start(Pond.Allowance));

            await node.Finish(idle.Transition(Spawn()));
            Assert.Equal(renewed.Address, idle.Session.Info?.Address);
            Assert.Equal(2, (await node.Player.Wallet.Prompts()).Length);
        });

        [Fact]
        public void ACallOfTheWalletsDoesNotOvertakeAMoveOfTheSessionKeys() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            Player penguin = (await node.Finish(node.Client.Transition(Spawn()))).Minted<Player>();
            await node.Finish(node.Client.Session.Start(Pond.Allowance));
            SageOperation<TransitionResult> move = await node.Pooled(node.Client.Transition(Catch(penguin)));

            // In one pool the tip would put the lock first, and the move would fail.
            SageOperation<TransactionReceipt> locking = node.Client.Inventory.Lock(penguin, new TransactionOptions { Tip = 1000 });
            await LetItGoAsFarAsItCan(node, node.Client);
            await node.SealUntilDone(move, locking);
            Assert.True((await move).Receipt.BlockNumber < (await locking).BlockNumber);
        });

        [Theory]
        [InlineData(false)]
        [InlineData(true)]
        public void AStartWithNothingToSendSharesTheFateOfTheStartBeforeIt(bool isLost) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            await node.Chain.Rpc("dev_setFinalityLag", 2);
            SageOperation<SessionInfo> first = await node.Pooled(node.Client.Session.Start(Pond.Allowance));
            await node.Seal();
            SageOperation<SessionInfo> second = node.Client.Session.Start(Pond.Allowance);
            await node.Pooled(node.Client.Transition(Spawn()));
            await node.Chain.Rpc("dev_reorg", 1);
            await Until(() => first.Stage == SageStage.Submitted && node.Client.Session.Info == null);
            await LetItGoAsFarAsItCan(node, node.Client);
            Assert.False(second.IsDone, "The start ended while the chain had no session.");
            if (isLost)
            {
                await node.Chain.Rpc("dev_dropTransaction", first.TransactionHash, true);
                await node.Chain.Rpc("dev_newBlock", 2 * ManualChain.FewBlocks);
            }

            await node.SealUntilDone(first, second);
            Assert.Equal((!isLost, !isLost, !isLost), (first.Succeeded, second.Succeeded, node.Client.Session.IsActive));
        });

        [Fact]
        public void AMoveIsNotCalledUnpayableWhileTheStartThatFundsItIsPendingAgain() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            await node.Chain.Rpc("dev_setFinalityLag", 1);
            SageOperation<SessionInfo> start = await node.Pooled(node.Client.Session.Start(Pond.Allowance));
            await node.Seal();
            SageOperation<TransitionResult> move = await node.Pooled(node.Client.Transition(Spawn(), new TransactionOptions { Lifetime = 8 }));

            // This node forgets the move. Had it stayed in the pool, it would have turned invalid and been banned.
            await node.Chain.Rpc("dev_dropTransaction", move.TransactionHash);
            await node.Chain.Rpc("dev_reorg", 1);
            await node.CaughtUp(node.Client);
            await node.SealUntilDone(start, move);
            Assert.Single((await move).MintedAssets);
        });

        /// <summary>Opening the stored key takes a thread, which the proxy's count of idle turns does not see.</summary>
        private static async Task LetItGoAsFarAsItCan(ManualChain node, SageClient client)
        {
            await client.Session.Load();
            for (int round = 0; round < 5; round++)
            {
                await node.Proxy.Quiet();
            }
        }
    }
}

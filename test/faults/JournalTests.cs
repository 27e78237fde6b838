using System;
using System.IO;
using System.Text.Json.Nodes;
using System.Threading.Tasks;
using Guild;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    /// <summary>What a page finds of the transactions of an earlier one.</summary>
    public class JournalTests
    {
        [Theory]
        [InlineData(Page.Reloaded)]
        [InlineData(Page.SecondTab)]
        public void AResultHeardBeforeFinalityIsNotRecoveredAgain(Page page) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(GuildGame, Game.At);
            await node.Chain.Rpc("dev_setFinalityLag", 40);
            node.Client.Options.WaitForFinality = false;
            await node.Finish(node.Client.Transition(Transitions.Fletch()));
            await node.Chain.Rpc("dev_newBlock", 3);
            await node.CaughtUp(node.Client);
            Assert.Empty(await (await node.Open(page)).Chain.Recover());
        });

        [Fact]
        public void AResultThatAReorganisationReversedIsRecoveredOnTheNextVisit() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(GuildGame, Game.At);
            await node.Chain.Rpc("dev_setFinalityLag", 3);
            var briefly = new TransactionOptions { WaitForFinality = false, Lifetime = 8 };
            SageOperation<TransitionResult> move = await node.Pooled(node.Client.Transition(Transitions.Fletch(), briefly));
            await node.Seal();
            string hash = (await move).Receipt.Hash;
            await Until(async () => (await node.Client.Start(Protocol.Methods.ChainPending())).Count == 0);
            node.Client.Dispose();
            await node.Chain.Rpc("dev_reorg", 1, true);
            await node.Chain.Rpc("dev_newBlock", 20);

            PendingTransaction undone = Assert.Single(await (await node.Open(Page.Reloaded)).Chain.Recover());
            Assert.Equal(hash, (await Fails(SageErrorCode.TransactionExpired, undone.Outcome)).TransactionHash);
        });

        [Fact]
        public void AMoveOfFormatOneIsSentAgainAndReported() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(GuildGame, Game.At);
            string hash = await LeaveInFormatOne(node, "move", node.Client.Transition(Transitions.Enlist(7)));
            await node.Chain.Rpc("dev_dropTransaction", hash);
            PendingTransaction pending = Assert.Single(await (await node.Open(Page.Reloaded)).Chain.Recover());
            Assert.Equal((hash, "enlist"), (pending.Hash, pending.Name));
            Assert.Equal(7, (await node.Finish(pending.Outcome)).Minted<Archer>().Skill);
            await Until(async () => (await node.Player.Browser.Records("pending/")).Count == 0);
        });

        [Fact]
        public void AStartOfFormatOneIsWaitedForAndKeepsItsTerms() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(GuildGame, Game.At);
            await LeaveInFormatOne(node, "start", node.Client.Session.Start(Pond.Allowance, new SessionOptions { Duration = TimeSpan.FromHours(1) }));
            SageClient client = await node.Open(Page.Reloaded);
            await client.Session.Load();
            TransitionResult result = await node.Finish(client.Transition(Transitions.Fletch()));

            Assert.Single(await node.Player.Wallet.Prompts());
            SessionInfo info = client.Session.Info;
            Assert.Equal((true, "Game", Pond.Allowance), (info.IsActive, info.ProxyType, info.Allowance));
            Assert.InRange(info.ExpiresAt.Value, DateTimeOffset.Now.AddMinutes(50), DateTimeOffset.Now.AddHours(1));
            Assert.Equal(Pond.Allowance - result.Receipt.Fee, await node.Balance(info.Address));
        });

        [Theory]
        [InlineData(true)]
        [InlineData(false)]
        public void APurchaseOfFormatOneIsFollowedButNeverSentAgain(bool isStillPooled) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(GuildGame, Game.At);
            await node.Chain.Rpc("dev_mint", new { price = 50 });
            await node.CaughtUp(node.Client);
            string hash = await LeaveInFormatOne(node, "purchase", node.Client.Market.Buy(1, 50, new TransactionOptions { Lifetime = 8 }));
            if (!isStillPooled)
            {
                await node.Chain.Rpc("dev_dropTransaction", hash);
            }

            SageOperation<TransitionResult> outcome = Assert.Single(await (await node.Open(Page.Reloaded)).Chain.Recover()).Outcome;
            await node.SealUntilDone(outcome);
            Assert.Equal(isStillPooled ? null : SageErrorCode.TransactionExpired, outcome.Error?.Code);
            Assert.Equal(1, await node.Proxy.Submissions());
        });

        /// <summary>
        /// Closes the page with the transaction in the pool, and puts the records that release 0.1.0 wrote for the same steps in place
        /// of the page's own. A signature holds on one chain only, so the bytes are this run's.
        /// </summary>
        private static async Task<string> LeaveInFormatOne<T>(ManualChain node, string kind, SageOperation<T> operation)
        {
            await node.Pooled(operation);
            string genesis = node.Client.Chain.Info.GenesisHash;
            node.Client.Dispose();
            await Until(async () => await node.Proxy.Stat("open") == 0);
            long now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
            string records = File.ReadAllText(Path.Combine(NodeHost.RepoRoot, "test/faults/pending-format-1.json"))
                .Replace("<genesis>", genesis)
                .Replace("<hash>", operation.TransactionHash)
                .Replace("<extrinsic>", (string)(await node.Chain.Rpc("author_pendingExtrinsics"))[0])
                .Replace("\"<now>\"", now.ToString())
                .Replace("\"<in an hour>\"", (now + 3_600_000).ToString());
            await NodeHost.Call("deleteRecords", node.Player.Browser.Id, "pending/");
            await NodeHost.Call("deleteRecords", node.Player.Browser.Id, "session/");
            await NodeHost.Call("putRecords", node.Player.Browser.Id, JsonNode.Parse(records)[kind]);
            return operation.TransactionHash;
        }
    }
}

using System;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Penguin;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    public class TransactionFaultTests
    {
        private static readonly object ByHand = new { blockTime = (int?)null };

        [Fact]
        public void FiveAtOnceTakeConsecutiveNoncesThoughTheSecondIsRefused() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: ByHand);
            var (client, wallet, _) = await world.Player(chain);
            await wallet.React("approve", "refuse");
            SageOperation<TransitionResult>[] moves = [.. Enumerable.Range(0, 5).Select(_ => client.Transition(Transitions.Spawn()))];
            await Pooled(chain, 4);
            await chain.Rpc("dev_newBlock");

            await Fails(SageErrorCode.SignatureRefused, moves[1]);
            TransitionResult[] results = await Task.WhenAll(moves.Where(move => move != moves[1]).Select(move => move.AsTask()));
            Assert.Equal([0, 1, 1, 2, 3], await Nonces(wallet));
            Assert.Equal([1, 2, 3, 4], results.Select(result => result.Receipt.Index));
            Assert.All(results, result => Assert.False(result.IsExact));
        });

        [Fact]
        public void TwoTabsOfOneAccountNeverShareANonce() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: ByHand);
            var (first, wallet, browser) = await world.Player(chain);
            SageClient second = browser.Tab();
            await second.Connect(chain);
            await second.Wallet.Connect();
            Task all = Task.WhenAll(Enumerable.Range(0, 6).Select(turn => (turn % 2 == 0 ? first : second).Transition(Transitions.Spawn()).AsTask()));
            await Pooled(chain, 6);
            await chain.Rpc("dev_newBlock");
            await all;
            Assert.Equal([0, 1, 2, 3, 4, 5], await Nonces(wallet));
        });

        [Fact]
        public void ADroppedTransactionIsSentAgainAsItIs() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: ByHand);
            var (client, wallet, _) = await world.Player(chain);
            SageOperation<TransitionResult> move = await Sent(chain, client);
            await chain.Rpc("dev_dropTransaction", move.TransactionHash);
            await chain.Rpc("dev_newBlock", 2);
            await Pooled(chain, 1);
            await chain.Rpc("dev_newBlock");
            Assert.Equal(3u, (await move).Receipt.BlockNumber);
            Assert.Single(await wallet.Prompts());
        });

        [Fact]
        public void OneThatNoBlockTakesExpiresAndLeavesNoGap() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: ByHand);
            var (client, wallet, _) = await world.Player(chain);
            SageOperation<TransitionResult> move = await Sent(chain, client, new TransactionOptions { Lifetime = 4 });
            await chain.Rpc("dev_dropTransaction", move.TransactionHash, true);
            await chain.Rpc("dev_newBlock", 3);
            Assert.Equal(move.TransactionHash, (await Fails(SageErrorCode.TransactionExpired, move)).TransactionHash);

            await chain.Rpc("dev_setBlockTime", 0);
            await client.Transition(Transitions.Spawn());
            Assert.Equal([0, 0], await Nonces(wallet));
            Assert.Single(client.Inventory);
        });

        [Fact]
        public void OneUsurpedFromAnotherDeviceIsReportedAsReplaced() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: ByHand);
            SageOperation<TransitionResult> move = await Sent(chain, (await world.Player(chain)).Client);
            TestProxy proxy = await TestProxy.Before(chain);
            SageClient device = (await world.Player(proxy)).Client;
            await proxy.Rules(new { method = "system_accountNextIndex", result = 0, times = 2 });
            Assert.Equal("Priority", (await Fails(SageErrorCode.TransactionRejected, device.Transition(Transitions.Spawn()))).ErrorName);

            SageOperation<TransitionResult> usurper = device.Transition(Transitions.Spawn(), new TransactionOptions { Tip = 1_000_000_000 });
            await Until(async () => (await proxy.Requests("author_submitExtrinsic")).Count == 2 && usurper.TransactionHash != null);
            await Until(async () => (await chain.Rpc("author_pendingExtrinsics"))[0].ToString() == (await proxy.Requests("author_submitExtrinsic"))[1][0].ToString());
            await chain.Rpc("dev_newBlock");
            await Fails(SageErrorCode.TransactionReplaced, move);
            await usurper;
            Assert.Single(device.Inventory);
        });

        [Fact]
        public void ARetractedOneGoesBackToSubmittedAndRunsOnce() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { blockTime = (int?)null, finalityLag = 2 });
            var (client, wallet, _) = await world.Player(chain);
            var stages = new List<SageStage>();
            SageOperation<TransitionResult> move = (await Sent(chain, client)).OnStage(stages.Add);
            await chain.Rpc("dev_newBlock");
            await Until(() => move.Stage == SageStage.InBlock && client.Inventory.Count == 1);

            await chain.Rpc("dev_reorg", 1, true);
            await Until(() => move.Stage == SageStage.Submitted && client.Inventory.Count == 0);
            await Pooled(chain, 1);
            await chain.Rpc("dev_newBlock");
            await Until(() => move.Stage == SageStage.InBlock);
            await chain.Rpc("dev_newBlock", 2);

            TransactionReceipt receipt = (await move).Receipt;
            Assert.Equal((string)await chain.Rpc("chain_getBlockHash", receipt.BlockNumber), receipt.BlockHash);
            Assert.Equal([SageStage.InBlock, SageStage.Submitted, SageStage.InBlock, SageStage.Finalized], stages);
            Assert.Single(client.Inventory);
            Assert.Single(await wallet.Prompts());
        });

        [Fact]
        public void TooLittleForTheFeeSaysSoAndLeavesNothingPending() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestPlayer pauper = await world.Player(chain, "//Pauper");
            await Fails(SageErrorCode.CannotPayFee, pauper.Client.Transition(Transitions.Spawn(), Unchecked));
            Assert.Empty(await pauper.Client.Chain.Recover());
            await chain.Rpc("dev_fund", pauper.Address, "1000000000000000");
            await pauper.Client.Transition(Transitions.Spawn());
        });

        [Fact]
        public void AFailureInsideABatchOrAProxyCallFailsTheOperation() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestPlayer alice = await world.Player(chain);
            TestPlayer bob = await world.Player(chain, "//Bob");
            SageCall good = SageCall.Named("System", "remark", "hello");
            SageCall bad = SageCall.Named("Sage", "lock_asset", 99);

            SageError inBatch = await Fails(SageErrorCode.CallFailed, alice.Client.Chain.Submit(SageCall.Named("Utility", "batch", SageValue.List(good, bad))));
            Assert.Equal("UnknownAsset", inBatch.ErrorName);
            Assert.Contains("Call 2", inBatch.Message);
            Assert.Equal("UnknownAsset", (await Fails(SageErrorCode.CallFailed, alice.Client.Chain.Submit(SageCall.Batch(good, bad)))).ErrorName);

            await alice.Client.Chain.Submit(SageCall.Named("Proxy", "add_proxy", bob.Address, "Any", 0));
            SageError inProxy = await Fails(SageErrorCode.CallFailed, bob.Client.Chain.Submit(SageCall.Named("Proxy", "proxy", alice.Address, null, bad)));
            Assert.Equal(("Sage", "UnknownAsset"), (inProxy.Pallet, inProxy.ErrorName));
        });

        [Theory]
        [InlineData("CheckWeight", "CheckHeight", true)]
        [InlineData("CheckNonce", "CheckOunce", false)]
        public void AnUnknownExtensionIsAnErrorOnlyIfItNeedsData(string known, string unknown, bool works) => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            await proxy.Rules(new { method = "state_call", replace = new[] { known, unknown } });
            var (client, wallet, _) = await world.Player(proxy);
            if (works)
            {
                await client.Transition(Transitions.Spawn());
                Assert.Contains(unknown, (await wallet.Prompts())[0]["signedExtensions"].ToJsonString());
            }
            else
            {
                Assert.Contains(unknown, (await Fails(SageErrorCode.UnknownExtension, client.Transition(Transitions.Spawn()))).Message);
                Assert.Empty(await wallet.Prompts());
            }
        });

        [Fact]
        public void SignsWithAndWithoutTheMetadataHashAndForEitherFeeExtension() => Run(async world =>
        {
            TestPlayer onDevnet = await world.Player(await world.Devnet());
            TestPlayer onRuntime = await world.Player(await world.RealRuntime(await AddressOf("//Extensions")), "//Extensions");
            var lists = new List<string>();
            foreach (TestPlayer player in new[] { onDevnet, onRuntime })
            {
                async Task<BigInteger> Free() => (await player.Client.Chain.Storage("System", "Account", player.Address))["data"]["free"].AsInteger();
                BigInteger before = await Free();
                var tipped = new TransactionOptions { Tip = 1_000_000_000_000 };
                TransactionReceipt receipt = await player.Client.Chain.Submit(SageCall.Named("System", "remark", new byte[300]), tipped);
                Assert.Equal(before - await Free(), receipt.Fee);
                Assert.True(receipt.Fee > tipped.Tip);
                lists.Add((await player.Wallet.Prompts())[0]["signedExtensions"].ToJsonString());
            }

            Assert.Equal([true, false], lists.Select(list => list.Contains("CheckMetadataHash")));
            Assert.Equal([true, false], lists.Select(list => list.Contains("ChargeTransactionPayment")));
            Assert.Contains("ChargeAssetTxPayment", lists[1]);
        }, 300);

        [Fact]
        public void ADeadlineOrACancelAfterSendingLeavesItUnknownAndItCanBeAskedAbout() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: ByHand);
            SageClient client = (await world.Player(chain)).Client;
            SageOperation<TransitionResult> cancelled = await Sent(chain, client);
            cancelled.Cancel();
            SageError first = await Fails(SageErrorCode.OutcomeUnknown, cancelled);
            client.Options.TransactionTimeout = TimeSpan.FromMilliseconds(300);
            SageError second = await Fails(SageErrorCode.OutcomeUnknown, client.Transition(Transitions.Spawn()));

            client.Options.TransactionTimeout = TimeSpan.FromMinutes(1);
            await Pooled(chain, 2);
            await chain.Rpc("dev_newBlock");
            Assert.Equal(1, (await client.Chain.Track(first.TransactionHash)).Receipt.Index);
            Assert.Equal(2, (await client.Chain.Track(second.TransactionHash)).Receipt.Index);
            await Fails(SageErrorCode.InvalidArgument, client.Chain.Track("0x00"));

            await Fails(SageErrorCode.OutcomeUnknown, client.Chain.Track("0x" + new string('3', 64)));
            await client.Disconnect();
            await Fails(SageErrorCode.OutcomeUnknown, client.Chain.Track(first.TransactionHash));
        });

        [Fact]
        public void OneThatAnUpgradeHasDoomedDoesNotHoldUpTheNext() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: ByHand);
            var (client, wallet, _) = await world.Player(chain);
            SageOperation<TransitionResult> doomed = await Sent(chain, client, new TransactionOptions { Lifetime = 0 });
            await chain.Rpc("dev_dropTransaction", doomed.TransactionHash);
            await chain.Rpc("dev_upgrade", System.IO.File.ReadAllText(System.IO.Path.Combine(NodeHost.RepoRoot, PenguinGame)), true);
            await Until(() => client.Chain.Info.SpecVersion == 2);

            await chain.Rpc("dev_setBlockTime", 0);
            await client.Transition(Transitions.Spawn());
            await Fails(SageErrorCode.TransactionReplaced, doomed);
            Assert.Equal([0, 0], await Nonces(wallet));
        });

        [Fact]
        public void TheSameBytesAgainGetTheirRefusalAgainThoughTheNodeOnlySaysBanned() => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            SageClient client = (await world.Player(proxy, new { uri = "//Pauper", type = "ed25519" })).Client;
            SageCall remark = SageCall.Named("System", "remark", "hello");
            SageError first = await Fails(SageErrorCode.CannotPayFee, client.Chain.Submit(remark));
            await proxy.Rules(new { method = "author_submitExtrinsic", error = new { code = 1012, message = "Transaction is temporarily banned" }, times = 99 });
            Assert.Equal(first.TransactionHash, (await Fails(SageErrorCode.CannotPayFee, client.Chain.Submit(remark))).TransactionHash);
        });

        internal static async Task<SageOperation<TransitionResult>> Sent(TestChain chain, SageClient client, TransactionOptions options = null)
        {
            SageOperation<TransitionResult> move = client.Transition(Transitions.Spawn(), options);
            await Until(() => move.Stage == SageStage.Submitted || move.IsDone);
            Assert.Null(move.Error);
            await Pooled(chain, 1);
            return move;
        }

        internal static Task Pooled(TestChain chain, int count) => Until(async () => (await chain.Rpc("author_pendingExtrinsics")).AsArray().Count == count);

        private static async Task<IEnumerable<int>> Nonces(TestWallet wallet) => (await wallet.Prompts()).Select(payload => Convert.ToInt32((string)payload["nonce"], 16));
    }
}

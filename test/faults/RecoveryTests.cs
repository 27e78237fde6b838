using System;
using System.IO;
using System.Linq;
using System.Text.Json.Nodes;
using Penguin;
using Xunit;
using static SageUnity.Tests.Faults.TransactionFaultTests;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    public class RecoveryTests
    {
        [Theory]
        [InlineData("before")]
        [InlineData("after")]
        public void ASocketLostWhileSubmittingCostsNoSecondSignatureOrRun(string cut) => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            var (client, wallet, _) = await world.Player(proxy);
            await proxy.Rules(new { method = "author_submitExtrinsic", cut });
            Assert.Equal(90, (await client.Transition(Transitions.Spawn())).Minted<Player>().Health);
            Assert.Equal(2, await proxy.Stat("connections"));
            Assert.Single((await proxy.Requests("author_submitExtrinsic")).Select(bytes => bytes.ToJsonString()).Distinct());
            Assert.Single(await wallet.Prompts());
            Assert.Single(client.Inventory);
        });

        [Theory]
        [InlineData(true)]
        [InlineData(false)]
        public void AfterAReloadTheGameHearsOnceWhatBecameOfAMove(bool landedMeanwhile) => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { blockTime = (int?)null });
            var (before, wallet, browser) = await world.Player(chain);
            SageOperation<TransitionResult> move = await Sent(chain, before);
            before.Dispose();
            Assert.Equal(move.TransactionHash, (await Fails(SageErrorCode.OutcomeUnknown, move)).TransactionHash);
            if (!landedMeanwhile)
            {
                await chain.Rpc("dev_dropTransaction", move.TransactionHash);
            }

            await chain.Rpc("dev_newBlock", 3);
            await chain.Rpc("dev_setBlockTime", 0);
            SageClient after = browser.Tab();
            await after.Connect(chain);
            PendingTransaction pending = Assert.Single(await after.Chain.Recover());
            Assert.Equal((move.TransactionHash, "spawn", await AddressOf("//Alice")), (pending.Hash, pending.Name.ToLowerInvariant(), pending.Signer));
            TransitionResult result = await pending.Outcome;
            Assert.Equal((90, landedMeanwhile ? 1u : 4u), (result.Minted<Player>().Health, result.Receipt.BlockNumber));
            Assert.Single(await wallet.Prompts());
            await Until(async () => (await after.Start(Protocol.Methods.ChainPending())).Count == 0);
        });

        [Fact]
        public void AResultThatAPausedGameNeverHeardSurvivesItsReload() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            var (before, _, browser) = await world.Player(chain);
            world.Paused.Add(before);
            _ = before.Transition(Transitions.Catch(41), Unchecked);
            await Until(async () => (string)(await chain.Rpc("chain_getHeader"))["number"] == "0x1");
            before.Dispose();

            SageClient after = browser.Tab();
            await after.Connect(Game.At(chain.Url));
            SageError error = await Fails(SageErrorCode.RuleFailed, Assert.Single(await after.Chain.Recover()).Outcome);
            Assert.Equal("UnknownInput", error.GameErrorName);
        });

        [Fact]
        public void PendingMovesBelongToOneChainAndOneProfile() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { blockTime = (int?)null });
            var (client, _, browser) = await world.Player(chain);
            await Sent(chain, client);
            SageClient elsewhere = browser.Tab();
            SageClient sibling = browser.Tab(new SageOptions { Profile = "second player" });
            await elsewhere.Connect(await world.Devnet());
            await sibling.Connect(chain);
            Assert.Empty(await elsewhere.Chain.Recover());
            Assert.Empty(await sibling.Chain.Recover());
            Assert.Null(await sibling.Wallet.Reconnect());
            Assert.Single(await client.Chain.Recover());
        });

        [Fact]
        public void PlayGoesOnWhereTheBrowserRefusesStorage() => Run(async world =>
        {
            TestBrowser browser = await world.Browser(new { noStorage = true });
            await browser.Inject();
            SageClient client = browser.Tab();
            await client.Connect(await world.Devnet());
            await client.Wallet.Connect();
            await client.Transition(Transitions.Spawn());
            Assert.Single(client.Inventory);
        });

        [Fact]
        public void RecordsOfFormatOneStillOpenAndOnesOfALaterFormatAreLeftAlone() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { blockTime = (int?)null, seed = 1 });
            TestBrowser browser = await world.Browser();
            await browser.Inject(new { accounts = new[] { "//Alice", "//Bob" } });
            SageClient client = browser.Tab();
            ChainInfo info = await client.Connect(chain);
            string stored = File.ReadAllText(Path.Combine(NodeHost.RepoRoot, "test/faults/stored-format-1.json"))
                .Replace("<genesis>", info.GenesisHash)
                .Replace("\"<now>\"", DateTimeOffset.UtcNow.ToUnixTimeMilliseconds().ToString());
            await NodeHost.Call("putRecords", browser.Id, JsonNode.Parse(stored));

            Assert.Equal("Bob", (await client.Wallet.Reconnect()).Name);
            PendingTransaction pending = Assert.Single(await client.Chain.Recover());
            Assert.Equal(("Spawn", await AddressOf("//Bob")), (pending.Name, pending.Signer));
            await chain.Rpc("dev_newBlock", 4);
            await Fails(SageErrorCode.TransactionExpired, pending.Outcome);
            Assert.Equal(99, (int)(await NodeHost.Call("getRecord", browser.Id, "pending/default/0x99"))["version"]);
        });
    }
}

using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Penguin;
using Xunit;
using static SageUnity.Tests.Faults.TransactionFaultTests;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    public class NetworkFaultTests
    {
        [Fact]
        public void AClosedPortAndASilentServerFailByTheDeadlineAndLeaveNoRetries() => Run(async world =>
        {
            TestProxy silent = await TestProxy.Before(await world.Devnet());
            await silent.Set(new { stalled = true });
            SageClient client = (await world.Browser()).Tab(new SageOptions { ConnectTimeout = TimeSpan.FromSeconds(1) });
            string dead = (string)await NodeHost.Call("deadEndpoint");

            SageError refused = await Fails(SageErrorCode.ConnectionFailed, client.Connect(dead + "/v1/secret-key"));
            Assert.Contains(dead, refused.Message);
            Assert.DoesNotContain("secret", refused.Message);
            Assert.Contains("did not answer", (await Fails(SageErrorCode.ConnectionFailed, client.Connect(silent))).Message);
            await Task.Delay(600);
            await Until(async () => await silent.Stat("open") == 0);
            Assert.True(await silent.Stat("connections") <= 1);
            Assert.Equal(ConnectionStatus.Disconnected, client.Status);
        });

        [Fact]
        public void AfterTwoDropsInARowUpdatesResumeAndAMoveInFlightEnds() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { blockTime = (int?)null });
            TestProxy proxy = await TestProxy.Before(chain);
            SageClient client = (await world.Player(proxy)).Client;
            var statuses = new List<ConnectionStatus>();
            client.StatusChanged += statuses.Add;
            SageOperation<TransitionResult> move = await Sent(chain, client);

            await proxy.Rules(new { method = "chain_subscribeFinalizedHeads", cut = "before" });
            await proxy.Set(new { refusing = true });
            await proxy.Cut();
            await Until(() => client.Status == ConnectionStatus.Reconnecting);
            Assert.Equal(SageErrorCode.ConnectionFailed, client.Problem.Code);
            await chain.Rpc("dev_newBlock", 30);
            await proxy.Set(new { refusing = false });

            Assert.Equal(1u, (await move).Receipt.BlockNumber);
            await chain.Rpc("dev_newBlock");
            await Until(() => client.Inventory.BlockNumber == 31);
            Assert.Single(client.Inventory);
            Assert.Equal(3, await proxy.Stat("connections"));
            Assert.Equal((ConnectionStatus.Connected, null), (statuses.Last(), client.Problem));
        });

        [Fact]
        public void FailsOverToAnotherEndpointButNeverToAnotherChain() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestProxy first = await TestProxy.Before(chain);
            TestProxy impostor = await TestProxy.Before(await world.Devnet());
            TestProxy spare = await TestProxy.Before(chain);
            SageClient client = (await world.Player(new[] { first.Url, impostor.Url, spare.Url })).Client;
            await first.Set(new { refusing = true });
            await first.Cut();

            await client.Transition(Transitions.Spawn());
            Assert.Single(await spare.Requests("author_submitExtrinsic"));
            Assert.Equal(1, await impostor.Stat("connections"));
            Assert.Empty(await impostor.Requests("system_accountNextIndex"));

            client.Options.GenesisHash = client.Chain.Info.GenesisHash;
            await Fails(SageErrorCode.WrongChain, client.Connect(impostor));
        });

        [Fact]
        public void ASilentSocketIsNoticedAndReplaced() => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            SageClient client = (await world.Player(proxy, options: new SageOptions { SilenceTimeout = TimeSpan.FromSeconds(2) })).Client;
            await proxy.Set(new { stalled = true });
            await Until(() => client.Status == ConnectionStatus.Reconnecting);
            Assert.Contains("silent", client.Problem.Message);
            await proxy.Set(new { stalled = false });
            await client.Transition(Transitions.Spawn());
        });

        [Theory]
        [InlineData("chain_subscribeNewHeads")]
        [InlineData("chain_subscribeFinalizedHeads")]
        public void ANodeThatAnswersButHasStoppedSendingHeadsIsReplaced(string method) => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { finalityLag = 1 });
            TestProxy proxy = await TestProxy.Before(chain);
            SageClient client = (await world.Player(proxy, options: new SageOptions { SilenceTimeout = TimeSpan.FromSeconds(2) })).Client;
            var problems = new List<string>();
            client.StatusChanged += _ => problems.Add(client.Problem?.Message);
            await proxy.Rules(new { method, result = "a subscription that says nothing" });
            await proxy.Cut();

            SageOperation<TransitionResult> move = client.Transition(Transitions.Spawn());
            await Until(async () => (string)(await chain.Rpc("chain_getHeader"))["number"] == "0x1");
            await chain.Rpc("dev_newBlock", 2);
            await move;
            await Until(() => client.Inventory.BlockNumber == 3);
            Assert.Contains("The node has stopped reporting new blocks.", problems);
        });

        [Fact]
        public void ANodeWithNoPeersIsLeftForAnother() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestProxy lonely = await TestProxy.Before(chain);
            TestProxy spare = await TestProxy.Before(chain);
            await lonely.Rules(new { method = "system_health", result = new { peers = 0, shouldHavePeers = true }, times = 99 });
            SageClient client = (await world.Player(new[] { lonely.Url, spare.Url }, options: new SageOptions { SilenceTimeout = TimeSpan.FromSeconds(2) })).Client;
            await Until(async () => await spare.Stat("open") == 1 && await lonely.Stat("open") == 0);
            await client.Transition(Transitions.Spawn());
        });

        [Fact]
        public void ARefusedStorageSubscriptionIsAskedForAgainOnTheSameSocket() => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            SageClient client = (await world.Player(proxy)).Client;
            await proxy.Rules(new { method = "state_subscribeStorage", error = new { code = -32006, message = "Too many subscriptions" }, times = 3 });
            await client.Transition(Transitions.Spawn());
            await Until(async () => (await proxy.Requests("state_subscribeStorage")).Count == 4);
            Assert.Equal(1, await proxy.Stat("connections"));
        });

        [Fact]
        public void WhileTheNodeIsAwayACallEndsAtItsDeadlineAndRetriesBackOff() => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            var (client, wallet, _) = await world.Player(proxy);
            client.Options.RequestTimeout = TimeSpan.FromSeconds(2);
            await proxy.Rules(new { method = "chain_getBlockHash", cut = "before", times = 1000 });
            await proxy.Cut();
            Assert.Contains("connection is down", (await Fails(SageErrorCode.TimedOut, client.Transition(Transitions.Spawn()))).Message);
            Assert.Empty(await wallet.Prompts());
            Assert.InRange(await proxy.Stat("connections"), 2, 10);
        });

        [Fact]
        public void AnHttpsPageIsToldWhyItCannotUsePlainSockets() => Run(async world =>
        {
            SageClient client = (await world.Browser(new { https = true })).Tab();
            TestChain chain = await world.Devnet();

            // The devnet's own address, in a spelling that browsers do not take for this machine.
            string disguised = chain.Url.Replace("127.0.0.1", "[::ffff:127.0.0.1]");
            Assert.Contains("wss://", (await Fails(SageErrorCode.InsecureEndpoint, client.Connect(disguised))).Message);
            await client.Connect(chain);
        });

        [Theory]
        [InlineData("chain_getBlockHash", "5")]
        [InlineData("chain_getBlockHash", "\"0x1234\"")]
        [InlineData("state_getRuntimeVersion", "[]")]
        [InlineData("state_getRuntimeVersion", "{\"specVersion\":\"one\"}")]
        [InlineData("state_getStorageHash", "{}")]
        [InlineData("state_call", "\"0x01106d657461\"")]
        [InlineData("state_call", "\"0x01fdffffff\"")]
        [InlineData("state_call", "\"0x01206d6574610ffeffff\"")]
        [InlineData("state_call", "\"not hex\"")]
        public void AMalformedAnswerFailsConnectAndTheNextOneWorks(string method, string json) => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            SageClient client = (await world.Browser()).Tab();
            await proxy.Rules(new { method, result = System.Text.Json.Nodes.JsonNode.Parse(json) });
            await Fails(SageErrorCode.BadAnswer, client.Connect(proxy));
            await client.Connect(proxy);
        });

        [Fact]
        public void AnOversizedAnswerIsRefused() => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            await proxy.Rules(new { method = "state_call", hugeBytes = 9_000_000 });
            Assert.Contains("too large", (await Fails(SageErrorCode.BadAnswer, (await world.Browser()).Tab().Connect(proxy))).Message);
        });

        [Fact]
        public void MalformedAnswersInMidGameNeverGiveAWrongValue() => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            SageClient client = (await world.Player(proxy)).Client;
            Player player = (await client.Transition(Transitions.Spawn())).Minted<Player>();
            int removals = 0;
            client.Inventory.AssetRemoved += _ => removals++;

            await proxy.Rules(new { method = "system_accountNextIndex", result = -1 });
            await Fails(SageErrorCode.BadAnswer, client.Transition(Transitions.Catch(player)));

            object[] faults =
            [
                new { method = "state_queryStorageAt", result = new[] { new { changes = Array.Empty<int>() } }, times = 6 },
                new { method = "chain_getBlock", result = new { block = new { extrinsics = new[] { 1 } } } },
                new { method = "chain_getBlock", result = new { block = new { extrinsics = Array.Empty<int>() } } },
                new { method = "chain_newHead", result = new { number = "many" } },
                new { method = "author_submitExtrinsic", error = new { code = -32603, message = "Internal error" } },
            ];
            foreach (object fault in faults)
            {
                await proxy.Rules(fault);
                int health = client.Inventory.Find<Player>(player).Health;
                Assert.Equal(health - 10, (await client.Transition(Transitions.Catch(player))).Mutated<Player>().Health);
                await client.Inventory.Load();
            }

            Assert.Equal((0, 6), (removals, client.Inventory.Count));
        });
    }
}

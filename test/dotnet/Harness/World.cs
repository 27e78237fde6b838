using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading;
using System.Threading.Tasks;
using Xunit;

namespace SageUnity.Tests
{
    /// <summary>One test's browsers and chains. As in a game, the test and every callback run on one thread, in a frame loop.</summary>
    public sealed partial class World : SynchronizationContext
    {
        public const string PenguinGame = "Samples~/PenguinEatsFish/penguin.sage";
        public const string QuarryGame = "test/support/games/quarry.sage";

        private readonly ConcurrentQueue<Action> posted = new ConcurrentQueue<Action>();
        private readonly List<SageClient> clients = new List<SageClient>();

        /// <summary>What handlers threw. The test fails on any that it leaves here.</summary>
        public List<Exception> Reported { get; } = new List<Exception>();

        /// <summary>Clients in here are not pumped, as in a paused game.</summary>
        public HashSet<SageClient> Paused { get; } = new HashSet<SageClient>();

        public static void Run(Func<World, Task> test, int seconds = 120)
        {
            var world = new World();
            SynchronizationContext outer = Current;
            SetSynchronizationContext(world);
            SageHost.ReportException = world.Reported.Add;
            try
            {
                world.Loop(test(world), seconds);
                world.Loop(AssertNothingEscaped(), seconds);
                Assert.Empty(world.Reported);
            }
            finally
            {
                world.clients.ForEach(client => client.Dispose());
                SageHost.Reset();
                SageHost.OpenTransport = null;
                world.Loop(Task.WhenAll(NodeHost.Call("endTest"), NodeHost.Call("takeFaults")), seconds);
                SetSynchronizationContext(outer);
            }
        }

        /// <summary>The error that an operation must end with.</summary>
        public static async Task<SageError> Fails<T>(SageErrorCode code, SageOperation<T> operation)
        {
            SageError error = (await Assert.ThrowsAsync<SageException>(operation.AsTask)).Error;
            Assert.True(code == error.Code, $"Expected {code}, but got {error}");
            return error;
        }

        public static async Task Until(Func<bool> condition)
        {
            while (!condition())
            {
                await Task.Delay(2);
            }
        }

        public static async Task Until(Func<Task<bool>> condition)
        {
            while (!await condition())
            {
                await Task.Delay(10);
            }
        }

        public static async Task<string> AddressOf(string uri, string scheme = "sr25519") => (string)await NodeHost.Call("addressOf", uri, scheme);

        /// <summary>Serves a devnet on a socket. The options are those of `createDevnet`.</summary>
        public async Task<TestChain> Devnet(string game = PenguinGame, object options = null)
        {
            JsonNode all = JsonSerializer.SerializeToNode(options ?? new { });
            all["game"] = game;
            return new TestChain((string)await NodeHost.Call("startDevnet", all));
        }

        /// <summary>The real runtime, which all tests share, with these addresses funded.</summary>
        public async Task<string> RealRuntime(params string[] funded) => (string)await NodeHost.Call("realRuntimeFunding", (object)funded);

        public async Task<TestBrowser> Browser(object options = null) => new TestBrowser(this, (string)await NodeHost.Call("openBrowser", options));

        /// <summary>A client in a browser of its own, connected to the chain and to a wallet, with its inventory loaded if the chain has SAGE.</summary>
        public async Task<TestPlayer> Player(SageEndpoint endpoint, object account = null, SageOptions options = null)
        {
            TestBrowser browser = await Browser();
            TestWallet wallet = await browser.Inject(new { accounts = new[] { account ?? "//Alice" } });
            SageClient client = browser.Tab(options);
            ChainInfo chain = await client.Connect(endpoint);
            await client.Wallet.Connect();
            if (chain.Roles.Contains("sage"))
            {
                await client.Inventory.Load();
            }

            return new TestPlayer(client, wallet, browser);
        }

        /// <summary>Has the client pumped, and disposed when the test ends.</summary>
        public SageClient Adopt(SageClient client)
        {
            clients.Add(client);
            return client;
        }

        public override void Post(SendOrPostCallback d, object state)
        {
            posted.Enqueue(() => d(state));
            FramedSocket.Arrived.Set();
        }

        private static async Task AssertNothingEscaped() => Assert.Equal("[]", (await NodeHost.Call("takeFaults")).ToJsonString());

        private void Loop(Task task, int seconds)
        {
            var clock = Stopwatch.StartNew();
            while (!task.IsCompleted)
            {
                Assert.True(clock.Elapsed.TotalSeconds < seconds, $"The test hung. Reported: {string.Join("\n", Reported)}");
                FramedSocket.Arrived.WaitOne(5);
                NodeHost.Pump();
                SageHost.Pump();
                foreach (SageClient client in clients.Except(Paused).ToList())
                {
                    client.Pump();
                }

                for (int left = posted.Count; left > 0 && posted.TryDequeue(out Action action); left--)
                {
                    action();
                }
            }

            task.GetAwaiter().GetResult();
        }
    }
}

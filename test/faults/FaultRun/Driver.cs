using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Tally;
using Xunit;

namespace SageUnity.Tests.Faults.FaultRun
{
    /// <summary>Bob's two tabs behind one proxy, and a chain on which Alice sells chips. It makes the blocks, and notes each operation.</summary>
    public sealed class Driver(World world, int seed)
    {
        public const int FinalityLag = 2;
        public const int KeptBlocks = 12;
        public const int Listings = 200;
        public const long ListPrice = 1_000_000;

        /// <summary>About twenty moves' worth, so that sessions run dry.</summary>
        public const long Allowance = 10_000_000_000;

        /// <summary>Over two default lifetimes: one for a transaction that is banned, and one for those behind it.</summary>
        private const int LongestWaitInBlocks = 160;

        private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

        public int Seed => seed;

        public World World => world;

        public Random Random { get; } = new Random(seed);

        public RunLog Log { get; } = new RunLog();

        public List<Report> Reports { get; } = [];

        /// <summary>The transactions whose block a reorganisation has undone, each with the best block at that time.</summary>
        public List<(string Hash, uint Block)> Undone { get; } = [];

        public SageClient[] Tabs { get; } = new SageClient[2];

        public TestChain Chain { get; private set; }

        public TestProxy Proxy { get; private set; }

        public TestPlayer Player { get; private set; }

        public string Address { get; private set; }

        public BigInteger OpeningBalance { get; private set; }

        public Board Board { get; private set; }

        public Report[] Open => [.. Reports.Where(report => !report.Operation.IsDone)];

        private static SageOptions Options => new SageOptions { SilenceTimeout = TimeSpan.FromSeconds(1), ConnectTimeout = TimeSpan.FromSeconds(4) };

        public async Task Begin()
        {
            Chain = await world.Devnet(World.TallyGame, new { seed });
            await Chain.Rpc("dev_mint", new { count = Listings, owner = await World.AddressOf("//Alice"), kind = "Chip", price = ListPrice });
            Proxy = await TestProxy.Before(Chain);
            Player = await world.Player(Chain, "//Bob");
            Address = Player.Address;
            Board = (await Player.Client.Transition(Transitions.Open())).Minted<Board>();
            await Player.Client.Chain.Submit(SageCall.Batch([.. Enumerable.Repeat(SageCall.Named("@sage", "upgrade_asset_inventory", null, null, null), 5)]));
            OpeningBalance = await World.BalanceOf(Player.Client, Address);
            await World.Until(async () => (await Player.Browser.Records("pending/")).Count == 0);
            Player.Client.Dispose();

            await NodeHost.Call("openLedger", Chain.Url);
            await Chain.Rpc("dev_setBlockTime", [null]);
            await Chain.Rpc("dev_setFinalityLag", FinalityLag);
            await Control("dev_setPruning", KeptBlocks);
            await OpenTab(0);
            await OpenTab(1);
        }

        /// <summary>Runs a control of the devnet's, and has the witness record what becomes final.</summary>
        public async Task Control(string method, params object[] parameters) => Log.Block = (uint)await NodeHost.Call("controlAndRecord", Chain.Url, method, parameters);

        /// <summary>Makes a block, and waits until each tab that is running has it.</summary>
        public async Task Block()
        {
            await Proxy.Quiet();
            await Control("dev_newBlock");
            await Until("the inventory to reach the best block", () => Tabs.Except(world.Paused).All(tab => tab.Inventory.BlockNumber >= Log.Block));
        }

        /// <summary>Makes blocks that the tabs cannot see.</summary>
        public async Task UnseenBlocks(int count)
        {
            for (int made = 0; made < count; made++)
            {
                await Control("dev_newBlock");
            }
        }

        public async Task Until(string what, Func<bool> condition)
        {
            var clock = Stopwatch.StartNew();
            await World.Until(() => condition() || clock.Elapsed > LongestWait);
            if (!condition())
            {
                Assert.Fail(Describe($"Waited in vain for {what}.", Open));
            }
        }

        /// <summary>Makes blocks until the condition holds. It fails if no operation ends for many of them.</summary>
        public async Task BlocksUntil(Func<bool> condition)
        {
            await Proxy.Quiet();
            for (int idle = 0; !condition(); idle++)
            {
                if (idle > LongestWaitInBlocks)
                {
                    Assert.Fail(Describe($"No operation has ended in {idle} blocks.", Open));
                }

                int open = Open.Length;
                await Block();

                // The later blocks come more slowly, for a bridge that is waiting to ask again.
                await Task.Delay(Math.Max(0, idle - (LongestWaitInBlocks / 2)));
                idle = Open.Length < open ? 0 : idle;
            }
        }

        public void CloseTab(int tab)
        {
            foreach (Report report in Open.Where(report => report.Tab == tab))
            {
                report.WasOpenAtReload = true;
            }

            Log.Add(null, $"tab {tab} closes");
            Tabs[tab].Dispose();
        }

        public async Task OpenTab(int tab)
        {
            SageClient client = Tabs[tab] = Player.Browser.Tab(Options);
            await World.Until(async () => await Succeeds(client.Connect(Game.At(Proxy.Url))) && await Succeeds(client.Wallet.Reconnect()));
            foreach (PendingTransaction pending in await client.Chain.Recover())
            {
                Note(null, tab, pending.Outcome, pending.Hash);
            }
        }

        public async Task Reload(int tab)
        {
            CloseTab(tab);
            await OpenTab(tab);
        }

        public Report Note<T>(string identity, int tab, SageOperation<T> operation, string hash = null)
        {
            var report = new Report { Identity = identity, Tab = tab, Operation = operation, MadeAtBlock = Log.Block };
            void Add(string text)
            {
                report.Hashes.UnionWith(new[] { hash, operation.TransactionHash, operation.Error?.TransactionHash }.OfType<string>());
                Log.Add(report, text);
            }

            void End(object result, string outcome, string message)
            {
                (report.Result, report.EndedAtBlock) = (result, Log.Block);
                Log.Count(identity == null ? "recovered" : outcome);
                Add($"{outcome} {message}");
            }

            Reports.Add(report);
            Add("is made");
            operation.OnStage(stage => Add(stage.ToString())).Then(result => End(result, "success", null), error => End(null, error.Code.ToString(), error.Message));
            return report;
        }

        /// <summary>A fault's text, with the seed and what happened to the first few of the operations that it concerns.</summary>
        public string Describe(string fault, params Report[] concerned)
        {
            Report[] first = [.. concerned.Take(4)];
            return $"Seed {seed}: {fault}\n{Log.About([.. Reports.Where(report => first.Any(each => each == report || each.Hashes.Overlaps(report.Hashes)))])}";
        }

        private static async Task<bool> Succeeds(SageOperation operation)
        {
            await World.Ended(operation);
            return operation.Succeeded;
        }
    }
}

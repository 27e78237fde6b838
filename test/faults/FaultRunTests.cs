using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.Json.Nodes;
using System.Threading.Tasks;
using Tally;
using Xunit;
using Xunit.Abstractions;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    /// <summary>
    /// Numbered moves through every kind of fault at once. The chain counts how often each ran. The seed decides the moves and
    /// the faults, though not how they interleave. SAGE_FAULT_MOVES=1000 gives the long form, and SAGE_FAULT_SEED another seed.
    /// </summary>
    public class FaultRunTests(ITestOutputHelper output)
    {
        private const string TallyGame = "test/support/games/tally.sage";
        private static readonly int Moves = int.Parse(Environment.GetEnvironmentVariable("SAGE_FAULT_MOVES") ?? "120");
        private static readonly int Seed = int.Parse(Environment.GetEnvironmentVariable("SAGE_FAULT_SEED") ?? "1");

        private readonly Random random = new Random(Seed);
        private readonly List<SageOperation> operations = [];
        private readonly HashSet<int> happened = [];
        private readonly HashSet<int> didNotHappen = [];
        private readonly Dictionary<string, int> slotOfHash = [];
        private readonly Dictionary<string, (uint Number, string Hash)> blockOfHash = [];
        private readonly SortedDictionary<string, int> counts = [];
        private TestChain chain;
        private TestProxy proxy;
        private TestPlayer player;
        private SageClient client;
        private Board board;

        [Fact]
        public void NoMoveHangsRunsTwiceOrIsMisreported() => Run(async world =>
        {
            chain = await world.Devnet(TallyGame, new { seed = Seed });
            proxy = await TestProxy.Before(chain);
            player = await world.Player(proxy, options: Options());
            client = player.Client;
            board = (await client.Transition(Transitions.Open())).Minted<Board>();
            await chain.Rpc("dev_setBlockTime", [null]);
            await chain.Rpc("dev_setFinalityLag", 2);

            for (int slot = 0; slot < Moves; slot++)
            {
                await Move(slot);
                await Misfortune(slot);
                while (operations.Count(operation => !operation.IsDone) > 12)
                {
                    await Block();
                }
            }

            await proxy.Set(new { delay = 0, stalled = false });
            await proxy.Rules();
            await Reload();
            while (operations.Any(operation => !operation.IsDone))
            {
                await Block();
            }

            await chain.Rpc("dev_newBlock", 70);
            await CompareWithChain();
            output.WriteLine($"{Moves} moves, seed {Seed}: {string.Join(", ", counts.Select(count => $"{count.Key} {count.Value}"))}");
        }, 240 + Moves);

        private static SageOptions Options() => new SageOptions { SilenceTimeout = TimeSpan.FromSeconds(2), ConnectTimeout = TimeSpan.FromSeconds(4) };

        private void Count(string what) => counts[what] = counts.GetValueOrDefault(what) + 1;

        private async Task Move(int slot)
        {
            IReadOnlyList<Chip> chips = client.Inventory.All<Chip>();
            int pick = random.Next(100);
            SageTransition move = random.Next(10) switch
            {
                < 2 => Transitions.Earn(board, (ushort)slot),
                < 4 when chips.Count > 0 => Transitions.Spend(board, chips[pick % chips.Count], (ushort)slot),
                var roll => Transitions.Mark(board, (ushort)slot, roll != 9),
            };
            if (random.Next(15) == 0)
            {
                await player.Wallet.React("refuse");
            }

            Follow(client.Transition(move, new TransactionOptions { Lifetime = random.Next(5) == 0 ? 4u : 32u }), slot);
        }

        private void Follow(SageOperation<TransitionResult> operation, int? slot)
        {
            operations.Add(operation);
            operation.Then(
                result =>
                {
                    int reported = (int)result.Events.Single(each => each.Name == "TransitionExecuted").Fields["id"]["slot"].AsInteger();
                    Assert.Equal(slot ?? reported, reported);
                    Assert.Equal(1, result.Mutated<Board>().Runs[reported]);
                    happened.Add(reported);
                    blockOfHash[result.Receipt.Hash] = (result.Receipt.BlockNumber, result.Receipt.BlockHash);
                    Count(slot == null ? "recovered success" : "success");
                },
                error =>
                {
                    Count((slot == null ? "recovered " : string.Empty) + error.Code);
                    Assert.True(error.Code is not (SageErrorCode.Internal or SageErrorCode.ProtocolError or SageErrorCode.BadAnswer), error.ToString());
                    if (error.Code == SageErrorCode.OutcomeUnknown)
                    {
                        Assert.Contains("client was closed", error.Message);
                        if (slot != null && error.TransactionHash != null)
                        {
                            slotOfHash[error.TransactionHash] = slot.Value;
                        }
                    }
                    else if (slot != null || slotOfHash.ContainsKey(error.TransactionHash))
                    {
                        didNotHappen.Add(slot ?? slotOfHash[error.TransactionHash]);
                    }
                });
        }

        private async Task Misfortune(int slot)
        {
            int roll = random.Next(100);
            (string Name, Func<Task> Befall) fault = (slot == Moves / 2 ? -1 : slot == Moves / 3 ? 0 : roll) switch
            {
                -1 => ("upgrade", Upgrade),
                < 3 => ("reload", Reload),
                < 8 => ("cut", proxy.Cut),
                < 12 => ("cut at submission", () => proxy.Rules(new { method = "author_submitExtrinsic", cut = roll % 2 == 0 ? "before" : "after" })),
                < 14 => ("stall", Stall),
                < 20 => ("delay", () => proxy.Set(new { delay = roll % 2 * 15 })),
                < 28 => ("reorganisation", () => Reorganise(roll)),
                _ => (null, () => roll < 55 ? Block() : Task.Delay(10)),
            };
            await fault.Befall();
            if (fault.Name != null)
            {
                Count("[" + fault.Name + "]");
            }
        }

        private async Task Block()
        {
            await Task.Delay(client.Status == ConnectionStatus.Connected ? 80 : 300);
            await chain.Rpc("dev_newBlock");
        }

        private async Task Stall()
        {
            await proxy.Set(new { stalled = true });
            await Block();
            await proxy.Set(new { stalled = false });
        }

        private async Task Reorganise(int roll)
        {
            await Block();
            await Block();
            await chain.Rpc("dev_reorg", 1 + (roll % 2), roll % 4 < 2);
        }

        private Task Upgrade() => chain.Rpc(
            "dev_upgrade",
            File.ReadAllText(Path.Combine(NodeHost.RepoRoot, TallyGame)) + "asset_schema! { pub struct Medal { rank: u8 } }",
            true);

        private async Task Reload()
        {
            client.Dispose();
            client = player.Browser.Tab(Options());
            await Until(async () => await Attempt(client.Connect(proxy)) && await Attempt(client.Wallet.Reconnect()));
            foreach (PendingTransaction pending in await client.Chain.Recover())
            {
                Follow(pending.Outcome, null);
            }
        }

        private static async Task<bool> Attempt(SageOperation operation)
        {
            await Until(() => operation.IsDone);
            return operation.Succeeded;
        }

        private async Task CompareWithChain()
        {
            JsonNode held = await NodeHost.Call("assetsOf", chain.Url, client.Wallet.Account.Address);
            uint head = Convert.ToUInt32((string)(await chain.Rpc("chain_getHeader"))["number"], 16);
            await Until(() => client.Inventory.BlockNumber == head);
            Assert.Equal(held.AsArray().Select(asset => (string)asset).Order(), client.Inventory.Select(asset => SageHex.Format(asset.ToBytes())).Order());

            byte[] runs = client.Inventory.Find<Board>(board).Runs;
            Assert.All(runs, count => Assert.InRange(count, 0, 1));
            Assert.Equal(Enumerable.Range(0, Moves).Where(slot => runs[slot] == 1), happened.Order());
            Assert.Empty(didNotHappen.Intersect(happened));
            Assert.True(happened.Count > Moves / 4, $"Only {happened.Count} moves ran: {string.Join(", ", counts)}");
            foreach ((uint number, string hash) in blockOfHash.Values.Distinct().Where(block => block.Number + 200 > head))
            {
                Assert.Equal(hash, (string)await chain.Rpc("chain_getBlockHash", number));
            }

            string[] signedCalls = [.. (await player.Wallet.Prompts()).Select(payload => (string)payload["method"])];
            Assert.Equal(signedCalls.Length, signedCalls.Distinct().Count());
        }
    }
}

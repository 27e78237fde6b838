using System;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using System.Text.Json.Nodes;
using System.Threading.Tasks;
using Guild;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.SageSuite
{
    /// <summary>Several players act at random in each block. The chain is read by @polkadot/api, and owners are also modelled from results alone.</summary>
    public class RandomPlayTests
    {
        private const int Blocks = 25;

        [Theory]
        [InlineData(1)]
        [InlineData(2)]
        public void KeepsTheLedgerWholeAndEveryLiveViewEqualToIt(int seed) => Run(
            async world =>
            {
                Table table = await Table.Open(world, seed);
                for (int block = 0; block < Blocks; block++)
                {
                    for (int left = 2 + table.Random.Next(5); left > 0; left--)
                    {
                        await table.ActAtRandom();
                    }

                    await table.SealAndCheck();
                }

                Assert.Superset(new HashSet<string> { "mint", "coach", "shoot", "transfer", "list", "buy", "lock", "refused" }, table.Happened);
            },
            seconds: 300);

        [Fact]
        public void TwoTransitionsAndASaleInOneBlockAreToldApartOrFlagged() => Run(async world =>
        {
            Table table = await Table.Open(world, 0);
            TestPlayer alice = table.Players[0], bob = table.Players[1];
            var first = await table.Play(alice, "mint", Transitions.Enlist(1));
            var second = await table.Play(bob, "mint", Transitions.Enlist(2));
            await table.SealAndCheck();
            Assert.Equal((true, 1, true, 2), (first.Result.IsExact, first.Result.Minted<Archer>().Skill, second.Result.IsExact, second.Result.Minted<Archer>().Skill));
            AssetId hers = first.Result.MintedAssets.Single().Id, his = second.Result.MintedAssets.Single().Id;
            await table.Send("list", alice.Client.Market.List(hers, 77));
            await table.SealAndCheck();

            // A bought asset is no mint, and a sold one has not been consumed.
            var sellers = await table.Play(alice, "coach", Transitions.Coach(hers));
            await table.Buy(bob, hers, 77);
            var buyers = await table.Play(bob, "mint", Transitions.Fletch());
            await table.SealAndCheck();
            Assert.Equal((true, 0, 2), (sellers.Result.IsExact, sellers.Result.ConsumedAssets.Count, sellers.Result.Mutated<Archer>().Skill));
            Assert.Equal((true, true), (buyers.Result.IsExact, buyers.Result.MintedAssets.Single().Is<Arrow>()));

            // The chain shows only the sum of two mints by one player, or of two moves on one asset.
            SageOperation<TransitionResult>[] merged =
            [
                await table.Play(alice, "mint", Transitions.Fletch()), await table.Play(alice, "mint", Transitions.Fletch()),
                await table.Play(bob, "coach", Transitions.Coach(his)), await table.Play(table.Players[2], "coach", Transitions.Coach(his)),
            ];
            await table.SealAndCheck();
            Assert.All(merged, move => Assert.False(move.Result.IsExact));
            Assert.Equal(4, bob.Client.Inventory.Find<Archer>(his).Skill);
        });

        private sealed class Table
        {
            private readonly List<(string Name, SageOperation Operation, Action Apply)> pending = [];
            private readonly Dictionary<AssetId, string> owners = [];
            private TestChain chain;
            private MarketView market;
            private BigInteger supply;

            public List<TestPlayer> Players { get; } = [];

            public HashSet<string> Happened { get; } = [];

            public Random Random { get; private init; }

            public static async Task<Table> Open(World world, int seed)
            {
                var table = new Table { Random = new Random(seed), chain = await world.Devnet(GuildGame, new { seed }) };
                foreach (string name in new[] { "//Alice", "//Bob", "//Charlie" })
                {
                    TestPlayer player = await world.Player(table.chain, name, new SageOptions { CheckBeforeSigning = false });
                    await player.Client.Inventory.UnlockFeature(SageFeature.Trade);
                    await player.Client.Inventory.UnlockFeature(SageFeature.Transfer);
                    table.Players.Add(player);
                }

                await table.Players[0].Client.Market.Watch(view => table.market = view).Ready;
                await table.Players[0].Client.Devnet.SetBlockTime(null);
                table.supply = BigInteger.Parse((string)(await NodeHost.Call("sageLedger", table.chain.Url))["issuance"]);
                return table;
            }

            public Task ActAtRandom()
            {
                T Any<T>(IEnumerable<T> items) => items.ElementAtOrDefault(Random.Next(items.Count()));
                TestPlayer player = Any(Players);
                string other = Any(Players).Address;
                SageInventory inventory = player.Client.Inventory;
                AssetRecord own = Any(inventory);
                Archer archer = Any(inventory.All<Archer>()), anyones = Any(Any(Players).Client.Inventory.All<Archer>());
                Arrow arrow = Any(inventory.All<Arrow>());
                MarketListing listing = Any(market.OrderBy(each => each.Id));
                return Random.Next(12) switch
                {
                    0 when anyones != null => Play(player, "coach", Transitions.Coach(anyones)),
                    1 or 2 when archer != null && arrow != null => Play(player, "shoot", Transitions.Shoot(archer, arrow)),
                    3 or 4 when own != null => Send("list", player.Client.Market.List(own.Id, Random.Next(1, 100_000_000))),
                    5 or 6 when listing != null => Buy(player, listing.Id, listing.Price),
                    7 when own != null => Send("transfer", inventory.Transfer(own.Id, other), _ => owners[own.Id] = other),
                    8 when own != null => Send("lock", own.IsLocked ? inventory.Unlock(own.Id) : inventory.Lock(own.Id)),
                    9 when listing != null => Send("unlist", player.Client.Market.Unlist(listing.Id)),
                    _ => Play(player, "mint", Random.Next(2) == 0 ? Transitions.Fletch() : Transitions.Enlist((byte)Random.Next(100))),
                };
            }

            public Task<SageOperation<MarketPurchase>> Buy(TestPlayer player, AssetId id, BigInteger price) =>
                Send("buy", player.Client.Market.Buy(id, price), _ => owners[id] = player.Address);

            public Task<SageOperation<TransitionResult>> Play(TestPlayer player, string name, SageTransition move) => Send(name, player.Client.Transition(move), result =>
            {
                if (result.IsExact)
                {
                    Assert.Equal((name == "mint" ? 1 : 0, name == "shoot" ? 1 : 0), (result.MintedAssets.Count, result.ConsumedAssets.Count));
                    Assert.Equal(name == "mint" ? [] : [move.Inputs[0]], result.MutatedAssets.Select(asset => asset.Id));
                }

                result.MintedAssets.ToList().ForEach(asset => owners.TryAdd(asset.Id, player.Address));
                if (name == "shoot")
                {
                    owners.Remove(move.Inputs[1]);
                }
            });

            public async Task<SageOperation<T>> Send<T>(string name, SageOperation<T> operation, Action<T> apply = null)
            {
                await Until(() => operation.Stage == SageStage.Submitted || operation.IsDone);
                Assert.False(operation.IsDone, operation.Error?.ToString());
                pending.Add((name, operation, () => apply?.Invoke(operation.Result)));
                await Pooled(chain, pending.Count);
                return operation;
            }

            public async Task SealAndCheck()
            {
                await chain.Rpc("dev_newBlock", 1);
                await Until(() => pending.All(each => each.Operation.IsDone));
                foreach (var (name, operation, apply) in pending.OrderBy(each => ReceiptOf(each.Operation).Index))
                {
                    supply -= ReceiptOf(operation).Fee;
                    Happened.Add(operation.Succeeded ? name : "refused");
                    (operation.Succeeded ? apply : null)?.Invoke();
                }

                pending.Clear();
                JsonNode ledger = await NodeHost.Call("sageLedger", chain.Url);
                await Until(() => Players.All(player => player.Client.Inventory.BlockNumber == (uint)ledger["number"]));
                await Check(ledger);
            }

            private static TransactionReceipt ReceiptOf(SageOperation operation) => operation switch
            {
                { Succeeded: false } => operation.Error.Receipt ?? throw new SageException(operation.Error),
                SageOperation<TransitionResult> move => move.Result.Receipt,
                SageOperation<MarketPurchase> purchase => purchase.Result.Receipt,
                _ => ((SageOperation<TransactionReceipt>)operation).Result,
            };

            private async Task Check(JsonNode ledger)
            {
                Dictionary<AssetId, string> ById(string table, string column) =>
                    ledger[table].AsArray().ToDictionary(row => (AssetId)ulong.Parse((string)row["id"]), row => (string)row[column]);

                // Only transaction fees are burned.
                Assert.Equal(supply, BigInteger.Parse((string)ledger["issuance"]));
                Assert.Equal(supply, ledger["balances"].AsArray().Aggregate(BigInteger.Zero, (sum, row) => sum + BigInteger.Parse((string)row["total"])));

                // An asset with two owners, or one that is both held and locked, is a duplicate key.
                Dictionary<AssetId, string> held = ById("owners", "owner"), locked = ById("locks", "owner"), bytes = ById("assets", "bytes");
                Assert.Equal(owners.OrderBy(each => each.Key), held.Concat(locked).ToDictionary().OrderBy(each => each.Key));
                Assert.Equal(owners.Keys.Order(), bytes.Keys.Order());
                Assert.Equal(held.OrderBy(each => each.Key), ById("assets", "owner").Where(each => !locked.ContainsKey(each.Key)).OrderBy(each => each.Key));
                foreach (TestPlayer player in Players)
                {
                    int counted = ledger["counts"].AsArray().Where(row => (string)row["owner"] == player.Address).Sum(row => (int)row["count"]);
                    Assert.Equal(held.Values.Count(owner => owner == player.Address), counted);
                    Assert.Equal(
                        owners.Where(each => each.Value == player.Address).Select(each => (each.Key, locked.ContainsKey(each.Key), bytes[each.Key])).Order(),
                        player.Client.Inventory.Select(asset => (asset.Id, asset.IsLocked, SageHex.Format(asset.ToBytes()))));
                }

                var listed = ById("prices", "price").Where(each => owners.ContainsKey(each.Key)).Select(each => (each.Key, each.Value, owners[each.Key], bytes[each.Key])).Order().ToList();
                await Until(() => listed.SequenceEqual(market.Select(each => (each.Id, each.Price.ToString(), each.Seller, SageHex.Format(each.Asset.ToBytes()))).Order()));
            }
        }
    }
}

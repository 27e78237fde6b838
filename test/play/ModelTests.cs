using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Penguin;
using Xunit;
using static Penguin.Transitions;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Play
{
    /// <summary>Random play ahead of the chain, judged by what unmodified @polkadot/api reads from each block.</summary>
    public class ModelTests
    {
        private const int Steps = 90;
        private const int FinalityLag = 2;

        [Theory]
        [InlineData(1, false)]
        [InlineData(2, true)]
        [InlineData(3, false)]
        [InlineData(4, true)]
        public void OnceQuietThePredictedViewIsTheChainAndTheConfirmedOneAlwaysWas(int seed, bool inSession) => Run(async world =>
        {
            Pond pond = await world.Pond(fish: 6);
            SageClient bob = (await world.Player(pond.Chain, "//Bob")).Client;
            if (inSession)
            {
                SageOperation<SessionInfo> start = pond.Client.Session.Start(Pond.Allowance);
                await pond.Seal(1);
                await start;
            }

            List<AssetId> listed = [.. pond.View.All<Fish>().Take(4).Select(fish => fish.Id)];
            listed.ForEach(fish => pond.Client.Market.List(fish, 5));
            await pond.Seal(listed.Count);
            await pond.Client.Devnet.SetFinalityLag(FinalityLag);
            await new RandomPlay(pond, bob, listed, new Random(seed)).Play();
        }, 240);

        private sealed class RandomPlay(Pond pond, SageClient bob, List<AssetId> listed, Random random)
        {
            private readonly HashSet<string> onChain = [];
            private readonly HashSet<string> confirmed = [];
            private readonly List<(SageOperation<TransitionResult> Move, int Meals)> moves = [];
            private readonly List<SageOperation> trades = [];
            private int best = (int)pond.Client.Inventory.BlockNumber;
            private int final = (int)pond.Client.Inventory.BlockNumber;
            private bool wasAhead;

            public async Task Play()
            {
                SageInventory inventory = pond.Client.Inventory;
                void Note()
                {
                    Assert.DoesNotContain(inventory, asset => asset.IsPredicted || asset.Id.IsProvisional);
                    confirmed.Add($"{inventory.BlockNumber}: {Describe(inventory)}");
                    wasAhead |= Describe(pond.View) != Describe(inventory);
                    // Unless a meal is pending, each fish that is only predicted has cost 10 health.
                    (Player was, Player shown) = (inventory.Find<Player>(pond.Penguin), pond.View.Find<Player>(pond.Penguin));
                    if (shown.Meals == was.Meals)
                    {
                        Assert.Equal(was.Health - (10 * pond.View.Count(asset => asset.Id.IsProvisional)), shown.Health);
                    }
                }

                inventory.Changed += Note;
                pond.View.Changed += Note;
                await Witness(0);
                for (int step = 0; step < Steps; step++)
                {
                    await (random.Next(20) switch
                    {
                        < 10 => Move(),
                        < 11 => pond.Alice.Wallet.React("refuse"),
                        < 14 => Trade(),
                        < 18 => Seal(),
                        _ => Reorganise(),
                    });
                }

                while (!moves.All(each => each.Move.IsDone) || !trades.All(trade => trade.IsDone))
                {
                    await Seal();
                }

                await pond.Client.Devnet.AdvanceBlocks();
                string truth = await Witness(1);
                Assert.Equal(truth, Describe(inventory));
                Assert.Equal(truth, Describe(pond.View));
                Assert.DoesNotContain(pond.View, asset => asset.IsPredicted);
                Assert.Subset(onChain, confirmed);
                Assert.Equal(moves.Where(each => each.Move.Succeeded).Sum(each => each.Meals), (int)inventory.Find<Player>(pond.Penguin).Meals);
                foreach ((SageOperation<TransitionResult> move, int meals) in moves.Where(each => each.Move.Succeeded))
                {
                    Assert.Equal(meals, (await move.Predicted()).ConsumedAssets.Count);
                }

                SageErrorCode[] expected = [SageErrorCode.RuleFailed, SageErrorCode.CallFailed, SageErrorCode.SignatureRefused, SageErrorCode.DependencyFailed];
                Assert.All(moves.Select(each => each.Move.Error).OfType<SageError>(), error => Assert.Contains(error.Code, expected));
                Assert.True(wasAhead);
                Assert.Contains(moves, each => each.Move.Error?.Code == SageErrorCode.RuleFailed);
                Assert.Contains(pond.Corrections, correction => correction.Reason == CorrectionReason.Reorganised);
                Assert.Contains(bob.Inventory, asset => asset.Is<Fish>());
            }

            private static string Describe(IEnumerable<AssetRecord> assets) => string.Join(" ", assets.Select(asset => $"{asset.Id}={SageHex.Format(asset.ToBytes())}"));

            private async Task Move()
            {
                List<Fish> fish = [.. pond.View.All<Fish>().Where(each => !listed.Contains(each))];
                int kind = random.Next(10);
                double pick = random.NextDouble();
                // Now and then a fish that is on sale, or already gone.
                AssetId meal = kind == 0 ? listed[(int)(pick * listed.Count)] : fish.Count > 0 ? fish[(int)(pick * fish.Count)].Id : 2;
                SageTransition move = kind < 4 ? Eat(pond.Penguin, meal) : kind < 9 ? Catch(pond.Penguin) : SageTransition.Batch(Eat(pond.Penguin, meal), Catch(pond.Penguin));
                SageOperation<TransitionResult> made = pond.Client.Transition(move, random.Next(5) == 0 ? Unchecked : null);
                moves.Add((made, kind is < 4 or 9 ? 1 : 0));
                await Briefly(made);
            }

            /// <summary>Bob's tip puts him first in a block, where he takes a fish or the id that a catch would have had.</summary>
            private async Task Trade()
            {
                var first = new TransactionOptions { Tip = 1 };
                Fish fish = pond.Client.Inventory.All<Fish>().LastOrDefault(each => !listed.Contains(each));
                if (random.Next(3) == 0 || fish == null)
                {
                    trades.Add(bob.Transition(Spawn(), first));
                }
                else
                {
                    listed.Add(fish);
                    trades.Add(pond.Client.Market.List(fish, 5));
                }

                await Briefly(trades[^1]);
                foreach (MarketListing listing in (await bob.Market.Browse()).Listings.Take(1))
                {
                    trades.Add(bob.Market.Buy(listing, first));
                    await Briefly(trades[^1]);
                }
            }

            private async Task Seal()
            {
                await pond.Chain.Rpc("dev_newBlock", 1);
                await Witness(1);
            }

            private async Task Reorganise()
            {
                int depth = Math.Min(random.Next(1, FinalityLag + 1), best - final);
                bool dropsTransactions = random.Next(2) == 0;
                if (depth > 0)
                {
                    await pond.Chain.Rpc("dev_reorg", depth, dropsTransactions);
                    best -= depth;
                    await Witness(depth + 1);
                }
            }

            private async Task<string> Witness(int newBlocks)
            {
                string assets = null;
                best += newBlocks;
                final = Math.Max(final, best - FinalityLag);
                for (int number = best - Math.Max(0, newBlocks - 1); number <= best; number++)
                {
                    assets = (string)await NodeHost.Call("assetsAt", pond.Chain.Url, pond.Alice.Address, number);
                    onChain.Add($"{number}: {assets}");
                }

                return assets;
            }

            /// <summary>A transaction may be held up behind a move that waits for a block, so this does not insist.</summary>
            private static async Task Briefly(SageOperation operation)
            {
                for (int waits = 0; waits < 30 && !operation.IsDone && operation.Stage < SageStage.Submitted; waits++)
                {
                    await Task.Delay(2);
                }
            }
        }
    }
}

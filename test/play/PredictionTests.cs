using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Penguin;
using Xunit;
using static Penguin.Transitions;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Play
{
    public class PredictionTests
    {
        [Fact]
        public void AMoveShowsAtOnceWithItsUnknownsMarkedAndNothingFlickersWhenTheChainAgrees() => Run(async world =>
        {
            Pond pond = await world.Pond();
            var seen = new List<string>();
            var stages = new List<SageStage>();
            pond.View.Changed += () => seen.Add($"{pond.View.First<Player>().Health} with {pond.View.All<Fish>().Count}, {pond.View.Count(asset => asset.IsPredicted)} predicted");
            await pond.Alice.Wallet.React("hold");

            SageOperation<TransitionResult> move = pond.Client.Transition(Catch(pond.Penguin)).OnStage(stages.Add);
            PredictedResult prediction = await move.Predicted();
            AssetRecord fish = pond.View.Find(prediction.Minted<Fish>());
            Assert.Equal(80, prediction.Mutated<Player>().Health);
            Assert.True(fish.Id.IsProvisional);
            Assert.Equal(["id", "nutrition"], fish.Unknowns.Select(unknown => unknown.Field));
            Assert.Equal((25, 50), ((int)fish.FindUnknown(nameof(Fish.Nutrition)).Min, (int)fish.FindUnknown("nutrition").Max));
            Assert.Null(pond.View.Find(pond.Penguin).FindUnknown("health"));
            Assert.Equal(90, Assert.Single(pond.Client.Inventory).As<Player>().Health);

            await pond.Prompted(2);
            await pond.Client.Devnet.AdvanceBlocks();
            await pond.Alice.Wallet.Release();
            await pond.Seal(1);
            Assert.Equal((await move).Minted<Fish>(), pond.View.Find<Fish>(fish.Id));
            Assert.Equal(["80 with 1, 2 predicted", "80 with 1, 0 predicted"], seen);
            Assert.Equal([SageStage.Predicted, SageStage.WaitingForSignature, SageStage.Submitted, SageStage.InBlock, SageStage.Finalized], stages);
            Assert.Empty(pond.Corrections);
        });

        [Fact]
        public void AMoveOnAPredictedMintWaitsForTheRealIdAndKeepsItsPlace() => Run(async world =>
        {
            Pond pond = await world.Pond();
            SageClient bob = (await world.Player(pond.Chain, "//Bob")).Client;
            _ = bob.Transition(Spawn());
            await Pooled(pond.Chain, 1);
            SageOperation<TransitionResult>[] catches = [.. Enumerable.Range(0, 6).Select(_ => pond.Client.Transition(Catch(pond.Penguin)))];
            Fish second = (await catches[1].Predicted()).Minted<Fish>();
            SageOperation<TransitionResult> eat = pond.Client.Transition(Eat(pond.Penguin, second));
            UnknownValue health = (await eat.Predicted()).MutatedAssets.Single().FindUnknown("health");
            Assert.Equal((55, 80), ((int)health.Min, (int)health.Max));
            SageOperation<TransitionResult> last = pond.Client.Transition(Catch(pond.Penguin));

            await pond.Seal(7);
            Assert.Equal([3, 4, 5, 6, 7, 8], (await Task.WhenAll(catches.Select(each => each.AsTask()))).Select(each => (int)each.MintedAssets.Single().Id.Value));
            Assert.Null(pond.View.Find(second));
            Assert.Empty(pond.View.Find(pond.Penguin).Unknowns);
            int predicted = pond.View.First<Player>().Health;

            await pond.Seal(2);
            Assert.Equal(catches[1].Result.Minted<Fish>(), (await eat).Consumed<Fish>());
            Assert.True((await last).Receipt.Index > eat.Result.Receipt.Index);
            Assert.Equal(predicted, pond.Client.Inventory.First<Player>().Health);
            Assert.Empty(pond.Corrections);
        });

        [Theory]
        [InlineData(true)]
        [InlineData(false)]
        public void WhereIdsAreNotCountedAMintIsFoundByItsEventByItsValueOrNotAtAll(bool hasCompanion) => Run(async world =>
        {
            var chain = new TestChain((string)await NodeHost.Call("startUncountedDevnet", QuarryGame));
            TestProxy proxy = await TestProxy.Before(chain);
            await (hasCompanion ? Task.CompletedTask : proxy.HideCompanion());
            SageClient client = (await world.Player(proxy)).Client;
            await client.Devnet.SetBlockTime(null);
            async Task<SageOperation<TransitionResult>> HireTwoAndPayTheFirst(string first, string second)
            {
                Quarry.Miner miner = (await client.Transition(Quarry.Transitions.Hire(1, first)).Predicted()).Minted<Quarry.Miner>();
                _ = client.Transition(Quarry.Transitions.Hire(1, second));
                SageOperation<TransitionResult> pay = client.Transition(Quarry.Transitions.Pay(miner, 7));
                await Pooled(chain, 2);
                await client.Devnet.AdvanceBlocks();
                await Until(() => pay.IsDone || pay.Stage == SageStage.Submitted);
                await client.Devnet.AdvanceBlocks();
                return pay;
            }

            Assert.Equal("Ann", (await await HireTwoAndPayTheFirst("Ann", "Ben")).Mutated<Quarry.Miner>().Name);
            SageOperation<TransitionResult> twin = await HireTwoAndPayTheFirst("Twin", "Twin");
            if (hasCompanion)
            {
                // Ids fall from a million, and this was the third mint.
                Assert.Equal(999_997, (await twin).MutatedAssets.Single().Id.Value);
            }
            else
            {
                await Fails(SageErrorCode.DependencyFailed, twin);
            }
        });

        [Fact]
        public void ARefusedMoveIsTakenBackAndWhatNeededItIsCancelledOrEvaluatedAgain() => Run(async world =>
        {
            Pond pond = await world.Pond();
            await pond.Alice.Wallet.React("hold");
            SageOperation<TransitionResult> refused = pond.Client.Transition(Catch(pond.Penguin));
            Fish fish = (await refused.Predicted()).Minted<Fish>();
            SageOperation<TransitionResult> eat = pond.Client.Transition(Eat(pond.Penguin, fish));
            SageOperation<TransitionResult> other = pond.Client.Transition(Catch(pond.Penguin));
            Assert.Equal(90, (await other.Predicted()).Mutated<Player>().Health);
            await pond.Prompted(2);
            await pond.Alice.Wallet.Release("refuse");
            await Fails(SageErrorCode.SignatureRefused, refused);
            Assert.Equal((80, 0u), (pond.View.First<Player>().Health, pond.View.First<Player>().Meals));
            await Fails(SageErrorCode.DependencyFailed, eat);
            await Fails(SageErrorCode.DependencyFailed, pond.Client.Transition(Eat(pond.Penguin, fish)));
            await pond.Seal(1);
            await other;
            Assert.Equal(CorrectionReason.Failed, Assert.Single(pond.Corrections).Reason);
            Assert.Contains(pond.Penguin.Id, pond.Corrections[0].Assets);
            Assert.Equal(3, (await pond.Alice.Wallet.Prompts()).Length);
        });

        [Fact]
        public void ARivalsPurchaseFailsTheSentMoveAndStopsTheUnsignedOne() => Run(async world =>
        {
            Pond pond = await world.Pond(fish: 8);
            SageClient bob = (await world.Player(pond.Chain, "//Bob")).Client;
            Fish fish = pond.View.First<Fish>();
            SageOperation<TransactionReceipt> listing = pond.Client.Market.List(fish, 5);
            await pond.Seal(1);
            await listing;
            await bob.Inventory.Load();
            await Until(() => bob.Inventory.BlockNumber == listing.Result.BlockNumber);
            _ = bob.Market.Buy(fish, 5);
            await Pooled(pond.Chain, 1);

            await pond.Alice.Wallet.React("approve", "hold");
            SageOperation<TransitionResult> eat = pond.Client.Transition(Eat(pond.Penguin, fish));
            SageOperation<TransitionResult> dive = pond.Client.Transition(Catch(pond.Penguin));
            await Until(() => dive.Stage == SageStage.WaitingForSignature);
            await pond.Seal(2);

            Assert.NotNull((await Fails(SageErrorCode.RuleFailed, eat)).Receipt);
            SageError stopped = await Fails(SageErrorCode.RuleFailed, dive);
            Assert.Equal(("TooTired", null), (stopped.GameErrorName, stopped.TransactionHash));
            Assert.Equal(pond.Client.Inventory, pond.View);
            Assert.Equal(CorrectionReason.Failed, Assert.Single(pond.Corrections).Reason);
        });

        [Fact]
        public void AnotherPlayersChangeCorrectsThePredictionOnTopOfIt() => Run(async world =>
        {
            TestChain chain = await world.Devnet(QuarryGame);
            var (alice, wallet, _) = await world.Player(chain);
            SageClient bob = (await world.Player(chain, "//Bob")).Client;
            Quarry.Miner miner = (await alice.Transition(Quarry.Transitions.Hire(1, "Åsa"))).Minted<Quarry.Miner>();
            var corrections = new List<PredictionCorrection>();
            alice.Inventory.Predicted.Corrected += corrections.Add;
            await wallet.React("hold");
            BigInteger huge = BigInteger.Pow(2, 100);
            await alice.Transition(Quarry.Transitions.Pay(miner, huge)).Predicted();

            await bob.Transition(Quarry.Transitions.Pay(miner, 7), Unchecked);
            await Until(() => corrections.Count > 0);
            Assert.Equal((CorrectionReason.Differed, miner.Id), (corrections.Single().Reason, corrections[0].Assets.Single()));
            Assert.Equal((7, huge + 7), (alice.Inventory.Find<Quarry.Miner>(miner).Gold, alice.Inventory.Predicted.Find<Quarry.Miner>(miner).Gold));
        });

        [Fact]
        public void AReorganisationMakesAMovePredictedAgainEvenAfterItsOperationHasEnded() => Run(async world =>
        {
            Pond pond = await world.Pond();
            await pond.Client.Devnet.SetFinalityLag(3);
            SageOperation<TransitionResult> move = pond.Client.Transition(Catch(pond.Penguin), new TransactionOptions { WaitForFinality = false });
            AssetId fish = (await move.Predicted()).Minted<Fish>();
            await pond.Seal(1);
            await move;

            await pond.Chain.Rpc("dev_reorg", 1, false);
            await Until(() => pond.Corrections.Count > 0);
            Assert.Equal(CorrectionReason.Reorganised, pond.Corrections.Single().Reason);
            Assert.Equal((90, 80), (Assert.Single(pond.Client.Inventory).As<Player>().Health, pond.View.First<Player>().Health));
            Assert.NotNull(pond.View.Find(fish).FindUnknown("nutrition"));

            await pond.Seal(1);
            Assert.Equal(pond.Client.Inventory, pond.View);
            Assert.False(pond.View.Find(fish).Id.IsProvisional);
        });

        [Fact]
        public void ABatchIsOneSignatureAndAllOrNothing() => Run(async world =>
        {
            Pond pond = await world.Pond(fish: 1);
            Fish fish = pond.View.First<Fish>();
            int prompts = (await pond.Alice.Wallet.Prompts()).Length;
            SageTransition batch = SageTransition.Batch(Eat(pond.Penguin, fish), SageTransition.Batch(Catch(pond.Penguin), SageTransition.Named("catch", pond.Penguin)));
            CostEstimate cost = await pond.Client.Estimate(batch);
            SageOperation<TransitionResult> move = pond.Client.Transition(batch);
            PredictedResult prediction = await move.Predicted();
            Assert.Equal((80, 2, fish), (prediction.Mutated<Player>().Health, prediction.MintedAssets.Count, prediction.Consumed<Fish>()));
            await pond.Seal(1);
            TransitionResult result = await move;
            Assert.Equal((80, cost.Total), (result.Mutated<Player>().Health, result.Fee));
            Assert.Equal(result.AllMinted<Fish>(), prediction.MintedAssets.Select(asset => pond.View.Find<Fish>(asset.Id)));
            Assert.Equal(prompts + 1, (await pond.Alice.Wallet.Prompts()).Length);

            SageOperation<TransitionResult> doomed = pond.Client.Transition(SageTransition.Batch(Catch(pond.Penguin), Eat(pond.Penguin, fish)), Unchecked);
            await pond.Seal(1);
            Assert.Equal("UnknownInput", (await Fails(SageErrorCode.RuleFailed, doomed)).GameErrorName);
            Assert.Equal((80, 3), (pond.Client.Inventory.First<Player>().Health, pond.Client.Inventory.Count));
            await Fails(SageErrorCode.InvalidArgument, pond.Client.Transition(SageTransition.Batch()));
            await Fails(SageErrorCode.InvalidArgument, pond.Client.Transition(SageTransition.Batch(Spawn(), null)));
        });

        [Fact]
        public void AnotherAccountSeesNoneOfThePredictions() => Run(async world =>
        {
            Pond pond = await world.Pond();
            Fish fish = (await pond.Client.Transition(Catch(pond.Penguin)).Predicted()).Minted<Fish>();
            SageOperation<TransitionResult> eat = pond.Client.Transition(Eat(pond.Penguin, fish));
            await eat.Predicted();
            await Fails(SageErrorCode.InvalidArgument, pond.Client.Market.Find(fish));
            await pond.Client.Wallet.ConnectGuest();
            await Fails(SageErrorCode.DependencyFailed, eat);
            Assert.Empty(pond.View);
        });
    }
}

using System;
using System.Collections.Generic;
using System.Linq;
using Penguin;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Play
{
    /// <summary>Moves by name on an endpoint that names no game, so the SDK has no rules.</summary>
    public class PredictorTests
    {
        [Fact]
        public void PredictorsRefuseMintAndConsumeAndRunAgainWhenTheirInputsChange() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            var (client, wallet, _) = await world.Player(chain);
            AssetId penguin = (await client.Transition("spawn")).MintedAssets[0].Id;
            await client.Devnet.SetBlockTime(null);
            client.SetPredictor("Catch", PredictCatch);
            client.SetPredictor("eat", PredictEat);
            PredictedInventory view = client.Inventory.Predicted;
            view.Corrected += correction => Assert.Fail($"Corrected: {correction.Reason}");

            SageOperation<TransitionResult>[] catches = [.. Enumerable.Range(0, 9).Select(_ => client.Transition("catch", penguin))];
            Assert.Equal((byte?)GameError.TooTired, (await Fails(SageErrorCode.RuleFailed, catches[8])).GameCode);
            Assert.False(await client.CanTransition(SageTransition.Named("catch", penguin)));
            Assert.Equal((10, 8), (view.First<Player>().Health, view.All<Fish>().Count));
            Fish fish = view.First<Fish>();
            Assert.Equal(["id", "nutrition"], view.Find(fish).Unknowns.Select(unknown => unknown.Field));

            SageOperation<TransitionResult> eat = client.Transition("eat", penguin, fish);
            Assert.NotNull((await eat.Predicted()).MutatedAssets.Single().FindUnknown("health"));
            await Pooled(chain, 8);
            await client.Devnet.AdvanceBlocks();
            await Until(() => view.Find(penguin).Unknowns.Count == 0);
            int health = 10 + (await catches[0]).Minted<Fish>().Nutrition;
            Assert.Equal((health, 7), (view.First<Player>().Health, view.All<Fish>().Count));

            await Pooled(chain, 1);
            await client.Devnet.AdvanceBlocks();
            Assert.Equal(health, (await eat).Mutated<Player>().Health);
            Assert.Equal(10, (await wallet.Prompts()).Length);
        });

        [Fact]
        public void AFaultyWrongOrAbsentPredictorNeverStopsTheMove() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            SageClient client = (await world.Player(chain)).Client;
            var reasons = new List<CorrectionReason>();
            client.Inventory.Predicted.Corrected += correction => reasons.Add(correction.Reason);

            client.SetPredictor("spawn", move => move.Consume(5));
            Assert.False((await client.Transition("spawn").Predicted()).MintedAssets.Single().IsPredicted);
            client.SetPredictor("spawn", move => move.Mint(new Player(), "mana"));
            await client.Transition("spawn");
            Assert.Collection(world.Reported, error => Assert.Contains("not an input", error.Message), error => Assert.Contains("\"mana\"", error.Message));
            world.Reported.Clear();

            client.SetPredictor("spawn", move => move.Mint(new Player { Health = 1 }));
            await client.Transition("spawn");
            Assert.Equal([CorrectionReason.Differed], reasons);
            Assert.Equal(client.Inventory, client.Inventory.Predicted);

            await client.Devnet.SetBlockTime(null);
            world.Paused.Add(client);
            _ = client.Transition("spawn");
            await Pooled(chain, 1);
        });

#if REAL_CHAINS
        [Fact]
        public void APredictorServesTheTypesOfARealChain() => Run(async world =>
        {
            var options = new { metadata = "../shared/chains/herojam-2025-01-20.scale", rules = "test/support/rules/herojam.ts" };
            TestChain chain = new TestChain((string)await NodeHost.Call("startDevnet", options));
            SageClient client = (await world.Player(HeroJam.Game.At(chain.Url))).Client;
            await client.Devnet.SetBlockTime(null);
            client.Inventory.Predicted.Corrected += correction => Assert.Fail($"Corrected: {correction.Reason}");
            client.SetPredictor("Create", move => move.Mint(new HeroJam.HeroJamAsset { AssetType = HeroJam.AssetType.Hero, Energy = 100, Balance = 10 }));
            client.SetPredictor("Work", move =>
            {
                HeroJam.HeroJamAsset hero = move.Inputs[0].As<HeroJam.HeroJamAsset>();
                hero.StateSubValue = (byte)(move.Arguments[1].Name == "Medium" ? 6 : 1);
                hero.Energy -= (byte)(6 * hero.StateSubValue);
                hero.StateType = HeroJam.StateType.Work;
                move.Mutate(hero, nameof(hero.StateChangeBlockNumber));
            });

            AssetId id = (await client.Transition(HeroJam.Transitions.Create()).Predicted()).MintedAssets.Single().Id;
            SageOperation<TransitionResult> work = client.Transition(HeroJam.Transitions.Work(HeroJam.WorkType.Hunt, HeroJam.ActionTime.Medium, id));
            AssetRecord predicted = (await work.Predicted()).MutatedAssets.Single();
            Assert.Equal(64, predicted.As<HeroJam.HeroJamAsset>().Energy);
            Assert.Equal(["id", "state_change_block_number"], predicted.Unknowns.Select(unknown => unknown.Field));
            for (int block = 0; block < 2; block++)
            {
                await Pooled(chain, 1);
                await client.Devnet.AdvanceBlocks();
            }

            Assert.Equal(64, (await work).Mutated<HeroJam.HeroJamAsset>().Energy);
            await Refused("UnknownAsset", client.Transition(HeroJam.Transitions.Travel(99)));
        });
#else
        [Fact(Skip = "The real chains' metadata is not at hand.")]
        public void APredictorServesTheTypesOfARealChain() { }
#endif

        private static void PredictCatch(PredictionContext move)
        {
            Player penguin = move.Inputs[0].As<Player>();
            if (penguin.Health <= 10)
            {
                move.Fail((byte)GameError.TooTired);
                return;
            }

            penguin.Health -= 10;
            move.Mutate(penguin);
            move.Mint(new Fish(), nameof(Fish.Nutrition));
        }

        private static void PredictEat(PredictionContext move)
        {
            Player penguin = move.Inputs[0].As<Player>();
            penguin.Health = (byte)Math.Min(100, penguin.Health + move.Inputs[1].As<Fish>().Nutrition);
            penguin.Meals++;
            move.Mutate(penguin, move.Inputs[1].FindUnknown("nutrition") == null ? [] : ["health"]);
            move.Consume(move.Inputs[1].Id);
        }
    }
}

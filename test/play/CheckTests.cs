using System;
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
    public class CheckTests
    {
        [Fact]
        public void AMoveIsRefusedWithNoPromptAndWithTheErrorThatTheChainThenGives() => Run(async world =>
        {
            Pond pond = await world.Pond(fish: 8);
            await pond.Client.Devnet.SetBlockTime(TimeSpan.Zero);
            IReadOnlyList<Fish> fish = pond.View.All<Fish>();
            Player bobs = (await (await world.Player(pond.Chain, "//Bob")).Client.Transition(Spawn())).Minted<Player>();
            await pond.Client.Inventory.Lock(fish[0]);
            (string Error, SageTransition Move)[] cases =
            [
                ("TooTired", Catch(pond.Penguin)),
                ("AssetOwnership", Catch(bobs)),
                ("UnknownInput", Catch(999)),
                ("WrongInputType", Catch(fish[1].Id)),
                ("DuplicateInput", Eat(fish[1].Id, fish[1].Id)),
                ("AssetLength", SageTransition.Named("eat", pond.Penguin)),
                ("AssetLocked", Eat(pond.Penguin, fish[0])),
                ("TooManyAssetsInTransition", SageTransition.Named("eat", new AssetId[11])),
                ("UnknownInput", SageTransition.Batch(Eat(pond.Penguin, fish[1]), Eat(pond.Penguin, fish[1]))),
            ];
            foreach ((string name, SageTransition move) in cases)
            {
                SageError error = await RefusedAsByTheChain(pond.Alice, move);
                Assert.Equal(name, error.GameErrorName ?? error.ErrorName);
            }
        });

        [Fact]
        public void RoomCountsThePendingMints() => Run(async world =>
        {
            Pond pond = await world.Pond();
            SageOperation<TransitionResult> many = pond.Client.Transition(SageTransition.Batch([.. Enumerable.Repeat(Spawn(), 24)]));
            await many.Predicted();
            Assert.Equal("MaxOwnershipReached", (await pond.Client.CanTransition(Spawn())).Error.ErrorName);
            await pond.Seal(1);
            Assert.Equal(24, (await many).MintedAssets.Count);

            await pond.Client.Devnet.SetBlockTime(TimeSpan.Zero);
            Assert.Equal("MaxOwnershipReached", (await RefusedAsByTheChain(pond.Alice, Spawn())).ErrorName);
        });

        [Fact]
        public void RoomThatAMoveMakesCountsThoughItLandsDuringTheCheck() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestProxy proxy = await TestProxy.Before(chain);
            SageClient client = (await world.Player(Game.At(proxy.Url))).Client;
            Player penguin = (await client.Transition(SageTransition.Batch([.. Enumerable.Repeat(Spawn(), 24)]))).AllMinted<Player>()[0];
            Fish fish = (await client.Transition(Catch(penguin))).Minted<Fish>();
            await client.Devnet.SetBlockTime(null);
            _ = client.Transition(Eat(penguin, fish));
            await Pooled(chain, 1);

            int asked = (await proxy.Requests("state_call")).Count;
            await proxy.Rules(new { method = "state_call", hold = true });
            SageOperation<TransitionResult> refill = client.Transition(Catch(penguin));
            await Until(async () => (await proxy.Requests("state_call")).Count > asked);
            await client.Devnet.SetBlockTime(TimeSpan.Zero);
            await chain.Rpc("dev_newBlock", 1);
            await Until(() => client.Inventory.Count == 24);
            await proxy.Rules();
            await refill;
            Assert.Equal(25, client.Inventory.Count);
        });

        [Theory]
        [InlineData(true)]
        [InlineData(false)]
        public void ABurstIsRefusedFromTheMoveThatTheBalanceNoLongerCovers(bool inSession) => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            var (client, _, _) = await world.Player(Game.At(chain.Url), inSession ? "//Alice" : "//Poor");
            BigInteger minimum = (await client.Chain.Constant("Balances", "ExistentialDeposit")).AsInteger();
            if (inSession)
            {
                await client.Session.Start(Pond.Allowance);
                BigInteger fee = (await client.Transition(Spawn())).Receipt.Fee;
                await client.Session.End();
                await client.Session.Start(minimum + (fee * 5 / 2));
            }
            else
            {
                await client.Devnet.Fund(client.Wallet.Account.Address, minimum + ((await client.Estimate(Spawn())).Total * 2) + 1);
            }

            await client.Devnet.SetBlockTime(null);
            SageOperation<TransitionResult>[] moves = [.. Enumerable.Range(0, 3).Select(_ => client.Transition(Spawn()))];
            await Until(() => moves[2].IsDone || moves[2].Stage == SageStage.Submitted);
            Assert.Equal(SageErrorCode.CannotPayFee, moves[2].Error?.Code);
            await client.Devnet.AdvanceBlocks();
            await moves[0];
            await moves[1];
        });

        [Fact]
        public void FeesThatCannotBePaidAreFoundBeforeThePrompt() => Run(async world =>
        {
            TestPlayer poor = await world.Player(await world.Devnet(), "//Poor");
            await Fails(SageErrorCode.CannotPayFee, poor.Client.Transition(Spawn()));
            Assert.Empty(await poor.Wallet.Prompts());

            CostEstimate cost = await poor.Client.Estimate(Spawn());
            BigInteger minimum = (await poor.Client.Chain.Constant("Balances", "ExistentialDeposit")).AsInteger();
            await poor.Client.Devnet.Fund(poor.Address, minimum + cost.Total - 1);
            Assert.StartsWith("Token.", (await RefusedAsByTheChain(poor, Spawn())).ErrorName);

            await poor.Client.Devnet.Fund(poor.Address, cost.TransactionFee + 1);
            await poor.Client.Transition(Spawn());
            Assert.Equal(minimum, await BalanceOf(poor.Client, poor.Address));
        });

        [Fact]
        public void ANewAccountOnTheDevnetInTheBrowserMayMove() => Run(async world =>
        {
            SageClient client = (await world.Player(Game.Devnet, "//Newcomer")).Client;
            TransitionCheck check = await client.CanTransition(Spawn());
            Assert.True(check.IsAllowed && check.IsCertain);
            Assert.Empty(client.Inventory.Predicted);
        });

        [Fact]
        public void ACheckFollowsThePendingMovesAndAdmitsWhatItCannotKnow() => Run(async world =>
        {
            Pond pond = await world.Pond(fish: 7);
            Fish caught = (await pond.Client.Transition(Catch(pond.Penguin)).Predicted()).Minted<Fish>();
            Assert.Equal(20, pond.Client.Inventory.First<Player>().Health);
            Assert.Equal("TooTired", (await pond.Client.CanTransition(Catch(pond.Penguin))).Error.GameErrorName);
            await Fails(SageErrorCode.RuleFailed, pond.Client.Transition(Catch(pond.Penguin)));

            // The fish restores 25 to 50, so three catches are safe and the fourth depends on it.
            await pond.Client.Transition(Eat(pond.Penguin, caught)).Predicted();
            var answers = new List<(bool, bool)>();
            foreach (int catches in new[] { 3, 4, 6 })
            {
                TransitionCheck check = await pond.Client.CanTransition(SageTransition.Batch([.. Enumerable.Repeat(Catch(pond.Penguin), catches)]));
                answers.Add((check.IsAllowed, check.IsCertain));
            }

            Assert.Equal([(true, true), (true, false), (false, true)], answers);
        });

        [Fact]
        public void WithoutRulesTheNodesDryRunSavesTheFee() => Run(async world =>
        {
            TestPlayer alice = await world.Player(await world.Devnet());
            BigInteger before = await BalanceOf(alice.Client, alice.Address);
            TransitionCheck check = await alice.Client.CanTransition(SageTransition.Named("catch", 7));
            Assert.True(check.IsAllowed && !check.IsCertain);

            SageError error = await Fails(SageErrorCode.RuleFailed, alice.Client.Transition("catch", 7));
            Assert.Equal(((byte?)GameError.UnknownInput, null), (error.GameCode, error.Receipt));
            Assert.Equal(before, await BalanceOf(alice.Client, alice.Address));
            Assert.Empty(await alice.Client.Chain.Recover());

            var stages = new List<SageStage>();
            await alice.Client.Transition("spawn").OnStage(stages.Add);
            Assert.DoesNotContain(SageStage.Predicted, stages);
        });

        [Fact]
        public void NothingIsRefusedThatAPendingTransactionMayPutRight() => Run(async world =>
        {
            Pond pond = await world.Pond();
            SageOperation<TransactionReceipt> locking = pond.Client.Inventory.Lock(pond.Penguin);
            await pond.Seal(1);
            await locking;
            _ = pond.Client.Inventory.Unlock(pond.Penguin);
            await Pooled(pond.Chain, 1);
            SageOperation<TransitionResult> afterUnlock = pond.Client.Transition(Catch(pond.Penguin));
            await pond.Seal(2);
            await afterUnlock;

            _ = pond.Client.Transition(Spawn());
            SageOperation<TransitionResult> onAGuessedId = pond.Client.Transition(Catch(3));
            await pond.Seal(2);
            await onAGuessedId;
        });

        [Fact]
        public void ChecksAddNoRoundTripBeforeThePrompt() => Run(async world =>
        {
            TestChain chain = await world.Devnet(QuarryGame);
            Quarry.Miner bobs = (await (await world.Player(chain, "//Bob")).Client.Transition(Quarry.Transitions.Hire(1, "Bob's"))).Minted<Quarry.Miner>();
            TestProxy proxy = await TestProxy.Before(chain);
            TestPlayer alice = await world.Player(proxy);

            // No answer comes in time, so whatever is asked belongs to the first round trip.
            async Task<int> Asked() => (await proxy.Requests("state_queryStorageAt")).Count + (await proxy.Requests("state_call")).Count + (await proxy.Requests("system_accountNextIndex")).Count;
            await alice.Wallet.React("refuse");
            int start = await Asked();
            await Fails(SageErrorCode.SignatureRefused, alice.Client.Transition(Quarry.Transitions.Pay(bobs, 1)));
            int needed = await Asked() - start;

            await proxy.Set(new { delay = 70_000 });
            _ = alice.Client.Transition(Quarry.Transitions.Pay(bobs, 1));
            while (await Asked() < start + (2 * needed))
            {
                await Task.Delay(2);
            }

            Assert.Equal(4, needed);
        }, 60);

        private static async Task<SageError> RefusedAsByTheChain(TestPlayer player, SageTransition move)
        {
            async Task<SageError> ErrorOf(TransactionOptions options) =>
                (await Assert.ThrowsAsync<SageException>(player.Client.Transition(move, options).AsTask)).Error;
            static object Details(SageError error) => (error.Code, error.Message, error.Pallet, error.ErrorName, error.GameCode);

            int prompts = (await player.Wallet.Prompts()).Length;
            TransitionCheck check = await player.Client.CanTransition(move);
            SageError early = await ErrorOf(null);
            Assert.Equal(prompts, (await player.Wallet.Prompts()).Length);
            Assert.Null(early.TransactionHash);

            SageError real = await ErrorOf(Unchecked);
            Assert.True(real.Receipt.Fee > 0);
            Assert.Equal(Details(real), Details(early));
            Assert.Equal(Details(real), Details(check.Error));
            return early;
        }
    }
}

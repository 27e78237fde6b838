using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Numerics;
using Bank;
using Xunit;
using static Bank.Transitions;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Play
{
    /// <summary>What checks and predictions make of money, the config, chance and rules that have changed.</summary>
    public class RuleTests
    {
        private const string BankGame = "test/support/games/bank.sage";
        private static readonly string Source = File.ReadAllText(Path.Combine(NodeHost.RepoRoot, BankGame));

        [Fact]
        public void FundsAndCountsFollowThePendingMoves() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(BankGame, Game.At);
            SageClient client = node.Client;
            SageOperation<TransitionResult> opening = client.Transition(Open());
            Assert.Equal(client.Wallet.Account.Id, (await opening.Predicted()).Minted<Vault>().Keeper);
            Assert.Equal("HasOne", (await client.CanTransition(Open())).Error.GameErrorName);
            Vault vault = (await node.Finish(opening)).Minted<Vault>();

            SageOperation<TransitionResult> saving = client.Transition(Save(vault, 700));
            await saving.Predicted();
            Assert.Equal((0, 700), (client.Inventory.Find(vault).Funds, client.Inventory.Predicted.Find(vault).Funds));
            Assert.Equal("AboveLimit", (await client.CanTransition(Save(vault, 301))).Error.GameErrorName);
            Assert.Equal("AssetsFundsTooLow", (await client.CanTransition(Take(vault, 701))).Error.ErrorName);
            SageOperation<TransitionResult> taking = client.Transition(Take(vault, 200));
            await node.SealUntilDone(saving, taking);
            Assert.Equal((500, 500), ((await taking).MutatedAssets.Single().Funds, client.Inventory.Find(vault).Funds));
        });

        [Fact]
        public void ACheckReadsTheOrganizersConfigAndThePlayersBalance() => Run(async world =>
        {
            TestPlayer organizer = await world.Player(Game.At((await world.Devnet(BankGame)).Url));
            SageClient client = organizer.Client;
            Vault vault = (await client.Transition(Open())).Minted<Vault>();
            await client.Organizer.SetTransitionConfig(new TransitionConfig { Limit = BigInteger.Pow(10, 30) });
            await client.Transition(Save(vault, 5_000));

            SageTransition everything = Save(vault, await BalanceOf(client, organizer.Address));
            SageError early = await Fails(SageErrorCode.CallFailed, client.Transition(everything));
            SageError real = await Fails(SageErrorCode.CallFailed, client.Transition(everything, Unchecked));
            Assert.Equal((null, real.ErrorName), (early.TransactionHash, early.ErrorName));
        });

        [Fact]
        public void WhatChanceDecidesIsNotGuessed() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(BankGame, Game.At);
            Vault vault = (await node.Finish(node.Client.Transition(Open()))).Minted<Vault>();
            PredictedResult visit = await node.Client.Transition(Visit(vault, 2)).Predicted();
            Assert.Equal((2, 0), (visit.Mutated<Vault>().Visits, visit.MintedAssets.Count));

            var stages = new List<SageStage>();
            SageOperation<TransitionResult> gamble = await node.Pooled(node.Client.Transition(Gamble(vault)).OnStage(stages.Add));
            Assert.DoesNotContain(SageStage.Predicted, stages);
            TransitionCheck again = await node.Client.CanTransition(Open());
            Assert.True(again.IsAllowed && !again.IsCertain);
            await node.Finish(gamble);
        });

        [Fact]
        public void AValueOutOfRangeIsNamedWithItsLineAndPlace() => Run(async world =>
        {
            SageClient client = (await world.Player(Game.At((await world.Devnet(BankGame)).Url))).Client;
            Vault vault = (await client.Transition(Open())).Minted<Vault>();
            int line = System.Array.FindIndex(Source.Split('\n'), text => text.Contains("vault.visits += times")) + 1;
            foreach (TransactionOptions options in new[] { null, Unchecked })
            {
                SageError error = await Fails(SageErrorCode.RuleFailed, client.Transition(Visit(vault, 9), options));
                Assert.Equal(("OutOfRange", options != null), (error.GameErrorName, error.Receipt != null));
                Assert.Contains($"line {line}: `vault.visits` cannot hold 9", error.Message);
            }
        });

        [Fact]
        public void OtherRulesAreReportedAndThenNothingIsPredictedRefusedOrNamedByTheOldOnes() => Run(async world =>
        {
            TestChain chain = await world.Devnet(BankGame);
            SageClient client = (await world.Player(Game.At(chain.Url))).Client;
            await client.Transition(Open());
            await chain.Rpc("dev_upgrade", "// Only a comment is new.\n" + Source, true);
            await Until(() => client.Chain.Info.SpecVersion == 2);
            Assert.Null(client.Problem);

            await chain.Rpc("dev_upgrade", Source.Replace("() == 0 => \"HasOne\"", "() < 2 => \"AboveLimit\""), true);
            await Until(() => client.Problem != null);
            Assert.Equal(SageErrorCode.RuntimeChanged, client.Problem.Code);
            Assert.Contains("other rules", client.Problem.Message);
            var stages = new List<SageStage>();
            await client.Transition(Open()).OnStage(stages.Add);
            Assert.DoesNotContain(SageStage.Predicted, stages);
            SageError error = await Fails(SageErrorCode.RuleFailed, client.Transition(Open()));
            Assert.Equal(((byte?)2, null), (error.GameCode, error.GameErrorName));

            SageClient later = (await world.Player(Game.At(chain.Url))).Client;
            Assert.Equal((SageErrorCode.RuntimeChanged, 2), (later.Problem?.Code, later.Inventory.All<Vault>().Count));
        });

        [Fact]
        public void AnAssetThatDoesNotDecodeLeavesTheRestOfTheInventoryWorking() => Run(async world =>
        {
            TestChain chain = await world.Devnet(BankGame);
            TestPlayer alice = await world.Player(Game.At(chain.Url));
            SageClient client = alice.Client;
            await chain.Rpc("dev_mint", new { owner = alice.Address, kind = "Vault", count = 2 });
            await Until(() => client.Inventory.Count == 2);
            string key = (string)await NodeHost.Call("assetKey", chain.Url, 1);
            string stored = (string)await chain.Rpc("state_getStorage", key);
            await chain.Rpc("dev_setStorage", [new[] { new[] { key, stored[..^8] } }]);
            await Until(() => !client.Inventory.Find(1).Is<Vault>());

            Assert.Equal(SageErrorCode.BadAnswer, Assert.Throws<SageException>(() => client.Inventory.Find<Vault>(1)).Error.Code);
            Vault sound = Assert.Single(client.Inventory.All<Vault>());
            Assert.Equal(sound, client.Inventory.Predicted.First<Vault>());
            await client.Transition(Save(sound, 5));
            Assert.Equal(5, client.Inventory.Find(sound).Funds);
        });
    }
}

using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Penguin;
using Quarry;
using Xunit;
using static SageUnity.Tests.World;
using Dig = Quarry.Transitions;
using Moves = Penguin.Transitions;

namespace SageUnity.Tests.Client
{
    public class TransitionTests
    {
        [Fact]
        public void SpawnCatchAndEatThroughTheStaticFrontOnTheDevnetInTheBrowser() => Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            await browser.Inject(new { accounts = new[] { "//Newcomer" } });
            SageHost.OpenTransport = _ => NodeHost.Open(browser.Id);
            await Sage.Connect(Penguin.Game.Devnet);
            await Sage.Wallet.Connect();

            Player player = (await Sage.Transition(Moves.Spawn())).Minted<Player>();
            TransitionResult caught = await Sage.Transition(Moves.Catch(player));
            Fish fish = caught.Minted<Fish>();
            Assert.Equal(80, caught.Mutated<Player>().Health);
            Assert.Equal(fish, Sage.Inventory.First<Fish>());

            TransitionResult eaten = await Sage.Transition(Moves.Eat(player, fish));
            Assert.Equal(100, eaten.Mutated<Player>().Health);
            Assert.Equal(fish, eaten.Consumed<Fish>());
            Assert.Empty(eaten.MintedAssets);
            Assert.True(eaten.IsExact);
            Assert.Equal(eaten.Mutated<Player>(), Assert.Single(Sage.Inventory).As<Player>());
        });

        [Fact]
        public void ReportsEachStageAndAFeeThatEqualsWhatLeftTheAccount() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { finalityLag = 1 });
            TestPlayer bob = await world.Player(chain, "//Bob");
            BigInteger before = await FreeBalance(chain, bob.Address);
            var stages = new List<SageStage>();

            SageOperation<TransitionResult> spawn = bob.Client.Transition(Moves.Spawn(), new TransactionOptions { Tip = 5 }).OnStage(stages.Add);
            await Until(() => spawn.Stage == SageStage.InBlock);
            Assert.False(spawn.IsDone);
            await chain.Rpc("dev_newBlock", 1);
            TransitionResult result = await spawn;

            Assert.Equal([SageStage.Predicted, SageStage.WaitingForSignature, SageStage.Submitted, SageStage.InBlock, SageStage.Finalized], stages);
            Assert.Equal(before - await FreeBalance(chain, bob.Address), result.Fee);
            Assert.True(result.SeasonFee > 0 && result.Receipt.IsFinalized && result.Receipt.RefTime > 0);
            Assert.Equal(spawn.TransactionHash, result.Receipt.Hash);
            Assert.Equal(bob.Address, result.Events.Single(each => each.Is("Sage", "TransitionExecuted")).Fields["account"].AsText());
        });

        [Fact]
        public void CanEndAtTheBlockWithoutWaitingForFinality() => Run(async world =>
        {
            TestPlayer alice = await world.Player(await world.Devnet(options: new { finalityLag = 5 }));
            TransitionResult result = await alice.Client.Transition(Moves.Spawn(), new TransactionOptions { WaitForFinality = false });
            Assert.False(result.Receipt.IsFinalized);
            Assert.Equal(90, result.Minted<Player>().Health);
        });

        [Fact]
        public void ByNameNeedsNoGeneratedCode() => Run(async world =>
        {
            SageClient client = (await world.Player(await world.Devnet(QuarryGame))).Client;
            AssetRecord miner = (await client.Transition(SageTransition.Named("hire").WithArguments(3, "Åsa ⛏"))).MintedAssets.Single();
            BigInteger huge = BigInteger.Pow(2, 127) + 1;
            await client.Transition(SageTransition.Named("PAY", miner.Id).WithArguments(huge));
            TransitionResult dug = await client.Transition(SageTransition.Named("dig", miner.Id).WithArguments(40));

            Assert.Equal([40, 1], dug.MintedAssets.Select(gem => (int)gem["carats"].AsInteger()));
            Assert.Equal(huge, dug.MutatedAssets.Single()["gold"].AsInteger());
            Assert.Equal("Åsa ⛏", client.Inventory.Find(miner.Id)["Name"].AsText());
            Assert.Equal("Miner", miner.Value["variant"].Name);
            Assert.Equal(huge, client.Inventory.Find<Miner>(miner.Id).Gold);
        });

        [Fact]
        public void BadArgumentsAreRefusedBeforeAnyPrompt() => Run(async world =>
        {
            var (client, wallet, _) = await world.Player(await world.Devnet(QuarryGame));
            Assert.Contains("Hire, Dig, Pay", (await Fails(SageErrorCode.UnknownTransition, client.Transition("fly"))).Message);
            Assert.Contains("stamina, name", (await Fails(SageErrorCode.InvalidArgument, client.Transition("hire"))).Message);
            SageError tooLarge = await Fails(SageErrorCode.InvalidArgument, client.Transition(SageTransition.Named("hire").WithArguments(256, "x")));
            Assert.Contains("256 does not fit u8", tooLarge.Message);
            await Fails(SageErrorCode.InvalidArgument, client.Transition(Dig.Pay(1, -1)));
            await Fails(SageErrorCode.InvalidArgument, client.Transition(Dig.Pay(ulong.MaxValue, 1)));
            await Fails(SageErrorCode.InvalidArgument, client.Transition((SageTransition)null));
            await Fails(SageErrorCode.InvalidArgument, client.Transition(Dig.Hire(1, "x"), new TransactionOptions { Tip = -1 }));
            await Fails(SageErrorCode.RuntimeChanged, client.Transition(Moves.Spawn()));
            Assert.Empty(await wallet.Prompts());
            await client.Transition(Dig.Hire(1, "x"));
        });

        [Fact]
        public void AFailedRuleNamesItselfAndTheNextMoveWorks() => Run(async world =>
        {
            TestChain chain = await world.Devnet(QuarryGame);
            SageClient client = (await world.Player(chain)).Client;
            Miner miner = (await client.Transition(Dig.Hire(0, "Idle"))).Minted<Miner>();

            SageError error = await Fails(SageErrorCode.RuleFailed, client.Transition(Dig.Dig(miner, 1), Unchecked));
            Assert.Equal(("Sage", "Transition", "Exhausted"), (error.Pallet, error.ErrorName, error.GameErrorName));
            Assert.Equal(Quarry.GameError.Exhausted, (Quarry.GameError)error.GameCode);
            Assert.Contains("Exhausted", error.Message);
            Assert.True(error.Receipt.Fee > 0);

            SageClient bob = (await world.Player(chain, "//Bob")).Client;
            Assert.Equal("AssetOwnership", (await Fails(SageErrorCode.RuleFailed, bob.Transition(Dig.Dig(miner, 1), Unchecked))).ErrorName);
            Assert.Equal(9, (await bob.Transition(Dig.Pay(miner, 9))).Mutated<Miner>().Gold);
            await Until(() => client.Inventory.Find<Miner>(miner).Gold == 9);
        });

        [Fact]
        public void AnInputThatStaysTheSameIsStillFound() => Run(async world =>
        {
            SageClient client = (await world.Player(await world.Devnet(QuarryGame))).Client;
            Miner miner = (await client.Transition(Dig.Hire(1, "Same"))).Minted<Miner>();
            TransitionResult paid = await client.Transition(Dig.Pay(miner, 0));
            Assert.Empty(paid.MutatedAssets);
            Assert.Equal(miner, paid.Mutated<Miner>());
            Assert.Equal(SageErrorCode.AssetNotFound, Assert.Throws<SageException>(paid.Minted<Gem>).Code);
            Assert.Equal(SageErrorCode.RuntimeChanged, Assert.Throws<SageException>(paid.Mutated<Fish>).Code);
        });

        [Fact]
        public void CoroutinesAndCallbacksReadAFailureWithoutAThrow() => Run(async world =>
        {
            SageClient client = (await world.Player(await world.Devnet())).Client;
            SageOperation<TransitionResult> unknown = client.Transition("fly");
            SageError heard = null;
            unknown.Then(_ => Assert.Fail("It succeeded."), error => heard = error);
            IEnumerator coroutine = unknown;
            Assert.Throws<InvalidOperationException>(() => unknown.Result);
            await Until(() => !coroutine.MoveNext());
            Assert.Equal(SageErrorCode.UnknownTransition, unknown.Error.Code);
            Assert.Same(unknown.Error, heard);
        });

        [Theory]
        [InlineData("sr25519")]
        [InlineData("ed25519")]
        [InlineData("ecdsa")]
        public void TheRealRuntimeAcceptsATransferAndChecksItsSignature(string type) => Run(async world =>
        {
            string url = await world.RealRuntime(await AddressOf("//Sender", type));
            var (client, wallet, _) = await world.Player(url, new { uri = "//Sender", type });
            string receiver = (string)await NodeHost.Call("addressOf", "//Receiver/" + type, "sr25519", client.Chain.Info.Ss58Prefix);
            SageCall Transfer(BigInteger amount) => SageCall.Named("Balances", "transfer_keep_alive", receiver, amount);

            TransactionReceipt receipt = await client.Chain.Submit(Transfer(10_000_000_000));
            SageValue transfer = receipt.Events.Single(each => each.Is("Balances", "Transfer")).Fields;
            Assert.Equal((receiver, 10_000_000_000), (transfer["to"].AsText(), (long)transfer["amount"].AsInteger()));
            Assert.True(receipt.Fee > 0);

            await wallet.React(new { answer = new { signature = "0x" + new string('1', type == "ecdsa" ? 130 : 128) } });
            Assert.Equal("BadProof", (await Fails(SageErrorCode.TransactionRejected, client.Chain.Submit(Transfer(1)))).ErrorName);
            await Fails(SageErrorCode.NotSupported, client.Transition("spawn"));
        }, 300);

        private static async Task<BigInteger> FreeBalance(TestChain chain, string address) =>
            BigInteger.Parse((string)await NodeHost.Call("freeBalance", chain.Url, address));
    }
}

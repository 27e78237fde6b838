using System;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using DevnetPallets;
using Xunit;
using static SageUnity.Tests.World;
using Fish = Penguin.Fish;
using Moves = Penguin.Transitions;
using Player = Penguin.Player;

namespace SageUnity.Tests.Chain
{
    public class ControlTests
    {
        [Fact]
        public void FundsAndWritesStorageInTheDevnetInTheBrowser() => Run(async world =>
        {
            SageClient client = (await world.Player(Penguin.Game.Devnet)).Client;
            (SageChain chain, SageDevnet devnet) = (client.Chain, client.Devnet);
            string address = await AddressOf("//Lucky");
            AccountId id = await client.Addresses.Parse(address);
            BigInteger fortune = BigInteger.Pow(10, 30) + 1;

            BlockHeader funded = await devnet.Fund(address, fortune);
            Assert.Equal((fortune, funded.Hash), ((await chain.Balance(address)).Free, (await chain.Header()).Hash));
            await chain.Submit(SageCall.Named("Assets", "create", 5, address, 1));
            await devnet.Fund(address, 40, token: 5);
            Assert.Equal(40, (await chain.Storage(Storage.Assets.Account(5, id))).Balance);

            DevnetPallets.Types.AccountInfo account = await chain.Storage(Storage.System.Account(id));
            account.Nonce = 12;
            await devnet.SetStorage(Storage.System.Account(id), account);
            Assert.Equal(12u, (await chain.Balance(address)).Nonce);

            await Fails(SageErrorCode.InvalidAddress, devnet.Fund("nobody", 1));
            await Fails(SageErrorCode.InvalidArgument, devnet.Fund(address, -1));
            await Fails(SageErrorCode.InvalidArgument, devnet.SetStorage(StorageQuery.Named("Sage", "LastAssetId"), "many"));
            await Fails(SageErrorCode.InvalidArgument, devnet.AdvanceBlocks(0));
            await Fails(SageErrorCode.InvalidArgument, devnet.SetBlockTime(TimeSpan.FromSeconds(-1)));
            await Fails(SageErrorCode.InvalidArgument, devnet.SetFinalityLag(-1));
            await Fails(SageErrorCode.InvalidArgument, devnet.Restore("yesterday"));
        });

        [Fact]
        public void HoldsBlocksAndFinalityBackUntilTold() => Run(async world =>
        {
            TestPlayer alice = await world.Player(await world.Devnet());
            (SageChain chain, SageDevnet devnet) = (alice.Client.Chain, alice.Client.Devnet);
            await devnet.SetBlockTime(null);
            await devnet.SetFinalityLag(3);
            Assert.Equal(10u, (await devnet.AdvanceBlocks(10)).Number);
            Assert.Equal(7u, (await chain.Finalized.Header()).Number);

            SageOperation<TransitionResult> spawn = alice.Client.Transition(Moves.Spawn());
            await Until(() => spawn.Stage == SageStage.Submitted);
            Assert.Equal(10u, (await chain.Header()).Number);
            await devnet.SetBlockTime(TimeSpan.FromMilliseconds(20));
            TransactionReceipt receipt = (await spawn).Receipt;
            Assert.True((await chain.Header()).Number >= receipt.BlockNumber + 3);
        });

        [Fact]
        public void RestoresASnapshotAndRepeatsSeededLuck() => Run(async world =>
        {
            SageClient client = (await world.Player(await world.Devnet())).Client;
            Player player = (await client.Transition(Moves.Spawn())).Minted<Player>();
            string snapshot = await client.Devnet.Snapshot();
            async Task<string> Luck(string seed)
            {
                await client.Devnet.Restore(snapshot);
                Assert.Equal(player, Assert.Single(client.Inventory).As<Player>());
                await client.Devnet.Seed(seed);
                string catches = "";
                for (int dive = 0; dive < 3; dive++)
                {
                    catches += (await client.Transition(Moves.Catch(player))).Minted<Fish>().Nutrition + " ";
                }

                return catches;
            }

            string first = await Luck("a");
            Assert.NotEqual(first, await Luck("b"));
            Assert.Equal(first, await Luck("a"));
        });

        [Fact]
        public void ListsAMapOfMoreThanANodeGivesAtOnce() => Run(async world =>
        {
            TestChain devnet = await world.Devnet();
            await devnet.Rpc("dev_mint", new { count = 2000 });
            SageClient client = (await world.Browser()).Tab();
            await client.Connect(devnet);

            Assert.Equal(Enumerable.Range(1, 2000), (await client.Chain.Entries(Storage.Sage.Assets())).Select(entry => (int)entry.Keys[0].AsInteger()).Order());
            Assert.False((await (await client.Chain.Page(Storage.Sage.Assets(), 1000)).Next()).HasMore);
        });
    }
}

using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Xunit;

namespace SageUnity.Tests.Keys
{
    public class GuestMoveTests
    {
        private static SageCall Call(string name, params SageValue[] arguments) => SageCall.Named("@sage", name, arguments);

        private static Task Spawn(SageClient client, int count) =>
            client.Chain.Submit(SageCall.Batch(Enumerable.Repeat(Call("state_transition", "Spawn", SageValue.List(), SageValue.None, SageValue.None), count).ToArray())).AsTask();

        private static async Task<BigInteger> Balance(SageClient client, string address) => (await client.Chain.Storage("System", "Account", address))["data"]["free"].AsInteger();

        private static async Task<SageClient> Guest(World world, TestChain chain, int assets)
        {
            TestBrowser browser = await world.Browser();
            await browser.Inject(new { accounts = new[] { "//Bob" } });
            SageClient client = browser.Tab();
            await client.Connect(chain);
            await client.Wallet.ConnectGuest();
            await Spawn(client, assets);
            await client.Inventory.Load();
            return client;
        }

        private static Task SealUntilDone(TestChain chain, SageOperation operation) => World.Until(async () =>
        {
            await Task.Delay(100);
            await chain.Rpc("dev_newBlock", 1);
            return operation.IsDone;
        });

        [Fact]
        public void EverythingGoesToTheWalletThatIsNowPlaying() => World.Run(async world =>
        {
            SageClient client = await Guest(world, await world.Devnet(options: new { faucet = true }), 23);
            string guest = client.Wallet.Account.Address;
            AssetId[] ids = client.Inventory.Select(asset => asset.Id).ToArray();
            await client.Chain.Submit(SageCall.Batch(
                Call("unlock_feature", "OneselfPaying", "TradeAsset", client.Inventory.First().Season.Value, SageValue.None), Call("set_asset_price", ids[0], 5), Call("lock_asset", ids[1])));
            await World.Fails(SageErrorCode.InvalidArgument, client.Wallet.Guest.MoveTo(guest));
            await World.Fails(SageErrorCode.InvalidAddress, client.Wallet.Guest.MoveTo(SageHex.Format(new byte[20])));

            string wallet = (await client.Wallet.Connect()).Address;
            BigInteger before = await Balance(client, wallet);
            GuestMove move = await client.Wallet.Guest.MoveTo(wallet);

            Assert.Equal(ids, move.Moved.OrderBy(id => id));
            Assert.Empty(move.Unmoved);
            Assert.Equal(ids, (await client.Inventory.Load()).Select(asset => asset.Id));
            Assert.True(move.Balance > 0);
            Assert.Equal(before + move.Balance, await Balance(client, wallet));
            Assert.Equal(0, await Balance(client, guest));

            GuestMove again = await client.Wallet.Guest.MoveTo(wallet);
            Assert.Equal((0, BigInteger.Zero), (again.Moved.Count, again.Balance));
        });

        [Theory]
        [InlineData(false)]
        [InlineData(true)]
        public void AMoveOnItsWayIsWaitedFor(bool inSession) => World.Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { faucet = true });
            SageClient client = await Guest(world, chain, 1);
            if (inSession)
            {
                await client.Session.Start(Pond.Allowance);
            }

            await client.Devnet.SetBlockTime(null);
            SageOperation<TransitionResult> pending = client.Transition("spawn");
            SageOperation<GuestMove> move = client.Wallet.Guest.MoveTo(await World.AddressOf("//Bob"));
            await World.Pooled(chain, 1);
            await SealUntilDone(chain, move);
            Assert.Contains((await pending).MintedAssets.Single().Id, (await move).Moved);
            Assert.True(move.Result.Balance > 0);
        });

        [Fact]
        public void AnAssetThatArrivesMeanwhileGoesBeforeTheBalance() => World.Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { faucet = true });
            SageClient client = await Guest(world, chain, 1);
            await client.Devnet.SetBlockTime(null);
            SageOperation<GuestMove> move = client.Wallet.Guest.MoveTo(await World.AddressOf("//Bob"));
            await World.Pooled(chain, 1);
            SageOperation<TransitionResult> late = client.Transition("spawn");
            await World.Pooled(chain, 2);
            await SealUntilDone(chain, move);
            Assert.Contains((await late).MintedAssets.Single().Id, (await move).Moved);
            Assert.Equal(0, await Balance(client, client.Wallet.Account.Address));
        });

        [Fact]
        public void ThePlaySessionsAllowanceAndDepositGoToo() => World.Run(async world =>
        {
            SageClient client = await Guest(world, await world.Devnet(options: new { faucet = true }), 1);
            string guest = client.Wallet.Account.Address;
            SessionInfo session = await client.Session.Start(Pond.Allowance);
            await client.Wallet.Guest.MoveTo((await client.Wallet.Connect()).Address);

            SageValue left = (await client.Chain.Storage("System", "Account", guest))["data"];
            Assert.Equal([0, 0, 0], new[] { left["free"].AsInteger(), left["reserved"].AsInteger(), await Balance(client, session.Address) });
        });

        [Fact]
        public void WhatDoesNotFitStaysWithTheMeansToMoveItLater() => World.Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { faucet = true });
            TestPlayer bob = await world.Player(chain, "//Bob");
            await Spawn(bob.Client, 23);
            SageClient client = await Guest(world, chain, 5);

            GuestMove first = await client.Wallet.Guest.MoveTo(bob.Address);
            Assert.Equal((2, BigInteger.Zero), (first.Moved.Count, first.Balance));
            Assert.Equal(Enumerable.Repeat("MaxOwnershipReached", 3), first.Unmoved.Select(asset => asset.Error.ErrorName));

            await bob.Client.Chain.Submit(Call("upgrade_asset_inventory", SageValue.None, SageValue.None, SageValue.None));
            GuestMove second = await client.Wallet.Guest.MoveTo(bob.Address);
            Assert.Equal(first.Unmoved.Select(asset => asset.Id), second.Moved);
            Assert.True(second.Balance > 0);
        });

        [Fact]
        public void NothingIsPaidWhileTransfersAreClosed() => World.Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { faucet = true });
            TestPlayer organizer = await world.Player(chain);
            SageValue closed = SageValue.Record(("open", false));
            await organizer.Client.Chain.Submit(Call("update_general_config", SageValue.Record(("transfer", closed), ("trade", closed))));
            SageClient client = await Guest(world, chain, 1);
            BigInteger before = await Balance(client, client.Wallet.Account.Address);

            Assert.Equal("TransferClosed", (await World.Fails(SageErrorCode.CallFailed, client.Wallet.Guest.MoveTo(organizer.Address))).ErrorName);
            Assert.Equal(before, await Balance(client, client.Wallet.Account.Address));
        });
    }
}

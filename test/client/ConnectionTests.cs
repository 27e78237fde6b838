using System.Collections.Generic;
using System.Linq;
using Penguin;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Client
{
    public class ConnectionTests
    {
        [Fact]
        public void EachMissingPieceHasItsOwnErrorAndTheNextCallWorks() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestBrowser browser = await world.Browser();
            SageClient client = browser.Tab();

            await Fails(SageErrorCode.NotConnected, client.Transition(Transitions.Spawn()));
            await Fails(SageErrorCode.InvalidArgument, client.Connect("https://127.0.0.1"));
            await Fails(SageErrorCode.ConnectionFailed, client.Connect((string)await NodeHost.Call("deadEndpoint")));
            await Fails(SageErrorCode.RuntimeChanged, client.Connect(Quarry.Game.At(chain.Url)));
            await client.Connect(Game.At(chain.Url));
            await Fails(SageErrorCode.WalletNotConnected, client.Transition(Transitions.Spawn()));
            await Fails(SageErrorCode.WalletNotFound, client.Wallet.Connect());

            await browser.Inject(new { reactions = new[] { "refuse", "approve", "refuse" } });
            await Fails(SageErrorCode.WalletRefused, client.Wallet.Connect());
            await client.Wallet.Connect();
            await Fails(SageErrorCode.SignatureRefused, client.Transition(Transitions.Spawn()));
            Assert.Equal(90, (await client.Transition(Transitions.Spawn())).Minted<Player>().Health);
        });

        [Fact]
        public void StatusAndChainInfoFollowTheConnection() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            SageClient client = (await world.Browser()).Tab();
            var statuses = new List<ConnectionStatus>();
            client.StatusChanged += statuses.Add;

            ChainInfo info = await client.Connect((string)await NodeHost.Call("deadEndpoint"), chain.Url);
            Assert.Equal((string)await chain.Rpc("chain_getBlockHash", 0), info.GenesisHash);
            Assert.Contains("Sage", client.Chain.Info.Pallets);
            await client.Disconnect();

            Assert.Equal([ConnectionStatus.Connecting, ConnectionStatus.Connected, ConnectionStatus.Disconnected], statuses);
            Assert.Null(client.Chain.Info);
        });

        [Fact]
        public void WithNoEngineACallSaysWhatIsSupported() => Run(async _ =>
            Assert.Contains("WebGL", (await Fails(SageErrorCode.PlatformNotSupported, Sage.Connect(Game.Devnet))).Message));

        [Fact]
        public void ListsWalletsAndSwitchesAccountsWithTheInventory() => Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            await browser.Inject(new { id = "talisman", accounts = new[] { "//Alice", "//Bob" } });
            SageClient client = browser.Tab();
            Assert.Equal("talisman", Assert.Single(await client.Wallet.List()).Id);
            await client.Wallet.Connect("talisman");
            await client.Connect(await world.Devnet());
            Assert.Equal(["Alice", "Bob"], client.Wallet.Accounts.Select(account => account.Name));

            await client.Transition(Transitions.Spawn());
            Assert.Single(client.Inventory);
            await client.Wallet.Select(await AddressOf("//Bob"));
            Assert.Empty(await client.Inventory.Load());
            Assert.Equal(await AddressOf("//Bob"), client.Inventory.Owner);
            await Fails(SageErrorCode.AccountUnavailable, client.Wallet.Select(await AddressOf("//Charlie")));
        });
    }
}

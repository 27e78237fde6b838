using System.Linq;
using Penguin;
using Xunit;

namespace SageUnity.Tests.Keys
{
    public class PlayingKeyTests
    {
        [Fact]
        public void AGuestPlaysAndIsFoundAgainAfterAReload() => World.Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { faucet = true });
            TestBrowser browser = await world.Browser();
            SageClient first = browser.Tab();
            await first.Connect(chain);
            Assert.Null(await first.Wallet.Reconnect());
            WalletAccount guest = await first.Wallet.ConnectGuest();
            Assert.True(first.Wallet.IsGuest);
            Assert.False(guest.IsTemporary);
            Player player = (await first.Transition(Transitions.Spawn())).Minted<Player>();
            first.Dispose();

            SageClient second = browser.Tab();
            await second.Connect(chain);
            Assert.Equal(guest.Address, (await second.Wallet.Reconnect()).Address);
            Assert.NotNull((await second.Transition(Transitions.Catch(player))).Minted<Fish>());
        });

        [Theory]
        [InlineData(KeyScheme.Sr25519, 32)]
        [InlineData(KeyScheme.Ed25519, 32)]
        [InlineData(KeyScheme.Ecdsa, 32)]
        [InlineData(KeyScheme.Ethereum, 20)]
        public void TheDevnetRunsATransitionFromEachScheme(KeyScheme scheme, int accounts) => World.Run(async world =>
        {
            SageClient client = (await world.Browser()).Tab();
            await client.Connect(await world.Devnet(options: new { faucet = true, accounts }));
            SageKey key = await client.Keys.Generate(scheme);
            WalletAccount account = await client.Wallet.Connect(key);
            key.Dispose();
            Assert.Equal(key.Address, account.Address);
            Assert.Equal(accounts, account.Id.Bytes.Length);

            Player player = (await client.Transition(Transitions.Spawn())).Minted<Player>();
            await client.Inventory.Load();
            Assert.Equal(player.Id, client.Inventory.Single().Id);
            SignedMessage signed = await client.Wallet.SignMessage("hello");
            Assert.True(await client.Keys.Verify(account.Address, "hello", signed.Signature));
            Assert.True(await key.PublicKey.Verify(signed.SignedBytes, signed.Signature));
        });

        [Theory]
        [InlineData(KeyScheme.Sr25519)]
        [InlineData(KeyScheme.Ed25519)]
        [InlineData(KeyScheme.Ecdsa)]
        public void ARealRuntimeAcceptsATransferFromEachSubstrateScheme(KeyScheme scheme) => World.Run(async world =>
        {
            const long amount = 1_000_000_000_000;
            SageClient client = (await world.Browser()).Tab();
            using SageKey key = await client.Keys.Generate(scheme);
            using SageKey payee = await client.Keys.Generate();
            await client.Connect(await world.RealRuntime(key.Address));
            await client.Wallet.Connect(key);

            await client.Chain.Submit(SageCall.Named("Balances", "transfer_keep_alive", payee.Address, amount));
            Assert.Equal(amount, (await client.Chain.Storage("System", "Account", payee.Address))["data"]["free"].AsInteger());
        }, seconds: 300);
    }
}

using System.Linq;
using System.Threading.Tasks;
using Penguin;
using Xunit;

namespace SageUnity.Tests.Keys
{
    public class GuestTests
    {
        [Fact]
        public void TabsThatStartTogetherGetOneGuestAndProfilesTheirOwn() => World.Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            Assert.Null(await browser.Tab().Wallet.Guest.Find());
            await World.Fails(SageErrorCode.GuestNotFound, browser.Tab().Wallet.Guest.ExportPhrase());
            SageClient[] tabs = { browser.Tab(), browser.Tab(), browser.Tab() };
            WalletAccount[] guests = await Task.WhenAll(tabs.Select(tab => tab.Wallet.ConnectGuest().AsTask()));
            string address = Assert.Single(guests.Select(guest => guest.Address).Distinct());
            Assert.NotEqual(address, (await browser.Tab(new SageOptions { Profile = "second" }).Wallet.ConnectGuest()).Address);
        });

        [Fact]
        public void APasswordIsNeededOnEachVisitUntilItIsRemoved() => World.Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            string address = (await browser.Tab().Wallet.ConnectGuest("caf\u00e9")).Address;
            SageWallet wallet = browser.Tab().Wallet;
            GuestInfo found = await wallet.Guest.Find();
            Assert.Equal((address, true), (found.Address, found.HasPassword));
            await World.Fails(SageErrorCode.PasswordRequired, wallet.Reconnect());
            await World.Fails(SageErrorCode.PasswordRequired, wallet.ConnectGuest());
            await World.Fails(SageErrorCode.PasswordRequired, wallet.Guest.ExportPhrase());
            await World.Fails(SageErrorCode.PasswordRequired, wallet.Guest.SetPassword(null));
            await World.Fails(SageErrorCode.WrongPassword, wallet.ConnectGuest("cafe"));
            Assert.Equal(address, (await wallet.ConnectGuest("cafe\u0301")).Address);

            await wallet.Guest.SetPassword(null);
            Assert.Equal(address, (await browser.Tab().Wallet.Reconnect()).Address);
        });

        [Fact]
        public void ABackupRestoresTheGuestAndReplacesAnotherOnlyWhenTold() => World.Run(async world =>
        {
            SageWallet home = (await world.Browser()).Tab().Wallet;
            string address = (await home.ConnectGuest()).Address;
            string phrase = await home.Guest.ExportPhrase(), json = await home.Guest.ExportJson("pw");
            Assert.Equal(address, await World.AddressOf(phrase));

            TestBrowser elsewhere = await world.Browser();
            SageClient client = elsewhere.Tab();
            string other = (await client.Wallet.ConnectGuest()).Address;
            await World.Fails(SageErrorCode.GuestExists, client.Wallet.Guest.Restore(phrase));
            await World.Fails(SageErrorCode.InvalidPhrase, client.Wallet.Guest.Restore(phrase + " zoo", replace: true));
            Assert.Equal(other, (await elsewhere.Tab().Wallet.ConnectGuest()).Address);

            using SageKey key = await client.Keys.FromJson(json, "pw");
            Assert.Equal(address, (await client.Wallet.Guest.Restore(key, replace: true)).Address);
            await World.Fails(SageErrorCode.NotSupported, client.Wallet.Guest.ExportPhrase());
            await client.Wallet.Guest.Restore(phrase);
            await client.Wallet.Guest.Restore(key);
            Assert.Equal(phrase, await elsewhere.Tab().Wallet.Guest.ExportPhrase());

            await client.Wallet.Guest.Forget();
            Assert.False(client.Wallet.IsConnected);
            Assert.NotEqual(address, (await client.Wallet.ConnectGuest()).Address);
        });

        [Fact]
        public void AStaleTabCannotOverwriteTheGuestThatAnotherStored() => World.Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            SageClient stale = browser.Tab(), fresh = browser.Tab();
            await stale.Wallet.ConnectGuest();
            string address = (await fresh.Wallet.Guest.Restore(await fresh.Keys.GeneratePhrase(), replace: true)).Address;
            await World.Fails(SageErrorCode.GuestExists, stale.Wallet.Guest.SetPassword("pw"));
            await World.Fails(SageErrorCode.GuestExists, stale.Wallet.Guest.Forget());
            Assert.Equal(address, (await browser.Tab().Wallet.ConnectGuest()).Address);
        });

        [Fact]
        public void WithoutStorageTheGuestSaysThatItWillNotLast() => World.Run(async world =>
        {
            TestBrowser browser = await world.Browser(new { noStorage = true });
            SageWallet wallet = browser.Tab().Wallet;
            WalletAccount guest = await wallet.ConnectGuest();
            Assert.True(wallet.Account.IsTemporary);
            Assert.Contains("refuses storage", guest.WhyTemporary);
            Assert.Equal(guest.Address, (await wallet.ConnectGuest()).Address);
            Assert.Equal(guest.Address, await World.AddressOf(await wallet.Guest.ExportPhrase()));
        });

        [Fact]
        public void AGuestTakesTheKindOfAccountThatTheChainHas() => World.Run(async world =>
        {
            SageClient client = (await world.Browser()).Tab();
            string substrate = (await client.Wallet.ConnectGuest()).Address;
            await client.Connect(await world.Devnet(options: new { faucet = true, accounts = 20 }));
            await client.Transition(Transitions.Spawn());
            Assert.Equal(await World.AddressOf(await client.Wallet.Guest.ExportPhrase() + "/m/44'/60'/0'/0/0", "ethereum"), client.Wallet.Account.Address);
            await client.Connect(await world.Devnet());
            Assert.Equal(substrate, client.Wallet.Account.Address);
        });

        [Fact]
        public void AKeyOrADisconnectLeavesNothingToReconnect() => World.Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            SageClient client = browser.Tab();
            await client.Wallet.ConnectGuest();
            await client.Wallet.Disconnect();
            Assert.Null(await browser.Tab().Wallet.Reconnect());
            await client.Wallet.Connect(await client.Keys.FromUri("//Bob"));
            Assert.Null(await browser.Tab().Wallet.Reconnect());
        });
    }
}

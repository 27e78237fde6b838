using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Keys
{
    public class GuestRestoreTests
    {
        [Theory]
        [InlineData("json")]
        [InlineData("phrase")]
        public void AGuestsOwnBackupGetsPastAForgottenPassword(string form) => Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            SageClient first = browser.Tab();
            string address = (await first.Wallet.ConnectGuest("soon forgotten")).Address;
            string backup = await (form == "json" ? first.Wallet.Guest.ExportJson("on paper") : first.Wallet.Guest.ExportPhrase());
            first.Dispose();

            SageClient later = browser.Tab();
            await Fails(SageErrorCode.PasswordRequired, later.Wallet.ConnectGuest());
            await Fails(SageErrorCode.GuestExists, later.Wallet.Guest.Restore(await later.Keys.FromUri("//Stranger")));
            WalletAccount restored = await (form == "json" ? later.Wallet.Guest.Restore(await later.Keys.FromJson(backup, "on paper")) : later.Wallet.Guest.Restore(backup));
            Assert.Equal(address, restored.Address);
            Assert.Equal(address, (await browser.Tab().Wallet.ConnectGuest()).Address);
        });
    }
}

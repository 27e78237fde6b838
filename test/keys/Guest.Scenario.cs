using System.Threading.Tasks;

namespace SageUnity.Tests.Keys
{
    /// <summary>One visit by a guest, who plays a move and makes the mistakes whose errors could give a secret away.</summary>
    public sealed class GuestVisit : Scenario
    {
        public override async Task Run()
        {
            await Sage.Connect(Penguin.Game.Devnet);
            WalletAccount known = await Sage.Wallet.Reconnect();
            WalletAccount guest = known ?? await Sage.Wallet.ConnectGuest();
            Report("returning", known != null);
            Report("address", guest.Address);
            Report("whyTemporary", guest.WhyTemporary);
            Report("health", (await Sage.Transition(Penguin.Transitions.Spawn())).Minted<Penguin.Player>().Health);

            string phrase = await Sage.Wallet.Guest.ExportPhrase();
            await Ask("keep phrase", phrase);
            await ReportFailure("mistyped", Sage.Wallet.Guest.Restore(phrase + "qq"));
            await ReportFailure("as password", Sage.Wallet.ConnectGuest(phrase));
            await ReportFailure("as file", Sage.Keys.FromJson(phrase, phrase));
            await ReportFailure("as address", Sage.Wallet.Guest.MoveTo(phrase));
        }
    }
}

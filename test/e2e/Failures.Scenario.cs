using System.Threading.Tasks;
using Penguin;

namespace SageUnity.Tests.E2e
{
    /// <summary>One failure after another on one client, each followed by a call that must work.</summary>
    public sealed class Failures : Scenario
    {
        public override async Task Run()
        {
            Sage.Options.BridgeUrl = "missing";
            await ReportFailure("no bridge", Sage.Wallet.List());
            Sage.Options.BridgeUrl = null;

            await ReportFailure("no devnet", Sage.Connect(Game.Devnet));
            await ReportFailure("dead endpoint", Sage.Connect(Setting("deadEndpoint")));
            await Sage.Connect(Game.At(Setting("endpoint")));

            await ReportFailure("no wallet", Sage.Wallet.Connect());
            await Ask("install a wallet that refuses");
            await ReportFailure("refused connection", Sage.Wallet.Connect());
            await Sage.Wallet.Connect();

            await ReportFailure("refused signature", Sage.Transition(Transitions.Spawn()));
            var player = (await Sage.Transition(Transitions.Spawn())).Minted<Player>();

            await ReportFailure("unknown transition", Sage.Transition("fly", player.Id));
            var fish = (await Sage.Transition(Transitions.Catch(player))).Minted<Fish>();

            await ReportFailure("failed rule", Sage.Transition("eat", fish.Id, player.Id));
            Report("health", (await Sage.Transition(Transitions.Eat(player, fish))).Mutated<Player>().Health);
        }
    }
}

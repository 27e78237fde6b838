using System;
using System.Threading.Tasks;
using Penguin;

namespace SageUnity.Tests.Faults
{
    /// <summary>A node that the page's policy blocks, an answer that is not JSON, and a reload with a move in flight.</summary>
    public sealed class Outage : Scenario
    {
        public override async Task Run()
        {
            if (await Ask("visit") == "1")
            {
                await ReportFailure("blocked", Sage.Connect(Setting("blockedEndpoint")));
                await Sage.Connect(Game.At(Setting("endpoint")));
                await Sage.Wallet.Connect();
                await Sage.Inventory.Load();

                await Ask("garble the next answer");
                Sage.Options.RequestTimeout = TimeSpan.FromSeconds(3);
                await ReportFailure("garbled", Sage.Transition(Transitions.Spawn()));
                Sage.Options.RequestTimeout = TimeSpan.FromSeconds(30);

                _ = Sage.Transition(Transitions.Spawn());
                await Ask("wait for the pool");
                return;
            }

            await Sage.Connect(Game.At(Setting("endpoint")));
            Report("account", (await Sage.Wallet.Reconnect()).Name);
            var pending = await Sage.Chain.Recover();
            Report("pending", pending.Count);
            Report("health", (await pending[0].Outcome).Minted<Player>().Health);
        }
    }
}

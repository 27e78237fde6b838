using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Penguin;

namespace SageUnity.Tests.E2e
{
    /// <summary>Connects, signs a message, and plays spawn, catch and eat. With no <c>endpoint</c>, on the devnet in the browser.</summary>
    public sealed class MainJob : Scenario
    {
        public override async Task Run()
        {
            Sage.Options.AppName = "Main job";
            await Sage.Connect(Setting("endpoint") == null ? Game.Devnet : Game.At(Setting("endpoint")));
            Report("wallets", string.Join(",", (await Sage.Wallet.List()).Select(wallet => wallet.Id)));
            Report("address", (await (Setting("guest") == null ? Sage.Wallet.Connect() : Sage.Wallet.ConnectGuest())).Address);

            var signed = await Sage.Wallet.SignMessage("Hello 🐧");
            Report("signature", SageHex.Format(signed.Signature));
            Report("signedBytes", SageHex.Format(signed.SignedBytes));

            var player = (await Sage.Transition(Transitions.Spawn())).Minted<Player>();
            var caught = await Sage.Transition("catch", player.Id);
            var fish = caught.Minted<Fish>();
            var stages = new List<SageStage>();
            var eaten = await Sage.Transition(Transitions.Eat(player, fish)).OnStage(stages.Add);

            Report("playerId", player.Id);
            Report("fishId", fish.Id);
            Report("nutrition", fish.Nutrition);
            Report("health", $"{player.Health},{caught.Mutated<Player>().Health},{eaten.Mutated<Player>().Health}");
            Report("consumed", eaten.Consumed<Fish>().Id);
            Report("stages", string.Join(",", stages));
            Report("fee", eaten.Fee);
            Report("events", string.Join(",", eaten.Events.Select(each => $"{each.Pallet}.{each.Name}")));
            Report("inventory", string.Join(",", Sage.Inventory.Select(asset => asset.Id)));
        }
    }
}

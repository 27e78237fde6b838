using System.Threading.Tasks;
using Penguin;

namespace SageUnity.Tests.Editor
{
    /// <summary>Reports what Project Settings gave it, and makes one move as a guest.</summary>
    public sealed class OneMove : Scenario
    {
        public override async Task Run()
        {
            Report("options", $"{Sage.Options.AppName}|{Sage.Options.BridgeUrl}|{string.Join(",", Game.FromSettings.Urls)}");
            Report("statusAtStart", Sage.Status);
            Report("genesis", (await Sage.Connect(Game.FromSettings)).GenesisHash);
            Report("guest", (await Sage.Wallet.ConnectGuest()).Address);
            await Sage.Transition(Transitions.Spawn());
            Report("assets", Sage.Inventory.Count);
        }
    }

    public sealed class JustConnect : Scenario
    {
        public override Task Run() => ReportFailure("connect", Sage.Connect(Game.Devnet));
    }

    /// <summary>Has the test break the link while a wallet's prompt is open, and then plays on.</summary>
    public sealed class Interrupted : Scenario
    {
        public override async Task Run()
        {
            await Sage.Connect(Game.Devnet);
            Report("guest", (await Sage.Wallet.ConnectGuest()).Address);
            var prompt = Sage.Wallet.Connect();
            await Ask("break");
            await ReportFailure("prompt", prompt);
            Report("status", Sage.Status);
            await Ask("mend");
            await Sage.Connect(Game.Devnet);
            Report("guestAfter", (await Sage.Wallet.ConnectGuest()).Address);
            Report("health", (await Sage.Transition(Transitions.Spawn())).Minted<Player>().Health);
        }
    }

    /// <summary>Gives the dashboard something of everything to show.</summary>
    public sealed class Showcase : Scenario
    {
        public override async Task Run()
        {
            await Sage.Connect(Game.FromSettings);
            await Sage.Wallet.ConnectGuest();
            var player = (await Sage.Transition(Transitions.Spawn())).Minted<Player>();
            var fish = (await Sage.Transition(Transitions.Catch(player))).Minted<Fish>();
            await Sage.Transition(Transitions.Catch(player));
            await ReportFailure("wrong", Sage.Transition(SageTransition.Named("eat", fish.Id, player.Id), new TransactionOptions { CheckBeforeSigning = false }));
            await Sage.Transition(Transitions.Eat(player, fish));
            await ReportFailure("unknown", Sage.Transition("fly"));
        }
    }

    /// <summary>A game with no generated code, whose asset holds the text that the test gives.</summary>
    public sealed class Graffiti : Scenario
    {
        public override async Task Run()
        {
            await Sage.Connect(new SageGame("Wall", "Sage", Setting("source"), null, null).Devnet);
            await Sage.Wallet.ConnectGuest();
            var move = SageTransition.Named("write").WithArguments(Setting("text"));
            Report("text", (await Sage.Transition(move)).MintedAssets[0]["text"].AsText());
        }
    }

    /// <summary>One frame each way that is far larger than a socket's buffers.</summary>
    public sealed class LargeFrames : Scenario
    {
        public override async Task Run()
        {
            var message = new byte[300_000];
            new System.Random(1).NextBytes(message);
            await Sage.Wallet.ConnectGuest();
            var signed = await Sage.Wallet.SignMessage(message);
            Report("echoed", SageHex.Format(signed.SignedBytes).Contains(SageHex.Format(message).Substring(2)));
        }
    }
}

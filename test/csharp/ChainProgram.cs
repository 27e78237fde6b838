using System;
using System.Linq;
using System.Reflection;
using SageUnity;
using SageUnity.Scale;
using static Probe;

/// <summary>Uses the code generated from chains that every checkout has. chains.test.ts holds what it must print.</summary>
internal static class ChainProgram
{
    public static void TwoGames()
    {
        var bike = new Arcade.Kart.Bike { Id = 258, Gears = 3, Wear = 9 };
        Show("bike", () => Hex(bike));
        Show("bike as vehicle", () => Pick<Arcade.Kart.Vehicle>(Hex(bike)));
        Show("bike as car", () => Pick<Arcade.Kart.Car>(Hex(bike)));
        Show("paint", () => Pick<Arcade.Kart.Asset>(Hex(new Arcade.Kart.Paint { Value = Arcade.Kart.Kind.Blue })));
        Show("stored bike", () => ReadWith<(AccountId, Arcade.Kart.Asset)?>(Arcade.Storage.KartSage.Assets(new byte[32]), Alice + Hex(bike).Substring(2)));
        SageTransition race = Arcade.Kart.Transitions.Race(laps: 3, new Arcade.Kart.Extra { Seed = 5 }, bike, 7);
        Show("race", () => Describe(race) + " " + HexOf(race, "Extra"));
        Show("plot", () => Pick<Arcade.SagePallet.Plot>("0x0104"));
        Show("run", () => Describe(Arcade.SagePallet.Transitions.Run(6)));
        Show("pallets", () => new[] { Arcade.Kart.Game.Definition.Pallet, Arcade.SagePallet.Game.Definition.Pallet });
        Show("errors", () => new object[] { (Arcade.Kart.GameError)102, Arcade.Errors.Sage.AssetNotOwned });
        Show("values", () => new SageValue[] { new Arcade.WithdrawKind.Token(5), Arcade.Kart.KindCodec.ToValue(Arcade.Kart.Kind.Blue) }.Select(Sent));
    }

    public static void Transfers()
    {
        var transfer = new Polkadot.Types.BalancesCall.TransferKeepAlive(new Polkadot.Types.MultiAddress.Id(Alice), 12345);
        Show("transfer", () => Describe(Polkadot.Calls.Balances.TransferKeepAlive(transfer.Dest, transfer.Value)));
        Show("batch", () => Describe(Polkadot.Calls.Utility.Batch(new() { new Polkadot.Types.RuntimeCall.Balances(transfer) })));
        Show("account", () => Describe(Polkadot.Storage.System.Account(Alice)));
        Show("accounts", () => Describe(Polkadot.Storage.System.Account()));
        var kind = Polkadot.Events.Balances.Deposit;
        Show("event", () => Hidden(kind, "Fingerprint") + " " + ReadWith<Polkadot.Events.Balances.DepositEvent>(kind, Alice + "07" + new string('0', 30)));
    }

    /// <summary>Reads a storage item's default, as metadata gives it, through the generated query.</summary>
    public static void Fallback(string name, Type pallet, string item, string hex) => Show(name, () =>
    {
        object query = pallet.GetMethods(BindingFlags.Public | BindingFlags.Static)
            .Where(method => method.GetParameters().Length == 0)
            .Select(method => method.Invoke(null, null))
            .Single(each => (string)each.GetType().GetProperty("Item").GetValue(each) == item);
        var reader = new ScaleReader(SageHex.Parse(hex));
        object value = ((Delegate)Hidden(query, "Read")).DynamicInvoke(reader);
        reader.End();
        return value is IScaleEncodable encodable ? Hex(encodable) : hex;
    });
}

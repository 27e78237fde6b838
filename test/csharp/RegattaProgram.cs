using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using Regatta;
using SageUnity;
using static Probe;

internal static class RegattaProgram
{
    private static string Sends(SageTransition move) =>
        Describe(move) + " [" + string.Join(",", (IEnumerable<AssetId>)Hidden(move, "AssetIds")) + "]";

    private static void Main()
    {
        var race = new Race { Id = 7, Open = true, Laps = 70, Log = new byte[] { 1 } };
        Show("race", () => Hex(race));
        Show("valid", () => race.Validate().Count);
        Show("invalid", () => new Race
        {
            Lead = 4,
            Log = new byte[3],
            Crews = { [1] = (true, null), [2] = (false, new List<ushort> { 5, 6 }) },
        }.Validate());

        const byte Lanes = Constants.Lanes;
        Constants.Buoys[0] = default;
        Show("constants", () => new object[] { Lanes, Constants.Purse, Constants.Buoys[0], Constants.Start, Constants.Spare, Constants.Motto, Constants.Maybe });
        Show("config", () => Sent(new TransitionConfig()));
        Show("config query", () => Describe(Game.Config));
        Show("config range", () => new TransitionConfig { Patience = 0 }.Validate());
        Show("error", () => (byte)GameError.WrongSecret);

        var boat = new Boat { Id = 8 };
        Sail[] sails = { new Sail { Id = 9 }, new Sail { Id = 10 } };
        Show("rig", () => Sends(Transitions.Rig(race: race, boat: boat, sails: sails, proof: new byte[32])));
        Show("rig by id", () => Sends(Transitions.Rig(7, 8, new AssetId[] { 9, 10 }, new byte[32])));
        Show("close", () => Sends(Transitions.Close(boat, new[] { race, new Race { Id = 5 } })));
        Show("null sail", () => Transitions.Rig(race, boat, new Sail[1], new byte[32]));
        Show("predicted", () => Sends(Transitions.Reveal(new AssetId(BigInteger.One << 256), 1, new byte[32])));

        AssetIndex<Boat> index = Indexes.BoatByWind(Constants.Start);
        Show("index", () => index.Name + " " + HexOf(index, "Value") + " " + Hidden(index, "Fingerprint"));
        Show("released index", () => new[] { race, new Race() }.ByOpen(true).Single().Id);
    }
}

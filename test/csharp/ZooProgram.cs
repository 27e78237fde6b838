using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Numerics;
using System.Reflection;
using SageUnity;
using SageUnity.Scale;
using Zoo;
using static Probe;

namespace Zoo
{
    /// <summary>A developer's half of the generated class.</summary>
    public sealed partial class Animal
    {
        partial void CheckName(string value, ref string problem) => problem = value.Length == 0 ? "It needs one." : null;
    }
}

/// <summary>Uses the code generated from zoo.sage. game.test.ts holds what it must print.</summary>
internal static class ZooProgram
{
    private static Animal Rex() => new Animal
    {
        Id = 7,
        Health = 90,
        Xp = BigInteger.Pow(2, 64),
        Name = "Rex",
        Age = -3,
        Stats = { Speed = 4, Mood = Mood.Wild },
        Tricks = { new Trick.Jump(2), new Trick.Fetch(9, Mood.Happy) },
        Portrait = "rex.png",
    };

    private static Animal Rex(Action<Animal> change)
    {
        Animal rex = Rex();
        change(rex);
        return rex;
    }

    private static void Main()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NegativeSign = "~" } };
        Values();
        Faults();
        Moves();
        Inspector();
    }

    private static void Values()
    {
        Show("bytes", () => Hex(Rex()));
        Show("picked", () => Pick<Animal>(Hex(Rex())));
        Show("picked as other", () => Pick<Pen>(Hex(Rex())));
        Show("fingerprint", () => Hidden(KindOf<Animal>(), "Fingerprint"));
        Show("equality", () => new[] { Rex() == Rex(), Rex() == Rex(a => a.Portrait = ""), Rex() == Rex(a => a.Id = 8), Rex() == Rex(a => a.Tricks.Reverse()), Rex() == null });
        Show("set", () => new HashSet<Animal> { Rex(), Rex(), new Animal() }.Count);
        Show("indices", () => new[] { (byte)Mood.Happy, (byte)Mood.Wild, (byte)new Stats().Mood });
        Show("switch", () => Rex().Tricks.Append(new Trick.Sit()).Select(trick => trick switch
        {
            Trick.Jump jump => "jump " + jump.Value,
            Trick.Fetch { Mood: Mood.Happy } fetch => "fetch " + fetch.Distance,
            _ => trick.ToString(),
        }));
        Show("valid", () => Rex().Validate().Count);
        Show("invalid", () => Rex(a => (a.Health, a.Xp, a.Name, a.Stats.Speed, a.Tricks[1]) = (101, -1, "", 11, new Trick.Fetch(0, Mood.Calm))).Validate());

        var pens = new[] { 5ul, 6ul, 5ul }.Select((hash, i) => new Pen { Id = (ulong)i + 1, LocationHash = hash, Tag = new byte[] { 1, (byte)(i / 2) } }).ToList();
        Show("index", () => pens.ByGeohash(5).Select(pen => pen.Id));
        Show("index of bytes", () => pens.ByTag(new byte[] { 1, 0 }).Select(pen => pen.Id));
        Show("lookup", () => pens.ByTag()[new byte[] { 1, 1 }].Select(pen => pen.Id));

        var ledger = new Ledger
        {
            ByTrick = { [new Trick.Jump(9)] = 1, [new Trick.Jump(3)] = 2, [new Trick.Sit()] = 3 },
            ByStats = { [new Optional<Stats>(new Stats { Speed = 1, Mood = Mood.Wild })] = 1, [new Optional<Stats>(new Stats { Speed = 1 })] = 2, [default] = 3 },
            ByPair = { [(1, new byte[] { 2 })] = 1, [(1, new byte[] { 1, 9 })] = 2, [(-1, new byte[0])] = 3 },
            ByText = { ["\U0001F427"] = 1, ["\uFF21"] = 2, ["a"] = 3, ["B"] = 4 },
        };
        Show("maps", () => Hex(ledger));
        Show("map look-up", () => Read(Hex(ledger), Ledger.Decode).ByPair[(1, new byte[] { 1, 9 })]);
        Show("grouped", () => Hex(new Herd.Kind299 { Id = 1, Size = 9 }) + " " + Pick<Herd.Kind299>("0x01000000012b09") + " " + (Pick<Herd.Kind43>("0x01000000012b09") == null));
    }

    private static void Faults()
    {
        Show("unknown variant", () => Read("0x0002", Stats.Decode));
        Show("unknown data variant", () => Read("0x09", Trick.Decode));
        Show("other kind", () => Read(Hex(Rex()), Pen.Decode));
        Show("absurd length", () => Read("0x03feffffff", Trick.Decode));
        Show("deep", () => Read("0x" + string.Concat(Enumerable.Repeat("0304", 100_000)), Trick.Decode));
        Show("wide", () => Read(Hex(new Trick.Combo(Enumerable.Repeat<Trick>(new Trick.Sit(), 1000).ToList())), Trick.Decode));
        var loop = new Trick.Combo();
        loop.Value.Add(loop);
        Show("cycle", () => Hex(loop));
        Show("cast enum", () => Hex(new Stats { Mood = (Mood)2 }));
        Show("null class", () => Hex(Rex(a => a.Stats = null)));
        Show("null list", () => Hex(Rex(a => a.Tricks = null)));
        Show("too wide", () => Hex(Rex(a => a.Xp = BigInteger.Pow(2, 128))));
        Show("short array", () => Hex(new Pen { Tag = new byte[1] }));
        Show("key twice", () => Hex(new Ledger { ByPair = new Dictionary<(sbyte, byte[]), byte> { [(1, new byte[1])] = 1, [(1, new byte[1])] = 2 } }));
    }

    private static void Moves()
    {
        Show("adopt", () => Describe(Transitions.Adopt()));
        Show("play", () => Describe(Transitions.PlayTogether(Rex(), Rex(a => a.Id = 8), new Trick.Jump(2), rounds: 3, stake: 5)));
        Show("play by id", () => Describe(Transitions.PlayTogether(Rex(), 8, new Trick.Jump(2), 3, 5)));
        Show("null asset", () => Transitions.PlayTogether(Rex(), null, new Trick.Sit(), 1, 1));
        Show("game", () => new object[] { Game.Definition.Name, Game.Definition.Pallet, Game.Devnet.IsDevnet, Game.At("ws://a", "ws://b").Urls[1] });
        Show("source", () => Hidden(Game.Definition, "Source"));
        Show("errors", () => new object[] { (byte)GameError.TooTired, Game.Definition.ErrorNames[1], (GameError)253 });
        Show("rules", () => new[] { Filters.HealthyAnimals.ToString(), Rankers.ByHealth.ToString() });
    }

    private static void Inspector()
    {
        Show("attributes", () => typeof(Animal).GetFields().Select(field => field.Name + string.Concat(field.GetCustomAttributesData().Select(
            attribute => " " + attribute.AttributeType.Name.Replace("Attribute", "") + "(" + string.Join(",", attribute.ConstructorArguments.Select(argument => argument.Value)) + ")"))));
        Show("serializable", () => typeof(Animal).IsSerializable && typeof(Trick.Jump).IsSerializable);
        Show("wide number", () =>
        {
            Animal rex = Rex();
            FieldInfo text = typeof(Animal).GetField("xp", BindingFlags.Instance | BindingFlags.NonPublic);
            BigInteger Type(string typed)
            {
                text.SetValue(rex, typed);
                ((UnityEngine.ISerializationCallbackReceiver)rex).OnAfterDeserialize();
                return rex.Xp;
            }

            ((UnityEngine.ISerializationCallbackReceiver)rex).OnBeforeSerialize();
            return new[] { text.GetValue(rex), Type("12"), Type("12x") };
        });
    }
}

using System;
using System.Collections.Generic;
using System.Linq;
using SageUnity;
using SageUnity.Scale;
using static Probe;

/// <summary>What codec.test.ts asks of each random value.</summary>
internal static class CodecChecks
{
    private static readonly List<(object Value, string Hex)> Seen = new List<(object, string)>();

    // Compact lengths of 16,383, 2^30 - 1 and 2^32 - 1, and single bytes that are no flag and seldom a variant.
    private static readonly byte[][] Damage = { new byte[] { 0xfd, 0xff }, new byte[] { 0xfe, 0xff, 0xff, 0xff }, new byte[] { 3, 0xff, 0xff, 0xff, 0xff }, new byte[] { 0x7c } };

    public static void Run<T>(string name, Func<T> make, Func<ScaleReader, T> read, string hex) where T : class, IScaleEncodable, new()
    {
        byte[] bytes = SageHex.Parse(hex);
        Show(name + " bytes", () => Hex(make()));
        Show(name + " read", () =>
        {
            T decoded = Read(hex, read);
            return decoded.Equals(make()) && decoded.GetHashCode() == make().GetHashCode() && decoded.ToString() == make().ToString();
        });
        Seen.Add((make(), hex));
        Show(name + " distinct", () => Seen.Where(other => other.Value is T).All(other => make().Equals(other.Value) == (other.Hex == hex)));
        Show(name + " default", () => RoundTrips(new T(), read));
        Show(name + " truncated", () => Enumerable.Range(0, bytes.Length).Count(length => Accepts(bytes.Take(length).ToArray(), read)) + " accepted");
        Show(name + " trailing", () => Read(hex + "00", read));
        Show(name + " damaged", () => Enumerable.Range(0, Math.Min(bytes.Length, 12)).All(at => Damage.All(patch =>
        {
            byte[] damaged = bytes.Take(at).Concat(patch).Concat(bytes.Skip(at + 1)).ToArray();
            long before = GC.GetAllocatedBytesForCurrentThread();
            Accepts(damaged, read);
            return GC.GetAllocatedBytesForCurrentThread() - before < 256 * 1024;
        })));
    }

    public static void Primitives()
    {
        Show("bits msb u8", () => Bits(1, BitOrder.Msb0));
        Show("bits msb u16", () => Bits(2, BitOrder.Msb0));
        Show("bits lsb u32", () => Bits(4, BitOrder.Lsb0));
        const string Penguin = "\U0001F427";
        Show("char", () => SageHex.Format(ScaleWriter.Encode(w => w.WriteChar(Penguin))) + " " + (Read("0x27f40100", r => r.ReadChar()) == Penguin));
        Show("two chars", () => ScaleWriter.Encode(w => w.WriteChar("ab")));
        Show("surrogate", () => Read("0x00d80000", r => r.ReadChar()));
    }

    private static string Bits(int wordSize, BitOrder order)
    {
        string hex = SageHex.Format(ScaleWriter.Encode(w => w.WriteBits("110000001".Select(bit => bit == '1').ToList(), wordSize, order)));
        return hex + " " + string.Concat(Read(hex, r => r.ReadBits(wordSize, order)).Select(bit => bit ? '1' : '0'));
    }

    private static bool RoundTrips<T>(T value, Func<ScaleReader, T> read) where T : IScaleEncodable
    {
        try
        {
            return Read(Hex(value), read).Equals(value);
        }
        catch (ScaleException error)
        {
            return error.Message == "Expected 32 bytes of an account, found 0.";
        }
    }

    private static bool Accepts<T>(byte[] bytes, Func<ScaleReader, T> read)
    {
        try
        {
            return ScaleReader.Decode(bytes, read) != null;
        }
        catch (ScaleException)
        {
            return false;
        }
    }
}

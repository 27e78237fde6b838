using System;
using System.Collections;
using System.Linq;
using System.Reflection;
using SageUnity;
using SageUnity.Scale;

/// <summary>Prints what a test program finds, one <c>name: value</c> a line, and reads what only the client may.</summary>
internal static class Probe
{
    public static AccountId Alice => AccountId.FromHex("0xd43593c715fdd31c61141abd04a99fd6822c8558854ccde39a5684e7a56da27d");

    public static void Show(string name, Func<object> find)
    {
        string text;
        try
        {
            object value = find();
            text = value is IEnumerable items && !(value is string) ? string.Join(" | ", items.Cast<object>()) : value?.ToString() ?? "null";
        }
        catch (Exception error)
        {
            error = (error as TargetInvocationException)?.InnerException ?? error;
            text = error.GetType().Name + " " + error.Message;
        }

        Console.WriteLine(name + ": " + text.Replace("\n", "\\n"));
    }

    public static object Hidden(object owner, string property) =>
        owner.GetType().GetProperty(property, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).GetValue(owner);

    // SageHex indexes a ReadOnlySpan, which Debian's build of Mono cannot bind.
    public static string ToHex(byte[] bytes) => "0x" + string.Concat(bytes.Select(value => value.ToString("x2")));

    public static byte[] FromHex(string hex) =>
        Enumerable.Range(1, (hex.Length / 2) - 1).Select(i => Convert.ToByte(hex.Substring(2 * i, 2), 16)).ToArray();

    public static string Hex(IScaleEncodable value) => ToHex(ScaleWriter.Encode(value));

    public static string HexOf(object owner, string property) => EncodedHex(Hidden(owner, property));

    public static string EncodedHex(object encoded) => ToHex((byte[])Hidden(encoded, "Bytes"));

    public static T Read<T>(string hex, Func<ScaleReader, T> read) => ScaleReader.Decode(FromHex(hex), read);

    /// <summary>Reads an asset as the client does for <c>Minted&lt;T&gt;()</c>.</summary>
    public static T Pick<T>(string hex) where T : SageAsset =>
        ((Func<ScaleReader, T>)Hidden(KindOf<T>(), "TryRead"))(new ScaleReader(FromHex(hex)));

    public static object KindOf<T>() where T : SageAsset => typeof(AssetKind).Assembly
        .GetType("SageUnity.AssetKind`1")
        .MakeGenericType(typeof(T))
        .GetProperty("Instance", BindingFlags.Static | BindingFlags.NonPublic)
        .GetValue(null);

    public static string Describe(SageCall call) =>
        call.Pallet + " " + call.Name + " " + Hidden(call, "Fingerprint") + " " + HexOf(call, "EncodedArguments");

    public static string Describe<T>(StorageQuery<T> query) => string.Join(
        " ",
        ((IEnumerable)Hidden(query, "Keys")).Cast<object>().Select(EncodedHex).Prepend(query.Pallet + " " + query.Item + " " + Hidden(query, "Fingerprint")));

    public static T ReadWith<T>(object owner, string hex) => Read(hex, (Func<ScaleReader, T>)Hidden(owner, "Read"));

    /// <summary>The bytes and the fingerprint in a value from <see cref="SageValue.Encoded"/>.</summary>
    public static string Sent(SageValue value)
    {
        object content = typeof(SageValue).GetField("content", BindingFlags.Instance | BindingFlags.NonPublic).GetValue(value);
        return HexOf(content, "Bytes") + " " + Hidden(content, "Fingerprint");
    }

    /// <summary>The id's bytes, the inputs, and the layout that the bridge checks.</summary>
    public static string Describe(SageTransition move)
    {
        object layout = Hidden(move, "Layout");
        string path = string.Join(".", ((IEnumerable)Hidden(layout, "Path")).Cast<object>());
        return HexOf(move, "Id") + " [" + string.Join(",", move.Inputs) + "] " + path + " " + Hidden(layout, "Fingerprint");
    }
}

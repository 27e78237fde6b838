using System.Collections.Generic;
using System.Numerics;
using SageUnity.Protocol;
using SageUnity.Scale;

namespace SageUnity
{
    // The counterpart of bridge-ts/protocol/dynamic-value.ts. A value's tag is its kind.
    public sealed partial class SageValue
    {
        private const int MaxDepth = 256;

        internal static SageValue Read(ScaleReader reader)
        {
            reader.Enter();
            byte tag = reader.ReadU8();
            SageValue value = (SageValueKind)tag switch
            {
                SageValueKind.None => None,
                SageValueKind.Bool => (SageValue)reader.ReadBool(),
                SageValueKind.Integer => (SageValue)(reader.ReadBool() ? -reader.ReadCompact() : reader.ReadCompact()),
                SageValueKind.Text => (SageValue)reader.ReadString(),
                SageValueKind.Bytes => new SageValue(SageValueKind.Bytes, reader.ReadBytes()),
                SageValueKind.List => new SageValue(SageValueKind.List, Wire.ReadList(reader, Read)),
                SageValueKind.Record => new SageValue(SageValueKind.Record, Wire.ReadList(reader, r => new KeyValuePair<string, SageValue>(r.ReadString(), Read(r)))),
                SageValueKind.Variant => Variant(reader.ReadString(), Read(reader)),
                _ => throw reader.UnknownVariant("a value", tag),
            };
            reader.Leave();
            return value;
        }

        internal static void Write(ScaleWriter writer, SageValue value) => (value ?? None).Write(writer, 0);

        private void Write(ScaleWriter writer, int depth)
        {
            if (depth > MaxDepth)
            {
                throw new ScaleException("A value is nested more than " + MaxDepth + " deep.");
            }

            writer.WriteU8((byte)Kind);
            switch (content)
            {
                case bool flag:
                    writer.WriteBool(flag);
                    break;
                case BigInteger integer:
                    writer.WriteBool(integer.Sign < 0);
                    writer.WriteCompact(BigInteger.Abs(integer));
                    break;
                case string text:
                    writer.WriteString(text);
                    break;
                case byte[] bytes:
                    writer.WriteBytes(bytes);
                    break;
                case SageValue[] items:
                    Wire.WriteList(writer, items, (w, item) => item.Write(w, depth + 1));
                    break;
                case KeyValuePair<string, SageValue>[] fields:
                    Wire.WriteList(writer, fields, (w, field) =>
                    {
                        w.WriteString(field.Key);
                        field.Value.Write(w, depth + 1);
                    });
                    break;
                case SageValue inner:
                    writer.WriteString(Name);
                    inner.Write(writer, depth + 1);
                    break;
                case EncodedContent encoded:
                    writer.WriteBytes(encoded.Bytes.Bytes);
                    writer.WriteU64(encoded.Fingerprint);
                    Wire.WriteList(writer, encoded.Path, (w, step) => w.WriteString(step));
                    writer.WriteBool(encoded.AreFields);
                    break;
            }
        }
    }
}

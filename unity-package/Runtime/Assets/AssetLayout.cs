using System.Collections.Generic;
using System.Linq;
using SageUnity.Scale;

namespace SageUnity.Protocol
{
    /// <summary>One runtime's asset type, as the bridge describes it.</summary>
    internal sealed partial class AssetLayout
    {
        // Keyed by a hash of the content, so clients can share it.
        private static readonly Dictionary<ulong, AssetLayout> Known = new Dictionary<ulong, AssetLayout>();

        private HashSet<ulong> kindSet;

        public static void Remember(AssetLayout layout) => Known[layout.Fingerprint] = layout;

        public static AssetLayout Of(ulong fingerprint) => Known.TryGetValue(fingerprint, out AssetLayout layout)
            ? layout
            : throw new SageException(SageErrorCode.ProtocolError, "The bridge sent an asset without its layout.");

        public bool HasKind(ulong fingerprint) => (kindSet ??= new HashSet<ulong>(Kinds)).Contains(fingerprint);

        public SageValue ReadAsset(ScaleReader reader) => ReadValue(reader, 0);

        private SageValue ReadValue(ScaleReader reader, int position)
        {
            TypeShape shape = Shapes[position];
            reader.Enter();
            SageValue value = shape.Kind switch
            {
                ShapeKind.Bool => (SageValue)reader.ReadBool(),
                ShapeKind.Text => (SageValue)reader.ReadString(),
                ShapeKind.Unsigned => (SageValue)reader.ReadUnsigned(shape.Size),
                ShapeKind.Signed => (SageValue)reader.ReadSigned(shape.Size),
                ShapeKind.Compact => (SageValue)reader.ReadCompact(),
                ShapeKind.Bytes => (SageValue)reader.ReadBytes(shape.Size < 0 ? reader.ReadCount() : shape.Size),
                ShapeKind.Bits => (SageValue)reader.ReadBytes((int)((reader.ReadCompact(3) + (8 * shape.Size) - 1) / (8 * shape.Size)) * shape.Size),
                ShapeKind.List => SageValue.List(Enumerable.Range(0, shape.Size < 0 ? reader.ReadCount(0) : shape.Size).Select(_ => ReadValue(reader, shape.Children[0]))),
                ShapeKind.Tuple when shape.Children.Count == 1 => ReadValue(reader, shape.Children[0]),
                ShapeKind.Tuple => SageValue.List(shape.Children.Select(child => ReadValue(reader, child))),
                ShapeKind.Record => SageValue.Record(shape.Names.Zip(shape.Children, (name, child) => (name, ReadValue(reader, child))).ToArray()),
                ShapeKind.Option => reader.ReadBool() ? ReadValue(reader, shape.Children[0]) : SageValue.None,
                ShapeKind.Choice => ReadChoice(reader, shape),
                _ => SageValue.None,
            };
            reader.Leave();
            return value;
        }

        private SageValue ReadChoice(ScaleReader reader, TypeShape shape)
        {
            byte index = reader.ReadU8();
            int chosen = System.Array.IndexOf(shape.Indices, index);
            return chosen >= 0 ? SageValue.Variant(shape.Names[chosen], ReadValue(reader, shape.Children[chosen])) : throw reader.UnknownVariant("an enum", index);
        }
    }
}

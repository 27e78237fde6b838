using System;
using System.Collections.Generic;
using System.Text;
using SageUnity.Protocol;
using SageUnity.Scale;

namespace SageUnity
{
    public sealed partial class AssetRecord
    {
        private SageAsset typed;
        private SageValue value;
        private string owner;

        /// <summary>The address of its owner; for a locked asset, of the player who locked it.</summary>
        public string Owner => owner ??= Encoding.UTF8.GetString(OwnerUtf8);

        /// <summary>The whole asset by its fields' names, with no generated code.</summary>
        public SageValue Value => value ??= Decode(AssetLayout.Of(Layout).ReadAsset);

        /// <summary>A field of the asset, however deep its variants put it, such as <c>asset["health"]</c>.</summary>
        public SageValue this[string name] => Value.Find(name) ?? throw new KeyNotFoundException("Asset " + Id + " has no field \"" + name + "\". It is " + Value + ".");

        /// <summary>
        /// The asset as a generated class, or null if it is of another kind. Each call gives the same object.
        /// Throws <see cref="SageErrorCode.RuntimeChanged"/> rather than read a layout that the class was not generated for.
        /// </summary>
        public T As<T>() where T : SageAsset
        {
            if (typed is T known)
            {
                return known;
            }

            AssetKind<T> kind = AssetKind<T>.Required;
            if (!kind.Fits(Layout))
            {
                throw new SageException(
                    SageErrorCode.RuntimeChanged, "The chain's " + kind.Name + " is not laid out as the generated code expects. Generate again from this chain.");
            }

            T asset = Decode(kind.TryRead);
            if (asset != null)
            {
                asset.Id = Id;
                typed = asset;
            }

            return asset;
        }

        /// <summary>Whether the asset is of a generated class. One whose bytes do not decode is of none, and <see cref="As"/> says why.</summary>
        public bool Is<T>() where T : SageAsset
        {
            try
            {
                return As<T>() != null;
            }
            catch (SageException failure) when (failure.Error.Code == SageErrorCode.BadAnswer)
            {
                return false;
            }
        }

        /// <summary>A copy of the asset's bytes on chain.</summary>
        public byte[] ToBytes() => (byte[])Encoded.Clone();

        /// <inheritdoc/>
        public override string ToString() => "Asset " + Id + " " + Value;

        internal static List<T> OfKind<T>(IEnumerable<AssetRecord> records) where T : SageAsset
        {
            var assets = new List<T>();
            foreach (AssetRecord record in records)
            {
                if (record.Is<T>())
                {
                    assets.Add(record.As<T>());
                }
            }

            return assets;
        }

        private T Decode<T>(Func<ScaleReader, T> read) where T : class
        {
            try
            {
                var reader = new ScaleReader(Encoded);
                T result = read(reader);
                if (result != null)
                {
                    reader.End();
                }

                return result;
            }
            catch (ScaleException error)
            {
                throw new SageException(SageErrorCode.BadAnswer, "The node's bytes for asset " + Id + " are malformed. " + error.Message);
            }
        }
    }
}

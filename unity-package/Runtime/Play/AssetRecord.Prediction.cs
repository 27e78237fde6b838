using System;
using System.Collections.Generic;
using System.Numerics;

namespace SageUnity
{
    public sealed partial class AssetRecord
    {
        /// <summary>Whether this is what pending moves will make of the asset, and not what the chain holds.</summary>
        public bool IsPredicted { get; internal set; }

        /// <summary>What a prediction cannot know. Until the chain tells, such a field holds its <see cref="UnknownValue.Min"/> or else zero.</summary>
        public IReadOnlyList<UnknownValue> Unknowns { get; internal set; } = Array.Empty<UnknownValue>();

        /// <summary>What is unknown in a field, or null if all of it is known. The name is in any case, such as <c>nameof(Fish.Nutrition)</c>.</summary>
        public UnknownValue FindUnknown(string field)
        {
            foreach (UnknownValue unknown in Unknowns)
            {
                string found = Segments(unknown.Field);
                string wanted = Segments(field);
                if (found.IndexOf(wanted, StringComparison.OrdinalIgnoreCase) >= 0 || wanted.StartsWith(found, StringComparison.OrdinalIgnoreCase))
                {
                    return unknown;
                }
            }

            return null;
        }

        private static string Segments(string path) => "." + path?.Replace("_", string.Empty) + ".";
    }

    public sealed partial class UnknownValue
    {
        /// <summary>The least that it can be, or null.</summary>
        public BigInteger? Min => Bounds.Count > 0 ? Bounds[0].AsInteger() : default(BigInteger?);

        /// <summary>The most that it can be, or null.</summary>
        public BigInteger? Max => Bounds.Count > 0 ? Bounds[1].AsInteger() : default(BigInteger?);
    }
}

namespace SageUnity.Protocol
{
    internal sealed partial class PredictedViewUpdate
    {
        /// <summary>No pending move.</summary>
        public static readonly PredictedViewUpdate Empty = new PredictedViewUpdate
        {
            Assets = Array.Empty<PredictedAsset>(),
            Consumed = Array.Empty<AssetId>(),
            RealIds = Array.Empty<RealId>(),
        };
    }

    internal sealed partial class PredictedAsset
    {
        public static AssetRecord[] ToRecords(IReadOnlyList<PredictedAsset> assets)
        {
            var records = new AssetRecord[assets.Count];
            for (int position = 0; position < records.Length; position++)
            {
                records[position] = assets[position].Asset;
                records[position].IsPredicted = true;
                records[position].Unknowns = assets[position].Unknowns;
            }

            return records;
        }
    }
}

using System;
using System.Collections.Generic;
using System.Linq;
using SageUnity.Protocol;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>One move, as a predictor sees it and says what it will do. A predictor that says nothing leaves the move unpredicted.</summary>
    public sealed class PredictionContext
    {
        private readonly List<PredictorOutput> outputs = new List<PredictorOutput>();
        private readonly List<int> consumed = new List<int>();
        private byte? gameCode;

        internal PredictionContext(PredictorQuestion question)
        {
            Arguments = question.Arguments;
            Extra = question.Extra;
            Inputs = PredictedAsset.ToRecords(question.Inputs);
        }

        /// <summary>The fields of the transition's variant.</summary>
        public SageValue Arguments { get; }

        /// <summary>The move's <c>Extra</c>.</summary>
        public SageValue Extra { get; }

        /// <summary>Copies of the inputs, as the moves before this one leave them. They may have unknown values.</summary>
        public IReadOnlyList<AssetRecord> Inputs { get; }

        /// <summary>The move leaves an input like this. What was unknown in it stays so.</summary>
        /// <param name="input">One of <see cref="Inputs"/> as its generated class, changed.</param>
        /// <param name="unknown">The fields that only the chain will know.</param>
        public void Mutate<T>(T input, params string[] unknown) where T : SageAsset, IScaleEncodable
        {
            int position = PositionOf(input);
            Add(position, input, Inputs[position].Unknowns.Select(each => each.Field).Concat(unknown ?? Array.Empty<string>()));
        }

        /// <summary>The move mints this asset. Its id is unknown.</summary>
        /// <param name="asset">The new asset.</param>
        /// <param name="unknown">The other fields that only the chain will know.</param>
        public void Mint<T>(T asset, params string[] unknown) where T : SageAsset, IScaleEncodable =>
            Add(null, asset ?? throw new ArgumentNullException(nameof(asset)), unknown ?? Array.Empty<string>());

        /// <summary>The move consumes one of <see cref="Inputs"/>.</summary>
        public void Consume(AssetId input) => consumed.Add(PositionOf(input));

        /// <summary>The game's rules refuse the move with this code.</summary>
        public void Fail(byte gameCode) => this.gameCode = gameCode;

        internal PredictorAnswer ToAnswer() =>
            outputs.Count + consumed.Count == 0 && gameCode == null ? null : new PredictorAnswer { Outputs = outputs, Consumed = consumed, GameCode = gameCode };

        private int PositionOf(AssetId id)
        {
            int position = Inputs.ToList().FindIndex(input => input.Id == id);
            return position >= 0 ? position : throw new ArgumentException("Asset " + id + " is not an input of the move.");
        }

        private void Add<T>(int? position, T asset, IEnumerable<string> unknown) where T : SageAsset, IScaleEncodable
        {
            // A provisional id does not fit the asset's bytes.
            AssetId id = asset.Id;
            asset.Id = id.IsProvisional ? default : id;
            var encoded = new Encoded(asset.Encode);
            asset.Id = id;
            outputs.Add(new PredictorOutput { Input = position, Encoded = encoded.Bytes, Unknown = unknown.Select(field => field ?? string.Empty).Distinct().ToArray() });
        }
    }
}

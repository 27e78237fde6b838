using System;
using SageUnity.Protocol;

namespace SageUnity
{
    public sealed partial class SageTransition
    {
        private SageValue arguments = SageValue.List();
        private SageValue extraByName;

        private SageTransition(string name, AssetId[] inputs)
        {
            Name = name;
            AssetIds = (AssetId[])inputs?.Clone() ?? Array.Empty<AssetId>();
        }

        /// <summary>A move by the name that the chain's metadata gives it, in any case, with no generated code.</summary>
        public static SageTransition Named(string name, params AssetId[] inputs) => new SageTransition(name, inputs);

        /// <summary>The same move by name, with its parameters' values in their order.</summary>
        public SageTransition WithArguments(params SageValue[] values)
        {
            var copy = Id == null ? (SageTransition)MemberwiseClone() : throw new InvalidOperationException("A generated transition takes its arguments in its own method.");
            copy.arguments = SageValue.List(values);
            return copy;
        }

        /// <summary>The same move with an <c>Extra</c>, for games that have one.</summary>
        public SageTransition WithExtra(SageValue extra)
        {
            var copy = (SageTransition)MemberwiseClone();
            copy.Extra = null;
            copy.extraByName = extra;
            return copy;
        }

        /// <inheritdoc/>
        public override string ToString() => Name + "(" + string.Join(", ", Inputs) + ")";

        internal Move ToMove(SageClient client, SageValue payment) => new Move
        {
            Pallet = client.Plays(Game) ? null : Game.Pallet,
            Name = Name,
            Id = Id == null ? arguments : SageValue.FromEncoded(Id, Layout.Fingerprint, Layout.Path, false),
            Inputs = AssetIds,
            Extra = Extra == null ? extraByName : SageValue.FromEncoded(Extra, ExtraLayout.Fingerprint, ExtraLayout.Path, false),
            Payment = payment,
        };
    }
}

using System;
using System.Collections.Generic;
using System.Linq;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>A move, ready for <c>Sage.Transition</c>. Generated <c>Transitions</c> methods make them. Immutable.</summary>
    public sealed partial class SageTransition
    {
        /// <summary>For generated code.</summary>
        /// <param name="game">The game.</param>
        /// <param name="name">The transition's name, for errors.</param>
        /// <param name="layout">Of the transition id, along the variants that <paramref name="writeId"/> takes.</param>
        /// <param name="writeId">Writes the whole transition id. A <see cref="ScaleException"/> from it fails the operation.</param>
        /// <param name="inputs">The input assets' ids, but for the shared ones, which <paramref name="writeId"/> writes.</param>
        public SageTransition(SageGame game, string name, TypeLayout layout, Action<ScaleWriter> writeId, params AssetId[] inputs)
        {
            Game = game;
            Name = name;
            Layout = layout;
            Id = new Encoded(writeId);
            AssetIds = (AssetId[])inputs?.Clone() ?? Array.Empty<AssetId>();
        }

        /// <summary>The transition's name.</summary>
        public string Name { get; }

        /// <summary>The input assets' ids. Shared assets come first.</summary>
        public IReadOnlyList<AssetId> Inputs => Id?.SharedInputs?.Concat(AssetIds).ToArray() ?? AssetIds;

        /// <summary>The call's <c>asset_ids</c>.</summary>
        internal IReadOnlyList<AssetId> AssetIds { get; }

        internal SageGame Game { get; }

        internal TypeLayout Layout { get; }

        internal Encoded Id { get; }

        internal TypeLayout ExtraLayout { get; private set; }

        internal Encoded Extra { get; private set; }

        /// <summary>For generated code: the same move with a typed <c>Extra</c>.</summary>
        public SageTransition WithEncodedExtra(TypeLayout layout, Action<ScaleWriter> writeExtra)
        {
            var copy = (SageTransition)MemberwiseClone();
            copy.ExtraLayout = layout;
            copy.Extra = new Encoded(writeExtra);
            return copy;
        }
    }
}

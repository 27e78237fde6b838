using System;
using System.Collections.Generic;

namespace SageUnity
{
    /// <summary>What generated code knows of its game. Reach it as <c>Game.Definition</c>.</summary>
    public sealed class SageGame
    {
        /// <summary>For generated code.</summary>
        /// <param name="name">The game's name.</param>
        /// <param name="pallet">The name of its SAGE pallet, which picks it on a chain with several.</param>
        /// <param name="source">The game file in canonical form, or null for a game generated from metadata.</param>
        /// <param name="layouts">The asset kinds and transitions that the code encodes.</param>
        /// <param name="errorNames">The names of the game's error codes.</param>
        public SageGame(string name, string pallet, string source, IReadOnlyList<TypeLayout> layouts, IReadOnlyDictionary<byte, string> errorNames)
        {
            Name = name;
            Pallet = pallet;
            Source = source;
            Layouts = layouts ?? Array.Empty<TypeLayout>();
            ErrorNames = errorNames ?? new Dictionary<byte, string>();
        }

        /// <summary>The game's name.</summary>
        public string Name { get; }

        /// <summary>The name of its SAGE pallet.</summary>
        public string Pallet { get; }

        /// <summary>The names of the game's error codes.</summary>
        public IReadOnlyDictionary<byte, string> ErrorNames { get; }

        /// <summary>A development chain that runs this game in the browser, and starts afresh with the page.</summary>
        public SageEndpoint Devnet => new SageEndpoint(this, null);

        /// <summary>The endpoints of Project Settings, for Play mode or for a build. With none there, <see cref="Devnet"/>.</summary>
        public SageEndpoint FromSettings => SageSettings.Urls.Length == 0 ? Devnet : At(SageSettings.Urls);

        internal string Source { get; }

        internal IReadOnlyList<TypeLayout> Layouts { get; }

        /// <summary>Nodes that run this game. Connecting checks the generated code against them.</summary>
        public SageEndpoint At(params string[] urls) => new SageEndpoint(this, urls ?? Array.Empty<string>());
    }
}

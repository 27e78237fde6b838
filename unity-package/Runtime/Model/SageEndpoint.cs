using System;
using System.Collections.Generic;

namespace SageUnity
{
    /// <summary>Where to connect: a <c>wss://</c> address, several of one chain, <c>Game.At(…)</c> or <c>Game.Devnet</c>.</summary>
    public sealed class SageEndpoint
    {
        /// <summary>Nodes of one chain, tried in turn.</summary>
        public SageEndpoint(params string[] urls) : this(null, urls ?? Array.Empty<string>()) { }

        internal SageEndpoint(SageGame game, string[] urls)
        {
            Game = game;
            IsDevnet = urls == null;
            Urls = (string[])urls?.Clone() ?? Array.Empty<string>();
        }

        /// <summary>The game that the chain is expected to run, or null.</summary>
        public SageGame Game { get; }

        /// <summary>The nodes' addresses.</summary>
        public IReadOnlyList<string> Urls { get; }

        /// <summary>Whether this is the development chain inside the browser.</summary>
        public bool IsDevnet { get; }

        /// <summary>One node.</summary>
        public static implicit operator SageEndpoint(string url) => new SageEndpoint(new[] { url });

        /// <summary>Nodes of one chain.</summary>
        public static implicit operator SageEndpoint(string[] urls) => new SageEndpoint(urls);
    }
}

using System;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>One of a pallet's or a game's events, with the generated class of its fields.</summary>
    public sealed class EventKind<T> where T : class
    {
        /// <summary>For generated code.</summary>
        /// <param name="pallet">The pallet's name in metadata, or <c>@game</c> for an event of the game's rules.</param>
        /// <param name="name">The event's name in metadata.</param>
        /// <param name="fingerprint">Of the event's fields. For <c>@game</c>, of those of the companion pallet's <c>Game</c>.</param>
        /// <param name="read">Reads the fields, without the pallet's and the event's index.</param>
        public EventKind(string pallet, string name, ulong fingerprint, Func<ScaleReader, T> read)
        {
            Pallet = pallet;
            Name = name;
            Fingerprint = fingerprint;
            Read = read;
        }

        /// <summary>The pallet's name.</summary>
        public string Pallet { get; }

        /// <summary>The event's name.</summary>
        public string Name { get; }

        /// <summary>A game's event is a variant inside the event <c>Game</c> of its companion pallet, which each chain names as it likes.</summary>
        internal bool IsOfGame => Pallet == "@game";

        internal string NameInPallet => IsOfGame ? "Game" : Name;

        internal ulong Fingerprint { get; }

        internal Func<ScaleReader, T> Read { get; }
    }
}

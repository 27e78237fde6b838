using System;
using System.Collections.Generic;
using System.Linq;
using SageUnity.Scale;

namespace SageUnity
{
    public sealed partial class ChainEvent
    {
        /// <summary>Whether this is the named event, in any case.</summary>
        public bool Is(string pallet, string name) => SageValue.IsSameName(pallet, Pallet) && SageValue.IsSameName(name, Name);

        /// <summary>The fields as a generated class, or null if this is another event.</summary>
        public T As<T>(EventKind<T> kind) where T : class
        {
            if (Name != (kind ?? throw new ArgumentNullException(nameof(kind))).NameInPallet || (kind.IsOfGame ? Fields.Name != kind.Name || IsOfAnotherGameThan(kind.Fingerprint) : Pallet != kind.Pallet))
            {
                return null;
            }

            if (kind.Fingerprint != Fingerprint)
            {
                throw new SageException(
                    SageErrorCode.RuntimeChanged, "The chain's " + Pallet + "." + Name + " is not laid out as the generated code expects. Generate again from this chain.");
            }

            var reader = new ScaleReader(Encoded);
            if (kind.IsOfGame)
            {
                reader.ReadU8();
            }

            return kind.Read(reader);
        }

        /// <inheritdoc/>
        public override string ToString() => Pallet + "." + SageValue.Variant(Name, Fields);

        internal static IReadOnlyList<T> OfKind<T>(IEnumerable<ChainEvent> events, EventKind<T> kind) where T : class =>
            events.Select(each => each.As(kind)).Where(each => each != null).ToArray();

        /// <summary>A misfit means a changed runtime only where the event is the played game's and no other game explains it.</summary>
        private bool IsOfAnotherGameThan(ulong kind) => OtherGamesKinds?.Contains(kind) == true || (!IsOfPlayedGame && kind != Fingerprint);
    }
}

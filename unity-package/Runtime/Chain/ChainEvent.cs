using System;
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
            if ((kind ?? throw new ArgumentNullException(nameof(kind))).Pallet != Pallet || kind.Name != Name)
            {
                return null;
            }

            return kind.Fingerprint == Fingerprint ? kind.Read(new ScaleReader(Encoded)) : throw new SageException(
                SageErrorCode.RuntimeChanged, "The chain's " + Pallet + "." + Name + " is not laid out as the generated code expects. Generate again from this chain.");
        }

        /// <inheritdoc/>
        public override string ToString() => Pallet + "." + SageValue.Variant(Name, Fields);
    }
}

using System;
using System.Linq;

namespace SageUnity
{
    public sealed partial class SageCall
    {
        private readonly SageValue arguments;

        private SageCall(string pallet, string name, SageValue arguments)
        {
            Pallet = pallet;
            Name = name;
            this.arguments = arguments;
        }

        /// <summary>Its arguments: a record if it was decoded, a list if it was named, and opaque if generated code made it.</summary>
        public SageValue Arguments => arguments ?? SageValue.FromEncoded(EncodedArguments, Fingerprint, Array.Empty<string>(), true);

        /// <summary>Lets a call be the argument of another, as in a batch or a proxy call.</summary>
        public static implicit operator SageValue(SageCall call) => call == null ? SageValue.None : SageValue.Variant(call.Pallet, SageValue.Variant(call.Name, call.Arguments));

        /// <summary>A call by the names in the chain's metadata, in any case, with its arguments in their order.</summary>
        public static SageCall Named(string pallet, string name, params SageValue[] arguments) => new SageCall(pallet, name, SageValue.List(arguments));

        /// <summary>Several calls under one signature. If one fails, all are undone.</summary>
        public static SageCall Batch(params SageCall[] calls) =>
            Named("@utility", "batch_all", SageValue.List((calls ?? throw new ArgumentNullException(nameof(calls))).Select(call => (SageValue)call)));

        /// <inheritdoc/>
        public override string ToString() => Pallet + "." + Name;

        internal static SageCall FromValue(SageValue call) => new SageCall(call.Name, call.Inner.Name, call.Inner.Inner);
    }
}

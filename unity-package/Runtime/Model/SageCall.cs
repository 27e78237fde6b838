using System;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>A call to any pallet, ready for <c>Sage.Chain</c>. Immutable.</summary>
    public sealed partial class SageCall
    {
        /// <summary>For generated code.</summary>
        /// <param name="pallet">The pallet's name in metadata.</param>
        /// <param name="name">The call's name in metadata.</param>
        /// <param name="fingerprint">Of the call's arguments.</param>
        /// <param name="writeArguments">Writes the arguments, without the pallet's and the call's index.</param>
        public SageCall(string pallet, string name, ulong fingerprint, Action<ScaleWriter> writeArguments)
        {
            Pallet = pallet;
            Name = name;
            Fingerprint = fingerprint;
            EncodedArguments = new Encoded(writeArguments);
        }

        /// <summary>The pallet's name.</summary>
        public string Pallet { get; }

        /// <summary>The call's name.</summary>
        public string Name { get; }

        internal ulong Fingerprint { get; }

        internal Encoded EncodedArguments { get; }
    }
}

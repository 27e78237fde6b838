using System;
using System.Collections.Generic;

namespace SageUnity
{
    /// <summary>Which of a SAGE pallet's types a <see cref="TypeLayout"/> describes.</summary>
    public enum LayoutRole
    {
        /// <summary>The asset.</summary>
        Asset,

        /// <summary>The transition id.</summary>
        Transition,

        /// <summary>The transition's <c>Extra</c>.</summary>
        Extra,
    }

    /// <summary>The layout that generated code expects of a type on chain. For generated code.</summary>
    public sealed class TypeLayout
    {
        /// <summary>Describes a type along a path of variants, such as Player, then Human.</summary>
        public TypeLayout(LayoutRole role, ulong fingerprint, params string[] path)
        {
            Role = role;
            Fingerprint = fingerprint;
            Path = path ?? Array.Empty<string>();
        }

        internal LayoutRole Role { get; }

        internal ulong Fingerprint { get; }

        internal IReadOnlyList<string> Path { get; }
    }
}

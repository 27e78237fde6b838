using System;
using System.Runtime.CompilerServices;
using SageUnity.Protocol;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>How one generated class is read from an asset's bytes.</summary>
    internal sealed class AssetKind<T> where T : SageAsset
    {
        private static AssetKind<T> registered;
        private ulong? lastFit;

        private AssetKind(string name, ulong fingerprint, Func<ScaleReader, T> tryRead)
        {
            Name = name;
            Fingerprint = fingerprint;
            TryRead = tryRead;
        }

        internal string Name { get; }

        internal ulong Fingerprint { get; }

        internal Func<ScaleReader, T> TryRead { get; }

        /// <summary>Null where <typeparamref name="T"/> is not a generated class.</summary>
        internal static AssetKind<T> Instance
        {
            get
            {
                if (registered == null)
                {
                    // Naming a type does not run its static constructor, which is where it registers.
                    RuntimeHelpers.RunClassConstructor(typeof(T).TypeHandle);
                }

                return registered;
            }
        }

        internal static AssetKind<T> Required => Instance ?? throw new SageException(SageErrorCode.InvalidArgument, "That type is not a generated asset class.");

        internal static void Register(string name, ulong fingerprint, Func<ScaleReader, T> tryRead) =>
            registered = new AssetKind<T>(name, fingerprint, tryRead);

        /// <summary>Whether a chain's asset layout has this kind as it was generated. It is asked for each asset, so it remembers.</summary>
        internal bool Fits(ulong layout)
        {
            if (lastFit != layout && AssetLayout.Of(layout).HasKind(Fingerprint))
            {
                lastFit = layout;
            }

            return lastFit == layout;
        }
    }

    /// <summary>Where generated asset classes register. Games do not call it.</summary>
    public static class AssetKind
    {
        /// <summary>Called by the static constructor of <typeparamref name="T"/>.</summary>
        /// <param name="name">The class's name, for errors.</param>
        /// <param name="fingerprint">Of the chain's asset type, along the variants that lead to this kind.</param>
        /// <param name="tryRead">Reads a whole asset, or gives null on meeting a variant of another kind.</param>
        public static void Register<T>(string name, ulong fingerprint, Func<ScaleReader, T> tryRead) where T : SageAsset =>
            AssetKind<T>.Register(name, fingerprint, tryRead);
    }
}

using System;

namespace SageUnity.Scale
{
    /// <summary>An <c>Option</c> where null cannot stand for <c>None</c>: around another option, or as a map's key.</summary>
    public readonly struct Optional<T> : IEquatable<Optional<T>>, IScaleKey
    {
        private readonly T value;

        /// <summary><c>Some(value)</c>. The default of this type is <c>None</c>.</summary>
        public Optional(T value)
        {
            this.value = value;
            HasValue = true;
        }

        /// <summary>Whether this is <c>Some</c>.</summary>
        public bool HasValue { get; }

        /// <summary>What <c>Some</c> holds, which may be null.</summary>
        public T Value => HasValue ? value : throw new InvalidOperationException("The option is None.");

        object[] IScaleKey.Parts => HasValue ? new object[] { value } : Array.Empty<object>();

        /// <inheritdoc/>
        public bool Equals(Optional<T> other) => HasValue == other.HasValue && Structural.Equal(value, other.value);

        /// <inheritdoc/>
        public override bool Equals(object obj) => obj is Optional<T> other && Equals(other);

        /// <inheritdoc/>
        public override int GetHashCode() => Structural.Hash(HasValue, value);

        /// <inheritdoc/>
        public override string ToString() => HasValue ? "Some(" + Structural.Format(value) + ")" : "None";
    }
}

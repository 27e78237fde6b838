using System;

namespace SageUnity
{
    /// <summary>A <see cref="SageError"/>, as <c>await</c> throws it.</summary>
    public sealed class SageException : Exception
    {
        /// <summary>Wraps an error.</summary>
        public SageException(SageError error) : base(error?.ToString())
        {
            Error = error ?? throw new ArgumentNullException(nameof(error));
        }

        /// <summary>Wraps a new error.</summary>
        public SageException(SageErrorCode code, string message) : this(new SageError(code, message)) { }

        /// <summary>The error.</summary>
        public SageError Error { get; }

        /// <summary>The error's code.</summary>
        public SageErrorCode Code => Error.Code;
    }
}

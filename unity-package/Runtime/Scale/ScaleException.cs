using System;

namespace SageUnity.Scale
{
    /// <summary>Bytes or a value that do not fit a type.</summary>
    public sealed class ScaleException : FormatException
    {
        /// <summary>Creates the exception with a message that names the fault.</summary>
        public ScaleException(string message) : base(message) { }
    }
}

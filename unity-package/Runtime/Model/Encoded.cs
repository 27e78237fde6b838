using System;
using System.Collections.Generic;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>Bytes written at once, so that later changes to the values do not reach them. A fault waits until they are used.</summary>
    internal sealed class Encoded
    {
        private readonly byte[] bytes;
        private readonly string fault;

        public Encoded(Action<ScaleWriter> write)
        {
            var writer = new ScaleWriter();
            try
            {
                write(writer);
                bytes = writer.ToArray();
            }
            catch (ScaleException error)
            {
                fault = error.Message;
            }

            SharedInputs = writer.SharedInputs;
        }

        /// <summary>The shared assets that a transition id names, or null.</summary>
        public IReadOnlyList<AssetId> SharedInputs { get; }

        public byte[] Bytes => bytes ?? throw new ScaleException(fault);
    }
}

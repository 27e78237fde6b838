using System;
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
            try
            {
                var writer = new ScaleWriter();
                write(writer);
                bytes = writer.ToArray();
            }
            catch (ScaleException error)
            {
                fault = error.Message;
            }
        }

        public byte[] Bytes => bytes ?? throw new ScaleException(fault);
    }
}

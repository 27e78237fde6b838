using System;
using System.Collections.Concurrent;

namespace SageUnity.Editor
{
    /// <summary>Frames to and from one bridge, or one run of the generator, in the tab.</summary>
    internal sealed class LinkChannel : ISageTransport
    {
        private readonly ConcurrentQueue<byte[]> arrived = new ConcurrentQueue<byte[]>();
        private readonly TabChannels owner;
        private volatile SageError failure;

        public LinkChannel(TabChannels owner, uint id)
        {
            this.owner = owner;
            Id = id;
        }

        public uint Id { get; }

        /// <summary>A failure is left for <see cref="Receive"/> to report, after the frames that came before it.</summary>
        public void Send(byte[] frame) => owner.Send(this, frame);

        public int Receive(byte[] buffer)
        {
            SageError failed = failure;
            if (!arrived.TryPeek(out byte[] message))
            {
                return failed == null ? 0 : throw new SageException(failed);
            }

            int length = message.Length - LinkMessage.HeadBytes;
            if (length > buffer.Length)
            {
                return -length;
            }

            arrived.TryDequeue(out _);
            Buffer.BlockCopy(message, LinkMessage.HeadBytes, buffer, 0, length);
            return length;
        }

        public void Dispose() => owner.Close(this);

        public void Deliver(byte[] message) => arrived.Enqueue(message);

        public void Fail(SageError error) => failure = error;
    }
}

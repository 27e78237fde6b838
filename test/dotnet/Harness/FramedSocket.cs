using System;
using System.Collections.Concurrent;
using System.IO;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Threading;

namespace SageUnity.Tests
{
    /// <summary>Length-prefixed messages to and from the Node host.</summary>
    public sealed class FramedSocket : ISageTransport
    {
        private readonly TcpClient socket = new TcpClient { NoDelay = true };
        private readonly ConcurrentQueue<byte[]> received = new ConcurrentQueue<byte[]>();

        public FramedSocket(int port, string browser)
        {
            socket.Connect(IPAddress.Loopback, port);
            Send(Encoding.UTF8.GetBytes(browser));
            var reader = new BinaryReader(socket.GetStream());
            new Thread(() => ReadAll(reader)) { IsBackground = true }.Start();
        }

        /// <summary>Set when any socket has something, so that the frame loop need not spin.</summary>
        public static AutoResetEvent Arrived { get; } = new AutoResetEvent(false);

        public int Backlog => received.Count;

        public void Send(byte[] frame) => socket.GetStream().Write([.. BitConverter.GetBytes(frame.Length), .. frame]);

        public bool TryTake(out byte[] frame) => received.TryDequeue(out frame);

        public int Receive(byte[] buffer)
        {
            if (!received.TryPeek(out byte[] frame))
            {
                return 0;
            }

            if (frame.Length > buffer.Length)
            {
                return -frame.Length;
            }

            received.TryDequeue(out _);
            frame.CopyTo(buffer, 0);
            return frame.Length;
        }

        public void Dispose() => socket.Dispose();

        private void ReadAll(BinaryReader reader)
        {
            try
            {
                while (true)
                {
                    received.Enqueue(reader.ReadBytes(reader.ReadInt32()));
                    Arrived.Set();
                }
            }
            catch (Exception error) when (error is IOException || error is ObjectDisposedException)
            {
                // The test has closed it.
            }
        }
    }
}

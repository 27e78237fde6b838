using System;
using System.Collections.Concurrent;
using System.IO;
using System.Net.WebSockets;
using System.Threading;

namespace SageUnity.Editor
{
    /// <summary>The WebSocket to one tab. Sending never blocks the caller.</summary>
    internal sealed class TabSocket
    {
        // Pings are counted rather than timed, so that an editor held in a debugger does not blame the tab.
        private const int MaxUnansweredPings = 15;

        private readonly BlockingCollection<byte[]> outgoing = new BlockingCollection<byte[]>();
        private readonly WebSocket socket;
        private int unansweredPings;
        private volatile bool isClosed;

        public TabSocket(WebSocket socket)
        {
            this.socket = socket;
        }

        public static TimeSpan PingInterval { get; set; } = TimeSpan.FromSeconds(2);

        /// <summary>Whether it was given up for silence, as when the browser has put the tab to sleep.</summary>
        public bool WentSilent { get; private set; }

        public void Send(byte[] message) => outgoing.Add(message);

        /// <summary>Returns when the socket has closed.</summary>
        public void Run(Action<byte[]> onMessage)
        {
            using var pings = new Timer(Ping, null, PingInterval, PingInterval);
            LoopbackServer.StartThread(() => UntilClosed(WriteAll));
            UntilClosed(() => ReadAll(onMessage));
        }

        public void Close()
        {
            isClosed = true;
            outgoing.Add(Array.Empty<byte>());
            socket.Abort();
        }

        private void UntilClosed(Action work)
        {
            try
            {
                work();
            }
            catch (Exception error) when (LoopbackServer.IsDisconnection(error))
            {
                // Whoever called Run reports it.
            }
            finally
            {
                Close();
            }
        }

        private void ReadAll(Action<byte[]> onMessage)
        {
            var chunk = new ArraySegment<byte>(new byte[64 * 1024]);
            while (!isClosed)
            {
                var message = new MemoryStream();
                WebSocketReceiveResult part;
                do
                {
                    part = socket.ReceiveAsync(chunk, CancellationToken.None).GetAwaiter().GetResult();
                    if (part.MessageType != WebSocketMessageType.Binary || message.Length + part.Count > LinkMessage.MaxBytes)
                    {
                        return;
                    }

                    message.Write(chunk.Array, 0, part.Count);
                }
                while (!part.EndOfMessage);

                Interlocked.Exchange(ref unansweredPings, 0);
                onMessage(message.ToArray());
            }
        }

        private void WriteAll()
        {
            foreach (byte[] message in outgoing.GetConsumingEnumerable())
            {
                if (isClosed)
                {
                    return;
                }

                socket.SendAsync(new ArraySegment<byte>(message), WebSocketMessageType.Binary, true, CancellationToken.None).GetAwaiter().GetResult();
            }
        }

        private void Ping(object unused)
        {
            if (Interlocked.Increment(ref unansweredPings) > MaxUnansweredPings)
            {
                WentSilent = true;
                Close();
            }
            else
            {
                Send(LinkMessage.Write(LinkMessageKind.Ping, 0));
            }
        }
    }
}

using System;
using System.Collections.Generic;
using System.IO;
using System.Net;
using System.Net.Sockets;
using System.Threading;

namespace SageUnity.Editor
{
    /// <summary>Listens on 127.0.0.1, and answers each request on a thread of its own.</summary>
    internal sealed class LoopbackServer : IDisposable
    {
        private const int PortsTried = 20;
        private const int MaxConnections = 64;
        private const int PatienceMilliseconds = 10_000;

        private readonly HashSet<Socket> connections = new HashSet<Socket>();
        private readonly Socket listener;
        private volatile bool isDisposed;

        /// <summary>Takes the wanted port or, if another program has it, the next free one.</summary>
        public LoopbackServer(int wantedPort)
        {
            for (Port = wantedPort; (listener = Port == wantedPort ? ListenSoon(Port) : TryListen(Port)) == null; Port++)
            {
                if (Port == Math.Min(wantedPort + PortsTried - 1, ushort.MaxValue))
                {
                    throw new SageException(
                        SageErrorCode.BridgeUnavailable, "Ports " + wantedPort + " to " + Port + " are all taken. Set another port in " + LinkIdentity.FileName + ".");
                }
            }
        }

        public int Port { get; }

        /// <summary>A background thread, which neither a domain reload nor quitting waits for.</summary>
        public static void StartThread(Action work) => new Thread(() => work()) { IsBackground = true, Name = "SAGE link" }.Start();

        /// <summary>Whether this is how a socket reports that one of its ends has gone.</summary>
        public static bool IsDisconnection(Exception error) =>
            error is IOException || error is SocketException || error is InvalidOperationException
            || error is OperationCanceledException || error is System.Net.WebSockets.WebSocketException;

        /// <summary>A connection is closed when <paramref name="answer"/> returns.</summary>
        public void Start(Action<HttpExchange> answer) => StartThread(() =>
        {
            while (!isDisposed)
            {
                try
                {
                    Admit(listener.Accept(), answer);
                }
                catch (Exception error) when (IsDisconnection(error))
                {
                    Thread.Sleep(isDisposed ? 0 : 50);
                }
            }
        });

        public void Dispose()
        {
            isDisposed = true;
            listener.Close();
            lock (connections)
            {
                foreach (Socket connection in connections)
                {
                    connection.Close();
                }
            }
        }

        /// <summary>After a domain reload, the last listener can hold the port a moment longer. To move would lose the site's guest.</summary>
        private static Socket ListenSoon(int port)
        {
            Socket socket = TryListen(port);
            for (int tries = 0; socket == null && tries < 30; tries++)
            {
                Thread.Sleep(100);
                socket = TryListen(port);
            }

            return socket;
        }

        private static Socket TryListen(int port)
        {
            var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                socket.Listen(MaxConnections);
                return socket;
            }
            catch (SocketException)
            {
                socket.Close();
                return null;
            }
        }

        private void Admit(Socket connection, Action<HttpExchange> answer)
        {
            lock (connections)
            {
                if (isDisposed || connections.Count == MaxConnections)
                {
                    connection.Close();
                    return;
                }

                connections.Add(connection);
            }

            StartThread(() => Serve(connection, answer));
        }

        private void Serve(Socket connection, Action<HttpExchange> answer)
        {
            try
            {
                connection.NoDelay = true;
                using var stream = new NetworkStream(connection, true) { ReadTimeout = PatienceMilliseconds, WriteTimeout = PatienceMilliseconds };
                answer(HttpExchange.Read(stream));
            }
            catch (Exception error) when (IsDisconnection(error))
            {
                // The other end left, or never spoke.
            }
            finally
            {
                connection.Close();
                lock (connections)
                {
                    connections.Remove(connection);
                }
            }
        }
    }
}

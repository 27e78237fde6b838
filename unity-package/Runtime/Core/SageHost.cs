using System;

namespace SageUnity
{
    /// <summary>Where an engine plugs in. The package does this for Unity; games do not call it.</summary>
    public static class SageHost
    {
        // Replaced rather than changed, so that a handler may make or dispose a client during a pump.
        private static SageClient[] clients = Array.Empty<SageClient>();

        /// <summary>Opens the transport of each client that was not given one.</summary>
        public static Func<SageOptions, ISageTransport> OpenTransport { get; set; }

        /// <summary>Receives what the game's handlers throw, which stops nothing else.</summary>
        public static Action<Exception> ReportException { get; set; }

        /// <summary>Pumps those clients. Call it once a frame.</summary>
        public static void Pump()
        {
            foreach (SageClient client in clients)
            {
                client.Pump();
            }
        }

        /// <summary>Disposes those clients, and gives <see cref="Sage"/> a fresh start.</summary>
        public static void Reset()
        {
            foreach (SageClient client in clients)
            {
                client.Dispose();
            }

            Sage.Reset();
        }

        internal static void Add(SageClient client)
        {
            Remove(client);
            SageClient[] more = clients;
            Array.Resize(ref more, more.Length + 1);
            more[more.Length - 1] = client;
            clients = more;
        }

        internal static void Remove(SageClient client) => clients = Array.FindAll(clients, other => other != client);

        internal static void Guard(Action action)
        {
            try
            {
                action();
            }
            catch (Exception error)
            {
                ReportException?.Invoke(error);
            }
        }

        /// <summary>Raises an event so that one handler's exception does not keep it from the next.</summary>
        internal static void Raise(Action handlers)
        {
            foreach (Delegate handler in handlers?.GetInvocationList() ?? Array.Empty<Delegate>())
            {
                Guard((Action)handler);
            }
        }

        internal static void Raise<T>(Action<T> handlers, T value)
        {
            foreach (Delegate handler in handlers?.GetInvocationList() ?? Array.Empty<Delegate>())
            {
                Guard(() => ((Action<T>)handler)(value));
            }
        }
    }
}

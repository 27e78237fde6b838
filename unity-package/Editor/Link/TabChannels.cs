using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Text;

namespace SageUnity.Editor
{
    /// <summary>The open channels and the one tab that serves them. With no tab, their messages wait for one. Safe on any thread.</summary>
    internal sealed class TabChannels
    {
        /// <summary>How long a tab that was open before a reload, of Unity's scripts or of the page, takes to come back.</summary>
        private static readonly TimeSpan ReturnTime = TimeSpan.FromSeconds(3);

        private readonly object gate = new object();
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private readonly Dictionary<uint, LinkChannel> open = new Dictionary<uint, LinkChannel>();
        private readonly List<byte[]> waiting = new List<byte[]>();
        private TabSocket tab;
        private uint lastId;
        private TimeSpan expectedUntil;
        private TimeSpan? requestedAt;

        public TabChannels(bool isTabExpected)
        {
            expectedUntil = isTabExpected ? ReturnTime : TimeSpan.Zero;
        }

        /// <summary>How long a browser may take to start.</summary>
        public static TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(60);

        public LinkChannel Open(string service)
        {
            lock (gate)
            {
                if (open.Count == 0 && clock.Elapsed > requestedAt + ReturnTime)
                {
                    requestedAt = null;
                }

                var channel = new LinkChannel(this, ++lastId);
                open.Add(channel.Id, channel);
                Post(LinkMessage.Write(LinkMessageKind.Open, channel.Id, Encoding.UTF8.GetBytes(service)));
                return channel;
            }
        }

        public void Send(LinkChannel channel, byte[] frame)
        {
            lock (gate)
            {
                if (open.ContainsKey(channel.Id))
                {
                    Post(LinkMessage.Write(LinkMessageKind.Frame, channel.Id, frame));
                }
            }
        }

        public void Close(LinkChannel channel)
        {
            lock (gate)
            {
                if (open.Remove(channel.Id))
                {
                    // A move of a game that has stopped must not be made when a tab comes.
                    waiting.RemoveAll(message => LinkMessage.IsFrame(message, out uint id) && id == channel.Id);
                    Post(LinkMessage.Write(LinkMessageKind.Close, channel.Id));
                }
            }
        }

        /// <summary>True, once, when channels wait and no tab is on its way. Fails them if none comes.</summary>
        public bool ShouldOpenTab()
        {
            lock (gate)
            {
                if (tab != null || open.Count == 0 || clock.Elapsed < expectedUntil)
                {
                    return false;
                }

                if (requestedAt == null)
                {
                    requestedAt = clock.Elapsed;
                    return true;
                }

                if (clock.Elapsed > requestedAt + Patience)
                {
                    FailAll("No browser tab connected to the editor. Choose Tools > SAGE > Copy Dashboard Address, open it in a browser, and try again.");
                }

                return false;
            }
        }

        /// <summary>A tab that the developer has just opened claims the link, and gets it unless that would break a running game.</summary>
        public bool HasRoom(bool isClaim)
        {
            lock (gate)
            {
                return tab == null || (isClaim && open.Count == 0);
            }
        }

        /// <summary>Returns when the tab has gone.</summary>
        public void Serve(TabSocket arrival, bool isClaim)
        {
            lock (gate)
            {
                if (!HasRoom(isClaim))
                {
                    return;
                }

                tab?.Close();
                tab = arrival;
                requestedAt = null;
                waiting.ForEach(tab.Send);
                waiting.Clear();
            }

            arrival.Run(Deliver);
            lock (gate)
            {
                if (tab == arrival)
                {
                    tab = null;
                    expectedUntil = clock.Elapsed + ReturnTime;
                    FailAll("The SAGE browser tab " + (arrival.WentSilent ? "stopped answering" : "was closed or reloaded") + ". Try again, and it will open again.");
                }
            }
        }

        public void FailAll(string message)
        {
            lock (gate)
            {
                foreach (LinkChannel channel in open.Values)
                {
                    channel.Fail(new SageError(SageErrorCode.BridgeUnavailable, message));
                }

                open.Clear();
                waiting.Clear();
                requestedAt = null;
            }
        }

        private void Post(byte[] message)
        {
            if (tab == null)
            {
                waiting.Add(message);
            }
            else
            {
                tab.Send(message);
            }
        }

        private void Deliver(byte[] message)
        {
            lock (gate)
            {
                if (LinkMessage.IsFrame(message, out uint id) && open.TryGetValue(id, out LinkChannel channel))
                {
                    channel.Deliver(message);
                }
            }
        }
    }
}

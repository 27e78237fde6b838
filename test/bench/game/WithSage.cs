using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Threading.Tasks;
using Heroes;
using UnityEngine.LowLevel;

namespace SageUnity.Tests.Bench
{
    public sealed class WithSage : Contender
    {
        private readonly List<(MarketListing Listing, Hero Hero)> market = new List<(MarketListing, Hero)>();
        private IReadOnlyList<Hero> inventory = Array.Empty<Hero>();
        private long messageStart;
        private double longestFrame;
        private double longestBeforeLastMessage;

        protected override async Task Connect(string endpoint)
        {
            Func<SageOptions, ISageTransport> open = SageHost.OpenTransport;
            SageHost.OpenTransport = options => new TimedTransport(open(options), this);
            await Sage.Connect(Game.At(endpoint));
        }

        protected override async Task LoadMarket()
        {
            TimeEachPump();
            MarketPage page = await Sage.Market.Browse(pageSize: int.MaxValue);
            IReadOnlyList<MarketListing> listings = page.Listings;
            for (int i = 0, count = listings.Count; i < count; i++)
            {
                if (i % AssetsAFrame == 0)
                {
                    await Task.Yield();
                }

                MarketListing listing = listings[i];
                market.Add((listing, listing.Asset.As<Hero>()));
            }
        }

        protected override async Task ConnectToInventory(string endpoint)
        {
            SageOperation<ChainInfo> connecting = Sage.Connect(Game.At(endpoint));
            await Sage.Wallet.Connect();
            await connecting;
            inventory = (await Sage.Inventory.Load()).All<Hero>();
        }

        protected override void ReportWork()
        {
            Report("frameMs", longestFrame);
            Report("beforeLastMessageMs", longestBeforeLastMessage);
            var heroes = market.Select(each => each.Hero).Concat(inventory).ToList();
            Report("digest", string.Join(
                " ",
                heroes.Count,
                heroes.Sum(hero => (long)hero.Id.Value + hero.Experience + (int)hero.Role),
                market.Sum(each => (long)each.Listing.Price),
                market.Select(each => each.Listing.Seller).Distinct().Count()));
        }

        private void TimeEachPump()
        {
            PlayerLoopSystem loop = PlayerLoop.GetCurrentPlayerLoop();
            PlayerLoopSystem[] systems = loop.subSystemList[1].subSystemList;
            PlayerLoopSystem.UpdateFunction pump = systems[0].updateDelegate;
            systems[0].updateDelegate = () =>
            {
                long start = messageStart = Stopwatch.GetTimestamp();
                pump();
                longestFrame = Math.Max(longestFrame, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
                longestBeforeLastMessage = Math.Max(longestBeforeLastMessage, Stopwatch.GetElapsedTime(start, messageStart).TotalMilliseconds);
            };
            PlayerLoop.SetPlayerLoop(loop);
        }

        /// <summary>Notes when the SDK takes up each message.</summary>
        private sealed class TimedTransport(ISageTransport inner, WithSage run) : ISageTransport
        {
            public void Send(byte[] frame) => inner.Send(frame);

            public int Receive(byte[] buffer)
            {
                long now = Stopwatch.GetTimestamp();
                int length = inner.Receive(buffer);
                run.messageStart = length > 0 ? now : run.messageStart;
                return length;
            }

            public void Dispose() => inner.Dispose();
        }
    }
}

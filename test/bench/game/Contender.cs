using System;
using System.Diagnostics;
using System.Threading.Tasks;

namespace SageUnity.Tests.Bench
{
    /// <summary>One page load: connects, then loads the market or the inventory, as the setting <c>job</c> says.</summary>
    public abstract class Contender : Scenario
    {
        /// <summary>How many assets the game takes up in one frame: a node's page.</summary>
        protected const int AssetsAFrame = 1000;

        public sealed override async Task Run()
        {
            bool isMarket = Setting("job") == "market";
            string endpoint = Setting("endpoint");
            await Ask("warm");
            long heapBefore = GC.GetTotalMemory(true);
            var clock = Stopwatch.StartNew();
            await Ask("start");

            clock.Restart();
            if (isMarket)
            {
                await Connect(endpoint);
                await Task.Yield();
                clock.Restart();
            }

            await (isMarket ? LoadMarket() : ConnectToInventory(endpoint));
            double elapsed = clock.Elapsed.TotalMilliseconds;
            await Ask("stop");

            Report("elapsedMs", elapsed);
            Report("heapBytes", GC.GetTotalMemory(true) - heapBefore);
            ReportWork();
        }

        protected abstract Task Connect(string endpoint);

        protected abstract Task LoadMarket();

        /// <summary>Connects to the node and to the wallet at once.</summary>
        protected abstract Task ConnectToInventory(string endpoint);

        /// <summary>Reports <c>frameMs</c>, and a <c>digest</c> of what was loaded, which all contenders must agree on.</summary>
        protected abstract void ReportWork();
    }
}

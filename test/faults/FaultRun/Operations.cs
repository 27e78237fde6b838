using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Tally;

namespace SageUnity.Tests.Faults.FaultRun
{
    /// <summary>What the player and the seller do. Each move, call and purchase has a number of its own, by which the chain knows it.</summary>
    public sealed class Operations(Driver driver)
    {
        private const long RaisedPrice = 500 * Driver.ListPrice;

        private int moves;
        private int calls;
        private int purchases;

        /// <summary>The listing that the next purchase is for. They repeat only in a run of thousands of steps.</summary>
        public int NextListing => (purchases % Driver.Listings) + 1;

        public HashSet<string> RaisedPurchases { get; } = [];

        public async Task Any(int tab)
        {
            if (driver.Random.Next(15) == 0)
            {
                await driver.Player.Wallet.React("refuse");
            }

            IReadOnlyList<Chip> chips = driver.Tabs[tab].Inventory.All<Chip>();
            int pick = driver.Random.Next(100);
            _ = driver.Random.Next(20) switch
            {
                < 4 => Earn(tab),
                < 10 when chips.Count > 0 => Spend(tab, chips[pick % chips.Count]),
                10 or 11 => Buy(tab),
                12 or 13 => Call(tab),
                var roll => Mark(tab, isAllowed: roll != 19),
            };
        }

        public Report Mark(int tab, bool isAllowed = true) => Move(tab, Transitions.Mark(driver.Board, (ushort)moves, isAllowed));

        public Report Earn(int tab) => Move(tab, Transitions.Earn(driver.Board, (ushort)moves));

        public Report Spend(int tab, Chip chip) => Move(tab, Transitions.Spend(driver.Board, chip, (ushort)moves));

        /// <summary>Earns a chip, and spends it while it is only predicted.</summary>
        public async Task EarnAndSpend(int tab)
        {
            Report earning = Earn(tab);
            SageOperation<PredictedResult> prediction = ((SageOperation<TransitionResult>)earning.Operation).Predicted();
            await driver.BlocksUntil(() => prediction.IsDone);
            if (prediction.Succeeded)
            {
                Spend(tab, prediction.Result.Minted<Chip>()).DependsOn = earning;
            }
        }

        public Report Buy(int tab)
        {
            int id = NextListing;
            return purchases++ < Driver.Listings
                ? driver.Note($"purchase {id}", tab, driver.Tabs[tab].Market.Buy((uint)id, Driver.ListPrice, Options()))
                : Call(tab);
        }

        public Report Start(int tab) => driver.Note("start", tab, driver.Tabs[tab].Session.Start(Driver.Allowance));

        public Report End(int tab) => driver.Note("end", tab, driver.Tabs[tab].Session.End());

        /// <summary>The seller's transaction is in the pool when this ends.</summary>
        public Task Raise(int listing)
        {
            RaisedPurchases.Add($"purchase {listing}");
            driver.Log.Add(null, $"the seller raises listing {listing}");
            return NodeHost.Call("sellerReprices", driver.Chain.Url, listing, RaisedPrice);
        }

        private Report Call(int tab)
        {
            string identity = $"call {calls++}";
            return driver.Note(identity, tab, driver.Tabs[tab].Chain.Submit(SageCall.Named("System", "remark", identity), Options()));
        }

        private Report Move(int tab, SageTransition move) => driver.Note($"move {moves++}", tab, driver.Tabs[tab].Transition(move, Options()));

        private TransactionOptions Options() => new TransactionOptions { Lifetime = driver.Random.Next(5) == 0 ? 4u : 12u, CheckBeforeSigning = driver.Random.Next(4) != 0 };
    }
}

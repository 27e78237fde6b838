using System;
using System.IO;
using System.Linq;
using System.Text.Json.Nodes;
using System.Threading.Tasks;

namespace SageUnity.Tests.Faults.FaultRun
{
    /// <summary>What befalls the player. Each fault first makes the operations that it is most likely to break, and ends before the next step.</summary>
    public sealed class Faults(Driver driver, Operations operations)
    {
        public static readonly (int Code, string Message)[] Refusals =
        [
            (-32603, "Internal error"),
            (-32999, "RPC rate limit exceeded"),
            (4003, "Client error: Backend error: the database is busy"),
        ];

        /// <summary>Each takes the tab that it is chiefly about.</summary>
        public Func<int, Task>[] All =>
        [
            driver.Reload, Cut, CutAtSubmission, Stall, Delay, Reorganise, Reorganise, Evict, Evict, FillPool, RefuseReads, Pause, Prune,
            RaiseDuringPrompt, RaiseAfterCut, RaiseInPool, ShareBlock, StartSession, ReloadWhileStarting, EndSession, StartWhileEnding,
        ];

        private TestProxy Proxy => driver.Proxy;

        public Task Upgrade(int tab) => driver.Control(
            "dev_upgrade",
            File.ReadAllText(Path.Combine(NodeHost.RepoRoot, World.TallyGame)) + "asset_schema! { pub struct Medal { rank: u8 } }",
            true);

        private bool Toss() => driver.Random.Next(2) == 0;

        private Task Cut(int tab) => Proxy.Cut();

        private Task CutAtSubmission(int tab) => Proxy.Rules(new { method = "author_submitExtrinsic", cut = Toss() ? "before" : "after" });

        private async Task Stall(int tab)
        {
            await Proxy.Set(new { stalled = true });
            await driver.UnseenBlocks(1);
            await Proxy.Quiet();
            await Proxy.Restore();

            // Otherwise the bridge must notice the silence, which takes a second.
            if (driver.Random.Next(3) != 0)
            {
                await Proxy.Cut();
            }
        }

        private async Task Delay(int tab)
        {
            await Proxy.Set(new { delay = 5 });
            await operations.Any(tab);
            await operations.Any(1 - tab);
            await Task.Delay(driver.Random.Next(40));
            await driver.UnseenBlocks(1);
            await Task.Delay(driver.Random.Next(40));
            await Proxy.Set(new { delay = 0 });
        }

        private async Task Reorganise(int tab)
        {
            int depth = driver.Random.Next(1, Driver.FinalityLag + 1);
            bool drops = Toss();
            for (int made = 0; made < depth; made++)
            {
                await driver.Block();
            }

            await Proxy.Quiet();
            driver.Undone.AddRange((await NodeHost.Call("hashesInLastBlocks", driver.Chain.Url, depth)).AsArray().Select(hash => ((string)hash, driver.Log.Block)));
            driver.Log.Add(null, $"{depth} blocks are undone, and their transactions {(drops ? "dropped" : "pooled")}");
            await driver.Control("dev_reorg", depth, drops);
        }

        private async Task Evict(int tab)
        {
            (int pick, bool bans) = (driver.Random.Next(100), Toss());
            operations.Earn(tab);
            await Proxy.Quiet();
            JsonArray pooled = (await NodeHost.Call("pooledHashes", driver.Chain.Url)).AsArray();
            if (pooled.Count > 0)
            {
                string hash = (string)pooled[pick % pooled.Count];
                driver.Log.Add(null, $"{hash[..8]} is {(bans ? "banned" : "dropped")}");
                await driver.Chain.Rpc("dev_dropTransaction", hash, bans);
            }

            operations.Mark(tab);
        }

        private async Task FillPool(int tab)
        {
            bool evicts = Toss();
            driver.Log.Add(null, $"a pool of 2 {(evicts ? "evicts" : "refuses")}");
            await driver.Chain.Rpc("dev_setPoolLimit", 2, evicts);
            for (int made = 0; made < 4; made++)
            {
                operations.Mark(tab);
            }

            await driver.Block();
            await driver.Block();
            await driver.Chain.Rpc("dev_setPoolLimit", [null]);
        }

        private async Task RefuseReads(int tab)
        {
            (int code, string message) = Refusals[driver.Random.Next(Refusals.Length)];
            string methods = driver.Random.Next(3) == 0 ? TestProxy.AllReads : TestProxy.StateReads;
            await AllSent();
            await operations.EarnAndSpend(tab);
            await Proxy.Quiet();
            await Proxy.Refuse(methods, code, message);
            await driver.UnseenBlocks(1);
            await Proxy.Quiet();
            await Proxy.Restore();
        }

        private async Task Pause(int tab)
        {
            await operations.EarnAndSpend(tab);
            await operations.EarnAndSpend(tab);
            driver.World.Paused.Add(driver.Tabs[tab]);
            for (int left = driver.Random.Next(2, 7); left > 0; left--)
            {
                await driver.Block();
            }

            driver.World.Paused.Clear();
        }

        /// <summary>The tabs are away for longer than the node keeps blocks.</summary>
        private async Task Prune(int tab)
        {
            bool closes = Toss();
            _ = Toss() ? operations.Start(tab) : operations.Earn(tab);
            await Proxy.Quiet();
            if (closes)
            {
                driver.CloseTab(tab);
            }

            await Proxy.Outage();
            await driver.UnseenBlocks(Driver.KeptBlocks + Driver.FinalityLag + 2);
            await Proxy.Restore();
            if (closes)
            {
                await driver.OpenTab(tab);
            }
        }

        private async Task RaiseDuringPrompt(int tab)
        {
            bool cuts = Toss();
            await AllSent();
            await driver.Player.Wallet.React("hold");
            int listing = operations.NextListing;
            SageOperation purchase = operations.Buy(tab).Operation;
            await driver.BlocksUntil(() => purchase.IsDone || purchase.Stage == SageStage.WaitingForSignature);
            await Proxy.Quiet();
            await (cuts ? Proxy.Outage() : Proxy.Set(new { congested = true }));
            await operations.Raise(listing);
            await driver.UnseenBlocks(1);
            await driver.Player.Wallet.ClearReactions();
            await driver.Player.Wallet.Release();
            await Proxy.Quiet();
            await Proxy.Restore();
        }

        private async Task RaiseAfterCut(int tab)
        {
            bool reloads = Toss();
            await AllSent();
            int listing = operations.NextListing;
            await Proxy.Rules(new { method = "author_submitExtrinsic", cut = "before" });
            await Proxy.Set(new { refusing = true });
            operations.Buy(tab);
            await Proxy.Quiet();
            await operations.Raise(listing);
            await driver.UnseenBlocks(1);
            await Proxy.Restore();
            if (reloads)
            {
                await driver.Reload(tab);
            }
        }

        /// <summary>The race that no client can win, which must still be reported truly.</summary>
        private async Task RaiseInPool(int tab)
        {
            int listing = operations.NextListing;
            operations.Buy(tab);
            await Proxy.Quiet();
            await operations.Raise(listing);
        }

        private async Task ShareBlock(int tab)
        {
            await AllSent();
            operations.Earn(tab);
            operations.Mark(tab);
            await operations.EarnAndSpend(Toss() ? tab : 1 - tab);
            await driver.Block();
        }

        private Task StartSession(int tab)
        {
            Report start = operations.Start(tab);
            operations.Mark(tab).Renewal = start;
            return Task.CompletedTask;
        }

        private async Task ReloadWhileStarting(int tab)
        {
            await AllSent();
            await Sent(operations.Start(tab));
            await driver.Reload(tab);
            await StartSession(tab);
        }

        private Task EndSession(int tab) => Task.FromResult(operations.End(tab));

        private async Task StartWhileEnding(int tab)
        {
            await Sent(operations.End(tab));
            await StartSession(1 - tab);
        }

        private Task Sent(Report report) => driver.BlocksUntil(() => report.Operation.IsDone || report.Hashes.Count > 0);

        /// <summary>Leaves nothing in the queue, so that the next prompt and the next submission are the fault's own.</summary>
        private async Task AllSent()
        {
            await driver.BlocksUntil(() => driver.Open.All(report => report.Hashes.Count > 0 && !report.IsSessionChange));
            await driver.Player.Wallet.ClearReactions();
        }
    }
}

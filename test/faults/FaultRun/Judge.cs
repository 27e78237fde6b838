using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using System.Text.Json;
using System.Threading.Tasks;

namespace SageUnity.Tests.Faults.FaultRun
{
    /// <summary>Compares what the game was told with what an independent client read from the final blocks, and what the proxy saw.</summary>
    public sealed class Judge(Driver driver, Operations operations)
    {
        /// <summary>The devnet's default fee for a move.</summary>
        private const int MoveFee = 100;

        private readonly List<string> findings = [];
        private ChainTransaction[] chain;
        private Submission[] submissions;

        private IEnumerable<ChainTransaction> Own => chain.Where(transaction => !transaction.Identity.StartsWith("price"));

        /// <summary>What is wrong, each with its part of the log.</summary>
        public async Task<IReadOnlyList<string>> Findings()
        {
            chain = (await NodeHost.Call("recordedTransactions", driver.Chain.Url)).Deserialize<ChainTransaction[]>(JsonSerializerOptions.Web);
            submissions = (await NodeHost.Call("recordedSubmissions", driver.Chain.Url, driver.Proxy.Url)).Deserialize<Submission[]>(JsonSerializerOptions.Web);
            foreach (Report report in driver.Reports)
            {
                CheckOutcome(report);
                CheckReason(report);
                CheckAssets(report);
            }

            CheckEachTransactionWasReported();
            CheckOrder();
            CheckPrices();
            CheckAllowances();
            await CheckNothingWasSignedTwice();
            await CheckBalances();
            await CheckNothingStays();
            Require(Own.Count(transaction => transaction.Error == null) > driver.Reports.Count(report => report.Identity != null) / 4, "progress", $"only {Own.Count()} transactions ran");
            return findings;
        }

        private void Require(bool holds, string rule, string fault, params Report[] concerned)
        {
            if (!holds)
            {
                findings.Add(driver.Describe($"[{rule}] {fault}", concerned));
            }
        }

        private ChainTransaction[] OnChain(Report report) =>
            [.. chain.Where(transaction => report.Hashes.Contains(transaction.Hash) || (!report.IsSessionChange && transaction.Identity == report.Identity))];

        private Report[] ReportsOf(ChainTransaction transaction) =>
            [.. driver.Reports.Where(report => report.Hashes.Contains(transaction.Hash) || (!report.IsSessionChange && report.Identity == transaction.Identity))];

        private bool WasUndone(string hash) => driver.Undone.Any(undone => undone.Hash == hash);

        private static long LastPrunedAt(uint best) => (long)best - Driver.FinalityLag - Driver.KeptBlocks;

        private void CheckOutcome(Report report)
        {
            ChainTransaction[] found = OnChain(report);
            string fault = $"{report} ended with {report.Error?.Code.ToString() ?? "success"}, and the chain has: {string.Join("; ", found.AsEnumerable())}";
            if (report.IsUnknown)
            {
                // A result is read from its block and that block's parent.
                bool wasPruned = (found.FirstOrDefault()?.Block - 1 ?? EarliestReport(report).MadeAtBlock) <= LastPrunedAt(report.EndedAtBlock);
                bool wasHeardElsewhere = report.Identity == null && driver.Reports.Any(other => other != report && other.Hashes.Overlaps(report.Hashes) && !other.WasOpenAtReload);
                Require(report.WasOpenAtReload || wasPruned || wasHeardElsewhere, "needless unknown", fault, report);
            }
            else if (report.Receipt is TransactionReceipt receipt)
            {
                bool agrees = found is [var only]
                    && (only.Hash, only.BlockHash, only.Index, only.Fee, only.Error == null) == (receipt.Hash, receipt.BlockHash, receipt.Index, (long)receipt.Fee, report.Error == null)
                    && (report.Identity ?? only.Identity) == only.Identity
                    && (report.Result is not MarketPurchase purchase || purchase.Price == only.Price);
                Require(agrees, "outcome", fault, report);
            }
            else if (report.Identity != "end")
            {
                // A start with nothing to do sends nothing.
                Require(found.Length == (report.Error == null ? report.Hashes.Count : 0) && found.All(transaction => transaction.Error == null), "outcome", fault, report);
            }
        }

        private Report EarliestReport(Report report) => driver.Reports.First(other => other == report || other.Hashes.Overlaps(report.Hashes));

        /// <summary>A failure may be true and still needless.</summary>
        private void CheckReason(Report report)
        {
            bool hasCause = report.Error?.Code switch
            {
                SageErrorCode.Internal or SageErrorCode.ProtocolError or SageErrorCode.BadAnswer or SageErrorCode.InvalidArgument or SageErrorCode.NotForSale => false,
                SageErrorCode.NodeError => Faults.Refusals.Any(refusal => report.Error.Message.Contains(refusal.Message)),
                SageErrorCode.PriceRaised => report.Identity == null || operations.RaisedPurchases.Contains(report.Identity),
                SageErrorCode.DependencyFailed => report.DependsOn is Report mint && (!mint.Operation.Succeeded || mint.Hashes.Any(WasUndone)),
                SageErrorCode.CannotPayFee => report.Renewal?.Operation.Succeeded != true || report.Renewal.Hashes.Any(WasUndone),
                _ => true,
            };
            Require(hasCause, "needless failure", $"{report} ended with {report.Error}", [report, .. new[] { report.DependsOn, report.Renewal }.OfType<Report>()]);
        }

        private void CheckAssets(Report report)
        {
            if (report.Result is not TransitionResult result || OnChain(report) is not [var transaction])
            {
                return;
            }

            ChainTransaction[] moves = [.. chain.Where(each => each.Block == transaction.Block && each.Error == null && each.Inputs != null)];
            int[] inputs = transaction.Inputs ?? [];
            int[] minted = transaction.Mints ? [transaction.LastIdBefore + moves.Count(each => each.Mints && each.Index <= transaction.Index)] : [];

            // A reorganisation can put a chip's mint and its spending in one block. No state then holds it, so no result can.
            int[] inNoState = [.. moves.SelectMany(each => each.Inputs.Skip(1)).Where(id => id > transaction.LastIdBefore)];
            string Lists<T>(params IEnumerable<T>[] lists) => string.Join(", ", lists.Zip(["minted", "mutated", "consumed"], (ids, name) => $"{name} [{string.Join(" ", ids)}]"));
            string expected = Lists(minted.Except(inNoState), inputs.Take(1), inputs.Skip(1).Except(inNoState));
            string actual = Lists([.. new[] { result.MintedAssets, result.MutatedAssets, result.ConsumedAssets }.Select(assets => assets.Select(asset => asset.Id))]);
            Require(expected == actual, "assets", $"{report} lists {actual}, but {transaction} {expected}", report);
        }

        /// <summary>A session that has been told to end goes on ending after a reload, with no operation to hear of it.</summary>
        private void CheckEachTransactionWasReported()
        {
            foreach (ChainTransaction transaction in Own.Where(transaction => transaction.Identity != "end"))
            {
                Report[] reports = ReportsOf(transaction);
                Require(reports.Any(report => !report.WasOpenAtReload), "lost result", $"no page heard of {transaction}", reports);
            }
        }

        private void CheckOrder()
        {
            foreach (var tab in driver.Reports.Where(report => report.Identity is not (null or "end")).GroupBy(report => report.Tab))
            {
                var made = tab.SelectMany(report => OnChain(report).Where(each => each.Error == null).Select(each => (Report: report, Transaction: each))).ToArray();
                foreach (var (position, later) in made.Index())
                {
                    var overtaken = made.Take(position).FirstOrDefault(earlier => earlier.Transaction.Place > later.Transaction.Place
                        && (earlier.Transaction.Signer == later.Transaction.Signer || !WasUndone(earlier.Transaction.Hash)));
                    Require(overtaken.Report == null, "order", $"{later.Transaction} overtook {overtaken.Transaction}", overtaken.Report, later.Report);
                }
            }
        }

        private void CheckPrices()
        {
            foreach (ChainTransaction purchase in Own.Where(transaction => transaction.Price > Driver.ListPrice))
            {
                ChainTransaction rise = chain.First(each => each.Identity == purchase.Identity.Replace("purchase", "price"));
                Submission taken = submissions.Last(submission => submission.Hash == purchase.Hash && submission.WasTaken);
                driver.Log.Count("rise paid");
                Require(rise.Time >= taken.LastRoundTripAt, "price", $"{purchase} paid {purchase.Price}, though it left after {rise}", ReportsOf(purchase));
            }
        }

        private void CheckAllowances()
        {
            foreach (ChainTransaction start in Own.Where(transaction => transaction.Identity == "start"))
            {
                // A start is made for the state that it finds. A reorganisation may bring back a proxy, or the fees that it makes good.
                Report[] reports = ReportsOf(start);
                uint madeAt = reports.Select(report => report.MadeAtBlock).DefaultIfEmpty(start.Block).Min();
                Submission[] undone = [.. driver.Undone.Where(each => each.Block >= madeAt && each.Block <= start.Block && each.Hash != start.Hash)
                    .Select(each => submissions.FirstOrDefault(submission => submission.Hash == each.Hash)).OfType<Submission>()];
                long refunded = undone.Count(each => each.Identity.StartsWith("move")) * start.Fee;
                Require(start.Error == null || undone.Any(each => each.Identity == "end"), "allowance", $"a fee was paid for {start}", reports);
                Require(start.KeyBalance <= Driver.Allowance + refunded, "allowance", $"{start} left the key {start.KeyBalance}", reports);
            }
        }

        private async Task CheckNothingWasSignedTwice()
        {
            ILookup<string, string> prompts = (await driver.Player.Wallet.Prompts()).Select(payload => (string)payload["method"]).ToLookup(method => method);
            foreach (Report report in driver.Reports.Where(report => report.Identity != null && !report.IsSessionChange))
            {
                int forms = submissions.Where(submission => submission.Identity == report.Identity).DistinctBy(submission => submission.Hash).Count();
                Require(forms <= 1 && OnChain(report).All(transaction => prompts[transaction.Method].Count() <= 1), "signed twice", report.ToString(), report);
            }
        }

        /// <summary>Every session has ended, so all that is missing went on fees and prices.</summary>
        private async Task CheckBalances()
        {
            long Cost(ChainTransaction each) => each.Fee + each.Price + (each.Price / 10) + (each.Error == null && each.Inputs != null ? MoveFee : 0);
            BigInteger expected = driver.OpeningBalance - Own.Sum(Cost);
            var account = await NodeHost.Call("accountOf", driver.Chain.Url, driver.Address);
            (BigInteger free, BigInteger reserved) = (BigInteger.Parse((string)account["free"]), BigInteger.Parse((string)account["reserved"]));
            Require(free == expected && reserved == 0, "balance", $"the player lacks {expected - free}, and {reserved} is held as a deposit");
        }

        private async Task CheckNothingStays()
        {
            string[] held = [.. (await NodeHost.Call("assetsOf", driver.Chain.Url, driver.Address)).AsArray().Select(asset => (string)asset).Order()];
            bool IsTrue(IEnumerable<AssetRecord> view) => view.Select(asset => asset.IsPredicted ? "predicted" : SageHex.Format(asset.ToBytes())).Order().SequenceEqual(held);
            foreach (var (number, tab) in driver.Tabs.Index())
            {
                Require(IsTrue(tab.Inventory), "inventory", $"tab {number} does not show what the chain holds");
                Require(IsTrue(tab.Inventory.Predicted), "prediction", $"tab {number} still shows a prediction");
            }

            foreach (var (key, record) in await driver.Player.Browser.Records("pending/"))
            {
                Require(false, "journal", $"a record stays: {record["name"]} {key}", [.. driver.Reports.Where(report => report.Hashes.Any(key.Contains))]);
            }
        }
    }
}

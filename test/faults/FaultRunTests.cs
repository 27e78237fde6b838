using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using SageUnity.Tests.Faults.FaultRun;
using Xunit;
using Xunit.Abstractions;

namespace SageUnity.Tests.Faults
{
    /// <summary>
    /// Moves, purchases and play sessions in two tabs, through every kind of fault. The seed decides the operations and the faults,
    /// though not how they interleave. See docs/testing.md for the settings.
    /// </summary>
    public class FaultRunTests(ITestOutputHelper output)
    {
        private const int MostOpenOperations = 12;
        private const int MostFindingsShown = 5;

        private static readonly int Steps = int.Parse(Environment.GetEnvironmentVariable("SAGE_FAULT_STEPS") ?? "63");

        /// <summary>One seed, or a range such as 1-20.</summary>
        public static TheoryData<int> Seeds()
        {
            int[] ends = [.. (Environment.GetEnvironmentVariable("SAGE_FAULT_SEEDS") ?? "1").Split('-').Select(int.Parse)];
            return [.. Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)];
        }

        [Theory]
        [MemberData(nameof(Seeds))]
        public void EveryResultAgreesWithTheChain(int seed) => World.Run(async world =>
        {
            var driver = new Driver(world, seed);
            var operations = new Operations(driver);
            await driver.Begin();
            try
            {
                await Play(driver, operations);
                await Settle(driver, operations);
                IReadOnlyList<string> findings = await new Judge(driver, operations).Findings();
                Assert.True(findings.Count == 0, $"{findings.Count} findings.\n{string.Join("\n", findings.DistinctBy(finding => finding.Split(']')[0]).Take(MostFindingsShown))}");
            }
            finally
            {
                output.WriteLine($"Seed {seed}, {driver.Log.Step} steps, {driver.Log.Block} blocks: {driver.Log.Summary}");
                if (Environment.GetEnvironmentVariable("SAGE_FAULT_LOG") != null)
                {
                    output.WriteLine(driver.Log.ToString());
                }
            }
        }, 240 + Steps);

        /// <summary>Every third step has a fault. They are drawn without replacement, so that a short run meets each of them.</summary>
        private static async Task Play(Driver driver, Operations operations)
        {
            var faults = new FaultRun.Faults(driver, operations);
            var undrawn = new Queue<Func<int, Task>>();
            for (int step = 1; step <= Steps; step++)
            {
                driver.Log.Step = step;
                int tab = driver.Random.Next(2);
                await operations.Any(tab);
                if (undrawn.Count == 0)
                {
                    Func<int, Task>[] all = faults.All;
                    driver.Random.Shuffle(all);
                    undrawn = new Queue<Func<int, Task>>(all);
                }

                if ((step % 3 == 0 ? undrawn.Dequeue() : step == (Steps / 6 * 3) + 1 ? faults.Upgrade : null) is Func<int, Task> fault)
                {
                    driver.Log.Add(null, $"{fault.Method.Name} in tab {tab}");
                    await fault(tab);
                }
                else if (driver.Random.Next(2) == 0)
                {
                    await driver.Block();
                }

                await driver.BlocksUntil(() => driver.Open.Length <= MostOpenOperations);
            }
        }

        /// <summary>Lets everything end with no more faults, and brings home what the session key holds.</summary>
        private static async Task Settle(Driver driver, Operations operations)
        {
            Task AllEnded() => driver.BlocksUntil(() => driver.Open.Length == 0);
            await driver.Proxy.Rules();
            await driver.Player.Wallet.ClearReactions();
            await AllEnded();

            // A key may hold too little to send home, until it is topped up.
            operations.Start(0);
            await AllEnded();
            operations.End(0);
            await AllEnded();

            // What a page left without a word, such as the end of a session, is for the next one to hear.
            foreach (PendingTransaction pending in await driver.Tabs[0].Chain.Recover())
            {
                driver.Note(null, 0, pending.Outcome, pending.Hash);
            }

            await AllEnded();
            for (int made = 0; made <= Driver.FinalityLag; made++)
            {
                await driver.Block();
            }

            await driver.Proxy.Quiet();
        }
    }
}

using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Penguin;
using UnityEngine;

namespace SageUnity.Tests.Bench
{
    /// <summary>Twenty moves in two seconds, each made from the predicted view, in a session on a chain with six-second blocks.</summary>
    public sealed class InstantPlay : Scenario
    {
        private const int Moves = 20;
        private const int MoveIntervalMs = 100;
        private const int BlockMs = 6000;

        public override async Task Run()
        {
            await Sage.Connect(Game.At(Setting("endpoint")));
            await Sage.Wallet.Connect();
            await Sage.Session.Start(BigInteger.Pow(10, Sage.Chain.Info.TokenDecimals));
            bool eatsPredictedFish = Setting("fish") == "predicted";
            Player penguin = (await Sage.Transition(Transitions.Spawn())).Minted<Player>();
            for (int caught = 0; caught < (eatsPredictedFish ? 0 : 8); caught++)
            {
                await Sage.Transition(Transitions.Catch(penguin));
            }

            uint firstBlock = (await Sage.Devnet.SetBlockTime(TimeSpan.FromMilliseconds(BlockMs))).Number;
            // With fish at hand the moves straddle a block, which is the worst case. The others need their fish's ids from one block.
            await Task.Delay(eatsPredictedFish ? 0 : BlockMs - 1000);

            var frames = new List<int>();
            var predictedMs = new List<double>();
            var confirmedMs = new List<double>();
            var moves = new List<SageOperation<TransitionResult>>();
            var clock = Stopwatch.StartNew();
            double lastMadeAt = 0;
            for (int made = 0; made < Moves; made++)
            {
                await Task.Delay(Math.Max(1, (made * MoveIntervalMs) - (int)clock.ElapsedMilliseconds));
                bool eats = eatsPredictedFish ? made >= 8 && made < 16 : made < 16 && made % 2 == 0;
                int frame = Time.frameCount;
                double madeAt = lastMadeAt = clock.Elapsed.TotalMilliseconds;
                var move = Sage.Transition(eats ? Transitions.Eat(penguin, Sage.Inventory.Predicted.First<Fish>()) : Transitions.Catch(penguin));
                move.Then(_ => confirmedMs.Add(clock.Elapsed.TotalMilliseconds - madeAt));
                moves.Add(move);
                await move.Predicted();
                frames.Add(move.IsDone ? throw new InvalidOperationException("The move was not predicted.") : Time.frameCount - frame);
                predictedMs.Add(clock.Elapsed.TotalMilliseconds - madeAt);
            }

            var receipts = new List<TransactionReceipt>();
            foreach (SageOperation<TransitionResult> move in moves)
            {
                receipts.Add((await move).Receipt);
            }

            Report("frames", string.Join(",", frames));
            Report("predictedMs", string.Join(",", predictedMs));
            Report("confirmedMs", string.Join(",", confirmedMs));
            Report("madeInMs", lastMadeAt);
            Report("blocks", string.Join(",", receipts.Select(receipt => receipt.BlockNumber - firstBlock)));
            Report("indexes", string.Join(",", receipts.Select(receipt => receipt.Index)));
        }
    }
}

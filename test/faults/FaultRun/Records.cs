using System.Collections.Generic;
using System.Linq;
using System.Numerics;

namespace SageUnity.Tests.Faults.FaultRun
{
    /// <summary>One operation, as the game made it and as it heard of its end.</summary>
    public sealed class Report
    {
        /// <summary>Such as "move 12", "purchase 7", "call 3", "start" or "end". A recovered transaction has none.</summary>
        public string Identity { get; init; }

        public int Tab { get; init; }

        public SageOperation Operation { get; init; }

        public uint MadeAtBlock { get; init; }

        public uint EndedAtBlock { get; set; }

        /// <summary>Ending a session may take two transactions.</summary>
        public HashSet<string> Hashes { get; } = [];

        /// <summary>The move whose predicted mint this one takes.</summary>
        public Report DependsOn { get; set; }

        /// <summary>The start of a session that was made just before this move.</summary>
        public Report Renewal { get; set; }

        public object Result { get; set; }

        public bool WasOpenAtReload { get; set; }

        public SageError Error => Operation.Error;

        public bool IsSessionChange => Identity is "start" or "end";

        public bool IsUnknown => Error?.Code == SageErrorCode.OutcomeUnknown;

        public TransactionReceipt Receipt => Error?.Receipt ?? (Result as TransitionResult)?.Receipt ?? (Result as MarketPurchase)?.Receipt ?? Result as TransactionReceipt;

        public override string ToString() => $"{Identity ?? "recovered"} in tab {Tab} [{string.Join(" ", Hashes.Select(hash => hash[..8]))}]";
    }

    /// <summary>A transaction in a final block. See test/support/node-host/commands/ledger.ts.</summary>
    public sealed record ChainTransaction(
        string Hash, string Identity, string Signer, string Method, uint Block, string BlockHash, int Index, long Time, int LastIdBefore,
        string Error, long Fee, long Price, int[] Inputs, bool Mints, long KeyBalance)
    {
        public BigInteger Place => ((BigInteger)Block << 32) + Index;

        public override string ToString() => $"{Identity} [{Hash[..8]}] at {Block}.{Index} by {Signer[..6]} {Error}";
    }

    /// <summary>See `Submission` in test/support/fault-proxy.ts.</summary>
    public sealed record Submission(string Hash, string Identity, long LastRoundTripAt, bool WasTaken);
}

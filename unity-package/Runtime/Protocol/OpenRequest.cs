using System;
using SageUnity.Scale;

namespace SageUnity.Protocol
{
    /// <summary>A request that awaits its answer. Reading a frame and acting on it are apart, so that a malformed one changes nothing.</summary>
    internal sealed class OpenRequest
    {
        public SageOperation Operation { get; set; }

        public bool Transacts { get; set; }

        /// <summary>Names the game's error codes.</summary>
        public SageGame Game { get; set; }

        public Func<ScaleReader, Action> ReadResult { get; set; }

        public Func<ScaleReader, Action> ReadUpdate { get; set; }

        /// <summary>Ends it without the bridge's word, which for a transaction leaves the outcome unknown.</summary>
        public void Abandon(SageError error) => Operation.Fail(!Transacts ? error : new SageError(
            SageErrorCode.OutcomeUnknown,
            error.Message + " The transaction may have been sent. Do not repeat it: connect again, and ask Sage.Chain.Recover.")
        {
            TransactionHash = Operation.TransactionHash,
        });
    }
}

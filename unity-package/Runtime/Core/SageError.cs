using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>Why an operation failed.</summary>
    public sealed class SageError
    {
        /// <summary>Makes an error, as a transport or a test may need to.</summary>
        public SageError(SageErrorCode code, string message)
        {
            Code = code;
            Message = message;
        }

        /// <summary>The kind of failure. Switch on this, not on the message.</summary>
        public SageErrorCode Code { get; }

        /// <summary>What happened, and what to do.</summary>
        public string Message { get; }

        /// <summary>The pallet whose error it is, or null.</summary>
        public string Pallet { get; private set; }

        /// <summary>The chain's name for the error, such as <c>AssetLocked</c>, or null.</summary>
        public string ErrorName { get; private set; }

        /// <summary>The chain's description of the error, or null.</summary>
        public string ErrorDocs { get; private set; }

        /// <summary>The code of the game rule that failed, or null. Cast it to the generated <c>GameError</c>.</summary>
        public byte? GameCode { get; private set; }

        /// <summary>The name of <see cref="GameCode"/>, where generated code knows it.</summary>
        public string GameErrorName { get; private set; }

        /// <summary>The transaction's hash, if one was signed.</summary>
        public string TransactionHash { get; internal set; }

        /// <summary>The receipt, if the transaction reached a block and failed there. Its fee was paid.</summary>
        public TransactionReceipt Receipt { get; private set; }

        /// <inheritdoc/>
        public override string ToString() => Code + ": " + Message;

        internal static SageError From(Failure failure, SageGame game) => From(failure.Error, game, failure.Receipt);

        internal static SageError From(ErrorMessage error, SageGame game, TransactionReceipt receipt = null)
        {
            string name = null;
            bool isNamed = error.GameCode.HasValue && game != null && error.HasOtherRules != true && game.ErrorNames.TryGetValue(error.GameCode.Value, out name);
            string message = isNamed ? error.Message.Replace("code " + error.GameCode, name + " (code " + error.GameCode + ")") : error.Message;
            return new SageError(error.Code, message)
            {
                Pallet = error.Pallet,
                ErrorName = error.ErrorName,
                ErrorDocs = error.ErrorDocs,
                GameCode = error.GameCode,
                GameErrorName = name,
                TransactionHash = error.TransactionHash,
                Receipt = receipt,
            };
        }

        /// <summary>Reads a fatal frame: a code's name, a newline and a message.</summary>
        internal static SageError FromFatal(string text)
        {
            string[] parts = text.Split(new[] { '\n' }, 2);
            SageErrorCode code = parts[0] switch
            {
                nameof(SageErrorCode.BridgeBlocked) => SageErrorCode.BridgeBlocked,
                nameof(SageErrorCode.BridgeUnavailable) => SageErrorCode.BridgeUnavailable,
                _ => SageErrorCode.ProtocolError,
            };
            return new SageError(code, parts[parts.Length - 1]);
        }
    }
}

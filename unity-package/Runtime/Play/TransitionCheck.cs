namespace SageUnity
{
    public sealed partial class TransitionCheck
    {
        /// <summary>Whether nothing is known to stand in the move's way.</summary>
        public bool IsAllowed => Error == null;

        /// <summary>The error that the move would end with, or null.</summary>
        public SageError Error { get; private set; }

        /// <summary>Gives <see cref="IsAllowed"/>.</summary>
        public static implicit operator bool(TransitionCheck check) => check != null && check.IsAllowed;

        internal TransitionCheck NameErrorFor(SageGame game)
        {
            Error = Refusal == null ? null : SageError.From(Refusal, game);
            return this;
        }
    }

    public sealed partial class SageOptions
    {
        /// <summary>Whether a move that would fail is refused before it costs a prompt or a fee. A check is only as fresh as the last block.</summary>
        public bool CheckBeforeSigning { get; set; } = true;
    }

    public sealed partial class TransactionOptions
    {
        /// <summary>Overrides <see cref="SageOptions.CheckBeforeSigning"/> for one move.</summary>
        public bool? CheckBeforeSigning { get; set; }
    }
}

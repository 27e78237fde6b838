namespace SageUnity
{
    /// <summary>The ways to pay a season's fee, for <see cref="TransactionOptions.Payment"/>. The transaction fee is always native.</summary>
    public static class SagePayment
    {
        /// <summary>The chain's own token.</summary>
        public static SageValue Native => SageValue.Variant("Payment", SageValue.Variant("Native"));

        /// <summary>A voucher, where the chain accepts one.</summary>
        public static SageValue Voucher => SageValue.Variant("Voucher");

        /// <summary>A token of the chain's Assets pallet.</summary>
        public static SageValue Token(uint id) => SageValue.Variant("Payment", SageValue.Variant("WithId", id));
    }
}

namespace SageUnity
{
    public sealed partial class WalletAccount
    {
        /// <summary>The 32 or 20 bytes behind the address, as generated code takes them.</summary>
        public AccountId Id => new AccountId(Bytes);

        /// <summary>Whether this is a guest that the browser could not store, and that ends with the page.</summary>
        public bool IsTemporary => WhyTemporary != null;

        /// <summary>The address.</summary>
        public override string ToString() => Address;
    }
}

namespace SageUnity
{
    public sealed partial class WalletAccount
    {
        /// <summary>The 32 or 20 bytes behind the address, as generated code takes them.</summary>
        public AccountId Id => new AccountId(Bytes);

        /// <summary>The address.</summary>
        public override string ToString() => Address;
    }
}

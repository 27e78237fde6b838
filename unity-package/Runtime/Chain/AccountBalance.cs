using System.Numerics;

namespace SageUnity
{
    /// <summary>An account's native tokens, in the smallest unit.</summary>
    public sealed class AccountBalance
    {
        private AccountBalance(SageValue account)
        {
            SageValue data = account["data"];
            BigInteger Part(string name) => data.Find(name)?.AsInteger() ?? BigInteger.Zero;
            Nonce = (uint)account["nonce"].AsInteger();
            Free = data["free"].AsInteger();
            Reserved = data["reserved"].AsInteger();

            // Runtimes before 2023 had two frozen amounts, which reserved tokens did not count towards.
            BigInteger older = BigInteger.Max(Part("misc_frozen"), Part("fee_frozen"));
            Frozen = BigInteger.Max(Part("frozen"), older);
            BigInteger untouchable = BigInteger.Max(Part("frozen") - Reserved, older);
            Spendable = BigInteger.Max(Free - untouchable, BigInteger.Zero);
        }

        /// <summary>The tokens that are not reserved.</summary>
        public BigInteger Free { get; }

        /// <summary>The tokens held as deposits.</summary>
        public BigInteger Reserved { get; }

        /// <summary>The total that locks keep the account from falling below.</summary>
        public BigInteger Frozen { get; }

        /// <summary>The free tokens that no lock holds. A transfer must leave its fee and the existential deposit out of these.</summary>
        public BigInteger Spendable { get; }

        /// <summary>How many transactions the account has made.</summary>
        public uint Nonce { get; }

        internal static StorageQuery<AccountBalance> Query(string address) =>
            new StorageQuery<AccountBalance>("@system", "Account", new SageValue[] { address }, account => new AccountBalance(account));
    }
}

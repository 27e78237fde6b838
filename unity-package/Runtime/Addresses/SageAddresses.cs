using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>SS58 addresses, and hex ones on Ethereum-style chains. None of this needs a connection.</summary>
    public sealed class SageAddresses
    {
        private readonly SageClient client;

        internal SageAddresses(SageClient client)
        {
            this.client = client;
        }

        /// <summary>An account's address.</summary>
        /// <param name="account">The account. One of 20 bytes gives hex with an EIP-55 checksum.</param>
        /// <param name="prefix">From 0 to 16383. By default the connected chain's, or else 42.</param>
        public SageOperation<string> Format(AccountId account, int? prefix = null) => Format(account.ToString(), prefix);

        /// <summary>The same account's address with another prefix: by default the connected chain's, or else 42.</summary>
        public SageOperation<string> Format(string address, int? prefix = null) => client.Start(Methods.AddressFormat(address, prefix));

        /// <summary>The account behind an address of any prefix, or behind hex.</summary>
        public SageOperation<AccountId> Parse(string address) => Inspect(address).Map(reading => new AccountId(Sound(reading).Account));

        /// <summary>An address's prefix, or null for hex.</summary>
        public SageOperation<int?> PrefixOf(string address) => Inspect(address).Map(reading => Sound(reading).Prefix);

        /// <summary>Whether the text is an address, with its checksum intact.</summary>
        /// <param name="address">Any text.</param>
        /// <param name="prefix">The prefix that it must have. By default any will do, and so will hex.</param>
        public SageOperation<bool> IsValid(string address, int? prefix = null) =>
            Inspect(address).Map(reading => reading.Problem == null && (prefix == null || prefix == reading.Prefix));

        private static AddressReading Sound(AddressReading reading) =>
            reading.Problem == null ? reading : throw new SageException(SageErrorCode.InvalidAddress, "That is not an address: " + reading.Problem + ".");

        private SageOperation<AddressReading> Inspect(string address) => client.Start(Methods.AddressInspect(address ?? string.Empty));
    }

    public sealed partial class SageClient
    {
        /// <summary>Formats, reads and checks addresses.</summary>
        public SageAddresses Addresses => new SageAddresses(this);
    }

    public static partial class Sage
    {
        /// <inheritdoc cref="SageClient.Addresses"/>
        public static SageAddresses Addresses => Client.Addresses;
    }
}

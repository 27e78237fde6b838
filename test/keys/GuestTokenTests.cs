using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Keys
{
    /// <summary>Moving a guest that holds, or lacks, a token of the Assets pallet.</summary>
    public class GuestTokenTests
    {
        private const uint Gold = 1;

        private static TransactionOptions InGold => new TransactionOptions { Payment = SagePayment.Token(Gold) };

        [Theory]
        [InlineData(true)]
        [InlineData(false)]
        public void AGuestWithNoneOfTheFeeTokenPaysForNothing(bool canTransfer) => Run(async world =>
        {
            SageClient client = await Guest(world, 20);
            string guest = client.Wallet.Account.Address;
            if (canTransfer)
            {
                await client.Inventory.UnlockFeature(SageFeature.Transfer);
            }

            BigInteger before = await BalanceOf(client, guest), nonce = await NonceOf(client, guest);
            GuestMove move = await client.Wallet.Guest.MoveTo(await AddressOf("//Heir"), InGold);
            Assert.Equal((nonce, before), (await NonceOf(client, guest), await BalanceOf(client, guest)));
            Assert.Empty(move.Moved);
            Assert.Equal(Enumerable.Repeat(("Assets", "NoAccount"), 20), move.Unmoved.Select(asset => (asset.Error.Pallet, asset.Error.ErrorName)));
        });

        [Theory]
        [InlineData(false)]
        [InlineData(true)]
        public void TheGuestsTokensGoToo(bool paysInThem) => Run(async world =>
        {
            SageClient client = await Guest(world, 2);
            string guest = client.Wallet.Account.Address, heir = await AddressOf("//Heir");
            await client.Devnet.Fund(heir, Pond.Allowance);
            await client.Devnet.Fund(guest, Pond.Allowance, Gold);

            GuestMove move = await client.Wallet.Guest.MoveTo(heir, paysInThem ? InGold : null);
            Assert.Equal(2, move.Moved.Count);
            Assert.True((await client.Chain.Storage("Assets", "Account", Gold, guest)).IsNone, "The guest still holds the token.");

            // Unlocking transfers and each transfer cost 100.
            Assert.Equal(Pond.Allowance - (paysInThem ? 300 : 0), (await client.Chain.Storage("Assets", "Account", Gold, heir))["balance"].AsInteger());
            Assert.Equal(0, await BalanceOf(client, guest));
        });

        private static async Task<BigInteger> NonceOf(SageClient client, string address) => (await client.Chain.Storage("System", "Account", address))["nonce"].AsInteger();

        private static async Task<SageClient> Guest(World world, int assets)
        {
            TestChain chain = await world.Devnet();
            SageClient client = (await world.Browser()).Tab();
            await client.Connect(chain);
            string guest = (await client.Wallet.ConnectGuest()).Address;
            await chain.Rpc("dev_mint", new { owner = guest, count = assets });
            await client.Devnet.Fund(guest, Pond.Allowance);
            return client;
        }
    }
}

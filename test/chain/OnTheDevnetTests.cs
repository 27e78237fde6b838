using System.Numerics;
using System.Threading.Tasks;
using DevnetPallets;
using DevnetPallets.Types;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Chain
{
    public class OnTheDevnetTests : AnyChainTests<AccountInfo, AssetAccount, Events.Balances.TransferEvent>
    {
        protected override EventKind<Events.Balances.TransferEvent> Transferred => Events.Balances.Transfer;

        protected override SageValue NotFrozen => "Liquid";

        protected override bool ReservesCount => true;

        // Not for the real runtime: Chopsticks takes any unknown hash for its genesis block, from then on.
        [Fact]
        public void SaysThatTheNodeLacksABlock() => Run(async world =>
        {
            (TestPlayer player, _) = await Join(world, "//Reader");
            await Fails(SageErrorCode.NodeError, player.Client.Chain.At("0x" + new string('1', 64)).Block());
        });

        [Fact]
        public void CallsTheRuntimeByNameAtAnyBlock() => Run(async world =>
        {
            (TestPlayer player, _) = await Join(world, "//Caller");
            SageChain chain = player.Client.Chain;
            TransactionReceipt receipt = await chain.Submit(Calls.System.Remark(new byte[] { 1 }));

            Assert.Equal(1, (await chain.RuntimeCall("AccountNonceApi", "account_nonce", player.Address)).AsInteger());
            Assert.Equal(0, (await chain.At(receipt.BlockNumber - 1).RuntimeCall("accountNonceApi", "AccountNonce", player.Address)).AsInteger());
            Assert.Equal(chain.Info.SpecName, (await chain.RuntimeCall("Core", "version"))["spec_name"].AsText());
            Assert.Contains("Core", (await Fails(SageErrorCode.UnknownName, chain.RuntimeCall("Kore", "version"))).Message);
            Assert.Contains("account", (await Fails(SageErrorCode.InvalidArgument, chain.RuntimeCall("AccountNonceApi", "account_nonce"))).Message);
            await Fails(SageErrorCode.InvalidArgument, chain.RuntimeCall("AccountNonceApi", "account_nonce", true));
        });

        protected override async Task<string> Open(World world, params string[] funded)
        {
            TestChain chain = await world.Devnet();
            foreach (string address in funded)
            {
                await chain.Rpc("dev_fund", address, "1000000000000000000");
            }

            return chain.Url;
        }

        protected override StorageQuery<AccountInfo> Account(AccountId id) => Storage.System.Account(id);

        protected override BigInteger FreeOf(AccountInfo account) => account.Data.Free;

        protected override StorageQuery<AssetAccount> Holdings(uint token) => Storage.Assets.Account(token);

        protected override StorageQuery<AssetAccount> Holding(uint token, AccountId id) => Storage.Assets.Account(token, id);

        protected override BigInteger BalanceOf(AssetAccount holding) => holding.Balance;

        protected override SageCall Transfer(AccountId to, BigInteger amount) => Calls.Balances.TransferKeepAlive(new MultiAddress.Id(to), amount);

        protected override (AccountId To, BigInteger Amount) Parts(Events.Balances.TransferEvent transfer) => (transfer.To, transfer.Amount);
    }
}

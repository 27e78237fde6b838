using System.Numerics;
using System.Threading.Tasks;
using AssetHubPallets;
using AssetHubPallets.Types;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Chain
{
    public class OnTheRealRuntimeTests : AnyChainTests<AccountInfo, AssetAccount, Events.Balances.TransferEvent>
    {
        protected override EventKind<Events.Balances.TransferEvent> Transferred => Events.Balances.Transfer;

        protected override SageValue NotFrozen => false;

        protected override bool ReservesCount => false;

        [Fact]
        public void SaysWhatThisChainLacks() => Run(async world =>
        {
            (TestPlayer player, _) = await Join(world, "//Reader");

            Assert.Contains("RawRuntimeCall", (await Fails(SageErrorCode.NotSupported, player.Client.Chain.RuntimeCall("Core", "version"))).Message);
            await Fails(SageErrorCode.NotSupported, player.Client.Chain.Storage("@sage", "Organizer"));
            Assert.Contains("dev_fund", (await Fails(SageErrorCode.NotSupported, player.Client.Devnet.Fund(player.Address, 1))).Message);
            await Fails(SageErrorCode.NotSupported, player.Client.Devnet.Snapshot());
        }, 400);

        protected override Task<string> Open(World world, params string[] funded) => world.RealRuntime(funded);

        protected override StorageQuery<AccountInfo> Account(AccountId id) => Storage.System.Account(id);

        protected override BigInteger FreeOf(AccountInfo account) => account.Data.Free;

        protected override StorageQuery<AssetAccount> Holdings(uint token) => Storage.Assets.Account(token);

        protected override StorageQuery<AssetAccount> Holding(uint token, AccountId id) => Storage.Assets.Account(token, id);

        protected override BigInteger BalanceOf(AssetAccount holding) => holding.Balance;

        protected override SageCall Transfer(AccountId to, BigInteger amount) => Calls.Balances.TransferKeepAlive(new MultiAddress.Id(to), amount);

        protected override (AccountId To, BigInteger Amount) Parts(Events.Balances.TransferEvent transfer) => (transfer.To, transfer.Amount);
    }
}

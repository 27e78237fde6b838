using System;
using System.Numerics;
using System.Threading.Tasks;
using Guild;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.SageSuite
{
    public class PaymentTests
    {
        private const uint Gold = 1;

        [Theory]
        [InlineData("native")]
        [InlineData("token")]
        [InlineData("voucher")]
        public void EachEstimateEqualsWhatLeavesTheAccount(string kind) => Run(async world =>
        {
            var (_, alice, bob) = await world.GuildHall();
            SageClient client = bob.Client;
            SageInventory inventory = client.Inventory;
            var options = new TransactionOptions { Tip = 3, Payment = kind == "token" ? SagePayment.Token(Gold) : kind == "voucher" ? SagePayment.Voucher : SagePayment.Native };
            AssetId cheap = await Enlist(alice), dear = await Enlist(alice);
            await alice.Client.Market.List(cheap, 1000);
            await alice.Client.Market.List(dear, 900_000_009);
            await Sees(bob, alice);

            async Task<(BigInteger Native, BigInteger Gold)> Balances() =>
                (await BalanceOf(client, bob.Address), (await client.Chain.Storage("Assets", "Account", Gold, bob.Address))["balance"].AsInteger());
            async Task Check<T>(long seasonFee, long price, SageOperation<CostEstimate> estimate, Func<SageOperation<T>> act)
            {
                CostEstimate cost = await estimate;
                var before = await Balances();
                await act();
                var after = await Balances();
                Assert.Equal((kind == "voucher" ? 0 : seasonFee, price), ((long)cost.SeasonFee, (long)cost.Price));
                Assert.Equal((cost.Total, kind == "token" ? seasonFee : 0), (before.Native - after.Native, before.Gold - after.Gold));
                Assert.Equal(cost.TransactionFee + price + (kind == "native" ? seasonFee : 0), cost.Total);
            }

            await Check(10_000_000, 0, client.Estimate(Transitions.Fletch(), options), () => client.Transition(Transitions.Fletch(), options));
            await Check(3_000_000, 1000, client.Market.EstimateBuy(cheap, options), () => client.Market.Buy(cheap, 1000, options));
            await Check(90_000_000, 900_000_009, client.Market.EstimateBuy(dear, options), () => client.Market.Buy(dear, 900_000_009, options));
            await Check(4_000_000, 0, inventory.EstimateUpgrade(options: options), () => inventory.Upgrade(options: options));
            await Check(5_000_000, 0, inventory.EstimateUnlockFeature(SageFeature.Trade, options: options), () => inventory.UnlockFeature(SageFeature.Trade, options: options));
            await Check(6_000_000, 0, inventory.EstimateUnlockFeature(SageFeature.Transfer, options: options), () => inventory.UnlockFeature(SageFeature.Transfer, options: options));
            await Check(2_000_000, 0, inventory.EstimateTransfer(cheap, alice.Address, options), () => inventory.Transfer(cheap, alice.Address, options));
            SageCall upgrade = SageCall.Named("@sage", "upgrade_asset_inventory", null, null, options.Payment);
            SageCall batch = SageCall.Batch(upgrade, SageCall.Named("@sage", "lock_asset", dear), upgrade);
            await Check(8_000_000, 0, client.Estimate(batch, options), () => client.Chain.Submit(batch, options));
        });

        [Fact]
        public void RefusesWhatCannotBePricedOrPaid() => Run(async world =>
        {
            var (_, alice, bob) = await world.GuildHall();
            SageClient client = alice.Client;
            await Fails(SageErrorCode.NotForSale, client.Market.EstimateBuy(1));
            await Fails(SageErrorCode.AssetNotFound, client.Inventory.EstimateTransfer(1, bob.Address));
            await Fails(SageErrorCode.InvalidArgument, client.Inventory.EstimateUpgrade(9));
            await Fails(SageErrorCode.UnknownTransition, client.Estimate(SageTransition.Named("fly")));
            await Fails(SageErrorCode.InvalidArgument, client.Estimate((SageTransition)null));
            await Fails(SageErrorCode.CallFailed, client.Transition(Transitions.Fletch(), new TransactionOptions { Payment = SagePayment.Token(77) }));
            Assert.Empty(client.Inventory);
        });
    }
}

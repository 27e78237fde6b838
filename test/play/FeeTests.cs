using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Guild;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Play
{
    public class FeeTests
    {
        private const int ExistentialDeposit = 100_000;

        [Fact]
        public void AnAllowanceSizedByAnEstimateInASessionBuysThatManyMoves() => Run(async world =>
        {
            SageClient client = (await world.Player(await world.Devnet(GuildGame))).Client;
            await client.Session.Start(2 * ExistentialDeposit);
            CostEstimate cost = await client.Estimate(Transitions.Fletch());
            await client.Session.Start((10 * cost.TransactionFee) + ExistentialDeposit);
            for (int made = 0; made < 10; made++)
            {
                Assert.Equal(cost.TransactionFee, (await client.Transition(Transitions.Fletch())).Receipt.Fee);
            }

            await Fails(SageErrorCode.CannotPayFee, client.Transition(Transitions.Fletch()));
        });

        [Fact]
        public void ASeasonFeeThatWouldEndTheAccountIsRefusedAsTheChainRefusesIt() => Run(async world =>
        {
            SageClient client = (await world.Player(await world.Devnet(GuildGame), "//Pauper")).Client;
            await client.Devnet.Fund(client.Wallet.Account.Address, (await client.Estimate(Transitions.Fletch())).Total + ExistentialDeposit - 1);

            SageError check = await Fails(SageErrorCode.CallFailed, client.Transition(Transitions.Fletch()));
            SageError chain = await Fails(SageErrorCode.CallFailed, client.Transition(Transitions.Fletch(), new TransactionOptions { CheckBeforeSigning = false }));
            Assert.Equal((false, true), (check.Receipt != null, chain.Receipt != null));
            Assert.Equal(("Token.FundsUnavailable", "Token.FundsUnavailable"), (check.ErrorName, chain.ErrorName));
        });

        [Fact]
        public void OfFiveCallsThatTheBalanceCoversTwoOfTheRestAreRefused() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(GuildGame, Game.At);
            TestPlayer pauper = await world.Player(node.Endpoint, "//Pauper");
            SageCall Remark(int number) => SageCall.Named("System", "remark", "call " + number);
            BigInteger fee = (await pauper.Client.Estimate(Remark(0))).Total;
            await pauper.Client.Devnet.Fund(pauper.Address, (fee * 5 / 2) + ExistentialDeposit);

            SageOperation<TransactionReceipt>[] calls = [.. Enumerable.Range(0, 5).Select(number => pauper.Client.Chain.Submit(Remark(number)))];
            await Pooled(node.Chain, 2);
            await node.SealUntilDone(calls);
            Assert.Equal([null, null, SageErrorCode.CannotPayFee, SageErrorCode.CannotPayFee, SageErrorCode.CannotPayFee], calls.Select(call => call.Error?.Code));
            Assert.Equal(2, (await node.Account(pauper.Address)).Nonce);
        });

        [Theory]
        [InlineData(false)]
        [InlineData(true)]
        public void PooledMovesThatCanNoLongerBePaidForFailAndLoseTheirPredictions(bool inSession) => Run(async world =>
        {
            ManualChain node = await world.ManualChain(GuildGame, Game.At);
            TestPlayer sudo = await world.Player(node.Chain);
            string payer = inSession ? (await node.Finish(node.Client.Session.Start(Pond.Allowance))).Address : node.Address;
            SageOperation<TransitionResult> first = await node.Pooled(node.Client.Transition(Transitions.Enlist(1)));
            SageOperation<TransitionResult> second = await node.Pooled(node.Client.Transition(Transitions.Enlist(2)));
            Assert.Equal(2, node.Client.Inventory.Predicted.Count);

            SageCall drain = SageCall.Named("Sudo", "sudo", SageCall.Named("Balances", "force_set_balance", payer, ExistentialDeposit));
            await node.Pooled(sudo.Client.Chain.Submit(drain, new TransactionOptions { Tip = 1000 }));
            await node.SealUntilDone(first, second);
            await Fails(SageErrorCode.CannotPayFee, first);
            await Fails(SageErrorCode.CannotPayFee, second);
            Assert.Empty(node.Client.Inventory.Predicted);
        });
    }
}

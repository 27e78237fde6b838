using System;
using System.Threading.Tasks;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Chain
{
    public class OfflineTests
    {
        private static readonly SageCall Remark = SageCall.Named("System", "remark", "hello");

        [Fact]
        public void AReloadRecoversItFromTheJournal() => Run(async world =>
        {
            TestChain devnet = await world.Devnet();
            TestBrowser browser = await world.Browser();
            SageClient first = browser.Tab();
            await first.Connect(devnet);
            await first.Devnet.SetBlockTime(null);
            UnsignedTransaction prepared = await first.Chain.Prepare(Remark, await AddressOf("//Bob"), new TransactionOptions { Lifetime = 0 });
            Assert.Null(prepared.LastBlock);
            SageOperation<TransactionReceipt> sending = first.Chain.SubmitSigned(prepared, await Sign(prepared));
            await Until(() => sending.Stage == SageStage.Submitted);
            first.Dispose();

            SageClient reloaded = browser.Tab();
            await reloaded.Connect(devnet);
            PendingTransaction pending = Assert.Single(await reloaded.Chain.Recover());
            await reloaded.Devnet.SetBlockTime(TimeSpan.Zero);
            Assert.Equal(("System.remark", sending.TransactionHash), (pending.Name, (await pending.Outcome).Receipt.Hash));
        });

        [Fact]
        public void TellsExpiredReplacedAndAlreadyDoneApart() => Run(async world =>
        {
            SageClient client = (await world.Player(await world.Devnet())).Client;
            string bob = await AddressOf("//Bob");
            async Task<TransactionReceipt> Send(UnsignedTransaction prepared, byte[] signature) => await client.Chain.SubmitSigned(prepared, signature);
            var brief = new TransactionOptions { Lifetime = 8 };
            UnsignedTransaction done = await client.Chain.Prepare(Remark, bob, brief);
            UnsignedTransaction rival = await client.Chain.Prepare(SageCall.Named("System", "remark", "other"), bob, brief);
            UnsignedTransaction next = await client.Chain.Prepare(Remark, bob, brief, done.Nonce + 1);
            UnsignedTransaction late = await client.Chain.Prepare(Remark, bob, brief, done.Nonce + 2);
            byte[] signature = await Sign(done);

            TransactionReceipt receipt = await Send(done, signature);
            await Send(next, await Sign(next));
            await Fails(SageErrorCode.TransactionReplaced, client.Chain.SubmitSigned(rival, await Sign(rival)));
            await client.Devnet.AdvanceBlocks(20);
            await Fails(SageErrorCode.TransactionExpired, client.Chain.SubmitSigned(late, await Sign(late)));
            Assert.Equal(receipt.BlockHash, (await Send(done, signature)).BlockHash);
        });

        [Fact]
        public void SignsAndEstimatesForEthereumAccountsAndRefusesAnotherChainsTransaction() => Run(async world =>
        {
            const string Key = "0x0101010101010101010101010101010101010101010101010101010101010101";
            SageClient client = (await world.Browser()).Tab();
            await client.Connect(await world.Devnet(options: new { accounts = 20 }));
            string signer = await AddressOf(Key, "ethereum");
            await client.Devnet.Fund(signer, 1_000_000_000_000_000);
            await Fails(SageErrorCode.InvalidArgument, client.Chain.Prepare(Remark, await AddressOf("//Bob")));
            CallEstimate estimate = await client.Chain.Estimate(Remark);
            UnsignedTransaction prepared = await client.Chain.Prepare(Remark, signer);
            byte[] signature = await Sign(prepared, Key, "ethereum");
            await Fails(SageErrorCode.NotSupported, client.Chain.SubmitSigned(prepared, signature, KeyScheme.P521));
            Assert.Equal(estimate.Fee, (await client.Chain.SubmitSigned(prepared, signature, KeyScheme.Ethereum)).Fee);

            await client.Connect(await world.Devnet());
            await Fails(SageErrorCode.WrongChain, client.Chain.SubmitSigned(prepared, signature, KeyScheme.Ethereum));
            await Fails(SageErrorCode.InvalidArgument, client.Chain.SubmitSigned(null, signature));
            string text = prepared.Export();
            foreach (string damaged in new[] { null, "hello", text[..^8], text + "!", text.Replace("unsigned-1", "unsigned-2") })
            {
                Assert.Throws<FormatException>(() => UnsignedTransaction.Import(damaged));
            }
        });

        private static async Task<byte[]> Sign(UnsignedTransaction prepared, string uri = "//Bob", string scheme = "sr25519") =>
            SageHex.Parse((string)await NodeHost.Call("signBytesElsewhere", uri, scheme, SageHex.Format(prepared.Payload)));
    }
}

using System;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Chain
{
    // A real runtime takes seconds for a block, so each test gets much out of few.
    public abstract partial class AnyChainTests<TAccount, THolding, TTransfer>
    {
        [Fact]
        public void OneBatchShowsInItsEstimateItsBlockItsReceiptAndEveryWatch() => Run(async world =>
        {
            (TestPlayer player, _) = await Join(world, "//Batcher");
            SageChain chain = player.Client.Chain;
            AccountId to = Stranger(20);
            var (best, final, typed, named) = (new List<string>(), new List<string>(), new List<BigInteger>(), new List<BigInteger>());
            var transfers = new List<(TTransfer Event, BlockHeader Block)>();
            var remarks = new List<ChainEvent>();
            SageSubscription[] watches =
            {
                chain.WatchHeads(head => best.Add(head.Hash)),
                chain.Finalized.WatchHeads(head => final.Add(head.Hash)),
                chain.WatchStorage(Account(to), account => typed.Add(FreeOf(account))),
                chain.Finalized.WatchStorage("System", "Account", account => named.Add(account["data"]["free"].AsInteger()), to),
                chain.WatchEvents(Transferred, (transfer, block) => transfers.Add((transfer, block))),
                chain.Finalized.WatchEvents("system", "remarked", (remark, _) => remarks.Add(remark)),
            };
            await Task.WhenAll(watches.Select(watch => watch.Ready.AsTask()));
            BlockHeader before = await chain.Header();

            SageCall batch = SageCall.Batch(Transfer(to, Plenty), SageCall.Named("System", "remark_with_event", "gg"));
            var options = new TransactionOptions { Tip = 700 };
            CallEstimate estimate = await chain.Estimate(batch, options);
            TransactionReceipt receipt = await chain.Submit(batch, options);
            Assert.Equal((estimate.Fee, estimate.RefTime), (receipt.Fee, receipt.RefTime));

            ChainView then = chain.At(receipt.BlockNumber);
            ChainBlock block = await then.Block();
            Assert.Equal((receipt.BlockHash, before.Hash), (block.Header.Hash, block.Header.ParentHash));
            Assert.Null(block.Extrinsics.Single(each => each.Call.Pallet == "Timestamp").Signer);
            ChainExtrinsic sent = block.Extrinsics[receipt.Index];
            Assert.Equal((receipt.Hash, player.Address, (uint?)0, 700, estimate.Length), (sent.Hash, sent.Signer, sent.Nonce, (int)sent.Tip, sent.Bytes.Length));
            Assert.Equal(await chain.Encode(batch), await chain.Encode(sent.Call));
            Assert.Equal("gg", sent.Call.Arguments["calls"][1].Find("remark").AsText());

            TransactionReceipt past = await chain.At(receipt.BlockHash).Receipt(receipt.Hash);
            Assert.Equal((true, true, receipt.Index, receipt.Fee), (past.Succeeded, past.IsFinalized, past.Index, past.Fee));
            Assert.Equal(receipt.Events.Select(each => each.ToString()), (await then.Events()).Where(each => each.ExtrinsicIndex == past.Index).Select(each => each.ToString()));

            // The real runtime also pays its collator, by a transfer, out of earlier blocks' fees.
            Assert.Equal(Plenty, Assert.Single((await then.Events(Transferred)).Select(Parts), each => each.To == to).Amount);
            Assert.Equal("Balances", Assert.Single((await then.Events("@balances")).Select(each => each.Pallet).Distinct()));

            BigInteger spent = (await chain.At(before.Hash).Balance(player.Address)).Free - (await then.Balance(player.Address)).Free;
            Assert.Equal(Plenty + receipt.Fee, spent);

            await Until(() => typed.Count > 1 && named.Count > 1 && transfers.Any(each => Parts(each.Event).To == to) && remarks.Count > 0 && final.Count > 1);
            Assert.Equal(new[] { before.Hash, receipt.BlockHash }, best);
            Assert.Equal(best, final);
            Assert.Equal(new[] { 0, Plenty }, typed);
            Assert.Equal(typed, named);
            var watched = Assert.Single(transfers, each => Parts(each.Event).To == to);
            Assert.Equal((Plenty, receipt.BlockHash), (Parts(watched.Event).Amount, watched.Block.Hash));
            Assert.Equal(player.Address, Assert.Single(remarks).Fields["sender"].AsText());
        }, Patience);

        [Fact]
        public void ATransferArrivesAndAFailedBatchIsUndoneWithItsErrorInThePastReceipt() => Run(async world =>
        {
            (TestPlayer player, _) = await Join(world, "//Payer");
            SageChain chain = player.Client.Chain;
            string to = await player.Client.Addresses.Format(Stranger(21));
            await chain.Transfer(to, Plenty);

            SageCall unknownToken = SageCall.Named("Assets", "transfer", 404, to, 1);
            SageError error = await Fails(SageErrorCode.CallFailed, chain.Submit(SageCall.Batch(Transfer(Stranger(21), Plenty), unknownToken)));
            TransactionReceipt past = await chain.At(error.Receipt.BlockNumber).Receipt(error.Receipt.Index);
            Assert.Equal((false, error.TransactionHash, "Assets", "Unknown"), (past.Succeeded, past.Hash, past.Error.Pallet, past.Error.ErrorName));
            Assert.NotEmpty(past.Error.ErrorDocs);
            Assert.True(past.Fee > 0 && past.RefTime > 0);
            Assert.Equal(Plenty, (await chain.Balance(to)).Free);
            Assert.Equal("Token.UnknownAsset", (await Fails(SageErrorCode.CallFailed, chain.Submit(SageCall.Named("Assets", "mint", 404, to, 1)))).ErrorName);
            await Fails(SageErrorCode.InvalidAddress, chain.Transfer(to + "x", 1));
            await Fails(SageErrorCode.InvalidArgument, chain.Transfer(to, -1));
        }, Patience);

        [Theory]
        [InlineData(KeyScheme.Sr25519, 300, true)]
        [InlineData(KeyScheme.Ed25519, 300, false)]
        [InlineData(KeyScheme.Ecdsa, 3, false)]
        public void SubmitsWhatWasSignedElsewhereOnceAndOnlyWithItsOwnSignature(KeyScheme scheme, int length, bool asJson) => Run(async world =>
        {
            string type = scheme.ToString().ToLowerInvariant();
            string signer = await AddressOf("//Vault", type);
            string url = await Open(world, signer);
            TestBrowser browser = await world.Browser();
            SageClient first = browser.Tab(Patient());
            await first.Connect(url);
            SageCall call = SageCall.Named("System", "remark_with_event", new byte[length]);
            UnsignedTransaction prepared = await first.Chain.Prepare(call, signer, new TransactionOptions { Tip = 9 });
            Assert.True(prepared.LastBlock > (await first.Chain.Header()).Number);
            byte[] signature = SageHex.Parse((string)await (asJson
                ? NodeHost.Call("signJsonElsewhere", url, "//Vault", type, prepared.PayloadJson)
                : NodeHost.Call("signBytesElsewhere", "//Vault", type, SageHex.Format(prepared.Payload))));
            string kept = prepared.Export();
            first.Dispose();

            SageClient reloaded = browser.Tab(Patient());
            await reloaded.Connect(url);
            SageOperation<TransactionReceipt> Send(byte[] proof) => reloaded.Chain.SubmitSigned(UnsignedTransaction.Import(kept), proof, scheme);
            byte[] changed = signature.ToArray();
            changed[10] ^= 1;
            Assert.Equal("BadProof", (await Fails(SageErrorCode.TransactionRejected, Send(changed))).ErrorName);
            Assert.Contains("signature", (await Fails(SageErrorCode.InvalidArgument, Send(signature[..40]))).Message);

            TransactionReceipt receipt = await Send(signature);
            Assert.Equal(prepared.Signer, receipt.Events.Single(each => each.Is("System", "Remarked")).Fields["sender"].AsText());
            Assert.Equal(receipt.BlockHash, (await Send(signature)).BlockHash);
            Assert.Equal(1u, (await reloaded.Chain.Balance(signer)).Nonce);
        }, Patience);
    }
}

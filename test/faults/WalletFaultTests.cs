using System;
using System.Linq;
using System.Text;
using System.Text.Json.Nodes;
using Penguin;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    public class WalletFaultTests
    {
        [Fact]
        public void AWalletThatInjectsItselfLateIsFound() => Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            SageClient client = browser.Tab();
            Assert.Empty(await client.Wallet.List());
            await browser.Inject(new { injectAfter = 500 });
            Assert.Equal("Alice", (await client.Wallet.Connect()).Name);
        });

        [Fact]
        public void OnlyTheChosenWalletIsPromptedAndAnIgnoredPromptBlocksNothing() => Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            TestWallet deaf = await browser.Inject(new { id = "deaf", reactions = new[] { "ignore", "ignore" } });
            TestWallet other = await browser.Inject(new { id = "other", accounts = new[] { "//Bob" } });
            SageClient client = browser.Tab(new SageOptions { AppName = "Floe" });

            SageOperation<WalletAccount> waiting = client.Wallet.Connect("deaf");
            await Until(async () => (await deaf.Prompts("enable")).Length == 1);
            Assert.Empty(await other.Prompts("enable"));
            await client.Wallet.Connect("other");
            waiting.Cancel();
            await Fails(SageErrorCode.Cancelled, waiting);

            client.Options.WalletTimeout = TimeSpan.FromMilliseconds(100);
            await Fails(SageErrorCode.TimedOut, client.Wallet.Connect("deaf"));
            Assert.Equal(("other", "Bob"), (client.Wallet.Id, client.Wallet.Account.Name));
            Assert.Equal("Floe", (string)Assert.Single(await other.Prompts("enable")));
        });

        [Fact]
        public void NotInstalledRefusedBusyAndNoAccountsAreToldApart() => Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            await browser.Inject(new { id = "empty", accounts = Array.Empty<string>() });
            await browser.Inject(new { id = "stern", reactions = new object[] { "refuse", new { error = "The source game has a pending authorization request" } } });
            SageClient client = browser.Tab();
            Assert.Contains("empty, stern", (await Fails(SageErrorCode.WalletNotFound, client.Wallet.Connect("absent"))).Message);
            await Fails(SageErrorCode.WalletRefused, client.Wallet.Connect("stern"));
            await Fails(SageErrorCode.WalletBusy, client.Wallet.Connect("stern"));
            await Fails(SageErrorCode.WalletHasNoAccounts, client.Wallet.Connect("empty"));
        });

        [Fact]
        public void ARemovedAccountIsNotReplacedByAnotherAndComesBackWithItsAssets() => Run(async world =>
        {
            var (client, wallet, _) = await world.Player(await world.Devnet());
            await client.Transition(Transitions.Spawn());

            await wallet.SetAccounts("//Bob");
            await Until(() => client.Wallet.Account == null && client.Inventory.Count == 0);
            Assert.Equal("Bob", Assert.Single(client.Wallet.Accounts).Name);
            await Fails(SageErrorCode.AccountUnavailable, client.Transition(Transitions.Spawn()));

            await wallet.SetAccounts("//Bob", "//Alice");
            await Until(() => client.Inventory.Count == 1);
            Assert.Equal("Alice", client.Wallet.Account.Name);
        });

        [Fact]
        public void AMoveStaysWithTheAccountThatMadeIt() => Run(async world =>
        {
            var (client, wallet, _) = await world.Player(await world.Devnet());
            await wallet.SetAccounts("//Alice", "//Bob");
            await Until(() => client.Wallet.Accounts.Count == 2);
            await wallet.React("hold");
            SageOperation<TransitionResult>[] moves = [client.Transition(Transitions.Spawn()), client.Transition(Transitions.Spawn())];
            await Until(async () => (await wallet.Prompts()).Length == 1);
            await client.Wallet.Select(await AddressOf("//Bob"));
            await wallet.Release();
            foreach (SageOperation<TransitionResult> move in moves)
            {
                Assert.Equal(await AddressOf("//Alice"), (await move).MintedAssets[0].Owner);
            }

            Assert.Empty(await client.Inventory.Load());
        });

        [Fact]
        public void AReloadReconnectsTheLastWalletAndAccountUntilThePlayerDisconnects() => Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            await browser.Inject(new { id = "first" });
            await browser.Inject(new { id = "second", accounts = new[] { "//Bob", "//Charlie" } });
            SageClient before = browser.Tab();
            Assert.Null(await before.Wallet.Reconnect());
            await before.Wallet.Connect("second");
            await before.Wallet.Select(await AddressOf("//Charlie"));
            before.Dispose();

            SageClient after = browser.Tab();
            Assert.Equal("Charlie", (await after.Wallet.Reconnect()).Name);
            await after.Wallet.Disconnect();
            Assert.Null(await browser.Tab().Wallet.Reconnect());
        });

        [Fact]
        public void AccountsOfAnotherChainOrSizeAreLeftOut() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestBrowser browser = await world.Browser();
            object[] unsuited = [new { uri = "//Alice", genesisHash = "0x" + new string('7', 64) }, new { uri = "0x" + new string('1', 64), type = "ethereum" }];
            TestWallet wallet = await browser.Inject(new { accounts = unsuited });
            SageClient client = browser.Tab();
            await client.Connect(chain);
            Assert.Contains("this chain", (await Fails(SageErrorCode.WalletHasNoAccounts, client.Wallet.Connect())).Message);

            await wallet.SetAccounts([.. unsuited, new { uri = "//Bob", genesisHash = client.Chain.Info.GenesisHash }]);
            await client.Wallet.Connect();
            Assert.Equal("Bob", Assert.Single(client.Wallet.Accounts).Name);
        });

        [Fact]
        public void ATwentyByteAccountPlaysFromAWallet() => Run(async world =>
        {
            TestChain chain = await world.Devnet(options: new { accounts = 20, faucet = true });
            TestPlayer player = await world.Player(chain, new { uri = "0x" + new string('1', 64), type = "ethereum" });
            Assert.Equal(42, player.Address.Length);
            Assert.Equal(player.Address, (await player.Client.Transition(Transitions.Spawn())).MintedAssets[0].Owner);
            Assert.Single(player.Client.Inventory);
        });

        [Fact]
        public void AReturnedTransactionMayChangeTheTipButNotTheCall() => Run(async world =>
        {
            var (client, wallet, _) = await world.Player(await world.Devnet());
            await wallet.React("retip", "swapCall");
            TransitionResult result = await client.Transition(Transitions.Spawn());
            Assert.Equal(7, result.Events.Single(each => each.Name == "TransactionFeePaid").Fields["tip"].AsInteger());
            Assert.Contains("another call", (await Fails(SageErrorCode.WalletFailed, client.Transition(Transitions.Spawn()))).Message);
            Assert.Single(await client.Inventory.Load());
            Assert.All(await wallet.Prompts(), payload => Assert.True((bool)payload["withSignedTransaction"]));
        });

        [Fact]
        public void AWalletThatNeedsMetadataIsOfferedItOnce() => Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            TestWallet wallet = await browser.Inject(new { needsMetadata = true });
            SageClient client = browser.Tab();
            ChainInfo chain = await client.Connect(await world.Devnet());
            await client.Wallet.Connect();
            await client.Transition(Transitions.Spawn());
            await client.Transition(Transitions.Spawn());
            JsonNode offered = Assert.Single(await wallet.Prompts("metadata"));
            Assert.Equal(chain.GenesisHash, (string)offered["genesisHash"]);
            Assert.StartsWith("0x6d657461", (string)offered["rawMetadata"]);
        });

        [Fact]
        public void TheLimitOfOneSignatureInThreeSecondsIsWaitedOut() => Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            TestWallet wallet = await browser.Inject(new { rateLimit = 3000 });
            SageClient client = browser.Tab();
            await client.Connect(await world.Devnet());
            await client.Wallet.Connect();
            SageOperation<TransitionResult> first = client.Transition(Transitions.Spawn());
            await client.Transition(Transitions.Spawn());
            await first;
            Assert.Equal((2, 2), (client.Inventory.Count, (await wallet.Prompts()).Length));
        });

        [Fact]
        public void ASignatureThatComesAfterACancelIsNeverSent() => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            var (client, wallet, _) = await world.Player(proxy);
            await wallet.React("hold");
            SageOperation<TransitionResult> move = client.Transition(Transitions.Spawn());
            await Until(async () => (await wallet.Prompts()).Length == 1);
            move.Cancel();
            await Fails(SageErrorCode.Cancelled, move);
            await wallet.Release();

            await client.Transition(Transitions.Spawn());
            Assert.Single(await proxy.Requests("author_submitExtrinsic"));
            Assert.Single(client.Inventory);
        });

        [Fact]
        public void MalformedAndOversizedAnswersFromAWalletAreErrors() => Run(async world =>
        {
            var (client, wallet, browser) = await world.Player(await world.Devnet());
            string signature = "0x01" + new string('2', 128);
            object[] answers =
            [
                null, 5, "text", new { }, new { signature = 5 }, new { signature = "0xzz" }, new { signature = "0x0102" },
                new { signature = "0x09" + new string('2', 128) }, new { signature = "0x" + new string('2', 9_000_000) },
                new { signature, signedTransaction = "0x00" }, new { signature, signedTransaction = true },
            ];
            foreach (object answer in answers)
            {
                await wallet.React(new { answer });
                await Fails(SageErrorCode.WalletFailed, client.Transition(Transitions.Spawn()));
            }

            await wallet.React(new { answer = new { signature = "0x01" } });
            await Fails(SageErrorCode.WalletFailed, client.Wallet.SignMessage("hello"));
            await browser.Inject(new { id = "hollow", reactions = new[] { new { answer = new { } } } });
            await Fails(SageErrorCode.WalletFailed, client.Wallet.Connect("hollow"));
            await client.Transition(Transitions.Spawn());
        });

        [Theory]
        [InlineData("hello 🐧")]
        [InlineData("")]
        [InlineData("0x1234")]
        public void ASignedMessageGivesTheExactBytesSigned(string message) => Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            await browser.Inject();
            SageClient client = browser.Tab();
            await client.Wallet.Connect();

            SignedMessage signed = await client.Wallet.SignMessage(message);
            Assert.Equal("<Bytes>" + message + "</Bytes>", Encoding.UTF8.GetString(signed.SignedBytes));
            Assert.True((bool)await NodeHost.Call("verifySignature", SageHex.Format(signed.SignedBytes), SageHex.Format(signed.Signature), signed.Address));
        });

        [Fact]
        public void BinaryMessagesAreSignedAsTheyAre() => Run(async world =>
        {
            SageClient client = (await world.Player(await world.Devnet())).Client;
            SignedMessage signed = await client.Wallet.SignMessage([0, 255, 128, 10]);
            Assert.Equal([.. "<Bytes>"u8, 0, 255, 128, 10, .. "</Bytes>"u8], signed.SignedBytes);
            Assert.True((bool)await NodeHost.Call("verifySignature", SageHex.Format(signed.SignedBytes), SageHex.Format(signed.Signature), signed.Address));
        });

        [Fact]
        public void TheDocumentedServerCheckTakesASignInOnceAndNothingElse() => Run(async world =>
        {
            SageClient client = (await world.Player(await world.Devnet())).Client;
            const string nonce = "k3J9x2Qm7Lp0";
            async System.Threading.Tasks.Task<string> Check(string signedFor, DateTimeOffset expiry, string address = null)
            {
                SignedMessage proof = await client.Wallet.SignIn(new SignInChallenge(signedFor, nonce, expiry));
                var attempt = new { address = address ?? proof.Address, nonce, signature = SageHex.Format(proof.Signature) };
                return (await NodeHost.Call("checkSignIns", "play.example.com", nonce, expiry, new[] { attempt, attempt })).ToJsonString();
            }

            DateTimeOffset soon = DateTimeOffset.UtcNow.AddMinutes(10).ToOffset(TimeSpan.FromHours(9));
            Assert.Equal("[true,false]", await Check("play.example.com", soon));
            Assert.Equal("[false,false]", await Check("other.example.com", soon));
            Assert.Equal("[false,false]", await Check("play.example.com", soon.AddHours(-1)));
            Assert.Equal("[false,false]", await Check("play.example.com", soon, await AddressOf("//Bob")));
            await Fails(SageErrorCode.InvalidArgument, client.Wallet.SignIn(new SignInChallenge("a\nb", nonce, soon)));
            await Fails(SageErrorCode.InvalidArgument, client.Wallet.SignIn(new SignInChallenge("a", "short", soon)));
        });
    }
}

using System;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Penguin;
using Xunit;
using static Penguin.Transitions;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Play
{
    public class SessionTests
    {
        [Fact]
        public void OnePromptStartsItMovesNeedNoneAndEndingReturnsTheRest() => Run(async world =>
        {
            var (client, wallet, _) = await world.Player(await world.Devnet());
            string player = client.Wallet.Account.Address;
            var stages = new List<SageStage>();
            SageOperation<SessionInfo> start = client.Session.Start(Pond.Allowance);
            TransitionResult spawned = await client.Transition(Spawn()).OnStage(stages.Add);
            SessionInfo info = await start;
            Assert.Equal(("Game", Pond.Allowance, null), (info.ProxyType, info.Allowance, info.ExpiresAt));
            Assert.Equal([SageStage.Predicted, SageStage.Submitted, SageStage.InBlock, SageStage.Finalized], stages);
            Assert.Equal(player, spawned.MintedAssets.Single().Owner);
            await Until(() => client.Session.Info.Remaining == Pond.Allowance - spawned.Receipt.Fee);

            Player penguin = spawned.Minted<Player>();
            Assert.Equal(2, (await client.Transition(SageTransition.Batch(Catch(penguin), Catch(penguin)))).MintedAssets.Count);
            Assert.Equal("UnknownInput", (await Fails(SageErrorCode.RuleFailed, client.Transition(Catch(99), Unchecked))).GameErrorName);
            await Refused("CallFiltered", client.Session.Submit(SageCall.Named("Balances", "transfer_all", info.Address, false)));

            BigInteger both = await Total(client, player) + await BalanceOf(client, info.Address);
            SageOperation<TransitionResult> before = client.Transition(Catch(penguin));
            await client.Session.End();
            BigInteger endingFee = both - (await before).Fee - await BalanceOf(client, player);
            Assert.InRange(endingFee, 1, Pond.Allowance / 100);
            await AssertGone(client, info);
            Assert.Single(await wallet.Prompts());

            await client.Session.End();
            await Fails(SageErrorCode.SessionNotActive, client.Session.Submit(SageCall.Named("System", "remark", "hi")));
            await client.Transition(Catch(penguin));
            Assert.Equal(2, (await wallet.Prompts()).Length);
            Assert.NotEqual(info.Address, (await client.Session.Start(Pond.Allowance)).Address);
        });

        [Fact]
        public void TwentyDependentMovesLandInOrderWithinTwoBlocksOfOnePrompt() => Run(async world =>
        {
            Pond pond = await world.Pond();
            SageOperation<SessionInfo> start = pond.Client.Session.Start(Pond.Allowance);
            await pond.Seal(1);
            await start;
            var moves = new List<SageOperation<TransitionResult>>();
            for (int made = 0; made < 20; made++)
            {
                moves.Add(pond.Client.Transition(made is < 8 or >= 16 ? Catch(pond.Penguin) : Eat(pond.Penguin, pond.View.First<Fish>())));
                await moves[made].Predicted();
            }

            await pond.Seal(8);
            await pond.Seal(12);
            (uint, int)[] places = [.. (await Task.WhenAll(moves.Select(move => move.AsTask()))).Select(result => (result.Receipt.BlockNumber, result.Receipt.Index))];
            Assert.Equal(places.Order(), places);
            Assert.Equal((60, 8u), (pond.Client.Inventory.First<Player>().Health, pond.Client.Inventory.First<Player>().Meals));
            Assert.Equal(2, (await pond.Alice.Wallet.Prompts()).Length);
            Assert.Empty(pond.Corrections);
        });

        [Fact]
        public void ItSurvivesAReloadEvenInTheMiddleOfStarting() => Run(async world =>
        {
            Pond pond = await world.Pond();
            _ = pond.Client.Session.Start(Pond.Allowance);
            await Pooled(pond.Chain, 1);
            SageClient second = await Reload(pond.Alice, pond.Client, pond.Chain);
            Assert.Null(await second.Session.Load());
            await second.Devnet.AdvanceBlocks();
            await Until(() => second.Session.IsActive);
            await second.Devnet.SetBlockTime(TimeSpan.Zero);

            SageClient third = await Reload(pond.Alice, second, pond.Chain);
            await third.Transition(Catch(pond.Penguin));
            Assert.Equal(2, (await pond.Alice.Wallet.Prompts()).Length);
            await third.Wallet.ConnectGuest();
            Assert.Null(await third.Session.Load());
        });

        [Fact]
        public void TheClientEndsItAtItsTimeLimitOrOnTheNextVisit() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestPlayer alice = await world.Player(chain);
            var brief = new SessionOptions { Duration = TimeSpan.FromSeconds(2) };
            SessionInfo first = await alice.Client.Session.Start(Pond.Allowance, brief);
            Assert.InRange(first.ExpiresAt.Value, DateTimeOffset.Now.AddMinutes(-1), DateTimeOffset.Now.AddSeconds(2));
            await Until(() => alice.Client.Session.Info == null);
            await AssertGone(alice.Client, first);

            SessionInfo second = await alice.Client.Session.Start(Pond.Allowance, brief);
            alice.Client.Dispose();
            await Until(() => DateTimeOffset.Now > second.ExpiresAt);
            SageClient later = await Reload(alice, alice.Client, chain);
            await later.Session.Load();
            Assert.False(later.Session.IsActive);
            await Until(() => later.Session.Info == null);
            await AssertGone(later, second);
            Assert.Equal(2, (await alice.Wallet.Prompts()).Length);
        });

        [Fact]
        public void ARenewalThatIsNotSignedLeavesTheTimeLimit() => Run(async world =>
        {
            Pond pond = await world.Pond();
            await pond.Client.Devnet.SetBlockTime(TimeSpan.Zero);
            SessionInfo agreed = await pond.Client.Session.Start(Pond.Allowance, new SessionOptions { Duration = TimeSpan.FromHours(1) });
            await pond.Alice.Wallet.React("hold");
            _ = pond.Client.Session.Start(Pond.Allowance * 2);
            await pond.Prompted(3);

            SessionInfo found = await (await Reload(pond.Alice, pond.Client, pond.Chain)).Session.Load();
            Assert.Equal((agreed.ExpiresAt, agreed.Allowance), (found.ExpiresAt, found.Allowance));
        });

        [Fact]
        public void AnExpiredSessionIsFoundButNotActiveAndStartsAgain() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestPlayer alice = await world.Player(chain);
            BigInteger minimum = (await alice.Client.Chain.Constant("Balances", "ExistentialDeposit")).AsInteger();
            // The key cannot pay to end it, so it stays a proxy.
            await alice.Client.Session.Start(minimum + 1, new SessionOptions { Duration = TimeSpan.FromMilliseconds(1) });
            SageClient later = await Reload(alice, alice.Client, chain);
            Assert.False((await later.Session.Load()).IsActive);
            Assert.True((await later.Session.Start(Pond.Allowance)).IsActive);
        });

        [Fact]
        public void EndingKeepsAKeyThatAnotherTabIsStartingWith() => Run(async world =>
        {
            Pond pond = await world.Pond();
            SageOperation<SessionInfo> start = pond.Client.Session.Start(Pond.Allowance);
            await pond.Seal(1);
            string key = (await start).Address;
            SageClient other = await Open(pond.Alice, pond.Chain);
            await other.Session.Load();
            await pond.Client.Devnet.SetFinalityLag(1);
            SageOperation<SageVoid> end = pond.Client.Session.End();
            await pond.Seal(1);
            await Until(() => other.Session.Info == null);

            await pond.Alice.Wallet.React("hold");
            _ = other.Session.Start(Pond.Allowance);
            await pond.Prompted(3);
            await pond.Client.Devnet.AdvanceBlocks();
            await Until(() => end.Stage == SageStage.Finalized);
            // Time for the key to be removed, were the prompt not waited for.
            await Task.WhenAny(end.AsTask(), Task.Delay(500));
            await pond.Alice.Wallet.Release();
            await Pooled(pond.Chain, 1);
            other.Dispose();
            await end;

            await pond.Seal(1);
            SessionInfo found = await (await Open(pond.Alice, pond.Chain)).Session.Load();
            Assert.Equal((key, true), (found?.Address, found?.IsActive));
        });

        [Fact]
        public void ASpentAllowanceIsRenewedOrEndedByTheWallet() => Run(async world =>
        {
            var (client, wallet, _) = await world.Player(await world.Devnet());
            BigInteger minimum = (await client.Chain.Constant("Balances", "ExistentialDeposit")).AsInteger();
            await Fails(SageErrorCode.InvalidArgument, client.Session.Start(minimum));
            SessionInfo spent = await client.Session.Start(minimum + 1);
            Assert.Contains("allowance", (await Fails(SageErrorCode.CannotPayFee, client.Transition(Spawn()))).Message);
            await client.Session.End();
            Assert.Null(client.Session.Info);
            Assert.Equal(2, (await wallet.Prompts()).Length);

            await client.Session.Start(minimum + 2);
            SessionInfo renewed = await client.Session.Start(Pond.Allowance);
            Assert.Equal((spent.Address, Pond.Allowance), (renewed.Address, renewed.Remaining));
            await client.Transition(Spawn());
        });

        [Fact]
        public void ARefusedStartChangesNothingAndARevokedKeyIsNotUsed() => Run(async world =>
        {
            var (client, wallet, _) = await world.Player(await world.Devnet());
            await wallet.React("refuse");
            await Fails(SageErrorCode.SignatureRefused, client.Session.Start(Pond.Allowance));
            Assert.Null(client.Session.Info);
            Assert.Contains("Any, Game", (await Fails(SageErrorCode.UnknownName, client.Session.Start(Pond.Allowance, new SessionOptions { ProxyType = "Chess" }))).Message);

            SessionInfo info = await client.Session.Start(Pond.Allowance);
            await wallet.React("refuse");
            await Fails(SageErrorCode.SignatureRefused, client.Session.Start(Pond.Allowance * 2, new SessionOptions { ProxyType = "Any" }));
            Assert.Equal((true, Pond.Allowance), (client.Session.IsActive, client.Session.Info.Allowance));

            await client.Chain.Submit(SageCall.Named("Proxy", "remove_proxies"));
            await Until(() => !client.Session.IsActive);
            await client.Transition(Spawn());
            await client.Session.End();
            await AssertGone(client, info);
        });

        [Fact]
        public void APageThatCannotStoreTheKeyIsRefusedBeforeThePrompt() => Run(async world =>
        {
            TestBrowser browser = await world.Browser(new { noStorage = true });
            TestWallet wallet = await browser.Inject();
            SageClient client = browser.Tab();
            await client.Connect(await world.Devnet());
            await client.Wallet.Connect();
            await Fails(SageErrorCode.NotSupported, client.Session.Start(Pond.Allowance));
            Assert.Empty(await wallet.Prompts());
        });

        [Fact]
        public void OnTheRealRuntimeItStartsActsReportsAnInnerErrorAndEnds() => Run(async world =>
        {
            string url = await world.RealRuntime(await AddressOf("//SessionPlayer"));
            var (client, wallet, _) = await world.Player(url, "//SessionPlayer");
            string player = client.Wallet.Account.Address;
            string friend = await AddressOf("//SessionFriend");
            SageCall Transfer(BigInteger amount) => SageCall.Named("Balances", "transfer_keep_alive", friend, amount);
            SageError refusal = await Fails(SageErrorCode.NoNarrowProxy, client.Session.Start(Pond.Allowance));
            Assert.Contains("NonTransfer", refusal.Message);

            SessionInfo info = await client.Session.Start(Pond.Allowance, new SessionOptions { ProxyType = "Any" });
            TransactionReceipt receipt = await client.Session.Submit(Transfer(10_000_000_000));
            Assert.Equal(player, receipt.Events.Single(each => each.Is("Balances", "Transfer")).Fields["from"].AsText());
            SageError inner = await Fails(SageErrorCode.CallFailed, client.Session.Submit(Transfer(BigInteger.Pow(10, 30))));
            Assert.Equal(("Balances", "InsufficientBalance"), (inner.Pallet, inner.ErrorName));
            Assert.Contains(inner.Receipt.Events, each => each.Is("System", "ExtrinsicSuccess"));

            BigInteger before = await Total(client, player);
            await client.Session.End();
            await AssertGone(client, info);
            Assert.InRange(await BalanceOf(client, player) - before, Pond.Allowance * 9 / 10, Pond.Allowance);
            Assert.Single(await wallet.Prompts());

            // This type may not remove itself, so the wallet does.
            info = await client.Session.Start(Pond.Allowance, new SessionOptions { ProxyType = "CancelProxy" });
            await client.Session.End();
            await AssertGone(client, info);
            Assert.Equal(3, (await wallet.Prompts()).Length);
        }, 400);

#if REAL_CHAINS
        [Fact]
        public void CasinoJamHasOnlyAnyWhichMustBeNamed() => Run(async world =>
        {
            var options = new { metadata = "../shared/chains/casinojam-2025-02-26.scale", rules = "test/support/rules/casinojam.ts" };
            var (client, wallet, _) = await world.Player((string)await NodeHost.Call("startDevnet", options));
            Assert.Contains("ConnectGuest", (await Fails(SageErrorCode.NoNarrowProxy, client.Session.Start(Pond.Allowance))).Message);
            await client.Session.Start(Pond.Allowance, new SessionOptions { ProxyType = "Any" });
            Assert.Equal(2, (await client.Transition("Create.Player")).MintedAssets.Count);
            Assert.Single(await wallet.Prompts());
        });
#else
        [Fact(Skip = "The real chains' metadata is not at hand.")]
        public void CasinoJamHasOnlyAnyWhichMustBeNamed() { }
#endif

        private static Task<SageClient> Reload(TestPlayer player, SageClient old, TestChain chain)
        {
            old.Dispose();
            return Open(player, chain);
        }

        private static async Task<SageClient> Open(TestPlayer player, TestChain chain)
        {
            SageClient client = player.Browser.Tab();
            await client.Connect(chain);
            await client.Wallet.Reconnect();
            return client;
        }

        private static async Task<BigInteger> Total(SageClient client, string address) =>
            await BalanceOf(client, address) + (await client.Chain.Storage("System", "Account", address))["data"]["reserved"].AsInteger();

        private static async Task AssertGone(SageClient client, SessionInfo info)
        {
            Assert.Null(client.Session.Info);
            Assert.Empty((await client.Chain.Storage("Proxy", "Proxies", client.Wallet.Account.Address))[0].Items);
            Assert.Equal(0, await BalanceOf(client, info.Address));
        }
    }
}

using System;
using System.Linq;
using System.Threading.Tasks;
using Penguin;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    public class LifecycleTests
    {
        [Fact]
        public void AnExceptionInOneHandlerStopsNoOther() => Run(async world =>
        {
            SageClient client = (await world.Player(await world.Devnet())).Client;
            int heard = 0;
            client.Inventory.Changed += () => throw new InvalidOperationException("changed");
            client.Inventory.Changed += () => heard++;
            SageOperation<TransitionResult> move = client.Transition(Transitions.Spawn());
            move.StageChanged += stage => _ = stage == SageStage.InBlock ? throw new InvalidOperationException("stage") : 0;
            move.Then(_ => throw new InvalidOperationException("result"));
            await move;

            Assert.Equal(["changed", "result", "stage"], world.Reported.Select(error => error.Message).Order());
            Assert.Equal(1, heard);
            world.Reported.Clear();
        });

        [Fact]
        public void QuittingClosesTheSocketLetsGoOfTheWalletAndEndsEveryOperation() => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            TestBrowser browser = await world.Browser();
            TestWallet wallet = await browser.Inject(new { reactions = new[] { "approve", "ignore" } });
            SageHost.OpenTransport = _ => NodeHost.Open(browser.Id);
            await Sage.Connect(proxy);
            await Sage.Wallet.Connect();
            SageClient client = Sage.Client;
            SageOperation<SignedMessage> waiting = Sage.Wallet.SignMessage("never");
            Assert.Equal((1, 1), (await proxy.Stat("open"), (int)await NodeHost.Call("walletSubscribers", wallet.Id)));

            SageHost.Reset();
            await Fails(SageErrorCode.Closed, waiting);
            await Fails(SageErrorCode.Closed, client.Connect(proxy));
            await Until(async () => await proxy.Stat("open") == 0 && (int)await NodeHost.Call("walletSubscribers", wallet.Id) == 0);
            Assert.NotSame(client, Sage.Client);
        });

        [Fact]
        public void TwoPlayersOnOnePageDoNotMix() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestBrowser browser = await world.Browser();
            await browser.Inject(new { accounts = new[] { "//Alice", "//Bob" } });
            SageClient[] players = [browser.Tab(new SageOptions { Profile = "one" }), browser.Tab(new SageOptions { Profile = "two" })];
            await Task.WhenAll(players.SelectMany(player => new Task[] { player.Connect(chain).AsTask(), player.Wallet.Connect().AsTask() }));
            await players[1].Wallet.Select(await AddressOf("//Bob"));

            TransitionResult[] results = await Task.WhenAll(players.Select(player => player.Transition(Transitions.Spawn()).AsTask()));
            Assert.Equal(results.Select(result => result.MintedAssets.Single().Id), players.Select(player => player.Inventory.Single().Id));
            Assert.NotEqual(players[0].Inventory.Single().Id, players[1].Inventory.Single().Id);
            players[0].Dispose();
            await players[1].Transition(Transitions.Spawn());
        });

        [Fact]
        public void APausedGamesBacklogIsBoundedAndLosesNoResult() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestBrowser browser = await world.Browser();
            await browser.Inject();
            FramedSocket transport = null;
            SageClient client = world.Adopt(new SageClient(null, _ => transport = NodeHost.Open(browser.Id)));
            await client.Connect(chain);
            await client.Wallet.Connect();
            await client.Inventory.Load();

            world.Paused.Add(client);
            SageOperation<TransitionResult> early = client.Transition(Transitions.Spawn());
            async Task<int> BacklogAfter(int blocks)
            {
                for (int i = 0; i < blocks; i++)
                {
                    await chain.Rpc("dev_newBlock");
                }

                return transport.Backlog;
            }

            while (await BacklogAfter(20) <= 256)
            {
            }

            Assert.InRange(await BacklogAfter(100), 257, 265);
            SageOperation<TransitionResult> late = client.Transition(Transitions.Spawn());
            await Until(async () => (int)await chain.Rpc("system_accountNextIndex", client.Wallet.Account.Address) == 2);
            world.Paused.Clear();
            Assert.NotEqual((await early).Minted<Player>().Id, (await late).Minted<Player>().Id);
            Assert.Equal(2, (await client.Inventory.Load()).Count);
        });
    }
}

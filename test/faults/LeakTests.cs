using System.Linq;
using System.Threading.Tasks;
using Penguin;
using SageUnity.Protocol;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    public class LeakTests
    {
        [Fact]
        public void TenThousandOperationsAndSubscriptionsLeaveNothingBehind() => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            var (client, wallet, _) = await world.Player(proxy);
            Player player = (await client.Transition(Transitions.Spawn())).Minted<Player>();
            string address = client.Wallet.Account.Address;

            async Task<string> Held()
            {
                Census census = await client.Start(Methods.ClientCensus());
                int onNode = (await proxy.Requests("state_subscribeStorage")).Count - (await proxy.Requests("state_unsubscribeStorage")).Count;
                return $"C# {client.OpenRequests}, requests {census.Requests}, listeners {census.Listeners}, subscriptions {census.NodeSubscriptions}, "
                    + $"on the node {onNode}, pending {census.PendingTransactions}, page calls {census.PageCalls}, "
                    + $"journal {(await client.Start(Methods.ChainPending())).Count}, wallet {await NodeHost.Call("walletSubscribers", wallet.Id)}";
            }

            async Task Watch(bool waitForFirst)
            {
                using SageSubscription subscription = client.Chain.WatchStorage("System", "Account", _ => { }, address);
                if (waitForFirst)
                {
                    await subscription.Ready;
                }
            }

            static Task Ended(SageOperation operation, bool cancel = false)
            {
                var ended = new TaskCompletionSource();
                operation.WhenDone(ended.SetResult);
                if (cancel)
                {
                    operation.Cancel();
                }

                return ended.Task;
            }

            await Until(async () => (await Held()).Contains("journal 0"));
            string before = await Held();
            for (int round = 0; round < 100; round++)
            {
                await Task.WhenAll(Enumerable.Range(0, 100).Select(turn => (turn % 10) switch
                {
                    0 when turn == 0 && round % 10 == 0 => Ended(client.Transition(Transitions.Eat(player.Id, 999))),
                    0 or 1 => Watch(true),
                    2 or 3 => Watch(false),
                    4 => Ended(client.Chain.Storage("System", "Number")),
                    5 => Ended(client.Chain.Storage("System", "Number"), true),
                    6 => Ended(client.Transition("fly")),
                    7 => Ended(client.Transition(Transitions.Eat(player.Id, 999)), true),
                    8 => Ended(client.Wallet.List()),
                    _ => Ended(client.Inventory.Load(), turn % 20 == 9),
                }));
            }

            // A cancel that came too late leaves an outcome for the game to hear.
            await Task.WhenAll((await client.Chain.Recover()).Select(pending => Ended(pending.Outcome)));
            string after = await Held();
            for (int patience = 0; patience < 100 && after != before; patience++)
            {
                await Task.Delay(100);
                after = await Held();
            }

            Assert.Equal(before, after);
            Assert.StartsWith("C# 2, requests 3,", after);
        }, 300);
    }
}

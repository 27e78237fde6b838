using System;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Xunit;

namespace SageUnity.Tests
{
    /// <summary>Where a game goes on after its first page has sent something.</summary>
    public enum Page
    {
        Same,
        Reloaded,
        SecondTab,
    }

    /// <summary>One player behind a fault proxy, on a chain that makes a block only when told to.</summary>
    public sealed record ManualChain(TestChain Chain, TestProxy Proxy, TestPlayer Player, SageEndpoint Endpoint)
    {
        /// <summary>Half the default lifetime, so that what ends within it has not merely expired.</summary>
        public const int FewBlocks = 32;

        public SageClient Client => Player.Client;

        /// <summary>The player's, which outlasts their first page.</summary>
        public string Address { get; } = Player.Address;

        public async Task<SageClient> Open(Page page)
        {
            if (page == Page.Reloaded)
            {
                Client.Dispose();
            }

            return page == Page.Same ? Client : await Player.Browser.Visit(Endpoint);
        }

        /// <summary>Makes a block once the bridges have had their say.</summary>
        public async Task Seal()
        {
            await Proxy.Quiet();
            await Chain.Rpc("dev_newBlock");
            await Proxy.Quiet();
        }

        /// <summary>Makes blocks until the operations have ended, and fails if that takes more than a few.</summary>
        public async Task SealUntilDone(params SageOperation[] operations)
        {
            for (int blocks = 0; blocks < FewBlocks && !operations.All(operation => operation.IsDone); blocks++)
            {
                await Seal();

                // The later blocks come more slowly, for a bridge that is waiting to ask again.
                await Task.WhenAny(World.Ended(operations), Task.Delay(blocks * blocks / 2));
            }

            Assert.True(
                operations.All(operation => operation.IsDone),
                $"After {FewBlocks} blocks: {string.Join(", ", operations.Select(operation => operation.IsDone ? "ended" : operation.Stage.ToString()))}");
        }

        /// <summary>Makes blocks until the operation has ended, and gives its result.</summary>
        public async Task<T> Finish<T>(SageOperation<T> operation)
        {
            await SealUntilDone(operation);
            return await operation;
        }

        /// <summary>Waits until the node's pool holds the operation's transaction.</summary>
        public async Task<SageOperation<T>> Pooled<T>(SageOperation<T> operation)
        {
            await World.Until(() => operation.TransactionHash != null || operation.IsDone);
            Assert.Null(operation.Error);
            await World.Until(async () => (bool)await NodeHost.Call("isPooled", Chain.Url, operation.TransactionHash));
            await Proxy.Quiet();
            return operation;
        }

        /// <summary>As the node has it, whatever a bridge believes.</summary>
        public async Task<BigInteger> Balance(string address) => (await Account(address)).Free;

        public async Task<(BigInteger Free, BigInteger Reserved, int Nonce)> Account(string address)
        {
            var account = await NodeHost.Call("accountOf", Chain.Url, address);
            return (BigInteger.Parse((string)account["free"]), BigInteger.Parse((string)account["reserved"]), (int)account["nonce"]);
        }

        /// <summary>Waits until the client's inventory has reached the node's best block.</summary>
        public async Task CaughtUp(SageClient client)
        {
            uint best = Convert.ToUInt32((string)(await Chain.Rpc("chain_getHeader"))["number"], 16);
            await World.Until(() => client.Inventory.BlockNumber >= best);
            await Proxy.Quiet();
        }
    }

    public sealed partial class World
    {
        public const string TallyGame = "test/support/games/tally.sage";

        /// <summary>An account whose signature of the same payload is always the same, as a session key's is.</summary>
        public static object Ed25519Account => new { uri = "//Edward", type = "ed25519" };

        public static Task Ended(params SageOperation[] operations) => Task.WhenAll(operations.Select(operation =>
        {
            var ended = new TaskCompletionSource();
            operation.WhenDone(ended.SetResult);
            return ended.Task;
        }));

        /// <summary>The account is funded. `at` is a generated game's `At`, which gives the client the rules.</summary>
        public async Task<ManualChain> ManualChain(string game, Func<string[], SageEndpoint> at, object account = null, bool hasCompanion = true) =>
            await ManualChain(await Devnet(game, new { blockTime = (int?)null }), at, account, hasCompanion);

        public async Task<ManualChain> ManualChain(TestChain chain, Func<string[], SageEndpoint> at, object account = null, bool hasCompanion = true)
        {
            TestProxy proxy = await TestProxy.Before(chain);
            if (!hasCompanion)
            {
                await proxy.HideCompanion();
            }

            SageEndpoint endpoint = at([proxy.Url]);
            var manual = new ManualChain(chain, proxy, await Player(endpoint, account ?? "//Bob"), endpoint);
            Assert.Equal(hasCompanion, manual.Client.Chain.Info.Roles.Contains("game"));
            await manual.Client.Devnet.Fund(manual.Address, BigInteger.Pow(10, 16));
            return manual;
        }
    }
}

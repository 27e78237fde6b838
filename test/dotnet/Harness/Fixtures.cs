using System.Linq;
using System.Text.Json.Nodes;
using System.Threading.Tasks;

namespace SageUnity.Tests
{
    public sealed record TestPlayer(SageClient Client, TestWallet Wallet, TestBrowser Browser)
    {
        public string Address => Client.Wallet.Account.Address;
    }

    public sealed record TestChain(string Url)
    {
        public static implicit operator SageEndpoint(TestChain chain) => chain.Url;

        /// <summary>Asks the devnet directly, not through a bridge.</summary>
        public Task<JsonNode> Rpc(string method, params object[] parameters) => NodeHost.Call("rpc", Url, method, parameters);
    }

    /// <summary>One site in one browser. Disposing a tab and opening another is a reload.</summary>
    public sealed record TestBrowser(World World, string Id)
    {
        /// <summary>The options are `TestWalletOptions`.</summary>
        public async Task<TestWallet> Inject(object options = null) => new TestWallet((string)await NodeHost.Call("injectWallet", Id, options));

        public SageClient Tab(SageOptions options = null) => World.Adopt(new SageClient(options, _ => NodeHost.Open(Id)));

        /// <summary>A tab that has connected, plays as the account last used, and has loaded its inventory.</summary>
        public async Task<SageClient> Visit(SageEndpoint endpoint, SageOptions options = null)
        {
            SageClient client = Tab(options);
            await client.Connect(endpoint);
            await client.Wallet.Reconnect();
            await client.Inventory.Load();
            return client;
        }

        /// <summary>The stored records whose keys start so.</summary>
        public async Task<JsonObject> Records(string prefix) => (await NodeHost.Call("listRecords", Id, prefix)).AsObject();
    }

    /// <summary>See test/support/wallet/test-wallet.ts.</summary>
    public sealed record TestWallet(string Id)
    {
        public Task React(params object[] reactions) => NodeHost.Call("walletReact", Id, reactions);

        public Task ClearReactions() => NodeHost.Call("walletClearReactions", Id);

        public Task Release(object reaction = null) => NodeHost.Call("walletRelease", Id, reaction ?? "approve");

        public Task SetAccounts(params object[] accounts) => NodeHost.Call("walletSetAccounts", Id, accounts);

        /// <summary>The payloads of the prompts of one kind that it has shown.</summary>
        public async Task<JsonNode[]> Prompts(string kind = "signPayload") =>
            (await NodeHost.Call("walletPrompts", Id)).AsArray().Where(prompt => (string)prompt["kind"] == kind).Select(prompt => prompt["payload"]).ToArray();
    }
}

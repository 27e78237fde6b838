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
    }

    /// <summary>See test/support/wallet/test-wallet.ts.</summary>
    public sealed record TestWallet(string Id)
    {
        public Task React(params object[] reactions) => NodeHost.Call("walletReact", Id, reactions);

        public Task Release(object reaction = null) => NodeHost.Call("walletRelease", Id, reaction ?? "approve");

        public Task SetAccounts(params object[] accounts) => NodeHost.Call("walletSetAccounts", Id, accounts);

        /// <summary>The payloads of the prompts of one kind that it has shown.</summary>
        public async Task<JsonNode[]> Prompts(string kind = "signPayload") =>
            (await NodeHost.Call("walletPrompts", Id)).AsArray().Where(prompt => (string)prompt["kind"] == kind).Select(prompt => prompt["payload"]).ToArray();
    }
}

using System.Text.Json.Nodes;
using System.Threading.Tasks;

namespace SageUnity.Tests
{
    /// <summary>See test/support/fault-proxy.ts.</summary>
    public sealed record TestProxy(string Url)
    {
        public const string StateReads = "^state_(get|query|call)";
        public const string AllReads = "^(state_(get|query|call)|chain_get|system_accountNextIndex)";

        public static implicit operator SageEndpoint(TestProxy proxy) => proxy.Url;

        public static async Task<TestProxy> Before(TestChain chain) => new TestProxy((string)await NodeHost.Call("startProxy", chain.Url));

        public Task Set(object conditions) => NodeHost.Call("proxySet", Url, conditions);

        public Task Rules(params object[] rules) => NodeHost.Call("proxyRules", Url, rules);

        /// <summary>From the next connection on, the game seems to have no companion pallet, as one that is written in Rust.</summary>
        public Task HideCompanion() => Rules(new { method = "state_call", replace = new[] { "SagePalletId", "SomeOtherOne" } });

        public Task Cut() => NodeHost.Call("proxyCut", Url);

        /// <summary>Cuts every socket, and lets no new one open until <see cref="Restore"/>.</summary>
        public async Task Outage()
        {
            await Set(new { refusing = true });
            await Cut();
        }

        /// <summary>Ends an outage, a stall, congestion and refusals.</summary>
        public Task Restore() => Set(new { refusing = false, stalled = false, congested = false, refusal = (object)null });

        /// <summary>Answers each request whose method matches the pattern with an error, until <see cref="Restore"/>.</summary>
        public Task Refuse(string methods, int code, string message) => Set(new { refusal = new { methods, code, message } });

        /// <summary>Ends once the bridges have done what they can without a timer.</summary>
        public Task Quiet() => NodeHost.Call("proxyQuiet", Url);

        /// <summary>How often a client has tried to send a transaction.</summary>
        public async Task<int> Submissions() => (await Requests("author_submitExtrinsic")).Count;

        public async Task<long> Stat(string name) => (long)(await NodeHost.Call("proxyStats", Url))[name];

        /// <summary>What has passed so far, both ways.</summary>
        public async Task<long> Bytes() => await Stat("bytesUp") + await Stat("bytesDown");

        /// <summary>The parameters of each request of one method so far.</summary>
        public async Task<JsonArray> Requests(string method) => (await NodeHost.Call("proxyRequests", Url, method)).AsArray();
    }
}

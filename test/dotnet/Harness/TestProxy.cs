using System.Text.Json.Nodes;
using System.Threading.Tasks;

namespace SageUnity.Tests
{
    /// <summary>See test/support/fault-proxy.ts.</summary>
    public sealed record TestProxy(string Url)
    {
        public static implicit operator SageEndpoint(TestProxy proxy) => proxy.Url;

        public static async Task<TestProxy> Before(TestChain chain) => new TestProxy((string)await NodeHost.Call("startProxy", chain.Url));

        public Task Set(object conditions) => NodeHost.Call("proxySet", Url, conditions);

        public Task Rules(params object[] rules) => NodeHost.Call("proxyRules", Url, rules);

        public Task Cut() => NodeHost.Call("proxyCut", Url);

        public async Task<long> Stat(string name) => (long)(await NodeHost.Call("proxyStats", Url))[name];

        /// <summary>What has passed so far, both ways.</summary>
        public async Task<long> Bytes() => await Stat("bytesUp") + await Stat("bytesDown");

        /// <summary>The parameters of each request of one method so far.</summary>
        public async Task<JsonArray> Requests(string method) => (await NodeHost.Call("proxyRequests", Url, method)).AsArray();
    }
}

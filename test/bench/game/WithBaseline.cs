using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Numerics;
using System.Runtime.InteropServices.JavaScript;
using System.Threading.Tasks;
using Newtonsoft.Json;

namespace SageUnity.Tests.Bench
{
    /// <summary>The C# side of either baseline. It takes up one page of JSON a frame, while JavaScript fetches the next.</summary>
    public sealed partial class WithBaseline : Contender
    {
        private readonly List<Asset> assets = new List<Asset>();
        private double longestFrame;

        public enum Role
        {
            Knight,
            Archer,
            Mage,
        }

        protected override Task Connect(string endpoint) => JsConnect(endpoint);

        protected override async Task LoadMarket()
        {
            var pages = new Queue<string>();
            Task loading = JsMarket(pages.Enqueue);
            while (!loading.IsCompleted || pages.Count > 0)
            {
                await Task.Yield();
                if (pages.TryDequeue(out string json))
                {
                    Take(json);
                }
            }

            await loading;
        }

        protected override async Task ConnectToInventory(string endpoint) => Take(await JsInventory(endpoint));

        protected override void ReportWork()
        {
            Report("frameMs", longestFrame);
            Report("digest", string.Join(
                " ",
                assets.Count,
                assets.Sum(asset => (long)asset.Id + asset.Hero.Experience + (int)asset.Hero.Role),
                assets.Sum(asset => (long)asset.Price),
                assets.Where(asset => asset.Price > 0).Select(asset => asset.Owner).Distinct().Count()));
        }

        [JSImport("globalThis.baseline.connect")]
        private static partial Task JsConnect(string endpoint);

        [JSImport("globalThis.baseline.market")]
        private static partial Task JsMarket([JSMarshalAs<JSType.Function<JSType.String>>] Action<string> onPage);

        [JSImport("globalThis.baseline.inventory")]
        private static partial Task<string> JsInventory(string endpoint);

        private void Take(string json)
        {
            long start = Stopwatch.GetTimestamp();
            assets.AddRange(JsonConvert.DeserializeObject<List<Asset>>(json));
            longestFrame = Math.Max(longestFrame, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        public sealed class Asset
        {
            public uint Id;
            public string Owner;
            public Hero Hero;

            [JsonIgnore]
            public BigInteger Price;

            // A u128 does not fit a JSON number, and Newtonsoft's own conversion from text is slower than this.
            [JsonProperty("Price")]
            public string PriceText
            {
                set => Price = BigInteger.Parse(value);
            }
        }

        public sealed class Hero
        {
            public byte Level;
            public uint Experience;
            public ushort Health;
            public ushort Attack;
            public ushort Defence;
            public uint Born;
            public Role Role;
            public string Dna;
        }
    }
}

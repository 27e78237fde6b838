using System.IO;
using Penguin;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    public class UpgradeTests
    {
        private static readonly string Source = File.ReadAllText(Path.Combine(NodeHost.RepoRoot, PenguinGame));

        private static readonly string WithMore = Source
            + "asset_schema! { pub struct Egg { warmth: u8 } } transition! { name: \"lay\", inputs: [], outputs: [Egg] }";

        // The same size, so a decoder that did not check would give a wrong value rather than fail.
        private static readonly string WithOtherFish = Source.Replace("nutrition", "poison");

        [Theory]
        [InlineData(true)]
        [InlineData(false)]
        public void PlayGoesOnAcrossACompatibleUpgrade(bool newSpecVersion) => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            SageClient client = (await world.Player(Game.At(chain.Url))).Client;
            Player player = (await client.Transition(Transitions.Spawn())).Minted<Player>();
            await chain.Rpc("dev_upgrade", WithMore, newSpecVersion);
            await Until(() => client.Inventory.BlockNumber == 2);

            await client.Transition("lay");
            Assert.Equal(80, (await client.Transition(Transitions.Catch(player))).Mutated<Player>().Health);
            Assert.Equal((3, 1), (client.Inventory.Count, client.Inventory.All<Fish>().Count));
            Assert.Equal(newSpecVersion ? 2u : 1u, client.Chain.Info.SpecVersion);
            Assert.StartsWith("The chain runs other rules", client.Problem.Message);
        });

        [Fact]
        public void AChangedTypeIsNamedAndNeverDecodedEvenUnderTheSameSpecVersion() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            SageClient client = (await world.Player(Game.At(chain.Url))).Client;
            Player player = (await client.Transition(Transitions.Spawn())).Minted<Player>();
            await chain.Rpc("dev_upgrade", WithOtherFish, false);
            await Until(() => client.Problem != null);
            Assert.Equal(SageErrorCode.RuntimeChanged, client.Problem.Code);
            Assert.Matches("Fish.*Generate again", client.Problem.Message);

            TransitionResult caught = await client.Transition(Transitions.Catch(player));
            Assert.Equal(80, caught.Mutated<Player>().Health);
            Assert.Matches("Fish.*Generate again", Assert.Throws<SageException>(caught.Minted<Fish>).Message);
            Assert.InRange((int)caught.MintedAssets[0]["poison"].AsInteger(), 25, 50);
        });

        [Fact]
        public void TheCacheSavesTheDownloadButIsNotFooledByAnUnchangedSpecVersion() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestProxy proxy = await TestProxy.Before(chain);
            var (first, _, browser) = await world.Player(proxy);
            await first.Transition(Transitions.Spawn());
            first.Dispose();
            int downloads = (await proxy.Requests("state_call")).Count;

            SageClient second = browser.Tab();
            await second.Connect(Game.At(proxy.Url));
            Assert.Equal(downloads, (await proxy.Requests("state_call")).Count);
            second.Dispose();

            await chain.Rpc("dev_upgrade", WithOtherFish, false);
            Assert.Contains("Fish", (await Fails(SageErrorCode.RuntimeChanged, browser.Tab().Connect(Game.At(proxy.Url)))).Message);
        });

        [Fact]
        public void AnUpgradeDuringAnOutageIsNoticedOnReconnecting() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            TestProxy proxy = await TestProxy.Before(chain);
            SageClient client = (await world.Player(proxy)).Client;
            await proxy.Set(new { refusing = true });
            await proxy.Cut();
            await chain.Rpc("dev_upgrade", WithMore, true);
            await chain.Rpc("dev_newBlock", 2);
            await proxy.Set(new { refusing = false });
            await Until(() => client.Chain.Info.SpecVersion == 2);
            await client.Transition("lay");
        });
    }
}

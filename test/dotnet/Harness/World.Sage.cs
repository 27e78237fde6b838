using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using Xunit;

namespace SageUnity.Tests
{
    public sealed partial class World
    {
        public const string GuildGame = "test/support/games/guild.sage";
        public const string FourInARowGame = "test/support/games/four-in-a-row.sage";

        /// <summary>The chain must refuse the operation with this error of its own.</summary>
        public static async Task Refused<T>(string errorName, SageOperation<T> operation) =>
            Assert.Equal(errorName, (await Fails(SageErrorCode.CallFailed, operation)).ErrorName);

        public static async Task<BigInteger> BalanceOf(SageClient client, string address) =>
            (await client.Chain.Storage("System", "Account", address))["data"]["free"].AsInteger();

        /// <summary>Waits until one player's client has heard of the blocks that another's has.</summary>
        public static async Task Sees(TestPlayer player, TestPlayer other)
        {
            uint block = (await other.Client.Inventory.Load()).BlockNumber;
            await Until(() => player.Client.Inventory.BlockNumber >= block);
        }

        public static async Task Pooled(TestChain chain, int transactions)
        {
            while ((await chain.Rpc("author_pendingExtrinsics")).AsArray().Count < transactions)
            {
                await Task.Delay(2);
            }
        }

        public static async Task<AssetId> Enlist(TestPlayer player, byte skill = 10) =>
            (await player.Client.Transition(Guild.Transitions.Enlist(skill))).MintedAssets.Single().Id;

        /// <summary>The Guild game, with Alice, who is its organizer and has every feature, and Bob, who has none.</summary>
        public async Task<(TestChain Chain, TestPlayer Alice, TestPlayer Bob)> GuildHall(object options = null)
        {
            TestChain chain = await Devnet(GuildGame, options);
            return (chain, await Player(chain), await Player(chain, "//Bob"));
        }
    }
}

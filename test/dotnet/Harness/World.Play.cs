using System.Collections.Generic;
using System.Numerics;
using System.Threading.Tasks;
using Penguin;

namespace SageUnity.Tests
{
    /// <summary>Alice's penguin, on a chain that makes a block only when told to.</summary>
    public sealed record Pond(TestChain Chain, TestPlayer Alice, Player Penguin, List<PredictionCorrection> Corrections)
    {
        public static readonly BigInteger Allowance = BigInteger.Pow(10, 12);

        public SageClient Client => Alice.Client;

        public PredictedInventory View => Client.Inventory.Predicted;

        public async Task Prompted(int times)
        {
            while ((await Alice.Wallet.Prompts()).Length < times)
            {
                await Task.Delay(2);
            }
        }

        /// <summary>Makes a block once this many transactions wait for one.</summary>
        public async Task Seal(int transactions)
        {
            await World.Pooled(Chain, transactions);
            await Client.Devnet.AdvanceBlocks();
        }
    }

    public sealed partial class World
    {
        public static TransactionOptions Unchecked => new TransactionOptions { CheckBeforeSigning = false };

        public async Task<Pond> Pond(int fish = 0)
        {
            TestChain chain = await Devnet();
            TestPlayer alice = await Player(Game.At(chain.Url));
            Player penguin = (await alice.Client.Transition(Transitions.Spawn())).Minted<Player>();
            for (int caught = 0; caught < fish; caught++)
            {
                await alice.Client.Transition(Transitions.Catch(penguin));
            }

            await alice.Client.Devnet.SetBlockTime(null);
            var pond = new Pond(chain, alice, penguin, []);
            pond.View.Corrected += pond.Corrections.Add;
            return pond;
        }
    }
}

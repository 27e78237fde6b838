using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Penguin;
using Xunit;
using static Penguin.Transitions;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Play
{
    public class PausedGameTests
    {
        [Fact]
        public void SixtyDependentMovesAreAllSentWhileTheGameIsPaused() => Run(async world =>
        {
            ManualChain node = await world.ManualChain(PenguinGame, Game.At);
            SageClient client = node.Client;
            Player penguin = (await node.Finish(client.Transition(Spawn()))).Minted<Player>();
            string key = (await node.Finish(client.Session.Start(Pond.Allowance))).Address;
            var moves = new List<SageOperation<TransitionResult>>();
            while (moves.Count < 60)
            {
                moves.Add(client.Transition(Catch(penguin)));
                moves.Add(client.Transition(Eat(penguin, (await moves[^1].Predicted()).Minted<Fish>())));
            }

            await moves[^1].Predicted();
            world.Paused.Add(client);
            int sent = 0;
            for (int idleBlocks = 0; sent < 60 && idleBlocks < ManualChain.FewBlocks;)
            {
                await node.Seal();
                int nonce = (await node.Account(key)).Nonce;
                (sent, idleBlocks) = (nonce, nonce == sent ? idleBlocks + 1 : 0);
            }

            Assert.Equal(60, sent);
            world.Paused.Remove(client);
            await Task.WhenAll(moves.Select(move => move.AsTask()));
            Assert.Equal(30u, client.Inventory.First<Player>().Meals);
        });
    }
}

using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using FourInARow;
using Xunit;
using static FourInARow.Transitions;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.SageSuite
{
    public class WorldTests
    {
        private static readonly BigInteger Stake = BigInteger.Pow(10, 12);

        [Fact]
        public void TwoPlayersMeetInALobbyAndTheGuestWinsOnABoardThatTheHostHasLocked() => Run(async world =>
        {
            TestChain chain = await world.Devnet(FourInARowGame);
            SageClient host = (await world.Player(Game.At(chain.Url))).Client;
            TestProxy proxy = await TestProxy.Before(chain);
            SageClient guest = (await world.Player(Game.At(proxy.Url), "//Bob")).Client;
            string[] players = [host.Wallet.Account.Address, guest.Wallet.Account.Address];
            BigInteger[] before = [await BalanceOf(host, players[0]), await BalanceOf(host, players[1])];
            BigInteger[] fees = [0, 0];
            async Task<TransitionResult> Move(SageClient client, SageTransition move)
            {
                TransitionResult result = await client.Transition(move);
                fees[client == host ? 0 : 1] += result.Fee;
                return result;
            }

            SageWorldView lobby = await guest.World.Watch(Indexes.BoardByOpen(true)).Load();
            var seenInLobby = new List<string>();
            lobby.AssetAdded += board => seenInLobby.Add($"opened for {board.Funds}");
            lobby.AssetRemoved += _ => seenInLobby.Add("taken");
            var wins = new List<Events.WonEvent>();
            await host.Chain.WatchEvents(Events.Won, (won, _) => wins.Add(won)).Ready;

            AssetId id = (await Move(host, Host(Stake))).Minted<Board>();
            await Until(() => lobby.Count == 1);
            await Move(guest, Join(lobby.First<Board>()));
            Assert.Equal([$"opened for {Stake}", "taken"], seenInLobby);
            SageWorldView[] boards = [await host.World.Watch(id).Load(), await guest.World.Watch(id).Load()];
            Assert.Equal(2 * Stake, boards[1].Find(id).Funds);

            TransitionResult last = null;
            byte[] hostColumns = [0, 1, 0, 1];
            for (int round = 0; round < 4; round++)
            {
                await Until(() => boards[0].Find<Board>(id).Moves == 2 * round && !boards[0].Find<Board>(id).Open);
                await Move(host, Transitions.Play(id, hostColumns[round]));
                if (round == 1)
                {
                    fees[0] += (await host.Inventory.Lock(id)).Fee;
                    await Until(() => boards[1].Find(id).IsLocked);
                    Assert.Equal(players[0], boards[1].Find(id).Owner);
                }

                await Until(() => boards[1].Find<Board>(id).Moves == (2 * round) + 1);
                last = await Move(guest, Transitions.Play(id, 3));
            }

            Assert.Equal((id, 0), (last.Consumed<Board>().Id, boards[1].Count));
            Assert.Equal(2 * Stake, Assert.Single(last.EventsOf(Events.Won)).Pot);
            await Until(() => wins.Count == 1 && boards[0].Count == 0 && host.Inventory.Count == 0);
            Assert.Equal(guest.Wallet.Account.Id, wins[0].Who);
            Assert.Equal(before[0] - Stake - fees[0], await BalanceOf(host, players[0]));
            Assert.Equal(before[1] + Stake - fees[1], await BalanceOf(host, players[1]));

            // Nothing is asked for while no block comes.
            await proxy.Quiet();
            long requests = await proxy.Stat("requests");
            await Task.Delay(300);
            Assert.Equal(requests, await proxy.Stat("requests"));
        });

        [Fact]
        public void AMoveOnAWatchedBoardShowsWithNoRequestAndNeverGoesBack() => Run(async world =>
        {
            var (node, host, id) = await GuestsTurn(world);
            SageWorldView board = await node.Client.World.Watch(id).Load();
            var seen = new List<int>();
            var corrections = new List<PredictionCorrection>();
            board.Predicted.Changed += () => seen.Add(board.Predicted.Find<Board>(id).Moves);
            board.Predicted.Corrected += corrections.Add;
            await node.CaughtUp(node.Client);

            await node.Proxy.Set(new { congested = true });
            SageOperation<TransitionResult> move = node.Client.Transition(Transitions.Play(id, 3));
            await move.Predicted();
            AssetRecord predicted = board.Predicted.Find(id);
            Assert.Equal((true, 2, 1), (predicted.IsPredicted, predicted.As<Board>().Cells[3], board.Find<Board>(id).Moves));
            Assert.Equal("deadline", Assert.Single(predicted.Unknowns).Field);
            Assert.Empty(node.Client.Inventory.Predicted);
            Assert.Equal("NotYourTurn", (await Fails(SageErrorCode.RuleFailed, node.Client.Transition(Transitions.Play(id, 4)))).GameErrorName);

            await node.Proxy.Restore();
            Assert.Equal(2, (await node.Finish(move)).Mutated<Board>().Moves);
            Assert.Equal((2, false), (board.Find<Board>(id).Moves, board.Predicted.Find(id).IsPredicted));
            Assert.Equal([2], seen.Distinct());
            Assert.Empty(corrections);

            await node.Finish(host.Transition(Transitions.Play(id, 0)));
            await Until(() => seen.Last() == 3);
            await node.Player.Wallet.React("refuse");
            await Fails(SageErrorCode.SignatureRefused, node.Client.Transition(SageTransition.Named("play", id).WithArguments(3)));
            Assert.Equal([4, 3], seen.TakeLast(2));
            Assert.Equal((CorrectionReason.Failed, id), (Assert.Single(corrections).Reason, corrections[0].Assets.Single()));
        });

        [Fact]
        public void AReplyIsNotRefusedThoughASlowerViewHoldsTheInventoryBack() => Run(async world =>
        {
            var (node, host, id) = await GuestsTurn(world);
            await node.Finish(node.Client.Transition(Transitions.Play(id, 3)));
            await node.CaughtUp(host);
            await node.Client.World.Watch(Indexes.BoardByOpen(true)).Load();
            SageWorldView board = await node.Client.World.Watch(id).Load();
            SageOperation<TransitionResult> reply = null;
            board.Changed += () => reply ??= node.Client.Transition(Transitions.Play(id, 3));

            // The lobby needs a round trip more than the board, for the board that is new.
            await node.Pooled(host.Transition(Transitions.Play(id, 0)));
            await node.Pooled(host.Transition(Host(Stake)));
            await node.Proxy.Set(new { delay = 30 });
            await node.Chain.Rpc("dev_newBlock");
            await Until(() => reply != null);
            await node.Pooled(reply);
            Assert.Equal(4, board.Predicted.Find<Board>(id).Moves);
        });

        [Fact]
        public void AMoveOnAWatchedBoardStaysPredictedWhenItsBlockIsUndone() => Run(async world =>
        {
            var (node, _, id) = await GuestsTurn(world);
            await node.Chain.Rpc("dev_setFinalityLag", 5);
            SageWorldView board = await node.Client.World.Watch(id).Load();
            await node.Pooled(node.Client.Transition(Transitions.Play(id, 3)));
            await node.Seal();
            await node.CaughtUp(node.Client);
            await node.Chain.Rpc("dev_reorg", 1, true);
            await node.CaughtUp(node.Client);
            Assert.Equal((1, 2), (board.Find<Board>(id).Moves, board.Predicted.Find<Board>(id).Moves));

            await node.Client.Disconnect();
            await Until(() => board.Error != null);
            Assert.Equal(1, board.Predicted.Find<Board>(id).Moves);
        });

        [Fact]
        public void AViewFollowsAReorganisationAnOutageAndAPause() => Run(async world =>
        {
            var (node, host, id) = await GuestsTurn(world);
            SageWorldView all = await node.Client.World.WatchAll<Board>().Load();
            await node.Chain.Rpc("dev_setFinalityLag", 5);
            SageOperation<TransitionResult> second = host.Transition(Host(1), new TransactionOptions { WaitForFinality = false });
            await node.Finish(second);
            await Until(() => all.Count == 2);
            host.Dispose();
            uint best = all.BlockNumber;
            await node.Chain.Rpc("dev_reorg", best - second.Result.Receipt.BlockNumber + 1, true);
            await Until(() => all.BlockNumber > best);
            Assert.Equal(id, Assert.Single(all).Id);

            await node.Proxy.Outage();
            await node.Chain.Rpc("dev_mint", new { kind = "Board", count = 2 });
            await node.Chain.Rpc("dev_newBlock", 20);
            await node.Proxy.Restore();
            await Until(() => all.Count == 3);

            string snapshot = (string)await node.Chain.Rpc("dev_snapshot");
            world.Paused.Add(node.Client);
            for (int block = 0; block < 150; block++)
            {
                await node.Chain.Rpc("dev_mint", new { kind = "Board" });
            }

            world.Paused.Clear();
            await Until(() => all.Count == 153);
            await node.Chain.Rpc("dev_restore", snapshot);
            await Until(() => all.Count == 3);

            await node.Client.Disconnect();
            await Until(() => all.Error != null);
            Assert.Equal((SageErrorCode.NotConnected, 3), (all.Error.Code, all.Count));
        });

        [Fact]
        public void ALargeViewArrivesOverFramesAndABlockThenCostsOnlyWhatChanged() => Run(async world =>
        {
            async Task<long> CostOfAJoin(int boards)
            {
                TestChain chain = await world.Devnet(FourInARowGame);
                await chain.Rpc("dev_mint", new { kind = "Board", count = boards, fields = new { open = true } });
                TestProxy proxy = await TestProxy.Before(chain);
                SageClient spectator = (await world.Browser()).Tab();
                await spectator.Connect(Game.At(proxy.Url));
                SageWorldView lobby = spectator.World.Watch(Indexes.BoardByOpen(true));
                var sizes = new SortedSet<int>();
                lobby.AssetAdded += _ => sizes.Add(lobby.Count);
                await lobby.Load();
                Assert.Equal(Enumerable.Range(1, boards / 100).Select(page => 100 * page), sizes);

                await proxy.Quiet();
                long before = await proxy.Bytes();
                await (await world.Player(Game.At(chain.Url))).Client.Transition(Join(7));
                await Until(() => lobby.Count == boards - 1);
                await proxy.Quiet();
                return await proxy.Bytes() - before;
            }

            long few = await CostOfAJoin(100);
            Assert.InRange(await CostOfAJoin(1500), few - 100, few + 100);
        });

        [Fact]
        public void WithoutACompanionPalletOnlyAWatchByIdWorks() => Run(async world =>
        {
            var (node, host, id) = await GuestsTurn(world, hasCompanion: false);
            Assert.Contains("companion pallet", (await Fails(SageErrorCode.NotSupported, node.Client.World.WatchAll<Board>().Load())).Message);
            await Fails(SageErrorCode.NotSupported, node.Client.World.Watch(Indexes.BoardByOpen(true)).Load());
            await Fails(SageErrorCode.InvalidArgument, node.Client.World.Watch<Board>(null).Load());

            SageWorldView board = await node.Client.World.Watch(id).Load();
            SageWorldView next = await node.Client.World.Watch(2).Load();
            await node.Finish(node.Client.Transition(Transitions.Play(id, 3)));
            await node.Finish(host.Transition(Transitions.Play(id, 0)));
            await Until(() => board.Find<Board>(id).Moves == 3);
            Assert.Empty(next);
            await node.Finish(host.Transition(Host(1)));
            await Until(() => next.Count == 1);

            board.Dispose();
            await node.Finish(node.Client.Transition(Transitions.Play(id, 3)));
            Assert.Equal(3, board.Find<Board>(id).Moves);
        });

        /// <summary>The node's player has joined Alice's board, and she has made the first move.</summary>
        private static async Task<(ManualChain Node, SageClient Host, AssetId Board)> GuestsTurn(World world, bool hasCompanion = true)
        {
            ManualChain node = await world.ManualChain(FourInARowGame, Game.At, hasCompanion: hasCompanion);
            SageClient host = (await world.Player(Game.At(node.Chain.Url))).Client;
            AssetId id = (await node.Finish(host.Transition(Host(Stake)))).Minted<Board>();
            await node.CaughtUp(node.Client);
            await node.Finish(node.Client.Transition(Join(id)));
            await node.CaughtUp(host);
            await node.Finish(host.Transition(Transitions.Play(id, 0)));
            await node.CaughtUp(node.Client);
            return (node, host, id);
        }
    }
}

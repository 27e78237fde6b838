using System;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;
using Penguin;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Faults
{
    public class FrameTests
    {
        [Fact]
        public void BothSidesGiveEveryKindOfValueTheSameBytesAndMeaning() => Run(async _ =>
        {
            (SageValue Value, string InTypeScript)[] fixtures =
            [
                (SageValue.None, "null"),
                (true, "true"),
                (-BigInteger.Pow(2, 127), "\"-170141183460469231731687303715884105728\""),
                ("a \"b\"", "\"a \\\"b\\\"\""),
                (new byte[] { 0, 255 }, """{"0":0,"1":255}"""),
                (SageValue.List(1, SageValue.List()), """["1",[]]"""),
                (SageValue.Record(("asset_id", 7), ("to", null)), """{"asset_id":"7","to":null}"""),
                (SageValue.Variant("Payment", SageValue.Variant("Native")), """{"$variant":"Payment","value":{"$variant":"Native","value":null}}"""),
            ];
            foreach ((SageValue value, string inTypeScript) in fixtures)
            {
                string bytes = SageHex.Format(new Encoded(writer => SageValue.Write(writer, value)).Bytes);
                JsonNode echo = await NodeHost.Call("echoValue", bytes);
                Assert.True(JsonNode.DeepEquals(JsonNode.Parse(inTypeScript), echo["read"]), echo.ToJsonString());
                Assert.Equal(bytes, (string)echo["written"]);
                Assert.Equal(value, SageValue.Read(new Scale.ScaleReader(SageHex.Parse(bytes))));
            }
        });

        [Fact]
        public void AFrameCutShortOrLengthenedFailsItsOperationAndNeverGivesAValue() => Run(async world =>
        {
            TestChain chain = await world.Devnet();
            var (client, tamperer) = await Tampered(world);
            await client.Connect(chain);
            foreach (Func<byte[], byte[]> damage in new Func<byte[], byte[]>[] { frame => frame[..^1], frame => frame[..6], frame => [.. frame, 0] })
            {
                tamperer.Incoming = frame => frame[0] == 1 ? damage(frame) : frame;
                await Fails(SageErrorCode.ProtocolError, client.Wallet.Connect());
            }

            await Fails(SageErrorCode.OutcomeUnknown, client.Transition(Transitions.Spawn()));
            tamperer.Incoming = frame => frame;
            await client.Transition(Transitions.Spawn());
            Assert.Equal(2, client.Inventory.Count);
        });

        [Fact]
        public void RandomFramesFromTheBridgeEndInErrorsAndAFreshBridgeTakesOver() => Run(async world =>
        {
            var random = new Random(5);
            for (int round = 0; round < 3000; round++)
            {
                var transport = new Scripted();
                using var client = new SageClient(new SageOptions { FrameBudget = TimeSpan.FromSeconds(10) }, _ => transport);
                SageOperation<TransitionResult> move = client.Transition("spawn");
                byte[] body = new byte[random.Next(40)];
                random.NextBytes(body);
                transport.Frames.Enqueue(round % 10 == 0 ? [(byte)random.Next(256), .. body] : [(byte)random.Next(1, 6), (byte)random.Next(1, 4), 0, 0, 0, .. body]);
                client.Pump();
                Assert.False(move.Succeeded);
            }

            var (real, tamperer) = await Tampered(world);
            await real.Wallet.Connect();
            tamperer.Incoming = _ => [77];
            await Fails(SageErrorCode.ProtocolError, real.Wallet.List());
            Assert.False(real.Wallet.IsConnected);
            tamperer.Incoming = frame => frame;
            Assert.Equal("Alice", (await real.Wallet.Connect()).Name);
        });

        [Fact]
        public void AnOversizedFrameIsRefusedWithoutAllocatingForIt()
        {
            using var client = new SageClient(null, _ => new Scripted { Claims = -2_000_000_000 });
            SageOperation<IReadOnlyList<WalletInfo>> list = client.Wallet.List();
            long before = GC.GetAllocatedBytesForCurrentThread();
            client.Pump();
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
            Assert.Equal(SageErrorCode.ProtocolError, list.Error.Code);
        }

        [Fact]
        public void MalformedFramesFromTheGameAreAnsweredWithErrors() => Run(async world =>
        {
            var (client, tamperer) = await Tampered(world);
            await client.Wallet.Connect();
            byte[] Renamed(byte[] frame) => Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(frame).Replace("wallet", "mallet"));
            Func<byte[], byte[]>[] damages = [frame => frame[..^1], frame => [.. frame, 0], frame => frame[..5], Renamed, frame => [9, .. frame], frame => frame[..2]];
            foreach (Func<byte[], byte[]> damage in damages)
            {
                await client.Wallet.Connect();
                tamperer.Outgoing = damage;
                SageOperation<SignedMessage> signing = client.Wallet.SignMessage("hello");
                tamperer.Outgoing = frame => frame;
                await Fails(SageErrorCode.ProtocolError, signing);
            }

            await Fails(SageErrorCode.InvalidArgument, client.Wallet.SignMessage(new byte[33 << 20]));
            await client.Wallet.Connect();
        });

        [Fact]
        public void ABridgeOfAnotherVersionIsRefusedByName() => Run(async world =>
        {
            var (client, tamperer) = await Tampered(world);
            int version = 5 + 1 + "client.start".Length;
            tamperer.Outgoing = frame => frame[0] == 1 && frame[1] == 1 ? [.. frame[..version], 99, .. frame[(version + 1)..]] : frame;
            Assert.Contains("and the game 99", (await Fails(SageErrorCode.ProtocolError, client.Wallet.List())).Message);
        });

        private static async System.Threading.Tasks.Task<(SageClient, Tamperer)> Tampered(World world)
        {
            TestBrowser browser = await world.Browser();
            await browser.Inject();
            var tamperer = new Tamperer();
            return (world.Adopt(new SageClient(null, _ => tamperer.Over(NodeHost.Open(browser.Id)))), tamperer);
        }

        private class Scripted : ISageTransport
        {
            public Queue<byte[]> Frames { get; } = new Queue<byte[]>();

            public int Claims { get; set; }

            public virtual void Send(byte[] frame) { }

            public virtual int Receive(byte[] buffer)
            {
                if (!Frames.TryDequeue(out byte[] frame))
                {
                    return Claims;
                }

                frame.CopyTo(buffer, 0);
                return frame.Length;
            }

            public virtual void Dispose() { }
        }

        private sealed class Tamperer : Scripted
        {
            private FramedSocket socket;

            public Func<byte[], byte[]> Incoming { get; set; } = frame => frame;

            public Func<byte[], byte[]> Outgoing { get; set; } = frame => frame;

            public Tamperer Over(FramedSocket next)
            {
                socket = next;
                return this;
            }

            public override void Send(byte[] frame) => socket.Send(Outgoing(frame));

            public override int Receive(byte[] buffer)
            {
                if (socket.TryTake(out byte[] frame))
                {
                    Frames.Enqueue(Incoming(frame));
                }

                return base.Receive(buffer);
            }

            public override void Dispose() => socket.Dispose();
        }
    }
}

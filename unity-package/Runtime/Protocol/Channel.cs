using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Text;
using SageUnity.Scale;

namespace SageUnity.Protocol
{
    /// <summary>The frames to and from one bridge, as bridge-ts/protocol/frames.ts lays them out. Once closed, it stays so.</summary>
    internal sealed class Channel
    {
        private const int MaxFrameBytes = 32 * 1024 * 1024;
        private const int KeptBufferBytes = 64 * 1024;

        private readonly ISageTransport transport;
        private readonly Action<SageError> onClosed;
        private readonly Dictionary<uint, OpenRequest> open = new Dictionary<uint, OpenRequest>();
        private byte[] buffer = new byte[KeptBufferBytes];
        private uint lastId;
        private uint handled;
        private bool isPumping;

        public Channel(ISageTransport transport, Action<SageError> onClosed)
        {
            this.transport = transport;
            this.onClosed = onClosed;
        }

        private enum ToBridge : byte
        {
            Request = 1,
            Cancel = 2,
            Handled = 3,
        }

        private enum FromBridge : byte
        {
            Fatal = 0,
            Done = 1,
            Failed = 2,
            Update = 3,
            Progress = 4,
            Layout = 5,
        }

        public SageError ClosedWith { get; private set; }

        public int OpenRequests => open.Count;

        public void Send(string method, Action<ScaleWriter> writeParameters, OpenRequest request)
        {
            if (ClosedWith != null)
            {
                request.Operation.Fail(ClosedWith);
                return;
            }

            uint id = ++lastId;
            ScaleWriter writer = Frame(ToBridge.Request, id);
            writer.WriteString(method);
            writeParameters(writer);
            byte[] frame = writer.ToArray();
            if (frame.Length > MaxFrameBytes)
            {
                throw new ScaleException("The request has " + frame.Length + " bytes, and may have " + MaxFrameBytes + ".");
            }

            open.Add(id, request);
            request.Operation.OnCancel = () => Post(Frame(ToBridge.Cancel, id).ToArray());
            Post(frame);
        }

        /// <summary>Handles frames until there is none or the budget is spent, and at least one.</summary>
        public void Pump(TimeSpan budget)
        {
            if (isPumping)
            {
                return;
            }

            isPumping = true;
            uint handledBefore = handled;
            double deadline = Stopwatch.GetTimestamp() + (budget.TotalSeconds * Stopwatch.Frequency);
            while (ClosedWith == null && HandleNext() && Stopwatch.GetTimestamp() < deadline)
            {
            }

            isPumping = false;
            if (handled != handledBefore)
            {
                Post(Frame(ToBridge.Handled, handled).ToArray());
            }
        }

        public void Close(SageError reason)
        {
            if (ClosedWith != null)
            {
                return;
            }

            ClosedWith = reason;
            SageHost.Guard(transport.Dispose);
            var abandoned = new List<OpenRequest>(open.Values);
            open.Clear();
            onClosed(reason);
            abandoned.ForEach(request => request.Abandon(reason));
        }

        private static ScaleWriter Frame(ToBridge kind, uint number)
        {
            var writer = new ScaleWriter();
            writer.WriteU8((byte)kind);
            writer.WriteU32(number);
            return writer;
        }

        private static SageError Malformed(string problem) =>
            new SageError(SageErrorCode.ProtocolError, "The bridge sent a malformed frame. " + problem);

        private static SageError Broken(Exception error) =>
            (error as SageException)?.Error ?? new SageError(SageErrorCode.BridgeUnavailable, "The link to the bridge failed: " + error.Message);

        private void Post(byte[] frame)
        {
            try
            {
                if (ClosedWith == null)
                {
                    transport.Send(frame);
                }
            }
            catch (Exception error)
            {
                Close(Broken(error));
            }
        }

        private bool HandleNext()
        {
            try
            {
                int length = transport.Receive(buffer);
                if (length < 0 && length >= -MaxFrameBytes)
                {
                    buffer = new byte[-length];
                    length = transport.Receive(buffer);
                }

                if (length != 0)
                {
                    Handle(length > 0 && length <= buffer.Length ? length : throw new ScaleException("It is too large."));
                }
                else if (buffer.Length > KeptBufferBytes * 16)
                {
                    buffer = new byte[KeptBufferBytes];
                }

                return length != 0;
            }
            catch (Exception error)
            {
                Close(error is ScaleException ? Malformed(error.Message) : Broken(error));
                return false;
            }
        }

        private void Handle(int length)
        {
            var reader = new ScaleReader(new ArraySegment<byte>(buffer, 0, length));
            var kind = (FromBridge)reader.ReadU8();
            if (kind == FromBridge.Fatal)
            {
                Close(SageError.FromFatal(Encoding.UTF8.GetString(buffer, 1, length - 1)));
                return;
            }

            uint id = kind <= FromBridge.Layout ? reader.ReadU32() : throw reader.UnknownVariant("a frame", (int)kind);
            handled++;
            if (kind == FromBridge.Layout)
            {
                AssetLayout.Remember(AssetLayout.Read(reader));
            }
            else if (open.TryGetValue(id, out OpenRequest request))
            {
                SageHost.Guard(Prepare(kind, id, request, reader));
            }
        }

        private Action Prepare(FromBridge kind, uint id, OpenRequest request, ScaleReader reader)
        {
            try
            {
                Action action = kind switch
                {
                    FromBridge.Done => request.ReadResult(reader),
                    FromBridge.Failed => Bind(request.Operation.Fail, SageError.From(Failure.Read(reader), request.Game)),
                    FromBridge.Progress => Bind(request.Operation.Report, Progress.Read(reader)),
                    _ => request.ReadUpdate?.Invoke(reader) ?? throw new ScaleException("Its request takes no updates."),
                };
                reader.End();
                if (kind == FromBridge.Done || kind == FromBridge.Failed)
                {
                    open.Remove(id);
                }

                return action;
            }
            catch (ScaleException error)
            {
                request.Operation.Cancel();
                open.Remove(id);
                return Bind(request.Abandon, Malformed(error.Message));
            }
        }

        private static Action Bind<T>(Action<T> action, T value) => () => action(value);
    }
}

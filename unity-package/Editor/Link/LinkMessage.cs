using System;
using System.Buffers.Binary;

namespace SageUnity.Editor
{
    internal enum LinkMessageKind : byte
    {
        /// <summary>The body names what the tab should run on this channel.</summary>
        Open = 1,
        Frame = 2,
        Close = 3,

        /// <summary>The tab sends it back.</summary>
        Ping = 4,
    }

    /// <summary>A kind byte, a u32 that names a channel, and a body, as in bridge-ts/tab/link/messages.ts.</summary>
    internal static class LinkMessage
    {
        public const int HeadBytes = 5;
        public const int MaxBytes = 64 * 1024 * 1024;

        public static byte[] Write(LinkMessageKind kind, uint channel, ReadOnlySpan<byte> body = default)
        {
            var message = new byte[HeadBytes + body.Length];
            message[0] = (byte)kind;
            BinaryPrimitives.WriteUInt32LittleEndian(message.AsSpan(1), channel);
            body.CopyTo(message.AsSpan(HeadBytes));
            return message;
        }

        public static bool IsFrame(byte[] message, out uint channel)
        {
            bool isFrame = message.Length > HeadBytes && message[0] == (byte)LinkMessageKind.Frame;
            channel = isFrame ? BinaryPrimitives.ReadUInt32LittleEndian(message.AsSpan(1)) : 0;
            return isFrame;
        }
    }
}

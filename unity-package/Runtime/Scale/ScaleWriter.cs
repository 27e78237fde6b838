using System;
using System.Numerics;
using System.Text;

namespace SageUnity.Scale
{
    /// <summary>Writes SCALE, Substrate's encoding. A value that does not fit throws <see cref="ScaleException"/>.</summary>
    public sealed partial class ScaleWriter
    {
        private static readonly UTF8Encoding StrictUtf8 = new UTF8Encoding(false, true);

        private byte[] buffer = new byte[64];
        private int length;

        /// <summary>Writes a <c>u8</c>.</summary>
        public void WriteU8(byte value) => Append(1)[0] = value;

        /// <summary>Writes a <c>u16</c>.</summary>
        public void WriteU16(ushort value) => WriteLittleEndian(value, 2);

        /// <summary>Writes a <c>u32</c>.</summary>
        public void WriteU32(uint value) => WriteLittleEndian(value, 4);

        /// <summary>Writes a <c>u64</c>.</summary>
        public void WriteU64(ulong value) => WriteLittleEndian(value, 8);

        /// <summary>Writes an <c>i8</c>.</summary>
        public void WriteI8(sbyte value) => WriteU8(unchecked((byte)value));

        /// <summary>Writes an <c>i16</c>.</summary>
        public void WriteI16(short value) => WriteU16(unchecked((ushort)value));

        /// <summary>Writes an <c>i32</c>.</summary>
        public void WriteI32(int value) => WriteU32(unchecked((uint)value));

        /// <summary>Writes an <c>i64</c>.</summary>
        public void WriteI64(long value) => WriteU64(unchecked((ulong)value));

        /// <summary>Writes a <c>bool</c>, or the byte that starts an <c>Option</c>.</summary>
        public void WriteBool(bool value) => WriteU8(value ? (byte)1 : (byte)0);

        /// <summary>Writes an unsigned integer of <paramref name="size"/> bytes, such as a <c>u128</c>.</summary>
        public void WriteUnsigned(BigInteger value, int size) => WriteWide(value, size, true);

        /// <summary>Writes a signed integer of <paramref name="size"/> bytes, such as an <c>i128</c>.</summary>
        public void WriteSigned(BigInteger value, int size) => WriteWide(value, size, false);

        /// <summary>Writes a compact integer that must fit <paramref name="size"/> bytes.</summary>
        public void WriteCompact(BigInteger value, int size = 67)
        {
            int needed = SizeOf(value, size, true);
            if (value < 1 << 30)
            {
                WriteCount((int)value);
                return;
            }

            WriteU8((byte)(((needed - 4) << 2) | 3));
            WriteUnsigned(value, needed);
        }

        /// <summary>Writes the count that starts a list.</summary>
        public void WriteCount(int count)
        {
            if (count < 0 || count >= 1 << 30)
            {
                throw new ScaleException("A list cannot have " + count + " items.");
            }

            int mode = count < 1 << 6 ? 0 : count < 1 << 14 ? 1 : 2;
            WriteLittleEndian(((ulong)count << 2) | (uint)mode, 1 << mode);
        }

        /// <summary>Writes a <c>Vec&lt;u8&gt;</c>.</summary>
        public void WriteBytes(ReadOnlySpan<byte> bytes)
        {
            WriteCount(bytes.Length);
            WriteRaw(bytes);
        }

        /// <summary>Writes bytes with no length before them.</summary>
        public void WriteRaw(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Append(bytes.Length));

        /// <summary>Writes a <c>String</c>.</summary>
        public void WriteString(string text)
        {
            try
            {
                WriteBytes(StrictUtf8.GetBytes(text ?? throw new ScaleException("Expected text, found null.")));
            }
            catch (EncoderFallbackException)
            {
                throw new ScaleException("The text holds half of a surrogate pair, which UTF-8 cannot carry.");
            }
        }

        /// <summary>A copy of what has been written.</summary>
        public byte[] ToArray() => buffer.AsSpan(0, length).ToArray();

        private static int SizeOf(BigInteger value, int size, bool unsigned)
        {
            int needed = unsigned && value.Sign < 0 ? int.MaxValue : value.GetByteCount(unsigned);
            return needed <= size
                ? needed
                : throw new ScaleException(value + " does not fit " + (unsigned ? "u" : "i") + (size * 8) + ".");
        }

        private void WriteWide(BigInteger value, int size, bool unsigned)
        {
            SizeOf(value, size, unsigned);
            Span<byte> target = Append(size);
            target.Fill(value.Sign < 0 ? (byte)0xff : (byte)0);
            value.TryWriteBytes(target, out _, unsigned);
        }

        private void WriteLittleEndian(ulong value, int size)
        {
            Span<byte> target = Append(size);
            for (int i = 0; i < size; i++)
            {
                target[i] = unchecked((byte)(value >> (8 * i)));
            }
        }

        private Span<byte> Append(int count)
        {
            if (length + count > buffer.Length)
            {
                Array.Resize(ref buffer, Math.Max(buffer.Length * 2, length + count));
            }

            length += count;
            return buffer.AsSpan(length - count, count);
        }
    }
}

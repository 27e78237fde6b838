using System;
using System.Numerics;
using System.Text;

namespace SageUnity.Scale
{
    /// <summary>Reads SCALE, Substrate's encoding. Bad bytes throw <see cref="ScaleException"/>.</summary>
    public sealed partial class ScaleReader
    {
        private const int MaxEmptyItems = 65536;
        private const int MaxDepth = 256;
        private static readonly UTF8Encoding StrictUtf8 = new UTF8Encoding(false, true);

        private readonly byte[] source;
        private readonly int start;
        private readonly int end;
        private int position;
        private int depth;

        /// <summary>Reads all of an array.</summary>
        public ScaleReader(byte[] bytes) : this(new ArraySegment<byte>(bytes)) { }

        /// <summary>Reads part of an array.</summary>
        public ScaleReader(ArraySegment<byte> bytes)
        {
            source = bytes.Array ?? Array.Empty<byte>();
            start = position = bytes.Offset;
            end = bytes.Offset + bytes.Count;
        }

        /// <summary>How many bytes are left.</summary>
        public int Remaining => end - position;

        /// <summary>Reads a <c>u8</c>.</summary>
        public byte ReadU8() => source[Take(1)];

        /// <summary>Reads a <c>u16</c>.</summary>
        public ushort ReadU16()
        {
            int at = Take(2);
            return (ushort)(source[at] | (source[at + 1] << 8));
        }

        /// <summary>Reads a <c>u32</c>.</summary>
        public uint ReadU32()
        {
            int at = Take(4);
            return unchecked((uint)(source[at] | (source[at + 1] << 8) | (source[at + 2] << 16) | (source[at + 3] << 24)));
        }

        /// <summary>Reads a <c>u64</c>.</summary>
        public ulong ReadU64() => ReadLittleEndian(8);

        /// <summary>Reads an <c>i8</c>.</summary>
        public sbyte ReadI8() => unchecked((sbyte)ReadU8());

        /// <summary>Reads an <c>i16</c>.</summary>
        public short ReadI16() => unchecked((short)ReadU16());

        /// <summary>Reads an <c>i32</c>.</summary>
        public int ReadI32() => unchecked((int)ReadU32());

        /// <summary>Reads an <c>i64</c>.</summary>
        public long ReadI64() => unchecked((long)ReadU64());

        /// <summary>Reads an unsigned integer of <paramref name="size"/> bytes, such as a <c>u128</c>.</summary>
        public BigInteger ReadUnsigned(int size) =>
            size <= 8 ? new BigInteger(ReadLittleEndian(size)) : new BigInteger(source.AsSpan(Take(size), size), isUnsigned: true);

        /// <summary>Reads a signed integer of <paramref name="size"/> bytes, such as an <c>i128</c>.</summary>
        public BigInteger ReadSigned(int size) => new BigInteger(source.AsSpan(Take(size), size));

        /// <summary>Reads a <c>bool</c>, or the byte that starts an <c>Option</c>.</summary>
        public bool ReadBool()
        {
            byte value = ReadU8();
            return value <= 1 ? value == 1 : throw Fault("expected 0 or 1, found " + value);
        }

        /// <summary>Reads a compact integer that must fit <paramref name="size"/> bytes.</summary>
        public BigInteger ReadCompact(int size = 67)
        {
            int first = ReadU8();
            if ((first & 3) != 3)
            {
                int small = ReadSmallCompact(first);
                return size >= 4 || small >> (8 * size) == 0 ? small : throw TooLarge(size);
            }

            int length = (first >> 2) + 4;
            BigInteger value = length <= size ? ReadUnsigned(length) : throw TooLarge(size);
            return source[position - 1] >= (length == 4 ? 0x40 : 1) ? value : throw NotShortest();
        }

        /// <summary>Reads a count of items that take at least <paramref name="itemSize"/> bytes each, and refuses one that cannot fit.</summary>
        public int ReadCount(int itemSize = 1)
        {
            int first = ReadU8();
            int count = (first & 3) == 3 ? int.MaxValue : ReadSmallCompact(first);
            int most = itemSize == 0 ? MaxEmptyItems : Remaining / itemSize;
            return count <= most ? count : throw Fault("a length is too large for the " + Remaining + " bytes left");
        }

        /// <summary>Reads a <c>Vec&lt;u8&gt;</c>.</summary>
        public byte[] ReadBytes() => ReadBytes(ReadCount());

        /// <summary>Reads a fixed number of bytes.</summary>
        public byte[] ReadBytes(int count)
        {
            int at = Take(count);
            var bytes = new byte[count];
            Buffer.BlockCopy(source, at, bytes, 0, count);
            return bytes;
        }

        /// <summary>Reads a <c>String</c>.</summary>
        public string ReadString()
        {
            int count = ReadCount();
            try
            {
                return StrictUtf8.GetString(source, Take(count), count);
            }
            catch (DecoderFallbackException)
            {
                throw Fault("the text is not UTF-8");
            }
        }

        /// <summary>Called on the way into a type that can contain itself, so that bad bytes cannot overflow the stack.</summary>
        public void Enter()
        {
            if (++depth > MaxDepth)
            {
                throw Fault("the value is nested more than " + MaxDepth + " deep");
            }
        }

        /// <summary>Undoes <see cref="Enter"/>.</summary>
        public void Leave() => depth--;

        /// <summary>Throws if any byte is left.</summary>
        public void End()
        {
            if (Remaining > 0)
            {
                throw Fault(Remaining + " bytes are left over");
            }
        }

        /// <summary>The exception for an index that is no variant of an enum.</summary>
        public ScaleException UnknownVariant(string typeName, int index) => Fault(typeName + " has no variant with index " + index);

        private ulong ReadLittleEndian(int size)
        {
            int at = Take(size);
            ulong value = 0;
            for (int i = at + size - 1; i >= at; i--)
            {
                value = (value << 8) | source[i];
            }

            return value;
        }

        private int ReadSmallCompact(int first)
        {
            if ((first & 3) == 0)
            {
                return first >> 2;
            }

            bool twoBytes = (first & 3) == 1;
            int value = (first >> 2) | (ReadU8() << 6) | (twoBytes ? 0 : ReadU16() << 14);
            return value >= (twoBytes ? 1 << 6 : 1 << 14) ? value : throw NotShortest();
        }

        private int Take(int count)
        {
            if (count < 0 || count > end - position)
            {
                throw Fault("the data ends early: " + count + " more bytes are needed");
            }

            position += count;
            return position - count;
        }

        private ScaleException TooLarge(int size) => Fault("a compact integer does not fit " + size + " bytes");

        private ScaleException NotShortest() => Fault("a compact integer is not in its shortest form");

        private ScaleException Fault(string problem) => new ScaleException("At byte " + (position - start) + ", " + problem + ".");
    }
}

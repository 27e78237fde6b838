using System;
using System.Collections.Generic;
using SageUnity.Scale;

namespace SageUnity.Protocol
{
    /// <summary>What the generated messages share.</summary>
    internal static class Wire
    {
        public static T[] ReadList<T>(ScaleReader reader, Func<ScaleReader, T> read)
        {
            var items = new T[reader.ReadCount()];
            for (int i = 0; i < items.Length; i++)
            {
                items[i] = read(reader);
            }

            return items;
        }

        public static void WriteList<T>(ScaleWriter writer, IReadOnlyList<T> items, Action<ScaleWriter, T> write)
        {
            writer.WriteCount(Required(items).Count);
            for (int i = 0; i < items.Count; i++)
            {
                write(writer, items[i]);
            }
        }

        public static void WriteOptional<T>(ScaleWriter writer, T value, Action<ScaleWriter, T> write) where T : class
        {
            writer.WriteBool(value != null);
            if (value != null)
            {
                write(writer, value);
            }
        }

        public static void WriteOptional<T>(ScaleWriter writer, T? value, Action<ScaleWriter, T> write) where T : struct
        {
            writer.WriteBool(value.HasValue);
            if (value.HasValue)
            {
                write(writer, value.Value);
            }
        }

        public static T Required<T>(T value) where T : class => value ?? throw new ScaleException("An argument is null.");
    }
}

using System.IO.Compression;
using System.Runtime.InteropServices;

namespace SupplyGrains.Grains;

/// <summary>
/// The stored form of checkpoints and steps: a byte for the format, then a zlib stream of a JSON head and lists of named
/// fields. Numbers keep every bit. docs/storage.md describes it.
/// </summary>
internal static class Packing
{
    private const byte Format = 1;

    public static byte[] Pack<T>(T head, params LaneFields[][] lists)
    {
        using var bytes = new MemoryStream();
        bytes.WriteByte(Format);
        using (var writer = new BinaryWriter(new BufferedStream(new ZLibStream(bytes, CompressionLevel.Fastest))))
        {
            writer.Write(ApiJson.Write(head));
            WriteAll(writer, lists, list => WriteAll(writer, list, site => WriteAll(writer, site.All, field =>
            {
                writer.Write(field.Key);
                writer.Write(field.Value.Length);
                writer.Write(MemoryMarshal.AsBytes(field.Value.AsSpan()));
            })));
        }

        return bytes.ToArray();
    }

    public static (T Head, LaneFields[][] Lists) Unpack<T>(byte[] bytes)
    {
        if (bytes[0] != Format)
        {
            throw new RefusedException(Refusal.Conflict, $"The twin was stored in format {bytes[0]}, and this version reads format {Format}. Run a newer SupplyGrains.");
        }

        using var reader = new BinaryReader(new BufferedStream(new ZLibStream(new MemoryStream(bytes, 1, bytes.Length - 1), CompressionMode.Decompress)));
        return (ApiJson.Read<T>(reader.ReadString()), ReadAll(reader, () => ReadAll(reader, () => new LaneFields(ReadAll(reader, ReadField).ToDictionary()))));

        (string, double[]) ReadField()
        {
            (string name, double[] values) = (reader.ReadString(), new double[reader.ReadInt32()]);
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
            return (name, values);
        }
    }

    private static void WriteAll<T>(BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    private static T[] ReadAll<T>(BinaryReader reader, Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
}

using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace LcdCosim.Input.Images;

/// <summary>What the decoder leaves out: it checks no CRC, and unpacks the pixels however much there is of them.</summary>
internal static class PngChecks
{
    private const int Signature = 8;

    // A chunk is its length, its type, its data, and a CRC of the type and the data. All but the data take four bytes each.
    private const int TypeAt = 4;
    private const int DataAt = 8;
    private const int Framing = 12;

    private const int MaxBytesInPixel = 8;

    public static void Check(byte[] png, Place place)
    {
        var pixels = PackedPixels(png) ?? throw place.Error("The PNG is damaged or cut short: a checksum fails.", ImageFile.SaveAgain);

        // The first chunk must be IHDR, whose data starts with the width and the height.
        var header = png.AsSpan(Signature + DataAt);
        if (!png.AsSpan(Signature + TypeAt).StartsWith("IHDR"u8) || header.Length < 2 * sizeof(uint))
        {
            throw place.Error("The PNG's header is damaged.", ImageFile.SaveAgain);
        }

        var width = BinaryPrimitives.ReadUInt32BigEndian(header);
        var height = BinaryPrimitives.ReadUInt32BigEndian(header[sizeof(uint)..]);
        ImageFile.CheckSize(width, height, place);

        // One pixel more in each row leaves room for its filter bytes, interlaced or not.
        var maxBytes = MaxBytesInPixel * (width + 1L) * height;
        if (UnpacksToMoreThan(pixels, maxBytes))
        {
            throw place.Error(
                $"The PNG unpacks to more than the limit of {maxBytes} bytes for {width}x{height} pixels.",
                ImageFile.SaveAgain);
        }
    }

    /// <summary>The IDAT chunks, joined. Null if a chunk is not whole.</summary>
    private static MemoryStream? PackedPixels(ReadOnlySpan<byte> png)
    {
        var pixels = new MemoryStream();
        var rest = png[Math.Min(Signature, png.Length)..];
        while (rest.Length >= Framing)
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(rest);
            if (length < 0 || length > rest.Length - Framing)
            {
                return null;
            }

            var crcAt = DataAt + length;
            if (Crc32.HashToUInt32(rest[TypeAt..crcAt]) != BinaryPrimitives.ReadUInt32BigEndian(rest[crcAt..]))
            {
                return null;
            }

            var type = rest[TypeAt..DataAt];
            if (type.SequenceEqual("IEND"u8))
            {
                pixels.Position = 0;
                return pixels;
            }

            if (type.SequenceEqual("IDAT"u8))
            {
                pixels.Write(rest[DataAt..crcAt]);
            }

            rest = rest[(Framing + length)..];
        }

        return null;
    }

    private static bool UnpacksToMoreThan(Stream packed, long maxBytes)
    {
        using var unpacked = new ZLibStream(packed, CompressionMode.Decompress);
        var block = new byte[1 << 16];
        var total = 0L;
        try
        {
            int count;
            do
            {
                count = unpacked.Read(block);
                total += count;
            }
            while (count > 0 && total <= maxBytes);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            // The decoder will meet the same damage, and can name it.
        }

        return total > maxBytes;
    }
}

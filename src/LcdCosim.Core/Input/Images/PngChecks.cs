using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace LcdCosim.Input.Images;

/// <summary>What the decoder leaves out: it checks no CRC, and unpacks the pixels however much there is of them.</summary>
internal static class PngChecks
{
    private const int Signature = 8;
    private const int Framing = 12;
    private const int MaxBytesInPixel = 8;

    public static void Check(byte[] png, Place place)
    {
        var pixels = PackedPixels(png) ?? throw place.Error("The PNG is damaged or cut short: a checksum fails.", ImageFile.SaveAgain);
        if (png.AsSpan(Signature + 4) is not [(byte)'I', (byte)'H', (byte)'D', (byte)'R', .. { Length: >= 8 } header])
        {
            throw place.Error("The PNG's header is damaged.", ImageFile.SaveAgain);
        }

        var (width, height) = (BinaryPrimitives.ReadUInt32BigEndian(header), BinaryPrimitives.ReadUInt32BigEndian(header[4..]));
        ImageFile.CheckSize(width, height, place);

        // One pixel more in each row leaves room for its filter bytes, interlaced or not.
        var most = MaxBytesInPixel * (width + 1L) * height;
        if (UnpacksToMoreThan(pixels, most))
        {
            throw place.Error($"The PNG unpacks to more than the limit of {most} bytes for {width}x{height} pixels.", ImageFile.SaveAgain);
        }
    }

    /// <summary>The IDAT chunks, joined. Null if a chunk is not whole.</summary>
    private static MemoryStream? PackedPixels(ReadOnlySpan<byte> png)
    {
        var pixels = new MemoryStream();
        for (var rest = png[Math.Min(Signature, png.Length)..]; rest.Length >= Framing;)
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(rest);
            if (length < 0 || length > rest.Length - Framing
                || Crc32.HashToUInt32(rest.Slice(4, 4 + length)) != BinaryPrimitives.ReadUInt32BigEndian(rest[(8 + length)..]))
            {
                return null;
            }

            if (rest[4..].StartsWith("IEND"u8))
            {
                pixels.Position = 0;
                return pixels;
            }

            pixels.Write(rest[4..].StartsWith("IDAT"u8) ? rest.Slice(8, length) : []);
            rest = rest[(Framing + length)..];
        }

        return null;
    }

    /// <summary>Damage is left for the decoder to name.</summary>
    private static bool UnpacksToMoreThan(Stream packed, long most)
    {
        using var unpacked = new ZLibStream(packed, CompressionMode.Decompress);
        var (block, total) = (new byte[1 << 16], 0L);
        try
        {
            while (total <= most && unpacked.Read(block) is > 0 and var count)
            {
                total += count;
            }
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
        }

        return total > most;
    }
}

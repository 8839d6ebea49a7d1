using System.IO.Compression;
using LcdCosim.Input;

namespace LcdCosim.Waveforms;

/// <summary>
/// Tells whether a gzip file is whole, which GZipStream does not: it ends quietly at a cut. Members may follow each other
/// (RFC 1952, 2.2), so a small member with known text is added at the end. That text comes out only if the file's last member is whole.
/// </summary>
internal static class GzipEnd
{
    private static ReadOnlySpan<byte> Mark => "the added member"u8;

    public static bool IsMissingFrom(InputFile file)
    {
        using var stored = file.OpenStream();
        using var extended = new Extended(stored, PackedMark());
        using var unpacked = new GZipStream(extended, CompressionMode.Decompress);
        try
        {
            // Padding after a whole member ends the unpacking before the added one is asked for.
            return !EndsWithMark(unpacked) && extended.Position > 0;
        }
        catch (InvalidDataException)
        {
            return true;
        }
    }

    private static byte[] PackedMark()
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
        {
            packer.Write(Mark);
        }

        return packed.ToArray();
    }

    private static bool EndsWithMark(Stream text)
    {
        // The last bytes that have been read are kept at the start of the block.
        var block = new byte[64 * 1024];
        while (text.Read(block.AsSpan(Mark.Length)) is > 0 and var count)
        {
            block.AsSpan(count, Mark.Length).CopyTo(block);
        }

        return block.AsSpan().StartsWith(Mark);
    }

    /// <summary>One stream and then some bytes. Its position counts only in those bytes.</summary>
    private sealed class Extended(Stream first, byte[] then) : MemoryStream(then)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = first.Read(buffer, offset, count);
            return read > 0 ? read : base.Read(buffer, offset, count);
        }
    }
}

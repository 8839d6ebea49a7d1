using System.IO.Compression;
using System.IO.Hashing;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Sigrok;

/// <summary>Entries of a zip, read as one run of bytes. It checks each against its CRC, which ZipArchive does not.</summary>
internal sealed class SigrokChunks(SigrokArchive archive, IReadOnlyList<ZipArchiveEntry> chunks) : IDisposable
{
    private readonly Crc32 checksum = new();

    private Stream? open;
    private int index;
    private long left;

    public long Length { get; } = chunks.Sum(chunk => chunk.Length);

    /// <summary>Fills the buffer, unless the last chunk ends first.</summary>
    public int Read(Span<byte> buffer)
    {
        try
        {
            var count = 0;
            while (count < buffer.Length && index < chunks.Count)
            {
                count += ReadFromChunk(buffer[count..]);
            }

            return count;
        }
        catch (Exception fault) when (SigrokArchive.IsDamage(fault))
        {
            throw archive.Damaged($"{Decoding.Quote(chunks[index].FullName)} does not unpack to what was saved");
        }
    }

    public void Dispose() => open?.Dispose();

    private int ReadFromChunk(Span<byte> buffer)
    {
        if (open is null)
        {
            open = chunks[index].Open();
            left = chunks[index].Length;
        }

        var piece = buffer[..(int)Math.Min(buffer.Length, left)];
        open.ReadExactly(piece);
        checksum.Append(piece);
        left -= piece.Length;
        if (left == 0)
        {
            open.Dispose();
            open = null;
            if (checksum.GetCurrentHashAsUInt32() != chunks[index].Crc32)
            {
                throw new InvalidDataException();
            }

            index++;
            checksum.Reset();
        }

        return piece.Length;
    }
}

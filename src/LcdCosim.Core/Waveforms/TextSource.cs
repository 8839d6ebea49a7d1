using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using LcdCosim.Input;

namespace LcdCosim.Waveforms;

/// <summary>A file as text of single bytes: unpacked if it is gzipped, and turned into UTF-8 if it is UTF-16 or UTF-32.</summary>
internal sealed class TextSource
{
    private readonly byte[] head;
    private readonly Encoding? wideEncoding;

    // The unpacked size that the last four bytes of a gzip file state.
    private readonly uint? statedSize;
    private bool? lacksItsEnd;

    public TextSource(InputFile file)
    {
        File = file;
        using var stored = file.OpenStream();
        head = ReadHead(stored);
        if (head is [0x1F, 0x8B, _, _, ..])
        {
            stored.Position = file.Length - sizeof(uint);
            statedSize = BinaryPrimitives.ReadUInt32LittleEndian(ReadHead(stored));
            stored.Position = 0;
            using var unpacked = new GZipStream(stored, CompressionMode.Decompress);
            head = ReadHead(unpacked);
        }

        wideEncoding = Decoding.WideEncoding(head);
    }

    public InputFile File { get; }

    public bool IsPacked => statedSize is not null;

    /// <summary>The first bytes, unpacked but not decoded.</summary>
    public ReadOnlySpan<byte> Head => head;

    /// <summary>Wraps a stream of the file as it is stored.</summary>
    public Stream Decode(Stream stored)
    {
        var unpacked = IsPacked ? new GZipStream(stored, CompressionMode.Decompress) : stored;
        return wideEncoding is null ? unpacked : Encoding.CreateTranscodingStream(unpacked, wideEncoding, Encoding.UTF8);
    }

    /// <summary>Fills the buffer, unless the text ends first.</summary>
    public int Read(Stream text, Span<byte> buffer)
    {
        try
        {
            return text.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw File.Place.Error("The file is damaged: it cannot be read or unpacked.", "Copy it or pack it again.");
        }
    }

    /// <summary>Whether a gzip file is cut off. Nearly every whole one states the size of its text, which saves a second pass.</summary>
    public bool LacksItsEnd(long decodedBytes) =>
        IsPacked && statedSize != unchecked((uint)decodedBytes) && (lacksItsEnd ??= GzipEnd.IsMissingFrom(File));

    /// <summary>Whether a name stands at the start of the file in a code page. Other text in one, such as a date, does no harm.</summary>
    public bool HadToGuess(string name) => wideEncoding is null && Decoding.HoldsInCodePage(head, name);

    private byte[] ReadHead(Stream stream)
    {
        var bytes = new byte[Decoding.HeadBytes];
        return bytes[..Read(stream, bytes)];
    }
}

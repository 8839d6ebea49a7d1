using System.IO.Compression;
using LcdCosim.Chips;
using LcdCosim.Panels;

namespace LcdCosim.Reports.Recorders;

/// <summary>A shade for each pixel, row by row in pin order. Neighbours are mostly alike, so they pack into little.</summary>
internal sealed class PackedShades
{
    private readonly byte[] packed;

    public PackedShades(ReadOnlySpan<byte> shades)
    {
        using var buffer = new MemoryStream();
        using (var packer = new DeflateStream(buffer, CompressionLevel.Optimal))
        {
            packer.Write(shades);
        }

        packed = buffer.ToArray();
    }

    public int Bytes => packed.Length;

    /// <summary>Fills as many pixels as there is room for.</summary>
    public void Unpack(Span<byte> shades)
    {
        using var unpacker = new DeflateStream(new MemoryStream(packed), CompressionMode.Decompress);
        unpacker.ReadExactly(shades);
    }
}

/// <summary>How the glass looked for one or more samples in a row.</summary>
internal sealed record FilmFrame(Instant From, Instant To, PackedShades Shades);

/// <summary>The first panel as an eye would see it, all through a run.</summary>
internal sealed record Film
{
    /// <summary>The time between samples. A GIF counts in hundredths of a second, and every viewer keeps to four of them.</summary>
    public static readonly Duration Step = Duration.FromMilliseconds(40);

    public required int Rows { get; init; }

    public required int Columns { get; init; }

    public required Mounting Mounting { get; init; }

    public required Mirror Mirror { get; init; }

    /// <summary>Null unless it is a character display.</summary>
    public required TextLayout? TextLayout { get; init; }

    /// <summary>In order of time, with no gaps. There is at least one.</summary>
    public required IReadOnlyList<FilmFrame> Frames { get; init; }

    /// <summary>The limit that ended the film before the run, in words, or null if the film is whole.</summary>
    public required string? LimitReached { get; init; }

    /// <summary>The final picture once the crystal has settled. Null if it is not driven, or if the last frame is close to it.</summary>
    public required PackedShades? Still { get; init; }

    public Instant Start => Frames[0].From;

    public Instant End => Frames[^1].To;
}

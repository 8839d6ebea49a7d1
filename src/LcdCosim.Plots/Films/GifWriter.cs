using System.Buffers.Binary;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing.Processors.Quantization;

namespace LcdCosim.Plots.Films;

/// <summary>
/// Writes a GIF a frame at a time. ImageSharp would need all the frames of a film in memory, so it is given one at a time, and the
/// files that it makes are joined. They all have this layout, and the same palette:
/// <code>
/// header | palette | delay | place and size | packed pixels | trailer
/// `- kept once --'   `------- kept for each frame --------'
/// </code>
/// A frame holds only the rectangle in which it differs from the one before.
/// </summary>
internal sealed class GifWriter(Stream stream, int width, int height, IReadOnlyList<ScottPlot.Color> palette)
{
    private const int Colours = 32;
    private const int HeaderBytes = 13;
    private const int PaletteBytes = 3 * Colours;
    private const byte Trailer = 0x3B;

    /// <summary>Where a frame has its left and its top, after the 8 bytes of its delay and one that marks its start.</summary>
    private const int LeftAt = 9;
    private const int TopAt = 11;

    /// <summary>
    /// ImageSharp takes colours that are less than 8 apart for the same one, and a film's shades are closer than that. So it is given
    /// greys this far apart, and the true colours are written in their place.
    /// </summary>
    private const int GreyStep = 256 / Colours;

    private static readonly Duration Tick = Duration.FromMilliseconds(10);

    /// <summary>It names no file format, so that a trimmed build can leave the others out.</summary>
    private static readonly Configuration Bare = new();

    private static readonly GifEncoder Encoder = new()
    {
        ColorTableMode = GifColorTableMode.Global,
        Quantizer = new PaletteQuantizer(
            Enumerable.Range(0, Colours).Select(index => Color.FromPixel(GreyOf(index))).ToArray(),
            new QuantizerOptions { Dither = null, MaxColors = Colours }),
    };

    /// <summary>The extension that viewers know as a loop. Its count of 0 means for ever.</summary>
    private static readonly byte[] Loop = [0x21, 0xFF, 11, .. "NETSCAPE2.0"u8, 3, 1, 0, 0, 0];

    private byte[]? shown;

    /// <summary>Whether a viewer starts again after the last frame.</summary>
    public bool Loops { get; init; }

    /// <summary>Adds a frame with an index into the palette for each pixel, row by row. It is kept until the next one comes.</summary>
    public void Add(byte[] indices, Duration length)
    {
        // A delay has 16 bits, so a frame that stays for longer is repeated.
        var ticks = length.Picoseconds / Tick.Picoseconds;
        do
        {
            var delay = (int)Math.Min(ticks, ushort.MaxValue);
            WriteFrame(indices, delay);
            ticks -= delay;
        }
        while (ticks > 0);
    }

    public void Finish() => stream.WriteByte(Trailer);

    private static L8 GreyOf(int index) => new((byte)(index * GreyStep));

    private void WriteFrame(byte[] indices, int delay)
    {
        var area = shown is null ? new Rectangle(0, 0, width, height) : ChangedArea(shown, indices);
        var file = Encode(indices, area, delay);
        if (shown is null)
        {
            WriteStart(file.AsSpan(0, HeaderBytes));
        }

        var frame = file.AsSpan((HeaderBytes + PaletteBytes)..^1);
        BinaryPrimitives.WriteUInt16LittleEndian(frame[LeftAt..], (ushort)area.Left);
        BinaryPrimitives.WriteUInt16LittleEndian(frame[TopAt..], (ushort)area.Top);
        stream.Write(frame);
        shown = indices;
    }

    private void WriteStart(ReadOnlySpan<byte> header)
    {
        stream.Write(header);
        stream.Write([.. palette.SelectMany(colour => new[] { colour.R, colour.G, colour.B })]);
        stream.Write(new byte[PaletteBytes - (3 * palette.Count)]);
        if (Loops)
        {
            stream.Write(Loop);
        }
    }

    private Rectangle ChangedArea(byte[] before, byte[] after)
    {
        Rectangle? area = null;
        for (var y = 0; y < height; y++)
        {
            var start = y * width;
            var left = before.AsSpan(start, width).CommonPrefixLength(after.AsSpan(start, width));
            if (left == width)
            {
                continue;
            }

            var right = width;
            while (before[start + right - 1] == after[start + right - 1])
            {
                right--;
            }

            var changed = new Rectangle(left, y, right - left, 1);
            area = Rectangle.Union(area ?? changed, changed);
        }

        // A frame cannot be empty.
        return area ?? new Rectangle(0, 0, 1, 1);
    }

    private byte[] Encode(byte[] indices, Rectangle area, int delay)
    {
        using var image = new Image<L8>(Bare, area.Width, area.Height);
        image.ProcessPixelRows(rows =>
        {
            for (var y = 0; y < area.Height; y++)
            {
                var row = rows.GetRowSpan(y);
                var source = indices.AsSpan(((area.Top + y) * width) + area.Left, area.Width);
                for (var x = 0; x < source.Length; x++)
                {
                    row[x] = GreyOf(source[x]);
                }
            }
        });

        var control = image.Frames.RootFrame.Metadata.GetGifMetadata();
        control.FrameDelay = delay;
        control.DisposalMethod = GifDisposalMethod.NotDispose;
        using var file = new MemoryStream();
        Encoder.Encode(image, file);
        return file.ToArray();
    }
}

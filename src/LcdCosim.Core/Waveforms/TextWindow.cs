using LcdCosim.Input;

namespace LcdCosim.Waveforms;

internal enum TextUnit
{
    Word,
    Line,
}

/// <summary>
/// A window that slides over a text and shows whole words or whole lines, each with the blank or line feed that ends it.
/// So a parser can run to the end of a unit without looking out for the end of the window.
/// </summary>
internal sealed class TextWindow : IDisposable
{
    private const byte LineFeed = (byte)'\n';
    private const byte Return = (byte)'\r';
    private const byte Space = (byte)' ';

    private readonly TextSource source;
    private readonly TextUnit unit;
    private readonly Stream stored;
    private readonly Stream text;

    private byte[] buffer = new byte[64 * 1024];

    // In the buffer: the end of what was skipped, of the whole units, and of what was read.
    private int position;
    private int shown;
    private int filled;

    private long bytesBefore;
    private long linesBefore;
    private bool afterReturn;
    private bool ended;

    public TextWindow(TextSource source, TextUnit unit)
    {
        this.source = source;
        this.unit = unit;
        stored = source.File.OpenStream();
        text = source.Decode(stored);
    }

    /// <summary>What the window shows and has not been skipped.</summary>
    public Span<byte> Rest => buffer.AsSpan(position, shown - position);

    /// <summary>How much of the text has been skipped.</summary>
    public long Offset => bytesBefore + position;

    /// <summary>The window has come to a last unit that the file does not end, and so may be cut off.</summary>
    public bool IsUnfinished { get; private set; }

    /// <summary>At the end: the file was packed, and its packing is cut off.</summary>
    public bool LacksItsEnd => source.LacksItsEnd(bytesBefore + filled);

    public double Progress => ended ? 1 : Math.Min(1, (double)stored.Position / source.File.Length);

    public static bool IsBlank(byte letter) => letter <= Space;

    /// <summary>The line of a place in <see cref="Rest"/>.</summary>
    public Place PlaceOf(int index) =>
        source.File.Place with { Line = linesBefore + buffer.AsSpan(position, index).Count(LineFeed) + 1 };

    public void Skip(int count)
    {
        position += count;
        linesBefore += buffer.AsSpan(position - count, count).Count(LineFeed);
    }

    public void SkipLines(int length, int lines)
    {
        position += length + 1;
        linesBefore += lines;
    }

    public void SkipTo(long offset)
    {
        while (bytesBefore + shown < offset)
        {
            Skip(Rest.Length);
            if (!Extend())
            {
                return;
            }
        }

        Skip((int)(offset - Offset));
    }

    /// <summary>Skips blanks and gives the next word, which is empty at the end. The word itself is not skipped.</summary>
    public ReadOnlySpan<byte> PeekWord()
    {
        do
        {
            var start = Rest.IndexOfAnyExceptInRange((byte)0, Space);
            Skip(start < 0 ? Rest.Length : start);
        }
        while (Rest.IsEmpty && Extend());

        return Rest.IsEmpty ? [] : Rest[..Rest.IndexOfAnyInRange((byte)0, Space)];
    }

    /// <summary>Drops what was skipped and shows at least one more unit. False at the end of the text.</summary>
    public bool Extend()
    {
        DropSkipped();
        while (!ended)
        {
            var fresh = ReadMore();
            if (fresh.IsEmpty)
            {
                ended = true;
                return ShowUnfinished();
            }

            var last = unit == TextUnit.Line ? fresh.LastIndexOf(LineFeed) : fresh.LastIndexOfAnyInRange((byte)0, Space);
            if (last >= 0)
            {
                shown = filled - fresh.Length + last + 1;
                return true;
            }
        }

        return false;
    }

    public void Dispose() => text.Dispose();

    private void DropSkipped()
    {
        bytesBefore += position;
        buffer.AsSpan(position..filled).CopyTo(buffer);
        shown -= position;
        filled -= position;
        position = 0;
    }

    private Span<byte> ReadMore()
    {
        if (filled > buffer.Length / 2)
        {
            Grow();
        }

        var fresh = buffer.AsSpan(filled, source.Read(text, buffer.AsSpan(filled)));
        if (bytesBefore + filled == 0)
        {
            // A byte order mark becomes blanks.
            fresh[..^Decoding.WithoutMark(fresh).Length].Fill(Space);
        }

        UnifyLineEnds(fresh);
        if (fresh.IndexOf((byte)0) is >= 0 and var zero)
        {
            throw PlaceOf(filled + zero).Error("The text gives way to binary data here.", "Export it again, or delete it from here on.");
        }

        filled += fresh.Length;
        if (source.IsPacked && bytesBefore > ReadLimits.MaxUnpackedText)
        {
            var limit = InputFile.Size(ReadLimits.MaxUnpackedText);
            throw PlaceOf(0).Error($"The file unpacks to over the limit of {limit}.", "Unpack it first.");
        }

        return fresh;
    }

    private void Grow()
    {
        if (filled > ReadLimits.LongestText)
        {
            var what = unit == TextUnit.Line ? "line" : "word";
            var limit = InputFile.Size(ReadLimits.LongestText);
            throw PlaceOf(0).Error($"This {what} is longer than the limit of {limit}.", "Check that the file is a waveform.");
        }

        Array.Resize(ref buffer, buffer.Length * 2);
    }

    /// <summary>CR becomes LF, and the LF of a CRLF becomes a space. No byte has to move.</summary>
    private void UnifyLineEnds(Span<byte> fresh)
    {
        while (!fresh.IsEmpty)
        {
            if (afterReturn && fresh[0] == LineFeed)
            {
                fresh[0] = Space;
            }

            var next = fresh.IndexOf(Return);
            afterReturn = next >= 0;
            if (!afterReturn)
            {
                return;
            }

            fresh[next] = LineFeed;
            fresh = fresh[(next + 1)..];
        }
    }

    private bool ShowUnfinished()
    {
        IsUnfinished = buffer.AsSpan(shown..filled).ContainsAnyExceptInRange((byte)0, Space);
        if (IsUnfinished)
        {
            buffer[filled++] = LineFeed;
            shown = filled;
        }

        return IsUnfinished;
    }
}

namespace LcdCosim.Waveforms.Csv;

/// <summary>Finds the cells of one line at a time, without their padding and quotes.</summary>
/// <param name="separator">What stands between the cells.</param>
/// <param name="settingColumns">The columns that are no part of the table, in order. The others are numbered without them.</param>
internal sealed class CsvCells(char separator, int[] settingColumns)
{
    // A time, the channels, and one more to show that there are too many.
    private readonly Bounds[] bounds = new Bounds[ReadLimits.MaxChannels + 2];

    /// <summary>All cells, the empty ones at the end too.</summary>
    public int Count { get; private set; }

    /// <summary>The cells up to the last that holds anything.</summary>
    public int Filled { get; private set; }

    public Span<byte> Cell(Span<byte> line, int index) => line[bounds[index].Start..bounds[index].End];

    /// <summary>The text from the start of one cell to the end of another.</summary>
    public Span<byte> Cells(Span<byte> line, int first, int last) => line[bounds[first].Start..bounds[last].End];

    public void Split(ReadOnlySpan<byte> line)
    {
        var count = 0;
        var filled = 0;
        for (var at = 0; at <= line.Length && count < bounds.Length; at++)
        {
            var start = SkipPadding(line, at);
            at = start < line.Length && line[start] == '"' ? ClosingQuote(line, start) : start;
            while (at < line.Length && line[at] != separator)
            {
                at++;
            }

            var cell = Trimmed(line, start, at);
            bounds[count++] = cell;
            if (!cell.IsEmpty)
            {
                filled = count;
            }
        }

        Count = count;
        Filled = filled;
        if (settingColumns.Length > 0)
        {
            DropSettings();
        }
    }

    private static int ClosingQuote(ReadOnlySpan<byte> line, int at)
    {
        // A doubled quote closes the text and opens it again.
        while (at < line.Length && line[at] == '"')
        {
            var length = line[(at + 1)..].IndexOf((byte)'"');
            at = length >= 0 ? at + length + 2 : line.Length;
        }

        return at;
    }

    private static Bounds Trimmed(ReadOnlySpan<byte> line, int start, int end)
    {
        while (start < end && IsWrapping(line[end - 1]))
        {
            end--;
        }

        while (start < end && IsWrapping(line[start]))
        {
            start++;
        }

        return new Bounds(start, end);
    }

    private static bool IsWrapping(byte letter) => letter == '"' || TextWindow.IsBlank(letter);

    private void DropSettings()
    {
        var kept = 0;
        Filled = 0;
        for (var column = 0; column < Count; column++)
        {
            if (settingColumns.Contains(column))
            {
                continue;
            }

            bounds[kept++] = bounds[column];
            if (!bounds[column].IsEmpty)
            {
                Filled = kept;
            }
        }

        Count = kept;
    }

    /// <summary>Where spaces separate, a run of them is one separator.</summary>
    private int SkipPadding(ReadOnlySpan<byte> line, int at)
    {
        while (at < line.Length && (line[at] == ' ' || (line[at] == '\t' && separator != '\t')))
        {
            at++;
        }

        return at;
    }

    private readonly record struct Bounds(int Start, int End)
    {
        public bool IsEmpty => End <= Start;
    }
}

namespace LcdCosim.Waveforms.Csv;

/// <summary>The bytes and the lines of a row. The length is negative if the text does not hold all of it.</summary>
internal readonly record struct RowExtent(int Length, int Lines);

/// <summary>Finds the end of a row, which is that of its line unless a quoted cell holds line breaks (RFC 4180, 2.6).</summary>
internal static class CsvLines
{
    private const byte LineFeed = (byte)'\n';
    private const byte Quote = (byte)'"';

    // A quote that is still open after so many lines is a stray one, and must not swallow the samples.
    private const int MaxInRow = 20;

    public static RowExtent FirstRow(ReadOnlySpan<byte> text)
    {
        var firstLine = text.IndexOf(LineFeed);
        var length = firstLine;
        var lines = 1;
        while (length >= 0 && EndsInQuotes(text[..length]))
        {
            if (lines == MaxInRow || CsvHead.IsComment(text, ','))
            {
                return new RowExtent(firstLine, 1);
            }

            var nextLine = text[(length + 1)..].IndexOf(LineFeed);
            length = nextLine >= 0 ? length + 1 + nextLine : -1;
            lines++;
        }

        return new RowExtent(length, lines);
    }

    /// <summary>A quote opens only at the start of a cell: elsewhere it is an inch mark.</summary>
    private static bool EndsInQuotes(ReadOnlySpan<byte> row)
    {
        if (!row.Contains(Quote))
        {
            return false;
        }

        var inQuotes = false;
        var mayOpen = true;
        foreach (var letter in row)
        {
            if (letter == Quote && (inQuotes || mayOpen))
            {
                // The second of a doubled quote opens the text again.
                inQuotes = !inQuotes;
                mayOpen = true;
            }
            else if (letter != ' ')
            {
                mayOpen = letter is (byte)',' or (byte)';' or (byte)'\t' or (byte)'|';
            }
        }

        return inQuotes;
    }
}

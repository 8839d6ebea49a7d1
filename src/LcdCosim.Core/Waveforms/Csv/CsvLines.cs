namespace LcdCosim.Waveforms.Csv;

/// <summary>Finds the end of a row, which is that of its line unless a quoted cell holds line breaks (RFC 4180, 2.6).</summary>
internal static class CsvLines
{
    private const byte LineFeed = (byte)'\n';
    private const byte Quote = (byte)'"';

    // A quote that is still open after so many lines is a stray one, and must not swallow the samples.
    private const int MaxInRow = 20;

    /// <summary>The bytes and the lines of the text's first row. The length is negative if the text does not hold all of it.</summary>
    public static (int Length, int Lines) FirstRow(ReadOnlySpan<byte> text)
    {
        var first = text.IndexOf(LineFeed);
        var (length, lines) = (first, 1);
        for (; length >= 0 && EndsInQuotes(text[..length]); lines++)
        {
            if (lines == MaxInRow || CsvHead.IsComment(text, ','))
            {
                return (first, 1);
            }

            length = text[(length + 1)..].IndexOf(LineFeed) is >= 0 and var next ? length + 1 + next : -1;
        }

        return (length, lines);
    }

    /// <summary>A quote opens only at the start of a cell: elsewhere it is an inch mark.</summary>
    private static bool EndsInQuotes(ReadOnlySpan<byte> row)
    {
        var (inQuotes, mayOpen) = (false, true);
        foreach (var letter in row.Contains(Quote) ? row : [])
        {
            var counts = letter == Quote && (inQuotes || mayOpen);
            inQuotes ^= counts;
            mayOpen = letter == ' ' ? mayOpen : counts || letter is (byte)',' or (byte)';' or (byte)'\t' or (byte)'|';
        }

        return inQuotes;
    }
}

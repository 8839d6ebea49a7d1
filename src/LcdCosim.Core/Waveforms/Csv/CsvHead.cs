using System.Text.RegularExpressions;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Csv;

/// <summary>The top of a table: which separator it uses, the lines above its samples, and the first of those.</summary>
internal sealed partial class CsvHead
{
    private const int MaxSampleRows = 200;
    private const int MaxLines = ReadLimits.MaxPreambleLines + MaxSampleRows;
    private const int MaxBytes = 2 * ReadLimits.LongestText;

    // A comma comes late, since it is also the decimal mark in files that use the others.
    private const string Separators = "\t;|, ";

    private CsvHead(char separator, List<Line> lines)
    {
        Separator = separator;
        var rows = Split(lines, separator, []);
        var side = CsvSideSettings.In(rows);
        SettingColumns = side?.Columns ?? [];
        if (side is not null)
        {
            rows = Split(lines, separator, SettingColumns);
            if (rows[0].IsSamples)
            {
                rows.Insert(0, side.TitlesFor(rows[0]));
            }
        }

        var start = FirstOfSamples(rows);
        if (start > 0 && start < rows.Count && IsDamagedSamples(rows[start - 1], rows[..(start - 1)]))
        {
            start--;
        }

        Preamble = rows[..start];
        Samples = [.. rows.Skip(start).Where((row, index) => index == 0 || !row.IsComment).Take(MaxSampleRows)];
        Text = side?.Text ?? string.Join('\n', Preamble.Select(row => string.Join(separator == ' ' ? ' ' : '\t', row.Cells)));
    }

    public char Separator { get; }

    /// <summary>The columns that hold an oscilloscope's settings beside its samples. No row has them among its cells.</summary>
    public int[] SettingColumns { get; }

    /// <summary>Titles, comments, settings and headers, without empty rows.</summary>
    public IReadOnlyList<CsvRow> Preamble { get; }

    public IReadOnlyList<CsvRow> Samples { get; }

    /// <summary>The preamble with tabs between its cells, however it was quoted and separated.</summary>
    public string Text { get; }

    private bool HasColumns => Samples.Count > 0 && Samples.Count(row => row.HasValues) * 2 >= Samples.Count;

    public static bool IsComment(ReadOnlySpan<byte> line, char separator) => line.TrimStart(" \""u8) switch
    {
        [(byte)'#', ..] or [(byte)'/', (byte)'/', ..] => true,

        // Where semicolons separate, one at the start may instead follow an empty cell.
        [(byte)';', .. var rest] => separator != ';' || (rest.TrimStart(" "u8) is [var letter, ..] && char.IsLetter((char)letter)),
        _ => false,
    };

    public static CsvHead Read(TextSource source)
    {
        var lines = ReadLines(source);
        if (lines.Find(line => DecoderHeader().IsMatch(Decoding.Narrow(line.Bytes))) is { } decoded)
        {
            throw DecoderTable(decoded.Place, "This is a protocol decoder's table, not a waveform: it has no edges to check.");
        }

        // A single column has no separator to find.
        var readings = Separators.Select(separator => new CsvHead(separator, lines));
        return readings.FirstOrDefault(head => head.HasColumns) ?? new CsvHead(',', lines);
    }

    public static InputException DecoderTable(Place place, string cause) => place.Error(
        cause,
        "Export the raw channels instead, with a column for each (Logic 2: File > Export Data; PulseView: save the session).");

    private static List<Line> ReadLines(TextSource source)
    {
        using var window = new TextWindow(source, TextUnit.Line);
        var lines = new List<Line>();
        var bytes = 0;
        while (lines.Count < MaxLines && bytes < MaxBytes && (!window.Rest.IsEmpty || window.Extend()))
        {
            var (length, count) = CsvLines.FirstRow(window.Rest);
            if (length < 0 && window.Extend())
            {
                continue;
            }

            var line = length < 0 ? window.Rest[..^1] : window.Rest[..length];
            if (line.ContainsAnyExcept(" \t,;\""u8))
            {
                lines.Add(new(window.PlaceOf(0), window.Offset, line.ToArray()));
                bytes += line.Length;
            }

            window.SkipLines(line.Length, count);
        }

        return lines;
    }

    private static List<CsvRow> Split(List<Line> lines, char separator, int[] settingColumns)
    {
        var cells = new CsvCells(separator, settingColumns);
        return [.. lines.Select(Row).Where(row => row.Cells.Length > 0)];

        CsvRow Row(Line line)
        {
            cells.Split(line.Bytes);
            var bytes = Enumerable.Range(0, cells.Filled).Select(index => cells.Cell(line.Bytes, index).ToArray()).ToList();
            string[] texts = [.. bytes.Select(TextIn)];
            return new(line.Place, line.Offset, texts, [.. bytes.Select(NumberIn)], IsComment(line.Bytes, separator))
            {
                Room = cells.Count,
            };
        }
    }

    private static string TextIn(byte[] cell) => string.Join(' ', Decoding.Narrow(cell).Split('\n', StringSplitOptions.TrimEntries));

    private static double? NumberIn(byte[] cell)
    {
        var text = CsvNumber.InAscii(cell).Trim((byte)' ');
        if (CsvNumber.TryParse(text, out var number))
        {
            return number.Value;
        }

        return CsvDate.TryParse(text, out var date) ? (double)date : null;
    }

    /// <summary>The index of the first row of samples, or the count of the rows if there is none.</summary>
    private static int FirstOfSamples(List<CsvRow> rows)
    {
        for (var index = 0; index < rows.Count; index++)
        {
            // A lone number with words below it is a title, such as a year.
            var isTitle = rows[index].Cells.Length == 1 && index + 1 < rows.Count && !rows[index + 1].IsSamples;
            if (rows[index].IsSamples && !isTitle)
            {
                return index;
            }
        }

        return rows.Count;
    }

    /// <summary>A first row with a broken time must be refused as such, not taken for a header that names its channels 0 and 1.</summary>
    private static bool IsDamagedSamples(CsvRow row, List<CsvRow> above)
    {
        var lacksOneNumber = row.NumberCount > 0 && row.NumberCount == row.Cells.Length - 1;
        if (!lacksOneNumber || row.NamesTime)
        {
            return false;
        }

        // A header would not stand under another, and would not give two channels the same number.
        var isUnderHeader = above.Exists(header => header.NamesTime && header.Cells.Length == row.Cells.Length);
        var repeatsNumber = !row.IsComment && row.Numbers.Distinct().Count() < row.Cells.Length;
        return isUnderHeader || repeatsNumber;
    }

    [GeneratedRegex(
        @"[,;\t] ?""?(?:packet ?id|start_time|parity error|analyzer name|decoded protocol result)""?\s*(?:[,;\t]|$)"
            + @"|^\s*""?Id""?[,;\t]""?Time ?\[",
        RegexOptions.IgnoreCase)]
    private static partial Regex DecoderHeader();

    private sealed record Line(Place Place, long Offset, byte[] Bytes);
}

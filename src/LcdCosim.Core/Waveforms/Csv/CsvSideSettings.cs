namespace LcdCosim.Waveforms.Csv;

/// <summary>
/// Older Siglent and Tektronix oscilloscopes write their settings in three columns to the left of the samples:
/// <code>
/// Record Length,2500,Points,-0.00125,0.08
/// Source,CH1,,-0.001249,0.08
/// ,,,-0.001248,3.28
/// </code>
/// Tektronix repeats all of that to the right for each further channel, and gives the samples no titles.
/// </summary>
internal sealed class CsvSideSettings
{
    private const string FirstSetting = "Record Length";
    private const int Width = 3;

    private readonly List<CsvRow> rows;

    // The column at which each block of settings starts.
    private readonly int[] blocks;

    private CsvSideSettings(List<CsvRow> rows)
    {
        this.rows = rows;
        blocks = [.. Enumerable.Range(0, rows[0].Cells.Length).Where(column => Says(rows[0], column, FirstSetting))];
    }

    public int[] Columns => [.. blocks.SelectMany(block => Enumerable.Range(block, Width))];

    /// <summary>The first block, as it would read above the samples.</summary>
    public string Text =>
        string.Join('\n', rows.Where(row => row.Cells[0].Length > 0).Select(row => string.Join('\t', row.Cells.Take(2))));

    /// <summary>Null for a table of any other shape.</summary>
    public static CsvSideSettings? In(List<CsvRow> rows)
    {
        var table = rows.SkipWhile(row => !row.StartsWith(FirstSetting)).ToList();

        // A setting's name, its value, its unit, then a time and a voltage.
        var samples = table.Count(row => row.Numbers is [null, _, null, not null, not null, ..]);
        return samples > 0 && samples * 2 >= table.Count && table[0].Cells.Length > Width ? new(table) : null;
    }

    /// <summary>A header for samples that have none, from the settings of each block.</summary>
    public CsvRow TitlesFor(CsvRow firstSamples)
    {
        var titles = new string[firstSamples.Cells.Length];
        Array.Fill(titles, "");
        foreach (var (number, block) in blocks.Index())
        {
            var time = block - (number * Width);
            if (time + 1 < titles.Length)
            {
                var isVolts = CsvTitle.ParseUnit(Setting(block, "Vertical Units") ?? "")?.Volts == 1;
                var name = Setting(block, "Source") ?? $"Channel {number + 1}";
                titles[time] = "Time (s)";
                titles[time + 1] = isVolts ? $"{name} (V)" : name;
            }
        }

        return firstSamples with { Cells = titles, Numbers = new double?[titles.Length] };
    }

    private static bool Says(CsvRow row, int column, string text) =>
        text.Equals(row.Cells.ElementAtOrDefault(column), StringComparison.OrdinalIgnoreCase);

    private string? Setting(int block, string name) => rows.Find(row => Says(row, block, name))?.Cells.ElementAtOrDefault(block + 1);
}

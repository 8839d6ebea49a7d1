using System.Text.RegularExpressions;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Csv;

/// <summary>Finds the titles of a table's columns in the rows above its samples.</summary>
internal sealed partial class CsvHeader
{
    private const string SigrokTrigger = "Trigger";

    // Where names can come from, the best first: Tektronix's labels, the header, and sigrok's list in a comment.
    private readonly CsvRow? labels;
    private readonly CsvRow? names;
    private readonly string[] listed;
    private readonly CsvRow? units;

    // Rigol's row "Channel Data", above a header that calls every column Voltage.
    private readonly CsvRow? channels;

    // The unit of a Hantek oscilloscope's values, where its settings imply one.
    private readonly double? hantekVolts;

    // Vivado's row under the names, which always has UNSIGNED for the sample numbers.
    private readonly CsvRow? radixes;

    public CsvHeader(CsvHead head)
    {
        listed = ListedBySigrok(head);

        // sigrok's channels are often called 0, 1, 2, and then its header looks like samples.
        var startsWithHeader = head.Samples.Count > 1 && head.Samples[0].Cells.SequenceEqual(listed);
        Samples = startsWithHeader ? [.. head.Samples.Skip(1)] : head.Samples;

        radixes = head.Preamble.FirstOrDefault(row => row.Cells.Contains("UNSIGNED"));
        var rows = head.Preamble.Where(row => row != radixes && !row.IsSettings && (!row.IsComment || row.NamesTime)).ToList();
        units = rows.Count > 0 && IsUnits(rows[^1], rows.SkipLast(1).LastOrDefault()) ? rows[^1] : null;
        names = units is null ? rows.LastOrDefault(row => row.Cells.Length * 2 > Samples[0].Cells.Length) : NamesAbove(units, rows);
        labels = rows.Find(row => row.StartsWith("Label"));
        channels = labels is null && names is not null && HasRepeats(names) ? rows.FindLast(row => NamesChannels(row, names)) : null;
        hantekVolts = HantekMillivolts().IsMatch(head.Text) ? 1e-3 : null;
        Place = (names ?? units ?? Samples[0]).Place;

        var width = Math.Max((names ?? units)?.Cells.Length ?? UsualWidth(Samples), units?.Cells.Length ?? 0);
        if (HasStartAndIncrement(names) && units is { Numbers: [.., not null, not null] })
        {
            Start = units.Cells[^2];
            Increment = units.Cells[^1];
        }
        else if (names is { Cells: [_, .., var start, var step] } && TimeBase().Match($"{start},{step}") is { Success: true } timeBase)
        {
            Start = timeBase.Groups[1].Value;
            Increment = timeBase.Groups[2].Value;
        }

        // Rigol's start and increment stand in two columns that have no samples.
        if (Increment is not null)
        {
            width -= 2;
        }

        Titles = [.. Enumerable.Range(0, width).Select(column => Title(column, width))];
    }

    public IReadOnlyList<CsvTitle> Titles { get; }

    public IReadOnlyList<CsvRow> Samples { get; }

    public Place Place { get; }

    /// <summary>The cells in the row of names. A spreadsheet adds empty ones to it for notes that are typed beside the table.</summary>
    public int Room => names?.Room ?? 0;

    /// <summary>Rigol's time of sample 0, in seconds.</summary>
    public string? Start { get; }

    /// <summary>Rigol's sample period, in seconds.</summary>
    public string? Increment { get; }

    /// <summary>Null for a column of one signal.</summary>
    public CsvBus? BusIn(int column) =>
        CsvBus.Named(Titles[column].Name) is { } bus ? bus with { Radix = RadixOf(column) ?? bus.Radix } : null;

    /// <summary>The channels in sigrok's comment. It leaves out the column of triggers, which the header has.</summary>
    private static string[] ListedBySigrok(CsvHead head)
    {
        var list = SigrokChannels().Match(head.Text).Groups[1].Value;
        var channels = list.Split([',', '\t'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var lacksTrigger = channels.Length > 0 && channels[^1] != SigrokTrigger && head.Preamble[^1].Cells[^1] == SigrokTrigger;
        return lacksTrigger ? [.. channels, SigrokTrigger] : channels;
    }

    private static bool HasStartAndIncrement(CsvRow? row) =>
        row is { Cells: [_, .., var start, var increment] } && $"{start},{increment}".ToUpperInvariant() is "START,INCREMENT";

    /// <summary>For a table with no header. Its first row alone will not do, as that may end in an empty cell.</summary>
    private static int UsualWidth(IReadOnlyList<CsvRow> samples) =>
        samples.CountBy(row => row.Cells.Length).MaxBy(width => width.Value).Key;

    private static bool HasRepeats(CsvRow row) => row.Cells.Skip(1).Distinct().Count() < row.Cells.Length - 1;

    private static bool NamesChannels(CsvRow row, CsvRow names) =>
        row.Cells.Length == names.Cells.Length && ChannelsHeading().IsMatch(row.Cells[0])
        && !HasRepeats(row) && !row.Cells.Skip(1).Contains("");

    /// <summary>The names stand in Siglent's row "Source", or else right above the units.</summary>
    private static CsvRow? NamesAbove(CsvRow units, List<CsvRow> rows)
    {
        if (rows.Find(row => row.StartsWith("Source") && row.Cells.Length == units.Cells.Length) is { } sources)
        {
            return sources;
        }

        if (rows is not [.., var above, _])
        {
            return null;
        }

        return above.Cells.Length >= units.Cells.Length && !Setting().IsMatch(above.Cells[0]) ? above : null;
    }

    [GeneratedRegex(@"Channels \([0-9]+/[0-9]+\):(.*)")]
    private static partial Regex SigrokChannels();

    [GeneratedRegex("^(?:horizontal|vertical|sampl(?:e|ing) (?:rate|interval)|record|model)", RegexOptions.IgnoreCase)]
    private static partial Regex Setting();

    [GeneratedRegex("^(?:channels?(?: data| names?)?|sources?|names?|signals?|):?$", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelsHeading();

    [GeneratedRegex(@"#voltbase=[0-9]+\(uV\)", RegexOptions.IgnoreCase)]
    private static partial Regex HantekMillivolts();

    [GeneratedRegex("^t0 ?= ?(.+),tInc ?= ?(.+)$")]
    private static partial Regex TimeBase();

    private bool IsUnits(CsvRow row, CsvRow? above)
    {
        var cellsWithoutUnit = 0;
        if (HasStartAndIncrement(above))
        {
            cellsWithoutUnit = 2;
        }
        else if (listed is [_, .., SigrokTrigger])
        {
            cellsWithoutUnit = 1;
        }

        return row.Cells.SkipLast(cellsWithoutUnit).All(cell => CsvTitle.ParseUnit(cell) is not null);
    }

    private int? RadixOf(int column) => radixes?.Cells.ElementAtOrDefault(column) switch
    {
        null => null,
        "BINARY" => 2,
        "OCTAL" => 8,
        "UNSIGNED" or "SIGNED" => 10,
        "HEX" => 16,
        var other => throw radixes.Place.Error($"The radix {Decoding.Quote(other)} cannot be read.", "Set that probe's radix to Hex."),
    };

    private string NameOf(int column, int width)
    {
        if (column > 0 && labels?.Cells.ElementAtOrDefault(column) is { Length: > 0 } label)
        {
            return label;
        }

        // sigrok's list has no entry for the time, so it is lined up with the last column.
        var name = names?.Cells.ElementAtOrDefault(column) ?? listed.ElementAtOrDefault(column - width + listed.Length) ?? "";
        return column == 0 && names is { IsComment: true } ? name.TrimStart('#', ';', '/') : name;
    }

    private CsvTitle Title(int column, int width)
    {
        var title = CsvTitle.Parse(NameOf(column, width));
        if (column > 0)
        {
            title = title with { Name = channels?.Cells.ElementAtOrDefault(column) ?? title.Name, Volts = title.Volts ?? hantekVolts };
        }

        return title.With(CsvTitle.ParseUnit(units?.Cells.ElementAtOrDefault(column) ?? ""));
    }
}

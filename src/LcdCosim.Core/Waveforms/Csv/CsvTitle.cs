using System.Text.RegularExpressions;

namespace LcdCosim.Waveforms.Csv;

/// <summary>What a column's header says about it.</summary>
/// <param name="Name">The header without its unit.</param>
/// <param name="Picoseconds">The unit of time that it names.</param>
/// <param name="Volts">The unit of voltage that it names.</param>
internal sealed partial record CsvTitle(string Name, long? Picoseconds = null, double? Volts = null)
{
    private const string TimeUnit = @"(?:(?<prefix>[muµ\u03BCnp])?s(?:ecs?)?|(?<prefix>milli|micro|nano|pico)?seconds?)";

    /// <summary>Named as a time in so many words, which a signal would not be.</summary>
    public bool IsTime => TimeName().IsMatch(Name) || Picoseconds is not null;

    /// <summary>Numbers the rows or the samples.</summary>
    public bool IsIndex => IndexName().IsMatch(Name);

    /// <summary>Several channels as one number, as Saleae Logic 1 can write them.</summary>
    public bool IsPacked => PackedName().IsMatch(Name);

    public static CsvTitle Parse(string header)
    {
        var text = header.Trim().Replace("\"\"", "\"", StringComparison.Ordinal);
        if (TimeWithUnit().Match(text) is { Success: true } time)
        {
            return new(text, Picoseconds: PicosecondsOf(time));
        }

        var volts = NameWithVolts().Match(text);
        return volts.Success ? new(text[..volts.Index].TrimEnd(), Volts: VoltsOf(volts)) : new(text);
    }

    /// <summary>A cell of the row of units that oscilloscopes put under the names. Null if it is no unit.</summary>
    public static CsvTitle? ParseUnit(string cell) => UnitAlone().Match(cell) switch
    {
        { Success: false } => null,
        var unit when unit.Groups["time"].Success => new("", Picoseconds: PicosecondsOf(unit)),
        var unit when unit.Groups["volts"].Success => new("", Volts: VoltsOf(unit)),
        var unit => new(unit.Groups["index"].Value),
    };

    public CsvTitle With(CsvTitle? unit)
    {
        if (unit is null)
        {
            return this;
        }

        var name = unit.Name.Length > 0 ? unit.Name : Name;
        return new CsvTitle(name, Picoseconds ?? unit.Picoseconds, Volts ?? unit.Volts);
    }

    private static long PicosecondsOf(Match unit) => unit.Groups["prefix"].Value.ToLowerInvariant() switch
    {
        "" => CsvTime.Second,
        "m" or "milli" => 1_000_000_000,
        "n" or "nano" => 1000,
        "p" or "pico" => 1,
        _ => 1_000_000,
    };

    private static double VoltsOf(Match unit) => unit.Groups["milli"].Success ? 1e-3 : 1;

    [GeneratedRegex(
        @"^(?:times?|time[ _]?stamps?|zeit|temps|tiempo|tempo|x-axis|sample in window)(?:$|\s*[(\[])",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(
        @"^(?:samples?(?:[ _](?:number|index|in buffer|in window))?|sequence|index|row|nr\.?|no\.|#|unnamed: 0)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex IndexName();

    [GeneratedRegex(@"\[(?:hex|dec|bin|ascii)\]$", RegexOptions.IgnoreCase)]
    private static partial Regex PackedName();

    [GeneratedRegex(
        @"[(\[]\s?" + TimeUnit + @"\s?[)\]]$|^(?:t|times?|time[ _]?stamps?|zeit)(?:\s?[/_ -]\s?|\sin\s|\sunit:\s?)" + TimeUnit
            + "$|^(?=.*second)" + TimeUnit + "$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeWithUnit();

    [GeneratedRegex(@"(?<=.)[(\[](?:unit: )?(?<milli>m)?v(?:olts?)?[)\]]$", RegexOptions.IgnoreCase)]
    private static partial Regex NameWithVolts();

    [GeneratedRegex(
        @"^[(\[]?(?:(?<time>" + TimeUnit + ")|(?<volts>(?<milli>m)?v(?:olts?)?(?: DC)?)"
            + @"|(?<index>sequence|samples)|logic|value|-|)[)\]]?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex UnitAlone();
}

using System.Text.RegularExpressions;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Csv;

/// <summary>A line near the top of a table, as the cells up to its last filled one.</summary>
internal sealed partial record CsvRow(Place Place, long Offset, string[] Cells, double?[] Numbers, bool IsComment)
{
    /// <summary>The number of its cells, with the empty ones at the end.</summary>
    public int Room { get; init; }

    public int NumberCount => Numbers.Count(number => number is not null);

    /// <summary>It has more than a time, if only an X or a Z, as SignalTap's first row has.</summary>
    public bool HasValues => NumberCount > 1 || (NumberCount == 1 && Cells.Any(UnknownLevel().IsMatch));

    /// <summary>A row of samples starts with a number, and has values unless that is all it holds.</summary>
    public bool IsSamples => Numbers is [not null, ..] && (HasValues || Cells.Length == 1);

    public bool NamesTime => Cells.Any(cell => CsvTitle.Parse(cell).IsTime);

    /// <summary>Its cells are all like <c>#timebase=4000000(ps)</c>, which is no title although it ends in a unit.</summary>
    public bool IsSettings => Cells.All(cell => cell.Length == 0 || Assignment().IsMatch(cell));

    public bool StartsWith(string cell) => Cells[0].Equals(cell, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex("^(?:x+|z+)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnknownLevel();

    [GeneratedRegex(@"^[^=]+= ?[-+.]?[0-9]")]
    private static partial Regex Assignment();
}

using System.Globalization;

namespace LcdCosim.Timing;

internal readonly record struct SupplyBand(double Low, double High)
{
    public static SupplyBand Any => new(0, double.PositiveInfinity);

    public double DistanceTo(double volts) => Math.Max(0, Math.Max(Low - volts, volts - High));

    public override string ToString()
    {
        if (this == Any)
        {
            return "any supply";
        }

        return Low == High
            ? string.Create(CultureInfo.InvariantCulture, $"{Low:0.0#} V")
            : string.Create(CultureInfo.InvariantCulture, $"{Low:0.0#} to {High:0.0#} V");
    }
}

/// <summary>An AC table of a datasheet. Each row has a figure for each band, in the same order.</summary>
internal sealed record TimingTable(string Title, IReadOnlyList<SupplyBand> Bands, IReadOnlyList<Limit> Limits)
{
    public IReadOnlyList<OutputDelay> Delays { get; init; } = [];

    /// <summary>The band that holds the supply, the higher one on a boundary, or the nearest.</summary>
    public int BandFor(double vdd) =>
        Enumerable.Range(0, Bands.Count).MinBy(band => (Bands[band].DistanceTo(vdd), -Bands[band].Low));

    /// <summary>The longest minimum from one moment to any of the others, or zero if there is none.</summary>
    public Duration LongestMinimum(double vdd, Moment from, params Moment[] to) => Limits
        .Where(limit => !limit.IsMaximum && limit.From == from && to.Contains(limit.To))
        .Select(limit => Duration.FromNanoseconds(limit.Ns[BandFor(vdd)]))
        .DefaultIfEmpty()
        .Max();
}

namespace LcdCosim.Plots.Drawing;

/// <summary>A span of time, counted from an origin in the unit that suits its length.</summary>
internal sealed record TimeAxis(Instant Origin, Instant From, Instant To)
{
    public Extent Extent => new(Of(From), Of(To));

    public string UnitName => Scale.Name;

    private AxisUnit Scale => (To - From).Picoseconds switch
    {
        < 2_000_000 => new(1e3, "ns"),
        < 2_000_000_000 => new(1e6, "µs"),
        < 2_000_000_000_000 => new(1e9, "ms"),
        _ => new(1e12, "s"),
    };

    public double Of(Instant time) => (time - Origin).Picoseconds / Scale.Picoseconds;

    private readonly record struct AxisUnit(double Picoseconds, string Name);
}

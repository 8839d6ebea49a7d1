namespace LcdCosim.Panels;


/// <summary>A time during which no electrode was switched.</summary>
/// <param name="start">When it began.</param>
/// <param name="length">How long it lasted.</param>
/// <param name="rows">The rail of each row.</param>
/// <param name="columns">The rail of each column, with <see cref="Electrodes.Uncertain"/> where it applies.</param>
/// <param name="railVolts">The mean voltage of each rail.</param>
/// <param name="restRail">The rail of the rows that are not selected.</param>
internal readonly ref struct DriveInterval(
    Instant start, Duration length, ReadOnlySpan<byte> rows, ReadOnlySpan<byte> columns, ReadOnlySpan<double> railVolts, byte restRail)
{
    public Instant Start { get; } = start;

    public Duration Length { get; init; } = length;

    public Instant End => Start + Length;

    public ReadOnlySpan<byte> Rows { get; } = rows;

    public ReadOnlySpan<byte> Columns { get; } = columns;

    public ReadOnlySpan<double> RailVolts { get; init; } = railVolts;

    public byte RestRail { get; } = restRail;

    /// <summary>Whether some columns were driven in one polarity and the rows in the other.</summary>
    public bool IsPolaritySplit { get; init; }

    /// <summary>What the solver found, if the glass is a part of its network. <see cref="GroupSamples"/> reads it.</summary>
    public ReadOnlySpan<double> Samples { get; init; }

    public double VoltsOf(byte rail) => RailVolts[rail & ~Electrodes.Uncertain];

    public bool Selects(int row) => Rows[row] != RestRail;

    /// <summary>The largest settled voltage across any pixel.</summary>
    public double PeakVolts() => VoltRange.Across(RangeOf(Rows), RangeOf(Columns));

    private VoltRange RangeOf(ReadOnlySpan<byte> rails)
    {
        var range = VoltRange.Empty;
        foreach (var rail in rails)
        {
            range = range.With(VoltsOf(rail));
        }

        return range;
    }
}

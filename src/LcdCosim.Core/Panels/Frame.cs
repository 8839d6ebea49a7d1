using System.Runtime.InteropServices;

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

    public Duration Length { get; } = length;

    public ReadOnlySpan<byte> Rows { get; } = rows;

    public ReadOnlySpan<byte> Columns { get; } = columns;

    public ReadOnlySpan<double> RailVolts { get; } = railVolts;

    public byte RestRail { get; } = restRail;

    public double VoltsOf(byte rail) => RailVolts[rail & ~Electrodes.Uncertain];
}

/// <summary>The drive of one frame, stretch by stretch. Its storage is used again for later frames.</summary>
internal sealed class Frame(int rows, int columns, int rails)
{
    private readonly List<(Instant Start, Duration Length, byte RestRail)> times = [];
    private readonly List<byte> levels = [];
    private readonly List<double> volts = [];

    public int Count => times.Count;

    public Instant Start => times[0].Start;

    public Instant End => times[^1].Start + times[^1].Length;

    public DriveInterval this[int index]
    {
        get
        {
            var all = CollectionsMarshal.AsSpan(levels).Slice(index * (rows + columns), rows + columns);
            var railVolts = CollectionsMarshal.AsSpan(volts).Slice(index * rails, rails);
            return new DriveInterval(times[index].Start, times[index].Length, all[..rows], all[rows..], railVolts, times[index].RestRail);
        }
    }

    public void Add(in DriveInterval stretch)
    {
        times.Add((stretch.Start, stretch.Length, stretch.RestRail));
        levels.AddRange(stretch.Rows);
        levels.AddRange(stretch.Columns);
        volts.AddRange(stretch.RailVolts);
    }

    public void Clear()
    {
        times.Clear();
        levels.Clear();
        volts.Clear();
    }
}

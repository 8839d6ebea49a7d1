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

    public Instant End => Start + Length;

    public ReadOnlySpan<byte> Rows { get; } = rows;

    public ReadOnlySpan<byte> Columns { get; } = columns;

    public ReadOnlySpan<double> RailVolts { get; } = railVolts;

    public byte RestRail { get; } = restRail;

    public double VoltsOf(byte rail) => RailVolts[rail & ~Electrodes.Uncertain];

    public bool Selects(int row) => Rows[row] != RestRail;
}

/// <summary>The drive of one frame, interval by interval. It never changes.</summary>
internal sealed class Frame
{
    private readonly int rows;
    private readonly int columns;
    private readonly int rails;
    private readonly Header[] headers;
    private readonly byte[] levels;
    private readonly double[] volts;

    private Frame(int rows, int columns, int rails, Header[] headers, byte[] levels, double[] volts)
    {
        this.rows = rows;
        this.columns = columns;
        this.rails = rails;
        this.headers = headers;
        this.levels = levels;
        this.volts = volts;
    }

    public int Count => headers.Length;

    public Instant Start => headers[0].Start;

    public Instant End => headers[^1].Start + headers[^1].Length;

    public DriveInterval this[int index]
    {
        get
        {
            var header = headers[index];
            var all = levels.AsSpan(index * (rows + columns), rows + columns);
            var railVolts = volts.AsSpan(index * rails, rails);
            return new DriveInterval(header.Start, header.Length, all[..rows], all[rows..], railVolts, header.RestRail);
        }
    }

    private readonly record struct Header(Instant Start, Duration Length, byte RestRail);

    /// <summary>Collects the intervals of a frame. It can be cleared and used again, so that a long scan allocates nothing.</summary>
    internal sealed class Builder(int rows, int columns, int rails)
    {
        private readonly List<Header> headers = [];
        private readonly List<byte> levels = [];
        private readonly List<double> volts = [];

        public int Count => headers.Count;

        public void Add(in DriveInterval interval)
        {
            headers.Add(new Header(interval.Start, interval.Length, interval.RestRail));
            levels.AddRange(interval.Rows);
            levels.AddRange(interval.Columns);
            volts.AddRange(interval.RailVolts);
        }

        public void Clear()
        {
            headers.Clear();
            levels.Clear();
            volts.Clear();
        }

        public Frame ToFrame() => new(rows, columns, rails, [.. headers], [.. levels], [.. volts]);
    }
}

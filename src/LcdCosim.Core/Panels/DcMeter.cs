namespace LcdCosim.Panels;

/// <summary>The worst mean voltage across a pixel, over the frames after which the polarity pattern repeats.</summary>
internal sealed record DcResult(double Volts, int Frames, int Row, int Column);

/// <summary>
/// Measures DC. A pixel's mean is its row's mean less its column's, so a frame needs only one integral for each electrode. Resistance
/// plays no part: over a whole period no net charge flows.
/// </summary>
internal sealed class DcMeter(int rows, int columns)
{
    public const int MaxFrames = 512;

    private const ulong HashPrime = 0x100000001B3;

    private readonly Tally?[] tallies = new Tally?[MaxFrames + 1];
    private long first;
    private long next;

    private int Count => (int)(next - first);

    private Tally Current => tallies[next % tallies.Length] ??= new Tally(rows + columns);

    public void Add(in DriveInterval stretch)
    {
        var tally = Current;
        tally.Start = tally.Length == Duration.Zero ? stretch.Start : tally.Start;
        tally.Length += stretch.Length;
        Integrate(stretch, stretch.Rows, tally.VoltSeconds.AsSpan(0, rows));
        Integrate(stretch, stretch.Columns, tally.VoltSeconds.AsSpan(rows));
    }

    public void EndLine(bool polarity)
    {
        var tally = Current;
        tally.Pattern = (tally.Pattern ^ (polarity ? 1u : 2u)) * HashPrime;
        tally.Inverse = (tally.Inverse ^ (polarity ? 2u : 1u)) * HashPrime;
    }

    public void EndFrame()
    {
        next++;
        first = Math.Max(first, next - MaxFrames);
        Current.Clear();
    }

    public void ForgetPastFrames() => first = next;

    public void RestartFrame() => Current.Clear();

    /// <summary>The whole frames that began at or after the given time.</summary>
    public int FramesSince(Instant time) => Enumerable.Range(0, Count).TakeWhile(age => Past(age).Start >= time).Count();

    /// <summary>The period that the most frames bear out, the longest of equals, or null if none repeats.</summary>
    public int? FindPeriod()
    {
        int Repeats(int period) =>
            Enumerable.Range(0, Count - period).TakeWhile(age => Past(age).Pattern == Past(age + period).Pattern).Count();

        bool Cancels(int half) => Enumerable.Range(0, half).All(age => Past(age).Pattern == Past(age + half).Inverse);

        var best = Enumerable.Range(1, Math.Max(Count - 1, 0)).Select(period => (Period: period, Repeats: Repeats(period)))
            .DefaultIfEmpty()
            .MaxBy(candidate => (candidate.Repeats, candidate.Period));

        // Frames followed by their exact inverse are a whole period too, though the waveform ends before it repeats.
        var half = Enumerable.Range(1, Count / 2).FirstOrDefault(Cancels);
        return half > 0 && 2 * half > best.Period + best.Repeats ? 2 * half : best.Repeats > 0 ? best.Period : null;
    }

    /// <summary>Null if there are too few frames.</summary>
    public DcResult? Measure(int frames, IReadOnlyList<int> scannedRows)
    {
        if (frames > Count || scannedRows.Count == 0)
        {
            return null;
        }

        var window = Enumerable.Range(0, frames).Select(Past).ToList();
        var seconds = window.Sum(tally => tally.Length.Seconds);
        var mean = Enumerable.Range(0, rows + columns).Select(index => window.Sum(tally => tally.VoltSeconds[index]) / seconds).ToList();
        int[] extremeRows = [scannedRows.MinBy(row => mean[row]), scannedRows.MaxBy(row => mean[row])];
        var allColumns = Enumerable.Range(0, columns);
        int[] extremeColumns = [allColumns.MinBy(column => mean[rows + column]), allColumns.MaxBy(column => mean[rows + column])];
        var corners =
            from row in extremeRows
            from column in extremeColumns
            select new DcResult(Math.Abs(mean[row] - mean[rows + column]), frames, row, column);
        return corners.MaxBy(corner => corner.Volts);
    }

    /// <summary>The mean voltage across one pixel over the last frames.</summary>
    public double VoltsOf(int row, int column, int frames)
    {
        var window = Enumerable.Range(0, frames).Select(Past).ToList();
        return window.Sum(tally => tally.VoltSeconds[row] - tally.VoltSeconds[rows + column]) / window.Sum(tally => tally.Length.Seconds);
    }

    private static void Integrate(in DriveInterval stretch, ReadOnlySpan<byte> rails, Span<double> voltSeconds)
    {
        var seconds = stretch.Length.Seconds;
        for (var index = 0; index < rails.Length; index++)
        {
            voltSeconds[index] += stretch.VoltsOf(rails[index]) * seconds;
        }
    }

    /// <summary>A whole frame: age 0 is the last.</summary>
    private Tally Past(int age) => tallies[(next - 1 - age) % tallies.Length]!;

    private sealed class Tally(int electrodes)
    {
        public double[] VoltSeconds { get; } = new double[electrodes];

        public Instant Start { get; set; }

        public Duration Length { get; set; }

        /// <summary>A hash of the lines' polarities, and of their opposites.</summary>
        public ulong Pattern { get; set; }

        public ulong Inverse { get; set; }

        public void Clear()
        {
            Array.Clear(VoltSeconds);
            (Length, Pattern, Inverse) = (Duration.Zero, 0, 0);
        }
    }
}

namespace LcdCosim.Panels;

/// <summary>
/// Measures the exact mean voltage over the last whole frames. A pixel's mean is its row's mean less its column's, so a frame needs only
/// one integral for each electrode. Resistance plays no part: over a whole period no net charge flows.
/// </summary>
internal sealed class DcMeter
{
    public const int MaxFrames = 512;

    /// <summary>Fewer frames than this can repeat by chance, where they have only two patterns of polarity.</summary>
    private const int RepeatsBeyondChance = 4;

    private const ulong HashPrime = 0x100000001B3;

    // A ring of the whole frames numbered from first to just before next, the one before them, and the frame under way.
    private readonly Tally?[] tallies = new Tally?[MaxFrames + 2];
    private readonly int rows;
    private readonly int columns;
    private readonly int rails;
    private long first = 1;
    private long next = 1;

    public DcMeter(int rows, int columns, int rails)
    {
        this.rows = rows;
        this.columns = columns;
        this.rails = rails;
        tallies[0] = new Tally(rows, columns, rails);
    }

    /// <summary>The whole frames on record.</summary>
    public int Count => (int)(next - first);

    /// <summary>
    /// Whether every frame has the last one's polarities or their opposites, as when the polarity turns only between frames. A few frames
    /// then match by chance at any distance: after one turn too few, they match those that lie any odd number of frames before.
    /// </summary>
    public bool HasTwoPatterns
    {
        get
        {
            for (var age = 1; age < Count; age++)
            {
                if (Past(age).Pattern != Past(0).Pattern && Past(age).Pattern != Past(0).Inverse)
                {
                    return false;
                }
            }

            return true;
        }
    }

    private Tally Current => tallies[next % tallies.Length] ??= new Tally(rows, columns, rails);

    /// <summary>How many frames must have repeated for a period to be more than chance. See <see cref="HasTwoPatterns"/>.</summary>
    public static int RepeatsToProve(int period) => Math.Max(period + 1, RepeatsBeyondChance);

    public void EndLine(bool polarity)
    {
        var tally = Current;
        tally.Pattern = (tally.Pattern ^ (polarity ? 1u : 2u)) * HashPrime;
        tally.Inverse = (tally.Inverse ^ (polarity ? 2u : 1u)) * HashPrime;
    }

    public void EndFrame(Frame frame)
    {
        var tally = Current;
        var last = Past(0);
        last.RowTotals.CopyTo(tally.RowTotals, 0);
        last.ColumnTotals.CopyTo(tally.ColumnTotals, 0);
        tally.TotalTime = last.TotalTime + frame.Length;
        tally.Start = frame.Start;
        frame.MeanRailVolts.CopyTo(tally.RailVolts, 0);
        for (var index = 0; index < frame.Count; index++)
        {
            var interval = frame[index];
            Integrate(interval, interval.Rows, tally.RowTotals);
            Integrate(interval, interval.Columns, tally.ColumnTotals);
        }

        next++;
        first = Math.Max(first, next - MaxFrames);
        RestartFrame();
    }

    public void ForgetPastFrames() => first = next;

    public void RestartFrame()
    {
        Current.Pattern = 0;
        Current.Inverse = 0;
    }

    /// <summary>The whole frames that began at or after the given time.</summary>
    public int FramesSince(Instant time) => Enumerable.Range(0, Count).TakeWhile(age => Past(age).Start >= time).Count();

    /// <summary>When the last so many frames began.</summary>
    public Instant StartOfLast(int frames) => Past(frames - 1).Start;

    public Duration LengthOfLast(int frames) => Past(0).TotalTime - Past(frames).TotalTime;

    /// <summary>After how many frames the polarity pattern repeats, or null if that cannot be told yet.</summary>
    public int? FindPeriod()
    {
        // The period that the most frames bear out, and the longest of equals.
        var best = 0;
        var bestRepeats = 0;
        var hasTwoPatterns = HasTwoPatterns;
        for (var period = 1; period < Count; period++)
        {
            var repeats = FramesThatRepeat(period, Count);
            var fitsEveryFrame = repeats >= period && repeats + period == Count;
            var mayBeChance = hasTwoPatterns && repeats < RepeatsToProve(period) && !fitsEveryFrame;
            if (repeats >= bestRepeats && !mayBeChance)
            {
                best = period;
                bestRepeats = repeats;
            }
        }

        // Frames followed by their exact inverse are a whole period too, though the waveform ends before it repeats. That period
        // wins if it accounts for more frames.
        for (var half = Count / 2; 2 * half > best + bestRepeats; half--)
        {
            if (IsHalfPeriod(half))
            {
                return 2 * half;
            }
        }

        return bestRepeats > 0 ? best : null;
    }

    /// <summary>How many frames, from the last one back and up to a limit, have the polarities of the frame a period before.</summary>
    public int FramesThatRepeat(int period, int limit)
    {
        var age = 0;
        while (age < limit && age + period < Count && Past(age).Pattern == Past(age + period).Pattern)
        {
            age++;
        }

        return age;
    }

    /// <summary>The most that a rail's mean has moved between the last frame and the one so many before it.</summary>
    public double RailDrift(int frames)
    {
        var drift = RangeOfChange(Past(frames).RailVolts, Past(0).RailVolts);
        return Math.Max(drift.High, -drift.Low);
    }

    /// <summary>
    /// By how much, in all, the last so many frames differ in length from those a period before them. Where there is no such frame on
    /// record, the last one stands in.
    /// </summary>
    public Duration TimeDrift(int frames)
    {
        var drift = Duration.Zero;
        for (var age = 0; age < frames; age++)
        {
            var other = age + frames < Count ? age + frames : 0;
            drift += new Duration(Math.Abs((LengthOf(age) - LengthOf(other)).Picoseconds));
        }

        return drift;
    }

    /// <summary>
    /// In volt-seconds, how far the rows have come apart from what they had a period before, over as much of a period as is on record.
    /// This shows a held line that moves from row to row, though every frame has the same length.
    /// </summary>
    public double RowDrift(int period, int rowsInUse)
    {
        var frames = Math.Min(period, Count - period);
        var drift = VoltRange.Empty;
        for (var row = 0; row < rowsInUse; row++)
        {
            var now = Past(0).RowTotals[row] - Past(frames).RowTotals[row];
            var before = Past(period).RowTotals[row] - Past(period + frames).RowTotals[row];
            drift = drift.With(now - before);
        }

        return drift.High - drift.Low;
    }

    /// <summary>The volts of the worst pixel of <see cref="MeansOfLast"/>, found with no allocation.</summary>
    public double WorstVoltsOfLast(int frames, int rowsInUse)
    {
        var rowRange = RangeOfChange(Past(frames).RowTotals, Past(0).RowTotals.AsSpan(0, rowsInUse));
        var columnRange = RangeOfChange(Past(frames).ColumnTotals, Past(0).ColumnTotals);
        return VoltRange.Across(rowRange, columnRange) / LengthOfLast(frames).Seconds;
    }

    /// <summary>There must be so many frames on record.</summary>
    public PolarityCycle MeansOfLast(int frames)
    {
        var seconds = LengthOfLast(frames).Seconds;
        double[] Means(double[] now, double[] before) => [.. now.Select((total, index) => (total - before[index]) / seconds)];

        var last = Past(0);
        var before = Past(frames);
        return new PolarityCycle(Means(last.RowTotals, before.RowTotals), Means(last.ColumnTotals, before.ColumnTotals), frames);
    }

    private static VoltRange RangeOfChange(ReadOnlySpan<double> before, ReadOnlySpan<double> after)
    {
        var range = VoltRange.Empty;
        for (var index = 0; index < after.Length; index++)
        {
            range = range.With(after[index] - before[index]);
        }

        return range;
    }

    private static void Integrate(in DriveInterval interval, ReadOnlySpan<byte> rails, Span<double> voltSeconds)
    {
        var seconds = interval.Length.Seconds;
        for (var index = 0; index < rails.Length; index++)
        {
            voltSeconds[index] += interval.VoltsOf(rails[index]) * seconds;
        }
    }

    /// <summary>Whether the last frames have the opposite polarities to as many before them.</summary>
    private bool IsHalfPeriod(int frames) => Enumerable.Range(0, frames).All(age => Past(age).Pattern == Past(age + frames).Inverse);

    private Duration LengthOf(int age) => Past(age).TotalTime - Past(age + 1).TotalTime;

    /// <summary>A whole frame: age 0 is the last.</summary>
    private Tally Past(int age) => tallies[(next - 1 - age) % tallies.Length]!;

    /// <summary>A frame, with the totals of all frames up to its end. Any mean is then the difference of two totals.</summary>
    private sealed class Tally(int rows, int columns, int rails)
    {
        /// <summary>In volt-seconds.</summary>
        public double[] RowTotals { get; } = new double[rows];

        public double[] ColumnTotals { get; } = new double[columns];

        public Duration TotalTime { get; set; }

        public Instant Start { get; set; }

        public double[] RailVolts { get; } = new double[rails];

        /// <summary>A hash (FNV-1a) of the lines' polarities.</summary>
        public ulong Pattern { get; set; }

        /// <summary>The hash that their opposites would have.</summary>
        public ulong Inverse { get; set; }
    }
}

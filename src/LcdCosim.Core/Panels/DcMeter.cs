namespace LcdCosim.Panels;

/// <summary>
/// Measures DC. A pixel's mean is its row's mean less its column's, so a frame needs only one integral for each electrode. Resistance
/// plays no part: over a whole period no net charge flows.
/// </summary>
internal sealed class DcMeter(int rows, int columns)
{
    public const int MaxFrames = 512;

    private const ulong HashPrime = 0x100000001B3;

    // A ring of the whole frames numbered from first to just before next, and the frame under way.
    private readonly Tally?[] tallies = new Tally?[MaxFrames + 1];
    private long first;
    private long next;

    private int Count => (int)(next - first);

    private Tally Current => tallies[next % tallies.Length] ??= new Tally(rows + columns);

    public void Add(in DriveInterval interval)
    {
        var tally = Current;
        if (tally.Length == Duration.Zero)
        {
            tally.Start = interval.Start;
        }

        tally.Length += interval.Length;
        Integrate(interval, interval.Rows, tally.VoltSeconds.AsSpan(0, rows));
        Integrate(interval, interval.Columns, tally.VoltSeconds.AsSpan(rows));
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

    /// <summary>After how many frames the polarity pattern repeats, or null if that cannot be told yet.</summary>
    public int? FindPeriod()
    {
        // The period that the most frames bear out, and the longest of equals.
        var best = 0;
        var bestRepeats = 0;
        for (var period = 1; period < Count; period++)
        {
            var repeats = FramesThatRepeat(period);
            if (repeats >= bestRepeats)
            {
                best = period;
                bestRepeats = repeats;
            }
        }

        // Frames followed by their exact inverse are a whole period too, though the waveform ends before it repeats. That period
        // wins if it accounts for more frames.
        var half = Enumerable.Range(1, Count / 2).FirstOrDefault(IsHalfPeriod);
        if (2 * half > best + bestRepeats)
        {
            return 2 * half;
        }

        return bestRepeats > 0 ? best : null;
    }

    /// <summary>Null if there are too few frames.</summary>
    public PolarityCycle? CopyLast(int frames)
    {
        if (frames > Count)
        {
            return null;
        }

        var last = Enumerable.Range(0, frames).Select(Past).ToList();
        return new PolarityCycle(rows, last.ConvertAll(tally => tally.VoltSeconds.ToArray()), last.Sum(tally => tally.Length.Seconds));
    }

    private static void Integrate(in DriveInterval interval, ReadOnlySpan<byte> rails, Span<double> voltSeconds)
    {
        var seconds = interval.Length.Seconds;
        for (var index = 0; index < rails.Length; index++)
        {
            voltSeconds[index] += interval.VoltsOf(rails[index]) * seconds;
        }
    }

    /// <summary>How many frames, from the last one back, have the pattern of the frame that came a period before them.</summary>
    private int FramesThatRepeat(int period)
    {
        var age = 0;
        while (age + period < Count && Past(age).Pattern == Past(age + period).Pattern)
        {
            age++;
        }

        return age;
    }

    /// <summary>Whether the last frames have the opposite polarities to as many before them.</summary>
    private bool IsHalfPeriod(int frames) => Enumerable.Range(0, frames).All(age => Past(age).Pattern == Past(age + frames).Inverse);

    /// <summary>A whole frame: age 0 is the last.</summary>
    private Tally Past(int age) => tallies[(next - 1 - age) % tallies.Length]!;

    private sealed class Tally(int electrodes)
    {
        public double[] VoltSeconds { get; } = new double[electrodes];

        public Instant Start { get; set; }

        public Duration Length { get; set; }

        /// <summary>A hash (FNV-1a) of the lines' polarities.</summary>
        public ulong Pattern { get; set; }

        /// <summary>The hash that their opposites would have.</summary>
        public ulong Inverse { get; set; }

        public void Clear()
        {
            Array.Clear(VoltSeconds);
            Length = Duration.Zero;
            Pattern = 0;
            Inverse = 0;
        }
    }
}

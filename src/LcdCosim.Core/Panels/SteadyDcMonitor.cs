namespace LcdCosim.Panels;

/// <summary>DC above the limit in a waveform that repeats.</summary>
/// <param name="Worst">The most that there was.</param>
/// <param name="Cycle">The frames in a cycle of greys at that time, or 1.</param>
/// <param name="From">When it began.</param>
/// <param name="Length">For how long it lasted, in all.</param>
internal sealed record SteadyDc(DcResult Worst, int Cycle, Instant From, Duration Length);

/// <summary>
/// Finds DC that is too brief to fill the <see cref="DcFilter"/>, but would if the drive went on. A mean over a period proves that only
/// where everything repeats: the polarity, the picture, the rails and the times.
/// </summary>
internal sealed class SteadyDcMonitor(DcMeter meter, GlassProperties properties)
{
    /// <summary>A period is believed once so many frames have repeated.</summary>
    private const int Repeats = 2;

    private const int RepeatsOfShortPeriod = 4;

    private Instant countedTo;

    public SteadyDc? Found { get; private set; }

    /// <summary>The frames after which both a polarity pattern and a cycle of greys repeat.</summary>
    public static int CommonPeriod(int polarityPeriod, int cycle) =>
        polarityPeriod * cycle / (int)System.Numerics.BigInteger.GreatestCommonDivisor(polarityPeriod, cycle);

    /// <summary>Call after each whole frame, with the polarity's period if the driver knows it.</summary>
    public void Review(Frame last, int? knownPeriod, Showing showing)
    {
        if (RepeatingPeriod(knownPeriod, showing.Cycle) is not { } polarityPeriod)
        {
            return;
        }

        var period = CommonPeriod(polarityPeriod, showing.Cycle);
        if (period > showing.Frames || period >= meter.Count)
        {
            return;
        }

        var volts = meter.WorstVoltsOfLast(period, last.Rows);
        if (volts >= properties.DcLimitVolts && volts - PassingVolts(last, period) >= properties.DcLimitVolts)
        {
            var worst = meter.MeansOfLast(period).Worst(Enumerable.Range(0, last.Rows));
            var repeats = meter.FramesThatRepeat(polarityPeriod, RepeatsToBelieve(polarityPeriod));
            var framesSeen = Math.Min(showing.Frames, polarityPeriod + repeats);
            Add(worst, showing.Cycle, meter.StartOfLast(Math.Max(period, framesSeen)), last.End);
        }
    }

    /// <summary>
    /// A polarity that has stood still for a few frames may yet turn. One that turns with the frames has only two patterns, so a few
    /// frames can repeat by chance, and a whole period must. A long period comes from turning every n lines, and has no such luck.
    /// </summary>
    private static int RepeatsToBelieve(int period) =>
        period is 2 or > ScreenFinder.MaxCycle ? Repeats : Math.Max(period, RepeatsOfShortPeriod);

    /// <summary>How much of a period's mean could come from what will not repeat.</summary>
    private double PassingVolts(Frame last, int period)
    {
        var seconds = meter.LengthOfLast(period).Seconds;

        // Rails that are still moving leave DC. It counts only if it would outlast their drift for the whole of dcTime.
        var drift = meter.RailDrift(period);
        var isSteady = drift <= FrameRecorder.SameDrive * last.RailSpan;
        var ofRails = isSteady ? 0 : drift * properties.DcSeconds / seconds;

        // A line that was held for once had at most the whole span of the rails on a pixel.
        var ofTimes = last.RailSpan * meter.TimeDrift(period).Seconds / seconds;
        return ofRails + ofTimes;
    }

    private int? RepeatingPeriod(int? knownPeriod, int cycle)
    {
        if (knownPeriod is { } known)
        {
            return meter.FramesThatRepeat(known, Repeats) == Repeats ? known : null;
        }

        for (var period = 1; period < meter.Count; period++)
        {
            // A controller may shift the polarity after each cycle of greys, so the pattern must have held for two of those.
            var needed = Math.Max(RepeatsToBelieve(period), (2 * cycle) - period);
            if (meter.FramesThatRepeat(period, needed) == needed)
            {
                return period;
            }
        }

        return null;
    }

    private void Add(DcResult worst, int cycle, Instant from, Instant to)
    {
        var length = to - Instant.Max(from, countedTo);
        countedTo = to;
        Found = Found is null ? new SteadyDc(worst, cycle, from, length) : Found with { Length = Found.Length + length };
        if (worst.Volts > Found.Worst.Volts)
        {
            Found = Found with { Worst = worst, Cycle = cycle };
        }
    }
}

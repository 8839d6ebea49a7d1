namespace LcdCosim.Panels;

/// <summary>DC above the limit in a waveform that repeats.</summary>
/// <param name="Worst">The most that there was.</param>
/// <param name="Cycle">The frames in a cycle of greys at that time, or 1.</param>
/// <param name="From">When it began.</param>
/// <param name="Length">For how long it lasted, in all.</param>
internal sealed record SteadyDc(DcResult Worst, int Cycle, Instant From, Duration Length);

/// <summary>
/// Finds DC that is too brief to fill the <see cref="DcFilter"/>, but would if the drive went on. A mean over a period proves that only
/// where everything repeats: the polarity, the picture and the rails.
/// </summary>
internal sealed class SteadyDcMonitor(DcMeter meter, GlassProperties properties)
{
    /// <summary>A period is believed once so many frames have repeated.</summary>
    private const int Repeats = 2;

    /// <summary>A polarity that has stood still for a few frames may yet turn, so a period of one frame needs more.</summary>
    private const int RepeatsOfOneFrame = 4;

    private Instant countedTo;

    public SteadyDc? Found { get; private set; }

    /// <summary>The frames after which both a polarity pattern and a cycle of greys repeat.</summary>
    public static int CommonPeriod(int polarityPeriod, int cycle) =>
        polarityPeriod * cycle / (int)System.Numerics.BigInteger.GreatestCommonDivisor(polarityPeriod, cycle);

    /// <summary>Call after each whole frame, with the polarity's period if the driver knows it.</summary>
    public void Review(Frame last, int? knownPeriod, Showing showing)
    {
        if (RepeatingPeriod(knownPeriod) is not { } polarityPeriod)
        {
            return;
        }

        var period = CommonPeriod(polarityPeriod, showing.Cycle);
        if (period > showing.Frames || period >= meter.Count)
        {
            return;
        }

        // Rails that are still moving leave DC too. It counts only if it would outlast their drift for the whole of dcTime.
        var drift = meter.RailDrift(period);
        var isSteady = drift <= FrameRecorder.SameDrive * last.RailSpan;
        var driftToCome = isSteady ? 0 : drift * properties.DcSeconds / meter.LengthOfLast(period).Seconds;
        if (meter.WorstVoltsOfLast(period, last.Rows) - driftToCome >= properties.DcLimitVolts)
        {
            var worst = meter.MeansOfLast(period).Worst(Enumerable.Range(0, last.Rows));
            var framesSeen = Math.Min(showing.Frames, polarityPeriod + meter.FramesThatRepeat(polarityPeriod, RepeatsOfOneFrame));
            Add(worst, showing.Cycle, meter.StartOfLast(Math.Max(period, framesSeen)), last.End);
        }
    }

    private int? RepeatingPeriod(int? knownPeriod)
    {
        if (knownPeriod is { } known)
        {
            return meter.FramesThatRepeat(known, Repeats) == Repeats ? known : null;
        }

        for (var period = 1; period < meter.Count; period++)
        {
            var needed = period == 1 ? RepeatsOfOneFrame : Math.Max(Repeats, Math.Min(period, RepeatsOfOneFrame));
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

namespace LcdCosim.Panels;

/// <summary>DC above the limit in a waveform that repeats.</summary>
/// <param name="Worst">The most that there was.</param>
/// <param name="PolarityPeriod">The frames after which the polarity repeated at that time.</param>
/// <param name="Cycle">The frames in a cycle of greys at that time, or 1.</param>
/// <param name="From">When it began.</param>
/// <param name="Length">For how long it lasted, in all.</param>
internal sealed record SteadyDc(DcResult Worst, int PolarityPeriod, int Cycle, Instant From, Duration Length);

/// <summary>
/// Finds DC that is too brief to fill the <see cref="DcFilter"/>, but would if the drive went on. A mean over a period proves that only
/// where everything repeats: the polarity, the picture, the rails and the times.
/// </summary>
internal sealed class SteadyDcMonitor(DcMeter meter, GlassProperties properties)
{
    /// <summary>A period is believed once so many frames have repeated.</summary>
    private const int Repeats = 2;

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
            var repeats = meter.FramesThatRepeat(polarityPeriod, RepeatsToBelieve(polarityPeriod, meter.HasTwoPatterns));
            var framesSeen = Math.Min(showing.Frames, polarityPeriod + repeats);
            var from = meter.StartOfLast(Math.Max(period, framesSeen));
            Add(new SteadyDc(worst, polarityPeriod, showing.Cycle, from, last.End - Instant.Max(from, countedTo)));
            countedTo = last.End;
        }
    }

    /// <summary>
    /// A polarity that has stood still for a few frames may yet turn, so a whole period must repeat. Two kinds of period are believed
    /// sooner: the usual turn with each frame, and a long one that comes from turning every n lines, whose frames all differ.
    /// </summary>
    private int RepeatsToBelieve(int period, bool hasTwoPatterns) => period switch
    {
        2 when meter.FramesThatRepeat(period: 1, limit: 1) == 0 => Repeats,
        > ScreenFinder.MaxCycle when !hasTwoPatterns => Repeats,
        _ => DcMeter.RepeatsToProve(period),
    };

    /// <summary>How much of a period's mean could come from what will not repeat.</summary>
    private double PassingVolts(Frame last, int period)
    {
        var seconds = meter.LengthOfLast(period).Seconds;

        // Rails that are still moving leave DC. It counts only if it would outlast their drift for the whole of dcTime.
        var drift = meter.RailDrift(period);
        var isSteady = drift <= FrameRecorder.SameDrive * last.RailSpan;
        var ofRails = isSteady ? 0 : drift * properties.DcSeconds / seconds;

        // A line that was held for once had at most the whole span of the rails on a pixel.
        var heldVoltSeconds = last.RailSpan * meter.TimeDrift(period).Seconds;
        var ofTimes = Math.Max(heldVoltSeconds, meter.RowDrift(period, last.Rows)) / seconds;
        return ofRails + ofTimes;
    }

    private int? RepeatingPeriod(int? knownPeriod, int cycle)
    {
        if (knownPeriod is { } known)
        {
            return meter.FramesThatRepeat(known, Repeats) == Repeats ? known : null;
        }

        var hasTwoPatterns = meter.HasTwoPatterns;
        for (var period = 1; period < meter.Count; period++)
        {
            // A controller may shift the polarity after each cycle of greys, so the pattern must have held for two of those.
            var needed = Math.Max(RepeatsToBelieve(period, hasTwoPatterns), (2 * cycle) - period);
            if (meter.FramesThatRepeat(period, needed) == needed)
            {
                return period;
            }
        }

        return null;
    }

    private void Add(SteadyDc latest)
    {
        if (Found is null)
        {
            Found = latest;
            return;
        }

        var worst = latest.Worst.Volts > Found.Worst.Volts ? latest : Found;
        Found = worst with { From = Found.From, Length = Found.Length + latest.Length };
    }
}

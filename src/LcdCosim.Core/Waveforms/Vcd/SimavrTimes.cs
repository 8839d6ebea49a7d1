namespace LcdCosim.Waveforms.Vcd;

/// <summary>
/// simavr counts cycles, and cuts their times down to its tick. At 16 MHz, two cycles last 125 ns, and are written as 120 or 130.
/// At 20, 10 or 1 MHz nothing is cut, which shows in that all changes are a multiple of 50 ns apart.
/// </summary>
internal sealed class SimavrTimes(VcdFile file) : VcdPass(file, Everything(file))
{
    private const long UncutPicoseconds = 50_000;

    // A cut time is such a multiple by chance one time in five.
    private const int EnoughIntervals = 16;

    private Instant latest = Instant.Never;
    private long intervals;
    private bool isCut;

    /// <summary>Null if the times are exact. The period is the most that an interval is off by, and not the processor's cycle.</summary>
    public static Sampling? SamplingOf(VcdFile file)
    {
        using var pass = new SimavrTimes(file);
        while (!pass.isCut && pass.Advance())
        {
        }

        var isExact = !pass.isCut && pass.intervals >= EnoughIntervals;
        return isExact ? null : new(file.Timescale.Tick, "the step to which simavr cuts its times") { IsRounding = true };
    }

    protected override void OnDigits(int id, Span<byte> digits)
    {
        if (!IsPastStart)
        {
            return;
        }

        if (Now > latest)
        {
            intervals++;
            isCut |= (Now - latest).Picoseconds % UncutPicoseconds != 0;
        }

        latest = Now;
    }
}

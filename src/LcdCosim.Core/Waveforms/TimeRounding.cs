namespace LcdCosim.Waveforms;

/// <summary>
/// Times that are rounded off their samples are less certain than the samples. At 40 MHz, a pulse of 99 ns can have three samples,
/// which is 75 ns, and in steps of 10 ns that can be written as 70.
/// </summary>
internal static class TimeRounding
{
    // 24 MHz in whole nanoseconds is as good as exact.
    private const int NegligiblePart = 20;

    /// <summary>Allows for times that are written in steps of so many picoseconds.</summary>
    public static Sampling Add(Sampling sampling, long step)
    {
        var period = sampling.Period.Picoseconds;
        return step <= period / NegligiblePart || period % step == 0 ? sampling : Widen(sampling, new Duration(step));
    }

    public static Sampling Widen(Sampling sampling, Duration slack) =>
        sampling with { Slack = slack, Origin = $"{sampling.Origin}; as they are rounded, times are uncertain by {slack} more" };
}

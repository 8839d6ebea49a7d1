namespace LcdCosim.Waveforms.Writing;

/// <summary>
/// Puts rising times on whole ticks, and keeps their order. Each goes on the tick at or before it, or on the next free one if an earlier
/// time has that. With ticks of 1 ns:
/// <code>
/// time    10.0   10.4   10.7   25.6
/// tick    10     11     12     25
/// error    0     +0.6   +1.3   -0.6     so no interval is off by more than 1.9 ns
/// </code>
/// </summary>
internal sealed class TickGrid(Duration unit)
{
    private long lastTick = -1;
    private Duration minError;

    public Duration Unit => unit;

    /// <summary>The most by which any time has been put off.</summary>
    public Duration MaxDelay { get; private set; }

    public bool IsExact => MaxDelay == minError;

    /// <summary>The fewest whole ticks that are more than any interval is off by, or zero if none is off.</summary>
    public Duration Doubt => IsExact ? Duration.Zero : unit * (((MaxDelay - minError).Picoseconds / unit.Picoseconds) + 1);

    /// <summary>Gives the tick of the next time.</summary>
    public long Add(Instant time)
    {
        lastTick = Math.Max(time.Picoseconds / unit.Picoseconds, lastTick + 1);
        var error = new Duration((lastTick * unit.Picoseconds) - time.Picoseconds);
        minError = Duration.Min(minError, error);
        MaxDelay = Duration.Max(MaxDelay, error);
        return lastTick;
    }

    /// <summary>The first tick that is before neither a time nor the last one added.</summary>
    public long Covering(Instant end) => Math.Max((end.Picoseconds + unit.Picoseconds - 1) / unit.Picoseconds, lastTick);
}

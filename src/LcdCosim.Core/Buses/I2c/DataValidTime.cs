using LcdCosim.Timing;

namespace LcdCosim.Buses.I2c;

/// <summary>
/// Marks how soon SDA is valid for each bit. The I2C specification limits that only where the clock's low period is not stretched;
/// otherwise the setup time is enough. A low period counts as stretched if it is over a quarter longer than its minimum (assumed).
/// </summary>
internal sealed class DataValidTime(Checker checker)
{
    private readonly Marker clockFall = checker[I2cMoments.ClockFall];
    private readonly Marker clockRise = checker[I2cMoments.ClockRise];
    private readonly Marker dataChange = checker[I2cMoments.DataChange];
    private readonly Marker launch = checker[I2cMoments.BitLaunch];
    private readonly Marker valid = checker[I2cMoments.BitValid];
    private readonly Duration minLow = checker.LongestMinimum(I2cMoments.ClockFall, I2cMoments.ClockRise);

    /// <summary>Call when a pulse of SCL turns out to be a bit, before its fall is marked.</summary>
    public void MarkBit()
    {
        var hasChanged = clockFall.HasOccurred && dataChange.HasOccurred && dataChange.Reached >= clockFall.Reached;
        var isStretched = minLow > Duration.Zero && clockRise.Edge.Left - clockFall.Reached > minLow + (minLow / 4);
        if (hasChanged && !isStretched)
        {
            launch.Mark(clockFall.Edge);
            valid.Mark(dataChange.Edge with { Left = dataChange.Reached });
        }
    }
}

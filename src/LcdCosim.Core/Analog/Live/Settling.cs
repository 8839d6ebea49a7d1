namespace LcdCosim.Analog.Live;

internal static class Settling
{
    private const double SettledDrift = 0.001;

    /// <summary>
    /// Whether a rail's means over three spans of equal length show that it has settled. On an exponential, each change of the mean is a
    /// fixed ratio of the one before, so the last change and all those still to come add up to change / (1 - ratio).
    /// </summary>
    public static bool IsShownBy(double first, double second, double third, Duration span)
    {
        var tolerance = SettledDrift * Math.Max(Math.Abs(third), 1);
        var change = Math.Abs(third - second);
        var ratio = Math.Max((third - second) / (second - first), 0);
        if (ratio < 1 && change / (1 - ratio) < tolerance)
        {
            return true;
        }

        // Ripple leaves tiny changes in the means, whose ratio means nothing, so a tiny change counts as settled. The exception is a
        // very slow ramp, which shows as a steady change that is faster than a leak could cause.
        var isRamp = ratio is > 0.9 and < 1.1 && change / span.Seconds > tolerance / 10;
        return change < tolerance / 100 && !isRamp;
    }
}

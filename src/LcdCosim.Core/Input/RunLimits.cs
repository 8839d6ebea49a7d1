using System.Runtime.CompilerServices;

namespace LcdCosim.Input;

/// <summary>Bounds on a run, far above real use, so that a slip of a unit is refused at once and not simulated for days.</summary>
internal static class RunLimits
{
    public const int MaxParts = 2000;
    public const int MaxAnalogNets = 300;

    /// <summary>One hour.</summary>
    public static Instant LatestTime => new(3600 * 1_000_000_000_000);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckTime(Instant time, Place place, string remedy)
    {
        if (time > LatestTime)
        {
            throw TooLate(time.ToString(), place, remedy);
        }
    }

    /// <summary>For a length that may be too great for a <see cref="Duration"/>.</summary>
    public static void CheckSeconds(double seconds, Place place, string remedy)
    {
        if (seconds > LatestTime.Seconds)
        {
            throw TooLate(FormattableString.Invariant($"{seconds:G6} s"), place, remedy);
        }
    }

    private static InputException TooLate(string time, Place place, string remedy) =>
        place.Error($"The run would reach {time}, beyond the limit of {LatestTime} of simulated time.", remedy);
}

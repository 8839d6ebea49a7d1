using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Files;

/// <summary>How long a chip is busy after a transfer.</summary>
/// <param name="Fastest">No chip is ready sooner, whatever a recorded busy flag says. Zero if the file does not tell.</param>
/// <param name="Typical">A transfer before this is lost.</param>
/// <param name="Slowest">A transfer before this is lost on some chips.</param>
internal sealed record ExecutionTime(Duration Fastest, Duration Typical, Duration Slowest)
{
    /// <summary>Whether the figure is not from the part's datasheet.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>Whether widely used drivers are known to wait less, and work.</summary>
    public bool IsBeaten { get; init; }

    /// <summary>Null if the keys have no time.</summary>
    public static ExecutionTime? Read(FieldMap keys)
    {
        if (keys[TimeKeys.Time] is not { } time)
        {
            if ((keys[TimeKeys.Assumed] ?? keys[TimeKeys.Beaten]) is { } flag)
            {
                throw flag.Place.Error("This says something of a time, and there is none.", "Add one, for example: time: 37us");
            }

            return null;
        }

        Spread<Duration> spread = time.Spread(figure => figure.Time);
        RunLimits.CheckTime(Instant.Zero + spread.Max, time.Place, "Give a shorter time.");
        var isRange = time.Text.Contains(':', StringComparison.Ordinal);
        var fastest = isRange ? spread.Min : Duration.Zero;
        return new ExecutionTime(fastest, spread.Typ, spread.Max)
        {
            IsAssumed = keys[TimeKeys.Assumed]?.Flag ?? false,
            IsBeaten = keys[TimeKeys.Beaten]?.Flag ?? false,
        };
    }
}

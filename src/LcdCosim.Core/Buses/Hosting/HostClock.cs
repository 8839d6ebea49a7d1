using LcdCosim.Input;

namespace LcdCosim.Buses.Hosting;

/// <summary>The two halves of a serial or I2C host's clock.</summary>
internal readonly record struct HostClock(Duration High, Duration Low)
{
    public static readonly Key PeriodKey = new("period");

    private static readonly Key HighKey = new("high");
    private static readonly Key LowKey = new("low");

    public static IReadOnlyList<Key> Keys { get; } = [PeriodKey, HighKey, LowKey];

    public Duration Period => High + Low;

    /// <summary>A half that is not given takes the rest of the period, or <paramref name="safeHalf"/> if there is no period.</summary>
    public static HostClock From(GivenTimes given, Duration safeHalf, Place place)
    {
        var clock = new HostClock(given[HighKey] ?? safeHalf, given[LowKey] ?? safeHalf);
        var fitsPeriod = true;
        if (given[PeriodKey] is { } period)
        {
            var high = given[HighKey] ?? (period - (given[LowKey] ?? (period / 2)));
            clock = new HostClock(high, given[LowKey] ?? (period - high));
            fitsPeriod = clock.Period == period;
        }

        if (clock.High <= Duration.Zero || clock.Low <= Duration.Zero || !fitsPeriod)
        {
            throw place.Error(
                $"The host's clock cannot be high for {clock.High} and low for {clock.Low}.",
                "Make high and low positive, and their sum the period.");
        }

        return clock;
    }
}

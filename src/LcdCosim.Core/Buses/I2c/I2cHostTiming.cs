using LcdCosim.Buses.Hosting;
using LcdCosim.Input;
using LcdCosim.Timing;
using static LcdCosim.Buses.I2c.I2cMoments;

namespace LcdCosim.Buses.I2c;

/// <summary>The waveform of an I2C host: the times that the bench gives, and for the others the chip's limits with a margin.</summary>
internal sealed class I2cHostTiming
{
    private static readonly Key DataSetupKey = new("dataSetup");
    private static readonly Key StartHoldKey = new("startHold");
    private static readonly Key StartSetupKey = new("startSetup");
    private static readonly Key StopSetupKey = new("stopSetup");
    private static readonly Key BusFreeKey = new("busFree");

    public I2cHostTiming(FieldMap section, TimingTable table, double vdd, Place place)
    {
        Duration Safe(Moment from, Moment to) => Host.WithMargin(table.LongestMinimum(vdd, from, to));

        var given = new GivenTimes(section);
        var safeHalf = Host.Longest(Safe(PulseStart, ClockFall), Safe(ClockFall, ClockRise), Safe(PulseStart, PulseStart) / 2);
        (High, Low) = HostClock.From(given, safeHalf, place);
        DataSetup = given[DataSetupKey] ?? (Low / 2);
        StartHold = given[StartHoldKey] ?? Safe(Start, ClockFall);
        StartSetup = given[StartSetupKey] ?? Safe(ClockRise, RepeatedStart);
        StopSetup = given[StopSetupKey] ?? Safe(ClockRise, Stop);
        BusFree = given[BusFreeKey] ?? Safe(Stop, Start);
        if (DataSetup > Low || new[] { StartHold, StartSetup, StopSetup, BusFree }.Contains(Duration.Zero))
        {
            throw place.Error(
                "With these times, data could not be told from a START or a STOP.",
                $"Keep dataSetup within the clock's low time of {Low}, and the other times above zero.");
        }
    }

    public static IReadOnlyList<Key> Keys { get; } =
        [.. HostClock.Keys, DataSetupKey, StartHoldKey, StartSetupKey, StopSetupKey, BusFreeKey];

    /// <summary>The times whose defaults rest on the chip's limits.</summary>
    public IEnumerable<(Key, Duration)> FromLimits =>
    [
        (HostClock.PeriodKey, High + Low), (StartHoldKey, StartHold), (StartSetupKey, StartSetup), (StopSetupKey, StopSetup),
        (BusFreeKey, BusFree),
    ];

    public Duration High { get; }

    public Duration Low { get; }

    public Duration DataSetup { get; }

    public Duration StartHold { get; }

    public Duration StartSetup { get; }

    public Duration StopSetup { get; }

    public Duration BusFree { get; }
}

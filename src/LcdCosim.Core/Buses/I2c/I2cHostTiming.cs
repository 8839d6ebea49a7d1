using LcdCosim.Buses.Hosting;
using LcdCosim.Input;
using LcdCosim.Timing;
using static LcdCosim.Buses.I2c.I2cMoments;

namespace LcdCosim.Buses.I2c;

/// <summary>The waveform of an I2C host: the times that the bench gives, and for the others the chip's limits with a margin.</summary>
internal sealed class I2cHostTiming
{
    public static readonly string[] Keys = ["period", "high", "low", "dataSetup", "startHold", "startSetup", "stopSetup", "busFree"];

    public I2cHostTiming(IReadOnlyDictionary<string, Duration> given, TimingTable table, double vdd, Place place)
    {
        Duration Safe(Moment from, Moment to) => Host.WithMargin(table.LongestMinimum(vdd, from, to));

        var safeHalf = new[] { Safe(PulseStart, ClockFall), Safe(ClockFall, ClockRise), Safe(PulseStart, PulseStart) / 2 }.Max();
        (High, Low) = Host.ClockHalves(given, safeHalf, place);
        DataSetup = given.GetValueOrDefault("dataSetup", Low / 2);
        StartHold = given.GetValueOrDefault("startHold", Safe(Start, ClockFall));
        StartSetup = given.GetValueOrDefault("startSetup", Safe(ClockRise, RepeatedStart));
        StopSetup = given.GetValueOrDefault("stopSetup", Safe(ClockRise, Stop));
        BusFree = given.GetValueOrDefault("busFree", Safe(Stop, Start));
        if (DataSetup > Low || new[] { StartHold, StartSetup, StopSetup, BusFree }.Contains(Duration.Zero))
        {
            throw place.Error(
                "With these times, data could not be told from a START or a STOP.",
                $"Keep dataSetup within the clock's low time of {Low}, and the other times above zero.");
        }
    }

    public Duration High { get; }

    public Duration Low { get; }

    public Duration DataSetup { get; }

    public Duration StartHold { get; }

    public Duration StartSetup { get; }

    public Duration StopSetup { get; }

    public Duration BusFree { get; }
}

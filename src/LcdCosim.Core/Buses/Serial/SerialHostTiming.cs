using LcdCosim.Buses.Hosting;
using LcdCosim.Input;
using LcdCosim.Timing;
using static LcdCosim.Buses.Serial.SerialMoments;

namespace LcdCosim.Buses.Serial;

/// <summary>The waveform of a serial host: the times that the bench gives, and for the others the chip's limits with a margin.</summary>
internal sealed class SerialHostTiming
{
    private static readonly Key DataSetupKey = new("dataSetup");
    private static readonly Key SetupKey = new("setup");
    private static readonly Key HoldKey = new("hold");
    private static readonly Key GapKey = new("gap");

    public SerialHostTiming(FieldMap section, TimingTable table, double vdd, HostSetup host)
    {
        Duration Safe(Moment from, Moment to) => Host.WithMargin(table.LongestMinimum(vdd, from, to));

        var given = new GivenTimes(section);
        var safeHalf = Host.Longest(Safe(ClockRise, ClockFall), Safe(ClockFall, ClockRise), Safe(ClockFall, ClockFall) / 2);
        Clock = HostClock.From(given, safeHalf, host.Place);
        DataSetup = given[DataSetupKey] ?? Clock.Low;
        SelectSetup = given[SetupKey] ?? Host.Longest(Safe(Selection, ClockEdge), Safe(Selection, ClockRise), DataSetup);
        SelectHold = given[HoldKey]
            ?? Host.Longest(Safe(ClockEdge, Deselection), Safe(ClockRise, Deselection) - Clock.High, Safe(EighthFall, AddressChange));
        Gap = given[GapKey] ?? Clock.Low;
        if (DataSetup > Clock.Period)
        {
            throw host.Place.Error(
                $"The clock of {host.Name} cannot be high for {Clock.High} and low for {Clock.Low}, "
                + $"with data {DataSetup} before each rise.",
                "Make dataSetup no longer than the period.");
        }
    }

    public static IReadOnlyList<Key> Keys { get; } = [.. HostClock.Keys, DataSetupKey, SetupKey, HoldKey, GapKey];

    /// <summary>The times whose defaults rest on the chip's limits.</summary>
    public IEnumerable<(Key, Duration)> FromLimits =>
        [(HostClock.PeriodKey, Clock.Period), (SetupKey, SelectSetup), (HoldKey, SelectHold)];

    public HostClock Clock { get; }

    /// <summary>From each bit of data to the clock's rise.</summary>
    public Duration DataSetup { get; }

    /// <summary>From chip select and address to the clock's first rise.</summary>
    public Duration SelectSetup { get; }

    /// <summary>From the clock's last fall to the end of chip select.</summary>
    public Duration SelectHold { get; }

    /// <summary>From the end of chip select to the next byte.</summary>
    public Duration Gap { get; }
}

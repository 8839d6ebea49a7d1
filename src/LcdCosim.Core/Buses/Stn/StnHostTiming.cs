using LcdCosim.Buses.Hosting;
using LcdCosim.Input;
using LcdCosim.Timing;
using static LcdCosim.Buses.Stn.StnMoments;

namespace LcdCosim.Buses.Stn;

/// <summary>The waveform of an STN host: the times that the bench gives, and for the others the chip's limits with a margin.</summary>
internal sealed class StnHostTiming
{
    private static readonly Key PeriodKey = new("period");
    private static readonly Key HighKey = new("high");
    private static readonly Key DataSetupKey = new("dataSetup");
    private static readonly Key LatchKey = new("latch");
    private static readonly Key LatchHoldKey = new("latchHold");
    private static readonly Key RemovalKey = new("removal");

    private readonly Duration clockToLatch;

    public StnHostTiming(FieldMap given, TimingTable table, double vdd)
    {
        Duration Safe(Moment from, Moment to) => Host.WithMargin(table.LongestMinimum(vdd, from, to));

        Period = given[PeriodKey]?.PositiveTime ?? Safe(Clock.Fall, Clock.Fall);
        High = given[HighKey]?.PositiveTime ?? Period / 2;
        DataSetup = given[DataSetupKey]?.Time ?? High;
        LatchWidth = given[LatchKey]?.PositiveTime ?? Safe(Latch.Rise, Latch.Fall);
        var lead = Duration.Max(High, DataSetup);
        LatchHold = given[LatchHoldKey]?.PositiveTime ?? lead + Safe(Latch.Fall, Clock.Fall);
        Removal = given[RemovalKey]?.Time ?? Safe(DisplayOff.Rise, Latch.Fall);
        clockToLatch = Safe(Clock.Fall, Latch.Fall);
        if (High == Duration.Zero || High >= Period || DataSetup > Period || lead > LatchWidth + LatchHold)
        {
            throw given.Place.Error(
                $"A clock of {Period} cannot be high for {High}, with data {DataSetup} before each fall "
                + $"and the first fall {LatchHold} after LP.",
                "Keep high and dataSetup within the period, and within latch plus latchHold.");
        }
    }

    public static IReadOnlyList<Key> Keys { get; } = [PeriodKey, HighKey, DataSetupKey, LatchKey, LatchHoldKey, RemovalKey];

    /// <summary>The times whose defaults rest on the chip's limits.</summary>
    public IEnumerable<(Key, Duration)> FromLimits =>
        [(PeriodKey, Period), (LatchKey, LatchWidth), (LatchHoldKey, LatchHold), (RemovalKey, Removal)];

    public Duration Period { get; }

    public Duration High { get; }

    /// <summary>From the data to the fall of XCK.</summary>
    public Duration DataSetup { get; }

    public Duration LatchWidth { get; }

    /// <summary>From the fall of LP to the first fall of XCK.</summary>
    public Duration LatchHold { get; }

    /// <summary>From the rise of DISPOFF to the fall of LP that starts the first frame.</summary>
    public Duration Removal { get; }

    /// <summary>When the clock with this index falls, from the rise of LP.</summary>
    public Duration FallOf(int clock) => LatchWidth + LatchHold + (Period * clock);

    public Duration ShortestLine(int clocks) => FallOf(clocks - 1) + clockToLatch;
}

using LcdCosim.Buses.Hosting;
using LcdCosim.Input;
using LcdCosim.Timing;
using static LcdCosim.Buses.Hosting.Host;
using static LcdCosim.Buses.Parallel.ParallelMoments;

namespace LcdCosim.Buses.Parallel;

/// <summary>The waveform of a parallel host: the times that the bench gives, and for the others the chip's limits with a margin.</summary>
internal sealed class ParallelHostTiming
{
    private static readonly Key SetupKey = new("setup");
    private static readonly Key StrobeKey = new("strobe");
    private static readonly Key HoldKey = new("hold");
    private static readonly Key CycleKey = new("cycle");
    private static readonly Key DataSetupKey = new("dataSetup");
    private static readonly Key DataHoldKey = new("dataHold");
    private static readonly Key ReadStrobeKey = new("readStrobe");
    private static readonly Key ReadCycleKey = new("readCycle");
    private static readonly Key GapKey = new("gap");

    /// <summary>A strobe needs some rest between transfers to be a strobe at all.</summary>
    private static readonly Duration MinGap = Duration.FromNanoseconds(1);

    public ParallelHostTiming(FieldMap section, TimingTable table, double vdd, Duration byteTime)
    {
        Duration Safe(Moment from, params Moment[] to) => WithMargin(table.LongestMinimum(vdd, from, to));

        var given = new GivenTimes(section, StrobeKey, ReadStrobeKey);
        var slowestAnswer = table.Delays.Select(delay => delay.Max(table.BandFor(vdd))).DefaultIfEmpty().Max();
        var anyStrobe = Safe(StrobeStart, StrobeEnd);
        Setup = given[SetupKey] ?? Safe(AddressChange, StrobeStart);
        Strobe = given[StrobeKey] ?? Longest(anyStrobe, Safe(WriteStart, WriteEnd));
        Hold = given[HoldKey] ?? Safe(StrobeEnd, AddressChange);
        ReadStrobe = given[ReadStrobeKey] ?? Longest(anyStrobe, Safe(ReadStart, ReadEnd), WithMargin(slowestAnswer));
        DataSetup = given[DataSetupKey] ?? Longest(Safe(DataChange, WriteEnd), Setup + Strobe);
        DataHold = given[DataHoldKey];

        // A bench that gives the cycle means the time from one transfer to the next.
        var waitsForChip = byteTime > Duration.Zero && given[CycleKey] is null;
        Gap = given[GapKey] ?? (waitsForChip ? WithMargin(byteTime) : Duration.Zero);
        Lead = Longest(Setup, DataSetup - Strobe, Duration.Zero);

        var anyCycle = Longest(Safe(StrobeStart, StrobeStart), Safe(StrobeEnd, StrobeEnd));
        var safeCycle = Longest(
            anyCycle,
            Safe(WriteStart, StrobeStart),
            Strobe + Longest(Safe(WriteEnd, StrobeStart), Safe(StrobeEnd, StrobeStart)),
            Lead + Strobe + Safe(WriteEnd, DataChange));
        var cycle = given[CycleKey] ?? safeCycle;
        WriteLength = Longest(cycle, Lead + Strobe + Longest(Hold, DataHold ?? Hold, MinGap));
        TooShortCycle = WriteLength > cycle ? given[CycleKey] : null;

        // A longer read strobe ends later, so the next transfer waits that much more, or a cycle from end to end would shrink.
        var safeReadCycle = Longest(cycle + Longest(ReadStrobe - Strobe, Duration.Zero), Safe(ReadStart, StrobeStart));
        ReadLength = Longest(given[ReadCycleKey] ?? safeReadCycle, Lead + ReadStrobe + Longest(Hold, MinGap));
    }

    public static IReadOnlyList<Key> Keys { get; } =
        [SetupKey, StrobeKey, HoldKey, CycleKey, DataSetupKey, DataHoldKey, ReadStrobeKey, ReadCycleKey, GapKey];

    /// <summary>The times whose defaults rest on the chip's limits.</summary>
    public IEnumerable<(Key, Duration)> FromLimits =>
        [(SetupKey, Setup), (StrobeKey, Strobe), (HoldKey, Hold), (CycleKey, WriteLength), (DataSetupKey, DataSetup)];

    /// <summary>From chip select and address to the start of the strobe.</summary>
    public Duration Setup { get; }

    public Duration Strobe { get; }

    public Duration ReadStrobe { get; }

    /// <summary>From the end of the strobe to the end of chip select.</summary>
    public Duration Hold { get; }

    /// <summary>From the data to the end of the strobe.</summary>
    public Duration DataSetup { get; }

    /// <summary>From the end of the strobe until the data floats. If null, the data stays until the next transfer.</summary>
    public Duration? DataHold { get; }

    /// <summary>From a transfer's first change to the start of its strobe.</summary>
    public Duration Lead { get; }

    /// <summary>A wait after each write and each read of data, in which the chip carries it out.</summary>
    public Duration Gap { get; }

    public Duration WriteLength { get; }

    public Duration ReadLength { get; }

    /// <summary>The cycle that the bench gives, if it is too short to hold the other times. Otherwise null.</summary>
    public Duration? TooShortCycle { get; }
}

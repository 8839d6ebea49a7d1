using LcdCosim.Buses.Hosting;
using LcdCosim.Timing;
using static LcdCosim.Buses.Parallel.ParallelMoments;

namespace LcdCosim.Buses.Parallel;

/// <summary>The waveform of a parallel host: the times that the bench gives, and for the others the chip's limits with a margin.</summary>
internal sealed class ParallelHostTiming
{
    public static readonly string[] Keys = ["setup", "strobe", "hold", "cycle", "dataSetup", "dataHold", "readStrobe", "readCycle"];

    /// <summary>A strobe needs some rest between transfers to be a strobe at all.</summary>
    private static readonly Duration MinGap = Duration.FromNanoseconds(1);

    public ParallelHostTiming(IReadOnlyDictionary<string, Duration> given, TimingTable table, double vdd)
    {
        Duration Safe(Moment from, params Moment[] to) => Host.WithMargin(table.LongestMinimum(vdd, from, to));
        Duration Longest(params Duration[] times) => times.Max();

        var slowestAnswer = table.Delays.Select(delay => delay.Max(table.BandFor(vdd))).DefaultIfEmpty().Max();
        var anyStrobe = Safe(StrobeStart, StrobeEnd);
        Setup = given.GetValueOrDefault("setup", Safe(AddressChange, StrobeStart));
        Strobe = given.GetValueOrDefault("strobe", Longest(anyStrobe, Safe(WriteStart, WriteEnd)));
        Hold = given.GetValueOrDefault("hold", Safe(StrobeEnd, AddressChange));
        ReadStrobe = given.GetValueOrDefault("readStrobe", Longest(anyStrobe, Safe(ReadStart, ReadEnd), Host.WithMargin(slowestAnswer)));
        DataSetup = given.GetValueOrDefault("dataSetup", Longest(Safe(DataChange, WriteEnd), Setup + Strobe));
        DataHold = given.TryGetValue("dataHold", out var dataHold) ? dataHold : null;
        Lead = Longest(Setup, DataSetup - Strobe, Duration.Zero);

        var anyCycle = Longest(Safe(StrobeStart, StrobeStart), Safe(StrobeEnd, StrobeEnd));
        var safeCycle = Longest(
            anyCycle,
            Safe(WriteStart, StrobeStart),
            Strobe + Longest(Safe(WriteEnd, StrobeStart), Safe(StrobeEnd, StrobeStart)),
            Lead + Strobe + Safe(WriteEnd, DataChange));
        var cycle = given.GetValueOrDefault("cycle", safeCycle);
        WriteLength = Longest(cycle, Lead + Strobe + Longest(Hold, DataHold ?? Hold, MinGap));
        IsCycleStretched = given.ContainsKey("cycle") && WriteLength > cycle;

        // A longer read strobe ends later, so the next transfer waits that much more, or a cycle from end to end would shrink.
        var safeReadCycle = Longest(cycle + Longest(ReadStrobe - Strobe, Duration.Zero), Safe(ReadStart, StrobeStart));
        ReadLength = Longest(given.GetValueOrDefault("readCycle", safeReadCycle), Lead + ReadStrobe + Longest(Hold, MinGap));
    }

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

    public Duration WriteLength { get; }

    public Duration ReadLength { get; }

    /// <summary>Whether the given cycle is too short to hold the other times.</summary>
    public bool IsCycleStretched { get; }
}

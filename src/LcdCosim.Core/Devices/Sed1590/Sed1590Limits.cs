using LcdCosim.Buses;
using LcdCosim.Kernel;
using LcdCosim.Timing;
using static LcdCosim.Buses.Parallel.ParallelMoments;
using static LcdCosim.Timing.Limit;

namespace LcdCosim.Devices.Sed1590;

/// <summary>The AC characteristics. The strobe of these moments is its overlap with CS low.</summary>
internal static class Sed1590Limits
{
    public static readonly OutputDelay ClockWidth = new("thCL", "CL pulse width", [100], [1000]);
    public static readonly OutputDelay PolarityDelay = new("tdCFR", "FR output delay", [10], [1000]);
    public static readonly OutputDelay FieldDelay = new("tdCCA", "CA output delay", [10], [1000]);
    public static readonly OutputDelay PatternDelay = new("tdCF", "F1, F2 output delay", [10], [1000]);
    public static readonly OutputDelay DriveDelay = new("tdCO", "On output delay", null, [500]);

    /// <summary>What the supply needs after sleep off before the display goes on, and after sleep on before VDD goes off.</summary>
    public static readonly Duration SleepWait = Duration.FromMilliseconds(40);

    private static readonly SupplyBand[] Bands = [new(3.0, 3.6), new(2.7, 3.0)];

    public static TimingTable Bus80 { get; } = SystemBus("80-family bus (read/write characteristics I)", '8');

    public static TimingTable Bus68 { get; } = SystemBus("68-family bus (read/write characteristics II)", '6');

    public static TimingTable Outputs { get; } = new("output timing", [new(2.7, 3.6)], [])
    {
        Delays = [ClockWidth, PolarityDelay, FieldDelay, PatternDelay, DriveDelay],
    };

    /// <summary>One of the <see cref="Outputs"/>' delays at the run's corner.</summary>
    public static Duration In(this OutputDelay delay, Simulation simulation) => simulation.Pick(delay.Spread(band: 0));

    /// <summary>The two buses' tables differ only in the last digit of some symbols.</summary>
    private static TimingTable SystemBus(string title, char family) => new(title, Bands,
    [
        Minimum($"tAH{family}", "address hold", from: StrobeEnd, to: AddressChange, ns: [5, 5]),
        Setup($"tAW{family}", "address setup", from: AddressChange, to: StrobeStart, ns: [5, 5]),
        Period("tCYC", "write cycle", from: WriteStart, to: StrobeStart, ns: [1300, 1600]),
        Period("tCYC2", "read cycle", from: ReadStart, to: StrobeStart, ns: [300, 350]),
        Minimum("tCCH", "rest after a write", from: WriteEnd, to: StrobeStart, ns: [600, 900]),
        Minimum("tCCLW", "write pulse width", from: WriteStart, to: WriteEnd, ns: [50, 70]),
        Minimum("tCCLR", "read pulse width", from: ReadStart, to: ReadEnd, ns: [140, 160]),
        Setup($"tDS{family}", "data setup", from: DataChange, to: WriteEnd, ns: [35, 50]),
        Minimum($"tDH{family}", "data hold", from: WriteEnd, to: DataChange, ns: [5, 5]),
        .. Port.Slopes.Limits(ns: [15, 15]),
    ])
    {
        Delays =
        [
            new($"tACC{family}", "read access time", null, [140, 160]),
            new($"tOH{family}", "output disable time", [30, 40], [90, 110]),
        ],
    };
}

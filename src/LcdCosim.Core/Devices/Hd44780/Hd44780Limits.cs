using LcdCosim.Timing;
using static LcdCosim.Buses.Parallel.ParallelMoments;
using static LcdCosim.Timing.Limit;

namespace LcdCosim.Devices.Hd44780;

/// <summary>The bus timing of pages 49 and 52 of the HD44780U's datasheet, and the times of its instructions in clocks.</summary>
internal static class Hd44780Limits
{
    /// <summary>Table 6 gives 37 µs at 270 kHz.</summary>
    public const int UsualClocks = 10;

    /// <summary>
    /// Table 6 gives 1.52 ms at 270 kHz for Return home. It leaves Clear display blank, which is assumed to take as long.
    /// </summary>
    public const int HomeClocks = 410;

    /// <summary>tADD, by the figure under table 6. The table itself says 4 µs, which is less.</summary>
    public const double AddressClocks = 1.5;

    /// <summary>409.6 ms at 250 kHz (page 26).</summary>
    public const int BlinkClocks = 102_400;

    public const double FiveVoltBand = 4.5;

    public static SlopeMoments EnableSlopes { get; } = new("VIL", "VIH");

    public static TimingTable Bus { get; } = new("68-family bus", [new(FiveVoltBand, 5.5), new(2.7, FiveVoltBand)],
    [
        Period("tcycE", "enable cycle", from: StrobeStart, to: StrobeStart, ns: [500, 1000]),
        Minimum("PWEH", "enable pulse width", from: StrobeStart, to: StrobeEnd, ns: [230, 450]),
        Setup("tAS", "address setup", from: AddressChange, to: StrobeStart, ns: [40, 60]),
        Minimum("tAH", "address hold", from: StrobeEnd, to: AddressChange, ns: [10, 20]),
        Setup("tDSW", "data setup", from: DataChange, to: WriteEnd, ns: [80, 195]),
        Minimum("tH", "data hold", from: WriteEnd, to: DataChange, ns: [10, 10]),
        Maximum(
            "tEr",
            "enable rise time",
            from: EnableSlopes.LeavesLow,
            to: EnableSlopes.ReachesHigh,
            ns: [20, 25]) with { IsSlope = true },
        Maximum(
            "tEf",
            "enable fall time",
            from: EnableSlopes.LeavesHigh,
            to: EnableSlopes.ReachesLow,
            ns: [20, 25]) with { IsSlope = true },
    ])
    {
        Delays = [new("tDDR", "read data delay", null, [160, 360]), new("tDHR", "read data hold", [5, 5], null)],
    };
}

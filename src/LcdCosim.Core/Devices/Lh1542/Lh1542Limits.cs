using LcdCosim.Buses;
using LcdCosim.Timing;
using static LcdCosim.Buses.Stn.StnMoments;
using static LcdCosim.Timing.Limit;

namespace LcdCosim.Devices.Lh1542;

/// <summary>The AC characteristics.</summary>
internal static class Lh1542Limits
{
    public static readonly OutputDelay EnableDelay = new("tD", "XCK fall to the enable output", null, [80]);

    /// <summary>The table gives the delays from the three pins one figure.</summary>
    public static readonly OutputDelay DriveDelay = new("tPD1-3", "LP, FR or DISPOFF to Y1-Y80", null, [1200]);

    public static TimingTable Table { get; } = new("4-bit STN bus (AC characteristics)", [new(2.5, 5.5)],
    [
        Period("tWCK", "shift clock period", from: Clock.Fall, to: Clock.Fall, ns: [125]),
        Minimum("tWCKH", "shift clock high width", from: Clock.Rise, to: Clock.Fall, ns: [51]),
        Minimum("tWCKL", "shift clock low width", from: Clock.Fall, to: Clock.Rise, ns: [51]),
        Setup("tDS", "data setup", from: DataChange, to: Clock.Fall, ns: [40]),
        Minimum("tDH", "data hold", from: Clock.Fall, to: DataChange, ns: [30]),
        Minimum("tWLPH", "latch pulse width", from: Latch.Rise, to: Latch.Fall, ns: [51]),
        Setup("tLD", "clock rise to latch rise", from: Clock.Rise, to: Latch.Rise, ns: [0]),
        Setup("tSL", "clock fall to latch fall", from: Clock.Fall, to: Latch.Fall, ns: [51]),
        Minimum("tLS", "latch rise to clock rise", from: Latch.Rise, to: Clock.Rise, ns: [51]),
        Minimum("tLH", "latch fall to clock fall", from: Latch.Fall, to: Clock.Fall, ns: [51]),
        Minimum("tS", "enable setup", from: EnableFall, to: EnableTaken, ns: [30]),
        Minimum("tWDL", "DISPOFF low width", from: DisplayOff.Fall, to: DisplayOff.Rise, ns: [1200]),
        Minimum("tREM", "DISPOFF removal", from: DisplayOff.Rise, to: Latch.Fall, ns: [100]),
        .. Port.Slopes.Limits(ns: [50]),
    ])
    {
        Delays = [EnableDelay, DriveDelay],
    };
}

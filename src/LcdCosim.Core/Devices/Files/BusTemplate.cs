using LcdCosim.Buses;
using LcdCosim.Buses.I2c;
using LcdCosim.Buses.Parallel;
using LcdCosim.Buses.Serial;
using LcdCosim.Chips;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Files;

/// <summary>An interval of a bus that a chip file can put a limit on by name.</summary>
internal sealed record NamedInterval(string Name, LimitKind Kind, Moment From, Moment To)
{
    /// <summary>The interval that this one is another way to measure. A limit on either leaves neither unchecked.</summary>
    public string? VariantOf { get; init; }

    /// <summary>Whether it is a free rule between two different edges of one pin.</summary>
    public bool IsPulse { get; init; }

    /// <summary>Whether it is a rise time or a fall time.</summary>
    public bool IsSlope { get; init; }

    public bool IsRise { get; init; }
}

/// <summary>A bus as a chip file sees it.</summary>
internal sealed record BusTemplate(BusKind Kind, IReadOnlyList<PinRole> Roles, IReadOnlyList<NamedInterval> Intervals)
{
    public static readonly BusKind NoBus = new("none", "free rules");

    private static readonly NamedInterval[] Common =
    [
        new("reset width", LimitKind.Minimum, Controller.ResetPulse.Fall, Controller.ResetPulse.Rise),
        new("rise time", LimitKind.Maximum, Port.Slopes.LeavesLow, Port.Slopes.ReachesHigh) { IsSlope = true, IsRise = true },
        new("fall time", LimitKind.Maximum, Port.Slopes.LeavesHigh, Port.Slopes.ReachesLow) { IsSlope = true },
    ];

    private static readonly NamedInterval[] Parallel =
    [
        new("address setup", LimitKind.Setup, ParallelMoments.AddressChange, ParallelMoments.StrobeStart),
        new("address hold", LimitKind.Minimum, ParallelMoments.StrobeEnd, ParallelMoments.AddressChange),
        new("cycle", LimitKind.Period, ParallelMoments.StrobeStart, ParallelMoments.StrobeStart),
        new("cycle between ends", LimitKind.Period, ParallelMoments.StrobeEnd, ParallelMoments.StrobeEnd) { VariantOf = "cycle" },
        new("strobe width", LimitKind.Minimum, ParallelMoments.StrobeStart, ParallelMoments.StrobeEnd),
        new("write width", LimitKind.Minimum, ParallelMoments.WriteStart, ParallelMoments.WriteEnd) { VariantOf = "strobe width" },
        new("read width", LimitKind.Minimum, ParallelMoments.ReadStart, ParallelMoments.ReadEnd) { VariantOf = "strobe width" },
        new("strobe gap", LimitKind.Minimum, ParallelMoments.StrobeEnd, ParallelMoments.StrobeStart),
        new("data setup", LimitKind.Setup, ParallelMoments.DataChange, ParallelMoments.WriteEnd),
        new("data hold", LimitKind.Minimum, ParallelMoments.WriteEnd, ParallelMoments.DataChange),
        .. Common,
    ];

    private static readonly NamedInterval[] SerialBits =
    [
        new("clock period", LimitKind.Period, SerialMoments.ClockFall, SerialMoments.ClockFall),
        new("clock high", LimitKind.Minimum, SerialMoments.ClockRise, SerialMoments.ClockFall),
        new("clock low", LimitKind.Minimum, SerialMoments.ClockFall, SerialMoments.ClockRise),
        new("data setup", LimitKind.Setup, SerialMoments.DataChange, SerialMoments.BitTaken),
        new("data hold", LimitKind.Minimum, SerialMoments.BitTaken, SerialMoments.DataChange),
        new("select setup", LimitKind.Minimum, SerialMoments.Selection, SerialMoments.ClockEdge),
        new("select setup to rise", LimitKind.Minimum, SerialMoments.Selection, SerialMoments.ClockRise) { VariantOf = "select setup" },
        new("select hold", LimitKind.Minimum, SerialMoments.ClockEdge, SerialMoments.Deselection),
        new("select hold after rise", LimitKind.Minimum, SerialMoments.ClockRise, SerialMoments.Deselection) { VariantOf = "select hold" },
        .. Common,
    ];

    private static readonly NamedInterval[] SerialAddress =
    [
        new("address setup", LimitKind.Setup, SerialMoments.AddressChange, SerialMoments.EighthRise),
        new("address hold", LimitKind.Minimum, SerialMoments.EighthRise, SerialMoments.AddressChange),
        new("address hold after fall", LimitKind.Minimum, SerialMoments.EighthFall, SerialMoments.AddressChange)
        {
            VariantOf = "address hold",
        },
    ];

    private static readonly NamedInterval[] I2c =
    [
        new("clock period", LimitKind.Period, I2cMoments.PulseStart, I2cMoments.PulseStart),
        new("clock high", LimitKind.Minimum, I2cMoments.PulseStart, I2cMoments.ClockFall),
        new("clock low", LimitKind.Minimum, I2cMoments.ClockFall, I2cMoments.ClockRise),
        new("start hold", LimitKind.Minimum, I2cMoments.Start, I2cMoments.ClockFall),
        new("start setup", LimitKind.Minimum, I2cMoments.ClockRise, I2cMoments.RepeatedStart),
        new("data setup", LimitKind.Setup, I2cMoments.DataChange, I2cMoments.ClockRise),
        new("data hold", LimitKind.Minimum, I2cMoments.ClockFall, I2cMoments.DataChange),
        new("data valid", LimitKind.Response, I2cMoments.BitLaunch, I2cMoments.BitValid),
        new("stop setup", LimitKind.Minimum, I2cMoments.ClockRise, I2cMoments.Stop),
        new("bus free", LimitKind.Minimum, I2cMoments.Stop, I2cMoments.Start),
        .. Common,
    ];

    public static IReadOnlyList<BusTemplate> All { get; } =
    [
        new(BusKind.Intel80, RolesWith(PinRole.Select, PinRole.Register, PinRole.Write, PinRole.Read, PinRole.DataBus), Parallel),
        new(BusKind.Motorola68, RolesWith(PinRole.Select, PinRole.Register, PinRole.Direction, PinRole.Enable, PinRole.DataBus), Parallel),
        new(
            BusKind.Serial,
            RolesWith(PinRole.Select, PinRole.Register, PinRole.Clock, PinRole.DataLine),
            [.. SerialBits, .. SerialAddress]),
        new(BusKind.NineBit, RolesWith(PinRole.Select, PinRole.Clock, PinRole.DataLine), SerialBits),
        new(BusKind.I2c, RolesWith(PinRole.Clock, PinRole.DataLine), I2c),
        new(NoBus, [PinRole.Other], []),
    ];

    /// <summary>A bus's own roles, then those that every bus has.</summary>
    private static PinRole[] RolesWith(params PinRole[] own) => [.. own, PinRole.Reset, PinRole.Other];
}

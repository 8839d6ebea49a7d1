using LcdCosim.Buses;
using LcdCosim.Buses.I2c;
using LcdCosim.Buses.Parallel;
using LcdCosim.Buses.Serial;
using LcdCosim.Chips;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Files;

/// <summary>What a pin does on a bus, with the names that such a pin usually has.</summary>
/// <param name="Name">The role's name in a chip file.</param>
/// <param name="Aliases">Its usual names in a recording.</param>
/// <param name="Rest">Its harmless level, and what goes unchecked there, if a chip or a recording may lack it.</param>
internal sealed record PinRole(string Name, IReadOnlyList<string> Aliases, (bool Level, string Unchecked)? Rest = null)
{
    public static readonly PinRole Select = new("select", Buses.Aliases.ChipSelect, (false, "its setup and hold"));
    public static readonly PinRole Register = new("register", Buses.Aliases.Register);
    public static readonly PinRole Write = new("write", Buses.Aliases.WriteStrobe);
    public static readonly PinRole Read = new("read", Buses.Aliases.ReadStrobe, (true, "reads"));
    public static readonly PinRole Direction = new("direction", Buses.Aliases.ReadNotWrite, (false, "reads"));
    public static readonly PinRole Enable = new("enable", Buses.Aliases.Enable);
    public static readonly PinRole DataBus = new("data", Buses.Aliases.Data);
    public static readonly PinRole DataLine = new("data", Buses.Aliases.SerialData);
    public static readonly PinRole Clock = new("clock", Buses.Aliases.SerialClock);
    public static readonly PinRole Reset = new("reset", Buses.Aliases.Reset, (true, "the reset and its width"));

    /// <summary>A pin that only free rules use.</summary>
    public static readonly PinRole Other = new("other", [], (false, "its rules"));

    /// <summary>Whether a chip on the bus must have such a pin.</summary>
    public bool IsNeeded => Rest is null && this != Register;
}

/// <summary>An interval of a bus that a chip file can put a limit on by name.</summary>
internal sealed record NamedInterval(string Name, LimitKind Kind, Moment From, Moment To)
{
    /// <summary>The interval that this one is another way to measure. A limit on either leaves neither unchecked.</summary>
    public string? VariantOf { get; init; }

    public bool IsRise => From == Port.Slopes.LeavesLow;

    public bool IsSlope => IsRise || From == Port.Slopes.LeavesHigh;
}

/// <summary>A bus as a chip file sees it.</summary>
internal sealed record BusTemplate(BusKind Kind, IReadOnlyList<PinRole> Roles, IReadOnlyList<NamedInterval> Intervals)
{
    public static readonly BusKind NoBus = new("none", "free rules");

    private static readonly NamedInterval[] Common =
    [
        new("reset width", LimitKind.Minimum, Controller.ResetPulse.Fall, Controller.ResetPulse.Rise),
        new("rise time", LimitKind.Maximum, Port.Slopes.LeavesLow, Port.Slopes.ReachesHigh),
        new("fall time", LimitKind.Maximum, Port.Slopes.LeavesHigh, Port.Slopes.ReachesLow),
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

    public static IReadOnlyList<BusTemplate> All { get; } =
    [
        new(BusKind.Intel80, [PinRole.Select, PinRole.Register, PinRole.Write, PinRole.Read, PinRole.DataBus, PinRole.Reset, PinRole.Other], Parallel),
        new(BusKind.Motorola68, [PinRole.Select, PinRole.Register, PinRole.Direction, PinRole.Enable, PinRole.DataBus, PinRole.Reset, PinRole.Other], Parallel),
        new(
            BusKind.Serial,
            [PinRole.Select, PinRole.Register, PinRole.Clock, PinRole.DataLine, PinRole.Reset, PinRole.Other],
            [.. SerialBits, .. SerialAddress]),
        new(BusKind.NineBit, [PinRole.Select, PinRole.Clock, PinRole.DataLine, PinRole.Reset, PinRole.Other], SerialBits),
        new(BusKind.I2c, [PinRole.Clock, PinRole.DataLine, PinRole.Reset, PinRole.Other],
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
        ]),
        new(NoBus, [PinRole.Other], []),
    ];
}

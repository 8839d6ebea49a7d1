using LcdCosim.Buses;
using LcdCosim.Buses.Parallel;
using LcdCosim.Timing;

namespace LcdCosim.Chips;

/// <summary>A bus that a chip has. The roles of its pins are all that <see cref="Ports"/> needs to build its port.</summary>
/// <param name="Kind">Its family.</param>
/// <param name="Table">Its limits. On a parallel bus, its output delays are the read access time, then the read hold time.</param>
/// <param name="CapturePins">Its pins.</param>
internal sealed record BusOption(BusKind Kind, TimingTable Table, IReadOnlyList<CapturePin> CapturePins)
{
    /// <summary>The levels that select it.</summary>
    public IReadOnlyList<Strap> Straps { get; init; } = [];

    /// <summary>Builds the port of a <see cref="Controller"/>. Replace it where the bytes have a framing of their own.</summary>
    public Func<Controller, Port> Connect { get; init; } = Ports.For;

    /// <summary>What the limits of a parallel bus are measured from.</summary>
    public AccessPulse Pulse { get; private init; }

    /// <summary>Names that tell this bus from another on the same pins. If given, a recording needs one, or the straps.</summary>
    public IReadOnlyList<string> DistinguishingNames { get; init; } = [];

    /// <summary>Levels that must all be there before the chip starts to drive the bus. With none, it may start at any edge.</summary>
    public IReadOnlyList<Strap> DrivesOnlyIf { get; init; } = [];

    /// <summary>The data pins are D.</summary>
    public static BusOption Intel80(TimingTable table, ParallelNames pins) =>
        new(BusKind.Intel80, table, PinsOf(pins, new(pins.Write, PinRole.Write), new(pins.Read, PinRole.Read)))
        {
            Pulse = pins.Pulse,
            DrivesOnlyIf = [new(pins.Select, false), new(pins.Read, false)],
        };

    /// <summary>The write pin is R/W, and the read pin E.</summary>
    public static BusOption Motorola68(TimingTable table, ParallelNames pins)
    {
        var direction = new CapturePin(pins.Write, PinRole.Direction) { ShownAs = "R/W" };
        var enable = new CapturePin(pins.Read, PinRole.Enable) { ShownAs = "E" };
        return new BusOption(BusKind.Motorola68, table, PinsOf(pins, direction, enable))
        {
            Pulse = pins.Pulse,
            DistinguishingNames = [.. Aliases.Enable, .. Aliases.ReadNotWrite],
            DrivesOnlyIf = [new(pins.Select, false), new(pins.Write, true), new(pins.Read, true)],
        };
    }

    public static BusOption Serial(TimingTable table, string select, string register, string clock, string data) => new(
        BusKind.Serial,
        table,
        [new(select, PinRole.Select), new(register, PinRole.Register), new(clock, PinRole.Clock), new(data, PinRole.DataLine)]);

    public static BusOption I2c(TimingTable table) => new(BusKind.I2c, table, [new("SCL", PinRole.Clock), new("SDA", PinRole.DataLine)]);

    public BusOption SelectedBy(params Strap[] straps) => this with { Straps = straps };

    public CapturePin? PinFor(PinRole role) => CapturePins.FirstOrDefault(pin => pin.Role == role);

    private static CapturePin[] PinsOf(ParallelNames pins, CapturePin write, CapturePin read)
    {
        var select = new CapturePin(pins.Select, PinRole.Select);
        if (pins.Pulse == AccessPulse.Overlap)
        {
            select = select with { IfMissing = new(false, "whether it shortens the pulses") };
        }

        return [select, new(pins.Register, PinRole.Register), write, read, new("D", PinRole.DataBus)];
    }
}

/// <summary>One maker's names for the pins that serve both the 80-family and the 68-family bus.</summary>
/// <param name="Select">Chip select, active low.</param>
/// <param name="Register">Tells commands from data.</param>
/// <param name="Write">The write strobe, or R/W.</param>
/// <param name="Read">The read strobe, or E.</param>
/// <param name="Pulse">What the limits are measured from.</param>
internal sealed record ParallelNames(string Select, string Register, string Write, string Read, AccessPulse Pulse = AccessPulse.Strobe);

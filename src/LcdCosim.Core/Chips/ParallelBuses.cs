using LcdCosim.Buses;
using LcdCosim.Buses.Parallel;
using LcdCosim.Timing;

namespace LcdCosim.Chips;

/// <summary>The 80-family and 68-family buses under one maker's pin names. The data pins are D.</summary>
/// <param name="Select">Chip select, active low.</param>
/// <param name="Register">Tells commands from data.</param>
/// <param name="Write">The write strobe, or R/W.</param>
/// <param name="Read">The read strobe, or E.</param>
/// <param name="Family">The mode pin, which is high for the 68 family.</param>
/// <param name="Pulse">What the limits are measured from.</param>
internal sealed record ParallelBuses(string Select, string Register, string Write, string Read, string Family, AccessPulse Pulse)
{
    private static readonly CapturePin DataPin = new("D", Aliases.Data);

    public CapturePin SelectPin => new(Select, Aliases.ChipSelect)
    {
        IfMissing = (false, Pulse == AccessPulse.Strobe ? "its setup and hold" : "whether it shortens the pulses"),
    };

    public CapturePin RegisterPin => new(Register, Aliases.Register);

    /// <summary>The table's output delays are the read access time, then the read hold or output disable time.</summary>
    public BusOption Intel80(TimingTable table, params Strap[] straps) => new(
        BusKind.Intel80,
        [.. straps, new(Family, false)],
        table,
        CapturePins(new(Write, Aliases.WriteStrobe), new(Read, Aliases.ReadStrobe) { IfMissing = (true, "reads") }),
        chip => Connect(chip, Write, Read))
    {
        DrivesOnlyIf = [new(Select, false), new(Read, false)],
    };

    public BusOption Motorola68(TimingTable table, params Strap[] straps) => new(
        BusKind.Motorola68,
        [.. straps, new(Family, true)],
        table,
        CapturePins(new(Write, Aliases.ReadNotWrite) { IfMissing = (false, "reads") }, new(Read, Aliases.Enable)),
        chip => Connect(chip, "R/W", "E"))
    {
        DistinguishingNames = [.. Aliases.Enable, .. Aliases.ReadNotWrite],
        DrivesOnlyIf = [new(Select, false), new(Write, true), new(Read, true)],
    };

    private CapturePin[] CapturePins(CapturePin write, CapturePin read) => [SelectPin, RegisterPin, write, read, DataPin];

    private ParallelPort Connect(Controller chip, string writeName, string readName)
    {
        var pins = new ParallelPins(
            chip.Bus.Kind,
            chip.Listen(Select),
            chip.Listen(Register),
            chip.Listen(Write, writeName),
            chip.Listen(Read, readName),
            chip.Listen("D"),
            chip.Socket.Output("D"));
        var (access, hold, band) = (chip.Bus.Table.Delays[0], chip.Bus.Table.Delays[1], chip.BusBand);
        return new ParallelPort(chip.PortContext, pins, new ReadTiming(access.Max(band), hold.Min(band), hold.Max(band)), Pulse);
    }
}

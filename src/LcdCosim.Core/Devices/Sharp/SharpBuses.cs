using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.Parallel;
using LcdCosim.Buses.Serial;
using LcdCosim.Chips;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Sharp;

/// <summary>The pins and buses that Sharp's controllers have in common. Each chip brings its own limits.</summary>
internal static class SharpBuses
{
    public static readonly PinSpec[] ParallelPins =
    [
        PinSpec.Input("CSB", "chip select, active low"),
        PinSpec.Input("RS", "register select"),
        PinSpec.Input("WRB", "write strobe; R/W on the 68-family bus") with { OtherNames = ["R/W"] },
        PinSpec.Input("RDB", "read strobe; E on the 68-family bus") with { OtherNames = ["E"] },
        PinSpec.InOut("D", "data bus", width: 8),
        PinSpec.Input("RESB", "reset, active low"),
        PinSpec.Input("M86", "high for the 68-family bus, low for the 80-family"),
    ];

    public static readonly CapturePin Reset = new("RESB", Aliases.Reset) { IfMissing = (true, "the reset and its width") };

    private static readonly ParallelBuses Parallel = new("CSB", "RS", "WRB", "RDB", "M86", AccessPulse.Strobe);

    public static BusOption Intel80(TimingTable table, params Strap[] straps) => Parallel.Intel80(table, straps);

    public static BusOption Motorola68(TimingTable table, params Strap[] straps) => Parallel.Motorola68(table, straps);

    public static BusOption Serial(TimingTable table, params Strap[] straps) => new(
        BusKind.Serial,
        straps,
        table,
        [Parallel.SelectPin, Parallel.RegisterPin, new("SCL", Aliases.SerialClock), new("SDA", Aliases.SerialData)],
        chip => new SerialPort(chip.PortContext, chip.Listen("CSB"), chip.Listen("RS"), chip.Listen("SCL"), chip.Listen("SDA")));
}

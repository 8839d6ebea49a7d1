using LcdCosim.Board;
using LcdCosim.Buses;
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

    public static readonly CapturePin Reset = new("RESB", PinRole.Reset);

    private static readonly ParallelNames Parallel = new("CSB", "RS", "WRB", "RDB");

    public static BusOption Intel80(TimingTable table, params Strap[] straps) =>
        BusOption.Intel80(table, Parallel).SelectedBy([.. straps, new("M86", false)]);

    public static BusOption Motorola68(TimingTable table, params Strap[] straps) =>
        BusOption.Motorola68(table, Parallel).SelectedBy([.. straps, new("M86", true)]);

    public static BusOption Serial(TimingTable table, params Strap[] straps) =>
        BusOption.Serial(table, "CSB", "RS", "SCL", "SDA").SelectedBy(straps);
}

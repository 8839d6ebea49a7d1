using LcdCosim.Board;
using LcdCosim.Board.Power;
using LcdCosim.Buses;
using LcdCosim.Buses.I2c;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Timing;
using static LcdCosim.Buses.I2c.I2cMoments;
using static LcdCosim.Timing.Limit;

namespace LcdCosim.Devices.Pcf8574;

/// <summary>The PCF8574 and PCF8574A as data. The limits are those of NXP's datasheet, pages 17 and 18.</summary>
internal static class Pcf8574Model
{
    public static readonly Key AddressKey = new(
        "address",
        "Its 7-bit address, in place of the pins A2 to A0: 0x20 to 0x27, or 0x38 to 0x3F for the A part. With auto, check finds it.");

    private static readonly TimingTable Bus = new("I2C bus", [new(2.5, 6)],
    [
        Period("fSCL", "clock period", from: PulseStart, to: PulseStart, ns: [10_000]),
        Minimum("tLOW", "clock low time", from: ClockFall, to: ClockRise, ns: [4700]),
        Minimum("tHIGH", "clock high time", from: PulseStart, to: ClockFall, ns: [4000]),
        Minimum("tBUF", "bus free time", from: Stop, to: Start, ns: [4700]),
        Minimum("tHD:STA", "START hold", from: Start, to: ClockFall, ns: [4000]),
        Minimum("tSU:STA", "repeated START setup", from: ClockRise, to: RepeatedStart, ns: [4700]),
        Minimum("tSU:STO", "STOP setup", from: ClockRise, to: Stop, ns: [4000]),
        Setup("tSU:DAT", "data setup", from: DataChange, to: ClockRise, ns: [250]),
        Minimum("tHD:DAT", "data hold", from: ClockFall, to: DataChange, ns: [0]),
        Maximum("tVD:DAT", "data valid time", from: BitLaunch, to: BitValid, ns: [3400]) with { Kind = LimitKind.Response },
        .. Port.Slopes.Limits(riseNs: [1000], fallNs: [300]),
    ])
    {
        Delays = [new("tv(Q)", "acknowledge clock to port valid", null, [4000])],
    };

    public static ChipModel Pcf8574 { get; } = Define("PCF8574", lowestAddress: 0x20);

    public static ChipModel Pcf8574A { get; } = Define("PCF8574A", lowestAddress: 0x38);

    private static ChipModel Define(string name, int lowestAddress) => new()
    {
        Name = name,
        Summary =
            $"NXP eight-bit I2C expander at {lowestAddress:X2}h to {lowestAddress + 7:X2}h, as on the backpack of a character module",
        Pins =
        [
            PinSpec.Input("SCL", "I2C clock"),
            PinSpec.InOut("SDA", "I2C data"),
            PinSpec.InOut("P", "the port: strong when low, weak when high", width: 8),
            .. AddressChoice.Pins.Select(pin => PinSpec.Input(pin, "the low bits of the address")),
            PinSpec.Output("INT", "open drain: low while the port differs from what was last read or written"),
            PinSpec.Analog(ChipModel.LogicSupply, "supply"),
            PinSpec.Analog("VSS", "ground") with { MayFloat = true },
        ],
        Buses =
        [
            BusOption.I2c(Bus) with
            {
                Connect = chip => new PlainI2cPort(chip.PortContext, Ports.I2cPinsOf(chip), AddressChoice.Of(chip.Socket, lowestAddress)),
            },
        ],
        InputLevels = _ => new Thresholds(0.3, 0.7),
        InputMax = new InputLimit(vdd => vdd + 0.5),
        Ratings = [new(ChipModel.LogicSupply, 2.5, 6, Absolute: 7)],
        UsualModule = "LCD1602-I2C",
        Survey = chip => new AddressChoice(chip),
        OwnKeys = [AddressKey],
        AssumedBehaviour =
        [
            "All bits of the port change together. At the typ corner they take half of tv(Q).",
            "A high output pulls up as 5 kΩ would, which is the 1 mA that helps it during the acknowledge.",
        ],
        NotModelled =
        [
            "The delays of SDA and INT, and the setup and hold of the port in a read.",
            "The current that an output can sink or source, and a backlight.",
        ],
        Build = (model, socket) => new Pcf8574Chip(model, socket),
    };
}

using LcdCosim.Buses;
using LcdCosim.Chips;
using LcdCosim.Timing;
using static LcdCosim.Buses.Parallel.ParallelMoments;
using static LcdCosim.Timing.Limit;
using I2c = LcdCosim.Buses.I2c.I2cMoments;
using Serial = LcdCosim.Buses.Serial.SerialMoments;

namespace LcdCosim.Devices.Character;

/// <summary>The AC tables of section 12.2 of the LH1590 and LH1591's datasheet, and the reset width of 12.1.</summary>
internal static class CharacterLimits
{
    private static readonly SupplyBand[] ThreeBands = [new(4.5, 5.5), new(2.7, 4.5), new(2.4, 2.7)];
    private static readonly SupplyBand[] TwoBands = [new(4.5, 5.5), new(2.4, 4.5)];
    private static readonly SupplyBand[] OneBand = [new(2.4, 5.5)];

    public static TimingTable Bus80 { get; } = new("80-family bus (12.2.1)", ThreeBands,
    [
        Setup("tAS8", "address setup", from: AddressChange, to: StrobeStart, ns: [20, 40, 80]),
        Minimum("tAH8", "address hold", from: StrobeEnd, to: AddressChange, ns: [20, 40, 80]),
        Period("tCYC8", "system cycle", from: StrobeStart, to: StrobeStart, ns: [400, 500, 1000]),
        Minimum("tWRW8", "write pulse width", from: WriteStart, to: WriteEnd, ns: [100, 150, 200]),
        Minimum("tRDW8", "read pulse width", from: ReadStart, to: ReadEnd, ns: [300, 400, 500]),
        Setup("tDS8", "data setup", from: DataChange, to: WriteEnd, ns: [20, 40, 80]),
        Minimum("tDH8", "data hold", from: WriteEnd, to: DataChange, ns: [20, 40, 80]),
        .. Port.Slopes.Limits(ns: [15, 15, 30]),
    ])
    {
        Delays = [new("tRDD8", "read data delay", null, [200, 300, 400]), new("tRDH8", "read data hold", [10, 10, 10], null)],
    };

    public static TimingTable Bus68 { get; } = new("68-family bus (12.2.2)", ThreeBands,
    [
        Setup("tAS6", "address setup", from: AddressChange, to: StrobeStart, ns: [20, 40, 80]),
        Minimum("tAH6", "address hold", from: StrobeEnd, to: AddressChange, ns: [20, 40, 80]),
        Period("tCYC6", "system cycle", from: StrobeEnd, to: StrobeEnd, ns: [400, 500, 1000]),
        Minimum("tEW6W", "enable pulse width, write", from: WriteStart, to: WriteEnd, ns: [100, 150, 200]),
        Minimum("tEW6R", "enable pulse width, read", from: ReadStart, to: ReadEnd, ns: [300, 400, 500]),
        Setup("tDS6", "data setup", from: DataChange, to: WriteEnd, ns: [20, 40, 80]),
        Minimum("tDH6", "data hold", from: WriteEnd, to: DataChange, ns: [20, 40, 80]),
        .. Port.Slopes.Limits(ns: [15, 15, 30]),
    ])
    {
        Delays = [new("tRDD6", "read data delay", null, [200, 300, 400]), new("tRDH6", "read data hold", [10, 10, 10], null)],
    };

    public static TimingTable I2cBus { get; } = new("I2C bus (12.2.3)", OneBand,
    [
        Period("tSCL", "clock period", from: I2c.PulseStart, to: I2c.PulseStart, ns: [10_000]),
        Minimum("tHD:STA", "START hold", from: I2c.Start, to: I2c.ClockFall, ns: [4700]),
        Minimum("tLOW", "clock low time", from: I2c.ClockFall, to: I2c.ClockRise, ns: [4700]),
        Minimum("tHIGH", "clock high time", from: I2c.PulseStart, to: I2c.ClockFall, ns: [4000]),
        Minimum("tBUF", "bus free time", from: I2c.Stop, to: I2c.Start, ns: [4700]),
        Setup("tSU:DAT", "data setup", from: I2c.DataChange, to: I2c.ClockRise, ns: [250]),
        Minimum("tHD:DAT", "data hold", from: I2c.ClockFall, to: I2c.DataChange, ns: [0]),
        Minimum("tSU:STA", "repeated START setup", from: I2c.ClockRise, to: I2c.RepeatedStart, ns: [4700]),
        Minimum("tSU:STO", "STOP setup", from: I2c.ClockRise, to: I2c.Stop, ns: [4000]),
        .. Port.Slopes.Limits(riseNs: [1000], fallNs: [300]),
    ]);

    public static TimingTable SerialBus { get; } = new("serial bus (12.2.4)", TwoBands,
    [
        Period("tCYCS", "serial clock period", from: Serial.ClockFall, to: Serial.ClockFall, ns: [500, 1000]),
        Minimum("tSHW", "clock high width", from: Serial.ClockRise, to: Serial.ClockFall, ns: [200, 400]),
        Minimum("tSLW", "clock low width", from: Serial.ClockFall, to: Serial.ClockRise, ns: [200, 400]),
        Setup("tASS", "address setup", from: Serial.AddressChange, to: Serial.EighthRise, ns: [40, 80]),
        Minimum("tAHS", "address hold", from: Serial.EighthFall, to: Serial.AddressChange, ns: [40, 80]),
        Setup("tDSS", "data setup", from: Serial.DataChange, to: Serial.BitTaken, ns: [200, 400]),
        Minimum("tDHS", "data hold", from: Serial.BitTaken, to: Serial.DataChange, ns: [200, 400]),
        Minimum("tCSS", "chip select setup", from: Serial.Selection, to: Serial.ClockEdge, ns: [40, 80]),
        Minimum("tCSH", "chip select hold", from: Serial.ClockEdge, to: Serial.Deselection, ns: [40, 80]),
        .. Port.Slopes.Limits(ns: [15, 30]),
    ]);

    /// <summary>The APU0594's DC table prints the same figure.</summary>
    public static TimingTable Reset { get; } = new("reset", OneBand,
    [
        Minimum("tRW", "reset pulse width", from: Controller.ResetPulse.Fall, to: Controller.ResetPulse.Rise, ns: [10_000]),
    ]);

    /// <summary>One of these tables, for a chip whose own is blank.</summary>
    public static TimingTable Borrowed(TimingTable table) => table with
    {
        Title = $"{table.Title}, assumed from the LH1590",
        Limits = [.. table.Limits.Select(limit => limit with { IsAssumed = true })],
    };
}

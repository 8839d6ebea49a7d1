using LcdCosim.Buses;
using LcdCosim.Chips;
using LcdCosim.Timing;
using static LcdCosim.Buses.Parallel.ParallelMoments;
using static LcdCosim.Timing.Limit;
using Serial = LcdCosim.Buses.Serial.SerialMoments;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>The AC tables of section 7.2, and the reset width of 7.1.</summary>
internal static class Lh155baLimits
{
    public static readonly PinMoments Lp = new("LP");
    public static readonly PinMoments Ck = new("CK");
    public static readonly Moment FlmChange = new("FLM change");
    public static readonly Moment MChange = new("M change");
    public static readonly SlopeMoments ScanSlopes = new();
    public static readonly SlopeMoments ClockSlopes = new();

    private static readonly SupplyBand[] ThreeBands = [new(2.7, 5.5), new(2.4, 2.7), new(1.8, 2.4)];
    private static readonly SupplyBand[] TwoBands = [new(2.4, 5.5), new(1.8, 2.4)];

    public static TimingTable Bus80 { get; } = new("80-family bus (7.2.1)", ThreeBands,
    [
        Setup("tAS8", "address setup", from: AddressChange, to: StrobeStart, ns: [40, 80, 160]),
        Minimum("tAH8", "address hold", from: StrobeEnd, to: AddressChange, ns: [60, 80, 160]),
        Period("tCYC8", "system cycle", from: StrobeStart, to: StrobeStart, ns: [450, 900, 1800]),
        Minimum("tWRW8", "write pulse width", from: WriteStart, to: WriteEnd, ns: [100, 200, 400]),
        Minimum("tRDW8", "read pulse width", from: ReadStart, to: ReadEnd, ns: [270, 500, 1000]),
        Setup("tDS8", "data setup", from: DataChange, to: WriteEnd, ns: [100, 200, 400]),
        Minimum("tDH8", "data hold", from: WriteEnd, to: DataChange, ns: [40, 80, 160]),
        .. Port.Slopes.Limits(ns: [15, 30, 30]),
    ])
    {
        Delays = [new("tRDD8", "read data delay", null, [220, 320, 640]), new("tRDH8", "read data hold", [10, 10, 10], null)],
    };

    public static TimingTable Bus68 { get; } = new("68-family bus (7.2.2)", ThreeBands,
    [
        Setup("tAS6", "address setup", from: AddressChange, to: StrobeStart, ns: [40, 80, 160]),
        Minimum("tAH6", "address hold", from: StrobeEnd, to: AddressChange, ns: [60, 80, 160]),
        Period("tCYC6", "system cycle", from: StrobeEnd, to: StrobeEnd, ns: [450, 900, 1800]),
        Minimum("tEW6W", "enable pulse width, write", from: WriteStart, to: WriteEnd, ns: [100, 200, 400]),
        Minimum("tEW6R", "enable pulse width, read", from: ReadStart, to: ReadEnd, ns: [270, 500, 1000]),
        Setup("tDS6", "data setup", from: DataChange, to: WriteEnd, ns: [100, 200, 400]),
        Minimum("tDH6", "data hold", from: WriteEnd, to: DataChange, ns: [40, 80, 160]),
        .. Port.Slopes.Limits(ns: [15, 30, 30]),
    ])
    {
        Delays = [new("tRDD6", "read data delay", null, [220, 320, 640]), new("tRDH6", "read data hold", [10, 10, 10], null)],
    };

    public static TimingTable SerialBus { get; } = new("serial bus (7.2.3)", TwoBands,
    [
        Period("tCYCS", "serial clock period", from: Serial.ClockFall, to: Serial.ClockFall, ns: [1000, 2000]),
        Minimum("tSHW", "clock high width", from: Serial.ClockRise, to: Serial.ClockFall, ns: [400, 800]),
        Minimum("tSLW", "clock low width", from: Serial.ClockFall, to: Serial.ClockRise, ns: [400, 800]),
        Setup("tASS", "address setup", from: Serial.AddressChange, to: Serial.EighthRise, ns: [80, 160]),
        Minimum("tAHS", "address hold", from: Serial.EighthFall, to: Serial.AddressChange, ns: [80, 160]),
        Setup("tDSS", "data setup", from: Serial.DataChange, to: Serial.BitTaken, ns: [400, 800]),
        Minimum("tDHS", "data hold", from: Serial.BitTaken, to: Serial.DataChange, ns: [400, 800]),
        Minimum("tCSS", "chip select setup", from: Serial.Selection, to: Serial.ClockEdge, ns: [80, 160]),
        Minimum("tCSH", "chip select hold", from: Serial.ClockEdge, to: Serial.Deselection, ns: [80, 160]),
        .. Port.Slopes.Limits(ns: [30, 30]),
    ]);

    public static TimingTable SlaveInputs { get; } = new("slave's display timing (7.2.4)", TwoBands,
    [
        Minimum("tLPHW", "LP high width", from: Lp.Rise, to: Lp.Fall, ns: [80_000, 80_000]),
        Minimum("tLPLW", "LP low width", from: Lp.Fall, to: Lp.Rise, ns: [80_000, 80_000]),
        Setup("tDFLM", "FLM delay", from: Lp.Rise, to: FlmChange, ns: [-1000, -1000]),
        Window("tDFLM", "FLM delay", from: Lp.Rise, to: FlmChange, ns: [1000, 1000]),
        Setup("tDM", "M delay", from: Lp.Fall, to: MChange, ns: [-1000, -1000]),
        Window("tDM", "M delay", from: Lp.Fall, to: MChange, ns: [1000, 1000]),
        .. ScanSlopes.Limits(ns: [15, 30], "(LP)"),
    ]);

    public static TimingTable MasterOutputs { get; } = new("master's display timing (7.2.4)", TwoBands, [])
    {
        Delays = [new("tDFLM", "FLM delay", [10, 10], [1000, 2000]), new("tDM", "M delay", [10, 10], [1000, 2000])],
    };

    public static TimingTable ClockInput { get; } = new("master clock input (7.2.5)", TwoBands,
    [
        Minimum("tCKHW", "CK high width", from: Ck.Rise, to: Ck.Fall, ns: [10_000, 10_000]),
        Maximum("tCKHW", "CK high width", from: Ck.Rise, to: Ck.Fall, ns: [32_000, 32_000]),
        Minimum("tCKLW", "CK low width", from: Ck.Fall, to: Ck.Rise, ns: [10_000, 10_000]),
        Maximum("tCKLW", "CK low width", from: Ck.Fall, to: Ck.Rise, ns: [32_000, 32_000]),
        .. ClockSlopes.Limits(ns: [15, 30], "(CK)"),
    ]);

    public static TimingTable Reset { get; } = new("reset (7.1)", [new(1.8, 5.5)],
    [
        Minimum("tRW", "reset pulse width", from: Controller.ResetPulse.Fall, to: Controller.ResetPulse.Rise, ns: [10_000]),
    ]);
}

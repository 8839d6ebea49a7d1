using static LcdCosim.Board.Numbers.LogicFamily;
using static LcdCosim.Board.Numbers.PinEdge;
using static LcdCosim.Board.Numbers.PinLimit;

namespace LcdCosim.Board.Numbers;

/// <summary>
/// The datasheets of the flip-flops, the latches and the shift registers. A row has a figure for each supply: 2, 4.5 and 6 V for HC, and
/// 4.5 V for HCT. Typical figures are for 25 °C.
/// </summary>
internal static class StorageTables
{
    private const string Philips573 = "Philips 74HC/HCT573, December 1990, -40 to 85 °C";
    private const string Nxp595 = "NXP 74HC595; 74HCT595, revision 6, -40 to 85 °C";

    public static IReadOnlyList<PartNumber> All { get; } =
    [
        new("74HC74", StorageFunctions.TwoFlipFlops, HcWithoutMax, "TI SCLS094E, -40 to 85 °C")
        {
            Delays =
            [
                new(Way.Force, "tpd", "PRE or CLR to Q or QB", Typ: [70, 20, 15], Max: [290, 58, 49]),
                new(Way.Clock, "tpd", "CLK to Q or QB", Typ: [70, 20, 15], Max: [220, 44, 37]),
            ],
            Limits = [.. LimitsOf74("1D", "1CLK", "1PRE", "1CLR"), .. LimitsOf74("2D", "2CLK", "2PRE", "2CLR")],
        },
        new("74HC373", StorageFunctions.Latch, HcWithoutMax, "TI SCLS140G, -55 to 125 °C")
        {
            Delays =
            [
                new(Way.Data, "tpd", "D to Q", Typ: [58, 15, 13], Max: [225, 45, 38]),
                new(Way.Clock, "tpd", "LE to Q", Typ: [73, 18, 15], Max: [265, 53, 45]),
                new(Way.Enable, "ten", "OE to driving", Typ: [65, 17, 14], Max: [225, 45, 38]),
                new(Way.Disable, "tdis", "OE to floating", Typ: [50, 15, 13], Max: [225, 45, 38]),
            ],
            Limits =
            [
                High("tw", "LE", [120, 24, 20]),
                Setup("tsu", "D", Fall("LE"), [75, 15, 13]),
                Hold("th", "D", Fall("LE"), [26, 13, 13]),
            ],
        },
        new("74HC573", StorageFunctions.Latch, Hc with { IsBorrowed = true }, Philips573)
        {
            Delays =
            [
                new(Way.Data, "tPHL/tPLH", "D to Q", Typ: [47, 17, 14], Max: [190, 38, 33]),
                new(Way.Clock, "tPHL/tPLH", "LE to Q", Typ: [50, 18, 14], Max: [190, 38, 33]),
                new(Way.Enable, "tPZH/tPZL", "OE to driving", Typ: [44, 16, 13], Max: [175, 35, 30]),
                new(Way.Disable, "tPHZ/tPLZ", "OE to floating", Typ: [55, 20, 16], Max: [190, 38, 33]),
            ],
            Limits =
            [
                High("tW", "LE", [100, 20, 17]),
                Setup("tsu", "D", Fall("LE"), [65, 13, 11]),
                Hold("th", "D", Fall("LE"), [5, 5, 5]),
            ],
        },
        new("74HCT573", StorageFunctions.Latch, Hct with { IsBorrowed = true }, Philips573)
        {
            Delays =
            [
                new(Way.Data, "tPHL/tPLH", "D to Q", Typ: [20], Max: [44]),
                new(Way.Clock, "tPHL/tPLH", "LE to Q", Typ: [18], Max: [44]),
                new(Way.Enable, "tPZH/tPZL", "OE to driving", Typ: [17], Max: [38]),
                new(Way.Disable, "tPHZ/tPLZ", "OE to floating", Typ: [18], Max: [38]),
            ],
            Limits =
            [
                High("tW", "LE", [20]),
                Setup("tsu", "D", Fall("LE"), [16]),
                Hold("th", "D", Fall("LE"), [11]),
            ],
        },
        new("74HC574", StorageFunctions.Register, HcWithoutMax, "TI SCLS148F, -40 to 85 °C")
        {
            Delays =
            [
                new(Way.Clock, "tpd", "CLK to Q", Typ: [90, 28, 24], Max: [225, 45, 38]),
                new(Way.Enable, "ten", "OE to driving", Typ: [77, 26, 23], Max: [190, 38, 32]),
                new(Way.Disable, "tdis", "OE to floating", Typ: [52, 24, 22], Max: [190, 38, 32]),
            ],
            Limits =
            [
                Frequency("fclock", "CLK", megahertz: [5, 24, 28]),
                .. HighOrLow("tw", "CLK", [100, 20, 17]),
                Setup("tsu", "D", Rise("CLK"), [125, 25, 21]),
                Hold("th", "D", Rise("CLK"), [5, 5, 5]),
            ],
        },
        new("74HC595", StorageFunctions.ShiftRegister, Hc, Nxp595)
        {
            Delays =
            [
                new(Way.Shift, "tpd", "SHCP to Q7S", Typ: [52, 19, 15], Max: [200, 40, 34]),
                new(Way.Clock, "tpd", "STCP to Q", Typ: [55, 20, 16], Max: [220, 44, 37]),
                new(Way.Force, "tpd", "MR to Q7S", Typ: [47, 17, 14], Max: [220, 44, 37]),
                new(Way.Enable, "ten", "OE to driving", Typ: [47, 17, 14], Max: [190, 38, 33]),
                new(Way.Disable, "tdis", "OE to floating", Typ: [41, 15, 12], Max: [190, 38, 33]),
            ],
            Limits =
            [
                .. HighOrLow("tW", "SHCP", [95, 19, 16]),
                .. HighOrLow("tW", "STCP", [95, 19, 16]),
                Low("tW", "MR", [95, 19, 16]),
                Setup("tsu", "DS", Rise("SHCP", unlessLow: "MR"), [65, 13, 11]),
                Before("tsu", "SHCP", Rise("STCP"), [95, 19, 16]),
                Hold("th", "DS", Rise("SHCP", unlessLow: "MR"), [3, 3, 3]),
                Before("trec", "MR", Rise("SHCP", unlessLow: "MR"), [65, 13, 11]),
                Frequency("fmax", "SHCP", megahertz: [4.8, 24, 28]),
                Frequency("fmax", "STCP", megahertz: [4.8, 24, 28]),
            ],
        },
        new("74HCT595", StorageFunctions.ShiftRegister, Hct, Nxp595)
        {
            Delays =
            [
                new(Way.Shift, "tpd", "SHCP to Q7S", Typ: [25], Max: [53]),
                new(Way.Clock, "tpd", "STCP to Q", Typ: [24], Max: [50]),
                new(Way.Force, "tpd", "MR to Q7S", Typ: [23], Max: [50]),
                new(Way.Enable, "ten", "OE to driving", Typ: [21], Max: [44]),
                new(Way.Disable, "tdis", "OE to floating", Typ: [18], Max: [38]),
            ],
            Limits =
            [
                .. HighOrLow("tW", "SHCP", [20]),
                .. HighOrLow("tW", "STCP", [20]),
                Low("tW", "MR", [25]),
                Setup("tsu", "DS", Rise("SHCP", unlessLow: "MR"), [20]),
                Before("tsu", "SHCP", Rise("STCP"), [20]),
                Hold("th", "DS", Rise("SHCP", unlessLow: "MR"), [3]),
                Before("trec", "MR", Rise("SHCP", unlessLow: "MR"), [13]),
                Frequency("fmax", "SHCP", megahertz: [24]),
                Frequency("fmax", "STCP", megahertz: [24]),
            ],
        },
    ];

    private static PinLimit[] LimitsOf74(string data, string clock, string preset, string clear) =>
    [
        Frequency("fclock", clock, megahertz: [5, 25, 29]),
        Low("tw", preset, [125, 25, 21]),
        Low("tw", clear, [125, 25, 21]),
        .. HighOrLow("tw", clock, [100, 20, 17]),
        Setup("tsu", data, Rise(clock, preset, clear), [125, 25, 21]),
        Before("tsu", preset, Rise(clock, preset, clear), [30, 6, 5]),
        Before("tsu", clear, Rise(clock, preset, clear), [30, 6, 5]),
        Hold("th", data, Rise(clock, preset, clear), [0, 0, 0]),
    ];
}

using static LcdCosim.Board.Numbers.LogicFamily;

namespace LcdCosim.Board.Numbers;

/// <summary>
/// The datasheets of the gates, the decoder and the transceivers. A row has a figure for each supply: 2, 4.5 and 6 V for HC, 4.5 V for
/// HCT, and 1.8, 2.5, 2.7 and 3.3 V for LVC. Typical figures are for 25 °C.
/// </summary>
internal static class LogicTables
{
    private const string Nexperia245 = "Nexperia 74HC245; 74HCT245, revision 5, -40 to 85 °C";

    public static IReadOnlyList<PartNumber> All { get; } =
    [
        new("74HC00", LogicFunctions.Nand, Hc, "TI SCLS181H, -40 to 85 °C")
        {
            Delays = [new(Way.Data, "tpd", "A or B to Y", Typ: [45, 9, 8], Max: [115, 23, 20])],
        },
        new("74HC04", LogicFunctions.Inverters, HcWithoutMax, "TI SCLS078G, -40 to 85 °C")
        {
            Delays = [new(Way.Data, "tpd", "A to Y", Typ: [45, 9, 8], Max: [120, 24, 20])],
        },
        new("74HC08", LogicFunctions.And, HcWithoutMax, "TI SCLS081G, the SN74HC08")
        {
            Delays = [new(Way.Data, "tpd", "A or B to Y", Typ: [50, 10, 8], Max: [125, 25, 24])],
        },
        new("74HC14", LogicFunctions.SchmittInverters, HcSchmitt, "TI SCLS085J, -40 to 85 °C")
        {
            Delays = [new(Way.Data, "tpd", "A to Y", Typ: [55, 12, 11], Max: [155, 31, 26])],
        },
        new("74HC32", LogicFunctions.Or, HcWithoutMax, "TI SCLS200F, -40 to 85 °C")
        {
            Delays = [new(Way.Data, "tpd", "A or B to Y", Typ: [50, 10, 8], Max: [125, 25, 21])],
        },
        new("74HC138", LogicFunctions.ThreeToEight, HcWithoutMax, "TI SCLS107G, -40 to 85 °C")
        {
            Delays =
            [
                new(Way.Data, "tpd", "A, B or C to Y", Typ: [67, 18, 15], Max: [225, 45, 38]),
                new(Way.Gate, "tpd", "an enable to Y", Typ: [66, 18, 15], Max: [195, 39, 33]),
            ],
        },
        new("74HC245", LogicFunctions.Transceiver(lowestBit: 0), Hc, Nexperia245)
        {
            Delays =
            [
                new(Way.Data, "tpd", "A to B, or B to A", Typ: [25, 9, 7], Max: [115, 23, 20]),
                new(Way.Enable, "ten", "OE to driving", Typ: [30, 11, 9], Max: [190, 38, 33]),
                new(Way.Disable, "tdis", "OE to floating", Typ: [41, 15, 12], Max: [190, 38, 33]),
            ],
        },
        new("74HCT245", LogicFunctions.Transceiver(lowestBit: 0), Hct, Nexperia245)
        {
            Delays =
            [
                new(Way.Data, "tpd", "A to B, or B to A", Typ: [12], Max: [28]),
                new(Way.Enable, "ten", "OE to driving", Typ: [16], Max: [38]),
                new(Way.Disable, "tdis", "OE to floating", Typ: [16], Max: [38]),
            ],
        },
        new("74LVC245A", LogicFunctions.Transceiver(lowestBit: 1), Lvc, "TI SCAS218T, -40 to 85 °C")
        {
            Delays =
            [
                new(Way.Data, "tpd", "A to B, or B to A", Typ: [6, 3.9, 4.2, 3.8], Max: [12.7, 8.3, 7.3, 6.3]) { Min = [1, 1, 1, 1.5] },
                new(Way.Enable, "ten", "OE to driving", Typ: [7, 4.5, 5.4, 4.4], Max: [15.3, 10.5, 9.5, 8.5]) { Min = [1, 1, 1, 1.5] },
                new(Way.Disable, "tdis", "OE to floating", Typ: [7.8, 4, 4.4, 4.1], Max: [17, 9.5, 8.5, 7.5]) { Min = [1, 1, 1, 1.7] },
            ],
        },
    ];
}

using LcdCosim.Board;

namespace LcdCosim.Tests.Board.Numbers;

/// <summary>Each delay of each datasheet. The last edge of every case comes at 5,000 ns.</summary>
public class DelayTests
{
    private const string Step = "a 0:0 5000:1";
    private const string Drop = "a 0:1 5000:0";
    private const string EightClocks =
        "c 0:0 250:1 500:0 750:1 1000:0 1250:1 1500:0 1750:1 2000:0 2250:1 2500:0 2750:1 3000:0 3250:1 3500:0";

    private static readonly Dictionary<string, (string Pins, string[] Inputs)> Cases = new()
    {
        ["and"] = ("1A: a, 1B: 1, 1Y: y", [Step]),
        ["or"] = ("1A: 0, 1B: a, 1Y: y", [Step]),
        ["not"] = ("1A: a, 1Y: y", [Step]),
        ["address"] = ("A: a, B: 0, C: 0, G1: 1, G2A: 0, G2B: 0, Y1: y", [Step]),
        ["gate"] = ("A: 0, B: 0, C: 0, G1: a, G2A: 0, G2B: 0, Y0: y", [Step]),
        ["A to B"] = ("A1: a, B1: y, DIR: 1, OE: 0", [Step]),
        ["B on"] = ("A1: 1, B1: y, DIR: 1, OE: a", [Drop]),
        ["B off"] = ("A1: 1, B1: y, DIR: 1, OE: a", [Step]),
        ["D"] = ("D0: a, LE: 1, OE: 0, Q0: y", [Step]),
        ["LE"] = ("D0: 1, LE: a, OE: 0, Q0: y", [Step]),
        ["latch on"] = ("D0: 1, LE: 1, OE: a, Q0: y", [Drop]),
        ["latch off"] = ("D0: 1, LE: 1, OE: a, Q0: y", [Step]),
        ["CLK"] = ("D0: 1, CLK: a, OE: 0, Q0: y", [Step]),
        ["register on"] = ("D0: 1, CLK: 0, OE: a, Q0: y", [Drop]),
        ["register off"] = ("D0: 1, CLK: 0, OE: a, Q0: y", [Step]),
        ["1CLK"] = ("1D: 1, 1CLK: a, 1PRE: 1, 1CLR: 1, 1Q: y", [Step]),
        ["1CLR"] = ("1D: 1, 1CLK: 0, 1PRE: 1, 1CLR: a, 1QB: y", [Drop]),
        ["SHCP"] = ("DS: 1, SHCP: c, MR: 1, Q7S: y", [$"{EightClocks} 5000:1"]),
        ["MR"] = ("DS: 1, SHCP: 0, MR: a, Q7S: y", [Drop]),
        ["STCP"] = ("DS: 1, SHCP: 0, STCP: a, MR: 0, OE: 0, Q0: y", [Step]),
        ["595 on"] = ("DS: 1, SHCP: 0, STCP: 0, MR: 0, OE: a, Q0: y", [Drop]),
        ["595 off"] = ("DS: 1, SHCP: 0, STCP: 0, MR: 0, OE: a, Q0: y", [Step]),
    };

    /// <summary>The figures are typ:max at each supply of the datasheet, from the lowest up.</summary>
    [Theory]
    [InlineData("74HC00", "and", "45:115 9:23 8:20")]
    [InlineData("74HC04", "not", "45:120 9:24 8:20")]
    [InlineData("74HC08", "and", "50:125 10:25 8:24")]
    [InlineData("74HC14", "not", "55:155 12:31 11:26")]
    [InlineData("74HC32", "or", "50:125 10:25 8:21")]
    [InlineData("74HC138", "address", "67:225 18:45 15:38")]
    [InlineData("74HC138", "gate", "66:195 18:39 15:33")]
    [InlineData("74HC245", "A to B", "25:115 9:23 7:20")]
    [InlineData("74HC245", "B on", "30:190 11:38 9:33")]
    [InlineData("74HC245", "B off", "41:190 15:38 12:33")]
    [InlineData("74HCT245", "A to B", "12:28")]
    [InlineData("74HCT245", "B on", "16:38")]
    [InlineData("74HCT245", "B off", "16:38")]
    [InlineData("74LVC245A", "A to B", "6:12.7 3.9:8.3 4.2:7.3 3.8:6.3")]
    [InlineData("74LVC245A", "B on", "7:15.3 4.5:10.5 5.4:9.5 4.4:8.5")]
    [InlineData("74LVC245A", "B off", "7.8:17 4:9.5 4.4:8.5 4.1:7.5")]
    [InlineData("74HC74", "1CLR", "70:290 20:58 15:49")]
    [InlineData("74HC74", "1CLK", "70:220 20:44 15:37")]
    [InlineData("74HC373", "D", "58:225 15:45 13:38")]
    [InlineData("74HC373", "LE", "73:265 18:53 15:45")]
    [InlineData("74HC373", "latch on", "65:225 17:45 14:38")]
    [InlineData("74HC373", "latch off", "50:225 15:45 13:38")]
    [InlineData("74HC573", "D", "47:190 17:38 14:33")]
    [InlineData("74HC573", "LE", "50:190 18:38 14:33")]
    [InlineData("74HC573", "latch on", "44:175 16:35 13:30")]
    [InlineData("74HC573", "latch off", "55:190 20:38 16:33")]
    [InlineData("74HCT573", "D", "20:44")]
    [InlineData("74HCT573", "LE", "18:44")]
    [InlineData("74HCT573", "latch on", "17:38")]
    [InlineData("74HCT573", "latch off", "18:38")]
    [InlineData("74HC574", "CLK", "90:225 28:45 24:38")]
    [InlineData("74HC574", "register on", "77:190 26:38 23:32")]
    [InlineData("74HC574", "register off", "52:190 24:38 22:32")]
    [InlineData("74HC595", "SHCP", "52:200 19:40 15:34")]
    [InlineData("74HC595", "STCP", "55:220 20:44 16:37")]
    [InlineData("74HC595", "MR", "47:220 17:44 14:37")]
    [InlineData("74HC595", "595 on", "47:190 17:38 14:33")]
    [InlineData("74HC595", "595 off", "41:190 15:38 12:33")]
    [InlineData("74HCT595", "SHCP", "25:53")]
    [InlineData("74HCT595", "STCP", "24:50")]
    [InlineData("74HCT595", "MR", "23:50")]
    [InlineData("74HCT595", "595 on", "21:44")]
    [InlineData("74HCT595", "595 off", "18:38")]
    public void An_output_follows_after_the_delay_of_its_datasheet(string type, string way, string figures)
    {
        double[] supplies = type.Contains("LVC") ? [1.8, 2.5, 2.7, 3.3] : type.Contains("HCT") ? [4.5] : [2, 4.5, 6];

        var measured = supplies.Select(vcc => $"{Delay(type, way, vcc, Corner.Typ)}:{Delay(type, way, vcc, Corner.Max)}");

        Assert.Equal(figures, string.Join(' ', measured));
    }

    [Theory]
    [InlineData("74HC00", "and", 3.3, 115)]
    [InlineData("74HC00", "and", 4.49, 115)]
    [InlineData("74HC00", "and", 5.99, 23)]
    [InlineData("74LVC245A", "A to B", 2.2, 12.7)]
    [InlineData("74LVC245A", "A to B", 2.9, 7.3)]
    public void Between_two_supplies_the_slower_figure_holds(string type, string way, double vcc, double most) =>
        Assert.Equal(most, Delay(type, way, vcc, Corner.Max));

    [Theory]
    [InlineData("74LVC245A", "B off", 3.3, 1.7)]
    [InlineData("74LVC245A", "A to B", 2.5, 1)]
    [InlineData("74HC138", "address", 3.3, 18 / 2.0)]
    [InlineData("74HC138", "address", 5, 15 / 2.0)]
    [InlineData("74HCT245", "A to B", 5, 12 / 2.0)]
    public void The_least_delay_is_the_datasheets_or_half_the_typical_at_the_next_supply(string type, string way, double vcc, double ns) =>
        Assert.Equal(ns, Delay(type, way, vcc, Corner.Min));

    [Theory]
    [InlineData(5000, 53)]
    [InlineData(5001, 53)]
    [InlineData(5008, 45)]
    public void Data_does_not_overtake_the_enable_of_a_latch(double dataAt, double delay)
    {
        var board = new Breadboard("74HC373", "1D: d, LE: le, OE: 0, 1Q: y").At(5, Corner.Max)
            .Run($"d 0:0 {dataAt}:1", "le 0:1 1000:0 5000:1");

        Assert.Equal(dataAt + delay, board.Edges("y")[^1].Reached.Nanoseconds);
    }

    /// <summary>The data is sent 200 ns before the clock. It takes the inverter's most, and the clock takes the gate's least.</summary>
    [Theory]
    [InlineData("10%", 200 - 24 + (8 / 2.0), 25)]
    [InlineData("11%", 200 - 120 + (8 / 2.0), 125)]
    public void The_worst_case_takes_the_lowest_supply_that_the_tolerance_allows(string tolerance, double setup, double needed)
    {
        var board = new Breadboard("74HC574", "1D: late, CLK: early, OE: 0, 1Q: q")
        {
            Supply = $"volts: 5V, tolerance: {tolerance}",
            Options = new RunOptions { BoundsWorstCase = true },
            Others = "u2: {type: 74HC04, pins: {VCC: VCC, 1A: d, 1Y: late}}\n"
                + "u3: {type: 74HC32, pins: {VCC: VCC, 1A: c, 1B: 0, 1Y: early}}",
        }.Run("d 0:0 1000:1", "c 0:0 1200:1");

        Assert.Equal((setup, needed), (board.Rule("tsu").Worst.Length.Nanoseconds, board.Rule("tsu").Required.Nanoseconds));
    }

    /// <summary>The first part's Q7S changes no sooner than half of its typical 15 ns at 6 V after their common clock.</summary>
    [Fact]
    public void Two_595s_in_a_chain_hold_their_data_in_the_worst_case()
    {
        var clock = string.Join(' ', Enumerable.Range(1, 18).Select(pulse => $"{pulse * 200}:1 {(pulse * 200) + 100}:0"));
        var board = new Breadboard("74HC595", "DS: link, SHCP: c, MR: mr, Q7S: y")
        {
            Options = new RunOptions { BoundsWorstCase = true },
            Others = "first: {type: 74HC595, pins: {VCC: VCC, DS: d, SHCP: c, MR: mr, Q7S: link}}",
        }.Run("d 0:1 300:0", $"c 0:0 {clock}", "mr 0:0 100:1");

        Assert.Equal("44:0 3240:1 3440:0", board["y"]);
        Assert.Equal(7.5, board.Rule("th").Worst.Length.Nanoseconds);
        Assert.Equal(200 - 40, board.Rule("tsu").Worst.Length.Nanoseconds);
        Assert.DoesNotContain(board.Rules, rule => rule.Violations > 0 || rule.HasRace);
    }

    private static double Delay(string type, string way, double vcc, Corner corner)
    {
        var (pins, inputs) = Cases[way];
        var board = new Breadboard(type, pins).At(vcc, corner).Run(inputs);
        return Math.Round(board.Edges("y")[^1].Reached.Nanoseconds - 5000, 3);
    }
}

using LcdCosim.Link;

namespace LcdCosim.Tests.Board.Numbers;

/// <summary>Part numbers as a user meets them: supplies, levels, reports and bad input.</summary>
public class BenchTests
{
    private const string Inverter = "1A: a, 1Y: y";
    private const string Transceiver = "A1: a, B1: y, DIR: 1, OE: 0";

    [Theory]
    [InlineData("74HC04", Inverter, 2, 1.5, 2.5)]
    [InlineData("74HC04", Inverter, 4.5, 3.15, 5)]
    [InlineData("74HC04", Inverter, 5, 0.7 * 5, 5.5)]
    [InlineData("74HC14", Inverter, 6, 4.2, 6.5)]
    [InlineData("74HCT245", Transceiver, 5, 2, 5.5)]
    [InlineData("74LVC245A", Transceiver, 1.8, 0.65 * 1.8, 6.5)]
    [InlineData("74LVC245A", Transceiver, 2.5, 1.7, 6.5)]
    [InlineData("74LVC245A", Transceiver, 3.3, 2, 6.5)]
    public void A_high_level_must_lie_from_VIH_to_the_absolute_maximum(string type, string pins, double vcc, double vih, double max)
    {
        Report DrivenTo(double volts) => Tool.RunBench(Bench(type, pins, $"volts: {vcc}V", volts));

        DrivenTo(vih).AssertPasses();
        DrivenTo(max).AssertPasses();
        Assert.Contains("VIH", DrivenTo(vih - 0.01).Message("logic-level"));
        Assert.Contains("absolute maximum", DrivenTo(max + 0.01).Message("logic-level"));
    }

    /// <summary>The clock pulls down through one resistor against 1 kΩ to a 5 V rail.</summary>
    [Theory]
    [InlineData("74HC04", Inverter, 4.5, 1.35)]
    [InlineData("74HC14", Inverter, 4.5, 0.9)]
    [InlineData("74HCT245", Transceiver, 5, 0.8)]
    [InlineData("74LVC245A", Transceiver, 2.5, 0.7)]
    [InlineData("74LVC245A", Transceiver, 3.3, 0.8)]
    public void A_low_level_must_not_be_above_VIL(string type, string pins, double vcc, double vil)
    {
        Report HeldAt(double volts) => Tool.RunBench(Bench(type, pins.Replace(": a,", ": far,"), $"volts: {vcc}V") + $$$"""

              r1: {type: resistor, ohms: {{{1000 * volts / (5 - volts):F4}}}, pins: {A: a, B: far}}
              r2: {type: resistor, ohms: 1k, pins: {A: far, B: VIN}}
            """);

        HeldAt(vil).AssertPasses();
        Assert.Contains("VIL", HeldAt(vil + 0.01).Message("logic-level"));
    }

    [Fact]
    public void An_output_has_the_level_of_VCC()
    {
        var report = Tool.RunBench(Bench("74LVC245A", Transceiver, "volts: 3V3") + "\n  next: {type: 74HC04, pins: {VCC: VIN, 1A: y}}");

        Assert.StartsWith("u drives 1A of next to 3.3 V, which is under its assumed VIH of 3.5 V", report.Message("logic-level"));
    }

    [Theory]
    [InlineData("74LVC245A", false)]
    [InlineData("74HC245", true)]
    public void Only_an_LVC_part_may_be_driven_while_it_is_off(string type, bool fails) =>
        Assert.Equal(fails ? 1 : 0, Tool.RunBench(Bench(type, Transceiver, "volts: 3V3, on: 5us", high: 3.3)).Exit);

    [Theory]
    [InlineData("74HC245", 2, 6)]
    [InlineData("74HCT245", 4.5, 5.5)]
    [InlineData("74LVC245A", 1.65, 3.6)]
    public void VCC_must_be_in_its_range(string type, double least, double most)
    {
        Report At(double vcc) => Tool.RunBench(Bench(type, Transceiver, $"volts: {vcc}V", vcc));

        At(least).AssertPasses();
        At(most).AssertPasses();
        Assert.Equal(["error supply-range"], At(least - 0.01).Faults);
        Assert.Equal(["error supply-range"], At(most + 0.01).Faults);
    }

    [Theory]
    [InlineData("74HCT245", "volts: 5V, tolerance: 11%", "worst", 1, "VCC is 4.45 V, outside the 74HCT245's range of 4.5 V to 5.5 V.")]
    [InlineData("74HCT245", "volts: 5V, steps: {3us: 4.4V, 4us: 5V}", "typ", 1, "It steps there for a time.")]
    [InlineData("74HC245", "volts: 5V, steps: {3us: 4.4V}", "typ", 3, "timed with the table for 4.5 to 6.0 V")]
    public void A_tolerance_or_a_step_of_the_supply_counts(string type, string supply, string corner, int exit, string words)
    {
        var report = Tool.RunBench(Bench(type, Transceiver, supply, high: 4), "--corner", corner);

        Assert.Contains(words, report.Message("supply-range"));
        Assert.Equal(exit, report.Exit);
    }

    [Fact]
    public void VCC_above_the_absolute_maximum_is_named_as_that() =>
        Assert.Contains("6.5 V", Tool.RunBench(Bench("74LVC245A", Transceiver, "volts: 6.6V")).Message("over-voltage"));

    [Theory]
    [InlineData("74HC00", "1A: a, 1Y: y", "1B of u is not wired")]
    [InlineData("74HC138", "A: a, B: 0, C: 0, G1: 1, G2A: 0, Y0: y", "G2B of u is not wired")]
    [InlineData("74HC373", "1D: a, LE: 1, OE: 0, 1Q: y, 2Q: y2", "D1 (2D) of u is not wired")]
    [InlineData("74HC595", "DS: a, SHCP: a, STCP: a, OE: 0, Q0: y", "MR of u is not wired")]
    [InlineData("74HC595", "DS: a, SHCP: a, STCP: a, MR: 1, OE: NC, Q0: y", "OE of u is not wired")]
    [InlineData("74LVC245A", "A1: a, B1: y, B2: y2, DIR: 1, OE: 0", "A2 of u is not wired")]
    [InlineData("74LVC245A", "A0: a", "A has no bit 0")]
    [InlineData("74HC595", "SER: a, DS: a", "DS of u is wired twice")]
    [InlineData("74HC574", "9D: a", "Unknown pin of a 74HC574: '9D'")]
    [InlineData("74HC04", "1A: a, 1Y: y, GND: VIN", "GND of u is not on ground")]
    [InlineData("74HC139", "1A: a", "Unknown type of part: '74HC139'")]
    public void Bad_wiring_is_refused_with_its_line(string type, string pins, string words)
    {
        var message = Tool.Refusal(Bench(type, pins));

        Assert.Contains(words, message);
        Assert.Contains("bench.yaml:4", message);
    }

    [Theory]
    [InlineData("VCC: VCC, ", "", "VCC of u is not wired")]
    [InlineData("VCC: VCC, ", "VCC: 1, ", "cannot be tied to 1")]
    [InlineData("74HC04,", "74HC04, delay: 5ns,", "Unknown key of a 74HC04: 'delay'")]
    public void A_part_number_needs_a_supply_and_takes_no_delay(string from, string to, string words) =>
        Assert.Contains(words, Tool.Refusal(Bench("74HC04", Inverter).Replace(from, to)));

    [Fact]
    public void A_report_gives_the_table_in_force_and_what_was_assumed()
    {
        using var scratch = new Scratch();
        var bench = scratch.Write("bench.yaml", Bench("74HC595", "DS: 1, SHCP: a, MR: 1, Q7S: y, GND: GND", "volts: 5V, tolerance: 5%"));

        var text = Tool.Run("run", bench, "--no-vcd", "--no-plots", "--corner", "worst").Output;

        Assert.Contains("Timing of u: 74HC595, VCC down to 4.75 V, so the table for 4.5 to 6.0 V", text);
        Assert.Contains("Not in the datasheet of the 74HC595: least delays", text);
    }

    [Fact]
    public void Chips_lists_the_parts_and_marks_the_assumed_figures_of_one()
    {
        Assert.Matches("74HCT595 +4.5 to 5.5 V", Tool.Run("chips").Output);
        Assert.Matches(@"A, B or C to Y +7.5\*:18:45\n", Tool.Run("chips", "74hc138", "--vdd", "5").Output);
        Assert.Contains("Input levels (assumed)", Tool.Run("chips", "74HC573").Output);
        Assert.DoesNotContain("*", Tool.Run("chips", "74LVC245A").Output);
    }

    [Theory]
    [InlineData("typ")]
    [InlineData("worst")]
    public void A_chip_takes_its_bytes_through_a_decoder_and_a_transceiver(string corner)
    {
        const string Glue = """
            u2: {type: 74HC138, pins: {VCC: VDD, A: 0, B: 0, C: 0, G1: 1, G2A: cs, G2B: 0, Y0: select}}
              u3: {type: 74LVC245A, pins: {VCC: VDD, A: d, B: far, DIR: 1, OE: 0}}
            """;

        var report = Tool.RunBench(Boards.Writer(Glue, select: "select", data: "far", timing: "setup: 400ns"), "--corner", corner);

        report.AssertPasses();
        Assert.Equal(6, report.Transfers);
    }

    [Fact]
    public void The_link_knows_the_clocks_of_a_part_number_through_the_gate_that_feeds_them()
    {
        var rig = Rigs.FromText(Bench("74HC595", "DS: data, SHCP: shift, MR: 1, Q7S: y") + """

              gates: {type: 74HC04, pins: {VCC: VCC, 1A: a, 1Y: shift, 2A: y, 2Y: data}}
            """);

        var uses = new PinUses(rig.Bench.Parts);

        Assert.Equal([PinUse.Strobe, PinUse.Level], [uses[NetBit.Of("a", 0)], uses[NetBit.Of("y", 0)]]);
        Assert.Equal([new ClockedBit(NetBit.Of("shift", 0), TakesAtRise: true, NetBit.Of("data", 0), IsI2c: false)], uses.ClockedBits);
    }

    /// <summary>The part u, with a clock on the net a whose high level is that of the rail VIN.</summary>
    private static string Bench(string type, string pins, string supply = "volts: 5V", double high = 5) => $$$"""
        format: 1
        until: 10us
        parts:
          u: {type: {{{type}}}, pins: {VCC: VCC, {{{pins}}}}}
          cell: {type: supply, {{{supply}}}, pins: {OUT: VCC}}
          other: {type: supply, volts: {{{high}}}V, pins: {OUT: VIN}}
          source: {type: clock, frequency: 1MHz, supply: VIN, pins: {OUT: a}}
        """;
}

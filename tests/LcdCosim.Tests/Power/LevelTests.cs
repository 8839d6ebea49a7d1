using System.Globalization;
using static LcdCosim.Tests.Power.TestBoard;

namespace LcdCosim.Tests.Power;

/// <summary>VIH, VIL and the absolute maximum of an input, whatever makes its level.</summary>
public class LevelTests
{
    private static readonly string[] LevelError = ["error logic-level"];

    /// <summary>Sharp and Anpec ask for 80 % of VDD, and Epson for 70 %. All allow VDD + 0.3 V.</summary>
    [Theory]
    [InlineData("LH155BA", 2.4)]
    [InlineData("LH1590", 2.4)]
    [InlineData("LH1591", 2.4)]
    [InlineData("APU0594", 2.4)]
    [InlineData("SED1590", 2.1)]
    public void A_high_level_passes_from_VIH_to_the_absolute_maximum(string chip, double vih)
    {
        Report Run(double volts) =>
            new TestBoard { Chip = chip, HostVdd = $"volts: {volts:R}", Program = "reset: 20us, command: 0x25" }.Run();

        Assert.DoesNotContain(LevelError[0], Run(vih).Faults);
        Assert.Contains("VIH", Run(vih - 0.001).Message("logic-level"));
        Assert.DoesNotContain(LevelError[0], Run(3.3).Faults);
        Assert.Contains("absolute maximum", Run(3.301).Message("logic-level"));
    }

    [Theory]
    [InlineData("2.64V", false)]
    [InlineData("2.639V", true)]
    [InlineData("3.6V", false)]
    [InlineData("3.601V", true)]
    public void So_it_does_on_an_LH1542(string volts, bool fails)
    {
        var module = new Chips.Lh1542.Module
        {
            Host = "frameRate: 500Hz, supply: VIO",
            Extra = $"  io: {{type: supply, volts: {volts}, pins: {{OUT: VIO}}}}",
        };

        Assert.Equal(fails ? LevelError : [], module.Run().Faults);
    }

    /// <summary>A series resistor against a pull-up of 4k gives 3 V x R / (R + 4k), which is the VIL of 0.6 V at 1k.</summary>
    [Theory]
    [InlineData("1k", false)]
    [InlineData("1002", true)]
    public void A_low_level_passes_up_to_VIL(string ohms, bool fails)
    {
        var board = new TestBoard { Write = "far", Parts = [Resistor("rs", ohms, "wr", "far"), Resistor("rp", "4k", "far", "VDD")] };

        Assert.Equal(fails ? LevelError : [], board.Run().Faults);
    }

    [Fact]
    public void A_level_that_never_occurs_is_no_fault()
    {
        var board =
            new TestBoard { Pins = "EXA: y", Parts = ["five: {type: supply, volts: 5V, pins: {OUT: V5}}", Gate("A: 0, Y: y", "V5")] };

        Assert.Empty(board.Run().Faults);
    }

    [Theory]
    [InlineData("3.3V", "")]
    [InlineData("5V", "absolute maximum")]
    [InlineData("2V", "VIH")]
    [InlineData("-1V", "absolute minimum")]
    [InlineData("0V", "")]
    public void A_pin_that_is_tied_to_a_rail_is_held_to_the_same_limits(string volts, string limit)
    {
        var report = new TestBoard { Pins = "EXA: other", Parts = [$"s: {{type: supply, volts: {volts}, pins: {{OUT: other}}}}"] }.Run();

        Assert.Equal(limit == "" ? [] : LevelError, report.Faults);
        Assert.True(limit == "" || report.Message("logic-level").Contains(limit));
    }

    [Fact]
    public void A_chip_that_answers_a_read_is_checked_against_the_hosts_limits()
    {
        var board = new TestBoard { Vdd = "volts: 3V3", HostVdd = "volts: 3V", Host = "supply: VIO, inputs: {max: +0.2V}," };

        Assert.Empty(board.Run().Faults);
        var reading = board with { Program = "reset: 20us, command: [0x0F, 0xC0], read: {from: status}" };
        Assert.StartsWith("u1 drives 'd' of mpu to 3.3 V", reading.Run().Message("logic-level"));
    }

    /// <summary>The figures of a 74HC and a 74HCT gate at 5 V.</summary>
    [Theory]
    [InlineData("{low: 30%, high: 70%}", true)]
    [InlineData("{low: 0.8V, high: 2V}", false)]
    public void A_gate_is_held_to_the_input_levels_that_it_is_given(string inputs, bool fails)
    {
        var board = new TestBoard { Vdd = "volts: 5V", Pins = "EXA: y", Parts = [Low3V3, Gate("A: VIO, Y: y", $"VDD, inputs: {inputs}")] };

        Assert.Equal(fails ? LevelError : [], board.Run().Faults);
    }

    [Fact]
    public void What_has_no_supply_or_no_limits_is_reported_as_not_checked()
    {
        var report = new TestBoard { Host = "", Write = "y", Parts = [Gate("A: wr, Y: y", "VDD")] }.Run();

        var notes = report.Findings.Where(finding => (string)finding["code"] == "not-checked")
            .Select(finding => (string)finding["message"]);
        Assert.Collection(notes, note => Assert.Contains("from mpu were not checked", note), note => Assert.Contains("inputs of g", note));
        Assert.DoesNotContain(new TestBoard().Run().Findings, finding => (string)finding["code"] == "not-checked");
    }

    [Theory]
    [InlineData("supply: V5,", "'V5', which is no rail")]
    [InlineData("supply: cs,", "'cs', which is no rail")]
    [InlineData("supply: V0,", "'V0', which is no rail")]
    [InlineData("supply: 5V,", "'5V', which is no rail")]
    [InlineData("inputs: {high: 2V},", "needs 'supply'")]
    [InlineData("supply: VDD, inputs: {vih: 2V},", "Unknown input level")]
    public void A_supply_that_names_no_rail_is_refused_with_its_part(string keys, string words)
    {
        var refusal = new TestBoard { Host = keys }.Refusal();

        Assert.Contains(words, refusal);
        Assert.Matches(@"bench\.yaml:5", refusal);
    }

    [Fact]
    public void The_worst_case_sets_one_supplys_tolerance_against_anothers()
    {
        var separate = new TestBoard { Vdd = "volts: 5V, tolerance: 5%", HostVdd = "volts: 5V, tolerance: 5%" };

        Assert.Empty(separate.Run("--corner", "max").Faults);
        Assert.Contains("to 5.25 V", separate.Run("--corner", "worst").Message("logic-level"));
        Assert.Empty((separate with { HostVdd = null }).Run("--corner", "worst").Faults);
    }

    [Fact]
    public void The_example_fails_until_its_level_shifter_is_used()
    {
        var example = Outside.Example("lh1590-level-shift.yaml");

        Assert.Contains("level shifter with its outputs on V5", Tool.RunFile(example).Remedy("logic-level"));
        Assert.Empty(Tool.RunFile(example, "--set", "bus=shifted").Faults);
    }

    [Theory]
    [InlineData(0, 3.3, "pass")]
    [InlineData(0, 3.31, "fail")]
    [InlineData(-0.3, 3, "pass")]
    [InlineData(-0.31, 3, "fail")]
    [InlineData(0, 2.4, "pass")]
    [InlineData(0, 2.39, "fail")]
    [InlineData(0.6, 3, "pass")]
    [InlineData(0.61, 3, "fail")]
    public void The_levels_in_a_scope_capture_have_the_same_limits(double low, double high, string verdict)
    {
        var report = CheckScope(low, high, overshoot: 0, "--vdd", "3");

        Assert.Equal(verdict, report.Verdict);
        Assert.Equal(verdict == "fail", report.Faults.Contains(LevelError[0]));
    }

    [Fact]
    public void A_low_level_under_ground_is_blamed_on_the_ground() =>
        Assert.Contains("ground", CheckScope(-0.6, 3, overshoot: 0, "--vdd", "3").Remedy("logic-level"));

    [Fact]
    public void Overshoot_is_not_taken_for_a_level() => Assert.Empty(CheckScope(0, 3, overshoot: 0.8, "--vdd", "3").Faults);

    [Fact]
    public void A_level_that_only_the_default_supply_makes_wrong_is_uncertain()
    {
        var report = CheckScope(0, 5, overshoot: 0);

        Assert.Equal("inconclusive", report.Verdict);
        Assert.Contains("--vdd", report.Remedy("logic-level"));
    }

    private static string Low3V3 => "low: {type: supply, volts: 3V3, pins: {OUT: VIO}}";

    private static string Gate(string pins, string supply) => $"g: {{type: buffer, supply: {supply}, pins: {{{pins}}}}}";

    /// <summary>One write strobe of 1 µs, sampled every 10 ns. The two samples after each edge overshoot.</summary>
    private static Report CheckScope(double low, double high, double overshoot, params string[] options)
    {
        double Volts(int sample) => sample switch
        {
            100 or 101 => low - overshoot,
            > 101 and < 200 => low,
            200 or 201 => high + overshoot,
            _ => high,
        };

        var rows = Enumerable.Range(0, 300)
            .Select(sample => string.Create(CultureInfo.InvariantCulture, $"{sample}e-8,{Volts(sample)}\n"));
        using var scratch = new Scratch();
        var file = scratch.Write("scope.csv", $"Time (s),WRB (V)\n{string.Concat(rows)}");
        return Tool.Report(["check", file, "--chip", "LH155BA", "--map", "RS=1", "--map", "D=0", .. options]);
    }
}

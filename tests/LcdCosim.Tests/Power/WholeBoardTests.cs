using static LcdCosim.Tests.Power.TestBoard;

namespace LcdCosim.Tests.Power;

/// <summary>Every chip, every corner and the whole run count.</summary>
public class WholeBoardTests
{
    private static readonly TestBoard WithIdleChip = new()
    {
        Parts = ["u2: {type: LH1590, circuit: recommended, pins: {VDD: VDD, CSB: 1, RS: a0, WRB: wr, RDB: rd, D: d, RESB: res}}"],
    };

    [Fact]
    public void A_chip_that_nothing_reaches_makes_the_run_inconclusive_unless_it_is_waived()
    {
        Assert.Equal("inconclusive", WithIdleChip.Run().Verdict);
        Assert.Equal("pass", WithIdleChip.Run("--waive", "u2.no-transfer").Verdict);
    }

    [Theory]
    [InlineData("OUT: x", "", "", true)]
    [InlineData("OUT: p", "OUT: q", "g1: {type: buffer, pins: {A: p, Y: x}}; g2: {type: buffer, pins: {A: q, Y: x}}", true)]
    [InlineData("OUT: p", "OUT: q", "g1: {type: buffer, pins: {A: p, Y: x}}; g2: {type: buffer, pins: {A: p, Y: x}}", false)]
    [InlineData("OUT: p", "OUT: q", "g1: {type: buffer, pins: {A: p, Y: x}}; g2: {type: tristate, pins: {A: q, OEB: 1, Y: x}}", false)]
    public void Outputs_of_two_clocks_may_not_be_tied_together(string one, string other, string glue, bool fails)
    {
        static string Clock(string name, string pins) => $"{name}: {{type: clock, frequency: 1kHz, pins: {{{pins}}}}}";

        var board =
            new TestBoard { Pins = "EXA: x", Parts = [Clock("c1", one), Clock("c2", other == "" ? one : other), .. glue.Split("; ")] };

        Assert.Equal(fails ? ["error contention"] : [], board.Run().Faults);
    }

    /// <summary>The faster table holds from 2.7 V, which is 3 V less 10 %.</summary>
    [Theory]
    [InlineData("10%", "2.7 to 5.5 V")]
    [InlineData("10.1%", "2.4 to 2.7 V")]
    public void The_worst_case_takes_the_table_of_the_lowest_VDD(string tolerance, string table)
    {
        var report = new TestBoard { Vdd = $"volts: 3V, tolerance: {tolerance}" }.Run("--corner", "worst");

        Assert.Equal(table, (string)report.Json["chips"][0]["table"]);
        Assert.Equal(table.StartsWith("2.7") ? "pass" : "fail", report.Verdict);
    }

    [Fact]
    public void The_worst_case_holds_the_ends_of_VDDs_tolerance_to_its_range() =>
        Assert.Equal(["error supply-range"], new TestBoard { Vdd = "volts: 5.3V, tolerance: 5%" }.Run("--corner", "worst").Faults);

    [Theory]
    [InlineData("min")]
    [InlineData("worst")]
    public void A_host_keeps_the_default_times_of_the_typical_corner(string corner) =>
        Assert.Equal(125, new TestBoard { Vdd = "volts: 2.8V, tolerance: 5%" }.Run("--corner", corner).Worst("tWRW8"));

    [Theory]
    [InlineData("vdd=2.5V,3V", true)]
    [InlineData("vdd=3V,5V", false)]
    public void A_sweep_says_when_a_parameter_moves_those_times(string values, bool moves)
    {
        var printed = Sweep(new TestBoard { Vdd = "volts: $vdd", Rest = "params: {vdd: 3V}" }, "--vary", values);

        Assert.Equal(moves, printed.Contains("strobe from 125 ns to 250 ns"));
    }

    [Theory]
    [InlineData("--vary", "setup=50ns,60ns")]
    [InlineData("--find", "setup")]
    public void A_sweep_says_what_a_run_says_of_the_limits_of_its_bound(string option, string value)
    {
        var board = new TestBoard { Host = "timing: {setup: $setup},", Rest = "params: {setup: 60ns}" };
        var run = board.Run("--corner", "worst");

        var printed = Sweep(board, option, value, "--corner", "worst");

        Assert.Contains(run.Message("worst-case"), printed);
        Assert.Contains(run.Message("not-checked"), printed);
    }

    /// <summary>From 10 ms to 30 ms, 3 V drive 3 mA through 1k. The capacitor takes 3 µC more at first.</summary>
    [Theory]
    [InlineData("off: 30ms", "40ms", 60e-6)]
    [InlineData("off: 50ms", "30ms", 63e-6)]
    public void A_supplys_charge_covers_the_whole_run(string off, string until, double coulombs)
    {
        var report = Tool.RunBench($$$"""
            format: 1
            parts:
              cell: {type: supply, volts: 3V, on: 10ms, {{{off}}}, pins: {OUT: a}}
              {{{Resistor("load", "1k", "a", "VSS")}}}
              {{{Resistor("series", "10", "a", "b")}}}
              {{{Capacitor("c", "1uF", "b")}}}
            until: {{{until}}}
            """);

        var supply = report.Json["supplies"]["cell"];
        Assert.Equal(coulombs, (double)supply["chargeC"], 1e-9);
        Assert.Equal(coulombs / ((double)report.Json["endNs"] * 1e-9), (double)supply["meanAmperes"], 1e-7);
    }

    /// <summary>The assumed load of the logic is 200k, and each transfer charges an assumed 500 pF.</summary>
    [Fact]
    public void A_chips_charge_counts_its_logic_and_each_transfer_and_says_what_it_leaves_out()
    {
        var report = new TestBoard { Program = "reset: 20us, data: {count: 1000}", Rest = "until: 20ms" }.Run();

        Assert.Equal((3 / 200e3 * 20e-3) + (1000 * 500e-12 * 3), (double)report.Json["supplies"]["supply"]["chargeC"], 1e-9);
        Assert.Contains(Report.Strings(report.Json["chargeLeavesOut"]), what => what.Contains("standby current"));
    }

    private static string Sweep(TestBoard board, params string[] options)
    {
        using var scratch = new Scratch();
        return Tool.Run(["sweep", scratch.Write("bench.yaml", board.Yaml), "--no-plots", .. options]).Output;
    }
}

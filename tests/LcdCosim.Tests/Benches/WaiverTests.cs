using System.Xml.Linq;

namespace LcdCosim.Tests.Benches;

public class WaiverTests
{
    /// <summary>The LH155BA needs 100 ns of data setup at 3 V, and a reset.</summary>
    private static string Bench(string waive = "", string start = "reset: 20us") => $$"""
        format: 1
        params: {setup: 75ns}
        parts:
          supply: {type: supply, volts: 3V, pins: {OUT: VDD} }
          mpu:
            type: host-80
            timing: {dataSetup: $setup}
            pins: {CS: cs, A0: rs, WR: wr, RD: rd, D: d, RES: res}
            program: [{{start}}, command: [0xA3, 0x00] ]
          u1: {type: LH155BA, circuit: recommended, pins: {VDD: VDD, CSB: cs, RS: rs, WRB: wr, RDB: rd, D: d, RESB: res} }
        {{waive}}
        """;

    [Theory]
    [InlineData("waive: {tDS8: measured on the board}")]
    [InlineData("waive: [u1.tDS8]")]
    [InlineData("", "--waive", "tds8")]
    [InlineData("", "--waive", "u1.tDS8=measured on the board")]
    public void A_waived_rule_is_still_measured_and_no_longer_fails(string waive, params string[] options)
    {
        var report = Tool.RunBench(Bench(waive), options);

        report.AssertPasses();
        Assert.Equal((-25, true), (report.Margin("tDS8"), (bool)report.Rule("tDS8")["waived"]));
        Assert.Equal(["tDS8"], report.Broken);
        Assert.Contains("1 fault waived", (string)report.Json["summary"]);
        Assert.DoesNotContain("tDS8", report.Json["advice"].ToString());
    }

    [Fact]
    public void A_finding_is_waived_by_its_code_and_other_faults_still_fail()
    {
        var one = Tool.RunBench(Bench(start: "wait: 1us"), "--waive", "no-reset");
        var both = Tool.RunBench(Bench("waive: {tDS8: known}", start: "wait: 1us"), "--waive", "u1.no-reset");

        Assert.Equal((1, 0), (one.Exit, both.Exit));
        Assert.Equal(("error", true), ((string)both.Finding("no-reset")["severity"], (bool)both.Finding("no-reset")["waived"]));
    }

    [Theory]
    [InlineData("u2.tDS8", "no rule in force and no finding")]
    [InlineData("busy", "no rule in force and no finding")]
    [InlineData("tAS8", "that rule is not broken")]
    public void A_waiver_that_matches_nothing_is_a_warning(string name, string why)
    {
        var report = Tool.RunBench(Bench(), "--waive", name);

        Assert.Equal((1, false), (report.Exit, (bool)report.Json["waivers"][0]["used"]));
        Assert.Contains(why, report.Message("unused-waiver"));
    }

    [Fact]
    public void No_waiver_passes_a_run_in_which_nothing_was_checked() =>
        Assert.Equal(3, Tool.Check(BusTraces.Idle80(), "LH155BA", "--waive", "no-transfer").Exit);

    [Fact]
    public void A_waived_rule_that_a_capture_cannot_settle_does_not_make_it_inconclusive()
    {
        var trace = BusTraces.For("80", "tDS8", 100);

        Assert.Equal(3, Tool.Check(trace, "LH155BA", "--vdd", "3", "--resolution", "10ns").Exit);
        Tool.Check(trace, "LH155BA", "--vdd", "3", "--resolution", "10ns", "--waive", "tDS8").AssertPasses();
    }

    [Theory]
    [InlineData("run")]
    [InlineData("sweep", "--vary", "setup=75ns,200ns")]
    public void Every_report_shows_it_with_its_reason(string command, params string[] options)
    {
        using var scratch = new Scratch();
        var bench = scratch.Write("bench.yaml", Bench("waive: {tDS8: 'slow <but> sure'}"));

        var printed = Tool.Run(
            [command, bench, "--no-vcd", "--no-plots", "--junit", scratch["junit"], "--html", scratch["html"], .. options]);

        var junit = XDocument.Load(scratch["junit"]);
        Assert.Equal(0, printed.Exit);
        Assert.Contains("Waived: slow <but> sure.", printed.Output);
        Assert.Contains("Waived: slow &lt;but&gt; sure.", File.ReadAllText(scratch["html"]));
        Assert.Contains(junit.Descendants("skipped"), skipped => ((string)skipped.Attribute("message")).StartsWith("Waived: slow"));
        Assert.Empty(junit.Descendants("failure"));
    }

    [Fact]
    public void A_waived_expectation_leaves_no_failure_in_JUnit()
    {
        using var scratch = new Scratch();
        var bench = Bench("waive: [tDS8, expectation]\nexpect: {rails: {rail: VDD, volts: 5V} }");

        Tool.RunBench(bench, "--junit", scratch["junit"]).AssertPasses();

        Assert.Empty(XDocument.Load(scratch["junit"]).Descendants("failure"));
    }

    [Fact]
    public void The_library_shows_it_too()
    {
        var results = Testbench.Parse(Bench("waive: [tDS8]")).Run();

        Assert.Equal((Verdict.Pass, true), (results.Verdict, results.Rule("tDS8").IsWaived));
    }
}

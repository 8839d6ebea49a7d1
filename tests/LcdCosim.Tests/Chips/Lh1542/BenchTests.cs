namespace LcdCosim.Tests.Chips.Lh1542;

public class BenchTests
{
    [Theory]
    [InlineData("frame", true)]
    [InlineData("32", true)]
    [InlineData("48", true)]
    [InlineData("1", false)]
    [InlineData("3", false)]
    public void The_host_scans_its_image_for_long_enough_to_measure_DC(string alternation, bool balances)
    {
        var module = new Module { Host = $"frameRate: 500Hz, alternation: {alternation}" };
        var report = module.Run();

        // With 16 rows, turning after 1 or 3 lines repeats after an odd number of frames, so one polarity is the more frequent.
        Assert.Equal(balances ? [] : ["error dc-bias"], report.Faults);
        Assert.Empty(report.Broken);
        Assert.Equal(module.Picture, report.Pixels);
        Assert.Equal(500, (double)report.Panel["frameHz"], 1e-3);
    }

    [Theory]
    [InlineData("frames: 5")]
    [InlineData("time: 10ms")]
    public void Every_byte_of_every_line_is_a_transfer(string length)
    {
        // The line that ends the last frame is sent too.
        Assert.Equal(((5 * 16) + 1) * 20, new Module { Host = $"frameRate: 500Hz, {length}" }.Run().Transfers);
    }

    [Theory]
    [InlineData("period", "tWCK", 125)]
    [InlineData("high", "tWCKH", 51)]
    [InlineData("dataSetup", "tDS", 40)]
    [InlineData("latch", "tWLPH", 51)]
    [InlineData("removal", "tREM", 100)]
    public void The_host_keeps_the_times_that_it_is_given(string key, string rule, int limit) =>
        Limits.AssertBoundary(rule, "min", limit, ns => new Module
        {
            Picture = Pictures.Random(80, 16, seed: 5),
            Host = $"frames: 1, timing: {{{key}: {ns}ns}}",
            Edit = ("u2: {", "# u2: {"),
        }.Run());

    [Theory]
    [InlineData("alternation: none", "error dc-bias")]
    [InlineData("clocks: 41", "error clock-count")]
    public void A_wrong_scan_is_reported(string setting, string fault) =>
        Assert.Equal([fault], new Module { Host = setting }.Run().Faults);

    [Theory]
    [InlineData("on: 10us, off: 20ms", "")]
    [InlineData("on: 1.5ms", "warning power-sequence")]
    [InlineData("on: 10us, off: 9.1ms", "warning power-sequence")]
    public void The_drive_voltage_may_come_and_go_only_while_DISPOFF_is_low(string times, string fault)
    {
        var faults = new Module { Rails = times }.Run().Faults;

        Assert.Equal(fault, fault == "" ? string.Concat(faults) : faults.Single(found => found == fault));
    }

    [Theory]
    [InlineData("volts: 3V3", "volts: 3V3, on: 20us", "error power-sequence")]
    [InlineData("DISPOFF: off_n, SHL", "DISPOFF: 1, SHL", "warning power-sequence")]
    [InlineData("volts: 10V, on: 10us", "volts: 10V, on: 20us", "error over-voltage")]
    [InlineData("V2: V2, V3: V3", "V2: V3, V3: V2", "error rail-order")]
    [InlineData("V1: V1, V4: V4", "V1: V4, V4: V1", "error rail-order")]
    public void Wrong_power_is_reported(string old, string changed, string fault) =>
        Assert.Contains(fault, new Module { Edit = (old, changed) }.Run().Faults);

    [Theory]
    [InlineData("volts: 10V", "volts: 9V", "supply-range")]
    [InlineData("V2: V2, V3: V3", "V2: V3, V3: V2", "rail-order")]
    [InlineData("V1: V1, V4: V4", "V1: V4, V4: V1", "rail-order")]
    public void Wrong_rails_that_go_off_later_are_reported_at_the_fall_of_DISPOFF(string old, string changed, string code)
    {
        var report = new Module { Rails = "on: 10us, off: 20ms", Edit = (old, changed) }.Run();

        // The scan starts at 1 ms, and lasts for four frames of 2 ms and a few lines.
        Assert.Contains($"error {code}", report.Faults);
        Assert.InRange((double)report.Finding(code)["atNs"], 9e6, 10e6);
    }

    [Fact]
    public void A_lower_rail_from_a_supply_that_stands_on_another_may_not_come_on_before_V0()
    {
        // V3 is at VDD until its own 0.7 V and the other rails come on.
        var module = new Module { Edit = ("4V, on: 10us, pins: {OUT: V3}", "0.7V, on: 10us, pins: {OUT: V3, REF: VDD}") };

        Assert.StartsWith("V3 is at 3.3 V while V0 is at 0 V", module.Run().Message("over-voltage"));
    }

    [Fact]
    public void A_display_that_never_has_its_drive_voltage_is_reported() =>
        Assert.Contains("error supply-range", new Module { Rails = "on: 10us, off: 20us" }.Run().Faults);

    [Fact]
    public void With_DISPOFF_tied_high_a_late_start_is_a_stopped_scan_but_the_end_of_the_program_is_not()
    {
        var module = new Module { Edit = ("FR: fr, DISPOFF: off_n}}\nuntil", "FR: fr, DISPOFF: 1}}\nuntil"), Extra = "until: 100ms" };

        Assert.Empty(module.Run().Faults);
        Assert.Equal(["error scan-stopped"], (module with { Host = "frameRate: 500Hz, start: 20ms" }).Run().Faults);
    }

    [Theory]
    [InlineData("min", 0)]
    [InlineData("max", 1200)]
    public void The_outputs_follow_LP_FR_and_DISPOFF_after_tPD(string corner, int delayNs)
    {
        var scan = new Scan(Pictures.Draw(80, 8, (_, y) => y == 3)) { Lines = 8 };
        var (turn, off) = (scan.LatchOf(5) + 9000, scan.LatchOf(7) + 9000);
        var dump = Dump.OfCheck(scan.ToTrace().Set(turn, "FR", 1).Set(off, "DISPOFF", 0), "LH1542", "--corner", corner);

        // The FR of the next line turns the output back.
        Assert.Equal(
            [scan.LatchOf(3), scan.LatchOf(4), turn, scan.LatchOf(6), off],
            dump.Changes("Y1_volts").TakeLast(5).Select(change => change.Ns - delayNs));
    }

    [Theory]
    [InlineData("rows: 16, ", "", "com needs 'rows'")]
    [InlineData("rows: 16", "rows: 0", "from 2 to 4096")]
    [InlineData("rows: 16", "rows: 8", "host scans 160x8")]
    [InlineData(", SHL: 1", "", "SHL of u1 is not wired")]
    [InlineData("SHL: 1", "SHL: 0", "EIO1 of u1 is tied, but it is the output")]
    [InlineData("EIO1: 0, ", "", "EIO1 of u1 is not wired")]
    [InlineData("frameRate: 500Hz", "frames: 0", "out of range")]
    [InlineData("frameRate: 500Hz", "frames: 1000000", "beyond the limit")]
    [InlineData("frameRate: 500Hz", "frames: 2, time: 1s", "host is given both")]
    [InlineData("frameRate: 500Hz", "alternation: often", "not a choice")]
    [InlineData("frameRate: 500Hz", "timing: {high: 1us}", "cannot be high for 1000 ns")]
    [InlineData("frameRate: 500Hz", "timing: {period: 3000s}", "beyond the limit")]
    public void A_bad_bench_is_refused(string old, string changed, string message) =>
        Assert.Contains(message, new Module { Edit = (old, changed) }.Refusal());

    [Fact]
    public void The_recommended_circuit_gives_a_lone_chip_its_rails()
    {
        var report = Tool.RunBench("""
            format: 1
            parts:
              logic: {type: supply, volts: 3V3, pins: {OUT: VDD}}
              u1: {type: LH1542, circuit: {V0: 18V, rows: 64}, pins: {VDD: VDD, XCK: 0, DI: 0, LP: 0, FR: 0, DISPOFF: 0, EIO1: 0}}
            """);

        Assert.Equal([18, 14, 4], [report.Volts("V0"), report.Volts("V2"), report.Volts("V3")]);
        Assert.Equal("inconclusive", report.Verdict);
    }

    [Fact]
    public void The_example_is_measured_under_load_and_its_VCD_gives_the_same_picture()
    {
        using var scratch = new Scratch();
        var run = Tool.Report("run", Outside.Example("lh1542-320x240.yaml"), "--out", scratch.Folder, "--no-plots");
        var check = Tool.Report("check", scratch["vcd/lh1542-320x240.vcd"], "--chip", "LH1542");

        Assert.Empty(run.Faults.Concat(check.Faults));
        Assert.Equal(run.Pixels, check.Pixels);
        Assert.Equal(run.Transfers, check.Transfers);

        // The ladder alone takes 21.6 V over 160 kΩ.
        Assert.True(run.Amperes("drive") > 1.5 * 21.6 / 160e3);
    }

    [Fact]
    public void The_slow_cascade_breaks_only_tS_and_passes_with_a_slower_clock()
    {
        var example = Outside.Example("lh1542-cascade-too-slow.yaml");

        Assert.Equal(["tS"], Tool.RunFile(example).Broken);
        Tool.RunFile(example, "--set", "period=175ns", "--corner", "max").AssertPasses();
    }
}

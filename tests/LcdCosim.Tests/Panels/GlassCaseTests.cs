namespace LcdCosim.Tests.Panels;

/// <summary>Whole benches and recordings whose glass is at fault, each with a figure that was worked out by other means.</summary>
public class GlassCaseTests
{
    private static Report Run(string name, params string[] options) => Tool.RunFile(Outside.Case(name, "glass"), options);

    /// <summary>The bench with one piece of its text changed.</summary>
    private static Report RunEdited(string name, params (string Old, string New)[] edits)
    {
        using var scratch = new Scratch();
        foreach (var file in Directory.GetFiles(Outside.Case("", "glass")))
        {
            File.Copy(file, scratch[Path.GetFileName(file)]);
        }

        var yaml = File.ReadAllText(scratch[name]);
        foreach (var (old, replacement) in edits)
        {
            Assert.Contains(old, yaml);
            yaml = yaml.Replace(old, replacement);
        }

        return Tool.RunFile(scratch.Write(name, yaml));
    }

    [Fact]
    public void A_clock_that_stops_for_a_second_fails_and_says_when_and_for_how_long()
    {
        var report = Run("clock-stops.yaml");

        Assert.Equal(["error scan-stopped"], report.Faults);
        Assert.Contains("stops for 1 s", report.Message("scan-stopped"));
        Assert.Equal((double)report.Json["endNs"] - 1e9, (double)report.Finding("scan-stopped")["atNs"], 2e6);
    }

    [Fact]
    public void Turning_the_display_off_first_mends_the_stopped_clock() =>
        RunEdited(
            "clock-stops.yaml",
            ("      - set: {GPIO0: 0}", "      - command: 0xAE\n      - wait: 30ms\n      - set: {GPIO0: 0}"),
            ("expect:\n  picture: pat.pbm", "")).AssertPasses();

    [Fact]
    public void A_proper_shut_down_does_not_undo_three_seconds_of_DC()
    {
        var report = Run("dc-then-off.yaml");

        Assert.Equal(["error dc-bias"], report.Faults);
        Assert.InRange((double)report.Finding("dc-bias")["atNs"], 10e6, 150e6);
        Assert.Matches(@"for 2\.9\d* s", report.Message("dc-bias"));

        // 454 mV through a filter of 1 s, for very nearly 3 s.
        Assert.Equal(0.454 * (1 - Math.Exp(-3)), (double)report.Panel["peakDc"]["volts"], 0.005);
    }

    [Fact]
    public void A_bare_ladder_loses_half_its_contrast_and_breaks_no_rating()
    {
        var report = Run("bare-ladder.yaml");

        Assert.Equal(["error expectation"], report.Faults);
        Assert.Equal(3.9, (double)report.Panel["contrast"], 0.1);
        Assert.Contains("protection diodes", report.Message("not-modelled"));
    }

    [Fact]
    public void An_inverted_FR_is_named_and_gets_no_advice_on_tracks_or_contrast()
    {
        var report = Run("fr-inverted.yaml");

        Assert.Equal("fail", report.Verdict);
        Assert.Contains("FR is inverted", report.Message("polarity"));
        Assert.DoesNotMatch("track|Contrast", report.Json["advice"].ToJsonString());
    }

    [Fact]
    public void A_scan_that_starts_while_a_slow_ladder_charges_leaves_DC_until_it_waits()
    {
        var rightFr = ("FR: frn, DISP", "FR: fr, DISP");

        var early = RunEdited("fr-inverted.yaml", rightFr);
        var late = RunEdited("fr-inverted.yaml", rightFr, ("frames: 20", "frames: 20, start: 400ms"));

        Assert.Equal(["error dc-bias"], early.Faults);
        Assert.Contains("once they have settled", early.Remedy("dc-bias"));
        Assert.Empty(late.Faults);
    }

    [Fact]
    public void A_slow_frame_flickers_and_leaves_DC_and_a_faster_one_mends_both()
    {
        var report = Run("slow-frame.yaml");

        Assert.Equal(["error dc-bias", "warning flicker"], report.Faults);
        Assert.Equal(0.12, (double)report.Panel["peakDc"]["volts"], 0.015);
        Assert.Contains("Raise the frame rate", report.Remedy("dc-bias"));
        Assert.Empty(RunEdited("slow-frame.yaml", ("6M8", "680k")).Faults);
    }

    [Fact]
    public void A_long_line_is_named_and_is_no_crosstalk()
    {
        var report = Tool.Report("check", Outside.Case("long-line.vcd", "glass"), "--chip", "LH1542");

        Assert.Equal(["warning uneven-line"], report.Faults);
        Assert.Contains("Row 4 is selected for 300 µs in a frame, against 100 µs", report.Message("uneven-line"));
    }

    [SkippableTheory]
    [InlineData("grey-1-in-4.vcd.gz", "fail", 0.64, 0.104)]
    [InlineData("grey-1-in-3.vcd.gz", "pass", 0, 0.038)]
    public void A_recorded_grey_fails_only_if_it_keeps_to_one_polarity(string file, string verdict, double mean, double peak)
    {
        var report = Tool.Report("check", Outside.Shared($"cases/glass/{file}"), "--chip", "LH1542", "--set", "V0=11.5V");

        Assert.Equal(verdict, report.Verdict);
        Assert.Equal(mean, (double)report.Panel["worstDcV"], 0.005);
        Assert.Equal(peak, (double)report.Panel["peakDc"]["volts"], 0.001);
        Assert.DoesNotContain(report.Faults, fault => fault.StartsWith("warning", StringComparison.Ordinal));
    }
}

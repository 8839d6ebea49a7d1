using System.Text.RegularExpressions;

namespace LcdCosim.Tests.Chips.Lh1542;

public class CheckTests
{
    private static readonly Scan Plain = new(Pictures.Random(160, 16, seed: 7));

    [SkippableFact]
    public void An_FPGAs_controller_gives_its_known_picture_and_intervals()
    {
        var report = Tool.Report("check", Outside.Shared("traces/lh1542-fpga-320x200.vcd"), "--chip", "LH1542", "--vdd", "3.3");

        report.AssertPasses();
        Assert.Empty(report.Faults);
        Assert.Equal(Pictures.FromPbm(Outside.Shared("traces/lh1542-fpga-320x200.pbm")), report.Pixels);
        Assert.Equal([500, 1000, 1000], Worst(report, "tWCK", "tLD", "tSL"));
        Assert.All(Worst(report, "tWCKH", "tWCKL", "tDS", "tDH", "tWLPH", "tLS", "tLH"), ns => Assert.Equal(250, ns));
    }

    [SkippableFact]
    public void A_real_handheld_gives_its_screen_and_is_too_coarsely_sampled_to_pass()
    {
        var report = Tool.Report("check", Outside.Shared("traces/lh1542-velo500.vcd"), "--chip", "LH1542", "--resolution", "40ns");

        Assert.Equal(3, report.Exit);
        Assert.Empty(report.Faults);
        Assert.Equal(Pictures.FromPbm(Outside.Shared("traces/lh1542-velo500.pbm")), report.Pixels);
        Assert.Equal(70.8, (double)report.Panel["frameHz"], 0.05);
        Assert.Equal([200, 80, 80, 80, 80, 200], Worst(report, "tWCK", "tWCKH", "tWCKL", "tDS", "tDH", "tWLPH"));
        Assert.Null(report.Panel["worstDcV"]);
        Assert.Contains("DC was not checked", report.Message("not-checked"));
    }

    [Theory]
    [InlineData(0, 0, 65, 200)]
    [InlineData(0, 0, 32, 20_000)]
    [InlineData(0, 13, 49, 200)]
    [InlineData(5, 7, 50, 200)]
    [InlineData(15, 39, 40, 39_000)]
    public void The_panel_is_inferred_wherever_the_recording_starts_and_ends(int firstLine, int missed, int lines, int markerNs)
    {
        var report = (Plain with { FirstLine = firstLine, MissedClocks = missed, Lines = lines, MarkerNs = markerNs }).Check();

        report.AssertPasses();
        Assert.Empty(report.Faults);
        Assert.Equal(Plain.Picture, report.Pixels);
        Assert.Equal(1e9 / (16 * Scan.LineNs), (double)report.Panel["frameHz"], 1e-3);
        Assert.Equal(0, (double)report.Panel["worstDcV"], 1e-6);
    }

    [Fact]
    public void A_window_that_ends_long_before_the_file_does_is_surveyed_and_played_alone()
    {
        var scan = Plain with { Lines = 400, Clocks = line => line > 60 ? 20 : null };

        var report = scan.Check("--from", "0.21ms", "--to", "2.22ms");

        Assert.Empty(report.Faults);
        Assert.Equal(Plain.Picture, report.Pixels);
    }

    [Fact]
    public void A_recording_of_a_few_lines_still_has_its_supplies_judged() =>
        Assert.Contains("error supply-range", (Plain with { Lines = 2 }).Check("--set", "V0=9").Faults);

    [Fact]
    public void The_order_of_changes_within_an_instant_does_not_matter()
    {
        using var scratch = new Scratch();
        string Json(Random shuffler) =>
            Tool.Run("check", scratch.Write("bus.vcd", Plain.ToTrace().ToVcd(shuffler)), "--chip", "LH1542", "--json", "-").Output;

        Assert.Equal(Json(null), Json(new Random(1)));
    }

    [Theory]
    [InlineData(16, 5, 1.29099)]
    [InlineData(64, 9, 1.13389)]
    public void Ideal_glass_gets_the_textbook_RMS(int rows, int bias, double ratio)
    {
        var report = new Scan(Pictures.Random(80, rows, seed: 2))
            .Check("--set", "V0=12", "--set", "outputResistance=0", "--set", "trackResistance=0");

        Assert.Equal(12 * Math.Sqrt((1 + ((rows - 1.0) / (bias * bias))) / rows), (double)report.Panel["onRmsV"], 1e-5);
        Assert.Equal(ratio, (double)report.Panel["selectionRatio"], 1e-5);
    }

    [Fact]
    public void With_SHL_low_the_first_clock_fills_the_last_outputs() =>
        Assert.Equal(Plain.Picture.Select(row => string.Concat(row.Reverse())), Plain.Check("--map", "SHL=0").Pixels);

    [Theory]
    [InlineData(39, "error clock-count")]
    [InlineData(38, "error clock-count")]
    [InlineData(41, "error clock-count")]
    [InlineData(0, "warning clock-count")]
    public void One_line_with_other_clocks_is_reported_and_the_usual_count_wins(int clocks, string fault)
    {
        var report = (Plain with { Clocks = line => line == 3 ? clocks : null }).Check();

        Assert.Equal([fault], report.Faults);
        Assert.Equal($"The 4th line has {clocks} clocks, and 2 LH1542s take 40.", report.Message("clock-count"));
        Assert.Equal(Plain.Picture, report.Pixels);
    }

    [Fact]
    public void Lines_that_never_fill_the_chips_are_an_error_only_if_the_user_counted_the_chips()
    {
        var narrow = new Scan(Pictures.Random(128, 16, seed: 3));

        Assert.Equal(["warning clock-count"], narrow.Check().Faults);
        Assert.Equal(narrow.Picture.Select(row => row + new string('?', 32)), narrow.Check().Pixels);
        Assert.Equal(["error clock-count"], narrow.Check("--cascade", "2").Faults);
    }

    [Theory]
    [InlineData("--cascade", "1", "clock-count", "Lines have 40 clocks, which is 2 chips", "send 20 falls of XCK")]
    [InlineData("--cascade", "3", "clock-count", "Lines have 40 clocks, which is 2 chips", "send 60 falls of XCK")]
    [InlineData("--set", "rows=20", "row-overlap", "By FLM, frames have 16 lines", "keep FLM high across one fall of LP in every 20")]
    [InlineData("--set", "rows=12", "panel-size", "By FLM, frames have 16 lines", "only the first 12 lines")]
    public void A_size_that_contradicts_the_recording_is_mended_by_the_option_in_the_remedy(
        string option, string value, string code, string evidence, string otherwise)
    {
        var remedy = Plain.Check(option, value).Remedy(code);

        var advice = Regex.Match(remedy, $"^{evidence}: give (.+) or leave the option out, or else {otherwise}");
        Assert.True(advice.Success, remedy);
        var mended = Plain.Check(advice.Groups[1].Value.Split(' '));
        Assert.Empty(mended.Faults);
        Assert.Equal(Plain.Picture, mended.Pixels);
    }

    [Fact]
    public void A_wrong_line_is_the_designs_fault_if_the_given_size_suits_the_others()
    {
        var report = (Plain with { Clocks = line => line == 3 ? 20 : null }).Check("--cascade", "2", "--set", "rows=16");

        Assert.StartsWith("Send 40 falls of XCK", report.Remedy("clock-count"));
        Assert.StartsWith("For another size", report.Remedy("panel-size"));
    }

    [Fact]
    public void A_stuck_FR_is_DC_and_an_error_once_V0_is_given()
    {
        var stuck = new Scan(Pictures.Draw(80, 16, (_, _) => true)) { Polarity = _ => 1 };
        var given = stuck.Check("--set", "V0=10");

        Assert.Equal(["warning dc-bias"], stuck.Check().Faults);
        Assert.Equal(["error dc-bias"], given.Faults);

        // A lit pixel sees V0 for one line, and V0 / 5 in the same direction for the other 15.
        Assert.Equal((10 + (15 * 2.0)) / 16, (double)given.Panel["worstDcV"], 1e-6);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(32)]
    [InlineData(62)]
    public void A_gap_in_the_scan_is_reported_unless_DISPOFF_is_low(int line)
    {
        var scan = Plain with { Gap = (line, 50e6) };
        var report = scan.Check("--set", "V0=10");
        var blanked = scan.ToTrace().Pulse("DISPOFF", scan.LatchOf(line - 1) + 5000, scan.LatchOf(line) - 5000);

        Assert.Equal(["error scan-stopped"], report.Faults);
        Assert.Equal(scan.LatchOf(line - 1), (double)report.Finding("scan-stopped")["atNs"]);
        Assert.Equal(Plain.Picture, report.Pixels);
        Assert.Equal(["warning scan-stopped"], scan.Check().Faults);
        Assert.DoesNotContain("warning scan-stopped", scan.Check("--set", "longestLine=60ms").Faults);
        Assert.Empty(Tool.Check(blanked, "LH1542", "--set", "V0=10").Faults);
    }

    [Fact]
    public void A_recording_that_goes_on_long_after_the_last_line_shows_a_stopped_scan()
    {
        var trace = Plain.ToTrace();
        trace.End += 20e6;

        Assert.Equal(["warning scan-stopped"], Tool.Check(trace, "LH1542").Faults);
    }

    [Fact]
    public void DISPOFF_low_blanks_the_glass()
    {
        var report = Plain.Check("--map", "DISPOFF=0");

        Assert.Equal(0, (double)report.Panel["onRmsV"]);
        Assert.Equal(Pictures.Draw(160, 16, (_, _) => false), report.Pixels);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 500)]
    [InlineData(3e6, 4e6)]
    public void Lines_that_are_never_shown_are_still_checked_and_said_to_be_blank(double highFrom, double highTo)
    {
        Report Check(Scan scan) =>
            Tool.Check(scan.ToTrace().Set(0, "DISPOFF", 0).Pulse("DISPOFF", highFrom, highTo, level: 1), "LH1542");

        var (good, bad) = (Check(Plain), Check(Plain with { Clocks = line => line is 3 or 5 ? 38 : null }));

        Assert.Equal(["warning no-drive"], good.Faults);
        Assert.Contains("DISPOFF=!SIGNAL", good.Remedy("no-drive"));
        Assert.Equal(["error clock-count", "warning no-drive"], bad.Faults);
        Assert.Equal([Plain.LatchOf(3), 2], [(double)bad.Finding("clock-count")["atNs"], (double)bad.Finding("clock-count")["count"]]);
    }

    [Fact]
    public void Data_and_V0_are_judged_too_if_no_line_is_shown()
    {
        var trace = Plain.ToTrace().Set(Plain.LatchOf(9) + 1100, "DI", "x0x0");
        var report = Tool.Check(trace, "LH1542", "--map", "DISPOFF=0", "--set", "V0=9");

        Assert.Equal(["error supply-range", "error unknown-input", "warning no-drive"], report.Faults);
    }

    [Fact]
    public void Bad_lines_before_the_display_comes_on_do_no_harm()
    {
        var scan = Plain with { Clocks = line => line == 3 ? 38 : null };

        Assert.Empty(Tool.Check(scan.ToTrace().Pulse("DISPOFF", 0, scan.LatchOf(8) + 500), "LH1542").Faults);
    }

    [Fact]
    public void The_outputs_follow_the_truth_table_and_DISPOFF_clears_the_line_latch()
    {
        // Even lines are lit. FR is low for eight lines, then high.
        var scan = new Scan(Pictures.Draw(80, 8, (_, y) => y % 2 == 0));
        var trace = scan.ToTrace().Pulse("DISPOFF", scan.LatchOf(10) - 5000, scan.LatchOf(10) + 5000)
            .Pulse("DISPOFF", scan.LatchOf(11) + 10_000, scan.LatchOf(11) + 20_000);
        var dump = Dump.OfCheck(trace, "LH1542", "--set", "V0=10", "--set", "bias=5");

        IEnumerable<double> Volts(double after, params int[] lines) => dump.Volts("Y1", lines.Select(line => scan.LatchOf(line) + after));

        Assert.Equal([4, 0, 6, 10], Volts(2000, 1, 2, 9, 8));
        Assert.Equal([0, 6, 0, 10], [.. Volts(2000, 10), .. Volts(7000, 10), .. Volts(15_000, 11), .. Volts(2000, 12)]);
    }

    [Fact]
    public void Surplus_clocks_in_every_line_are_an_error() =>
        Assert.Equal(["error clock-count"], (Plain with { Clocks = _ => 42 }).Check().Faults);

    [Fact]
    public void One_pulse_of_FLM_gives_the_rows_that_follow_it()
    {
        var report = (Plain with { Lines = 16 }).Check();

        Assert.Equal(Plain.Picture, report.Pixels);
        Assert.Null(report.Panel["worstDcV"]);
        Assert.Contains("only one frame", report.Message("panel-size"));
    }

    [Fact]
    public void Without_FLM_the_timing_is_checked_and_the_lack_is_named()
    {
        var unprobed = Tool.Check(Plain.ToTrace().Renamed(name => name == "FLM" ? null : name), "LH1542");

        unprobed.AssertPasses();
        Assert.Contains("FLM is not in the file", unprobed.Message("not-captured"));
        Assert.Equal(["warning no-frame"], (Plain with { FirstLine = 1, Lines = 10 }).Check().Faults);
    }

    [Fact]
    public void FLM_across_two_falls_of_LP_selects_two_rows()
    {
        var report = (Plain with { FirstLine = 4, MarkerNs = 41_000, Lines = 40 }).Check();

        Assert.Contains("warning row-overlap", report.Faults);
        Assert.Equal(16, (int)report.Panel["rows"]);
    }

    [Fact]
    public void Clocks_without_a_line_or_lines_without_clocks_are_inconclusive()
    {
        Assert.Equal(3, Plain.Check("--map", "LP=0").Exit);
        Assert.Equal(3, Plain.Check("--map", "XCK=0").Exit);
    }

    [Fact]
    public void Unknown_data_is_reported_and_shown()
    {
        var report = Tool.Check(Plain.ToTrace().Set(Plain.LatchOf(49) + 1100, "DI", "x0x0"), "LH1542");

        Assert.Contains("error unknown-input", report.Faults);
        Assert.Matches(@"^\?[#.]\?[#.]+$", report.Pixels[2]);
    }

    [Theory]
    [InlineData("--vdd", "2.49", "error supply-range")]
    [InlineData("--vdd", "5.51", "error supply-range")]
    [InlineData("--set", "V0=9.9", "error supply-range")]
    [InlineData("--set", "V0=30.1", "error over-voltage")]
    [InlineData("--set", "bias=4", "warning rail-order")]
    [InlineData("--map", "TEST1=1", "error test-mode")]
    [InlineData("--map", "TEST2=1", "error test-mode")]
    public void A_supply_or_a_mode_outside_the_datasheet_is_reported(string option, string value, string fault) =>
        Assert.Equal([fault], Plain.Check(option, value).Faults);

    [Theory]
    [InlineData("--vdd", "2.5")]
    [InlineData("--vdd", "5.5")]
    [InlineData("--set", "V0=30")]
    [InlineData("--map", "DISPOFF=1")]
    public void The_ends_of_the_ranges_pass(string option, string value) => Assert.Empty(Plain.Check(option, value).Faults);

    [Theory]
    [InlineData("--vdd", "", 7)]
    [InlineData("--set", "V0=", 32)]
    public void An_absolute_maximum_is_named_once_it_is_passed(string option, string key, int most)
    {
        Assert.DoesNotContain("absolute", Plain.Check(option, $"{key}{most}").Json["findings"].ToString());
        Assert.Contains($"absolute maximum of {most} V", Plain.Check(option, $"{key}{most}.01").Json["findings"].ToString());
    }

    [Theory]
    [InlineData("--cascade", "0", "from 1 to 64")]
    [InlineData("--set", "rows=1.5", "--set rows=1.5")]
    [InlineData("--set", "VEE=3", "Unknown value for the LH1542")]
    [InlineData("--bus", "80", "It has: stn")]
    public void A_bad_option_is_refused(string option, string value, string message) =>
        Assert.Contains(message, Tool.PrintCheck(Plain.ToTrace(), "LH1542", option, value).AsRefusal());

    [Theory]
    [InlineData(80)]
    [InlineData(240)]
    public void The_VCD_of_a_run_is_checked_without_a_map_and_its_table_is_written_once(int columns)
    {
        using var scratch = new Scratch();
        var scan = new Scan(Pictures.Random(columns, 8, seed: 4));
        Tool.Run("check", scratch.Write("bus.vcd", scan.ToTrace().ToVcd()), "--chip", "LH1542", "--out", scratch.Folder, "--no-plots");
        string[] again = ["check", scratch["vcd/bus.vcd"], "--chip", "LH1542"];

        Assert.Equal(scan.Picture, Tool.Report(again).Pixels);
        Assert.Equal(columns / 80, Tool.Report(again).Rules.Count(rule => (string)rule["rule"] == "tWCKH"));
        Assert.Single(Tool.Run(again).Output.Split('\n'), line => line.Contains("tWCKH"));
    }

    private static IEnumerable<double> Worst(Report report, params string[] rules) => rules.Select(rule => report.Worst(rule).Value);
}

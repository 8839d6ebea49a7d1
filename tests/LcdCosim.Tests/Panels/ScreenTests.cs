using System.Text.RegularExpressions;
using LcdCosim.Running;
using LcdCosim.Tests.Chips.Lh1542;
using Character = LcdCosim.Tests.Chips.Character.Module;

namespace LcdCosim.Tests.Panels;

/// <summary>What was on show at each time: the list of screens, <c>--at</c>, and what a bench expects at a time.</summary>
public class ScreenTests
{
    private const string TwoTexts =
        "command: [0x24, 0x12, 0x20, 0x01], wait: 3ms, command: 0x0C, text: One, wait: 200ms, command: 0x80, text: Two, wait: 200ms";

    private static string[] Letter(char letter) => Pictures.Random(80, 16, seed: letter);

    /// <summary>A frame for each letter.</summary>
    private static Scan Frames(string letters) => Scan.Of(letters.Length, frame => Letter(letters[frame]));

    private static string Bench(string steps = TwoTexts, string rest = "") => Character.Bench("LH1590", "80", steps, rest: rest);

    private static string Printed(string yaml, params string[] options)
    {
        using var scratch = new Scratch();
        return Tool.Run(["run", scratch.Write("bench.yaml", yaml), "--no-vcd", "--no-plots", .. options]).Output;
    }

    [Theory]
    [InlineData("AAAA", "A0-4")]
    [InlineData("AAxBBB", "A0-2 B3-6")]
    [InlineData("xyAAz", "A2-4")]
    [InlineData("AAAxAAA", "A0-3 A4-7")]
    [InlineData("AABBAABBAABB", "A0-2 B2-4 A4-6 B6-8 A8-10 B10-12")]
    [InlineData("AAAxBBByAAAxBBByAAAx", "A0-3 B4-7 A8-11 B12-15 A16-19")]
    [InlineData("vwxyz", "")]
    public void A_screen_is_a_picture_that_stays_for_two_frames(string letters, string expected)
    {
        var scan = Frames(letters);
        int FrameAt(System.Text.Json.Nodes.JsonNode ns) => (int)Math.Round(((double)ns - scan.LatchOf(0)) / (16 * Scan.LineNs));

        var screens = scan.Check().Screens.Select(screen =>
            $"{letters.First(letter => Letter(letter).SequenceEqual(Report.Strings(screen["pixels"])))}"
            + $"{FrameAt(screen["fromNs"])}-{FrameAt(screen["toNs"])}");

        Assert.Equal(expected, string.Join(' ', screens));
    }

    [Fact]
    public void A_cycle_of_greys_is_one_screen_between_its_neighbours()
    {
        var screens = Frames("AAA" + "CCDCCDCCDCCD" + "BBB").Check().Screens;

        Assert.Equal([1, 3, 1], screens.Select(screen => (int)screen["cycleFrames"]));
        Assert.Equal((double)screens[0]["toNs"], (double)screens[1]["fromNs"]);
        Assert.Equal(Letter('C'), Report.Strings(screens[1]["pixels"]));
    }

    [Fact]
    public void Screens_are_mirrored_as_the_panel_is()
    {
        var report = Frames("AAA").Check("--mirror", "xy");

        Assert.Equal(report.Pixels, Report.Strings(report.Screens[0]["pixels"]));
        Assert.NotEqual(Letter('A'), report.Pixels);
    }

    [Fact]
    public void Past_their_limit_the_first_screens_and_the_last_are_kept_and_the_rest_are_counted()
    {
        const int Count = ScreenList.MaxScreens + 40;
        var scan = Scan.Of(2 * Count, frame => Pictures.Draw(80, 2, (x, _) => (frame / 2 >> (x % 16) & 1) == 1));

        var report = scan.Check();

        Assert.Equal(ScreenList.MaxScreens, report.Screens.Length);
        Assert.Equal(40, (int)report.Json["screensLeftOut"]);
        Assert.Equal(scan.PictureOf(2 * Count), Report.Strings(report.Screens[^1]["pixels"]));
        Assert.Contains("leave out 40", Tool.PrintCheck(scan.ToTrace(), "LH1542").Output);
    }

    [Fact]
    public void The_screens_of_a_character_display_have_their_text()
    {
        var texts = Tool.RunBench(Bench()).Screens.Select(screen => ((string)screen["text"][0]).Trim());

        Assert.Equal(["One", "Two"], texts.Where(text => text != ""));
    }

    [Fact]
    public void A_display_that_is_off_at_the_end_shows_its_last_screen()
    {
        var output = Printed(Bench($"{TwoTexts}, command: [0x08, 0x24, 0x14], wait: 50ms"));

        Assert.Matches("at the end. This is its last screen", output);
        Assert.Contains("|Two ", output);
    }

    [Fact]
    public void At_gives_the_panel_of_that_moment_and_changes_nothing_else()
    {
        var whole = Tool.RunBench(Bench(rest: "expect: {text: [Two]}"));
        var moment = Tool.RunBench(Bench(rest: "expect: {text: [Two]}"), "--at", "150ms");

        Assert.StartsWith("One", (string)moment.Panel["text"][0]);
        Assert.Equal(150e6, (double)moment.Panel["atNs"]);
        Assert.All(
            ["verdict", "endNs", "findings", "rails", "screens", "expectations"],
            key => Assert.Equal(whole.Json[key].ToJsonString(), moment.Json[key].ToJsonString()));
    }

    [Fact]
    public void At_a_good_moment_the_verdict_still_has_the_later_fault()
    {
        var scan = new Scan(Letter('A')) { Gap = (Line: 60, 20e6) };

        var report = scan.Check("--set", "V0=10", "--at", "2ms");

        Assert.Equal(Letter('A'), report.Pixels);
        Assert.Equal("fail", report.Verdict);
    }

    [Fact]
    public void At_a_time_when_the_scan_has_been_turned_off_nothing_is_on_show()
    {
        var scan = Frames("AAAA");
        var trace = scan.ToTrace().Set(scan.LatchOf(64) + 2000, "DISPOFF", 0);
        trace.End += 20e6;

        Assert.DoesNotContain('#', string.Concat(Tool.Check(trace, "LH1542", "--at", "15ms").Pixels));
    }

    [Theory]
    [InlineData("1ms", "No whole frame")]
    [InlineData("9s", "The run ends before 9 s")]
    public void A_time_with_no_picture_is_refused_and_both_times_that_it_offers_work(string time, string cause)
    {
        var refusal = Tool.Refusal(Bench(), "--at", time);

        var range = Regex.Match(refusal, @"from (\S+) (\w+) to (\S+) (\w+)\.").Groups;
        Assert.Contains(cause, refusal);
        Assert.NotNull(Tool.RunBench(Bench(), "--at", range[1].Value + range[2].Value).Panel["frameHz"]);
        Assert.NotNull(Tool.RunBench(Bench(), "--at", range[3].Value + range[4].Value).Panel["frameHz"]);
    }

    [Fact]
    public void At_is_refused_where_there_is_no_glass() =>
        Assert.Contains("no glass", Tool.Refusal(File.ReadAllText(Outside.Example("tripler.yaml")), "--at", "1ms"));

    [Theory]
    [InlineData("screens: [{at: 150ms, text: [One]}, {at: 390ms, text: Two}]", true)]
    [InlineData("screens: {at: 150ms, text: [Two]}", false)]
    [InlineData("screens: {at: 1ms, text: [One]}", false)]
    [InlineData("screens: {at: 900ms, text: [Two], panel: u1}", true)]
    [InlineData("frameRate: {min: 60Hz, max: 100Hz}", true)]
    [InlineData("frameRate: {min: 100Hz}", false)]
    [InlineData("frameRate: {max: 50Hz, at: 200ms}", false)]
    [InlineData("frameRate: {max: 100Hz, at: 1ms}", false)]
    public void A_bench_can_expect_a_screen_or_a_frame_rate(string expect, bool isMet) =>
        Assert.Equal(isMet ? [] : ["error expectation"], Tool.RunBench(Bench(rest: $"expect: {{{expect}}}")).Faults);

    [Fact]
    public void A_picture_is_expected_at_a_time_and_is_not_met_if_the_run_ends_first()
    {
        var expect = "expect: {screens: {at: 7ms, picture: IMAGE}}";
        using var scratch = new Scratch();
        var image = scratch.Write("wanted.pbm", Pictures.ToPbm(new Module().Picture));

        Assert.Empty(new Module { Extra = expect.Replace("IMAGE", $"'{image}'") }.Run().Faults);
        Assert.Contains(
            "The run ended before",
            new Module { Extra = $"until: 6ms\n{expect.Replace("IMAGE", $"'{image}'")}" }.Run().Message("expectation"));
    }

    [Theory]
    [InlineData("screens: {text: [One]}", "at")]
    [InlineData("screens: {at: 1ms}", "picture or a text")]
    [InlineData("screens: {at: 2h, text: x}", "bench.yaml")]
    [InlineData("screens: {at: 1ms, text: x, panel: u9}", "u1")]
    [InlineData("frameRate: 70Hz", "min: 60Hz")]
    [InlineData("frameRate: {}", "min, max or both")]
    [InlineData("frameRate: {min: 80Hz, max: 60Hz}", "above its max")]
    public void A_mistake_in_such_an_expectation_is_refused(string expect, string words) =>
        Assert.Contains(words, Tool.Refusal(Bench(rest: $"expect: {{{expect}}}")));
}

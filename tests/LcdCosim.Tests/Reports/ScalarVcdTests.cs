using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsCheck;
using LcdCosim.Tests.Sweeps;
using LcdCosim.Waveforms.Writing;

namespace LcdCosim.Tests.Reports;

public sealed class ScalarVcdTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void Sigrok_finds_every_strobe_in_a_sample_for_each_nanosecond()
    {
        var run = Run(File.ReadAllText(Outside.Example("bus-stream.yaml")), "--set", "writes=100");

        var shown = Outside.Run("sigrok-cli", "-i", scratch["vcd/bench.vcd"], "--show");
        var counted = Outside.Run("sigrok-cli", "-i", scratch["vcd/bench.vcd"], "-P", "counter:data=WRB:data_edge=falling");

        Assert.Contains("Samplerate: 1000000000\n", shown);
        Assert.EndsWith(": 104\n", counted);
        Assert.Contains("ticks of 1 ns", run.Message("times-rounded"));
    }

    [Theory]
    [InlineData("lh155ba-80", "LH155BA")]
    [InlineData("apu0594-68", "APU0594")]
    public void Checking_it_gives_the_same_picture_and_the_same_margins_to_a_tick(string example, string chip)
    {
        var run = RunExample(example);

        var check = Tool.Report("check", scratch[$"vcd/{example}.vcd"], "--chip", chip, "--vdd", "3");

        check.AssertPasses();
        Assert.Equal(run.Pixels, check.Pixels);
        Assert.Equal(run.Faults, check.Faults);
        Assert.Equal(run.Rules.Select(rule => (long)rule["checked"]), check.Rules.Select(rule => (long)rule["checked"]));
        Assert.All(run.Rules.Zip(check.Rules), both => Assert.Equal(Margin(both.First), Margin(both.Second), tolerance: 1));

        static double Margin(JsonNode rule) => (double?)rule["marginNs"] ?? 0;
    }

    /// <summary>The data setup is the strobe less 22 ns, and needs 100 ns. A further delay of 0.5 ns moves both off the ticks.</summary>
    [Theory]
    [InlineData("110ns", "fail", "fail")]
    [InlineData("121.7ns", "fail", "inconclusive")]
    [InlineData("121.999ns", "fail", "inconclusive")]
    [InlineData("122ns", "pass", "inconclusive")]
    [InlineData("122.3ns", "pass", "inconclusive")]
    [InlineData("130ns", "pass", "pass")]
    public void Rounded_times_never_reverse_a_verdict(string strobe, string ofRun, string ofCheck)
    {
        var yaml = Swept.Bus.Replace("until: 100us", "until: 10ms").Replace("rise: 22ns", "rise: 22.5ns") + "\n  wr_n: {delay: 0.5ns}";

        var run = Run(yaml, "--set", $"strobe={strobe}");

        Assert.Equal(ofRun, run.Verdict);
        Assert.Equal(ofCheck, Tool.Report("check", scratch["vcd/bench.vcd"], "--chip", "LH155BA", "--vdd", "3").Verdict);
    }

    [Fact]
    public void Times_that_fit_the_ticks_stay_exact()
    {
        var run = Run(Swept.Bus.Replace("until: 100us", "until: 25us"), "--set", "strobe=122ns");

        var check = Tool.Report("check", scratch["vcd/bench.vcd"], "--chip", "LH155BA", "--vdd", "3");

        Assert.Contains("$timescale 1ns", File.ReadAllText(scratch["vcd/bench.vcd"]));
        Assert.DoesNotContain("times-rounded", run.Json.ToString());
        Assert.Equal(("pass", 0), (check.Verdict, check.Margin("tDS8")));
    }

    [Fact]
    public void The_save_files_markers_are_in_the_VCDs_unit()
    {
        RunExample("lh155ba-too-fast");

        // The first strobe falls 1 µs + 20 µs + 1 µs + 45 ns into the run.
        Assert.Matches(@"\*-[\d.]+ 22045 22045 ", File.ReadAllText(scratch["vcd/lh155ba-too-fast.gtkw"]));
    }

    [SkippableFact]
    public void A_long_run_of_a_fast_bus_opens_as_its_note_advises()
    {
        var run = Run(Swept.Bus.Replace("until: 100us", "until: 12s"));

        var format = Regex.Match(run.Message("many-samples"), @"-I (\S+)\.$").Groups[1].Value;
        var counted = Outside.Run("sigrok-cli", "-i", scratch["vcd/bench.vcd"], "-I", format, "-P", "counter:data=WRB:data_edge=falling");

        Assert.EndsWith(": 3\n", counted);
    }

    [Fact]
    public void No_edge_is_lost_or_reordered_and_no_interval_is_off_by_the_stated_doubt()
    {
        var gap = Gen.Int[0, 11].SelectMany(digits => Gen.Long[1, (long)Math.Pow(10, digits)]);
        gap.List[1, 60].Sample(gaps =>
        {
            List<long> times = [0];
            gaps.ForEach(each => times.Add(times[^1] + each));
            var exactText = string.Concat(times.Select((at, index) => $"#{at}\n{index % 2}A\n"));
            using var draft = new MemoryStream(Encoding.ASCII.GetBytes(exactText));
            using var copy = new MemoryStream();

            var coarse = new CoarseVcd(draft, new Instant(times[^1]));
            coarse.CopyTo(copy);

            var changes = Regex.Matches(Encoding.ASCII.GetString(copy.ToArray()), @"#(\d+)\n[01]A");
            var written = changes.Select(change => long.Parse(change.Groups[1].Value) * coarse.Grid.Unit.Picoseconds).ToList();
            var errors = written.Zip(times, (rounded, exact) => rounded - exact).ToList();
            Assert.Equal(times.Count, written.Count);
            Assert.Equal(written.Distinct().Order(), written);
            Assert.True(errors.Max() - errors.Min() < Math.Max(1, coarse.Grid.Doubt.Picoseconds));
        });
    }

    private Report RunExample(string name) =>
        Tool.Report("run", Outside.Example($"{name}.yaml"), "--out", scratch.Folder, "--no-plots", "--vcd-scalars");

    private Report Run(string yaml, params string[] options) =>
        Tool.Report(["run", scratch.Write("bench.yaml", yaml), "--out", scratch.Folder, "--no-plots", "--vcd-scalars", .. options]);
}

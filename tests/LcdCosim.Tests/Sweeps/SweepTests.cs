using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using LcdCosim.Cli;
using LcdCosim.Sweeps;

namespace LcdCosim.Tests.Sweeps;

public class SweepTests
{
    private const string Grid = "--vary strobe=110ns..130ns:10ns --vary setup=45ns,70ns";

    [Fact]
    public void Each_point_has_the_margins_of_its_values_and_corner()
    {
        var sweep = Swept.Report(Swept.Bus, $"{Grid} --corner all");
        var delays = new Dictionary<string, double> { ["min"] = 4, ["typ"] = 9, ["max"] = 22 };

        Assert.Equal((1, 18), (sweep.Exit, sweep.Points().DistinctBy(point => $"{point.Json["values"]}{point.Json["corner"]}").Count()));
        Assert.All(sweep.Points(), point =>
        {
            var (data, address) = (point.Value("strobe") - 122, point.Value("setup") - delays[(string)point.Json["corner"]] - 40);
            Assert.Equal((data, address), (point.Margin("tDS8"), point.Margin("tAS8")));
            Assert.Equal(data >= 0 && address >= 0 ? "pass" : "fail", point.Verdict);
        });
    }

    [Fact]
    public void Rails_follow_the_parameter_in_the_table_the_CSV_and_the_JSON()
    {
        const string Options = "--vary R=10k,30k";
        var csv = Swept.Run(Swept.Divider, $"{Options} --csv -").Output.Split('\n').Select(line => line.Split(',')).ToList();

        Assert.Equal(2.5, Swept.Report(Swept.Divider, Options).Points()[1].Volts("MID"), 1e-6);
        Assert.Equal(("R_ohm", "30000"), (csv[0][1], csv[2][1]));
        Assert.Equal(2.5, double.Parse(csv[2][Array.IndexOf(csv[0], "MID_final_V")]), 1e-6);
        Assert.Matches(@"30 kΩ +typ +fail +2\.500 V +expectation", Swept.Run(Swept.Divider, Options).Output);
    }

    [Theory]
    [InlineData($"{Grid} --corner all")]
    [InlineData($"{Grid} --samples 3 --seed 7")]
    public void Neither_threads_nor_shards_change_a_row(string options)
    {
        string[] Rows(string more) => Swept.Run(Swept.Bus, $"{options} {more} --csv -").Output.TrimEnd().Split('\n')[1..];
        var whole = Rows("--threads 1");
        var shards = Enumerable.Range(1, 4).SelectMany(shard => Rows($"--shard {shard}/4"));

        Assert.Equal(18, whole.Length);
        Assert.Equal(whole, Rows("--threads 8"));
        Assert.Equal(whole, shards.OrderBy(row => int.Parse(row.Split(',')[0])));
    }

    [Fact]
    public void The_yield_is_the_part_of_the_tolerance_that_passes()
    {
        // A setup of 53 ns leaves 13 ns for a delay that is drawn from 4 to 22 ns.
        var sweep = Swept.Report(Swept.Bus, "--set setup=53ns --samples 100");
        var yield = sweep.Json["yields"][0];

        Assert.Equal(sweep.Points().Count(point => point.Margin("tAS8") >= 0), (int)yield["passed"]);
        Assert.InRange((double)yield["yield"], 0.35, 0.65);
        Assert.Contains($"({yield["passed"]} of 100 samples;", (string)sweep.Json["summary"]);
    }

    [Fact]
    public void A_sample_can_be_run_again_from_its_seed_and_another_seed_gives_others()
    {
        var sample = Swept.Report(Swept.Bus, "--samples 2 --seed 5").Points()[1];
        var others = Swept.Report(Swept.Bus, "--samples 2 --seed 6").Points();

        Assert.Equal(sample.Margin("tAS8"), Tool.RunBench(Swept.Bus, "--sample", $"{sample.Json["seed"]}").Margin("tAS8"));
        Assert.DoesNotContain(sample.Margin("tAS8"), others.Select(other => other.Margin("tAS8")));
    }

    /// <summary>The limits are the roots of (p − passed/n)² = 1.96² p (1 − p) / n.</summary>
    [Theory]
    [InlineData(81, 263)]
    [InlineData(0, 20)]
    [InlineData(20, 20)]
    public void The_interval_of_a_yield_is_Wilsons(int passed, int count)
    {
        var (low, high) = new Yield([], passed, count).Interval;

        Assert.True(high - low > 0.1);
        Assert.All([low, high], p => Assert.Equal(1.96 * 1.96 * p * (1 - p) / count, Math.Pow(p - ((double)passed / count), 2), 1e-5));
    }

    [Theory]
    [InlineData("150ns,soon,160ns", 2, "pass error pass")]
    [InlineData("100ns,soon,160ns", 1, "fail error pass")]
    public void A_point_that_cannot_be_run_loses_no_other(string strobes, int exit, string verdicts)
    {
        var sweep = Swept.Report(Swept.Bus, $"--vary strobe={strobes}");

        Assert.Equal((exit, verdicts), (sweep.Exit, string.Join(' ', sweep.Points().Select(point => point.Verdict))));
        Assert.Contains("'soon' is not a time", (string)sweep.Points()[1].Json["error"]);
    }

    [Fact]
    public void A_shard_with_no_points_does_not_pass() => Assert.Equal(3, Swept.Run(Swept.Bus, "--vary vdd=3,5 --shard 3/3").Exit);

    [Fact]
    public void Ctrl_C_keeps_the_finished_points_and_does_not_pass()
    {
        // The third point would simulate for an hour. The progress bar says when the first two are done.
        using var scratch = new Scratch();
        using var cancellation = new CancellationTokenSource();
        using var error = new Watcher("2 runs done", cancellation);
        var bench = scratch.Write(
            "bench.yaml",
            Swept.Bus.Replace("until: 100us", "until: $end").Replace("params: {", "params: {end: 1ms, "));
        string[] outputs = ["--out", scratch.Folder, "--json", scratch["json"], "--junit", scratch["xml"], "--html", scratch["html"]];

        var exit = CommandLine.Run(
            ["sweep", bench, "--vary", "end=100us,200us,3000s", .. outputs],
            new Terminal(Stream.Null, error, ShowsProgress: true, Cancellation: cancellation.Token));

        var sweep = new Report(exit, JsonNode.Parse(File.ReadAllText(scratch["json"])));
        Assert.Equal((130, "inconclusive", true), (exit, sweep.Verdict, (bool)sweep.Json["interrupted"]));
        Assert.Equal(["pass", "pass"], sweep.Points().Select(point => point.Verdict));
        Assert.Contains("Interrupted. The outputs hold the 2 finished points.", error.ToString());
        Assert.Equal("1", XDocument.Load(scratch["xml"]).Root.Attribute("errors").Value);
        Assert.Contains("Interrupted after 2 runs", File.ReadAllText(scratch["html"], Encoding.UTF8));
    }

    [Fact]
    public void No_cell_of_the_CSV_is_a_formula_and_negative_numbers_stay_numbers()
    {
        var yaml = Swept.Bus.Replace("  u1:", "  \"=u1\":").Replace("params: {", "params: {\"@note\": x, ");
        var lines = Swept.Run(yaml, "--set strobe=100ns --vary @note=+1+1,-A1,a;=b,\"q\" --csv -").Output.Split('\n');

        Assert.StartsWith("point,'@note,corner,seed,verdict,faults,warnings,error,'=u1.tAS8_margin_ns,", lines[0]);
        Assert.Equal(["'+1+1", "'-A1", "\"a;'=b\"", "\"\"\"q\"\"\""], lines[1..5].Select(line => line.Split(',')[1]));
        Assert.Contains(",fail,'=u1.tDS8,", lines[1]);
        Assert.Contains(",-22,", lines[1]);
    }

    [Theory]
    [InlineData(Swept.Bus, "--vary strobe=100ns..140ns:20ns", "bench-sweep.png")]
    [InlineData(Swept.Bus, "--vary strobe=150ns,soon --samples 2", "bench-sweep.png")]
    [InlineData(Swept.Bus, $"{Grid} --shard 2/3", "bench-sweep-2-of-3.png")]
    [InlineData(Swept.Bus, "--samples 3", "bench-sweep.png")]
    [InlineData(Swept.Divider, "--find R", "bench-sweep.png")]
    public void A_sweep_over_one_or_two_parameters_or_samples_is_plotted(string yaml, string options, string file)
    {
        using var scratch = new Scratch();

        Tool.Run(["sweep", scratch.Write("bench.yaml", yaml), "--out", scratch.Folder, .. options.Split(' ')]);

        Assert.Equal([file], Directory.GetFiles(scratch["plots"]).Select(Path.GetFileName));
    }

    private sealed class Watcher(string awaited, CancellationTokenSource cancellation) : StringWriter
    {
        public override void Write(string value)
        {
            base.Write(value);
            if (value.Contains(awaited))
            {
                cancellation.Cancel();
            }
        }
    }
}

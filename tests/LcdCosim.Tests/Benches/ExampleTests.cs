namespace LcdCosim.Tests.Benches;

public class ExampleTests
{
    public static TheoryData<string> Examples => [.. Directory.GetFiles(Outside.Example(""), "*.yaml").Select(Path.GetFileName).Order()];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_passes_unless_it_says_that_it_fails(string name)
    {
        var path = Outside.Example(name);
        Assert.Equal(File.ReadAllText(path).Contains("This bench fails") ? 1 : 0, Tool.RunFile(path).Exit);
    }

    [Fact]
    public void The_too_fast_example_says_which_rule_by_how_much_and_on_which_byte()
    {
        string[] arguments = ["run", Outside.Example("lh155ba-too-fast.yaml"), "--no-vcd", "--no-plots"];

        var printed = Tool.Run(arguments);

        // Data is set 110 ns before the strobe ends, and takes 35 ns to rise.
        Assert.Matches("tDS8 .*D change to WRB rise is 75 ns, needs at least 100 ns: 25 ns short .*B2h, transfer 1", printed.Output);
        Assert.EndsWith(
            "tAS8: make CSB fall to WRB fall 4 ns longer, or more. The step that costs most is u2, with 9 ns.\n",
            printed.Output);
        Assert.DoesNotContain('\e', printed.Output);
        Assert.Equal(0, Tool.Run([.. arguments, "--set", "strobe=150ns", "--set", "setup=70ns"]).Exit);
    }

    [Fact]
    public void The_over_voltage_example_passes_with_its_own_remedy() =>
        Tool.RunFile(Outside.Example("lh155ba-over-voltage.yaml"), "--set", "boost=0xE2").AssertPasses();

    [Fact]
    public void An_unmet_expectation_fails_the_run()
    {
        var report = Tool.RunFile(Outside.Example("tripler.yaml"), "--set", "vee=3.01V");

        Assert.Equal(["error expectation"], report.Faults);
        Assert.All(report.Json["expectations"].AsArray(), outcome => Assert.False((bool)outcome["met"]));
    }

    [Theory]
    [InlineData("lh155ba-80", "3")]
    [InlineData("lh155ba-68", "5")]
    [InlineData("lh155ba-serial", "3.3")]
    [InlineData("lh155ba-too-fast", "3")]
    public void Checking_a_runs_own_VCD_gives_the_same_margins_and_picture(string example, string vdd)
    {
        using var scratch = new Scratch();
        var run = Tool.Report("run", Outside.Example($"{example}.yaml"), "--out", scratch.Folder, "--no-plots");

        var check = Tool.Report("check", scratch[$"vcd/{example}.vcd"], "--chip", "LH155BA", "--vdd", vdd);

        // A waveform does not tell by which way an edge came.
        run.Rules.ToList().ForEach(rule => rule["paths"] = null);
        Assert.Equal(run.Pixels, check.Pixels);
        Assert.Equal(run.Json["timing"].ToString(), check.Json["timing"].ToString());
        Assert.Equal(run.Faults, check.Faults);
    }

    [SkippableFact]
    public void A_public_drivers_trace_gives_its_known_transfers_intervals_and_picture()
    {
        var trace = Outside.Shared("traces/lh155ba-avr-serial.vcd");

        var report = Tool.Report("check", trace, "--chip", "LH155BA", "--vdd", "3.3", "--mirror", "x");

        report.AssertPasses();
        Assert.Equal((1797, 458), (report.Transfers, (int)report.Json["chips"][0]["commands"]));
        Assert.Equal(
            [2870, 1370, 1500, 1120, 1500, 22370, 1750, 2250, 250],
            "tCYCS tSHW tSLW tDSS tDHS tASS tAHS tCSS tCSH".Split(' ').Select(rule => report.Worst(rule)));
        Assert.Equal(Pictures.FromPbm(Path.ChangeExtension(trace, "pbm")), report.Pixels);
        Assert.Equal(["warning unwritten-ram"], report.Faults);
    }
}

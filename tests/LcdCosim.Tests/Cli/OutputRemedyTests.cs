using System.Text.RegularExpressions;
using static LcdCosim.Tests.Support.Launch;

namespace LcdCosim.Tests.Cli;

/// <summary>Each test is refused an output, does what the message says, and then succeeds.</summary>
public sealed class OutputRemedyTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string bench;

    public OutputRemedyTests()
    {
        bench = scratch.Write("bench.yaml", Sweeps.Swept.Bus);
        scratch.Write("file", "No folder can be made here.");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--json", "file/report")]
    [InlineData("--csv", "bench.yaml")]
    [InlineData("--junit", ".")]
    [InlineData("--html", "file/report")]
    [InlineData("--log", "bench.yaml")]
    public void A_report_is_moved_by_its_own_option(string option, string path) =>
        AssertMovedBy(option, scratch[path], "run", bench, "--no-vcd", "--no-plots");

    [Theory]
    [InlineData("run", "--no-plots")]
    [InlineData("run", "--no-plots", "--vcd-scalars")]
    [InlineData("sweep", "--vary", "strobe=150ns,160ns")]
    public void The_VCD_and_the_plots_are_moved_by_out(string command, params string[] options) =>
        AssertMovedBy("--out", scratch["file"], [command, bench, .. options]);

    [Fact]
    public void The_plots_of_a_run_are_moved_by_out() =>
        AssertMovedBy("--out", scratch["file"], "run", Outside.Example("tripler.yaml"), "--no-vcd");

    [Fact]
    public void A_VCD_that_would_replace_a_report_is_moved_by_out() =>
        AssertMovedBy("--out", scratch.Folder, "run", bench, "--no-plots", "--json", scratch["vcd/bench.vcd"]);

    [Fact]
    public void The_second_of_two_reports_with_one_name_is_moved_by_its_option() =>
        AssertMovedBy("--log", scratch["both"], "run", bench, "--no-vcd", "--no-plots", "--json", scratch["both"]);

    [Theory]
    [InlineData("file")]
    [InlineData(".")]
    public void An_example_is_moved_by_out(string folder)
    {
        scratch.Write("tripler.yaml", "The user's own.");

        AssertMovedBy("--out", scratch[folder], "new", "tripler");
    }

    [Fact]
    public void Where_out_does_not_exist_it_is_not_advised()
    {
        var refusal = Tool.Run("export", "spice", bench, "--output", bench).AsRefusal();

        Assert.EndsWith("Choose another file.", refusal.TrimEnd());
        Assert.Equal(0, Tool.Run("export", "spice", bench, "--output", scratch["other"]).Exit);
    }

    [Fact]
    public void The_second_report_for_standard_output_can_go_to_a_file()
    {
        string[] command = ["run", bench, "--no-vcd", "--no-plots", "--json", "-", "--log"];

        Assert.Contains("--log -: With --json -", Tool.Run([.. command, "-"]).AsRefusal());
        Assert.Equal(0, Tool.Run([.. command, scratch["log"]]).Exit);
    }

    [Fact]
    public void A_name_that_is_too_long_is_not_blamed_on_the_folder()
    {
        var longName = scratch.Write($"{new string('a', 245)}.yaml", Sweeps.Swept.Bus);

        Assert.Contains("rename the input", Tool.Run("run", longName, "--no-plots", "--out", scratch.Folder).AsRefusal());
        Assert.Equal(0, Tool.Run("run", bench, "--no-plots", "--out", scratch.Folder).Exit);
    }

    [SkippableFact]
    public void A_missing_TMPDIR_stops_only_a_pipe_and_a_relative_one_will_do()
    {
        Skip.If(OperatingSystem.IsWindows(), "needs TMPDIR");
        var check = $"{Command} check - --chip LH155BA --vdd 3 <vcd/bench.vcd";
        Assert.Equal(0, Script(scratch, $"TMPDIR=missing {Command} run bench.yaml --vcd-scalars").Exit);

        var refusal = Script(scratch, $"TMPDIR=missing {check}").AsRefusal();

        Assert.Contains("missing/' does not exist. Set TMPDIR", refusal);
        Assert.Equal(0, Script(scratch, $"mkdir relative; TMPDIR=relative {check}").Exit);
        Assert.Empty(Directory.GetFiles(scratch["relative"], "lcdcosim*"));
    }

    private void AssertMovedBy(string option, string badPlace, params string[] command)
    {
        var refusal = Tool.Run([.. command, option, badPlace]).AsRefusal();

        Assert.Equal([option], Regex.Matches(refusal, @" (--[a-z]+)").Select(match => match.Groups[1].Value));
        Assert.Equal(0, Tool.Run([.. command, option, scratch["other"]]).Exit);
        Assert.True(Path.Exists(scratch["other"]));
    }
}

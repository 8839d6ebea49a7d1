using static LcdCosim.Tests.Support.Launch;

namespace LcdCosim.Tests.Cli;

/// <summary>Each test starts with the outputs of a good run, which a fault must leave whole and with nothing beside them.</summary>
public sealed class FaultTests : IDisposable
{
    private const string Arguments = "run bench.yaml --no-plots --json report.json";

    private readonly Scratch scratch = new();
    private readonly Dictionary<string, string> before;

    public FaultTests()
    {
        scratch.Write("bench.yaml", File.ReadAllText(Outside.Example("bus-stream.yaml")));
        Assert.Equal(0, RunHere("--set", "writes=5000").Exit);
        before = scratch.Contents();
    }

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData("--log /dev/full", "/dev/full")]
    [InlineData("--log - >/dev/full", "standard output")]
    public void A_full_disk_is_named(string options, string name)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "needs /dev/full");

        AssertEnds(2, $"{name}: This cannot be written: No space left", Script(scratch, $"{Command} {Arguments} {options}"));
    }

    [SkippableFact]
    public void A_full_standard_error_leaves_the_exit_code()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "needs /dev/full");

        AssertEnds(2, "", Script(scratch, $"{Command} run missing.yaml 2>/dev/full"));
    }

    /// <summary>With W^X on, the runtime itself needs a large file.</summary>
    [SkippableFact]
    public void A_quota_that_runs_out_within_the_VCD_is_named() => AssertEnds(
        2,
        "bench.vcd: This cannot be written",
        Script(scratch, $"ulimit -f 64; DOTNET_EnableWriteXorExecute=0 {Command} {Arguments}"));

    [Theory]
    [InlineData("--log", "report.json/log", "This cannot be written")]
    [InlineData("--log", "vcd", "This is a folder")]
    [InlineData("--log", "report.json", "Two outputs have this name")]
    [InlineData("--log", "bench.yaml", "This is an input")]
    [InlineData("--html", "vcd/../bench.yaml", "This is an input")]
    public void A_place_that_cannot_be_written_is_named(string option, string path, string cause) =>
        AssertEnds(2, $"{scratch[path]}: {cause}", RunHere(option, scratch[path]));

    [Fact]
    public void A_recording_is_not_replaced_by_what_is_made_of_it()
    {
        var trace = scratch["vcd/bench.vcd"];

        AssertEnds(2, "This is an input", Tool.Run("check", trace, "--chip", "LH155BA", "--out", scratch.Folder));
        AssertEnds(2, "This is an input", Tool.Run("signals", trace, "--json", trace));
    }

    [SkippableFact]
    public void Nor_is_one_that_comes_on_standard_input()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "needs /dev/stdin to name its file");

        AssertEnds(2, "This is an input", Script(scratch, $"{Command} check - --chip LH155BA --log vcd/bench.vcd <vcd/bench.vcd"));
    }

    [Fact]
    public void A_peers_file_is_not_replaced_by_a_report()
    {
        var (bench, design) = (Outside.Example("cosim/c/bench.yaml"), scratch["report.json"]);

        AssertEnds(2, "This is an input", Tool.Run("cosim", bench, "--json", design, "--", "vvp", design));
    }

    [SkippableTheory]
    [InlineData("-")]
    [InlineData("/dev/stdout")]
    public void A_closed_pipe_changes_nothing(string log) =>
        AssertEnds(0, "", Script(scratch, $"set -o pipefail; {Command} {Arguments} --set writes=5000 --log {log} | head -1"));

    [SkippableTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_in_the_middle_of_a_run_ends_it(string signal)
    {
        Outside.RequireTools("bash");
        using var run = Start(scratch, $"{Arguments} --no-vcd --set writes=2000000000".Split(' '));
        run.WaitUntil(() => Directory.GetFiles(scratch.Folder, "*.tmp").Length > 0);

        run.Signal(signal);

        AssertEnds(130, "Interrupted", run.End());
    }

    [SkippableFact]
    public void A_signal_ends_a_command_that_is_still_reading()
    {
        Outside.RequireTools("bash");
        using var run = Start(scratch, ["signals", "-", "--json", "report.json"]);

        // More than a pipe holds, so the write ends only once the command reads.
        run.Input.Write(new byte[1 << 20]);
        run.Signal("TERM");

        AssertEnds(130, "Interrupted", run.End());
    }

    [Fact]
    public void The_outputs_are_the_same_in_any_locale_and_time_zone()
    {
        var printed = Run(scratch, $"{Arguments} --set writes=5000".Split(' '), ("LC_ALL", "tr_TR.UTF-8"), ("TZ", "Pacific/Kiritimati"));

        AssertEnds(0, "", printed);
    }

    private Printed RunHere(params string[] options) =>
        Tool.Run(["run", scratch["bench.yaml"], "--out", scratch.Folder, "--no-plots", "--json", scratch["report.json"], .. options]);

    private void AssertEnds(int exit, string message, Printed printed)
    {
        Assert.True(printed.Exit == exit, printed.ToString());
        Assert.Contains(message, printed.Error);
        Assert.Equal(before, scratch.Contents());
    }
}

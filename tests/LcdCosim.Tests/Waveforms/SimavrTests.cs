using System.Text.RegularExpressions;

namespace LcdCosim.Tests.Waveforms;

public sealed class SimavrTests : IDisposable
{
    private const string Header = "$timescale 10ns $end\n$scope module logic $end\n$var wire 1 ! XCK $end\n$upscope $end\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_clock_at_its_limit_does_not_fail_because_its_times_were_cut()
    {
        var report = Check(Outside.Case("simavr-grid.vcd"));

        Assert.Equal("inconclusive", report.Verdict);
        Assert.Empty(report.Broken);
        Assert.Equal(120, report.Worst("tWCK"));
    }

    [SkippableFact]
    public void Its_dump_is_still_known_as_an_FST()
    {
        Outside.Run("vcd2fst", Outside.Case("simavr-grid.vcd"), scratch["dump.fst"]);

        Assert.Equal(10, new Reading(scratch["dump.fst"]).Sampling.Period.Nanoseconds);
    }

    /// <summary>The LH1542's clock period is at least 125 ns. Here it is two cycles of the processor.</summary>
    [Theory]
    [InlineData(16, false)]
    [InlineData(14.7456, false)]
    [InlineData(18.432, true)]
    [InlineData(20, true)]
    public void A_clock_that_is_too_fast_still_fails(double megahertz, bool fails) =>
        Assert.Equal(fails, Check(scratch.Write("dump.vcd", Header + Clock(megahertz))).Broken.Contains("tWCK"));

    [Theory]
    [InlineData(20, null)]
    [InlineData(1, null)]
    [InlineData(16, 10.0)]
    [InlineData(8, 10.0)]
    [InlineData(12, 10.0)]
    public void Times_are_exact_where_a_cycle_is_a_whole_number_of_ticks(double megahertz, double? periodNs) =>
        Assert.Equal(periodNs, Reading.Of(Header + Clock(megahertz)).Sampling?.Period.Nanoseconds);

    [Fact]
    public void A_later_simavr_names_itself() =>
        Assert.Equal(10, Reading.Of($"$date today $end $version Simavr 1.7 $end {Header}{Clock(16)}").Sampling.Period.Nanoseconds);

    [Theory]
    [InlineData("$version Icarus Verilog $end $timescale 10ns $end $scope module logic $end", 12)]
    [InlineData("$timescale 10ns $end $scope module bench $end", 12)]
    [InlineData("$timescale 1ns $end $scope module logic $end", 124)]
    public void Another_simulator_fails_by_a_single_tick(string header, int ticks)
    {
        var changes = Enumerable.Range(0, 80).Select(edge => $"#{(edge + 1) * ticks / 2} {edge % 2}!\n");

        var report = Check(scratch.Write("dump.vcd", $"{header} $var wire 1 ! XCK $end $enddefinitions $end\n{string.Concat(changes)}"));

        Assert.Contains("tWCK", report.Broken);
    }

    [SkippableFact]
    public void The_recipe_in_the_manual_works_as_written()
    {
        Outside.RequireTools("avr-gcc", "simavr");
        var page = File.ReadAllText(Path.Combine(Outside.Repository, "docs", "capturing.md"));
        var section = page.Split("\n## ").Single(text => text.StartsWith("simavr", StringComparison.Ordinal));
        foreach (Match source in Regex.Matches(section, @"```c\n(// (\S+\.c)\b.*?)```", RegexOptions.Singleline))
        {
            scratch.Write(source.Groups[2].Value, source.Groups[1].Value);
        }

        var commands = Regex.Match(section, "```sh\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        var printed = Launch.Script(scratch, $"set -e\nlcdcosim() {{ {Launch.Command} \"$@\" --json report.json; }}\n{commands}");

        Assert.True(printed.Exit == 0, printed.Output + printed.Error);
        var report = new Printed(printed.Exit, File.ReadAllText(scratch["report.json"]), "").AsReport();
        Assert.Equal(2, report.Transfers);
        Assert.Contains("simavr cuts its times", printed.Output);
    }

    /// <summary>An edge in every cycle, with its time cut as simavr cuts it.</summary>
    private static string Clock(double megahertz) => "$enddefinitions $end\n$dumpvars\nx!\n$end\n"
        + string.Concat(Enumerable.Range(100, 80).Select(cycle => $"#{(long)(cycle * 100 / megahertz)}\n{cycle % 2}!\n"));

    private static Report Check(string path)
    {
        string[] latch = File.ReadAllText(path).Contains(" LP ") ? [] : ["--map", "LP=0"];
        return Tool.Report(["check", path, "--chip", "LH1542", "--vdd", "5", "--map", "DI=0", .. latch]);
    }
}

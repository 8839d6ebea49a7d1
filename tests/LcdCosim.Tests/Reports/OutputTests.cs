using System.Globalization;
using System.Text.Json.Nodes;

namespace LcdCosim.Tests.Reports;

public class OutputTests
{
    private static readonly string TooFast = Outside.Example("lh155ba-too-fast.yaml");

    private static Printed RunInto(Scratch scratch, params string[] options) =>
        Tool.Run(["run", TooFast, "--out", scratch.Folder, "--no-plots", "--json", scratch["report.json"], .. options]);

    [Fact]
    public void The_same_input_gives_the_same_bytes_in_any_culture()
    {
        using var first = new Scratch();
        using var second = new Scratch();
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator) = (",", ".");

        RunInto(first, "--log", first["log"]);
        CultureInfo.CurrentCulture = odd;
        RunInto(second, "--log", second["log"]);

        Assert.Equal(4, first.Contents().Count);
        Assert.Equal(first.Contents(), second.Contents());
    }

    [SkippableFact]
    public void GTKWaves_converter_reads_every_change_of_the_VCD()
    {
        using var scratch = new Scratch();
        RunInto(scratch, "--watch", "SEG5");

        Outside.Run("vcd2fst", scratch["vcd/lh155ba-too-fast.vcd"], scratch["out.fst"]);
        var back = Outside.Run("fst2vcd", scratch["out.fst"]);

        var signals = Tool.Report("signals", scratch.Write("back.vcd", back)).Json["signals"].AsArray();
        long Changes(string name) =>
            (long)signals.First(signal => ((string)signal["name"]).EndsWith(name, StringComparison.Ordinal))["changes"];
        Assert.Equal(2 * 1030, Changes("WRB"));
        Assert.True(Changes("SEG5_volts") > 10 && Changes("VOUT_volts") > 100 && Changes("violation") > 1000);
        Assert.Contains(@"sIncrement\040control", back);
    }

    [Fact]
    public void The_save_file_marks_the_first_violation()
    {
        using var scratch = new Scratch();
        RunInto(scratch);

        // The first strobe falls 1 µs + 20 µs + 1 µs + 45 ns into the run.
        var gtkw = File.ReadAllText(scratch["vcd/lh155ba-too-fast.gtkw"]);
        Assert.Matches(@"\*-[\d.]+ 22045000 22045000 ", gtkw);
        Assert.Contains("[markername] AtAS8", gtkw);
    }

    [SkippableTheory]
    [InlineData("two\n[size] 1 1")]
    [InlineData("two\rlines")]
    public void A_line_break_in_a_files_name_stays_out_of_the_save_file(string name)
    {
        Skip.If(OperatingSystem.IsWindows(), "needs a line break in a file's name");
        using var scratch = new Scratch();

        Tool.Run("run", scratch.Write($"{name}.yaml", Sweeps.Swept.Bus), "--out", scratch.Folder, "--no-plots");

        Assert.StartsWith("[timestart]", File.ReadAllText(scratch[$"vcd/{name}.gtkw"]));
    }

    [Fact]
    public void Users_names_stay_text()
    {
        using var scratch = new Scratch();
        const string Name = "$end \e[31m\"<u1>";
        var yaml = File.ReadAllText(Outside.Example("bus-stream.yaml")).Replace("  u1:", "  \"$end \\e[31m\\\"<u1>\":");

        var bench = scratch.Write("odd.yaml", yaml);
        var printed = Tool.Run("run", bench, "--out", scratch.Folder, "--no-plots", "--json", scratch["json"]);

        Assert.DoesNotContain('\e', printed.Output);
        Assert.Equal(Name, (string)JsonNode.Parse(File.ReadAllText(scratch["json"]))["timing"][0]["part"]);
        Assert.Equal(10_004, Tool.Report("check", scratch["vcd/odd.vcd"], "--chip", "LH155BA").Transfers);
    }

    [Theory]
    [InlineData("Required command")]
    [InlineData("Did you mean 'run'?", "rnu")]
    [InlineData("Did you mean '--corner'?", "run", "--corne", "max", "x.yaml")]
    [InlineData("There is no file 'x.yaml'", "run", "x.yaml")]
    [InlineData("--chip", "check", "x.vcd")]
    [InlineData("--json lacks its value", "run", "x.yaml", "--json", "--no-plots")]
    [InlineData("--set lacks its value", "run", "x.yaml", "--set", "a=1", "--set", "--no-vcd")]
    [InlineData("--out lacks its value", "run", "x.yaml", "--out", "")]
    [InlineData("Did you mean 'LH155BA'?", "chips", "LH155")]
    public void Bad_usage_is_exit_2_on_standard_error(string cause, params string[] arguments)
    {
        var printed = Tool.Run(arguments);

        Assert.Equal((2, ""), (printed.Exit, printed.Output));
        Assert.Contains(cause, printed.Error);
    }

    [Fact]
    public void Chips_prints_the_limits_of_one_band_with_the_commands_and_assumptions()
    {
        var sheet = Tool.Run("chips", "lh155ba", "--vdd", "2.5").Output;

        Assert.Matches(@"tDS8 +data setup .* ≥ 200\n", sheet);
        Assert.Matches(@"1010 -mYX +0 +Increment control", sheet);
        Assert.Matches(@"pixelCapacitance +1 pF", sheet);
    }
}

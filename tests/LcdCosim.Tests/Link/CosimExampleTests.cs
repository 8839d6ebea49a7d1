using System.Text.Json.Nodes;

namespace LcdCosim.Tests.Link;

/// <summary>Runs each example with make, from a copy, as a user would.</summary>
public sealed class CosimExampleTests : IDisposable
{
    private readonly Scratch copy = new();

    [SkippableTheory]
    [InlineData("icarus", "iverilog", "Read back 16 of 16 bytes.", "DATA_SETUP_NS=60", "tDS8", 60)]
    [InlineData("verilator", "verilator", "Read back 16 of 16 bytes.", "ADDRESS_SETUP_NS=20", "tAS6", 20)]
    [InlineData("ghdl", "ghdl", "Read back volume Eh.", "DATA_SETUP_NS=60", "tDS8", 60)]
    [InlineData("c", "cc", "Read back every acknowledge, and the busy flag set", "DATA_SETUP_NS=50", "tSU:DAT", 175)]
    public void An_example_reads_back_and_passes_until_its_parameter_breaks_a_setup_time(
        string example, string tool, string readBack, string fault, string rule, double measured)
    {
        Prepare(example, tool);

        var (good, printed) = MakeReport();
        good.AssertPasses();
        Assert.Contains(readBack, printed);
        Assert.Empty(good.Faults);
        AssertDumpAgrees(example, good);

        var (broken, _) = MakeReport(fault);
        Assert.Equal(("fail", measured), (broken.Verdict, broken.Worst(rule)));
        Assert.Equal([rule], broken.Broken);
        AssertDumpAgrees(example, broken);
    }

    [SkippableFact]
    public void The_same_fault_passes_in_silence_under_the_setup_check_of_Icarus()
    {
        Prepare("icarus", "iverilog");

        var printed = Make("silent", "DATA_SETUP_NS=60");

        Assert.Equal(["Read back 16 of 16 bytes.", "exit 0"], printed.Split('\n').Where(line => line is not ("" or ['V', 'C', 'D', ..])));
    }

    public void Dispose() => copy.Dispose();

    private void Prepare(string example, string tool)
    {
        Outside.Run("make", "--version");
        Outside.Run(tool, tool == "iverilog" ? "-V" : "--version");
        foreach (var file in Directory.GetFiles(Outside.Example(Path.Combine("cosim", example))))
        {
            File.Copy(file, copy[Path.GetFileName(file)]);
        }
    }

    private string Make(params string[] arguments) => Outside.Run(
        "sh",
        ["-c", "PATH=$0:$PATH make -s \"$@\" 2>&1; echo exit $?", AppContext.BaseDirectory, "-C", copy.Folder, .. arguments]);

    private (Report Report, string Printed) MakeReport(params string[] arguments)
    {
        File.Delete(copy["report.json"]);
        var printed = Make(["OPTIONS=--json report.json --no-vcd --no-plots", .. arguments]);
        Assert.True(File.Exists(copy["report.json"]), printed);
        var exit = printed.EndsWith("exit 0\n", StringComparison.Ordinal) ? 0 : 1;
        return (new Report(exit, JsonNode.Parse(File.ReadAllText(copy["report.json"]))), printed);
    }

    private void AssertDumpAgrees(string example, Report live)
    {
        // A C program has no simulator to make a dump.
        if (example == "c")
        {
            return;
        }

        var check = Tool.Report("check", copy["build/dump.vcd"], "--chip", "LH155BA");

        Assert.Contains(live.Pixels, line => line.Contains('#'));
        Assert.Equal(check.Pixels, live.Pixels);
        Assert.Equal(check.Json["timing"].ToString(), live.Json["timing"].ToString());
    }
}

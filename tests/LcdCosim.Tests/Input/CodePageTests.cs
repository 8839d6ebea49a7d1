using System.Text;
using LcdCosim.Tests.Sweeps;

namespace LcdCosim.Tests.Input;

public sealed class CodePageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>In Windows-1251, шина is F8h E8h EDh E0h.</summary>
    [Theory]
    [InlineData(1252, "größe", "größe")]
    [InlineData(1251, "шина", "øèíà")]
    public void A_bench_that_is_not_Unicode_gets_a_warning_with_what_was_read(int codePage, string typed, string read)
    {
        var yaml = Swept.Bus.Replace("  u2:", $"  {typed}:").Replace("\n", "\r\n");

        var report = Tool.RunFile(Write("bench.yaml", yaml, codePage));

        report.AssertPasses();
        Assert.Contains("warning code-page", report.Faults);
        Assert.Contains("bench.yaml:13 is not UTF-8", report.Message("code-page"));
        Assert.EndsWith($"read as Windows-1252, which gives '{read}:'.", report.Message("code-page"));
        Assert.DoesNotContain("warning code-page", Tool.RunFile(scratch.Write("bench.yaml", yaml)).Faults);
    }

    [Fact]
    public void UTF_16_needs_no_guess() => Assert.DoesNotContain(
        "warning code-page",
        Tool.RunFile(scratch.Write("bench.yaml", Encoding.Unicode.GetBytes($"# 5 µs\n{Swept.Bus}"))).Faults);

    [Fact]
    public void A_chip_file_gets_the_warning()
    {
        var chip = Write("chip.yaml", $"# 液晶\n{File.ReadAllText(Outside.Example("chips/i2c-standard.yaml"))}", 932);
        Tool.Run("run", Outside.Example("lh1590-i2c.yaml"), "--out", scratch.Folder, "--no-plots");

        var report = Tool.Report("check", scratch["vcd/lh1590-i2c.vcd"], "--chip", chip);

        Assert.Equal($"Save {chip} as UTF-8.", report.Remedy("code-page"));
    }

    [Fact]
    public void A_font_gets_the_warning()
    {
        string[] lines = ["STARTFONT 2.1", "COMMENT ©", "FONTBOUNDINGBOX 5 8 0 0", "STARTCHAR A", "ENCODING 65", "BBX 1 1 0 0", "BITMAP"];
        Write("rom.bdf", string.Join('\n', [.. lines, "80", "ENDCHAR", "ENDFONT"]), 1252);
        var yaml = File.ReadAllText(Outside.Example("lh1590-80.yaml")).Replace("type: LH1590", "type: LH1590\n    font: rom.bdf");

        Assert.Contains("rom.bdf:2 is not UTF-8", Tool.RunFile(scratch.Write("bench.yaml", yaml)).Message("code-page"));
    }

    [Theory]
    [InlineData("Time [s],Takt\n0,0\n1,1\n", false)]
    [InlineData("Time [µs],Takt\n0,0\n1,1\n", false)]
    [InlineData("Time [s],Zähler\n0,0\n1,1\n", true)]
    [InlineData("$date März $end $timescale 1ns $end $var wire 1 ! Takt $end $enddefinitions $end #0 0! #5 1!\n", false)]
    [InlineData("$date Mai $end $timescale 1ns $end $var wire 1 ! Zähler $end $enddefinitions $end #0 0! #5 1!\n", true)]
    public void A_waveform_gets_it_only_for_the_name_of_a_signal(string text, bool isWarned)
    {
        bool Warns(string path) => Tool.Run("signals", path).Output.Contains("is not UTF-8");

        Assert.Equal(isWarned, Warns(Write("capture", text, 1252)));
        Assert.False(Warns(scratch.Write("capture", text)));
    }

    private string Write(string name, string text, int codePage) =>
        scratch.Write(name, CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes(text));
}

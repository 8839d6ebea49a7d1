using static LcdCosim.Tests.Chips.Character.Module;

namespace LcdCosim.Tests.Chips.Character;

/// <summary>The datasheets' examples, cut off after each step. A display is as they print it, with _ for the cursor.</summary>
public class WorkedExampleTests
{
    [Theory]
    [InlineData("LH1590", "SHARP", 0x8C)]
    [InlineData("LH1591", "SHARP", 0x8C)]
    [InlineData("APU0594", "ANPEC", 0x90)]
    public void The_parallel_example_shows_the_printed_display_at_each_step(string chip, string maker, int secondLine)
    {
        (int[] Writes, string Display)[] steps =
        [
            ([0x20], "/"),
            ([0x01, Pause], "/"),
            ([0x0E], "_/"),
            ([0x06], "_/"),
            (Text(maker[..1]), $"{maker[0]}_/"),
            (Text(maker[1..]), $"{maker}_/"),
            ([secondLine], $"{maker}/_"),
            (Text("L"), $"{maker}/L_"),
            (Text("CDDRIVER"), $"{maker}/LCDDRIVER_"),
            ([0x02], $"_{maker}/LCDDRIVER"),
        ];
        foreach (var (index, step) in steps.Index())
        {
            AssertShows(step.Display, Check(chip, [.. steps[..(index + 1)].SelectMany(done => done.Writes)]));
        }
    }

    [Theory]
    [InlineData("LH1590", "SHARP", 0x8C)]
    [InlineData("APU0594", "ANPEC", 0x90)]
    public void The_I2C_example_shows_the_printed_display_at_each_step(string chip, string maker, int secondLine)
    {
        var bus = new I2cTrace();
        void Shows(string display, I2cTrace after) => AssertShows(display, Check(chip, after.Trace));

        Shows("/", bus.Start().Bytes(0x74, 0x00, 0x20));
        Shows("/", bus.Bytes(0x01).Wait(PauseNs));
        Shows("_/", bus.Bytes(0x0E));
        Shows("_/", bus.Bytes(0x06, 0x40));
        Shows("_/", bus.Start().Bytes(0x74, 0x40, 0x11, 0x0A, 0x04));
        Shows("_/", bus.Start().Bytes(0x74, 0x00, 0x80));
        Shows($"{maker[0]}_/", bus.Start().Bytes(0x74, 0x40, maker[0]));
        Shows($"{maker}_/", bus.Bytes(BytesOf(maker[1..])));
        Shows($"{maker}/_", bus.Start().Bytes(0x74, 0x00, secondLine));
        Shows($"{maker}/L_", bus.Start().Bytes(0x74, 0x40, 'L'));
        Shows($"{maker}/LCDDRIVER_", bus.Bytes(BytesOf("CDDRIVER")));

        // The printed cursor stays put through steps 37 to 44. It follows the address counter, so the read here ends where it was.
        var text = $"{maker.PadRight(Columns(chip))}LCDDRIVER";
        Shows($"_{maker}/LCDDRIVER", bus.Start().Bytes(0x74, 0x80, 0x80, 0x60));
        Shows($"{maker}/LCDDRIVER_", bus.Start().Bytes([0x75, .. BytesOf(text[..^1])]).Bits($"{(int)'R':B8}1").Stop());
    }

    [SkippableFact]
    public void The_FPGA_trace_has_three_violations_and_shows_its_text()
    {
        var report = Tool.Report("check", Outside.Shared("traces/lh1590-fpga-i2c.vcd"), "--chip", "LH1590", "--vdd", "3.3");

        Assert.Equal(["tBUF", "tHD:STA", "tSU:STO"], report.Broken);
        string[] rules = ["tHD:STA", "tSU:STO", "tBUF", "tSCL", "tLOW", "tHIGH", "tSU:DAT", "tHD:DAT"];
        Assert.Equal([2560, 2640, 2640, 10_320, 5160, 5160, 2560, 300], rules.Select(rule => report.Worst(rule)));
        Assert.Equal(1, report.Exit);
        AssertShows("SHARP/LCDDRIVER_", report);
    }

    private static IEnumerable<int> BytesOf(string text) => text.Select(letter => (int)letter);

    /// <summary>The cursor is under the character that follows the _.</summary>
    private static void AssertShows(string display, Report report)
    {
        Assert.Empty(report.Faults);
        Assert.Equal(display.Replace("_", "").Split('/'), report.Lines);
        foreach (var (index, line) in display.Split('/').Index())
        {
            var bottom = Pictures.Draw(report.Pixels[0].Length, 1, (x, _) => x / 5 == line.IndexOf('_'));
            Assert.Equal(bottom[0], report.Pixels[(8 * index) + 7]);
        }
    }
}

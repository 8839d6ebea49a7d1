namespace LcdCosim.Tests.Chips.Hd44780;

/// <summary>Public drivers and real modules. The answers are those of a separate decoder, given beside the files.</summary>
public class RecordedTests
{
    private const string RealHello = "../../formats/sigrok/hd44780-reset-init-hello.sr";

    [SkippableTheory]
    [InlineData("hd44780-16x2-a.vcd.gz", "LCD1602", "busy", "Hello, LcdCosim!|  scene a: 4096")]
    [InlineData("hd44780-16x2-cold.vcd.gz", "LCD1602", "busy", "Hello, LcdCosim!|  scene a: 4096")]
    [InlineData("hd44780-20x4.vcd.gz", "LCD2004", "busy", "Line 1: twenty wide.| Line 2 at 40h|Line 3 starts at 14h|   Line 4, last cell")]
    [InlineData("hd44780-i2c-16x2.vcd.gz", "LCD1602-I2C", "start-up", "I2C backpack 27h| PCF8574 -> LCD")]
    [InlineData("hd44780-cursor.sr", "LCD1602", "start-up", "hello, world!|")]
    public void A_capture_passes_with_its_text(string file, string module, string warning, string text)
    {
        var report = Check(file, module);

        report.AssertPasses();
        Assert.Equal(text.Split('|'), Lcd.Text(report));
        Assert.Equal([$"warning {warning}"], report.Faults.Distinct());
    }

    [SkippableTheory]
    [InlineData("hd44780-16x2-screens.vcd.gz", 800, 0, "Screen one")]
    [InlineData("hd44780-16x2-screens.vcd.gz", 1500, 0, "   SECOND screen")]
    [InlineData("hd44780-16x2-screens.vcd.gz", 2200, 0, "3rd & last")]
    [InlineData("hd44780-scroll.sr", 2000, 0, "hello, world!")]
    [InlineData("hd44780-scroll.sr", 2950, 0, ", world!")]
    [InlineData("hd44780-scroll.sr", 4150, 0, "")]
    [InlineData(RealHello, 272, 0, "Hello LCD")]
    [InlineData(RealHello, 272, 1, "counter 0x0")]
    public void A_moment_has_its_text(string file, int milliseconds, int line, string text) =>
        Assert.Equal(text, Lcd.Text(Check(file, "LCD1602", "--at", $"{milliseconds}ms"))[line]);

    [SkippableFact]
    public void The_shortest_times_and_the_short_waits_are_found()
    {
        var report = Check("hd44780-16x2-cold.vcd.gz", "LCD1602");

        Assert.Equal(4562.5, report.Worst("PWEH"));
        Assert.Equal(15_437.5, report.Worst("tDSW"));
        Assert.Contains(report.Findings, finding => ((string)finding["message"]).Contains("962.9 µs after power-on"));
        Assert.Contains(report.Findings, finding => ((string)finding["message"]).Contains("2.145 ms after Clear display"));
    }

    [SkippableFact]
    public void Glyphs_of_the_program_are_drawn()
    {
        var pixels = Check("hd44780-16x2-custom.vcd.gz", "LCD1602").Pixels;

        int[] first = [0x10, 0x18, 0x1C, 0x1E, 0x14, 0x02, 0x01, 0x00];
        Assert.Equal(first, Lcd.Cell(pixels, line: 0, column: 6));
        Assert.Equal([0x1F, 0x10, 0x1E, 0x10, 0x13, 0x01, 0x05, 0x0A], Lcd.Cell(pixels, line: 0, column: 12));
        Assert.Equal(first, Lcd.Cell(pixels, line: 1, column: 9));
    }

    [SkippableTheory]
    [InlineData(1500, 0)]
    [InlineData(2000, 0x1F)]
    [InlineData(2500, 0)]
    public void The_cursor_of_a_real_module_comes_and_goes(int milliseconds, int bottomRow) =>
        Assert.Equal(bottomRow, Lcd.Cell(Check("hd44780-cursor.sr", "LCD1602", "--at", $"{milliseconds}ms").Pixels, 0, 13)[7]);

    [SkippableFact]
    public void A_real_module_swaps_two_glyphs_in_its_second_row()
    {
        Report At(string time) => Check("hd44780-customcharacter.sr", "LCD1602", "--at", time);
        var (earlier, later) = (At("1400ms"), At("1900ms"));

        Assert.Equal(["I ▒ Arduino! ▒", "    ▒"], Lcd.Text(later));
        Assert.NotEqual(Lcd.Cell(earlier.Pixels, 1, 4), Lcd.Cell(later.Pixels, 1, 4));
    }

    [SkippableFact]
    public void Strobes_of_one_sample_are_inconclusive()
    {
        var report = Check("hd44780-scroll.sr", "LCD1602");

        Assert.Equal("inconclusive", report.Verdict);
        Assert.Equal("d!", Lcd.Text(report)[0]);
    }

    [SkippableFact]
    public void An_address_that_the_ddram_lacks_is_a_warning()
    {
        var report = Check(RealHello, "LCD1602");

        report.AssertPasses();
        Assert.Contains("assumed to act as 40h", report.Message("address-range"));
    }

    private static Report Check(string file, string module, params string[] options) =>
        Tool.Report(["check", Outside.Shared($"traces/modern/{file}"), "--chip", module, "--vdd", "5", .. options]);
}

namespace LcdCosim.Tests.Chips.Hd44780;

public class InstructionTests
{
    private const string TwoLines = "command: [0x38, 0x0C]";
    private const int Underline = 0x1F;

    private static readonly Lcd OneLine = new() { Keys = "columns: 8, lines: 1, commons: 8," };

    /// <summary>The steps of the datasheet's table 11, each with what it shows and where its cursor is.</summary>
    private static readonly (string Step, string Shown, int Cursor)[] Table11 =
    [
        ("command: [0x30, 0x0E, 0x06]", "", 0),
        ("text: H", "H", 1),
        ("text: ITACHI", "HITACHI", 7),
        ("command: 0x07, text: ' '", "ITACHI", 7),
        ("text: M", "TACHI M", 7),
        ("text: ICROKO", "MICROKO", 7),
        ("command: 0x10", "MICROKO", 6),
        ("command: 0x10", "MICROKO", 5),
        ("text: C", "ICROCO", 5),
        ("command: 0x1C", "MICROCO", 6),
        ("command: 0x14", "MICROCO", 7),
        ("text: M", "ICROCOM", 7),
        ("command: 0x02", "HITACHI", 0),
    ];

    /// <summary>Table 13, where the cursor is given as its line and column.</summary>
    private static readonly (string Step, string[] Shown, int Line, int Column)[] Table13 =
    [
        ("command: [0x38, 0x0E, 0x06], text: HITACHI", ["HITACHI", ""], 0, 7),
        ("command: 0xC0", ["HITACHI", ""], 1, 0),
        ("text: MICROCO", ["HITACHI", "MICROCO"], 1, 7),
        ("command: 0x07, text: M", ["ITACHI", "ICROCOM"], 1, 7),
        ("command: 0x02", ["HITACHI", "MICROCOM"], 0, 0),
    ];

    public static TheoryData<int> StepsOfTable11 => [.. Enumerable.Range(0, Table11.Length)];

    public static TheoryData<int> StepsOfTable13 => [.. Enumerable.Range(0, Table13.Length)];

    [Theory]
    [MemberData(nameof(StepsOfTable11))]
    public void Eight_bits_and_one_line_follow_table_11(int last)
    {
        var report = OneLine.Run(string.Join(", ", Table11.Take(last + 1).Select(step => step.Step)));

        report.AssertPasses();
        Assert.Equal([Table11[last].Shown], Lcd.Text(report));
        Assert.Equal([(0, Table11[last].Cursor)], Cursors(report));
    }

    [Fact]
    public void Four_bits_follow_table_12()
    {
        var report = (Lcd.FourBits with { Keys = OneLine.Keys }).Run("nibble: 2, command: [0x20, 0x0E, 0x06], text: H");

        report.AssertPasses();
        Assert.Equal(["H"], Lcd.Text(report));
        Assert.Equal([(0, 1)], Cursors(report));
    }

    [Theory]
    [MemberData(nameof(StepsOfTable13))]
    public void Two_lines_follow_table_13(int last)
    {
        var report = new Lcd { Keys = "columns: 8," }.Run(string.Join(", ", Table13.Take(last + 1).Select(step => step.Step)));

        report.AssertPasses();
        Assert.Equal(Table13[last].Shown, Lcd.Text(report));
        Assert.Equal([(Table13[last].Line, Table13[last].Column)], Cursors(report));
    }

    [Theory]
    [InlineData("command: 0xA7, text: ab", "", "b")]
    [InlineData("command: 0xE7, text: ab", "b", "")]
    [InlineData("command: [0x04, 0x82], text: abc", "cba", "")]
    [InlineData("command: 0xA7, text: ab, command: 0x1C", "a", " b")]
    [InlineData("text: abc, command: [0x04, 0x18, 0x01], wait: 3ms, text: de", "de", "")]
    [InlineData("text: abc, command: [0x08, 0x0C]", "abc", "")]
    public void The_counter_and_the_shift_wrap_as_the_datasheet_says(string program, string first, string second) =>
        Assert.Equal([first, second], Lcd.Text(new Lcd().Run($"{TwoLines}, {program}")));

    [Theory]
    [InlineData("LCD2004", "", 0x14, 2, 0)]
    [InlineData("LCD2004", "", 0x67, 3, 19)]
    [InlineData("LCD2004", "columns: 16,", 0x50, 3, 0)]
    [InlineData("LCD1602", "lines: 1,", 0x40, 0, 8)]
    [InlineData("LCD1602", "columns: 40,", 0x67, 1, 39)]
    public void An_address_has_its_place_on_each_size(string type, string keys, int address, int line, int column)
    {
        var text = Lcd.Text(new Lcd { Type = type, Keys = keys }.Run($"{TwoLines}, command: {0x80 | address}, text: x"));

        Assert.Equal(new string(' ', column) + "x", text[line]);
        Assert.Single(text, row => row != "");
    }

    [Fact]
    public void A_glyph_of_the_cgram_shows_under_both_its_codes()
    {
        int[] glyph = [1, 2, 4, 8, 16, 31, 21, 10];

        var report = new Lcd().Run($"{TwoLines}, command: 0x58, data: [{string.Join(',', glyph)}], command: 0x80, data: [3, 11]");

        Assert.Equal(glyph, Lcd.Cell(report.Pixels, line: 0, column: 0));
        Assert.Equal(glyph, Lcd.Cell(report.Pixels, line: 0, column: 1));
    }

    [Fact]
    public void A_glyph_that_was_never_written_is_reported() =>
        Assert.Contains("warning unwritten-ram", new Lcd().Run($"{TwoLines}, data: 0").Faults);

    [Fact]
    public void The_tall_font_has_eleven_rows_of_the_cgram()
    {
        var tall = new Lcd { Keys = "columns: 8, lines: 1, commons: 11," };

        var report = tall.Run("command: [0x34, 0x0C, 0x50], data: {count: 11, first: 1, increment: 1}, command: 0x80, data: 2");

        Assert.Equal(Enumerable.Range(1, 11), Lcd.Cell(report.Pixels, line: 0, column: 0, height: 11));
    }

    /// <summary>Page 37 gives the frame rates at 270 kHz.</summary>
    [Theory]
    [InlineData("lines: 1, commons: 8,", 0x30, 84.3)]
    [InlineData("lines: 1, commons: 11,", 0x34, 61.4)]
    [InlineData("", 0x38, 84.3)]
    public void Each_duty_has_its_frame_rate(string keys, int function, double hertz) =>
        Assert.Equal(hertz, (double)new Lcd { Keys = keys }.Run($"command: [{function}, 0x0C], text: x").Panel["frameHz"], 0.1);

    [Fact]
    public void The_cursor_blinks_every_102400_clocks()
    {
        var report = new Lcd { Rest = "until: 1.2s" }.Run("command: [0x38, 0x0D], text: x");

        var dark = report.Screens.First(screen => Lcd.Cell(Report.Strings(screen["pixels"]), 0, 1).All(row => row == Underline));
        var frameNs = 1e9 / 84.3;
        Assert.Equal(102_400 / 270e3 * 1e9, (double)dark["toNs"] - (double)dark["fromNs"], frameNs);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Reads_give_the_ram_and_the_counter(bool hasFourBits)
    {
        var (lcd, start) = hasFourBits ? (Lcd.FourBits, "nibble: 2, command: [0x28, 0x0C]") : (new Lcd(), TwoLines);

        var report = lcd.Run($$"""
            {{start}}, command: 0xC3, text: ab, wait: 100us, read: {from: register, expect: 0x45}, command: 0xC3, read: [0x61, 0x62],
            command: 0x48, data: 0x15, command: 0x48, read: {expect: 0x15, mask: 0x1F},
            command: 0x01, read: {from: register, expect: 0x80, mask: 0x80}, poll: 3ms, text: c
            """.ReplaceLineEndings(" "));

        report.AssertPasses();
        Assert.Equal(["c", ""], Lcd.Text(report));
    }

    [Fact]
    public void A_read_straight_after_a_write_is_not_valid() =>
        Assert.Contains("warning dummy-read", new Lcd().Run($"{TwoLines}, text: a, read: any").Faults);

    /// <summary>Return home takes 410 clocks: 1.52 ms at 270 kHz, and 2.16 ms at 190 kHz.</summary>
    [Theory]
    [InlineData("1.3ms", "error", "")]
    [InlineData("1.9ms", "warning", "x")]
    [InlineData("2.2ms", "", "x")]
    public void A_write_that_follows_too_soon_has_three_grades(string wait, string severity, string shown)
    {
        var report = new Lcd().Run($"{TwoLines}, command: 0x02, wait: {wait}, text: x");

        var busy = report.Findings.FirstOrDefault(finding => (string)finding["code"] == "busy");
        Assert.Equal(severity, (string)busy?["severity"] ?? "");
        Assert.Equal(shown, Lcd.Text(report)[0]);
    }

    private static (int Line, int Column)[] Cursors(Report report)
    {
        var pixels = report.Pixels;
        var cells = Enumerable.Range(0, pixels.Length / 8).SelectMany(line => Enumerable.Range(0, 8).Select(column => (line, column)));
        return [.. cells.Where(cell => Lcd.Cell(pixels, cell.line, cell.column)[7] == Underline)];
    }
}

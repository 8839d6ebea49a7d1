using static LcdCosim.Tests.Chips.Character.Module;

namespace LcdCosim.Tests.Chips.Character;

public class TextTests
{
    /// <summary>An arrow of 3x3 dots, one in from the left and standing one above the baseline, which is one above the bottom.</summary>
    private const string Bdf = """
        STARTFONT 2.1
        COMMENT two glyphs
        FONTBOUNDINGBOX 5 8 0 -1
        CHARS 2
        STARTCHAR arrow
        ENCODING 200
        BBX 3 3 1 1
        BITMAP
        C0
        E0
        20
        ENDCHAR
        STARTCHAR beyond the ROM
        ENCODING 8364
        BBX 9 1 0 0
        BITMAP
        FF80
        ENDCHAR
        ENDFONT
        """;

    private const string Hello = "command: [0x24, 0x12, 0x20, 1], wait: 2ms, command: 0x0C, text: Hello";

    [Theory]
    [InlineData(0x08)]
    [InlineData(0x0A)]
    public void Every_ASCII_character_is_read_back_from_its_dots_in_either_video(int video)
    {
        foreach (var codes in Enumerable.Range(' ', 95).Select(code => (char)code).Chunk(32))
        {
            var report = Check("APU0594", [.. Blank, .. Text(new string(codes)), .. Extended(video), 0x81, 0x0E]);

            Assert.Equal(codes.Chunk(16).Select(line => new string(line)), report.Lines);
        }
    }

    [Fact]
    public void A_code_outside_the_font_is_a_placeholder_with_a_note()
    {
        var report = Check("LH1590", [.. Blank, Data | 0xDF]);

        Assert.Equal(["▒", ""], report.Lines);
        Assert.Equal("stand-in", (string)report.Panel["font"]);
        Assert.Contains("DFh", report.Message("no-glyph"));
    }

    [Theory]
    [InlineData("ENCODING 200")]
    [InlineData("ENCODING -1 200")]
    public void A_BDF_font_replaces_the_ROM_in_a_check_and_in_a_bench(string encoding)
    {
        using var scratch = new Scratch();
        var font = scratch.Write("rom.bdf", Bdf.Replace("ENCODING 200", encoding));
        var bench = scratch.Write(
            "a.yaml",
            Bench("LH1590", "80", $"{Hello}, command: 2, data: 200", circuit: "recommended, font: rom.bdf"));

        Assert.All([Check("LH1590", [.. Blank, Data | 200], "--set", $"font={font}"), Tool.RunFile(bench)], report =>
        {
            Assert.Equal([0, 0, 0, 0b01100, 0b01110, 0b00010, 0, 0], report.Glyph(0, 0));
            Assert.Equal(new int[8], report.Glyph(1, 0));
            Assert.Equal("rom.bdf", (string)report.Panel["font"]);
        });
    }

    [Theory]
    [InlineData("STARTFONT 2.1", "P1", 1, "not a BDF font")]
    [InlineData("5 8 0 -1", "5 8 0", 3, "Value 4 of FONTBOUNDINGBOX")]
    [InlineData("FONTBOUNDINGBOX", "SIZE", 8, "No FONTBOUNDINGBOX")]
    [InlineData("STARTCHAR arrow", "", 6, "outside a glyph")]
    [InlineData("ENCODING 200", "ENCODING C8", 6, "whole number")]
    [InlineData("BBX 3 3 1 1", "BBX 3 -3 1 1", 7, "negative")]
    [InlineData("BBX 3 3 1 1", "BBX 3 3 3 1", 10, "outside the chip's cell")]
    [InlineData("BBX 3 3 1 1", "BBX 3 2 1 1", 11, "ENDCHAR belongs here")]
    [InlineData("BBX 3 3 1 1", "BBX 3 4 1 1", 12, "Row 4 of 4")]
    [InlineData("E0", "G0", 10, "hexadecimal")]
    [InlineData("ENCODING 200", "ENCODING 2", 19, "no glyph")]
    [InlineData("ENDFONT", "", 18, "ends before ENDFONT")]
    public void A_bad_BDF_file_is_refused_with_its_line(string good, string bad, int line, string cause)
    {
        using var scratch = new Scratch();
        var font = scratch.Write("rom.bdf", Bdf.Replace(good, bad));

        var error = Tool.Refusal(Bench("LH1590", "80", Hello, circuit: $"recommended, font: '{font}'"));

        Assert.Contains($"rom.bdf:{line}:", error);
        Assert.Contains(cause, error);
    }

    [Theory]
    [InlineData("Hello", 0)]
    [InlineData("{u1: ['Hello  ', '']}", 0)]
    [InlineData("Hell", 1)]
    [InlineData("[Hello, there]", 1)]
    public void A_bench_can_expect_text(string expected, int exit) =>
        Assert.Equal(exit, Tool.RunBench(Bench("LH1591", "serial", Hello, rest: $"expect: {{text: {expected}}}")).Exit);

    [Fact]
    public void A_display_without_drive_shows_no_text()
    {
        var report = Tool.Check(Writes([.. Blank, .. Text("Hello")]), "LH1590");

        Assert.Equal(["", ""], report.Lines);
        Assert.Equal(["warning no-drive"], report.Faults);
    }

    [Theory]
    [InlineData("LH1590", "80", "text: 20 °C", "", "U+00B0")]
    [InlineData("LH155BA", "80", "text: A", "", "no character ROM")]
    [InlineData("LH155BA", "80", "data: 0", "expect: {text: A}", "no character display")]
    [InlineData("LH1590", "80", "address: 0x3B", "", "for an I2C host")]
    [InlineData("LH1591", "serial", "poll: 1ms", "", "cannot read")]
    public void A_step_or_expectation_that_cannot_be_done_is_refused(string chip, string bus, string step, string rest, string cause) =>
        Assert.Contains(cause, Tool.Refusal(Bench(chip, bus, step, rest: rest)));
}

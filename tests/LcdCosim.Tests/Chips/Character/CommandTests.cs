using static LcdCosim.Tests.Chips.Character.Module;

namespace LcdCosim.Tests.Chips.Character;

public class CommandTests
{
    private const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdef";

    /// <summary>The Y of section 6, with one more dot so that it has no symmetry.</summary>
    private static readonly int[] Shape = [0x11, 0x11, 0x11, 0x0A, 0x04, 0x04, 0x06, 0x00];

    private static readonly int[] ShowShape = [.. Blank, 0x40, .. Shape.Select(row => Data | row), 0x80, Data | 0x00];

    [Theory]
    [MemberData(nameof(EveryBus), MemberType = typeof(Module))]
    public void Random_glyphs_and_markers_come_out_dot_for_dot_and_read_back(string chip, string bus)
    {
        var (chance, columns) = (new Random(chip[^1] + bus[0]), Columns(chip));
        int[] Draw(int count, int below) => [.. Enumerable.Range(0, count).Select(_ => chance.Next(below))];
        var (glyphs, codes, markers) = (Draw(64, 256), Draw(2 * columns, 16), Draw(columns, 256));
        string Store(int address, int[] bytes, int mask) => $"command: {address}, data: [{string.Join(", ", bytes)}]"
            + (bus == "serial" ? "" : $", command: {address}, read: {{expect: [{string.Join(", ", bytes)}], mask: {mask}}}");

        var report = Tool.RunBench(Bench(chip, bus, $"command: [0x24, 0x12, 0x0C], {Store(0x40, markers, 0xDF)}, command: 0x20, "
            + $"{Store(0x40, glyphs, 0x1F)}, {Store(0x80, codes, 0xFF)}, command: 0x0C"));

        Assert.Empty(report.Faults);
        report.AssertPasses();
        int RowOf(int cell, int y) => y == 16 ? markers[cell] : glyphs[(codes[(y / 8 * columns) + cell] % 8 * 8) + (y % 8)];
        Assert.Equal(Pictures.Draw(5 * columns, 17, (x, y) => (RowOf(x / 5, y) & (0x10 >> (x % 5))) != 0), report.Pixels);
    }

    [Theory]
    [InlineData("LH1590", 0x1C, "XABCDEFGHIJK", "LMNOPQRSTUVW")]
    [InlineData("LH1590", 0x18, "BCDEFGHIJKLM", "NOPQRSTUVWXA")]
    [InlineData("APU0594", 0x1C, "fABCDEFGHIJKLMNO", "PQRSTUVWXYZabcde")]
    [InlineData("APU0594", 0x18, "BCDEFGHIJKLMNOPQ", "RSTUVWXYZabcdefA")]
    public void A_shift_moves_both_lines_as_the_DDRAM_table_shows(string chip, int shift, params string[] lines) =>
        Assert.Equal(lines, Check(chip, [.. Blank, .. Text(Alphabet[..(2 * Columns(chip))]), shift]).Lines);

    [Theory]
    [InlineData("B", "           A", 0x97, Data | 'A', Data | 'B')]
    [InlineData("A", "           B", 0x04, Data | 'A', Data | 'B')]
    [InlineData("AC", "", Data | 'A', Data | 'B', 0x10, Data | 'C')]
    [InlineData("           A", "B", 0x8B, Data | 'A', 0x10, 0x14, Data | 'B')]
    [InlineData("   AB", "", 0x85, 0x07, Data | 'A', Data | 'B')]
    [InlineData("      BA", "", 0x85, 0x05, Data | 'A', Data | 'B')]
    [InlineData("A", "", Data | 'A', 0x07, 0x40, Data | 0x1F)]
    [InlineData("CB", "", Data | 'A', Data | 'B', 0x1C, 0x03, Data | 'C')]
    [InlineData("AB", "", 0x04, 0x1C, 0x40, 0x01, Pause, Data | 'A', Data | 'B')]
    [InlineData("", "", Data | 'A', 0x08)]
    [InlineData("A", "", Data | 'A', 0x08, 0x0C)]
    [InlineData(" A", "", 0xE1, Data | 'A')]
    [InlineData("B", "           A", 0x05, 0x01, Pause, Data | 'A', 0x06, Data | 'B')]
    [InlineData("A", "           B", 0x24, 0x04, 0x20, Data | 'A', Data | 'B')]
    [InlineData("B", "", Data | 'A', 0x24, 0x02, Data | 'B')]
    [InlineData("AB", "", Data | 'A', 0x24, 0x18, 0x8F, 0x08, Data | 'B')]
    [InlineData("A", "", Data | 'A', 0x38, 0x0C)]
    public void The_address_counter_and_the_shift_follow_the_entry_mode(string first, string second, params int[] writes)
    {
        var report = Check("LH1590", [.. Blank, .. writes]);

        Assert.Empty(report.Faults);
        Assert.Equal([first, second], report.Lines);
    }

    [Fact]
    public void On_the_APU0594_the_entry_mode_needs_RE_to_be_0() =>
        Assert.Equal(["AB", ""], Check("APU0594", [.. Blank, .. Extended(0x06, 0x04), .. Text("AB")]).Lines);

    [Fact]
    public void A_read_counts_in_the_entry_modes_direction_and_never_shifts()
    {
        const string Steps = "command: [1], wait: 2ms, text: ABC, command: [0x0C, 0x05, 0x82], read: {expect: [67, 66, 65]}, "
            + "command: 0x40, data: [1, 2], command: 0x40, read: {expect: [1, 2], mask: 0x1F}, "
            + "read: {from: status, expect: 0x3E, mask: 0xBF}, command: [0x24, 0x12]";

        var report = Tool.RunBench(Bench("LH1590", "80", Steps));

        Assert.Empty(report.Faults);
        Assert.Equal(["ABC", ""], report.Lines);
    }

    /// <summary>Every setting is first turned from its value in section 2.19. RE is left at 1, and the counter in SEGRAM.</summary>
    [Theory]
    [InlineData("LH1590", "reset: 10us", 80)]
    [InlineData("LH1591", "command: 0x11", 80)]
    [InlineData("APU0594", "reset: 10us", 46e3 / 36 / 16)]
    [InlineData("APU0594", "command: 0x1F", 46e3 / 36 / 16)]
    public void A_reset_or_ACL_gives_every_setting_its_initial_value(string chip, string reset, double frameHertz)
    {
        var own = chip == "APU0594" ? "0x05, 0xEF" : "0x26";
        var changed = $"command: 1, wait: 2ms, command: [0x05, 0x0F, 0x18, 0x24, {own}, 0x0F, 0x80, 0x45, 0x1E], {reset}, wait: 1ms";
        Report Then(string steps) => Tool.RunBench(Bench(chip, "80", $"{changed}, text: AB, {steps}"));

        var (untouched, powered, shown) = (Then("wait: 1us"), Then("command: [0x24, 0x12]"), Then("command: [0x0C, 0x24, 0x12]"));

        Assert.Empty(untouched.Faults);
        Assert.Equal(0, untouched.Volts("V0"), 0.01);
        Assert.Equal(frameHertz, (double)untouched.Panel["frameHz"], 1e-3);
        Assert.Empty(untouched.Json["otherPanels"].AsArray());
        Assert.Equal(["", ""], powered.Lines);
        Assert.Equal(0.8 * 9, powered.Volts("V0"), 0.03);
        Assert.Equal(["AB", ""], shown.Lines);
        Assert.Equal(new int[8], shown.Glyph(0, 2));
    }

    [Fact]
    public void The_status_gives_the_address_counter_which_wraps_in_each_RAM()
    {
        (string Set, int Next)[] cases = [("0x96", 0x17), ("0x97", 0), ("0x7E", 0x3F), ("0x7F", 0), ("[0x24, 0x4B]", 0x0C), ("0x4F", 0)];
        var steps = cases.Select(each => $"command: {each.Set}, data: 0, read: {{from: status, expect: {each.Next}, mask: 0xBF}}");

        Tool.RunBench(Bench("LH1590", "68", string.Join(", ", steps))).AssertPasses();
    }

    [Theory]
    [InlineData(0x08, "#...#", ".....")]
    [InlineData(0x0C, "#...#", "##..#")]
    [InlineData(0x0A, ".###.", ".....")]
    [InlineData(0x0E, ".###.", "..##.")]
    [InlineData(0x0B, "#####", ".....")]
    [InlineData(0x0D, "#####", "#####")]
    public void REV_and_ALON_act_on_the_markers_only_with_PLUS(int control, string firstRow, string markers)
    {
        var report = Check("LH1590", [.. ShowShape, .. Extended([control, 0x40, .. Enumerable.Repeat(Data | 0x19, 12)])]);

        Assert.Equal((firstRow, markers), (report.Pixels[0][..5], report.Pixels[16][..5]));
        Assert.Equal(32e3 / 25 / ((control & 4) == 0 ? 16 : 17), (double)report.Panel["frameHz"], 1e-3);
    }

    [Theory]
    [InlineData("LH1590", 0x14)]
    [InlineData("LH1590", 0x11)]
    [InlineData("APU0594", 0x14)]
    public void HALT_and_ACL_blank_the_glass_and_keep_the_RAM(string chip, int power)
    {
        int[] stopped = [.. Blank, .. Text("A"), 0x24, power, Pause];

        Assert.DoesNotContain('#', string.Concat(Check(chip, stopped).Pixels));
        Assert.Equal(["A", ""], Check(chip, [.. stopped, .. Extended(0x10), 0x0C]).Lines);
    }

    [Theory]
    [InlineData("LH1590", 0x22, 600, 0x1F)]
    [InlineData("APU0594", 0x30, 600, 0x1F)]
    [InlineData("APU0594", 0x32, 600, -1)]
    [InlineData("LH1590", 0x22, 380, 0)]
    [InlineData("LH1590", 0x22, 1000, 0)]
    public void A_blink_turns_every_32_frames(string chip, int function, int untilMs, int inverted)
    {
        var steps = $"command: 1, wait: 2ms, command: [0x24, 0x12, 0x0C, 0x40], data: [0x9F, 0x5F], "
            + $"data: {{count: {Columns(chip) - 2}, first: 31}}, "
            + $"command: [{function}, 0x40], data: [{string.Join(", ", Shape)}], command: 0x80, data: 0, command: [0x02, 0x0D]";

        var report = Tool.RunBench(Bench(chip, "80", steps, rest: $"until: {untilMs}ms"));

        Assert.Empty(report.Faults);
        Assert.Equal(Shape.Select(row => inverted < 0 ? 0x1F : row ^ inverted), report.Glyph(0, 0));
        Assert.Equal(inverted == 0 ? [0x1F, 0x1F, 0x1F] : [0, 0x0F, 0x1F], Enumerable.Range(0, 3).Select(cell => report.Dots(16, cell)));
    }

    [Theory]
    [InlineData(390e6)]
    [InlineData(420e6)]
    [InlineData(600e6)]
    [InlineData(815e6)]
    public void When_a_check_runs_on_a_blink_is_shown_in_its_normal_state(double endNs)
    {
        var trace = Writes([.. ShowShape, 0x02, 0x0F]);
        trace.End = endNs;

        var report = Check("LH1590", trace);

        Assert.Empty(report.Faults);
        Assert.Equal([.. Shape[..7], 0x1F], report.Glyph(0, 0));
        Assert.Equal(0, (double)report.Panel["worstDcV"], 1e-3);
    }

    [Theory]
    [InlineData("LH1590", "error address-range", 0x98)]
    [InlineData("LH1590", "warning address-range", 0x24, 0x4C, Data | 1, 0x20)]
    [InlineData("LH1590", "error prohibited-command", 0x00)]
    [InlineData("APU0594", "warning prohibited-command", 0x24, 0x05, 0x28)]
    public void A_bad_command_is_a_finding_and_the_run_goes_on(string chip, string fault, params int[] writes)
    {
        var report = Check(chip, [.. Blank, .. writes, 0x80, .. Text("on")]);

        Assert.Equal([fault], report.Faults);
        Assert.InRange((double)report.Finding(fault.Split(' ')[1])["atNs"], PauseNs, 2.2e6);
        Assert.Equal("on", report.Lines[0]);
    }

    [Theory]
    [InlineData(0x18)]
    [InlineData(0x07, Data | 'A')]
    public void A_shift_in_1_17_duty_is_an_error_and_moves_the_markers(params int[] shift)
    {
        var markers = Enumerable.Range(1, 12).Select(value => Data | value);

        var report = Check("LH1590", [.. Blank, .. Extended([0x0C, 0x40, .. markers]), 0x80, .. shift]);

        Assert.Equal(["error prohibited-command"], report.Faults);
        Assert.Equal((2, 1), (report.Dots(16, 0), report.Dots(16, 11)));
    }

    [Fact]
    public void RAM_that_was_never_written_shows_as_unknown()
    {
        var report = Check("LH1590", [0x0C, .. Text("A")]);

        Assert.Equal(["warning unwritten-ram"], report.Faults);
        Assert.Equal(new string('?', 55), report.Pixels[0][5..]);
        Assert.Equal("A" + new string('▒', 11), report.Lines[0]);
    }

    [Theory]
    [InlineData(0x08, 8, 0x10, 5)]
    [InlineData(0x0C, 9, 0x18, 4)]
    public void One_line_mode_has_a_duty_of_1_8_or_1_9(int control, int lines, int power, int bias)
    {
        var report = Tool.Check(Writes([.. Blank, .. Text(Alphabet), .. Extended(0x05, control, power | 2)]), "APU0594");

        Assert.Equal([Alphabet[..16]], report.Lines);
        Assert.Equal(lines, (int)report.Panel["scannedRows"]);
        Assert.Equal(46e3 / 72 / lines, (double)report.Panel["frameHz"], 1e-3);
        var textbook = Math.Sqrt(((bias * bias) + lines - 1.0) / (((bias - 2) * (bias - 2)) + lines - 1));
        Assert.Equal(textbook, (double)report.Panel["selectionRatio"], 0.005);
        Assert.DoesNotContain("warning rail-order", report.Faults);
    }

    [Fact]
    public void Double_height_stretches_the_first_line_over_both()
    {
        var report = Check("APU0594", [.. ShowShape, .. Text("tall"), 0x90, .. Text("hidden"), 0x28]);

        Assert.Equal(Shape.SelectMany(row => new[] { row, row }), [.. report.Glyph(0, 0), .. report.Glyph(1, 0)]);
        Assert.Equal(["▒tall"], report.Lines);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    public void SHL0_and_SHL1_turn_the_characters_but_not_the_markers(int shl0, int shl1)
    {
        int[] writes = [.. ShowShape, .. Text("Lp"), .. Extended([0x0C, 0x40, .. Enumerable.Range(1, 16).Select(value => Data | value)])];
        var plain = Check("APU0594", writes).Pixels;

        var report = Check("APU0594", writes, "--map", $"SHL0={shl0}", "--map", $"SHL1={shl1}");

        Assert.Equal(
            Pictures.Draw(80, 17, (x, y) => (y == 16 ? plain[y][x] : plain[shl1 == 1 ? 15 - y : y][shl0 == 1 ? 79 - x : x]) == '#'),
            report.Pixels);
        Assert.Equal(["▒Lp", ""], report.Lines);
    }

    [Fact]
    public void The_annunciators_see_VDD_when_lit_and_are_off_without_DA()
    {
        var panel = Check("APU0594", [0xE3, .. Extended(0xE9)], "--vdd", "5").Json["otherPanels"][0];

        Assert.Equal("##...##..#", (string)panel["pixels"][0]);
        Assert.Equal(5, (double)panel["onRmsV"], 0.01);
        Assert.Equal(0, (double)panel["offRmsV"], 0.01);
        Assert.Empty(Check("APU0594", [0xE3, .. Extended(0xE9, 0xC9)]).Json["otherPanels"].AsArray());
    }

    [Fact]
    public void The_log_says_where_each_byte_landed()
    {
        var trace = Writes([0x55, Data | 1, 0x8D, Data | 'A', .. Extended(0x43, Data | 1)]);

        var log = Tool.PrintCheck(trace, "LH1590", "--log", "-").Output;

        Assert.Contains("CGRAM 2, row 5", log);
        Assert.Contains("DDRAM 0Dh, line 2, column 2, 'A'", log);
        Assert.Contains("SEGRAM 03h, SEG15 to SEG19", log);
    }

    [Theory]
    [InlineData("LH1591", "80", "SA0: 1")]
    [InlineData("LH1591", "serial", "ISEL: 1")]
    [InlineData("LH1590", "i2c", "ISEL: 0")]
    [InlineData("APU0594", "i2c", "ISEL: 0")]
    public void A_mode_pin_that_the_datasheet_rules_out_is_an_error(string chip, string bus, string pin) =>
        Assert.Equal(["error mode-pin"], Tool.RunBench(Bench(chip, bus, "command: 0x06", pin)).Faults);

    [Fact]
    public void TEST_must_be_low() => Assert.Equal(["error test-mode"], Check("LH1590", [0x06], "--map", "TEST=1").Faults);

    [Theory]
    [InlineData("read: any", "warning unwritten-ram")]
    [InlineData("command: 1, read: any", "error busy")]
    public void A_read_that_can_give_nothing_is_a_finding(string steps, string fault) =>
        Assert.Equal([fault], Tool.RunBench(Bench("LH1590", "80", steps)).Faults);

    [Theory]
    [InlineData("LH1590", "serial", "80, 68, i2c")]
    [InlineData("LH1591", "i2c", "80, 68, serial")]
    [InlineData("APU0594", "serial", "80, 68, i2c")]
    public void A_bus_that_the_chip_lacks_is_refused_with_those_it_has(string chip, string bus, string buses)
    {
        Assert.Contains(buses, Tool.PrintCheck(Writes(0x06), chip, "--bus", bus).AsRefusal());
        Assert.Contains(buses, Tool.Refusal(Bench(chip, bus, "command: 0x06")));
    }
}

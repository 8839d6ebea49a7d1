namespace LcdCosim.Tests.Benches;

public class MappingTests
{
    private static readonly string[] Pins = ["CSB", "RS", "WRB", "RDB", "RESB", "D"];

    private static Trace Writes => BusTraces.Writes80(0x1B2, 0x013, 0x181);

    private static Trace Named(string names) =>
        Writes.Renamed(pin => names.Split(' ')[Array.IndexOf(Pins, pin)] is not "-" and var name ? name : null);

    /// <summary>The bus as single bits, each with the given name.</summary>
    private static Trace BitByBit(Func<int, string> name)
    {
        var trace = Named("CSB RS WRB RDB RESB -");
        foreach (var (index, value) in new[] { 0xB2, 0x13, 0x81 }.Index())
        {
            Enumerable.Range(0, 8).ToList().ForEach(bit => trace.Set(100_000 + (index * 4000), name(bit), (value >> bit) & 1));
        }

        return trace;
    }

    private static void AssertShowsTheByte(Trace trace, params string[] options)
    {
        var report = Tool.Check(trace, "LH155BA", options);
        report.AssertPasses();
        Assert.StartsWith("##..#...?", report.Pixels[0]);
    }

    private static string Refusal(Trace trace, params string[] options) => Tool.PrintCheck(trace, "LH155BA", options).AsRefusal();

    [Theory]
    [InlineData("tb.dut.lcd_cs_n tb.dut.lcd_a0 tb.dut.lcd_wr_n tb.dut.lcd_rd_n tb.dut.lcd_rst_n tb.dut.lcd_db")]
    [InlineData("/CS D/C /WR /RD /RES DATA")]
    [InlineData("nCS DC nWR nRD nRESET lcdData")]
    [InlineData("CS# A0 WR# RD# RST# DB")]
    [InlineData("o_csn rs_o wr_n_o rd_n_q LCDRST d_io")]
    [InlineData("- RS WR - - D")]
    public void Signals_are_matched_whatever_their_case_scope_prefix_or_alias(string names) => AssertShowsTheByte(Named(names));

    [Theory]
    [InlineData("D{0}")]
    [InlineData("top.lcd_db{0}")]
    [InlineData("D[{0}]")]
    [InlineData("data_{0}")]
    public void Numbered_bits_are_one_bus(string format) => AssertShowsTheByte(BitByBit(bit => string.Format(format, bit)));

    [Fact]
    public void The_pins_own_name_beats_an_alias() => AssertShowsTheByte(Writes.Start(("cs_n", 1), ("flash_csb", 1), ("A0", 0)));

    [Fact]
    public void One_waveform_under_two_names_counts_once() =>
        AssertShowsTheByte(Named("tb.CSB RS WRB RDB tb.RESB D").Start(("tb.u1.RESB", 1)).Pulse("tb.u1.RESB", 1000, 21_000));

    [Fact]
    public void Two_equal_candidates_are_listed_and_a_map_or_a_scope_settles_it()
    {
        var trace = Named("a.lcd_cs_n a.RS a.WRB a.RDB a.RESB a.D").Start(("b.flash_cs_n", 1));

        Assert.Contains("CSB could be a.lcd_cs_n or b.flash_cs_n", Refusal(trace));
        AssertShowsTheByte(trace, "--map", "CSB=lcd_cs_n");
        AssertShowsTheByte(trace, "--scope", "a");
    }

    [Fact]
    public void A_signal_of_the_design_does_not_silently_beat_one_named_after_the_display()
    {
        Assert.Contains("RESB could be lcd_rst or rst_n", Refusal(Named("CSB RS WRB RDB lcd_rst D").Start(("rst_n", 1))));
        Assert.Contains("D could be lcd_db or cnt_d", Refusal(Named("CSB RS WRB RDB RESB lcd_db").Set(0, "cnt_d", 1, 8)));
    }

    [Theory]
    [InlineData("d_oe", 0)]
    [InlineData("tick_ms", 0)]
    [InlineData("self_test", 1)]
    public void A_name_that_ends_like_a_pins_by_accident_is_left_alone(string name, int level)
    {
        var report = Tool.Check(Named("CSB RS WRB - RESB D").Start((name, level)), "LH155BA");

        report.AssertPasses();
        Assert.DoesNotContain(name, report.Json.ToJsonString());
    }

    [Fact]
    public void An_enable_named_after_the_display_beats_a_stray_write_strobe()
    {
        var trace = BusTraces.For("68", "", 0).Renamed(pin => pin == "E" ? "lcd_en" : pin).Start(("fifo_wr", 0)).Set(100, "fifo_wr", 1);

        Assert.Equal("68", (string)Tool.Check(trace, "LH155BA").Json["chips"][0]["bus"]);
    }

    [Fact]
    public void A_map_takes_lists_slices_inversions_and_constants()
    {
        AssertShowsTheByte(BitByBit(bit => $"ch{bit}"), "--map", "D=ch7,ch6,ch5,ch4,ch3,ch2,ch1,ch0", "--map", "rdb=1");
        AssertShowsTheByte(Named("CSB RS WRB RDB RESB bus"), "--map", "D=bus[7],0,bus[5:0]");
        AssertShowsTheByte(Named("CSB RS WRB RDB RESB bus"), "--map", "D[7:1]=bus[7:1]", "--map", "D0=bus[0]");
        AssertShowsTheByte(Named("CSB sel WRB RDB - D").Start(("por", 1)).Set(21_000, "por", 0), "--map", "RESB=!por", "--map", "A0=sel");
    }

    [Fact]
    public void An_unprobed_pin_is_reported_with_what_went_unchecked() => Assert.Contains(
        "CSB is not in the file, so it is taken as low. Not checked: its setup and hold.",
        Tool.Check(Named("- RS WRB RDB RESB D"), "LH155BA").Findings.Select(finding => (string)finding["message"]));

    [Fact]
    public void Nameless_channels_are_listed_with_their_activity_and_a_line_to_fill_in()
    {
        var message = Refusal(Named("ch0 ch1 ch2 ch3 ch4 bus"));

        Assert.Matches(@"ch2 +6 changes", message);
        Assert.Contains("--map RS=SIGNAL", message);
    }

    [Theory]
    [InlineData("--map", "WRB=wrb_typo", "Did you mean 'WRB'?")]
    [InlineData("--map", "WBR=WRB", "Did you mean 'WRB'?")]
    [InlineData("--map", "D=D[3:0]", "has 4 bits, and D has 8")]
    [InlineData("--map", "RS=D[9]", "has no bit 9")]
    [InlineData("--map", "RS", "Write --map PIN=SIGNAL")]
    [InlineData("--bus", "i2c", "It has: 80, 68, serial")]
    [InlineData("--set", "R4=1k", "Unknown value for the LH155BA: 'R4'")]
    [InlineData("--set", "R1=-1k", "R1 cannot be -1k")]
    [InlineData("--vdd", "0", "VDD cannot be 0")]
    [InlineData("--to", "5", "has no unit")]
    public void A_bad_option_is_refused_with_its_cause(string option, string value, string cause) =>
        Assert.Contains(cause, Refusal(Writes, option, value));

    [Theory]
    [InlineData("80")]
    [InlineData("68")]
    [InlineData("serial")]
    public void The_names_settle_the_bus(string bus) =>
        Assert.Equal(bus, (string)Tool.Check(BusTraces.For(bus, "", 0), "LH155BA").Json["chips"][0]["bus"]);

    [Fact]
    public void With_every_pin_in_the_file_the_mode_pins_or_else_the_activity_settle_the_bus()
    {
        string Bus(Trace trace) => (string)Tool.Check(trace, "LH155BA").Json["chips"][0]["bus"];

        Assert.Equal("80", Bus(Writes.Start(("SCL", 0), ("SDA", 0))));
        Assert.Equal(
            "68",
            Bus(BusTraces.For("68", "", 0).Renamed(pin => pin switch { "E" => "RDB", "RW" => "WRB", _ => pin }).Start(("M86", 1))));
        Assert.Equal("serial", Bus(BusTraces.For("serial", "", 0).Start(("WRB", 1), ("RDB", 1)).Set(0, "D", "zzzzzzzz")));
    }

    [Fact]
    public void A_mode_pin_that_changes_is_warned_of() =>
        Assert.Contains("warning mode-change", Tool.Check(Writes.Start(("M86", 0)).Set(50_000, "M86", 1), "LH155BA").Faults);

    [Fact]
    public void From_and_to_cut_a_window() =>
        Assert.Equal(1, Tool.Check(Writes, "LH155BA", "--from", "103us", "--to", "107us").Transfers);
}

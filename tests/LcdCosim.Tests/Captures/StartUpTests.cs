using LcdCosim.Tests.Chips.Lh1542;

namespace LcdCosim.Tests.Captures;

/// <summary>Pins float until the host takes them, and what they do meanwhile is no traffic.</summary>
public class StartUpTests
{
    private static readonly string Hd44780 = Outside.ChipFile("hd44780");

    /// <summary>E floats up, RS is driven low inside that pulse, and E is driven low. Then comes a proper set-up.</summary>
    private static Trace Floating(string rs, string data)
    {
        var trace = new Talker("four", 1000).SetUpFourBits().Data(0x41).Trace;
        return trace.Set(0, "RS", rs).Set(0, "D", data).Pulse("E", 1000, 3000, level: 1).Set(2000, "RS", 0);
    }

    [SkippableTheory]
    [InlineData("formats/sigrok/hd44780-reset-init-hello.sr", 0)]
    [InlineData("traces/modern/hd44780-cursor.sr", 0)]
    [InlineData("traces/modern/hd44780-customcharacter.sr", 0)]
    [InlineData("traces/modern/hd44780-scroll.sr", 3)]
    public void Real_displays_that_work_get_the_warning_and_no_fault(string capture, int exit)
    {
        var report = Tool.Report("check", Outside.Shared(capture), "--chip", Hd44780, "--vdd", "5");

        Assert.Equal(exit, report.Exit);
        Assert.Equal(["warning start-up"], report.Faults.Except(["warning undersampled"]));
    }

    [Theory]
    [InlineData("1", "1111")]
    [InlineData("z", "zzzz")]
    [InlineData("x", "1z1x")]
    public void The_first_strobe_is_let_off_if_register_select_and_the_data_are_still_high_or_undriven(string rs, string data)
    {
        var report = Tool.Check(Floating(rs, data), Hd44780, "--vdd", "5");

        report.AssertPasses();
        Assert.Equal(["warning start-up"], report.Faults);
    }

    [Fact]
    public void Any_other_first_strobe_is_checked_in_full_and_the_message_says_what_happened()
    {
        var report = Tool.Check(Floating("1", "1110"), Hd44780, "--vdd", "5");

        Assert.Equal((1, -1000, -1040), (report.Exit, report.Worst("tAS"), report.Margin("tAS")));
        Assert.Contains("RS fall comes inside the strobe, 1000 ns after E rise", (string)report.Rule("tAS")["message"]);
        Assert.Contains("tAS: put RS fall before E rise, by 40 ns or more.", report.Json["advice"].AsArray().Select(line => (string)line));
    }

    [Fact]
    public void The_second_strobe_is_checked_though_the_pins_are_still_high()
    {
        var trace = BusTraces.Idle80().Start(("CSB", 0), ("RS", 1)).Set(0, "D", 0xFF, 8).Pulse("WRB", 1000, 1010);

        var one = Tool.Check(trace, "LH1591");
        var two = Tool.Check(trace.Pulse("WRB", 5000, 5010), "LH1591");

        Assert.Equal(3, one.Exit);
        Assert.Equal((1, 1), (two.Exit, (int)two.Rule("tWRW8")["violations"]));
    }

    [Fact]
    public void A_short_reset_during_the_start_up_strobe_still_fails()
    {
        var trace = BusTraces.Writes80(0x06).Start(("CSB", 0), ("RS", 1)).Set(0, "D", 0xFF, 8).Pulse("WRB", 500, 30_000);

        Assert.Equal(["tRW"], Tool.Check(trace.Set(1100, "RESB", 1), "LH1591").Broken);
    }

    [Theory]
    [InlineData("1", "warning start-up")]
    [InlineData("0", "error contention")]
    public void A_chip_that_takes_floating_pins_for_a_read_is_in_no_contention(string firstLevel, string fault)
    {
        var report = Tool.RunBench($$"""
            format: 1
            parts:
              supply: {type: supply, volts: 3V, pins: {OUT: VDD} }
              mpu:
                type: host-80
                pins: {CS: cs, A0: unused, GPIO0: rs_n, WR: wr, RD: rd, D: d, RES: res}
                program: [set: {GPIO0: {{1 - int.Parse(firstLevel)}} }, reset: 20us, set: {CS: 0}, wait: 1us, set: {RD: 0}, wait: 1us,
                  set: {D: 0}, wait: 1us, set: {RD: 1}, wait: 1us, set: {CS: 1, GPIO0: 0}, wait: 1us, command: 0xB2]
              inverter: {type: inverter, pins: {A: rs_n, Y: rs} }
              u1: {type: LH155BA, circuit: recommended, pins: {VDD: VDD, CSB: cs, RS: rs, WRB: wr, RDB: rd, D: d, RESB: res} }
            """);

        Assert.Contains(fault, report.Faults);
        Assert.Equal(firstLevel == "1" ? 0 : 1, report.Exit);
    }

    [Fact]
    public void I2C_lines_that_are_released_together_carry_no_bit()
    {
        Tool.Report("check", Outside.Case("i2c-released-together.vcd"), "--chip", "LH1590").AssertPasses();

        var drivenLowFirst = new I2cTrace().Frame(0x74, 0x00, 0x06).Trace.Pulse("SCL", 30_000, 50_000).Pulse("SDA", 30_000, 50_100);
        Tool.Check(drivenLowFirst, "LH1590").AssertPasses();
    }

    [Fact]
    public void Serial_pins_that_are_driven_low_together_are_no_selection()
    {
        var trace = new Talker("serial", 1000, commandLevel: 1).Reset().Commands(0xB2).Trace.Start(("RS", 1), ("SCL", 1), ("SDA", 1));
        trace.Set(1000, "RS", 0).Set(1000, "SCL", 0).Set(1000, "SDA", 0).Pulse("CS", 1000, 2000);

        var report = Tool.Check(trace, "LH155BA");

        report.AssertPasses();
        Assert.Contains("warning start-up", report.Faults);
    }

    [Fact]
    public void A_panels_pins_that_are_driven_low_together_are_no_line()
    {
        var trace = new Scan(Pictures.Random(80, 4, seed: 1)).ToTrace().Start(("XCK", 1), ("LP", 1)).Set(0, "DI", 15, 4);

        var report = Tool.Check(trace.Set(500, "XCK", 0).Set(500, "LP", 0).Set(500, "DI", 0, 4), "LH1542");

        report.AssertPasses();
        Assert.Contains("warning start-up", report.Faults);
    }
}

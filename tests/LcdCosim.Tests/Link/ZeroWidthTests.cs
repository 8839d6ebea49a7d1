namespace LcdCosim.Tests.Link;

public class ZeroWidthTests
{
    private const string Cost = "lcdcosim_access_cost_ns";
    private const string Good = "START(); PUT(0xB2);";
    private const string Idle68 = "SET(CSB, 1); SET(WRB, 0); SET(RDB, 0); SET(RS, 1); SET(D, 0xB2); RESET(); SET(CSB, 0); US(1);";
    private const string IdleSerial = "SET(CSB, 1); SET(SCL, 0); SET(SDA, 0); SET(RS, 1); RESET(); SET(CSB, 0); US(1);";

    private const string ThroughGlue = """
          u2: {type: inverter, delay: 5ns, pins: {A: sel, Y: cs}}
          u3: {type: or, pins: {A: wr_n, B: io_n, Y: wr}}
          u4: {type: inverter, pins: {A: reset, Y: res}}
          u5: {type: latch, width: 8, pins: {D: ad, LE: ale, Q: d}}
        """;

    private static string I2cBench => File.ReadAllText(Outside.Example("cosim/c/bench.yaml")).Split("expect:")[0] + "until: 5ms";

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void Strobes_of_no_width_fail_and_each_is_counted(bool hasOldHeader)
    {
        using var session = new Session(File.ReadAllText(Outside.Case("zero-width-strobe.yaml")));
        var program = Firmware.Compile(session, Outside.Case("zero-width-strobe.c"), hasOldHeader);

        var (report, _) = session.Run([program]);

        AssertFails(report, "WRB goes low and high again");
        Assert.Equal(16, (int)report.Finding("zero-width")["count"]);
        session.Run([program, "200"]).Report.AssertPasses();
    }

    [SkippableTheory]
    [InlineData("RDB: 1", $"{Good} SET(CSB, 0); SET(CSB, 1)", "CSB goes low")]
    [InlineData("RDB: 1", $"{Good} SET(RESB, 0); NS(0); SET(RESB, 1)", "RESB goes low")]
    [InlineData("RDB: 1", $"{Good} SET(WRB, 0); GET(RS); SET(WRB, 1); for (;;)", "WRB goes low")]
    [InlineData("RDB: 1", "SET(CSB, 1); SET(WRB, 1); SET(RESB, 0); SET(RESB, 1); US(9); PUT(0xB2)", "RESB goes low")]
    [InlineData("RDB: 1", $"US(9); SET(RESB, 0); SET(RESB, 1); {Good}", "RESB goes low")]
    [InlineData("RDB: 1", "SET(CSB, 0); SET(WRB, 1); SET(WRB, 0); SET(WRB, 1)", "WRB goes low")]
    [InlineData("M86: 0", $"SET(RDB, 1); {Good} SET(RDB, 0); SET(RDB, 1)", "RDB goes low")]
    [InlineData("M86: 1", $"{Idle68} SET(RDB, 1); SET(RDB, 0)", "RDB goes high")]
    [InlineData("P/S: 0", $"{IdleSerial} SET(SCL, 1); SET(SCL, 0)", "SCL goes high")]
    [InlineData("P/S: 0", $"{IdleSerial} SET(CSB, 1); SET(CSB, 0)", "CSB goes high")]
    [InlineData("P/S: 0", $"{IdleSerial} SET(SDA, 1); SET(SCL, 1); SET(SDA, 0)", "SDA is set, clocked in and set back")]
    public void A_pulse_of_no_width_fails_on_each_bus(string pins, string main, string words) =>
        AssertFails(Firmware.Run(Firmware.Bench(pins, "until: 1ms"), main), words);

    [SkippableTheory]
    [InlineData("SET(SCL, 0); LET_GO(SCL)", "SCL goes low")]
    [InlineData("SET(SDA, 0); LET_GO(SDA)", "START or STOP")]
    [InlineData("SET(SDA, 0); SET(SCL, 0)", "START or STOP")]
    [InlineData("SET(SDA, 0); US(5); SET(SCL, 0); US(5); LET_GO(SCL); LET_GO(SDA)", "START or STOP")]
    public void On_I2C_a_clock_a_START_or_a_STOP_of_no_width_fails(string main, string words) =>
        AssertFails(Firmware.Run(I2cBench, $"RESET(); {main}"), words);

    [SkippableTheory]
    [InlineData("XCK")]
    [InlineData("LP")]
    [InlineData("EIO2")]
    public void A_column_drivers_clocks_are_checked_and_its_data_is_not(string pin)
    {
        const string Link = "  mcu: {type: link, pins: {XCK: xck, LP: lp, DI: di, EIO2: enable}}\nuntil: 1ms";
        var bench = Firmware.Bench("SHL: 0, XCK: xck, LP: lp, DI: di, EIO2: enable, FR: 0, DISPOFF: 0", Link).Replace("LH155BA", "LH1542");

        var report = Firmware.Run(bench, $"SET({pin}, 0); SET(DI, 0); US(1); SET(DI, 5); SET(DI, 0); US(1); SET({pin}, 1); SET({pin}, 0)");

        AssertFails(report, $"{pin} goes high");
    }

    [SkippableFact]
    public void A_chip_files_roles_say_which_pins_are_strobes()
    {
        const string Pulses = "SET(RS, 1); SET(RS, 0); SET(R_W, 1); SET(R_W, 0); SET(E, 1); SET(E, 0)";
        var bench = $$$"""
            format: 1
            until: 1ms
            parts:
              supply: {type: supply, volts: 5V, pins: {OUT: VDD}}
              u1: {type: "{{{Outside.Example("chips/hd44780.yaml")}}}", pins: {VDD: VDD}}
            """;

        AssertFails(Firmware.Run(bench, $"SET(RS, 0); SET(R_W, 0); SET(E, 0); US(1); {Pulses}"), "E goes high");
    }

    [SkippableTheory]
    [InlineData("SET(SEL, 1); SET(SEL, 0)", "sel goes high")]
    [InlineData("SET(WR_N, 0); SET(WR_N, 1)", "wr_n goes low")]
    [InlineData("SET(RESET, 1); SET(RESET, 0)", "reset goes high")]
    [InlineData("SET(AD, 7); SET(AD, 0); SET(ALE, 1); SET(ALE, 0)", "ale goes high")]
    public void A_pulse_is_followed_through_glue(string main, string words)
    {
        var bench = Firmware.Bench("RDB: 1, CSB: cs, WRB: wr, RESB: res, D: d", $"{ThroughGlue}\nuntil: 1ms");

        var report = Firmware.Run(bench, $"SET(SEL, 0); SET(WR_N, 1); SET(IO_N, 0); SET(ALE, 0); SET(AD, 0); US(1); {main}");

        AssertFails(report, words);
    }

    [SkippableTheory]
    [InlineData($"{Good} SET(D, 0); SET(D, 255); SET(D, 0); SET(RS, 0); SET(RS, 1); SET(RS, 0); PUT(0xB2)")]
    [InlineData($"{Good} LET_GO(CSB); SET(CSB, 1); SET(WRB, 1); SET(WRB, 1); PUT(0xB2)")]
    [InlineData($"SET(CSB, 0); SET(WRB, 0); SET(RESB, 0); {Good}")]
    [InlineData($"{Good} SET(CSB, 0); NS(200); SET(D, 0); SET(WRB, 0); SET(D, 0xB2); NS(200); SET(WRB, 1); NS(200)")]
    public void Data_that_is_set_twice_and_the_first_levels_of_pins_are_no_fault(string main)
    {
        var report = Firmware.Run(Firmware.Bench(more: "until: 1ms"), main);

        report.AssertPasses();
        Assert.DoesNotContain("warning access-cost", report.Faults);
    }

    [SkippableFact]
    public void An_address_may_pass_through_the_chips_own_on_a_decoder()
    {
        const string Decoder = "  u2: {type: decoder, pins: {A: a, Y0: cs}}\nuntil: 1ms";
        const string Main = "SET(A, 1); SET(WRB, 1); RESET(); SET(RS, 1); SET(D, 0xB2); SET(A, 0); SET(A, 1); SET(A, 0); "
            + "US(1); SET(WRB, 0); US(1); SET(WRB, 1); US(1)";

        Firmware.Run(Firmware.Bench("RDB: 1, CSB: cs", Decoder), Main).AssertPasses();
    }

    [SkippableFact]
    public void On_I2C_data_may_be_set_twice_while_the_clock_is_low()
    {
        const string Bits = "for (int i = 8; i >= 0; i--) { SET(SCL, 0); LET_GO(SDA); if (!(0xE9 >> i & 1)) SET(SDA, 0); "
            + "US(5); LET_GO(SCL); US(5); }";

        var report = Firmware.Run(I2cBench, $"RESET(); SET(SDA, 0); US(5); {Bits} SET(SCL, 0); SET(SDA, 0); US(5)");

        Assert.DoesNotContain("error zero-width", report.Faults);
    }

    [SkippableFact]
    public void A_simulators_glitches_between_delta_cycles_are_no_fault()
    {
        using var session = new Session();
        string[] glitch = ["30000000 0101110011010", "30000000 1111zzzzzzzz1"];

        session.Replay([$"lcdcosim 1 sees {Session.Ports}", .. Session.OneWrite, .. glitch]).Report.AssertPasses();
    }

    /// <summary>The LH155BA needs 60 ns from the address to WRB's fall.</summary>
    [SkippableTheory]
    [InlineData("RDB: 1", "")]
    [InlineData("RDB: 1, WRB: wr", "nets: {wr: {delay: 7ns}}")]
    public void A_violation_of_no_time_points_to_the_access_cost(string pins, string nets)
    {
        const string Main = "START(); SET(RS, 1); SET(D, 0xB2); SET(CSB, 0); SET(WRB, 0); US(1); SET(WRB, 1); US(1)";

        var report = Firmware.Run(Firmware.Bench(pins, $"{nets}\nuntil: 1ms"), Main);

        Assert.Equal(["tAS8"], report.Broken);
        Assert.Contains("tAS8 0 ns apart", report.Message("access-cost"));
        Assert.Contains($"{Cost}(125)", report.Json["advice"].ToString());
        Firmware.Run(Firmware.Bench(pins, $"{nets}\nuntil: 1ms"), $"{Cost}(125); {Main}").AssertPasses();
    }

    [SkippableFact]
    public void A_violation_of_some_time_does_not()
    {
        const string Main = "START(); SET(RS, 1); SET(D, 0xB2); SET(CSB, 0); NS(5); SET(WRB, 0); US(1); SET(WRB, 1); US(1)";

        var report = Firmware.Run(Firmware.Bench(more: "until: 1ms"), Main);

        Assert.Equal(["tAS8"], report.Broken);
        Assert.DoesNotContain("warning access-cost", report.Faults);
    }

    [SkippableFact]
    public void With_an_access_cost_the_pulse_has_a_width_and_is_measured()
    {
        const string Main = "START(); SET(RS, 1); SET(D, 0xB2); SET(CSB, 0); SET(WRB, 0); SET(WRB, 1); SET(CSB, 1)";
        var bench = Firmware.Bench(more: "until: 1ms");

        Assert.Contains("error zero-width", Firmware.Run(bench, Main).Faults);
        var report = Firmware.Run(bench, $"{Cost}(125); {Main}");

        report.AssertPasses();
        Assert.Equal(125, report.Worst("tWRW8"));
    }

    private static void AssertFails(Report report, string words)
    {
        Assert.Equal(1, report.Exit);
        var finding = Assert.Single(report.Findings, finding => (string)finding["code"] == "zero-width");
        Assert.Contains(words, (string)finding["message"]);
        Assert.Contains(Cost, (string)finding["remedy"]);
    }
}

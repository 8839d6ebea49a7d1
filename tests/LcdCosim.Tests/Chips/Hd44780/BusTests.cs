namespace LcdCosim.Tests.Chips.Hd44780;

public class BusTests
{
    /// <summary>The tables of pages 49 and 52.</summary>
    [Theory]
    [InlineData("5", "tcycE", 500)]
    [InlineData("5", "PWEH", 230)]
    [InlineData("5", "tAS", 40)]
    [InlineData("5", "tAH", 10)]
    [InlineData("5", "tDSW", 80)]
    [InlineData("5", "tH", 10)]
    [InlineData("3.3", "tcycE", 1000)]
    [InlineData("3.3", "PWEH", 450)]
    [InlineData("3.3", "tAS", 60)]
    [InlineData("3.3", "tAH", 20)]
    [InlineData("3.3", "tDSW", 195)]
    [InlineData("3.3", "tH", 10)]
    public void A_limit_passes_on_it_and_fails_past_it(string vdd, string rule, double limit) =>
        Limits.AssertBoundary(rule, "min", limit, ns => Tool.Check(OneLetter(rule, ns), "LCD1602", "--vdd", vdd));

    [Theory]
    [InlineData(5, "tEr", 20)]
    [InlineData(5, "tEf", 20)]
    [InlineData(3.3, "tEr", 25)]
    [InlineData(3.3, "tEf", 25)]
    public void So_does_a_slope_of_enable(double vdd, string rule, double limit) => Limits.AssertBoundary(rule, "max", limit, ns =>
    {
        var trace = OneLetter(rule, ns).WithSlopes("E", rule == "tEr" ? ns : 5, rule == "tEf" ? ns : 5, vdd, halfWay: 0.3 * vdd);
        return Tool.Check(trace, "LCD1602", "--vdd", $"{vdd}");
    });

    [Theory]
    [InlineData("volts: 5V", 160)]
    [InlineData("volts: 3V3", 360)]
    public void Read_data_is_valid_after_its_delay(string vdd, int delay)
    {
        Report ReadWithStrobe(int ns) => new Lcd { Vdd = vdd, Host = $"timing: {{readStrobe: {ns}ns}}," }
            .Run("command: 0x85, wait: 100us, read: {from: register, expect: 0x05}", "--corner", "max");

        Assert.DoesNotContain("error expectation", ReadWithStrobe(delay + 1).Faults);
        Assert.Contains("error expectation", ReadWithStrobe(delay - 1).Faults);
    }

    [Fact]
    public void A_stray_strobe_garbles_all_that_follows()
    {
        int[] strayAndThreeBytes = [4, 2, 5, 3, 5, 4, 5];

        var report = strayAndThreeBytes.Aggregate(new Strobes().SetUp(), (bus, nibble) => bus.Nibble(nibble, 1).Wait(1e5)).Check();

        // They pair as 42h, 53h and 54h.
        Assert.Equal("BST", Lcd.Text(report)[0]);
        Assert.Contains("warning partial-byte", report.Faults);
    }

    [Fact]
    public void The_stored_stray_nibble_leaves_codes_that_have_no_dots()
    {
        var report = Tool.Report("check", Outside.Case("stray-nibble.vcd"), "--chip", "LCD1602", "--vdd", "5");

        Assert.Equal("fail", report.Verdict);
        Assert.Contains("14h, 86h", report.Blank);
    }

    [Fact]
    public void A_program_that_never_selects_four_bits_is_told_so()
    {
        var report = Tool.Report("check", Outside.Case("never-four-bits.vcd"), "--chip", "LCD1602", "--vdd", "5");

        Assert.Contains("warning eight-bit-mode", report.Faults);
    }

    [Fact]
    public void A_host_that_restarts_in_mid_byte_comes_back_in_step()
    {
        var report = new Strobes().SetUp().Nibble(4, register: 1).Wait(1e6).SetUp().Commands(0x01).Wait(3e6).Text("ok").Check();

        report.AssertPasses();
        Assert.Equal(["ok", ""], Lcd.Text(report));
    }

    /// <summary>The set-up has 8 strobes, and each letter 2.</summary>
    [Theory]
    [InlineData(8, "abcd", true)]
    [InlineData(9, "bcd", true)]
    [InlineData(10, "bcd", false)]
    [InlineData(11, "cd", false)]
    public void A_capture_from_mid_stream_finds_the_first_half_of_a_byte(int firstStrobe, string shown, bool hasCommand)
    {
        var strobes = new Strobes().SetUp().Text("abcd");
        var trace = (hasCommand ? strobes.Commands(0x80) : strobes).Trace.Cut(strobes.Times[firstStrobe] - 500, strobes.Now);

        var report = Tool.Check(trace, "LCD1602", "--vdd", "5");

        report.AssertPasses();
        Assert.Equal(shown, Lcd.Text(report)[0]);
        Assert.Contains("assumed", report.Message("assumed-set-up"));
    }

    [Fact]
    public void A_set_up_that_lacks_its_lone_nibbles_is_not_taken_for_mid_stream() =>
        Assert.Equal("fail", new Strobes().Commands(0x28, 0x0C).Text("Hello").Check().Verdict);

    [Fact]
    public void Four_bits_are_found_in_mid_stream_though_all_eight_lines_are_recorded()
    {
        var trace = new Strobes().Commands(0x80).Text("Hello").Trace.Renamed(name => name == "D[7:4]" ? "top" : name).Set(0, "low", 15, 4);

        Assert.Equal("Hello", Lcd.Text(Tool.Check(trace, "LCD1602", "--vdd", "5", "--map", "D=top,low"))[0]);
    }

    [Fact]
    public void A_four_bit_bus_on_the_low_pins_is_named() => Assert.Contains(
        "D7 to D4", Tool.RunBench(Lcd.FourBits.Yaml("wait: 1ms").Replace("\"D[7:4]\": d} }", "\"D[3:0]\": d} }")).Message("open-pin"));

    [Fact]
    public void Init_gives_the_commands_that_came_before() =>
        Assert.Equal(["", "  ba"], Lcd.Text(new Strobes().Text("ab").Check("--init", "28,0C,04,C3")));

    [Fact]
    public void With_init_none_the_capture_starts_at_power_on() => Assert.NotNull(new Strobes().Text("ab").Check("--init", "none").Blank);

    [Fact]
    public void The_text_of_a_moment_has_the_byte_that_was_just_written()
    {
        var strobes = new Strobes().SetUp().Wait(50e6).Text("a");
        var moment = strobes.Now;

        Assert.Equal("a", Lcd.Text(strobes.Wait(1e6).Text("b").Check("--at", $"{moment}ns"))[0]);
    }

    [Fact]
    public void The_decoder_of_the_example_breaks_tAS_only_at_the_worst_corner()
    {
        var bench = Outside.Example("lcd1602-decoder.yaml");

        var worst = Tool.RunFile(bench, "--corner", "worst");

        Tool.RunFile(bench).AssertPasses();
        Assert.Equal(["tAS"], worst.Broken);
        Tool.RunFile(bench, "--corner", "worst", "--set", "setup=60ns").AssertPasses();
    }

    /// <summary>A set-up, and then the letter Z, whose strobes have one interval of this length.</summary>
    private static Trace OneLetter(string rule, double ns)
    {
        double Length(string name, double usual) => rule == name ? ns : usual;
        var strobes = new Strobes().SetUp();
        var rise = strobes.Now + 1000;
        var fall = rise + Length("PWEH", rule == "tcycE" ? ns / 2 : 1000);
        var nextRise = rise + Length("tcycE", 3000);
        var nextFall = nextRise + 1000;
        return strobes.Trace
            .Set(rise - Length("tAS", 500), "RS", 1)
            .Set(fall - Length("tDSW", 1200), "D[7:4]", 5, 4)
            .Pulse("E", rise, fall, level: 1)
            .Set(fall + Length("tH", 100), "D[7:4]", 10, 4)
            .Pulse("E", nextRise, nextFall, level: 1)
            .Set(nextFall + Length("tAH", 500), "RS", 0);
    }
}

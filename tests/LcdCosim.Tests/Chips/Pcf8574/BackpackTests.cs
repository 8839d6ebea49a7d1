using LcdCosim.Tests.Chips.Hd44780;

namespace LcdCosim.Tests.Chips.Pcf8574;

public class BackpackTests
{
    private const string Hello = "wait: 40ms, nibble: 3, wait: 4.1ms, nibble: [3, 3, 2], command: [0x28, 0x0C], text: Hi";

    public static string Bench(string program, string keys = "", string rest = "") => $$"""
        format: 1
        parts:
          supply: {type: supply, volts: 5V, pins: {OUT: VDD} }
          mpu: {type: host-i2c, supply: VDD, pins: {SCL: scl, SDA: sda}, program: [{{program}}]}
          lcd: {type: LCD1602-I2C, {{keys}} pins: {VDD: VDD, SCL: scl, SDA: sda} }
        {{rest}}
        """;

    /// <summary>The table of pages 17 and 18.</summary>
    [Theory]
    [InlineData("tLOW", 4700)]
    [InlineData("tHIGH", 4000)]
    [InlineData("tBUF", 4700)]
    [InlineData("tHD:STA", 4000)]
    [InlineData("tSU:STA", 4700)]
    [InlineData("tSU:STO", 4000)]
    [InlineData("tSU:DAT", 250)]
    public void A_limit_passes_on_it_and_fails_past_it(string rule, double limit) =>
        Limits.AssertBoundary(rule, "min", limit, ns => Check(TwoFrames(new I2cTrace(rule, ns))));

    [Fact]
    public void So_does_the_clock_period() =>
        Limits.AssertBoundary("fSCL", "min", 10_000, ns => Check(TwoFrames(new I2cTrace("tSCL", ns))));

    /// <summary>It applies only where the low period is not stretched.</summary>
    [Fact]
    public void So_does_the_time_until_data_is_valid() =>
        Limits.AssertBoundary("tVD:DAT", "max", 3400, ns => Check(TwoFrames(new I2cTrace("tHD:DAT", ns) { UsualLow = 5800 })));

    [Theory]
    [InlineData("tR", 1000)]
    [InlineData("tF", 300)]
    public void So_does_a_slope(string rule, double limit) => Limits.AssertBoundary(
        rule, "max", limit, ns => Check(TwoFrames(new I2cTrace()).WithSlopes("SCL", rule == "tR" ? ns : 50, rule == "tF" ? ns : 50, 5)));

    [Theory]
    [InlineData("")]
    [InlineData("pinout: mjkdz, address: 0x20,")]
    [InlineData("address: 0x3F,")]
    public void Text_and_commands_go_through_each_backpack(string keys)
    {
        var report = Tool.RunBench(Bench(Hello, keys));

        report.AssertPasses();
        Assert.Equal(["Hi", ""], Lcd.Text(report));
    }

    [Theory]
    [InlineData(0x3F, "a PCF8574A 38h to 3Fh")]
    [InlineData(0x4E, "7-bit form")]
    public void A_wrong_address_is_named(int address, string remedy)
    {
        var report = Tool.RunBench(Bench($"address: {address}, {Hello}"));

        Assert.Equal("fail", report.Verdict);
        Assert.Contains(remedy, report.Remedy("wrong-address"));
        Assert.Contains("row of blocks", report.Blank);
        Assert.DoesNotContain("warning partial-byte", report.Faults);
    }

    [Theory]
    [InlineData(0x27)]
    [InlineData(0x3F)]
    [InlineData(0x20)]
    public void A_check_finds_the_address_among_those_of_other_parts(int address)
    {
        var bus = new I2cTrace().Wait(50e6);
        Enumerable.Range(0, 40).ToList().ForEach(_ => bus.Frame(0x68 << 1, 0x00).Frame(0x3C << 1, 0x00));

        var report = Check(SendHello(bus, address, StandardPort).Trace);

        Assert.Contains("also has traffic for 3Ch", report.Message("wrong-address"));
        report.AssertPasses();
        Assert.Equal(["Hi", ""], Lcd.Text(report));
    }

    [Fact]
    public void A_recording_in_which_the_backpack_never_answers_does_not_pass()
    {
        var report = Check(SendHello(new I2cTrace { Answer = '1' }.Wait(50e6), 0x27, StandardPort).Trace);

        Assert.Equal("inconclusive", report.Verdict);
        Assert.Contains("3Fh", report.Json["advice"].ToJsonString());
    }

    [Fact]
    public void A_host_follows_the_pin_out_of_the_backpack_that_it_addresses()
    {
        const string Second = "  two: {type: LCD1602-I2C, address: 0x26, pinout: mjkdz, pins: {VDD: VDD, SCL: scl, SDA: sda}}";

        var report = Tool.RunBench(Bench($"{Hello}, address: 0x26, {Hello}, text: '!'", rest: Second));

        report.AssertPasses();
        Assert.StartsWith("Hi! ", (string)report.Json["otherPanels"][0]["text"][0]);
    }

    [Fact]
    public void Another_makers_pin_out_is_named_and_its_remedy_works()
    {
        static int Port(int nibble, int register, int enable) => nibble | (enable << 4) | (register << 6);
        var trace = SendHello(new I2cTrace().Wait(50e6), 0x20, Port).Trace;

        Assert.Contains("pinout: mjkdz", Check(trace).Remedy("pin-out"));
        Assert.Equal(["Hi", ""], Lcd.Text(Check(trace, "--set", "pinout=mjkdz")));
    }

    [Fact]
    public void A_check_that_names_the_module_without_its_backpack_is_told_the_other_name() =>
        Assert.Contains("LCD1602-I2C", Tool.PrintCheck(TwoFrames(new I2cTrace()), "LCD1602").AsRefusal());

    [Fact]
    public void The_log_has_the_port_byte_and_the_instruction()
    {
        var trace = SendHello(new I2cTrace().Wait(50e6), 0x27, StandardPort).Trace;

        var log = Tool.PrintCheck(trace, "LCD1602-I2C", "--vdd", "5", "--log", "-").Output;

        Assert.Matches(@"lcd\.u2 +data +C4h +Port write", log);
        Assert.Matches(@"lcd\.u1 +command +0Ch +Display on/off control", log);
    }

    [Fact]
    public void A_high_output_is_weak_so_a_read_gives_what_pulls_it_low() => Tool.RunBench("""
        format: 1
        parts:
          supply: {type: supply, volts: 5V, pins: {OUT: VDD}}
          up1: {type: resistor, ohms: 4k7, pins: {A: VDD, B: scl}}
          up2: {type: resistor, ohms: 4k7, pins: {A: VDD, B: sda}}
          mpu: {type: host-i2c, supply: VDD, pins: {SCL: scl, SDA: sda, GPIO0: "p[7]"}, program: [set: {GPIO0: 0}, data: 0xF5, read: 0x75]}
          u1: {type: PCF8574A, pins: {VDD: VDD, SCL: scl, SDA: sda, A0: 1, A1: 0, A2: 0, P: p}}
        """).AssertPasses();

    private static int StandardPort(int nibble, int register, int enable) => (nibble << 4) | (enable << 2) | register;

    private static I2cTrace SendHello(I2cTrace bus, int address, Func<int, int, int, int> port)
    {
        void Send(int register, params int[] nibbles)
        {
            foreach (var nibble in nibbles)
            {
                bus.Frame(address << 1, port(nibble, register, 0), port(nibble, register, 1), port(nibble, register, 0)).Wait(5e6);
            }
        }

        Send(register: 0, 3, 3, 3, 2, 2, 8, 0, 12);
        Send(register: 1, 4, 8, 6, 9);
        return bus;
    }

    /// <summary>They hold a command for the display, so that both chips are exercised.</summary>
    private static Trace TwoFrames(I2cTrace bus) =>
        bus.Wait(50e6).Start().Bytes(0x4E, 0x30).Start().Bytes(0x4E, 0x34).Stop().Frame(0x4E, 0x30, 0x34, 0x30).Trace;

    private static Report Check(Trace trace, params string[] options) => Tool.Check(trace, "LCD1602-I2C", ["--vdd", "5", .. options]);
}

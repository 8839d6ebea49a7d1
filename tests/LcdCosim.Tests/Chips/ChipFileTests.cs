using System.Text;
using CsCheck;

namespace LcdCosim.Tests.Chips;

public class ChipFileTests
{
    private const string Latch = """
        format: 1
        bus: none
        pins:
          CK: {aliases: [strobe]}
          DIN: {}
          EN: other
        supply: [4.5V..5.5V, 3V..4.5V]
        limits:
          - {rule: setup, from: DIN change, to: CK rise, min: [20 ns, 0.04µs], while: {EN: 0}}
          - {rule: high, from: CK rise, to: CK fall, min: 50ns, max: 1us}
          - {rule: period, from: CK rise, to: CK rise, min: 300ns}
        """;

    private static string Example(string name) => Outside.Example($"chips/{name}.yaml");

    private static Trace Pulses(double setup = 100, double high = 100, double period = 5000, int enable = 0) => new Trace()
        .Start(("strobe", 0), ("DIN", 0), ("EN", enable))
        .Set(1000 - setup, "DIN", 1)
        .Pulse("strobe", 1000, 1000 + high, level: 1)
        .Pulse("strobe", 1000 + period, 1100 + period, level: 1);

    private static Report CheckLatch(Trace trace, params string[] options)
    {
        using var scratch = new Scratch();
        return Tool.Check(trace, scratch.Write("latch.yaml", Latch), options);
    }

    [Fact]
    public void Free_rules_pass_on_the_limit_and_fail_1_ns_past_it()
    {
        Limits.AssertBoundary("setup", "min", 40, ns => CheckLatch(Pulses(setup: ns)));
        Limits.AssertBoundary("setup", "min", 20, ns => CheckLatch(Pulses(setup: ns), "--vdd", "5"));
        Limits.AssertBoundary("high", "min", 50, ns => CheckLatch(Pulses(high: ns)));
        Limits.AssertBoundary("high", "max", 1000, ns => CheckLatch(Pulses(high: ns)));
        Limits.AssertBoundary("period", "min", 300, ns => CheckLatch(Pulses(period: ns)));
    }

    [Fact]
    public void A_free_rule_counts_only_while_its_condition_holds_and_edges_in_one_instant_measure_0()
    {
        Assert.Null(CheckLatch(Pulses(setup: 1, enable: 1)).Worst("setup"));
        Assert.Equal(0, CheckLatch(Pulses(setup: 0)).Worst("setup"));
    }

    [Fact]
    public void A_waveform_that_exercises_no_rule_is_inconclusive() =>
        Assert.Equal(3, CheckLatch(new Trace().Start(("CK", 0), ("DIN", 0), ("EN", 0))).Exit);

    [Theory]
    [InlineData("80", "tWRW8", "write width", "{CSB: select, RS: register, WRB: write, RDB: read, D: data, RESB: reset}")]
    [InlineData("80", "tRW", "reset width", "{WRB: write, D: data, RESB: reset}")]
    [InlineData("68", "tDS6", "data setup", "{CSB: select, RS: register, RW: direction, E: enable, D: data}")]
    [InlineData("68", "tEW6R", "read width", "{CSB: select, RW: direction, E: enable, D: data}")]
    [InlineData("serial", "tCSH", "select hold", "{CSB: select, SCL: clock, SDA: data}")]
    [InlineData("serial", "tAHS", "address hold after fall", "{CSB: select, RS: register, SCL: clock, SDA: data}")]
    public void A_named_interval_is_measured_as_on_the_chips_that_we_ship(string bus, string rule, string interval, string pins)
    {
        using var scratch = new Scratch();
        var chip = scratch.Write(
            "chip.yaml",
            $"format: 1\nbus: {bus}\npins: {pins}\nlimits: [{{rule: {rule}, interval: {interval}, min: 123ns}}]");

        Limits.AssertBoundary(rule, "min", 123, ns => Tool.Check(BusTraces.For(bus, rule, ns), chip));
    }

    [SkippableFact]
    public void A_real_capture_of_an_HD44780s_four_bit_bus_is_checked_and_logged()
    {
        using var scratch = new Scratch();
        var capture = Outside.Shared("formats/sigrok/hd44780-reset-init-hello.sr");

        var report = Tool.Report("check", capture, "--chip", Example("hd44780"), "--vdd", "5", "--log", scratch["log"]);

        // E changes 136 times.
        Assert.Equal(68, (int)report.Rule("PWEH")["checked"]);
        var log = File.ReadAllLines(scratch["log"]);
        Assert.Contains("Hello", string.Concat(log.Where(line => line.EndsWith('\'')).Select(line => line[^2])));
        Assert.Contains(log, line => line.EndsWith("01h   Clear display", StringComparison.Ordinal));
        Assert.DoesNotContain(log, line => line.Contains("half a byte"));
    }

    [SkippableTheory]
    [InlineData("i2c-standard", "tBUF tHD:STA tSU:STO")]
    [InlineData("i2c-fast", "")]
    public void The_public_I2C_master_breaks_standard_mode_and_meets_fast_mode(string mode, string broken)
    {
        var report = Tool.Report("check", Outside.Shared("traces/lh1590-fpga-i2c.vcd"), "--chip", Example(mode));

        Assert.Equal(broken, string.Join(' ', report.Broken));
        Assert.Equal((broken.Length > 0 ? 1 : 0, 10_320, 2560), (report.Exit, report.Worst("tSCL"), report.Worst("tHD:STA")));
    }

    [Theory]
    [InlineData("ks0108", "5", "68", "tDS6", "tDSU", 200)]
    [InlineData("ks0108", "5", "68", "tDH6", "tDHW", 10)]
    [InlineData("st7565", "3.3", "serial", "tDSS", "tSDS", 20)]
    [InlineData("st7565", "3.0", "serial", "tDSS", "tSDS", 30)]
    [InlineData("st7565", "1.8", "serial", "tDHS", "tSDH", 30)]
    [InlineData("st7565", "2.7", "serial", "tCSS", "tCSS", 30)]
    [InlineData("st7565", "2.0", "serial", "tSHW", "tSHW", 80)]
    [InlineData("st7565", "3.3", "serial", "tRW", "tRW", 1000)]
    public void The_other_examples_check_their_buses(string example, string vdd, string bus, string drawn, string rule, int limit) =>
        Limits.AssertBoundary(rule, "min", limit, ns => Tool.Check(BusTraces.For(bus, drawn, ns), Example(example), "--vdd", vdd));

    [Fact]
    public void A_bench_can_use_a_chip_file_and_its_host_takes_the_files_limits()
    {
        var report = Tool.RunBench($$"""
            format: 1
            parts:
              supply: {type: supply, volts: 5V, pins: {OUT: VDD} }
              mpu: {type: host-68, pins: {A0: a, RW: rw, E: e, D: d}, program: [repeat: {times: 3, steps: [data: 1, wait: 20us]}] }
              u1: {type: '{{Example("ks0108")}}', pins: {VDD: VDD, D/I: a, R/W: rw, E: e, D: d} }
            """);

        report.AssertPasses();
        Assert.Equal((3, 450 * 1.25), (report.Transfers, report.Worst("tWH")));
    }

    [Theory]
    [InlineData("bus: none", "bus: spi", 2, "Valid: 80, 68, serial, serial9, i2c, none")]
    [InlineData("bus: none", "bus: serial", 4, "0 pins have the role 'clock'")]
    [InlineData("DIN change", "DINN change", 9, "Did you mean 'DIN'?")]
    [InlineData("DIN change", "DIN", 9, "is not an edge")]
    [InlineData("[20 ns, 0.04µs]", "[20 ns]", 9, "1 figures for 2 supply bands")]
    [InlineData("min: 300ns", "min: 300", 11, "has no unit")]
    [InlineData(", min: 300ns", "", 11, "period has no figure")]
    [InlineData("3V..4.5V", "3V", 7, "like 2.7V..4.5V")]
    [InlineData("limits:", "spikes: 50ns\nlimits:", 8, "Only an I2C part")]
    [InlineData("limits:", "thresholds: {low: 80%, high: 2V}\nlimits:", 8, "is not under the high one")]
    [InlineData("limits:", "thresholds: {high: 4V}\nlimits:", 8, "not between 0 V and the supply of 3 V")]
    [InlineData("limits:", "busy: {time: 1us, selects: CS}\nlimits:", 8, "is not a choice")]
    [InlineData("limits:", "commands: {0000 0001: {time: 1ms}}\nlimits:", 8, "needs 'name'")]
    [InlineData("limits:", "commands: {0000 0001: {name: Clear, time: 2ms:1ms:3ms}}\nlimits:", 8, "min:typ:max")]
    [InlineData("min: 300ns", "min: 300ns, pin: CK", 11, "Only a rise time or a fall time")]
    [InlineData("format: 1", "format: 7", 1, "Update LcdCosim")]
    public void A_mistake_in_a_chip_file_is_refused_with_its_line(string from, string to, int line, string remedy)
    {
        using var scratch = new Scratch();

        var message = Tool.Run("chips", scratch.Write("latch.yaml", Latch.Replace(from, to))).AsRefusal();

        Assert.Contains($"latch.yaml:{line}: ", message);
        Assert.Contains(remedy, message);
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-8")]
    [InlineData("latin1")]
    public void A_chip_file_gives_the_same_result_however_it_was_saved_and_in_any_case(string encodingName)
    {
        using var scratch = new Scratch();
        var encoding = Encoding.GetEncoding(encodingName);
        var retyped = Latch.Replace("\n", "\r\n").Replace("to: CK rise", "To: ck RISE").Replace("none", "None");

        var report = Tool.Check(Pulses(), scratch.Write("latch.yaml", [.. encoding.GetPreamble(), .. encoding.GetBytes(retyped)]));

        Assert.Equal(CheckLatch(Pulses()).Json["timing"].ToString(), report.Json["timing"].ToString());
    }

    [Fact]
    public void A_damaged_chip_file_gives_a_result_or_a_clean_error()
    {
        using var scratch = new Scratch();
        var trace = scratch.Write("trace.vcd", BusTraces.For("68", "", 0).Start(("CK", 0), ("DIN", 0), ("SCL", 1), ("SDA", 1)).ToVcd());
        string[] samples = [Latch, File.ReadAllText(Example("ks0108")), File.ReadAllText(Example("i2c-fast"))];

        Gen.Select(Gen.OneOfConst(samples), Gen.Int).Holds(
            sample =>
            {
                var chip = scratch.Write("chip.yaml", Damage.Bytes(Encoding.UTF8.GetBytes(sample.Item1), sample.Item2));
                var printed = Tool.Run("check", trace, "--chip", chip);
                Assert.True(printed.Exit == 2 ? printed.Error.StartsWith("error: ", StringComparison.Ordinal) : printed.Output.Length > 0);
            },
            cases: 600);
    }
}

using System.Text;

namespace LcdCosim.Tests.Captures;

public class ThresholdTests
{
    private static Report WeakAcknowledge(params string[] options) =>
        Tool.Report(["check", Outside.Case("weak-acknowledge.csv"), "--chip", Outside.ChipFile("i2c-standard"), .. options]);

    /// <summary>A scope's table of one channel, with a sample each nanosecond.</summary>
    private static Report CheckVolts(Func<int, double> volts, int samples, string keys, params string[] options)
    {
        using var scratch = new Scratch();
        var table = new StringBuilder("Time (ns),SCL (V),SDA (V)\n");
        for (var sample = 0; sample < samples; sample++)
        {
            table.Append($"{sample},{volts(sample):0.000},5\n");
        }

        var chip = scratch.Write("chip.yaml", $"format: 1\nbus: serial\npins: {{SCL: clock, SDA: data}}\n{keys}");
        return Tool.Report(["check", scratch.Write("scope.csv", table.ToString()), "--chip", chip, "--vdd", "5", .. options]);
    }

    [Fact]
    public void A_low_of_a_quarter_of_the_supply_is_valid_on_I2C()
    {
        var report = WeakAcknowledge();

        report.AssertPasses();
        Assert.Empty(report.Faults);
        Assert.Equal((0.99, 2.31), ((double)report.Json["capture"]["vilV"], (double)report.Json["capture"]["vihV"]));
    }

    [Fact]
    public void A_level_that_rests_between_the_thresholds_is_named_and_the_option_in_the_remedy_accepts_it()
    {
        var strict = WeakAcknowledge("--vil", "20%");

        Assert.Empty(strict.Broken);
        Assert.Equal(["error unknown-input", "warning analog-levels"], strict.Faults);
        Assert.Contains("'SDA' rests at 800 mV", strict.Message("analog-levels"));
        Assert.Contains("--vil", strict.Remedy("analog-levels"));
        WeakAcknowledge("--vil", "0.9V").AssertPasses();
    }

    /// <summary>A ramp of 5 V in 1000 ns takes 320 ns from 0.6 V to 2.2 V, and 600 ns from 20 % to 80 %.</summary>
    [Theory]
    [InlineData("thresholds: {low: 0.6V, high: 2.2V}", 320)]
    [InlineData("", 600)]
    [InlineData("thresholds: {low: 0.6V, high: 2.2V}", 400, "--vil", "30%", "--vih", "3V5")]
    public void An_edge_is_timed_at_the_parts_thresholds_or_the_users(string keys, double ns, params string[] options)
    {
        var limits = $"{keys}\nlimits: [{{rule: tr, interval: rise time, max: 1us}}]";

        var report = CheckVolts(sample => Math.Clamp((sample - 100) / 200.0, 0, 5), samples: 1500, limits, options);

        Assert.Equal(ns, report.Worst("tr", "max").Value, tolerance: 0.5);
    }

    [Fact]
    public void A_slow_noisy_edge_is_not_taken_for_a_rest()
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var noise = new Random(seed);
            double Clean(int sample) => sample < 200 ? 0 : 5 * (1 - Math.Exp((200 - sample) / 2000.0));
            double Volts(int sample) => Clean(sample) + (0.3 * (noise.NextDouble() - 0.5));

            var report = CheckVolts(Volts, samples: 8000, "limits: [{rule: tr, interval: rise time, max: 1us}]");

            Assert.Equal(["tr"], report.Broken);
        }
    }

    /// <summary>From 30 % to 70 %, an RC edge takes RC ln(7/3).</summary>
    [Fact]
    public void In_a_bench_a_files_rise_time_is_measured_at_its_own_thresholds()
    {
        var report = Tool.RunBench($$"""
            format: 1
            parts:
              supply: {type: supply, volts: 3V3, pins: {OUT: VDD} }
              up1: {type: pullup, ohms: 2k, pins: {Y: scl} }
              up2: {type: pullup, ohms: 2k, pins: {Y: sda} }
              mpu: {type: host-i2c, timing: {period: 10us}, pins: {SCL: scl, SDA: sda}, program: [frame: 0x55] }
              u1: {type: '{{Outside.ChipFile("i2c-fast")}}', pins: {VDD: VDD, SCL: scl, SDA: sda} }
            nets: {scl: {capacitance: 100pF, ohms: 100}, sda: {capacitance: 100pF, ohms: 100} }
            """);

        Assert.Equal(200 * Math.Log(7.0 / 3), report.Worst("tR", "max").Value, tolerance: 0.01);
    }

    /// <summary>Its VIH is 70 % of VDD, and its tables are measured at 80 %.</summary>
    [Theory]
    [InlineData(3.3, 2.64)]
    [InlineData(2.5, 2.31)]
    public void The_SED1590_is_timed_at_its_input_levels_only_if_the_signals_reach_no_further(double swing, double vih)
    {
        var trace = new Talker("80", 1000).Reset().Commands(0x25).Trace.WithSlopes("WR", riseNs: 5, fallNs: 5, vdd: swing);

        var report = Tool.Check(trace, "SED1590");

        Assert.Equal((1, vih), (report.Transfers, (double)report.Json["capture"]["vihV"]));
    }

    [Fact]
    public void Signals_warns_of_a_swing_that_makes_no_edges_and_its_remedies_work()
    {
        string Listed(params string[] options) => Tool.Run(["signals", Outside.Case("low-swing.csv"), .. options]).Output;

        Assert.Contains("swings from 0 V to 1.8 V, but has no edges", Listed());
        Assert.DoesNotContain("warning", Listed("--vdd", "1.8"));
        Assert.DoesNotContain("warning", Listed("--vih", "1.4V"));
    }

    [Theory]
    [InlineData("--vil", "3V", "is not under the high one")]
    [InlineData("--vih", "120%", "not between 0 V and the supply")]
    public void Thresholds_that_cannot_be_are_refused(string option, string value, string cause) =>
        Assert.Contains(cause, Tool.Run("signals", Outside.Case("low-swing.csv"), option, value).AsRefusal());
}

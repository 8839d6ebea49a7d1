using System.Text.RegularExpressions;

namespace LcdCosim.Tests.Benches;

/// <summary>A run must not end, and pass, before what it was asked about has happened.</summary>
public class EndOfRunTests
{
    /// <summary>A square wave of 5 V into 1 kΩ and 1 µF.</summary>
    private static string Chopper(string clock) => $$"""
        format: 1
        parts:
          supply: {type: supply, volts: 5V, pins: {OUT: VDD} }
          clock: {type: clock, {{clock}}, pins: {OUT: ck} }
          upper: {type: switch, ohms: 1k, closedWhen: high, pins: {A: VDD, B: out, ON: ck} }
          lower: {type: switch, ohms: 1k, closedWhen: low, pins: {A: out, B: GND, ON: ck} }
          store: {type: capacitor, farads: 1uF, pins: {A: out, B: GND} }
        """;

    [Theory]
    [InlineData(0.1, "0")]
    [InlineData(1, "0")]
    [InlineData(40, "0")]
    [InlineData(1000, "0")]
    [InlineData(10_000, "50ms")]
    public void A_slow_or_late_clock_is_waited_for(double hertz, string delay)
    {
        var report = Tool.RunBench(Chopper($"frequency: {hertz}, delay: {delay}"));

        report.AssertPasses();
        Assert.Equal(2.5, report.Volts("out"), 0.005);
        Assert.Equal(5 * Math.Tanh(1 / (4 * hertz * 1e-3)), (double)report.Json["rails"]["out"]["rippleV"], 0.005);
    }

    [Theory]
    [InlineData(60, 70)]
    [InlineData(2, 3)]
    public void Two_slow_clocks_are_followed_until_they_repeat_together(int first, int second)
    {
        var other = Chopper($"frequency: {second}").Split('\n')[3..].Select(line => Regex.Replace(line, @"^  \w+|\b(ck|out)\b", "${0}2"));

        var report = Tool.RunBench($"{Chopper($"frequency: {first}")}\n{string.Join('\n', other)}");

        report.AssertPasses();
        Assert.All(["out", "out2"], rail => Assert.Equal(2.5, report.Volts(rail), 0.005));
    }

    [Fact]
    public void A_slow_clock_that_works_no_switch_is_not_waited_for()
    {
        var report = Tool.RunBench(Chopper("frequency: 10kHz") + "\n  blink: {type: clock, frequency: 0.01, pins: {OUT: led}}");

        Assert.InRange((double)report.Json["endNs"], 0, 1e9);
    }

    [SkippableFact]
    public void SPICE_finds_the_current_of_spikes_that_are_shorter_than_its_step()
    {
        using var scratch = new Scratch();
        var bench = scratch.Write("bench.yaml", Chopper("frequency: 10kHz").Replace("1k,", "1,"));

        var measured = Analog.Ngspice.Measure(Tool.Run("export", "spice", bench).Output);

        // Each period takes C x V from the supply.
        Assert.Equal(1e-6 * 5 * 10e3, measured["i_v_supply"], 0.0005);
    }

    [Theory]
    [InlineData("read: [any, any]", 0)]
    [InlineData("read: [any, 0x11]", 1)]
    [InlineData("repeat: {times: 2, steps: [read: 0x11]}", 1)]
    public void A_read_that_is_never_reached_is_not_met(string step, int exit)
    {
        var report = Tool.RunBench($$"""
            format: 1
            parts:
              supply: {type: supply, volts: 3V, pins: {OUT: VDD} }
              mpu: {type: host-80, pins: {A0: a0, WR: wr, RD: rd, D: d, RES: res}, program: [reset: 20us, data: 0, wait: 1ms, {{step}}]}
              u1: {type: LH155BA, circuit: recommended, pins: {VDD: VDD, CSB: 0, RS: a0, WRB: wr, RDB: rd, D: d, RESB: res} }
            until: 100us
            """);

        Assert.Equal(exit, report.Exit);
        Assert.Equal(exit, report.Json["expectations"].AsArray().Count(outcome => !(bool)outcome["met"]));
        Assert.Null(report.Panel["onRmsV"]);
    }

    [Fact]
    public void Bytes_that_no_limit_applies_to_are_not_said_to_be_missing()
    {
        using var scratch = new Scratch();
        var chip = scratch.Write("chip.yaml", "{format: 1, bus: 80, pins: {WRB: write, D: data}, limits: []}");

        var report = Tool.Check(BusTraces.Writes80(0x100), chip);

        Assert.Equal((3, "no limit applied to any transfer, 1 warning"), (report.Exit, (string)report.Json["summary"]));
    }
}

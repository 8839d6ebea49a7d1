using CsCheck;
using LcdCosim.Kernel;
using LcdCosim.Waveforms;

namespace LcdCosim.Tests.Waveforms;

public class AnalogReadingTests
{
    private static readonly ReadOptions FiveVolts = new(Vdd: 5);

    [Fact]
    public void A_charging_capacitor_rises_in_its_time_constant_times_ln_4()
    {
        const double Tau = 100;

        var edge = ReadVolts(FiveVolts, Enumerable.Range(0, 600).Select(ns => 5 * (1 - Math.Exp(-ns / Tau)))).Changes[^1];

        Assert.Equal(Logic.High, edge.Value);
        Assert.Equal(Tau * Math.Log(5), edge.At.Nanoseconds, tolerance: 0.005);
        Assert.Equal(Tau * Math.Log(4), edge.Slope.Nanoseconds, tolerance: 0.005);
    }

    [Fact]
    public void Noise_on_a_slow_edge_makes_no_extra_edges() => Gen.Double[-0.9, 0.9].Array[1001].Holds(
        noise =>
        {
            var reading = ReadVolts(FiveVolts, noise.Select((volts, ns) => volts + 5 - (Math.Abs(ns - 500) / 100.0)));

            Assert.Equal([Logic.Low, Logic.High, Logic.Low], reading.Changes.Select(change => change.Value));
            Assert.Equal([2], reading.Counts);
        },
        cases: 10);

    [Theory]
    [InlineData(0, 2)]
    [InlineData(5, 3)]
    public void A_runt_makes_no_edge_and_is_named_with_its_time_and_voltage(double level, double runt)
    {
        double[] volts = [.. Held(level, 20), .. Held(5 - level, 20), .. Held(level, 20), .. Held(runt, 20), .. Held(level, 20)];

        var reading = ReadVolts(FiveVolts, volts);

        Assert.Equal([2], reading.Counts);
        Assert.Equal(["analog-levels"], reading.Codes);
        Assert.Contains($"runt pulse at 60 ns: it goes to {runt} V", reading.Remarks[0].Message);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.4)]
    [InlineData(0.9)]
    public void Noise_on_a_slow_edge_is_no_runt(double amplitude)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var noise = new Random(seed);
            double Noisy(int ns) => 5 - (Math.Abs(ns - 500) / 100.0) + (amplitude * ((2 * noise.NextDouble()) - 1));

            Assert.DoesNotContain(ReadVolts(FiveVolts, Enumerable.Range(0, 1001).Select(Noisy)).Remarks, IsRunt);
        }
    }

    /// <summary>The fall overshoots to -3.4 V, and swings back to 2.3 V.</summary>
    [Theory]
    [InlineData(6)]
    [InlineData(20)]
    [InlineData(100)]
    public void Ringing_is_no_runt(int periodNs)
    {
        double Ringing(int ns) => 5 * Math.Exp(-0.8 * ns / periodNs) * Math.Cos(2 * Math.PI * ns / periodNs);

        var reading = ReadVolts(FiveVolts, [.. Held(5, 50), .. Enumerable.Range(0, 1000).Select(Ringing)]);

        Assert.DoesNotContain(reading.Remarks, IsRunt);
    }

    [Fact]
    public void A_slope_counts_from_the_last_time_that_the_old_level_was_left() =>
        Assert.Equal(new Change(new(4500), new(2000), 0, Logic.High), ReadVolts(FiveVolts, [0, 3, 0, 2, 3, 5]).Changes[^1]);

    [Fact]
    public void A_capture_that_starts_between_the_levels_starts_unknown()
    {
        var reading = ReadVolts(FiveVolts, [3, 5, 0]);

        Assert.Equal("0:x 0.5:1 2:0", reading.Story());
        Assert.Equal([1], reading.Counts);
    }

    [Fact]
    public void Crossings_between_two_samples_come_before_the_logic_of_the_second()
    {
        var reading = Reading.Of("Time [ns],D,A (V),B (mV)\n0,0,2,2000\n10,1,4.5,6000\n", FiveVolts);

        Assert.Equal([(5, 2), (8, 1), (10, 0)], reading.Changes.Skip(3).Select(change => ((int)change.At.Nanoseconds, change.Channel)));
    }

    [Theory]
    [InlineData(1.8, true)]
    [InlineData(5, true)]
    [InlineData(3.4, false)]
    [InlineData(0.3, false)]
    public void A_swing_that_suits_another_supply_is_a_warning_that_names_the_flag(double high, bool warned) =>
        Assert.Equal(warned, ReadVolts(new(), [0, high, 0, high]).Remarks.Any(remark => remark.Remedy.Contains("--vdd")));

    [Fact]
    public void A_real_in_a_dump_holds_its_value_until_the_next()
    {
        var reading = Reading.Of("$timescale 1ns $end $var real 64 ! v $end #0 r0 ! #10 r2 ! #30 r5 ! #40 rnan ! #50 r0 !\n", FiveVolts);

        Assert.Equal("0:0 30:1 40:x 50:0", reading.Story());
        Assert.Equal(20, reading.Changes[1].Slope.Nanoseconds);
    }

    private static IEnumerable<double> Held(double volts, int samples) => Enumerable.Repeat(volts, samples);

    private static bool IsRunt(Remark remark) => remark.Message.Contains("runt");

    private static Reading ReadVolts(ReadOptions options, IEnumerable<double> voltsByNanosecond) =>
        Reading.Of($"Time [ns],CH1\n{string.Concat(voltsByNanosecond.Select((volts, ns) => $"{ns},{volts:0.######}\n"))}", options);
}

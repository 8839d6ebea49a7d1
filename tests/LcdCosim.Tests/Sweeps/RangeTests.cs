using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Sweeps;

namespace LcdCosim.Tests.Sweeps;

public class RangeTests
{
    private static Axis Read(string yaml, string name, string values)
    {
        var sweptBench = new SweptBench(new BenchFile("bench.yaml", yaml), new FieldMap(Place.Nowhere, []), new RunOptions());
        return Axis.Read(new Entry(name, values, Place.Nowhere), sweptBench);
    }

    [Theory]
    [InlineData(Swept.Bus, "strobe", "80ns..0.11us:10ns", "80 ns|90 ns|100 ns|110 ns")]
    [InlineData(Swept.Bus, "STROBE", "80ns .. 105ns : 10ns", "80 ns|90 ns|100 ns")]
    [InlineData(Swept.Bus, "strobe", "0..3ps", "0 ns|0.001 ns|0.002 ns|0.003 ns")]
    [InlineData(Swept.Bus, "vdd", "1V8,3V,5", "1.8 V|3 V|5 V")]
    [InlineData(Swept.Bus, "vdd", "0.1..0.3:0.1", "100 mV|200 mV|300 mV")]
    [InlineData(Swept.Bus, "byte", "0xD0..D2h", "0xD0|0xD1|0xD2")]
    [InlineData(Swept.Divider, "R", "1k..11k", "1 kΩ|2 kΩ|3 kΩ|4 kΩ|5 kΩ|6 kΩ|7 kΩ|8 kΩ|9 kΩ|10 kΩ|11 kΩ")]
    [InlineData(Swept.Divider, "R", "470,4k7,2Meg", "470 Ω|4.7 kΩ|2 MΩ")]
    [InlineData(Swept.Divider, "volts", "-1..1:1", "-1 V|0 V|1 V")]
    [InlineData(Swept.Divider, "R", "../a.png,b", "../a.png|b")]
    public void Values_are_exact_and_keep_the_unit_that_the_bench_takes(string yaml, string name, string values, string labels) =>
        Assert.Equal(labels.Split('|'), Read(yaml, name, values).Values.Select(value => value.Label));

    [Fact]
    public void A_long_range_ends_on_its_last_value() => Assert.Equal(
        Enumerable.Range(1, 1000).Select(step => (decimal?)step / 100),
        Read(Swept.Bus, "vdd", "10mV..10V:0.01").Values.Select(value => value.Number));

    [Fact]
    public void A_parameter_that_takes_no_fractions_gets_whole_steps() =>
        Assert.Equal(["1", "2", "3", "4"], Read(Swept.Bus.Replace("0x81", "3"), "byte", "1..4").Values.Select(value => value.Text));

    [Theory]
    [InlineData("--vary strobe=200ns..80ns", "runs backwards, so it has 0 points")]
    [InlineData("--vary strobe=80ns..80ns", "The range is empty")]
    [InlineData("--vary strobe=80ns..90ns:0", "0 points")]
    [InlineData("--vary strobe=80ns..90ns:-1ns", "0 points")]
    [InlineData("--vary strobe=1ns..1s:1ns", "1,000,000,000 points, and the limit is 100,000")]
    [InlineData("--vary vdd=0..1e15GV:1e-12fV", "points, and the limit is 100,000")]
    [InlineData("--vary strobe=1ns..1us:1ns --vary setup=1ns..1us:1ns --corner all", "3,000,000 points (1,000 × 1,000 × 3)")]
    [InlineData("--vary strobe=80..200", "has no unit")]
    [InlineData("--vary strobe=3V..5V", "unknown unit 'V' for a time")]
    [InlineData("--vary strobe=..200ns", "not a range")]
    [InlineData("--vary vdd=1,8V..3V", "decimal point, not a comma")]
    [InlineData("--vary strobe=1ns,,2ns", "empty value")]
    [InlineData("--vary vdd=3V,3.0", "3 V more than once")]
    [InlineData("--vary strob=1ns,2ns", "Did you mean 'strobe'?")]
    [InlineData("--vary vdd=3,5 --set strob=1ns", "Did you mean 'strobe'?")]
    [InlineData("--vary vdd=3,5 --set strobe=soon", "'soon' is not a time")]
    [InlineData("--vary vdd=3,5 --vary VDD=2,4", "varied twice")]
    [InlineData("--vary vdd=3,5 --set vdd=4", "both set and varied")]
    [InlineData("--find strob", "Did you mean 'strobe'?")]
    [InlineData("--find vdd --vary vdd=low,high", "cannot be searched")]
    [InlineData("--find strobe --shard 1/2", "cannot be used with --shard")]
    [InlineData("--samples 5 --corner max", "cannot be used with --corner")]
    [InlineData("--samples 0", "out of range")]
    [InlineData("--seed 5", "without --samples")]
    [InlineData("--shard 0/2", "not a shard")]
    [InlineData("--shard 3/2", "not a shard")]
    [InlineData("--threads 0", "out of range")]
    [InlineData("--csv - --json -", "standard output holds that alone")]
    public void A_sweep_that_makes_no_sense_is_refused_before_it_runs(string options, string message)
    {
        var printed = Swept.Run(Swept.Bus, options);

        Assert.Equal((2, ""), (printed.Exit, printed.Output));
        Assert.Contains(message, printed.Error);
    }
}

namespace LcdCosim.Tests.Chips;

/// <summary>The rise and fall times of the Sharp controllers, typed again from their AC tables, in nanoseconds.</summary>
public class SlopeLimitTests
{
    private static void AssertBoundaries(string suffix, int rise, int fall, Trace trace, string pin, string chip, double vdd)
    {
        Report Check(double riseNs, double fallNs) => Tool.Check(trace.WithSlopes(pin, riseNs, fallNs, vdd), chip, "--vdd", $"{vdd}");

        Limits.AssertBoundary($"tR{suffix}", "max", rise, ns => Check(ns, 1));
        Limits.AssertBoundary($"tF{suffix}", "max", fall, ns => Check(1, ns));
    }

    [Theory]
    [InlineData("LH155BA", 2.7, 15)]
    [InlineData("LH155BA", 2.4, 30)]
    [InlineData("LH155BA", 1.8, 30)]
    [InlineData("LH1590", 4.5, 15)]
    [InlineData("LH1591", 2.7, 15)]
    [InlineData("LH1590", 2.4, 30)]
    [InlineData("APU0594", 3.3, 15)]
    public void On_the_parallel_buses(string chip, double vdd, int most)
    {
        AssertBoundaries("", most, most, BusTraces.For("80", "", 0), "WRB", chip, vdd);
        AssertBoundaries("", most, most, BusTraces.For("68", "", 0), "E", chip, vdd);
    }

    [Theory]
    [InlineData("LH155BA", 2.4, 30)]
    [InlineData("LH155BA", 1.8, 30)]
    [InlineData("LH1591", 4.5, 15)]
    [InlineData("LH1591", 2.4, 30)]
    public void On_the_serial_bus(string chip, double vdd, int most) =>
        AssertBoundaries("", most, most, BusTraces.For("serial", "", 0), "SCL", chip, vdd);

    [Theory]
    [InlineData("LH1590")]
    [InlineData("APU0594")]
    public void On_I2C(string chip) => AssertBoundaries("", 1000, 300, new I2cTrace().Frame(0x74, 0x00, 0x02).Trace, "SCL", chip, 3.3);

    [Theory]
    [InlineData(2.4, 15)]
    [InlineData(1.8, 30)]
    public void On_the_LH155BAs_clock_and_a_slaves_LP(double vdd, int most)
    {
        var clocked = BusTraces.Writes80(0x100).Start(("CKS", 1), ("CK", 0)).Pulse("CK", 90_000, 110_000, level: 1);
        var slave = BusTraces.Writes80(0x100).AsSlave().Pulse("LP", 200_000, 300_000, level: 1);

        AssertBoundaries("(CK)", most, most, clocked, "CK", "LH155BA", vdd);
        AssertBoundaries("(LP)", most, most, slave, "LP", "LH155BA", vdd);
    }
}

namespace LcdCosim.Tests.Chips.Lh155ba;

/// <summary>The figures are typed again from section 7.2, in nanoseconds, from the highest band down.</summary>
public class LimitTests
{
    private static readonly string[] ThreeBands = ["3.3", "2.5", "2.0"];
    private static readonly string[] TwoBands = ["3.3", "2.0"];

    [Theory]
    [InlineData("80", "tAH8", 60, 80, 160)]
    [InlineData("80", "tAS8", 40, 80, 160)]
    [InlineData("80", "tCYC8", 450, 900, 1800)]
    [InlineData("80", "tRDW8", 270, 500, 1000)]
    [InlineData("80", "tWRW8", 100, 200, 400)]
    [InlineData("80", "tDS8", 100, 200, 400)]
    [InlineData("80", "tDH8", 40, 80, 160)]
    [InlineData("80", "tRW", 10_000, 10_000, 10_000)]
    [InlineData("68", "tAH6", 60, 80, 160)]
    [InlineData("68", "tAS6", 40, 80, 160)]
    [InlineData("68", "tCYC6", 450, 900, 1800)]
    [InlineData("68", "tEW6R", 270, 500, 1000)]
    [InlineData("68", "tEW6W", 100, 200, 400)]
    [InlineData("68", "tDS6", 100, 200, 400)]
    [InlineData("68", "tDH6", 40, 80, 160)]
    [InlineData("serial", "tCYCS", 1000, 2000)]
    [InlineData("serial", "tSHW", 400, 800)]
    [InlineData("serial", "tSLW", 400, 800)]
    [InlineData("serial", "tASS", 80, 160)]
    [InlineData("serial", "tAHS", 80, 160)]
    [InlineData("serial", "tDSS", 400, 800)]
    [InlineData("serial", "tDHS", 400, 800)]
    [InlineData("serial", "tCSS", 80, 160)]
    [InlineData("serial", "tCSH", 80, 160)]
    public void A_bus_limit_passes_on_the_limit_and_fails_1_ns_past_it(string bus, string rule, params int[] limits)
    {
        foreach (var (vdd, limit) in (limits.Length == 3 ? ThreeBands : TwoBands).Zip(limits))
        {
            Limits.AssertBoundary(rule, "min", limit, ns => Tool.Check(BusTraces.For(bus, rule, ns), "LH155BA", "--vdd", vdd));
        }
    }

    [Theory]
    [InlineData("tLPHW", "min", 80_000)]
    [InlineData("tLPLW", "min", 80_000)]
    [InlineData("tDFLM", "min", -1000)]
    [InlineData("tDFLM", "max", 1000)]
    [InlineData("tDM", "min", -1000)]
    [InlineData("tDM", "max", 1000)]
    public void A_slaves_limit_passes_on_the_limit_and_fails_1_ns_past_it(string rule, string kind, int limit)
    {
        Trace Scan(double ns)
        {
            var trace = BusTraces.Writes80(0x100).AsSlave();
            var (high, low) = (rule == "tLPHW" ? ns : 100_000, rule == "tLPLW" ? ns : 100_000);
            var (rise, next) = (200_000, 200_000 + high + low);
            trace.Pulse("LP", rise, rise + high, level: 1).Pulse("LP", next, next + high, level: 1);
            trace.Pulse("FLM", rise + (rule == "tDFLM" ? ns : 0), next, level: 1);
            return trace.Set(rise + high + (rule == "tDM" ? ns : 0), "M", 1);
        }

        foreach (var vdd in TwoBands)
        {
            Limits.AssertBoundary(rule, kind, limit, ns => Tool.Check(Scan(ns), "LH155BA", "--vdd", vdd));
        }
    }

    [Theory]
    [InlineData("tCKHW", "min", 10_000)]
    [InlineData("tCKHW", "max", 32_000)]
    [InlineData("tCKLW", "min", 10_000)]
    [InlineData("tCKLW", "max", 32_000)]
    public void A_clock_limit_passes_on_the_limit_and_fails_1_ns_past_it(string rule, string kind, int limit)
    {
        Trace Clocked(double ns)
        {
            var fall = 100_000 + (rule == "tCKHW" ? ns : 20_000);
            var rise = fall + (rule == "tCKLW" ? ns : 20_000);
            var trace = BusTraces.Writes80(0x100).Start(("CK", 0));
            return trace.Pulse("CK", 100_000, fall, level: 1).Pulse("CK", rise, rise + 20_000, level: 1);
        }

        foreach (var vdd in TwoBands)
        {
            Limits.AssertBoundary(rule, kind, limit, ns => Tool.Check(Clocked(ns), "LH155BA", "--vdd", vdd));
        }
    }

    [Theory]
    [InlineData("2.7", 40, 0)]
    [InlineData("2.69", 80, 0)]
    [InlineData("2.4", 80, 0)]
    [InlineData("1.8", 160, 0)]
    [InlineData("5.5", 40, 0)]
    [InlineData("1.7", 160, 1)]
    [InlineData("5.6", 40, 1)]
    public void VDD_picks_the_higher_band_on_a_boundary_and_the_nearest_outside(string vdd, int addressSetup, int exit)
    {
        var report = Tool.Check(BusTraces.Writes80(0x100), "LH155BA", "--vdd", vdd);

        Assert.Equal(addressSetup, (double)report.Rule("tAS8")["limitNs"]);
        Assert.Equal(exit, report.Exit);
        Assert.Equal(exit == 1 ? ["error supply-range"] : [], report.Faults);
    }
}

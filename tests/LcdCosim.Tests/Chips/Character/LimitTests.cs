namespace LcdCosim.Tests.Chips.Character;

/// <summary>The figures are typed again from section 12.2, in nanoseconds, from the highest band down.</summary>
public class LimitTests
{
    [Theory]
    [InlineData("80", "tAH8", 20, 40, 80)]
    [InlineData("80", "tAS8", 20, 40, 80)]
    [InlineData("80", "tCYC8", 400, 500, 1000)]
    [InlineData("80", "tRDW8", 300, 400, 500)]
    [InlineData("80", "tWRW8", 100, 150, 200)]
    [InlineData("80", "tDS8", 20, 40, 80)]
    [InlineData("80", "tDH8", 20, 40, 80)]
    [InlineData("80", "tRW", 10_000, 10_000, 10_000)]
    [InlineData("68", "tAH6", 20, 40, 80)]
    [InlineData("68", "tAS6", 20, 40, 80)]
    [InlineData("68", "tCYC6", 400, 500, 1000)]
    [InlineData("68", "tEW6R", 300, 400, 500)]
    [InlineData("68", "tEW6W", 100, 150, 200)]
    [InlineData("68", "tDS6", 20, 40, 80)]
    [InlineData("68", "tDH6", 20, 40, 80)]
    public void A_parallel_limit_passes_on_the_limit_and_fails_1_ns_past_it(string bus, string rule, int at5V, int at3V, int at2V5)
    {
        (string Chip, string Vdd, int Limit)[] cases =
            [("LH1590", "4.5", at5V), ("LH1591", "2.7", at3V), ("LH1590", "2.4", at2V5), ("APU0594", "5", at5V), ("APU0594", "3.3", at3V)];
        foreach (var (chip, vdd, limit) in cases)
        {
            Limits.AssertBoundary(rule, "min", limit, ns => Tool.Check(BusTraces.For(bus, rule, ns), chip, "--vdd", vdd));
        }
    }

    [Theory]
    [InlineData("tCYCS", 500, 1000)]
    [InlineData("tSHW", 200, 400)]
    [InlineData("tSLW", 200, 400)]
    [InlineData("tASS", 40, 80)]
    [InlineData("tAHS", 40, 80)]
    [InlineData("tDSS", 200, 400)]
    [InlineData("tDHS", 200, 400)]
    [InlineData("tCSS", 40, 80)]
    [InlineData("tCSH", 40, 80)]
    public void A_serial_limit_passes_on_the_limit_and_fails_1_ns_past_it(string rule, int at5V, int below)
    {
        foreach (var (vdd, limit) in new[] { ("4.5", at5V), ("2.4", below) })
        {
            Limits.AssertBoundary(rule, "min", limit, ns => Tool.Check(BusTraces.For("serial", rule, ns), "LH1591", "--vdd", vdd));
        }
    }

    [Theory]
    [InlineData("tSCL", 10_000)]
    [InlineData("tHD:STA", 4700)]
    [InlineData("tLOW", 4700)]
    [InlineData("tHIGH", 4000)]
    [InlineData("tBUF", 4700)]
    [InlineData("tSU:DAT", 250)]
    [InlineData("tSU:STA", 4700)]
    [InlineData("tSU:STO", 4000)]
    public void An_I2C_limit_passes_on_the_limit_and_fails_1_ns_past_it(string rule, int limit)
    {
        foreach (var chip in new[] { "LH1590", "APU0594" })
        {
            Limits.AssertBoundary(rule, "min", limit, ns => Tool.Check(TwoFrames(rule, ns), chip));
        }
    }

    [Fact]
    public void An_I2C_hold_of_0_passes_and_1_ns_less_is_a_START_or_a_STOP()
    {
        var onTheLimit = Tool.Check(TwoFrames("tHD:DAT", 0), "LH1590");
        onTheLimit.AssertPasses();
        Assert.Equal(0, onTheLimit.Worst("tHD:DAT"));

        Assert.Contains("error partial-byte", Tool.Check(TwoFrames("tHD:DAT", -1), "LH1590").Faults);
    }

    [Fact]
    public void SDA_changing_with_a_rise_of_SCL_is_data_with_no_setup_time()
    {
        var report = Tool.Check(TwoFrames("tSU:DAT", 0), "LH1590");

        Assert.Equal(["tSU:DAT"], report.Broken);
        Assert.Equal(0, report.Worst("tSU:DAT"));
        Assert.Equal(2, report.Transfers);
    }

    [Fact]
    public void The_clocks_period_and_high_time_do_not_run_through_a_START_or_a_STOP()
    {
        var report = Tool.Check(TwoFrames("", 0), "LH1590");

        // Seven bytes of nine clocks each. The rise before a STOP or a repeated START ends a period, but starts none.
        Assert.Equal([63, 63, 1], new[] { "tSCL", "tHIGH", "tSU:STA" }.Select(rule => (int)report.Rule(rule)["checked"]));
    }

    [Theory]
    [InlineData("LH1590", "5", "80", 15, 15)]
    [InlineData("LH1590", "3", "68", 15, 15)]
    [InlineData("LH1590", "2.5", "80", 30, 30)]
    [InlineData("LH1591", "5", "serial", 15, 15)]
    [InlineData("LH1591", "3", "serial", 30, 30)]
    [InlineData("LH1590", "3", "i2c", 1000, 300)]
    public void Rise_and_fall_times_are_listed_but_not_checked_on_ideal_edges(string chip, string vdd, string bus, int rise, int fall)
    {
        var report = Tool.Check(bus == "i2c" ? TwoFrames("", 0) : BusTraces.For(bus, "", 0), chip, "--vdd", vdd);

        Assert.Equal([rise, fall], new[] { "tR", "tF" }.Select(rule => (int)report.Rule(rule, "max")["limitNs"]));
        Assert.Equal(0, (int)report.Rule("tR", "max")["checked"]);
    }

    [Theory]
    [InlineData("LH1590", false)]
    [InlineData("APU0594", true)]
    public void Only_the_APU0594s_bus_limits_are_assumed(string chip, bool isAssumed)
    {
        var report = Tool.Check(TwoFrames("", 0), chip);

        Assert.All(report.Rules, rule => Assert.Equal(isAssumed && (string)rule["rule"] != "tRW", (bool)rule["assumed"]));
        Assert.Equal(isAssumed, report.Findings.Any(finding => (string)finding["code"] == "assumed-limits"));
    }

    private static Trace TwoFrames(string rule, double ns) =>
        new I2cTrace(rule, ns).Frame(0x74, 0x00, 0x06).Start().Bytes(0x74).Frame(0x74, 0x40, 0x55).Trace;
}

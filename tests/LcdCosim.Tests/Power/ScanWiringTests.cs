using LcdCosim.Tests.Chips.Lh1542;

namespace LcdCosim.Tests.Power;

/// <summary>Drivers that share a glass must agree.</summary>
public class ScanWiringTests
{
    private const string Second = "u2: {type: LH1542, pins: {<<: *bus, EIO1: e}}";

    [Fact]
    public void A_driver_whose_line_clock_is_stuck_is_named()
    {
        var report = new Module { Edit = (Second, Second.Replace("EIO1: e", "EIO1: e, LP: 0")) }.Run();

        Assert.StartsWith("LP of u2 stays at 0, while LP of ", report.Message("out-of-step"));
    }

    [Fact]
    public void A_buffer_in_the_line_clock_is_no_fault()
    {
        var module = new Module
        {
            Edit = (Second, Second.Replace("EIO1: e", "EIO1: e, LP: late")),
            Extra = "  b: {type: buffer, delay: 2ns, pins: {A: lp, Y: late}}",
        };

        Assert.Empty(module.Run().Faults);
    }

    [Fact]
    public void A_row_driver_with_its_top_rail_on_another_net_is_named()
    {
        var report = new Module { Edit = ("VDD: VDD, V0: V0, V1: V1", "VDD: VDD, V0: V2, V1: V1") }.Run();

        Assert.Contains("V0 of the rows", report.Remedy("bias-levels"));
    }

    [Fact]
    public void A_value_of_the_glass_on_its_second_column_driver_is_not_dropped_in_silence() => Assert.Equal(
        ["warning unused-value"],
        new Module { Edit = (Second, Second.Replace("pins:", "assume: {longestLine: 50ms}, pins:")) }.Run().Faults);

    [Fact]
    public void An_expectation_that_fails_at_a_time_is_reported_at_that_time()
    {
        var report = new Module { Extra = "expect: {rails: [{rail: V0, at: 3ms, volts: 1V}]}" }.Run();

        Assert.Equal(3e6, (double)report.Finding("expectation")["atNs"]);
    }
}

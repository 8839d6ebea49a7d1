namespace LcdCosim.Tests.Chips.Lh155ba;

/// <summary>Section 4.12 asks for two master clocks: 71.43 µs at 3 V and 680 kΩ, and 40 µs at the fastest CK of 7.2.5.</summary>
public class AclTests
{
    private static Trace CommandAfterAcl(double ns) => BusTraces.Write80(BusTraces.Writes80(0x1B1), 100_000 + ns, 0x1D3);

    [Theory]
    [InlineData(39_999, "", "error busy", "fastest master clock allowed, 50 kHz")]
    [InlineData(40_000, "", "warning busy", "rests on the default RF")]
    [InlineData(71_428, "", "warning busy", "rests on the default RF")]
    [InlineData(71_428, "RF=680k", "error busy", "comes 71.428 µs after it")]
    [InlineData(142_000, "RF=1.36M", "error busy", "comes 142 µs after it")]
    public void A_short_wait_is_an_error_only_if_it_does_not_rest_on_the_default_RF(int ns, string given, string fault, string words)
    {
        var report = Tool.Check(CommandAfterAcl(ns), "LH155BA", given == "" ? ["--vdd", "3"] : ["--vdd", "3", "--set", given]);

        Assert.Equal([fault], report.Faults);
        Assert.Contains(words, report.Message("busy"));
    }

    [Fact]
    public void Two_clocks_are_enough() => Assert.Empty(Tool.Check(CommandAfterAcl(71_429), "LH155BA", "--vdd", "3").Faults);

    [Fact]
    public void Bytes_sent_with_no_wait_at_all_are_one_finding() =>
        Assert.Equal(["error busy"], Tool.Check(BusTraces.Writes80([0x1B1, .. new int[30]]), "LH155BA").Faults);

    [Theory]
    [InlineData(1000, 59_999)]
    [InlineData(1000, 60_001)]
    [InlineData(95_000, 59_999)]
    [InlineData(95_000, 60_001)]
    public void On_CK_the_wait_is_two_of_its_periods_even_if_it_has_only_just_started(int firstRise, int ns)
    {
        var trace = CommandAfterAcl(ns).Start(("CK", 0));
        for (var rise = firstRise; rise < 200_000; rise += 30_000)
        {
            trace.Pulse("CK", rise, rise + 15_000, level: 1);
        }

        Assert.Equal(ns < 60_000 ? ["error busy"] : [], Tool.Check(trace, "LH155BA").Faults);
    }

    [Theory]
    [InlineData("data: 0")]
    [InlineData("read: [any, any]")]
    public void The_RAM_is_busy_too(string step) => Assert.Equal(["error busy"], new Module("command: 0xB1", step).Run().Faults);

    [Fact]
    public void A_slave_ignores_it()
    {
        var slave = CommandAfterAcl(4000).AsSlave();

        Assert.Equal(["warning prohibited-command"], Tool.Check(slave, "LH155BA").Faults);
    }
}

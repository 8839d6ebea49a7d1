using static LcdCosim.Tests.Chips.Character.Module;

namespace LcdCosim.Tests.Chips.Character;

public class BusyTests
{
    private const double First = 200_000;

    /// <summary>26 and 2 clocks at 32 kHz, and 34 at 46 kHz. The slowest oscillator takes twice as long.</summary>
    [Theory]
    [InlineData("LH1590", 0x01, 812_500, "display clear")]
    [InlineData("LH1591", 0x11, 62_500, "ACL")]
    [InlineData("APU0594", 0x01, 739_130.4, "display clear")]
    public void A_write_is_lost_while_busy_and_a_warning_until_the_slowest_chip_is_done(
        string chip,
        int command,
        double busyNs,
        string name)
    {
        Report After(double ns) => Check(chip, WriteAfter(command, ns));

        var lost = After(busyNs - 1);
        Assert.Equal(["error busy"], lost.Faults);
        Assert.Matches($"06h, transfer 3.* after {name}", lost.Message("busy"));
        Assert.Equal(["warning busy"], After(busyNs + 1).Faults);
        Assert.Equal(["warning busy"], After((2 * busyNs) - 1).Faults);
        Assert.Empty(After((2 * busyNs) + 1).Faults);
    }

    [Fact]
    public void A_lost_write_has_no_effect_and_the_remedy_gives_the_wait()
    {
        var report = Check("LH1590", [0x01, .. Text("lost"), Pause, 0x0C, .. Text("kept")]);

        Assert.Equal(["kept", ""], report.Lines);
        Assert.Equal(4, (int)report.Finding("busy")["count"]);
        Assert.Contains("1.625 ms at 16 kHz", report.Remedy("busy"));
    }

    [Theory]
    [InlineData("80", "typ")]
    [InlineData("68", "max")]
    [InlineData("i2c", "min")]
    public void A_host_that_polls_the_flag_is_safe_at_any_corner(string bus, string corner)
    {
        var bench = Bench("LH1590", bus, "command: 1, read: {from: status, expect: 0x80, mask: 0x80}, poll: 5ms, text: A");

        Assert.Empty(Tool.RunBench(bench, "--corner", corner).Faults);
    }

    [Fact]
    public void A_poll_that_runs_out_of_time_is_an_error() =>
        Assert.Equal(["error poll-timeout"], Tool.RunBench(Bench("LH1590", "80", "command: 1, poll: 100us")).Faults);

    /// <summary>At 48 kHz a clear takes 542 µs, and at 16 kHz 1625 µs.</summary>
    [Theory]
    [InlineData(600_000, 0x00)]
    [InlineData(1_500_000, 0x00)]
    [InlineData(1_500_000, 0x80, "error busy")]
    [InlineData(1_622_000, 0x80)]
    [InlineData(400_000, 0x00, "error busy", "warning read-mismatch")]
    public void A_recorded_busy_flag_is_believed_if_a_chip_could_have_given_it(double afterNs, int status, params string[] faults)
    {
        var at = 100_000 + afterNs;
        var trace = ReadStatus(Writes(0x01), at, status);

        Assert.Equal(faults, Check("LH1590", BusTraces.Write80(trace, at + 4000, 0x06)).Faults);
    }

    /// <summary>The slowest chip has finished after 1625 µs, so this 1 is more likely a bus that is pulled high.</summary>
    [Fact]
    public void A_flag_that_is_set_long_after_the_slowest_chip_is_remarked_on_and_costs_no_write()
    {
        var trace = ReadStatus(Writes(0x01), 10e6, 0x80);
        BusTraces.Write80(trace, 10e6 + 4000, Data | 'A');
        BusTraces.Write80(trace, 10e6 + 8000, 0x0C);

        var report = Check("LH1591", trace);

        Assert.Equal(["warning read-mismatch"], report.Faults);
        Assert.Equal(["A", ""], report.Lines);
    }

    /// <summary>The gap may hide a reset, or a poll once the fastest chip has finished after 542 µs. So the loss is no error.</summary>
    [Theory]
    [InlineData(100_000)]
    [InlineData(700_000)]
    public void A_gap_does_not_end_a_clear_but_makes_a_lost_write_uncertain(double afterNs)
    {
        var trace = BusTraces.Write80(Writes(0x01), 100_000 + afterNs, Data | 'A');
        BusTraces.Write80(trace, 3e6, 0x0C);

        var report = Check("LH1591", trace.WithGap(110_000, 90_000 + afterNs));

        Assert.Equal((3, true), (report.Exit, (bool)report.Finding("busy")["uncertain"]));
        Assert.Equal(["", ""], report.Lines);
    }

    [Theory]
    [InlineData(400_000, 0x80)]
    [InlineData(400_000, 0x00, "warning read-mismatch")]
    [InlineData(600_000, 0x80)]
    [InlineData(600_000, 0x00)]
    public void After_a_gap_the_flag_is_set_until_the_fastest_chip_ends_and_then_either(double afterNs, int status, params string[] faults)
    {
        var trace = ReadStatus(Writes(0x01), 100_000 + afterNs, status);

        Assert.Equal(["warning not-captured", .. faults], Check("LH1591", trace.WithGap(110_000, 120_000)).Faults);
    }

    /// <summary>The write comes after a typical chip has finished, and before the slowest has.</summary>
    [Theory]
    [InlineData(900_000)]
    [InlineData(1_200_000, "error busy")]
    public void A_gap_may_hide_the_end_of_a_poll_unless_the_flag_is_read_as_set_after_it(double readAt, params string[] faults)
    {
        var trace = BusTraces.Write80(ReadStatus(Writes(0x01), readAt, 0x80), 1_300_000, 0x06);

        Assert.Equal([.. faults, "warning not-captured"], Check("LH1591", trace.WithGap(1_000_000, 1_100_000)).Faults);
    }

    /// <summary>The clear needs 26 of the 40 clocks, and the gap hides 20.</summary>
    [Fact]
    public void Clocks_that_a_gap_hides_are_not_waited_for()
    {
        var trace = Clocked(WriteAfter(0x01, 500_000), clocks: 40, periodNs: 10_000);

        Assert.Equal(["warning not-captured"], Check("LH1591", trace.WithGap(First + 50_000, First + 250_000)).Faults);
    }

    [Theory]
    [InlineData("250us", "error busy")]
    [InlineData("270us")]
    public void An_external_clock_sets_the_busy_time_with_no_spread(string wait, params string[] faults)
    {
        var clock = "  ck: {type: clock, frequency: 100kHz, pins: {OUT: ck}}";
        var bench = Bench("LH1591", "80", $"wait: 1ms, command: 1, wait: {wait}, text: A", "CKS: 1, CK: ck", rest: clock);

        var report = Tool.RunBench(bench);

        Assert.Equal(faults, report.Faults);
        Assert.Equal(100e3 / 25 / 16, (double)report.Panel["frameHz"], 1e-3);
    }

    /// <summary>The command comes before a whole period of CK. Its 26 or 2 clocks then take 2.6 ms, 200 µs or 104 µs.</summary>
    [Theory]
    [InlineData(0x01, 100_000, 2_600_000)]
    [InlineData(0x11, 100_000, 200_000)]
    [InlineData(0x01, 4000, 104_000)]
    public void The_busy_time_follows_a_CK_that_starts_late(int command, double periodNs, double busyNs)
    {
        string[] After(double ns) => Check("LH1590", Clocked(WriteAfter(command, ns), 40, periodNs)).Faults;

        Assert.Equal(["error busy"], After(busyNs - 1));
        Assert.Empty(After(busyNs));
    }

    [Fact]
    public void A_clear_does_not_end_while_CK_stands_still()
    {
        var report = Check("LH1590", Clocked(Writes(0x01, Pause, 0x06), clocks: 25, periodNs: 31_250));

        Assert.Equal(["error busy"], report.Faults);
        Assert.Contains("only 25 of the 26 clocks", report.Message("busy"));
    }

    [Fact]
    public void A_clear_in_HALT_is_warned_of() => Assert.Equal(["warning no-clock"], Check("LH1590", [0x24, 0x14, 0x01]).Faults);

    [Fact]
    public void A_display_whose_CK_never_moves_is_warned_of() =>
        Assert.Equal(["warning no-clock"], Check("LH1590", [0x0C], "--map", "CK=0").Faults);

    [Fact]
    public void A_run_lasts_until_busy_ends()
    {
        // With 100 MΩ the clock is 576 Hz, and HALT leaves no frames to wait for.
        var report = Check("LH1590", [0x24, 0x14, 0x01], "--set", "RF=100M");

        Assert.True((double)report.Json["endNs"] > 26 / 576.0 * 1e9);
    }

    private static Trace ReadStatus(Trace trace, double at, int status) =>
        trace.Pulse("CSB", at, at + 2500).Pulse("RDB", at + 500, at + 2000).Set(at + 600, "D", status, 8);

    /// <summary>The command at <see cref="First"/>, and another write that much later.</summary>
    private static Trace WriteAfter(int command, double ns) =>
        BusTraces.Write80(BusTraces.Write80(Writes(0x24), First, command), First + ns, 0x06);

    /// <summary>CK starts just after the write at <see cref="First"/> has ended.</summary>
    private static Trace Clocked(Trace trace, int clocks, double periodNs) => Enumerable.Range(0, clocks)
        .Select(clock => First + 3000 + (clock * periodNs))
        .Aggregate(trace.Start(("CKS", 1), ("CK", 0)), (_, rise) => trace.Pulse("CK", rise, rise + (periodNs / 2), level: 1));
}

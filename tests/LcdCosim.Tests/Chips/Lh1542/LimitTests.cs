namespace LcdCosim.Tests.Chips.Lh1542;

/// <summary>The figures are typed again from the AC characteristics, in nanoseconds.</summary>
public class LimitTests
{
    [Theory]
    [InlineData("tWCK", 125)]
    [InlineData("tWCKH", 51)]
    [InlineData("tWCKL", 51)]
    [InlineData("tDS", 40)]
    [InlineData("tDH", 30)]
    [InlineData("tWLPH", 51)]
    [InlineData("tSL", 51)]
    [InlineData("tLS", 51)]
    [InlineData("tLH", 51)]
    [InlineData("tWDL", 1200)]
    [InlineData("tREM", 100)]
    public void A_limit_passes_on_the_limit_and_fails_1_ns_past_it(string rule, int limit) =>
        Limits.AssertBoundary(rule, "min", limit, ns => Tool.Check(Lines(rule, ns), "LH1542"));

    [Fact]
    public void LP_may_rise_with_the_last_clock_but_not_1_ns_before_it()
    {
        var (together, early) = (Tool.Check(Lines("tLD", 0), "LH1542"), Tool.Check(Lines("tLD", -1), "LH1542"));

        together.AssertPasses();
        Assert.Equal(0, together.Worst("tLD"));
        Assert.Equal(-1, early.Worst("tLD"));

        // That clock is also the next after the rise of LP.
        Assert.Equal(["tLD", "tLS"], early.Broken);
    }

    [Theory]
    [InlineData("min", 0)]
    [InlineData("typ", 40)]
    [InlineData("max", 80)]
    public void The_enable_has_a_clock_period_less_tD_and_its_net_to_set_up(string corner, int outputDelay)
    {
        var (onTheLimit, past) = (WithEnableDelay(125 - outputDelay - 30, corner), WithEnableDelay(125 - outputDelay - 29, corner));

        onTheLimit.AssertPasses();
        Assert.Equal([30, 29], [EnableSetup(onTheLimit), EnableSetup(past)]);
        Assert.Equal(["tS"], past.Broken);
        Assert.Equal(new Module().Picture, past.Pixels);
    }

    [Fact]
    public void An_enable_that_misses_its_clock_has_a_negative_setup_and_shifts_the_picture()
    {
        var report = WithEnableDelay(55, "max");

        Assert.Equal(125 - 80 - 55, EnableSetup(report));
        Assert.Equal(new Module().Picture.Select(row => row[84..156]), report.Pixels.Select(row => row[80..152]));
    }

    [Fact]
    public void An_enable_that_never_arrives_is_an_error() =>
        Assert.Equal(["error not-enabled", "warning lost-pulse"], WithEnableDelay(130, "typ").Faults);

    [Theory]
    [InlineData("tR")]
    [InlineData("tF")]
    public void An_edge_on_a_scope_may_take_50_ns(string rule) => Limits.AssertBoundary(rule, "max", 50, ns =>
    {
        // The ramp spans 3.6 V, of which the limit covers the 1.8 V from 20 to 80 % of VDD.
        const double Low = -0.3;
        const double High = 3.3;
        var (rise, fall) = (2 * (rule == "tR" ? ns : 30), 2 * (rule == "tF" ? ns : 30));
        (double At, double Clock, double Latch)[] points =
        [
            (0, Low, Low), (1000, Low, Low), (1000 + rise, High, Low), (2000, High, Low), (2000 + fall, Low, Low),
            (3000, Low, Low), (3010, Low, High), (4000, Low, High), (4010, Low, Low),
        ];
        var rows = points.Select(point => $"{point.At * 1e-9:0.000000000000000},{point.Clock:0.0},{point.Latch:0.0}\n");
        using var scratch = new Scratch();
        var file = scratch.Write("scope.csv", $"Time (s),XCK (V),LP (V)\n{string.Concat(rows)}");
        return Tool.Report("check", file, "--chip", "LH1542", "--vdd", "3", "--map", "DI=0", "--resolution", "0");
    });

    [Theory]
    [InlineData("LP")]
    [InlineData("FR")]
    [InlineData("DISPOFF")]
    public void The_other_inputs_have_the_same_rise_time(string pin)
    {
        var trace = Lines("", 0).Start(("FR", 0)).Set(20_000, "FR", 1);

        Limits.AssertBoundary("tR", "max", 50, ns => Tool.Check(trace.WithSlopes(pin, ns, 1, 3.3), "LH1542"));
    }

    [Theory]
    [InlineData(91, 0)]
    [InlineData(90, 3)]
    [InlineData(12, 3)]
    [InlineData(11, 1)]
    public void A_sampled_interval_is_judged_with_a_sample_period_of_doubt(int width, int exit) =>
        Assert.Equal(exit, Tool.Check(Lines("tWLPH", width), "LH1542", "--resolution", "40ns").Exit);

    [Fact]
    public void A_violation_names_its_clock_and_line_and_can_corrupt_its_pixels()
    {
        var scan = new Scan(Pictures.Draw(80, 8, (_, _) => true));
        var secondFall = scan.LatchOf(25) + 1600;
        var trace = scan.ToTrace().Set(secondFall - 100, "DI", "0000").Set(secondFall - 39, "DI", "1111");

        var report = Tool.Check(trace, "LH1542", "--corrupt");

        Assert.Contains("on the 2nd clock of the 27th line", (string)report.Rule("tDS")["message"]);
        Assert.Equal("####????####", report.Pixels[2][..12]);
        Assert.Equal(scan.Picture, Tool.Check(trace, "LH1542").Pixels);
    }

    private static Report WithEnableDelay(int ns, string corner) =>
        new Module { Host = "timing: {period: 125ns}", Extra = $"nets: {{e: {{delay: {ns}ns}}}}" }.Run("--corner", corner);

    private static double EnableSetup(Report report) =>
        (double)report.Rules.Single(rule => $"{rule["part"]} {rule["rule"]}" == "u2 tS")["worstNs"];

    /// <summary>A line of 20 clocks, slow in everything but the one interval.</summary>
    private static Trace Lines(string rule, double ns)
    {
        double Time(string name, double usual) => rule == name ? ns : usual;

        var trace = new Trace().Start(("XCK", 0), ("LP", 0), ("DISPOFF", 1)).Set(0, "DI", 0, 4);
        var latchFall = 10_000.0;
        var release = latchFall - Time("tREM", 1000);
        trace.Pulse("DISPOFF", release - Time("tWDL", 2000), release);
        trace.Pulse("LP", latchFall - Time("tWLPH", 300), latchFall, level: 1);

        var period = Time("tWCK", 1000);
        var high = rule == "tWCKL" ? period - ns : Time("tWCKH", period / 2);
        var fall = rule == "tLS" ? latchFall - 300 + ns + high : latchFall + Time("tLH", 2000);
        if (rule == "tLH")
        {
            high = 200;
        }

        for (var clock = 0; clock < 20; clock++, fall += period)
        {
            trace.Pulse("XCK", fall - high, fall, level: 1);
            trace.Set(rule == "tDH" ? fall + ns : fall - Time("tDS", period / 2), "DI", (clock + 1) % 16, 4);
        }

        fall -= period;
        return trace.Pulse("LP", fall - high + Time("tLD", 100), fall + Time("tSL", 1000), level: 1);
    }
}

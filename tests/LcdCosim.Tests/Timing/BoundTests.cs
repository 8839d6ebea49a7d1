using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;
using LcdCosim.Timing;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Timing;

/// <summary>In a worst-case run, a rule takes one edge at its slowest and the other at its fastest.</summary>
public class BoundTests
{
    private readonly TwoPins part = new(isWorstCase: true);

    [Theory]
    [InlineData("Minimum", 122, 203)]
    [InlineData("Period", 122, 203)]
    [InlineData("Maximum", 104, 220)]
    public void The_two_delays_are_taken_at_opposite_extremes(string kind, int start, int end)
    {
        Delay(a: Between(4, 22), b: Between(3, 20));
        var rule = part.Limit(kind, 100);

        part.Run("100:1", "200:1");

        Assert.Equal((At(start), At(end), 1, false), (rule.Worst.Start, rule.Worst.End, rule.Violations, rule.HasRace));
    }

    [Fact]
    public void Rules_that_are_in_force_already_can_be_bounded()
    {
        var late = new Checker("u2", 3, Duration.Zero, part.Checker.Journal);
        late.Apply(new TimingTable("AC", [SupplyBand.Any], [Limit.Minimum("t", "interval", TwoPins.A.Rise, TwoPins.B.Rise, [40])]));
        part.Part.Evaluated += new EdgeMonitor(late, part.Pins[0], TwoPins.A).Evaluate;
        part.Part.Evaluated += new EdgeMonitor(late, part.Pins[1], TwoPins.B).Evaluate;
        Delay(a: Between(4, 22), b: Between(3, 20));

        late.BoundWorstCase();
        part.Run("100:1", "200:1");

        Assert.Equal(Ns(100 + 3 - 22), late.Rules[0].Worst.Length);
    }

    [Theory]
    [InlineData("Minimum", 1.25, 20)]
    [InlineData("Period", 5, 20)]
    [InlineData("Maximum", 1.25, 100)]
    public void An_RC_edge_ends_an_interval_when_it_leaves_and_a_period_when_it_arrives(string kind, double ratio, double timeConstant)
    {
        part.NetB.LoadWith(new(100e-12), new(200, 500, 1000));
        var rule = part.Limit(kind, 100);

        part.Run("100:1", "200:1");

        Assert.Equal(100 + (timeConstant * Math.Log(ratio)), rule.Worst.Length.Nanoseconds, 0.002);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.8)]
    public void A_clocks_pulse_on_a_loaded_net_shares_the_nets_delay_but_not_its_edges(double least)
    {
        part.NetA.DelayBy(new Delay(Between(4, 22)));
        part.NetA.LoadWith(new(100e-12), new(20, 50, 100));
        var rule = part.Limit(LimitKind.Minimum, 100, TwoPins.A.Rise, TwoPins.A.Fall);

        var clock = new Driver(part.Rack.Simulation, "clock", new Wire(part.NetA)) { PeriodTolerance = new(least, 1) };
        part.Rack.Play(clock, "0:0 100:1 500:0");
        part.Rack.RunToEnd();

        Assert.Equal((400 * least) + (2 * Math.Log(1.25)) - (10 * Math.Log(5)), rule.Worst.Length.Nanoseconds, 0.002);
    }

    [Theory]
    [InlineData(0, 110, 0, false)]
    [InlineData(0, 109, -1, true)]
    [InlineData(-5, 109, -1, false)]
    public void Edges_that_can_change_order_race_unless_the_limit_allows_it(int limit, int sent, int length, bool races)
    {
        Delay(a: Between(10, 10), b: Between(0, 20));
        var row = Limit.Minimum("t", "interval", TwoPins.A.Rise, TwoPins.B.Rise, [limit, 30]);
        part.Checker.Apply(new TimingTable("AC", [new(2.7, 5.5), new(1.8, 2.7)], [row]));

        part.Run("100:1 200:0 300:1", $"{sent}:1 200:0 {200 + sent}:1");

        Assert.Equal((Ns(length), races), (part.Checker.Rules[0].Worst.Length, part.Checker.Rules[0].HasRace));
    }

    [Theory]
    [InlineData("Minimum", 99, false)]
    [InlineData("Minimum", 100, true)]
    [InlineData("Minimum", 115, true)]
    [InlineData("Window", 115, false)]
    public void A_second_edge_that_comes_just_before_the_first_could_come_just_after_it(string kind, int second, bool crosses)
    {
        Delay(a: Between(0, 20), b: Between(0, 0));
        var rule = part.Limit(kind, 10);

        part.Run("100:1", $"{second}:1");

        Assert.Equal((crosses, crosses ? 1 : 0), (rule.HasRace, rule.Violations));
        Assert.Equal(crosses ? Duration.Zero : null, rule.Worst?.Length);
    }

    [Fact]
    public void A_second_edge_that_is_forgotten_crosses_nothing()
    {
        Delay(a: Between(0, 20), b: Between(0, 0));
        var rule = part.Limit("Minimum", 10);
        new Alarm(part.Rack.Simulation, part.Monitors[1].Forget).RingAfter(Ns(117));

        part.Run("100:1", "115:1");

        Assert.Null(rule.Worst);
    }

    [Fact]
    public void Edges_that_always_come_in_one_instant_do_not_race()
    {
        var rule = part.Limit(LimitKind.Minimum, 10, from: TwoPins.B.Rise, to: TwoPins.A.Rise);

        part.Run("100:1", "100:1");

        Assert.Equal((false, 0), (rule.HasRace, rule.Violations));
    }

    [Fact]
    public void An_edge_does_not_race_with_itself()
    {
        Rule[] rules = [part.Limit("Minimum", 10), part.Limit(LimitKind.Period, 10, TwoPins.A.Rise, TwoPins.A.Rise)];
        MarkAt(100, [TwoPins.B.Rise, TwoPins.A.Rise], (90, 100));

        part.Rack.RunToEnd();

        Assert.All(rules, rule => Assert.Equal((false, null), (rule.HasRace, rule.Worst)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void First_edges_that_can_all_cross_one_second_edge_are_one_violation(int edges)
    {
        var rule = part.Limit("Minimum", 10);
        MarkAt(100, TwoPins.B.Rise, earliest: 100);
        Array.ForEach([.. Enumerable.Range(100, edges)], at => MarkAt(at, TwoPins.A.Rise, earliest: 90));

        part.Rack.RunToEnd();

        Assert.Equal((true, 1), (rule.HasRace, rule.Violations));
    }

    [Theory]
    [InlineData("Minimum", 160, 145, 45)]
    [InlineData("Minimum", 160, 165, 50)]
    [InlineData("Minimum", 100, 80, -20)]
    [InlineData("Maximum", 160, 145, 60)]
    public void Later_second_edges_count_if_other_delays_would_make_them_the_first(string kind, int first, int earliest, int length)
    {
        var rule = part.Limit(kind, 55);
        MarkAt(100, TwoPins.A.Rise, earliest: 100);
        MarkAt(first, TwoPins.B.Rise, earliest: first - 10);
        MarkAt(Math.Max(first, earliest), TwoPins.B.Rise, earliest);
        MarkAt(190, TwoPins.B.Rise, earliest: Math.Max(earliest, first - 5));

        part.Rack.RunToEnd();

        Assert.Equal((Ns(length), 1, 1), (rule.Worst.Length, rule.Checked, rule.Violations));
    }

    [Theory]
    [InlineData(100, 110)]
    [InlineData(100.001, 99.999)]
    public void An_earlier_first_edge_counts_if_other_delays_would_make_it_the_last(double earliest, double length)
    {
        var rule = part.Limit("Window", 500);
        MarkAt(100, TwoPins.A.Rise, earliest: 90);
        MarkAt(120, [TwoPins.A.Rise], (earliest, 120), (115, 118));
        MarkAt(200, TwoPins.B.Rise, earliest: 200);

        part.Rack.RunToEnd();

        Assert.Equal(Ns(length), rule.Worst.Length);
    }

    [Theory]
    [InlineData("Minimum", 40)]
    [InlineData("Maximum", 70)]
    public void Of_the_paths_that_an_edge_can_take_the_worst_counts(string kind, int length)
    {
        var rule = part.Limit(kind, 55);
        MarkAt(100, [TwoPins.A.Rise], (100, 100), (90, 95));
        MarkAt(160, [TwoPins.B.Rise], (150, 160), (140, 145));

        part.Rack.RunToEnd();

        Assert.Equal(Ns(length), rule.Worst.Length);
    }

    [Fact]
    public void Each_interval_counts_against_its_rule_once()
    {
        var rule = part.Limit("Minimum", 55);

        part.Run("100:1 150:0 200:1 250:0 300:1", "110:1 150:0 290:1 295:0 320:1");

        Assert.Equal((3, 2), (rule.Checked, rule.Violations));
    }

    private void Delay(Spread<Duration> a, Spread<Duration> b)
    {
        part.NetA.DelayBy(new Delay(a));
        part.NetB.DelayBy(new Delay(b));
    }

    private void MarkAt(double ns, Moment moment, double earliest) => MarkAt(ns, [moment], (earliest, ns));

    /// <summary>Marks an edge of a pin of its own, which can come by one path for each span.</summary>
    private void MarkAt(double ns, Moment[] moments, params (double Earliest, double Latest)[] spans)
    {
        var pin = part.Rack.Listen(part.Rack.Net());
        Arrival[] arrivals = [.. spans.Select(span => new Arrival(Logic.High, PathTable.Empty, At(span.Earliest), At(span.Latest)))];
        new Alarm(part.Rack.Simulation, Mark).RingAfter(Ns(ns));

        void Mark()
        {
            pin.Receive(0, Logic.High, Duration.Zero, PathTable.Empty, arrivals);
            Array.ForEach(moments, moment => part.Checker[moment].Mark(pin.Edge));
        }
    }
}

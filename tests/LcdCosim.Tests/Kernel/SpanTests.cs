using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Kernel;

/// <summary>In a worst-case run each edge is a span, from its earliest time to its latest.</summary>
public class SpanTests
{
    private readonly Rack rack = new(isWorstCase: true);
    private readonly Net net;

    public SpanTests() => net = rack.Net();

    private ArrivalWindow Window => net.TracedBitAt(0).Window;

    [Fact]
    public void A_bit_is_sampled_as_X_from_its_earliest_time_to_its_latest()
    {
        net.DelayBy(new Delay(Between(10, 30)));
        rack.Drive(net, "0:0 100:1");
        var pin = rack.Listen(net);
        string StateAt(double time)
        {
            rack.RunTo(time);
            return $"{pin.Sampled}{Window.Pending.Count()}";
        }

        Assert.Equal(["00", "x1", "x1", "10"], [StateAt(109.999), StateAt(110), StateAt(130), StateAt(130.001)]);
    }

    [Fact]
    public void A_span_has_the_drivers_lag_and_slope_and_the_nets_delay()
    {
        net.DelayBy(new Delay(Rise: Between(10, 30), Fall: Between(7, 8)));
        rack.Drive(net, "0:0 996~1000:1").PickLag(Between(3, 5));

        var span = LastSpan();

        Assert.Equal((At(1008), At(1008), At(1030), Ns(7)), (span.NotBefore, span.Earliest, span.Latest, span.PulseTail));
    }

    [Theory]
    [InlineData("0:z", "z")]
    [InlineData("0:1 0:z", "1")]
    [InlineData("0:1 0:1", "1")]
    [InlineData("0:1 0:0", "x")]
    public void A_release_is_a_change_to_the_level_of_the_pulls(string pulls, string level)
    {
        Array.ForEach(pulls.Split(' '), pull => rack.Drive(net, pull, Strength.Weak));
        rack.Drive(net, "0:0 1000:z");

        Assert.Equal(Bits(level), LastSpan().Value);
    }

    [Theory]
    [InlineData("0:0 1000:1", 1)]
    [InlineData("0:1 1000:0", 1)]
    [InlineData("0:0 800:1 1000:0", 0.8646647)] // 1 - exp(-2)
    [InlineData("0:1 800:0 1000:1", 0.8646647)]
    [InlineData("0:0 900:1 1000:0", 0.8)]
    public void The_span_of_an_RC_edge_runs_from_the_least_RC_to_the_most(string waveform, double distance)
    {
        net.LoadWith(new(50e-12, 60e-12, 100e-12), new(400, 500, 1000));
        rack.Drive(net, waveform);

        var span = LastSpan();

        Assert.Equal(1000 + (20 * Math.Log(distance / 0.8)), span.NotBefore.Nanoseconds, 0.002);
        Assert.Equal(1000 + (20 * Math.Log(distance / 0.2)), span.Earliest.Nanoseconds, 0.002);
        Assert.Equal((Ns(20 * Math.Log(4)), Ns(100 * Math.Log(5))), (span.Slope, span.PulseTail));
        Assert.Equal(At(1000 + (100 * Math.Log(5))), span.Latest);
    }

    [Theory]
    [InlineData("0:0 500:x 1000:1", 160.944)] // 100 ns x ln 5
    [InlineData("0:0 1000:x", 0)]
    public void An_RC_edge_from_X_may_be_over_at_once_and_one_to_X_always_is(string waveform, double longest)
    {
        net.LoadWith(new(100e-12), new(1e3));
        rack.Drive(net, waveform);

        var span = LastSpan();

        Assert.Equal((At(1000), At(1000), At(1000 + longest)), (span.NotBefore, span.Earliest, span.Latest));
    }

    [Fact]
    public void A_resistance_that_may_be_zero_still_makes_a_span()
    {
        net.LoadWith(new(100e-12), new(0, 500, 1000));
        rack.Drive(net, "0:0 1000:1");

        var span = LastSpan();

        Assert.Equal((At(1000), At(1000 + (100 * Math.Log(5)))), (span.Earliest, span.Latest));
    }

    [Fact]
    public void A_span_is_open_in_its_first_instant_and_in_its_last()
    {
        var (ending, starting) = (Span("z", 40, 50), Span("z", 50, 60));

        Expect(ending, starting);

        Assert.Equal([ending, starting], Window.Pending);
    }

    [Fact]
    public void A_driver_with_no_resistance_keeps_its_own_slope()
    {
        net.LoadWith(new(100e-12), null);
        rack.Drive(net, "0:0 996~1000:1");

        var span = LastSpan();

        Assert.Equal((At(996), Ns(4)), (span.NotBefore, span.Slope));
    }

    [Theory]
    [InlineData(105, 125, "0:0 125.001:1 125.002:0")]
    [InlineData(80, 100.001, "0:0 120.001:1 120.002:0")]
    [InlineData(80, 100, "0:0")]
    public void A_glitch_is_shown_for_1_ps_if_its_end_can_come_after_its_start(double earliestEnd, double latestEnd, string seen)
    {
        rack.Drive(net, "0:0");
        var (clocked, gate) = (Changes(Evaluation.WhenSettled), Changes(Evaluation.EveryDelta));

        Expect(Span("1", 100, 120), Span("0", earliestEnd, latestEnd));
        rack.RunToEnd();

        Assert.Equal(seen, string.Join(' ', clocked));
        Assert.Equal(["0:0"], gate);
    }

    [Fact]
    public void Each_edge_of_a_glitch_stands_for_all_the_spans_that_can_make_it()
    {
        rack.Drive(net, "0:0");
        var spans = rack.Collect(new Wire(net), pin => pin.ArrivalsOf(pin.Edge));
        Arrival[] starts = [Span("1", 100, 120), Span("1", 101, 118)];
        Arrival[] ends = [Span("0", 105, 125), Span("0", 106, 110)];

        Expect([.. starts, .. ends]);
        rack.RunToEnd();

        Assert.Equal([starts, ends], spans[1..]);
    }

    [Fact]
    public void A_change_that_was_simulated_can_end_a_glitch()
    {
        rack.Drive(net, "0:1 110:0");
        var seen = Changes();

        Expect(Span("1", 100, 115));
        rack.RunToEnd();

        Assert.Equal(["0:1", "110:0", "115.001:1", "115.002:0"], seen);
    }

    [Fact]
    public void Spans_that_begin_while_a_bit_is_X_make_no_glitch_but_later_ones_do()
    {
        rack.Drive(net, "0:x 110:0");
        var seen = Changes();

        Expect(Span("1", 100, 120), Span("0", 115, 125), Span("1", 200, 220), Span("0", 205, 225));
        rack.RunToEnd();

        Assert.Equal(["110:0", "225.001:1", "225.002:0"], seen);
    }

    [Theory]
    [InlineData("1", 119, 150)]
    [InlineData("1", 120, 120)]
    [InlineData("1", 125, 125)]
    [InlineData("0", 119, 120)]
    public void A_swallowed_change_leaves_its_bit_in_doubt_until_the_change_back_has_come_or_cannot(
        string level,
        int end,
        int inDoubtUntil)
    {
        rack.Drive(net, "0:0");
        Expect(Span(level, 100, 120) with { PulseTail = Ns(30) }, Span("0", 110, end), Span("x", 112, 113));

        rack.RunTo(inDoubtUntil);
        Assert.True(Window.IsOpen);
        rack.RunTo(inDoubtUntil + 0.001);
        Assert.False(Window.IsOpen);
    }

    [Fact]
    public void A_glitch_is_looked_for_once_no_other_end_can_come()
    {
        rack.Drive(net, "0:0");
        var seen = Changes();

        Expect(Span("1", 100, 120) with { PulseTail = Ns(30) }, Span("0", 105, 110), Span("x", 130, 131));
        rack.RunToEnd();

        Assert.Equal(["0:0", "150.001:1", "150.002:0"], seen);
    }

    [Fact]
    public void A_change_stands_for_the_open_spans_to_its_level_or_for_all_if_none_foresaw_it()
    {
        rack.Drive(net, "0:0");
        var (ending, lasting, other) = (Span("1", 100, 110), Span("1", 101, 120), Span("0", 102, 105));
        Expect(ending, lasting, other);
        rack.RunTo(110);

        Assert.Equal([ending, lasting, other], Window.Explain(Logic.X));
        Assert.Equal([ending, lasting], Window.Explain(Logic.High));
        Assert.Equal([lasting], Window.Explain(Logic.High));
    }

    [Theory]
    [InlineData(200, 0)]
    [InlineData(201, 1)]
    public void A_bit_with_more_than_200_spans_at_once_has_no_bound(int spans, int reports)
    {
        var unbounded = new List<Net>();
        rack.Simulation.Unbounded += unbounded.Add;
        var all = Enumerable.Range(0, spans).Select(index => Span("z", 100, 200 + index)).ToList();

        Expect([.. all, all[0]]);
        rack.RunTo(100);

        Assert.Equal(Enumerable.Repeat(net, reports), unbounded);
        Assert.Equal(200, Window.Pending.Count());
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(3, 1)]
    public void Spans_that_are_over_count_towards_that_limit_only_if_the_bit_has_not_been_at_rest_since(int length, int reports)
    {
        var unbounded = new List<Net>();
        rack.Simulation.Unbounded += unbounded.Add;

        Expect([.. Enumerable.Range(50, 201).Select(index => Span("z", 2 * index, (2 * index) + length))]);
        rack.RunToEnd();

        Assert.Equal(reports, unbounded.Count);
    }

    [Theory]
    [InlineData("0:0 500:z", "0:z 500:1", 7)]
    [InlineData("0:x 500:z", "0:z 500:x", 7)]
    [InlineData("0:0 500:z", "0:z 506:1", 1)]
    [InlineData("0:0 500:z", "0:z 507:1", null)]
    [InlineData("0:1 500:z", "0:z 500:1", null)]
    [InlineData("0:z 200:0 500:z", "0:1 100:z", null)]
    [InlineData("0:0 500:z", "0:0 500:z", null)]
    [InlineData("0:0 500:z 501:1", "0:z", null)]
    public void A_driver_that_can_start_before_another_has_let_go_is_in_contention(string leaving, string coming, int? overlap)
    {
        var found = new List<Contention>();
        rack.Drive(net, leaving).PickLag(Between(2, 12));
        rack.Drive(net, coming).PickLag(Between(8, 15));
        rack.Simulation.Contended += found.Add;

        rack.RunToEnd();

        var longest = found.MaxBy(contention => contention.To - contention.From);
        Assert.Equal(overlap, (longest?.To - longest?.From)?.Nanoseconds);
        Assert.All(found, contention => Assert.Equal(["driver 0", "driver 1"], contention.Drivers));
    }

    [Fact]
    public void Contention_is_found_whichever_change_is_foreseen_first_but_not_with_a_pull_or_a_driver_that_floats()
    {
        var (found, bound) = (new List<Contention>(), new ContentionBound(rack.Simulation, net));
        var (leaving, coming, pull) = (rack.Drive(net, "0:z"), rack.Drive(net, "0:z"), rack.Drive(net, "0:z", Strength.Weak));
        rack.Simulation.Contended += found.Add;
        rack.RunTo(105);

        bound.Note(pull, Logic.Z, Span("1", 100, 120));
        bound.Note(leaving, Logic.Z, Span("z", 105, 115));
        bound.Note(coming, Logic.Z, Span("1", 100, 105));
        bound.Note(leaving, Logic.Low, Span("z", 105, 112));

        Assert.Equal([(At(100), At(112))], found.Select(contention => (contention.From, contention.To)));
    }

    private Arrival Span(string level, double earliest, double latest) =>
        new(Bits(level), rack.Simulation.Paths.Extend(PathTable.Empty, new Arc("gate"), DelayFigure.None), At(earliest), At(latest));

    /// <summary>Foresees changes as a gate on the net would.</summary>
    private void Expect(params Arrival[] spans)
    {
        rack.RunTo(50);
        Array.ForEach(spans, Window.Expect);
    }

    private List<string> Changes(Evaluation evaluation = Evaluation.WhenSettled) =>
        rack.Collect(new Wire(net), pin => $"{rack.Simulation.Now.Nanoseconds}:{pin.Value}", evaluation);

    private Arrival LastSpan()
    {
        var spans = new List<Arrival>();
        rack.RunTo(1);
        Window.Opened += spans.Add;
        rack.RunToEnd(2000);
        return spans[^1];
    }
}

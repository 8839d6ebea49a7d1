using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Kernel;

/// <summary>The ways that edges take, and what follows from them for the time between two edges.</summary>
public class PathTests
{
    private readonly Rack rack = new(isWorstCase: true);
    private readonly Arc output = new("output");

    private PathTable Paths => rack.Simulation.Paths;

    [Fact]
    public void A_path_is_stored_once_and_sums_its_delays()
    {
        var (gate, figure) = (new Arc("gate"), Figure(2, 5));
        var start = Paths.Extend(PathTable.Empty, output, Figure(10, 30));

        var path = Paths.Extend(start, gate, figure);

        Assert.Equal(new Hop(start, gate, figure, output, Total: Ns(35), Spread: Ns(23)), Paths[path]);
        Assert.Equal([gate, output], Paths.Back(path).Select(hop => hop.Arc));
        Assert.Equal((path, 3), (Paths.Extend(start, gate, figure), Paths.Count));
    }

    [Fact]
    public void A_path_that_comes_round_a_loop_starts_again_there()
    {
        var gate = new Arc("gate");
        Arc[] way = [output, gate, new("feedback"), gate];

        var path = way.Aggregate(PathTable.Empty, (before, arc) => Paths.Extend(before, arc, DelayFigure.None));

        Assert.Equal([gate], Paths.Back(path).Select(hop => hop.Arc));
    }

    [Fact]
    public void Once_200000_paths_are_known_a_new_one_is_only_its_last_step()
    {
        var start = PathTable.Empty;
        for (var known = 0; known < 199_999; known++)
        {
            start = Paths.Extend(PathTable.Empty, new Arc("output"), DelayFigure.None);
        }

        int StepsOfAnother() => Paths.Back(Paths.Extend(start, new Arc("gate"), DelayFigure.None)).Count();
        Assert.Equal([2, 1], [StepsOfAnother(), StepsOfAnother()]);
    }

    [Fact]
    public void A_path_starts_with_the_tolerance_of_its_clock()
    {
        var net = rack.Net();
        rack.Play(new Driver(rack.Simulation, "clock", new Wire(net)) { PeriodTolerance = new(0.5, 2) }, "0:0");

        var seen = rack.Observe(new Wire(net), pin => $"{Paths[pin.Path].Origin.PeriodTolerance}");

        Assert.Equal($"0:{new PeriodTolerance(0.5, 2)}", seen);
    }

    [Fact]
    public void The_bits_of_a_bus_start_their_paths_under_their_own_names_and_with_the_drivers_lag()
    {
        var bus = rack.Net(4);
        var driver = rack.Play(new Driver(rack.Simulation, "D", new Wire(bus).Bits(1, 3)), "0:000 50:010");

        Assert.Equal(Ns(9), driver.PickLag(Between(4, 9)));
        Assert.EndsWith("50:D[1] 5 ns", rack.Observe(new Wire(bus), pin => $"{Paths[pin.Path].Origin.Name} {Paths[pin.Path].Spread}"));
    }

    [Fact]
    public void Glue_adds_no_step_or_span_of_its_own_when_it_drives()
    {
        var (net, path) = (rack.Net(), Paths.Extend(PathTable.Empty, output, Figure(10, 30)));
        rack.Play(new Driver(rack.Simulation, "Y", new Wire(net)) { IsGlue = true, Path = path }, "50:1");

        Assert.EndsWith($"50:{path} False", rack.Observe(new Wire(net), pin => $"{pin.Path} {pin.TracedBits[0].IsInDoubt}"));
    }

    [Theory]
    [InlineData(false, "0:0 20:1 24.999:0", 4.999)]
    [InlineData(false, "0:0 20:1 25:0", null)]
    [InlineData(true, "0:0 20:1 22:0", 2.0)]
    [InlineData(true, "0:0 20:1 22.001:0", null)]
    [InlineData(false, "0:0 20:x 21:0", null)]
    [InlineData(false, "0:z 20:1 21:z", null)]
    [InlineData(false, "0:z 20:1 21:0", null)]
    public void A_pulse_between_valid_levels_that_a_delay_swallows_is_reported(bool isTransport, string waveform, double? width)
    {
        var (net, lost) = (rack.Net(), new List<LostPulse>());
        net.DelayBy(new Delay(Rise: new(Ns(5)), Fall: new(Ns(3)), isTransport ? DelayMode.Transport : DelayMode.Inertial));
        rack.Drive(net, waveform);
        rack.Simulation.PulseLost += lost.Add;

        rack.RunToEnd();

        Assert.Equal(width is { } ns ? [new LostPulse("net n0", "driver 0", At(20), Ns(ns), Ns(5))] : [], lost);
    }

    [Fact]
    public void A_lost_pulse_whose_edges_came_from_two_drivers_or_in_one_instant_is_not_reported()
    {
        var (net, lost) = (rack.Net(), new List<LostPulse>());
        net.DelayBy(new Delay(new(Ns(5))));
        rack.Drive(net, "0:z 21:0");
        rack.Drive(net, "0:0 20:1", Strength.Weak);
        rack.Simulation.PulseLost += lost.Add;

        Assert.Equal("5:0", rack.Observe(net));
        rack.Simulation.ReportLostPulse("net", rack.Simulation.Now, PathTable.Empty, PathTable.Empty, Ns(5));
        Assert.Empty(lost);
    }

    [Fact]
    public void A_delay_line_delivers_only_changes_and_one_of_no_time_at_once()
    {
        var (seen, arc) = (new List<string>(), new Arc("gate"));
        var figures = new DelayFigures(rack.Simulation, new Delay(Rise: new(Ns(5)), Fall: new(Ns(0))));
        var line = new DelayLine(rack.Simulation, figures, (value, _) => seen.Add($"{rack.Simulation.Now.Nanoseconds}:{value}"));

        line.Feed(Logic.Low, PathTable.Empty, arc);
        Assert.Equal(["0:0"], seen);
        foreach (var (time, value) in new[] { (10, "1"), (12, "0"), (20, "1"), (23, "1") })
        {
            rack.RunTo(time);
            line.Feed(Bits(value), PathTable.Empty, arc);
        }

        rack.RunToEnd();
        Assert.Equal(["0:0", "25:1"], seen);
    }

    [Theory]
    [InlineData(6, 9, 4, 22)]
    [InlineData(4, 22, 6, 9)]
    public void One_figure_serves_every_change_unless_the_fall_has_its_own(int minRise, int maxRise, int minFall, int maxFall)
    {
        var one = new DelayFigures(rack.Simulation, new Delay(Between(4, 22)));
        var two = new DelayFigures(rack.Simulation, new Delay(Between(minRise, maxRise), Between(minFall, maxFall)));

        Assert.Same(one.To(Logic.High), one.To(Logic.Low));
        Assert.Same(one.To(Logic.High), one.To(Logic.X));
        Assert.Equal(
            [(minRise, maxRise), (minFall, maxFall), (4, 9)],
            "10x".Select(level => two.To(Bits($"{level}"))).Select(figure => (figure.Min.Nanoseconds, figure.Max.Nanoseconds)));
    }

    [Fact]
    public void The_time_between_two_edges_varies_only_with_the_delays_that_they_do_not_share()
    {
        var (common, shared) = (new Arc("common"), Figure(1, 50));
        var first = Sent(100).Through(Paths, common, shared).Through(Paths, new("one"), Figure(2, 4));
        var second = Sent(200).Through(Paths, common, shared).Through(Paths, new("other"), Figure(20, 25));

        Assert.Equal(Ns(100 + 20 - 4), Arrival.Shortest(Paths, first, second));
        Assert.Equal(Ns(100 + 25 - 2), Arrival.Longest(Paths, first, second));
    }

    [Fact]
    public void An_edge_that_waits_for_its_gate_to_open_comes_no_sooner()
    {
        var held = Sent(200) with { NotBefore = At(230), Slope = Ns(5), Latest = At(260) };

        Assert.Equal(Ns(135), Arrival.Shortest(Paths, Sent(100), held));
        Assert.Equal(Ns(137), Arrival.Shortest(Paths, Sent(100), held.Through(Paths, new("gate"), Figure(2, 4))));
    }

    [Fact]
    public void The_tolerance_of_a_clock_scales_only_the_time_between_its_own_edges()
    {
        var clock = new Arc("clock") { PeriodTolerance = new(0.8, 1.25) };
        var first = Sent(100, clock).Through(Paths, new("one"), Figure(2, 4));
        var second = Sent(200, clock).Through(Paths, new("other"), Figure(20, 25));

        Assert.Equal(Ns(80 + 20 - 4), Arrival.Shortest(Paths, first, second));
        Assert.Equal(Ns(125 + 25 - 2), Arrival.Longest(Paths, first, second));
        Assert.Equal(Ns(100 - 4), Arrival.Shortest(Paths, first, Sent(200)));
    }

    [Theory]
    [InlineData(false, 5, true)]
    [InlineData(false, 4.999, false)]
    [InlineData(true, 0.001, true)]
    [InlineData(true, 0, false)]
    public void Changes_at_two_inputs_of_a_gate_form_a_pulse_if_they_can_be_its_least_delay_apart(bool isTransport, double gap, bool can)
    {
        var line = Line(isTransport ? DelayMode.Transport : DelayMode.Inertial);
        var start = line.Pass(Sent(100, new("a")), new Arc("gate", line));
        var end = line.Pass(Sent(100 + gap, new("b")), new Arc("gate", line));

        Assert.Equal(can, Arrival.CanFormPulse(Paths, start, end));
    }

    [Fact]
    public void A_gate_swallows_no_pulse_of_which_only_one_edge_has_passed_it()
    {
        var (one, other) = (Line(DelayMode.Inertial), Line(DelayMode.Inertial));
        var start = one.Pass(Sent(100), new Arc("one", one));

        Assert.True(Arrival.CanFormPulse(Paths, start, other.Pass(Sent(101), new Arc("other", other))));
    }

    [Theory]
    [InlineData(4, false)]
    [InlineData(5, true)]
    public void A_pulse_must_get_through_every_gate_on_its_way(double width, bool can)
    {
        var (line, trace, figure) = (Line(DelayMode.Inertial), new Arc("trace"), Figure(1, 3));
        var gate = new Arc("gate", line);
        Arrival Passed(double sent) => line.Pass(Sent(sent), gate).Through(Paths, trace, figure);

        Assert.Equal(can, Arrival.CanFormPulse(Paths, Passed(100), Passed(100 + width)));
    }

    private static DelayFigure Figure(double least, double most) => new(Ns(least), Ns(most), Ns(most));

    private DelayLine Line(DelayMode mode) => new(rack.Simulation, new(rack.Simulation, new(Between(5, 8), Mode: mode)), (_, _) => { });

    private Arrival Sent(double ns, Arc origin = null) =>
        new(Logic.High, Paths.Extend(PathTable.Empty, origin ?? output, DelayFigure.None), At(ns), At(ns));
}

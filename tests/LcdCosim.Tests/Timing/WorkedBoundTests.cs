using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;
using LcdCosim.Tests.Kernel;
using LcdCosim.Timing;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Timing;

/// <summary>The figures of the worked example in the comments of Arrival, ArrivalWindow and WorstCase.</summary>
public class WorkedBoundTests
{
    private const double SetupNs = 40;

    private static readonly Spread<Duration> PortDelay = Between(5, 15);
    private static readonly Spread<Duration> DataDelay = Between(4, 22);
    private static readonly Spread<Duration> StrobeDelay = Between(3, 20);

    [Fact]
    public void The_delay_that_both_edges_share_does_not_part_them()
    {
        var part = WorstCaseBoard();
        var (dataEdges, strobeEdges) = (EdgesOn(part.Rack, part.NetA), EdgesOn(part.Rack, part.NetB));

        part.Rack.RunToEnd();

        var data = Assert.Single(dataEdges[^1].Pin.ArrivalsOf(dataEdges[^1]));
        var strobe = Assert.Single(strobeEdges[^1].Pin.ArrivalsOf(strobeEdges[^1]));
        var paths = part.Rack.Simulation.Paths;
        Assert.Equal((At(109), At(137)), (data.Earliest, data.Latest));
        Assert.Equal((At(158), At(185)), (strobe.Earliest, strobe.Latest));
        Assert.Equal(Ns(10), paths.SharedSpread(data.Path, strobe.Path));
        Assert.Equal((Ns(31), Ns(66)), (Arrival.Shortest(paths, data, strobe), Arrival.Longest(paths, data, strobe)));
    }

    [Theory]
    [InlineData(Corner.Min, 109, 158, 9)]
    [InlineData(Corner.Max, 137, 185, 8)]
    public void The_corners_meet_the_setup_time(Corner corner, int data, int strobe, int margin)
    {
        var rule = SetupOf(ExactBoard(corner, corner, corner));

        Assert.Equal((At(data), At(strobe), Ns(margin)), (rule.Worst.Start, rule.Worst.End, rule.Margin));
    }

    [Fact]
    public void Slow_data_against_a_fast_strobe_breaks_the_setup_time()
    {
        var rule = SetupOf(WorstCaseBoard());

        Assert.Equal((At(137), At(168), Ns(-9), 1), (rule.Worst.Start, rule.Worst.End, rule.Margin, rule.Violations));
    }

    [Fact]
    public void The_bounds_are_those_of_the_eight_boards_with_each_delay_at_an_extreme()
    {
        Corner[] extremes = [Corner.Min, Corner.Max];

        var lengths = (
            from port in extremes
            from data in extremes
            from strobe in extremes
            select SetupOf(ExactBoard(port, data, strobe)).Worst.Length).ToList();

        Assert.Equal((Ns(31), Ns(66)), (lengths.Min(), lengths.Max()));
    }

    [Theory]
    [InlineData(114.999, "0")]
    [InlineData(115, "x")]
    [InlineData(137, "x")]
    [InlineData(137.001, "1")]
    public void A_read_of_the_data_gives_X_while_its_window_is_open(double ns, string read)
    {
        var part = WorstCaseBoard();

        part.Rack.RunTo(ns);

        Assert.Equal(read, part.Pins[0].Sampled.ToString());
    }

    [Fact]
    public void A_pulse_that_only_faster_delays_make_is_shown_for_a_picosecond_when_the_window_closes()
    {
        var rack = new Rack(isWorstCase: true);
        var net = rack.Net();
        rack.Drive(net, "0:0");
        var edges = EdgesOn(rack, net);
        var rise = new Arrival(Logic.High, PathTable.Empty, At(110), At(130));
        var fall = new Arrival(Logic.Low, PathTable.Empty, At(120), At(125));
        rack.RunTo(100);

        net.TracedBitAt(0).Window.Expect(rise);
        net.TracedBitAt(0).Window.Expect(fall);
        rack.RunToEnd();

        Assert.Equal([At(0), At(130.001), At(130.002)], edges.Select(edge => edge.Reached));
        Assert.Equal([rise, fall], edges.Skip(1).SelectMany(edge => edge.Pin.ArrivalsOf(edge)));
    }

    private static TwoPins WorstCaseBoard() => Board(new TwoPins(isWorstCase: true), PortDelay, DataDelay, StrobeDelay);

    private static TwoPins ExactBoard(Corner port, Corner data, Corner strobe) =>
        Board(new TwoPins(), new(PortDelay.At(port)), new(DataDelay.At(data)), new(StrobeDelay.At(strobe)));

    /// <summary>One port sends the data on A at 100 ns, and the strobe on B at 150 ns.</summary>
    private static TwoPins Board(TwoPins part, Spread<Duration> portDelay, Spread<Duration> dataDelay, Spread<Duration> strobeDelay)
    {
        part.NetA.DelayBy(new Delay(dataDelay));
        part.NetB.DelayBy(new Delay(strobeDelay));
        var port = new Driver(part.Rack.Simulation, "port", new Wire([new Slice(part.NetA, 0, 1), new Slice(part.NetB, 0, 1)]));
        var lag = port.PickLag(portDelay);
        port.Set(Bits("00"));
        port.SetAfter(Ns(100) + lag, Bits("01"));
        port.SetAfter(Ns(150) + lag, Bits("11"));
        return part;
    }

    private static Rule SetupOf(TwoPins part)
    {
        var rule = part.Limit(LimitKind.Setup, SetupNs);
        part.Rack.RunToEnd();
        return rule;
    }

    private static List<Edge> EdgesOn(Rack rack, Net net) => rack.Collect(new Wire(net), pin => pin.Edge);
}

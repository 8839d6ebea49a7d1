using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Kernel;

public class PinTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_edge_knows_when_it_left_the_old_level(bool isTraced)
    {
        var rack = new Rack();
        var net = rack.Net();
        rack.Simulation.IsTraced = isTraced;
        rack.Drive(net, "0:0 6~10:1 20:0 29~30:z");

        Assert.Equal(
            "0:0,False,in fall 10:6,True,in rise 20:20,False,in fall 30:29,True,in change",
            rack.Observe(new Wire(net), pin => $"{pin.Edge.Left.Nanoseconds},{pin.IsSloped},{pin.Edge}"));
    }

    [Fact]
    public void Of_bits_that_change_together_the_slowest_gives_the_slope()
    {
        var rack = new Rack();
        var (slow, fast) = (rack.Net(), rack.Net());
        rack.Drive(slow, "0:0 3~10:1");
        rack.Drive(fast, "0:0 8~10:1");
        var edges = rack.Collect(new Wire([new Slice(slow, 0, 1), new Slice(fast, 0, 1)]), pin => (pin.Before, pin.Edge));

        rack.RunToEnd();

        Assert.Equal((Bits("00"), At(3), "in change"), (edges[1].Before, edges[1].Edge.Left, edges[1].Edge.ToString()));
    }

    [Fact]
    public void A_change_is_news_for_one_evaluation_only()
    {
        var rack = new Rack();
        var (net, stub) = (rack.Net(), new StubPart(rack.Simulation));
        var pin = new Pin(stub, "in", new Wire(net));
        rack.Drive(net, "0:0 10:1 15~20:0");

        rack.RunTo(10);
        Assert.Equal((Logic.High, false, false, false), (pin.Before, pin.Changed, pin.Moved, pin.Rose));
        Assert.False(stub.HasSlopedInput);

        rack.RunTo(20);
        Assert.Equal((Logic.Low, false, false), (pin.Before, pin.Fell, pin.IsSloped));
        Assert.True(stub.HasSlopedInput);
    }

    [Fact]
    public void A_change_of_other_bits_of_its_net_does_not_wake_a_part()
    {
        var rack = new Rack();
        var (bus, stub) = (rack.Net(2), new StubPart(rack.Simulation));
        _ = new Pin(stub, "in", new Wire(bus).Bits(0, 1));
        rack.Drive(bus, "0:00 1:10 2:11");

        rack.RunToEnd();

        Assert.Equal(2, stub.Round);
    }

    [Fact]
    public void A_pin_that_stays_X_has_no_changes_when_others_wake_its_part()
    {
        var rack = new Rack();
        var (busy, unknown, stub) = (rack.Net(), rack.Net(), new StubPart(rack.Simulation));
        Pin[] pins = [new(stub, "A", new Wire(busy)), new(stub, "B", new Wire(unknown))];
        var changed = new List<string>();
        stub.Evaluated += () => changed.AddRange(pins.Where(pin => pin.Changed).Select(pin => pin.Name));
        rack.Drive(busy, "0:0 1:1 2:0");
        rack.Drive(unknown, "0:x");

        rack.RunToEnd();

        Assert.Equal(["A", "A", "A"], changed);
    }

    [Fact]
    public void Each_bit_of_a_bus_has_a_first_move_out_of_X_of_its_own()
    {
        var rack = new Rack();
        var bus = rack.Net(2);
        rack.Drive(bus, "0:x0 1:10 2:x0 3:xx 4:1x");

        Assert.Equal("0:False 1:False 2:True 3:True 4:True", rack.Observe(new Wire(bus), pin => $"{pin.Moved}"));
    }

    [Fact]
    public void A_pin_that_is_added_during_a_run_has_its_nets_value()
    {
        var rack = new Rack();
        var bus = rack.Net(3);
        rack.Drive(bus, "0:10z");
        rack.RunTo(5);

        Assert.Equal(Bits("10z"), rack.Listen(bus).Sampled);
    }

    [Fact]
    public void In_a_traced_run_a_pin_can_gather_bits_of_several_nets()
    {
        var rack = new Rack();
        var (bus, single) = (rack.Net(4), rack.Net());
        single.DelayBy(new Delay(new(Ns(2))));
        rack.Drive(bus, "0:0110 5:0111 6:0011");
        rack.Drive(single, "0:0");

        Assert.Equal("0:11x 2:110 6:010", rack.Observe(new Wire([new Slice(single, 0, 1), new Slice(bus, 1, 2)])));
    }

    [Theory]
    [InlineData(7, 3, "net n0")]
    [InlineData(3, 7, "net n1")]
    [InlineData(5, 5, "net n0")]
    public void Of_bits_that_change_together_the_slowest_gives_the_path(int firstNs, int secondNs, string last)
    {
        var rack = new Rack();
        Net Delayed(int delay)
        {
            var net = rack.Net();
            net.DelayBy(new Delay(new(Ns(delay))));
            rack.Drive(net, $"0:0 {100 - delay}:1 {200 + delay}:0");
            return net;
        }

        var wire = new Wire([new Slice(Delayed(firstNs), 0, 1), new Slice(Delayed(secondNs), 0, 1)]);

        Assert.Contains($" 100:{last} ", rack.Observe(wire, pin => pin.Paths[pin.Path].Arc.Name));
    }

    [Fact]
    public void A_later_change_brings_its_own_path_even_if_that_is_faster()
    {
        var rack = new Rack();
        var bus = rack.Net(2);
        bus.DelayBy(new Delay(Rise: new(Ns(7)), Fall: new(Ns(3))));
        rack.Drive(bus, "0:11 100:10");

        Assert.Equal("7:7 ns 103:3 ns", rack.Observe(new Wire(bus), pin => $"{pin.Paths[pin.Path].Total}"));
    }

    [Fact]
    public void A_single_bit_that_changes_twice_in_an_instant_has_the_path_of_its_last_change()
    {
        var rack = new Rack();
        var pin = rack.Listen(rack.Net());
        int PathOf(double delay) => pin.Paths.Extend(PathTable.Empty, new Arc("gate"), rack.Simulation.PickDelay(new(Ns(delay))));
        var (slow, fast) = (PathOf(7), PathOf(3));

        pin.Receive(0, Logic.High, Duration.Zero, slow, null);
        pin.Receive(0, Logic.Low, Duration.Zero, fast, null);

        Assert.Equal(fast, pin.Path);
    }

    [Fact]
    public void In_a_worst_case_run_a_pin_remembers_the_spans_of_its_last_16_changes()
    {
        var rack = new Rack(isWorstCase: true);
        var bus = rack.Net(2);
        bus.DelayBy(new Delay(Between(1, 3)));
        rack.Drive(bus, string.Join(' ', Enumerable.Range(0, 17).Select(step => $"{step * 10}:{step % 2}{step % 2}")));
        var edges = rack.Collect(new Wire(bus), pin => pin.Edge);
        IEnumerable<(Instant, Instant)> Spans(Edge edge) =>
            edge.Pin.ArrivalsOf(edge).Select(arrival => (arrival.Earliest, arrival.Latest));

        rack.RunToEnd();

        Assert.Equal([(At(11), At(13)), (At(11), At(13))], Spans(edges[1]));
        Assert.Equal([(At(3), At(3))], Spans(edges[0]));
    }

    [Fact]
    public void An_edge_with_no_known_span_arrives_just_as_it_was_seen()
    {
        var rack = new Rack();
        var pin = rack.Listen(rack.Net());

        var arrival = Assert.Single(pin.ArrivalsOf(new Edge(At(6), At(10), pin, Logic.High)));

        Assert.Equal((At(6), Ns(4), At(10), At(10)), (arrival.NotBefore, arrival.Slope, arrival.Earliest, arrival.Latest));
    }
}

using LcdCosim.Kernel;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Kernel;

public class NetTests
{
    [Fact]
    public void Two_strong_drivers_resolve_as_a_Verilog_wire()
    {
        var rack = new Rack();
        var net = rack.Net(16);
        rack.Drive(net, "0:00001111xxxxzzzz");
        rack.Drive(net, "0:01xz01xz01xz01xz");

        Assert.Equal("0:0xx0x1x1xxxx01xz", rack.Observe(net));
    }

    [Fact]
    public void A_weak_driver_shows_only_where_no_strong_one_drives()
    {
        var rack = new Rack();
        var net = rack.Net(4);
        rack.Drive(net, "0:1111", Strength.Weak);
        rack.Drive(net, "0:01xz");

        Assert.Equal("0:01x1", rack.Observe(net));
    }

    [Fact]
    public void A_recording_is_the_truth_about_its_net()
    {
        var rack = new Rack();
        var net = rack.Net();
        rack.Drive(net, "0:1");
        rack.Drive(net, "0:0 5:z", Strength.Recorded);

        Assert.Equal("0:0 5:z", rack.Observe(net));
    }

    [Theory]
    [InlineData("0:z 10:0", "0:1 14:z", 4)]
    [InlineData("0:z 10:x", "0:1 14:z", 4)]
    [InlineData("0:z 10:0", "0:1", 990)]
    [InlineData("0:z 10:0", "0:1 10:z", null)]
    [InlineData("0:z 10:1", "0:1", null)]
    public void Drivers_that_disagree_for_some_time_are_in_contention(string one, string other, int? ns)
    {
        var (rack, lengths) = (new Rack(), new List<int?>());
        var net = rack.Net();
        rack.Simulation.Contended += contention => lengths.Add((int)(contention.To - contention.From).Nanoseconds);
        rack.Drive(net, one);
        rack.Drive(net, other);

        rack.Observe(net);

        Assert.Equal(ns, lengths.SingleOrDefault());
    }

    [Theory]
    [InlineData(false, "0:0 20:1 24:0 40:1 45:0", "3:0 45:1 48:0")]
    [InlineData(true, "0:0 20:1 24:0 40:1 45:0", "3:0 25:1 27:0 45:1 48:0")]
    [InlineData(true, "0:0 20:1 21:0", "3:0")]
    [InlineData(false, "0:0 20:z 40:x", "3:0 23:z 43:x")]
    public void An_inertial_delay_swallows_a_short_pulse_and_a_transport_delay_does_not(bool isTransport, string input, string output)
    {
        var rack = new Rack();
        var net = rack.Net();
        net.DelayBy(new Delay(Rise: new(Ns(5)), Fall: new(Ns(3)), isTransport ? DelayMode.Transport : DelayMode.Inertial));
        rack.Drive(net, input);

        Assert.Equal(output, rack.Observe(net));
    }

    [Fact]
    public void Each_bit_of_a_bus_has_its_own_delay()
    {
        var rack = new Rack();
        var net = rack.Net(2);
        net.DelayBy(new Delay(Rise: new(Ns(5)), Fall: new(Ns(0))));
        rack.Drive(net, "0:00 10:01 12:11 20:10");

        Assert.Equal("0:00 15:01 17:11 20:10", rack.Observe(net));
    }

    [Theory]
    [InlineData("Min", "4:1")]
    [InlineData("Typ", "9:1")]
    [InlineData("Max", "22:1")]
    public void The_corner_picks_the_delay(string corner, string output)
    {
        var rack = new Rack(Enum.Parse<Corner>(corner));
        var net = rack.Net();
        net.DelayBy(new Delay(new Spread<Duration>(Ns(4), Ns(9), Ns(22))));
        rack.Drive(net, "0:1");

        Assert.Equal(output, rack.Observe(net));
    }

    [Fact]
    public void A_pin_can_gather_bits_of_several_nets()
    {
        var rack = new Rack();
        var (bus, single) = (rack.Net(4), rack.Net());
        rack.Drive(bus, "0:0110 5:0111 6:0011");
        rack.Drive(single, "0:z");

        Assert.Equal("0:z11 6:z01", rack.Observe(new Wire([new Slice(bus, 1, 2), new Slice(single, 0, 1)])));
    }

    [Theory]
    [InlineData("0:0 1:1 2:0", "0:- 1:rose 2:fell")]
    [InlineData("0:x 1:1 2:0", "1:- 2:fell")]
    [InlineData("0:1 1:x 2:0", "0:- 1:moved 2:fell")]
    [InlineData("0:1 1:z 2:1", "0:- 1:moved 2:moved")]
    [InlineData("0:z 1:0", "0:- 1:moved")]
    public void A_first_value_and_a_first_move_out_of_X_are_no_edges(string waveform, string edges)
    {
        var rack = new Rack();
        var net = rack.Net();
        rack.Drive(net, waveform);

        Assert.Equal(edges, rack.Observe(new Wire(net), pin => pin.Rose ? "rose" : pin.Fell ? "fell" : pin.Moved ? "moved" : "-"));
    }

    [Fact]
    public void Contention_names_only_the_strong_drivers_of_the_bits_in_dispute()
    {
        var (rack, found) = (new Rack(), new List<Contention>());
        var net = rack.Net(2);
        rack.Simulation.Contended += found.Add;
        rack.Drive(net, "0:z1");
        rack.Drive(net, "0:1z");
        rack.Drive(net, "0:00", Strength.Weak);
        rack.Drive(net, "5:z0 6:10 9:zz");
        rack.Drive(net, "0:z1");

        rack.RunToEnd();

        var contention = Assert.Single(found);
        Assert.Equal(["driver 0", "driver 3", "driver 4"], contention.Drivers);
        Assert.Equal((At(5), At(9)), (contention.From, contention.To));
    }

    [Theory]
    [InlineData("0:x", "0:z")]
    [InlineData("0:0 1000:1", "0:0")]
    public void An_unknown_from_one_driver_and_a_dispute_of_no_length_are_no_contention(string one, string other)
    {
        var (rack, found) = (new Rack(), new List<Contention>());
        var net = rack.Net();
        rack.Simulation.Contended += found.Add;
        rack.Drive(net, one);
        rack.Drive(net, other);

        rack.RunToEnd();

        Assert.Empty(found);
    }

    [Fact]
    public void A_net_tells_what_the_other_drivers_of_one_strength_give()
    {
        var rack = new Rack();
        var net = rack.Net(4);
        var own = rack.Drive(net, "0:1111");
        rack.Drive(net, "0:01zz");
        rack.Drive(net, "0:z00z");
        rack.Drive(net, "0:1010", Strength.Weak);

        Assert.Equal(Bits("0x0z"), net.DrivenBy(Strength.Strong, own));
        Assert.Equal(Bits("1010"), net.DrivenBy(Strength.Weak, own));
        Assert.Equal(["driver 3"], net.DriverNames(Strength.Weak));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_net_counts_its_own_changes_and_announces_those_of_its_drivers(bool isTraced)
    {
        var (rack, updates) = (new Rack(), new List<double>());
        var net = rack.Net();
        rack.Simulation.IsTraced = isTraced;
        net.Updating += () => updates.Add(rack.Simulation.Now.Nanoseconds);
        rack.Drive(net, "0:0 1:0 2:1");
        rack.Drive(net, "3:0", Strength.Weak);

        rack.RunToEnd();

        Assert.Equal([0, 2, 3], updates);
        Assert.Equal(2, net.Changes);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_net_that_nothing_drives_floats(bool isTraced)
    {
        var rack = new Rack();
        rack.Simulation.IsTraced = isTraced;

        Assert.Equal("0:zz", rack.Observe(rack.Net(2)));
    }

    [Fact]
    public void A_driver_can_scatter_its_bits_over_nets()
    {
        var rack = new Rack();
        var (bus, other) = (rack.Net(6), rack.Net(2));
        var wire = new Wire([new Slice(bus, 4, 1), new Slice(bus, 1, 2), new Slice(other, 0, 2), new Slice(bus, 3, 1)]);
        var driver = rack.Play(new Driver(rack.Simulation, "out", wire, Strength.Recorded), "0:x01101");

        Assert.Equal("0:z1x10z", rack.Observe(bus));
        Assert.Equal(Bits("01"), other.Value);
        Assert.Equal([1, 2, 5, 0], Enumerable.Range(1, 4).Select(bit => driver.BitOn(bus, bit)));
    }

    [Fact]
    public void Cancelling_drops_the_planned_steps_but_no_later_ones()
    {
        var rack = new Rack();
        var net = rack.Net();
        var driver = rack.Drive(net, "0:0 10:1 20:x");

        driver.CancelPlanned();
        driver.SetAfter(Ns(30), Logic.Z);

        Assert.Equal("0:0 30:z", rack.Observe(net));
    }

    [Fact]
    public void Some_bits_of_a_wire_are_a_wire()
    {
        var rack = new Rack();
        var (low, middle, high) = (rack.Net(4), rack.Net(4), rack.Net(4));
        var wire = new Wire([new Slice(low, 0, 4), new Slice(middle, 1, 3), new Slice(high, 2, 2)]);

        Assert.Equal([new(new Slice(middle, 2, 2), 0), new(new Slice(high, 2, 1), 2)], wire.Bits(5, 3).Layout);
        Assert.Same(low, wire.Bits(0, 4).WholeNet);
        Assert.Null(wire.Bits(0, 3).WholeNet);
    }
}

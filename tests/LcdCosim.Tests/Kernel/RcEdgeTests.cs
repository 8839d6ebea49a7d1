using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Kernel;

/// <summary>A net of 100 pF, whose drivers have 1 kΩ unless they say otherwise.</summary>
public class RcEdgeTests
{
    private const double Rc = 100;
    private const double Rounding = 0.002;

    private readonly Rack rack = new();
    private readonly List<LostPulse> lost = [];
    private readonly Net net;

    public RcEdgeTests()
    {
        net = rack.Net();
        net.LoadWith(new(100e-12), new(1e3));
        rack.Simulation.PulseLost += lost.Add;
    }

    [Theory]
    [InlineData("0:0 1000:1")]
    [InlineData("0:1 1000:0")]
    [InlineData("0:0 990:x 1000:0")]
    [InlineData("0:1 990:x 1000:1")]
    [InlineData("0:1 500:z 1000:0")]
    [InlineData("1000:1")]
    public void From_a_rail_or_from_X_an_edge_leaves_after_RC_ln_1_25_and_arrives_after_RC_ln_5(string waveform)
    {
        rack.Drive(net, waveform);

        AssertLastEdge(1000 + (Rc * Math.Log(1.25)), 1000 + (Rc * Math.Log(5)));
        Assert.Empty(lost);
    }

    [Fact]
    public void The_first_level_and_an_X_and_a_Z_show_at_once_and_a_floating_net_keeps_its_charge()
    {
        rack.Drive(net, "0:1 100:z 200:1 300:x");

        Assert.Equal(
            "0:1,0 100:z,100 200:1,200 300:x,300",
            rack.Observe(new Wire(net), pin => $"{pin.Value},{pin.Edge.Left.Nanoseconds}"));
    }

    [Theory]
    [InlineData("0:0 1000:1 1200:0")]
    [InlineData("0:1 1000:0 1200:1")]
    [InlineData("0:0 990:x 1000:1 1200:0")]
    public void An_edge_that_turns_back_starts_from_where_the_voltage_is(string waveform)
    {
        rack.Drive(net, waveform);

        var distance = 1 - Math.Exp(-2);
        AssertLastEdge(1200 + (Rc * Math.Log(distance / 0.8)), 1200 + (Rc * Math.Log(distance / 0.2)));
    }

    [Theory]
    [InlineData(1110, true)]
    [InlineData(1500, false)]
    public void An_edge_that_resumes_before_the_old_level_is_regained_left_it_the_first_time(int resumed, bool isOneEdge)
    {
        rack.Drive(net, $"0:0 1000:1 1100:0 {resumed}:1");

        var distance = 1 - ((1 - Math.Exp(-1)) * Math.Exp((1100 - resumed) / Rc));
        var left = isOneEdge ? 1000 + (Rc * Math.Log(1.25)) : resumed + (Rc * Math.Log(distance / 0.8));
        AssertLastEdge(left, resumed + (Rc * Math.Log(distance / 0.2)));
    }

    [Fact]
    public void An_edge_from_a_net_that_floats_half_way_starts_when_it_is_driven()
    {
        rack.Drive(net, "0:0 1000:1 1100:z 2000:1");

        AssertLastEdge(2000, 2000 + (Rc * Math.Log(Math.Exp(-1) / 0.2)));
    }

    [Fact]
    public void A_pulse_shorter_than_RC_ln_5_is_lost()
    {
        rack.Drive(net, "0:0 100:1 260:0");

        Assert.Equal("0:0", rack.Observe(net));
        Assert.Equal([new LostPulse("net n0", "driver 0", At(100), Ns(160), Ns(Rc * Math.Log(5)))], lost);
    }

    [Fact]
    public void A_drivers_own_resistance_counts_in_place_of_the_nets()
    {
        Drive("0:0 1000:1", ohms: 300);

        AssertTimeConstant(30);
    }

    [Fact]
    public void Pull_ups_charge_a_released_net_in_parallel()
    {
        rack.Drive(net, "0:0 1000:z");
        Drive("0:1", ohms: 600, Strength.Weak);
        Drive("0:1", ohms: 300, Strength.Weak);
        Drive("0:z", ohms: 10, Strength.Weak);

        AssertTimeConstant(20);
    }

    [Fact]
    public void A_pull_that_changes_charges_the_net_together_with_the_others()
    {
        Drive("0:0 1000:1", ohms: 600, Strength.Weak);
        Drive("0:1", ohms: 300, Strength.Weak);

        AssertTimeConstant(20);
    }

    [Fact]
    public void When_one_driver_lets_go_the_other_charges_the_net()
    {
        Drive("0:1", ohms: 50, Strength.Weak);
        Drive("0:z", ohms: 70);
        rack.Drive(net, "0:0 1000:z");
        Drive("0:1", ohms: 300);

        AssertTimeConstant(30);
    }

    [Fact]
    public void A_pull_up_with_no_resistance_makes_an_ideal_edge()
    {
        rack.Drive(net, "0:0 1000:z");
        var pull = rack.Drive(net, "0:1", Strength.Weak);

        AssertTimeConstant(0);
        Assert.Null(net.Load.OhmsOf(pull));
    }

    [Fact]
    public void A_nets_delay_comes_before_its_edge_and_both_are_steps_of_the_path()
    {
        net.DelayBy(new Delay(new(Ns(10))));
        rack.Drive(net, "0:z 990:1");

        var edge = AssertTimeConstant(Rc);

        Assert.Equal(
            [("edge of n0", Ns(Rc * Math.Log(5))), ("net n0", Ns(10)), ("driver 0", Ns(0))],
            edge.Pin.Paths.Back(edge.Path).Select(hop => (hop.Arc.Name, hop.Figure.Value)));
    }

    [Fact]
    public void A_release_shows_as_soon_as_it_has_passed_the_nets_delay_and_does_not_alter_the_edge_before_it()
    {
        net.DelayBy(new Delay(new(Ns(10)), Mode: DelayMode.Transport));
        rack.Drive(net, "0:1 490:0 495:z");

        Assert.Equal($"{10 + (Rc * Math.Log(5)):F3}:1 505:z", rack.Observe(net));
    }

    [Fact]
    public void The_spread_of_an_edge_is_that_of_its_pulls_in_parallel_times_that_of_its_capacitance()
    {
        var loaded = new Net(rack.Simulation, "loaded");
        loaded.LoadWith(new(50e-12, 60e-12, 100e-12), null);
        Driver Pull() =>
            rack.Play(new Driver(rack.Simulation, "pull", new Wire(loaded), Strength.Weak) { Ohms = new(800, 1e3, 2e3) }, "0:1");
        Pull();

        var rcDriver = loaded.Load.RcDriverFor(Pull(), Logic.High, 0);

        Assert.Equal((Ns(20 * Math.Log(5)), Ns(100 * Math.Log(5))), (rcDriver.Figure.Min, rcDriver.Figure.Max));
        Assert.Equal((Ns(20), Ns(100)), (Duration.FromSeconds(rcDriver.Seconds.Min), Duration.FromSeconds(rcDriver.Seconds.Max)));
    }

    [Fact]
    public void An_ideal_edge_adds_no_step_to_its_path()
    {
        rack.Drive(net, "0:0 100:x");

        Assert.Equal("0:driver 0 100:driver 0", rack.Observe(new Wire(net), pin => pin.Paths[pin.Path].Arc.Name));
    }

    [Theory]
    [InlineData("0:00 1000:10", "00 x0 10")]
    [InlineData("0:1z 1000:0z", "1z xz 0z")]
    public void A_bit_is_sampled_as_X_while_it_is_between_valid_levels(string waveform, string samples)
    {
        var bus = rack.Net(2);
        bus.LoadWith(new(100e-12), new(1e3));
        rack.Drive(bus, waveform);
        var pin = rack.Listen(bus);
        string SampleAt(double time)
        {
            rack.RunTo(time);
            return pin.Sampled.ToBinary(2);
        }

        Assert.Equal(samples, $"{SampleAt(1022)} {SampleAt(1023)} {SampleAt(1161)}");
    }

    private void Drive(string waveform, double ohms, Strength strength = Strength.Strong) =>
        rack.Play(new Driver(rack.Simulation, "out", new Wire(net), strength) { Ohms = new(ohms) }, waveform);

    /// <summary>The last edge is one from a rail that starts at 1000 ns.</summary>
    private Edge AssertTimeConstant(double ns) => AssertLastEdge(1000 + (ns * Math.Log(1.25)), 1000 + (ns * Math.Log(5)));

    private Edge AssertLastEdge(double left, double reached)
    {
        var edges = rack.Collect(new Wire(net), pin => pin.Edge);
        rack.RunToEnd(5000);
        Assert.Equal(left, edges[^1].Left.Nanoseconds, Rounding);
        Assert.Equal(reached, edges[^1].Reached.Nanoseconds, Rounding);
        return edges[^1];
    }
}

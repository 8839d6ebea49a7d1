using LcdCosim.Analog;
using static LcdCosim.Tests.Analog.Breadboard;

namespace LcdCosim.Tests.Analog;

/// <summary>
/// When a follower of 1 kΩ changes its region, and when a step is too long for it: an error may be a millivolt or a nanocoulomb.
/// Its supply
/// is an ideal source, 1 µF, or a bare node behind 9 kΩ. Voltages are given as input, output and supply.
/// </summary>
public class RegionTests
{
    private const double Microsecond = 1e-6;

    private Breadboard board;
    private SwitchState state;
    private Layout layout;
    private LinearSystem system;

    [Theory]
    [InlineData(3, 2, 5, "Target")]
    [InlineData(6, 2, 5, "Supply")]
    [InlineData(-1, 2, 5, "Ground")]
    [InlineData(3, 2, -5, "Ground")]
    [InlineData(3, -6, -5, "Supply")]
    [InlineData(3, -2, -5, "Output")]
    public void From_any_region_it_moves_to_the_one_in_which_current_flows_downhill(int input, int output, int supply, string aim) =>
        Assert.All(
            [Aim.Target, Aim.Supply, Aim.Ground, Aim.Output, Aim.Nothing],
            start =>
            {
                var regions = Build("ideal", new() { Aim = start });
                double[] volts = [0, input, output, supply];

                Assert.Equal(start == Aim.Nothing || $"{start}" == aim, regions.Fit(system, volts, 0));
                regions.MoveTo(system, volts, 0);
                Assert.Equal(start == Aim.Nothing ? "Nothing" : aim, $"{state.Followers[0].Aim}");
            });

    [Theory]
    [InlineData(9, true)]
    [InlineData(11, false)]
    public void It_is_the_mix_of_the_input_with_ground_that_meets_the_limit(double input, bool fits) =>
        Assert.Equal(fits, Build("ideal", new() { Mix = 0.5 }).Fit(system, [0, input, 2, 5], 0));

    [Theory]
    [InlineData("ideal", 9e-6, true)]
    [InlineData("ideal", 11e-6, false)]
    [InlineData("bare", 1e-12, true)]
    [InlineData("bare", 1e-9, false)]
    public void A_limit_has_10_microvolts_of_hysteresis_unless_the_supply_can_jump(string supply, double beyond, bool fits) =>
        Assert.Equal(fits, Build(supply).Fit(system, [0, 5 + beyond, 2, 5], Microsecond));

    // On 1 µF, a wrong current of 0.5 V / 1 kΩ costs 1 mV in twice 1 µs. Twice 500 µs is the time constant.
    [Theory]
    [InlineData("ideal", 2, 1e6, false)]
    [InlineData("bare", 1e-9, 0, true)]
    [InlineData("bare", 1e-12, 1, false)]
    [InlineData("capacitor", 0.49, 1, false)]
    [InlineData("capacitor", 0.51, 1, true)]
    [InlineData("capacitor", 1e-6, 490, false)]
    [InlineData("capacitor", 1e-6, 510, true)]
    [InlineData("capacitor", 2, 0, false)]
    public void A_reversed_current_changes_its_side_only_if_the_supply_would_notice(
        string supply, double against, double us, bool turns) =>
        Assert.All(
            [false, true],
            isSinking =>
            {
                var regions = Build(supply, new() { Sinking = isSinking });
                double[] volts = [0, 2, isSinking ? 2 - against : 2 + against, 5];

                Assert.Equal(!turns, regions.Fit(system, volts, us * Microsecond));
                regions.MoveTo(system, volts, us * Microsecond);
                Assert.Equal(isSinking != turns, state.Followers[0].Sinking);
            });

    [Fact]
    public void A_move_towards_new_voltages_crosses_only_the_first_boundary()
    {
        var regions = Build("ideal", hasSecond: true);
        regions.MoveTo(system, [0, 4, 0, 5, 1], 0);

        // The inputs pass the supply at 1/4 and at 4/10 of the way.
        regions.MoveTowards(system, [0, 8, 0, 5, 11], 0);

        Assert.Equal((Aim.Supply, Aim.Target), (state.Followers[0].Aim, state.Followers[1].Aim));
    }

    // Behind 9 kΩ, the current of a wrong aim makes the error ten times as large.
    [Theory]
    [InlineData("ideal", 0.9, 0.9, false)]
    [InlineData("ideal", 1.1, 0, true)]
    [InlineData("ideal", 0, 1.1, true)]
    [InlineData("bare", 0.5, 0.095, false)]
    [InlineData("bare", 0.5, 0.105, true)]
    [InlineData("bare", 0, 0.9, false)]
    public void A_step_may_pass_a_limit_by_a_millivolt_at_its_end_and_on_average(
        string supply, double endMv, double meanMv, bool strays) =>
        Assert.Equal(strays, Strays(Build(supply), [0, 4, 2, 5], [0, 5 + (endMv / 1e3), 2, 5], [0, 5 + (meanMv / 1e3), 2, 5]));

    [Fact]
    public void A_follower_that_sinks_does_not_load_its_supply_and_a_disabled_one_never_strays()
    {
        double[] beyond = [0, 5.0009, 6, 5];
        var regions = Build("bare", new() { Sinking = true });
        Assert.False(Strays(regions, beyond, beyond, beyond));

        state.Followers[0].Aim = Aim.Nothing;
        Assert.False(Strays(regions, [0, 9, 6, 5], [0, 9, 6, 5], [0, 9, 6, 5]));
    }

    // 1 V across 1 kΩ for 1 µs is 1 nC.
    [Theory]
    [InlineData("ideal", 0.9, -2, false)]
    [InlineData("ideal", 1.1, -2, true)]
    [InlineData("ideal", -2, 0.9, false)]
    [InlineData("ideal", -2, 1.1, true)]
    [InlineData("ideal", -2, -2, false)]
    [InlineData("ideal", -2, 0, false)]
    [InlineData("bare", 0.001, -2, true)]
    public void A_current_that_reverses_within_a_step_may_hide_a_nanocoulomb(string supply, double first, double last, bool strays) =>
        Assert.Equal(strays, Strays(Build(supply), [0, 3, 3 + first, 9], [0, 3, 3 + last, 9], [0, 3, 2, 9]));

    [Theory]
    [InlineData(0.9, false)]
    [InlineData(1.1, true)]
    public void What_flowed_on_the_wrong_side_is_taken_from_the_supply_after_the_step_and_may_cost_a_millivolt(double against, bool strays)
    {
        double[] volts = [0, 3, 3 + against, 9];
        var regions = Build("capacitor");
        var (vector, change) = (new double[LinearMap.Padded(layout.Length)], new double[LinearMap.Padded(layout.Nodes)]);

        Assert.Equal(strays, Strays(regions, volts, volts, volts));
        regions.ChargeSupplies(system, vector);

        system.Volts.AddProduct(vector, change);
        Near(-against * 1e-3, change[board["supply"].Index]);
    }

    [Fact]
    public void Rounding_alone_splits_no_step_however_long()
    {
        var regions = Build("capacitor");
        double[] above = [0, 3, 3 + 1e-12, 9];
        double[] below = [0, 3, 3 - 1e-12, 9];

        Assert.False(Strays(regions, above, below, above, seconds: 1000));
    }

    private bool Strays(FollowerRegions regions, double[] start, double[] end, double[] mean, double seconds = Microsecond) =>
        regions.Review(system, start, end, [.. mean.Select(volts => volts * seconds)], seconds) is not null;

    private FollowerRegions Build(string supply, FollowerState region = default, bool hasSecond = false)
    {
        board = new Breadboard();
        var follower = board.Follower("in", "out", "supply", 1e3, otherInput: "VSS");
        if (hasSecond)
        {
            board.Follower("second input", "out", "supply", 1e3);
        }

        board.Capacitor("in", "VSS", 1e-9);
        board.Capacitor("out", "VSS", 1e-9);
        switch (supply)
        {
            case "ideal":
                board.Source("supply", "VSS", 5);
                break;
            case "capacitor":
                board.Capacitor("supply", "VSS", 1e-6);
                break;
            default:
                board.Resistor("supply", "VSS", 9e3);
                break;
        }

        (layout, state) = (new Layout(board.Network), new SwitchState(board.Network));
        state[follower] = region;
        system = new LinearSystem(board.Network, layout, state);
        return new FollowerRegions(board.Network, layout, state);
    }
}

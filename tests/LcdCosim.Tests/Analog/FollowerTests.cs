using LcdCosim.Analog;
using static LcdCosim.Tests.Analog.Breadboard;

namespace LcdCosim.Tests.Analog;

public class FollowerTests
{
    private static readonly Duration Second = Duration.FromSeconds(1);
    private readonly Breadboard board = new();

    [Theory]
    [InlineData(2, 6, 0.25, 3)]
    [InlineData(2, 20, 0.5, 9)]
    [InlineData(-4, 2, 0.5, 0)]
    public void It_aims_at_the_mix_of_its_inputs_between_ground_and_its_supply(double input, double other, double mix, double aim)
    {
        var inputSource = board.Source("in", "VSS", input);
        board.Source("other", "VSS", other);
        var supply = board.Source("supply", "VSS", 9);
        var follower = board.Follower("in", "out", "supply", 1e3, otherInput: "other");
        board.Resistor("out", "VSS", 9e3);
        var solver = board.Solve();

        solver.Set(follower, true, mix);
        solver.Advance(Second);

        Assert.Equal(0.9 * aim, solver.Volts(board["out"]), 1e-7);
        Assert.Equal(aim / 10e3, solver.Coulombs(supply), 1e-10);
        Assert.Equal(0, solver.Coulombs(inputSource), 1e-15);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void What_it_sinks_does_not_return_to_the_supply(int steps)
    {
        var input = board.Source("in", "VSS", 4);
        board.Capacitor("supply", "VSS", 10e-6);
        board.Follower("in", "out", "supply", 1e3);
        board.Capacitor("out", "VSS", 1e-6);
        var solver = board.Solve();
        solver.Inject(board["supply"], 100e-6);

        foreach (var volts in new[] { 4.0, 1, 3 })
        {
            solver.Set(input, volts);
            for (var step = 0; step < steps; step++)
            {
                solver.Advance(Duration.FromMilliseconds(50) / steps);
            }
        }

        Near(3, solver.Volts(board["out"]));
        Near(10 - ((4 + 2) / 10.0), solver.Volts(board["supply"]));
    }

    [Fact]
    public void A_current_that_reverses_within_a_step_is_drawn_only_while_it_is_sourced()
    {
        board.Source("in", "VSS", 2);
        var supply = board.Source("supply", "VSS", 9);
        board.Follower("in", "out", "supply", 1e3);
        board.Capacitor("out", "VSS", 1e-6);
        board.Resistor("out", "VSS", 1e3);
        var solver = board.Solve();
        solver.Inject(board["out"], 5e-6);

        solver.Advance(Duration.FromMilliseconds(20));

        // The output is 1 + 4 exp(-t / 0.5 ms), and passes 2 V at 0.5 ms x ln 4.
        Assert.Equal(1e-3 * (20e-3 - (0.5e-3 * Math.Log(4)) - 0.5e-3), solver.Coulombs(supply), 2e-9);
    }

    [Fact]
    public void One_long_step_finds_where_the_target_meets_the_supply()
    {
        board.Source("drive", "VSS", 10);
        board.Resistor("drive", "in", 1e3);
        board.Capacitor("in", "VSS", 1e-6);
        board.Source("supply", "VSS", 5);
        board.Follower("in", "out", "supply", 1e3);
        var solver = board.Solve();

        solver.Advance(Duration.FromMilliseconds(3));

        var meeting = 1e-3 * Math.Log(2);
        Near(5, solver.Volts(board["out"]), 1e-8);
        Near((10 * meeting) - 5e-3 + (5 * (3e-3 - meeting)), solver.VoltSeconds(board["out"]), 1e-6);
    }

    [Fact]
    public void A_supply_that_runs_down_ends_level_with_the_output()
    {
        board.Source("in", "VSS", 8);
        board.Capacitor("supply", "VSS", 1e-6);
        board.Follower("in", "out", "supply", 1e3);
        board.Capacitor("out", "VSS", 3e-6);
        var solver = board.Solve();
        solver.Inject(board["supply"], 12e-6);

        solver.Advance(Second);

        Near(3, solver.Volts(board["out"]), 1e-6);
        Near(3, solver.Volts(board["supply"]), 1e-6);
    }

    [Fact]
    public void A_supply_with_no_capacitor_gives_way_at_once_and_passes_on_injected_charge()
    {
        board.Source("in", "VSS", 5);
        board.Resistor("in", "supply", 8e3);
        board.Follower("in", "out", "supply", 1e3);
        board.Resistor("out", "VSS", 1e3);
        var solver = board.Solve();

        solver.Inject(board["supply"], 1e-6);

        Near(1e-6 / ((1 / 8e3) + (1 / 2e3)), solver.VoltSeconds(board["supply"]), 1e-7);
        Near(1, solver.Volts(board["supply"]), 1e-7);
        Near(0.5, solver.Volts(board["out"]), 1e-7);
    }

    [Fact]
    public void At_its_limit_a_tiny_output_resistance_does_not_hide_the_large_ones_around_it()
    {
        board.Source("in", "VSS", 5);
        board.Resistor("in", "supply", 3e7);
        var follower = board.Follower("in", "out", "supply", 1e-10);
        board.Resistor("out", "VSS", 2e7);
        var state = new SwitchState(board.Network);
        state[follower].Aim = Aim.Supply;

        var system = new LinearSystem(board.Network, new Layout(board.Network), state);

        Near(2 / 5.0, system.Volts.Column(0)[board["out"].Index], 1e-4);
    }

    [Fact]
    public void An_output_pushed_below_ground_takes_a_dead_supply_no_lower_than_itself()
    {
        board.Optional("in");
        board.Capacitor("supply", "VSS", 1e-9);
        board.Follower("in", "out", "supply", 1e3);
        board.Capacitor("out", "VSS", 99e-9);
        var solver = board.Solve();
        solver.Inject(board["out"], -100e-9);

        solver.Advance(Second);

        Near(-1, solver.Volts(board["supply"]), 1e-6);
    }

    [Fact]
    public void A_supply_below_ground_does_not_pull_the_output_below_ground()
    {
        board.Source("supply", "VSS", -5);
        board.Follower("VSS", "out", "supply", 1e3);
        board.Capacitor("out", "VSS", 1e-6);
        var solver = board.Solve();
        solver.Inject(board["out"], 2e-6);

        solver.Advance(Duration.FromMilliseconds(1));

        Near(2 / Math.E, solver.Volts(board["out"]));
    }

    [Fact]
    public void A_limit_that_is_met_only_early_in_a_long_step_is_not_missed()
    {
        // Two RC sections, one high-pass, give the input a hump of about 2.7 V that lasts a few milliseconds.
        board.Source("drive", "VSS", 10);
        board.Resistor("drive", "slow", 1e3);
        board.Capacitor("slow", "VSS", 1e-6);
        board.Capacitor("slow", "in", 1e-6);
        board.Resistor("in", "VSS", 1e3);
        board.Source("supply", "VSS", 1);
        board.Follower("in", "out", "supply", 1e3);
        var solver = board.Solve();

        solver.Advance(Duration.FromSeconds(100));

        var root = Math.Sqrt(5);
        double Input(double ms) => 10 / root * (Math.Exp(ms * (root - 3) / 2) - Math.Exp(-ms * (root + 3) / 2));
        Near(Enumerable.Range(0, 50_000).Sum(us => Math.Min(Input(us / 1e3), 1)) * 1e-6, solver.VoltSeconds(board["out"]), 1e-4);
    }

    [Fact]
    public void Disabled_it_is_an_open_circuit()
    {
        var supply = board.Source("supply", "VSS", 5);
        var held = board.Follower("supply", "held", "supply", 1e3);
        var bare = board.Follower("supply", "bare", "supply", 1e3);
        board.Capacitor("held", "VSS", 1e-6);
        var solver = board.Solve();
        solver.Advance(Duration.FromMilliseconds(1));

        solver.Set(held, false, 0);
        solver.Set(bare, false, 0);
        solver.Advance(Second);

        Near(5 * (1 - (1 / Math.E)), solver.Volts(board["held"]));
        Near(5e-6 * (1 - (1 / Math.E)), solver.Coulombs(supply), 1e-8);
        Assert.Equal(0, solver.Volts(board["bare"]));
    }

    [Fact]
    public void Positive_feedback_latches_at_the_supply()
    {
        board.Source("supply", "VSS", 5);
        var follower = board.Follower("VSS", "out", "supply", 1e3, otherInput: "out");
        board.Capacitor("out", "VSS", 1e-9);
        var solver = board.Solve();
        solver.Set(follower, true, 2);
        solver.Inject(board["out"], 1e-12);

        solver.Advance(Second);

        Near(5, solver.Volts(board["out"]));
    }

    [Fact]
    public void Followers_on_an_ideal_supply_need_no_more_matrices_when_their_currents_reverse()
    {
        var supply = board.Source("supply", "VSS", 9);
        board.Source("in", "VSS", 4);
        for (var rail = 0; rail < 7; rail++)
        {
            board.Follower("in", $"V{rail}", "supply", 1e3);
            board.Capacitor($"V{rail}", "VSS", 1e-9);
        }

        var solver = board.Solve();
        solver.Advance(Duration.FromMicroseconds(100));
        var bytes = solver.CachedBytes;

        for (var signs = 0; signs < 128; signs++)
        {
            for (var rail = 0; rail < 7; rail++)
            {
                solver.Inject(board[$"V{rail}"], (signs >> rail & 1) == 1 ? 1e-9 : -1e-9);
            }

            solver.Advance(Duration.FromMicroseconds(50) + new Duration(signs));
        }

        Assert.Equal(bytes, solver.CachedBytes);
        Near(7 * (4 + 64) * 1e-9, solver.Coulombs(supply));
    }
}

using LcdCosim.Analog;
using static LcdCosim.Tests.Analog.Breadboard;

namespace LcdCosim.Tests.Analog;

/// <summary>What a solver was told to do, as a SPICE deck needs it.</summary>
public class HistoryTests
{
    private readonly Breadboard board = new();

    [Fact]
    public void Each_real_change_is_kept_and_the_last_of_an_instant_stands()
    {
        var (source, link) = (board.Source("in", "VSS", 3), board.Switch("in", "out", 1));
        var follower = board.Follower("in", "out", "in", 1);
        var solver = board.Solve();
        var history = solver.History;
        Assert.Equal(["0", "3", "1", "0"], Timelines());

        solver.Set(link, true);
        solver.Advance(new Duration(10));
        solver.Set(link, true);
        solver.Set(source, 4);
        solver.Set(source, 5);
        solver.Set(follower, false, 0.5);
        solver.Advance(new Duration(10));
        solver.Set(link, false);
        solver.Set(source, 6);
        solver.Set(source, 5);
        solver.Set(follower, true, 0.5);

        Assert.Equal(["1 20:0", "3 10:5", "1 10:0 20:1", "0 10:0.5"], Timelines());

        IEnumerable<string> Timelines() =>
            new[] { history.Closed(link), history.Volts(source, 3), history.Enabled(follower), history.Mix(follower) }.Select(Words);
    }

    [Theory]
    [InlineData("0 0.999", "0:2 1:0")]
    [InlineData("4 5", "4:1 5:1 6:0")]
    [InlineData("4 6", "4:0.5 6:1 7:0")]
    [InlineData("4 6.5", "4:1 5:0 6.5:1 7.5:0")]
    public void Charge_is_kept_as_a_mean_current_over_a_millisecond_or_up_to_two(string takenAtMs, string milliamperes)
    {
        board.Capacitor("rail", "VSS", 1e-6);
        var solver = board.Solve();
        foreach (var at in takenAtMs.Split(' ').Select(ms => Instant.Zero + Duration.FromMilliseconds(double.Parse(ms))))
        {
            solver.Advance(at - solver.Now);
            solver.Inject(board["rail"], -1e-6);
        }

        var (node, load) = Assert.Single(solver.History.Loads());

        var steps = load.Changes.Select(change => $"{change.At.Nanoseconds / 1e6}:{change.Value * 1e3:0.###}");
        Assert.Equal(milliamperes, string.Join(' ', load.Initial == 0 ? steps : steps.Prepend($"0:{load.Initial * 1e3:0.###}")));
        Assert.Equal(board["rail"], node);
    }

    [Fact]
    public void A_pattern_of_unequal_pulses_becomes_one_train_for_each()
    {
        long[] offsets = [100, 150, 400, 700];
        var edges = Enumerable.Range(0, 10).SelectMany(repeat => offsets.Select(offset => (1000 * repeat) + offset)).Append(20_000);

        var (trains, rest) = PulseTrain.Extract(new(1, [.. edges.Select((time, index) => new ControlStep(new(time), index % 2))]));

        Assert.Equal([(100, 50, 10, -1), (400L, 300L, 10, -1.0)], trains.Select(
            train => (train.Start.Picoseconds, train.Width.Picoseconds, train.Count, train.Height)));
        Assert.All(trains, train => Near(1e-9, train.PeriodSeconds));
        Assert.Equal([new ControlStep(new(20_000), 0)], rest.Changes);
    }

    [Theory]
    [InlineData(1, 3, 0)]
    [InlineData(1, 4, 1)]
    [InlineData(1, 8, 1)]
    [InlineData(2, 3, 0)]
    [InlineData(8, 4, 8)]
    [InlineData(9, 4, 0)]
    public void A_pattern_has_at_most_eight_pulses_and_comes_at_least_four_times(int pulses, int repeats, int trains)
    {
        var edges =
            from repeat in Enumerable.Range(1, repeats)
            from edge in Enumerable.Range(0, 2 * pulses)
            select new ControlStep(new((10_000 * repeat) + (10 * edge * edge)), 1 - (edge % 2));

        var (found, rest) = PulseTrain.Extract(new(0, [.. edges]));

        Assert.Equal(Enumerable.Repeat(repeats, trains), found.Select(train => train.Count));
        Assert.Equal(trains == 0 ? 2 * pulses * repeats : 0, rest.Changes.Count);
    }

    [Fact]
    public void Each_pulse_of_a_pattern_returns_to_the_level_before_it()
    {
        double[] levels = [5, 0, 5, 1];

        var (trains, _) =
            PulseTrain.Extract(new(0, [.. Enumerable.Range(0, 21).Select(edge => new ControlStep(new(edge + 1), levels[edge % 4]))]));

        Assert.Equal([(-5, 5), (-4, 5)], trains.Select(train => (train.Height, train.Count)));
    }

    [Theory]
    [InlineData(2, 5, 5)]
    [InlineData(3, 5, 4)]
    [InlineData(0, 6, 4)]
    public void A_train_ends_at_a_pulse_of_another_height_or_over_2_ps_out_of_step(int late, double height, int count)
    {
        var steady = Enumerable.Range(2, 8).Select(edge => new ControlStep(new(100 * edge), edge % 2 == 0 ? 5 : 3));
        ControlStep[] changes = [new(new(7), 3), .. steady, new(new(1000 + late), height), new(new(1100 + late), 3)];

        var train = Assert.Single(PulseTrain.Extract(new(0, changes)).Trains);

        Assert.Equal((200, count, 2), (train.Start.Picoseconds, train.Count, train.Height));
    }

    private static string Words(Timeline timeline) =>
        string.Join(' ', timeline.Changes.Select(change => $"{change.At.Picoseconds}:{change.Value}").Prepend($"{timeline.Initial}"));
}

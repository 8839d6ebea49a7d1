using LcdCosim.Analog;
using static LcdCosim.Tests.Analog.Breadboard;

namespace LcdCosim.Tests.Analog;

/// <summary>Exact steps and their cache, on a capacitor that discharges with a time constant of 1 ns.</summary>
public class StepCacheTests
{
    private readonly SwitchState state = new(new Network());
    private readonly SystemCache cache;
    private readonly LinearSystem system;

    public StepCacheTests()
    {
        var board = new Breadboard();
        board.Capacitor("a", "VSS", 1e-12);
        board.Resistor("a", "VSS", 1e3);
        cache = new SystemCache(board.Network, new Layout(board.Network));
        system = cache.Find(state);
    }

    [Theory]
    [InlineData(31)]
    [InlineData(62)]
    [InlineData(999)]
    [InlineData(7000)]
    public void A_step_is_exact_whether_it_is_made_of_powers_of_two_or_has_its_own_map(int picoseconds) =>
        Assert.All(Enumerable.Range(0, 5), _ => Near(Math.Exp(-picoseconds / 1e3) - 1, Step(picoseconds), 1e-14));

    [Theory]
    [InlineData(1000, 3, 0)]
    [InlineData(1000, 4, 1)]
    [InlineData(1024, 9, 0)]
    public void A_length_gets_its_own_map_the_fourth_time_unless_it_is_a_power_of_two(int picoseconds, int times, int maps)
    {
        Steps(Enumerable.Repeat(picoseconds, times));

        Assert.Equal(maps, system.Steps.Count);
    }

    [Theory]
    [InlineData(31, 1)]
    [InlineData(32, 0)]
    public void No_more_than_32_lengths_are_counted_at_once(int others, int maps)
    {
        Steps([100, 100, 100, .. Enumerable.Range(200, others), 100]);

        Assert.Equal(maps, system.Steps.Count);
    }

    [Fact]
    public void The_cache_counts_the_memory_of_each_map_until_it_is_cleared()
    {
        // One state and two nodes: a map has one padded column, but that of the injections has two.
        var column = LinearMap.Padded(3) * sizeof(double);
        Assert.Same(system, cache.Find(state));
        Assert.Equal(4 * column, cache.Bytes);

        Steps([5, 5, 5, 5]);
        Assert.Equal(((4 + 3 + 1) * column, false), (cache.Bytes, cache.IsFull));

        cache.Clear();
        Assert.Equal(0, cache.Bytes);
        Assert.NotSame(system, cache.Find(state));
    }

    private void Steps(IEnumerable<int> lengths) => lengths.ToList().ForEach(picoseconds => Step(picoseconds));

    /// <summary>The change from 1 V.</summary>
    private double Step(int picoseconds)
    {
        var change = new double[LinearMap.Padded(3)];
        cache.Step(system, new Duration(picoseconds), [1], change);
        return change[0];
    }
}

using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;
using LcdCosim.Tests.Kernel;
using LcdCosim.Timing;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Timing;

public class BlameTests
{
    private readonly Pin pin;
    private readonly DelayFigure shared = Figure(0, 50);

    public BlameTests()
    {
        var rack = new Rack();
        pin = rack.Listen(rack.Net());
    }

    [Theory]
    [InlineData("Minimum", false, "CS+0 buffer+50* latch+25 decoder+30", "WR+0 buffer+50* gate+9", "decoder")]
    [InlineData("Minimum", true, "CS+0 buffer+50* latch+25 decoder+30", "WR+0 buffer+50* gate+2", "decoder")]
    [InlineData("Maximum", false, "CS+0 buffer+50* latch+25 decoder+30", "WR+0 buffer+50* gate+9", "gate")]
    [InlineData("Maximum", true, "CS+0 buffer+50* latch+5 decoder+6", "WR+0 buffer+50* gate+9", "gate")]
    public void The_longest_step_that_only_the_slow_path_has_is_blamed(string kind, bool isBound, string from, string to, string costliest)
    {
        var first = Path(("CS", DelayFigure.None), ("buffer", shared), ("latch", Figure(5, 25)), ("decoder", Figure(6, 30)));
        var second = Path(("WR", DelayFigure.None), ("buffer", shared), ("gate", Figure(2, 9)));

        var blame = Of(first, second, Row(Enum.Parse<LimitKind>(kind)), isBound);

        Assert.Equal((from, to, costliest), (Words(blame.From), Words(blame.To), blame.Costliest.Name));
    }

    [Fact]
    public void The_stages_inside_a_part_are_one_step() => Assert.Equal(
        "latch+59*",
        Words(Of(Path(("latch", shared), ("latch", Figure(2, 9))), Path(("latch", shared)), Row(LimitKind.Minimum)).From));

    [Fact]
    public void Nothing_is_blamed_if_the_path_that_costs_has_no_delay()
    {
        var (direct, delayed) = (Path(("CS", DelayFigure.None)), Path(("WR", DelayFigure.None), ("gate", Figure(2, 9))));

        var blame = Of(direct, delayed, Row(LimitKind.Minimum));

        Assert.Equal((true, null), (blame.HasDelays, blame.Costliest));
        Assert.False(Of(direct, direct, Row(LimitKind.Minimum)).HasDelays);
    }

    [Fact]
    public void A_slow_edge_is_blamed_on_its_last_step_unless_that_is_its_source()
    {
        var (direct, loaded) = (Path(("WR", Figure(2, 9))), Path(("WR", Figure(2, 9)), ("gate", shared), ("edge", Figure(4, 7))));
        var slope = Row(LimitKind.Maximum) with { IsSlope = true };

        var blame = Of(loaded, loaded, slope);

        Assert.Equal(("WR+9 gate+50 edge+7", "edge"), (Words(blame.To), blame.Costliest.Name));
        Assert.Null(Of(direct, direct, slope).Costliest);
    }

    [Theory]
    [InlineData(false, "driver 0+0 net n1+6")]
    [InlineData(true, "driver 0+0 net n1+3")]
    public void A_rule_keeps_the_paths_of_its_worst_interval(bool isWorstCase, string second)
    {
        var part = new TwoPins(isWorstCase: isWorstCase);
        part.NetA.DelayBy(new Delay(new(Ns(5))));
        part.NetB.DelayBy(new Delay(Between(3, 9)));
        var rule = part.Limit("Minimum", 40);

        part.Run("100:1", "120:1");

        Assert.Equal(("driver 0+0 net n0+5", second), (Words(rule.Worst.Paths.From), Words(rule.Worst.Paths.To)));
    }

    private static DelayFigure Figure(double least, double most) => new(Ns(least), Ns(most), Ns(most));

    private static Limit Row(LimitKind kind) => new("t", "interval", kind, TwoPins.A.Rise, TwoPins.B.Rise, [40]);

    /// <summary>A star marks a shared step.</summary>
    private static string Words(IEnumerable<PathStep> steps) =>
        string.Join(' ', steps.Select(step => $"{step.Name}+{step.Delay.Nanoseconds}{(step.IsShared ? "*" : "")}"));

    private int Path(params (string Name, DelayFigure Figure)[] steps) =>
        steps.Aggregate(PathTable.Empty, (path, step) => pin.Paths.Extend(path, new Arc(step.Name), step.Figure));

    private Blame Of(int first, int second, Limit limit, bool isBound = false) =>
        Blame.Of(new Interval(pin.Edge with { Path = first }, pin.Edge with { Path = second }, At(0), At(0)), limit, isBound);
}

using LcdCosim.Kernel;
using LcdCosim.Timing;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Timing;

/// <summary>The rules of docs/timing.md, on two plain pins.</summary>
public class RuleTests
{
    [Theory]
    [InlineData("Minimum", "140:1", 0)]
    [InlineData("Minimum", "139.999:1", -0.001)]
    [InlineData("Setup", "147:1", 7)]
    [InlineData("Maximum", "140:1", 0)]
    [InlineData("Maximum", "140.001:1", -0.001)]
    [InlineData("Window", "147:1", -7)]
    [InlineData("Response", "133:1", 7)]
    [InlineData("Minimum", "137~145:1", -3)]
    [InlineData("Maximum", "137~145:1", 3)]
    [InlineData("Period", "137~145:1", 5)]
    public void An_interval_runs_from_a_level_reached_to_a_level_left_and_passes_on_its_limit(string kind, string second, double margin)
    {
        var part = new TwoPins();
        var rule = part.Limit(kind, 40);

        part.Run("90~100:1", second);

        Assert.Equal((Ns(margin), 1, margin < 0 ? 1 : 0, 0), (rule.Margin, rule.Checked, rule.Violations, rule.Uncertain));
        Assert.Equal((At(100), "A rise", "B rise"), (rule.Worst.Start, $"{rule.Worst.From}", $"{rule.Worst.To}"));
        Assert.False(rule.HasRace);
    }

    [Theory]
    [InlineData("Minimum", 1)]
    [InlineData("Period", 1)]
    [InlineData("Maximum", 1)]
    [InlineData("Response", 1)]
    [InlineData("Setup", 2)]
    [InlineData("Window", 2)]
    public void Only_a_setup_and_a_window_are_measured_to_every_second_edge(string kind, int measured) => Assert.All(
        [false, true],
        isWorstCase =>
        {
            var part = new TwoPins(isWorstCase: isWorstCase);
            var rule = part.Limit(kind, 40);

            part.Run("100:1 200:0 300:1", "50:1 60:0 110:1 120:0 130:1 140:0 310:1 320:0 330:1");

            Assert.Equal(2 * measured, rule.Checked);
        });

    [Theory]
    [InlineData("Minimum", 100, 60, 1, 0)]
    [InlineData("Minimum", 100, 60.001, 0, 1)]
    [InlineData("Minimum", 100, 139.999, 0, 1)]
    [InlineData("Minimum", 100, 140, 0, 0)]
    [InlineData("Maximum", 100, 60, 0, 0)]
    [InlineData("Maximum", 100, 60.001, 0, 1)]
    [InlineData("Maximum", 100, 139.999, 0, 1)]
    [InlineData("Maximum", 100, 140, 1, 0)]
    [InlineData("Minimum", 0, 0, 0, 0)]
    public void An_interval_within_a_sample_period_of_its_limit_is_uncertain(string kind, int limit, double ns, int broken, int uncertain)
    {
        var part = new TwoPins(resolutionNs: 40);
        var rule = part.Limit(kind, limit);

        part.Run("100:1", $"{100 + ns}:1");

        Assert.Equal((broken, uncertain), (rule.Violations, rule.Uncertain));
    }

    [Fact]
    public void Every_violation_and_doubt_is_counted_and_the_first_of_the_worst_is_kept()
    {
        var part = new TwoPins(resolutionNs: 2);
        var rule = part.Limit(LimitKind.Minimum, 40, TwoPins.A.Rise, TwoPins.A.Fall);

        part.Run("100:1 130:0 200:1 220:0 300:1 320:0 400:1 435:0 500:1 541:0 600:1 642:0", "");

        Assert.Equal((6, 4, 1, 4), (rule.Checked, rule.Violations, rule.Uncertain, part.Checker.Violations));
        Assert.Equal((At(200), Ns(20)), (rule.Worst.Start, rule.Worst.Length));
        Assert.Equal(
            [(At(130), true), (At(220), true), (At(320), false), (At(435), false)],
            part.Violations.Select(violation => (violation.At, violation.IsWorst)));
    }

    [Fact]
    public void A_rule_that_passes_keeps_its_least_margin()
    {
        var part = new TwoPins();
        var rule = part.Limit(LimitKind.Period, 40, TwoPins.A.Rise, TwoPins.A.Rise);

        part.Run("100:1 110:0 160:1 170:0 219.999:1 230:0 300:1", "");

        Assert.Equal(Ns(19.999), rule.Margin);
    }

    [Theory]
    [InlineData("Maximum", 900, 0, 0)]
    [InlineData("Maximum", 899.999, 0, 1)]
    [InlineData("Maximum", 890, 10, 0)]
    [InlineData("Maximum", 889.999, 10, 1)]
    [InlineData("Window", 40, 0, 0)]
    [InlineData("Response", 40, 0, 0)]
    [InlineData("Minimum", 40, 0, 0)]
    public void Only_a_maximum_is_broken_by_a_second_edge_that_never_comes(string kind, double limit, double resolution, int broken)
    {
        var part = new TwoPins(resolution);
        var rule = part.Limit(kind, limit);

        part.Run("100:1", "");

        Assert.Equal((broken, broken), (rule.Checked, rule.Violations));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Edges_that_a_part_forgets_start_no_interval(bool isWorstCase)
    {
        var part = new TwoPins(isWorstCase: isWorstCase);
        Rule[] rules = [part.Limit(LimitKind.Minimum, 90), part.Limit(LimitKind.Minimum, 90, from: TwoPins.A.Fall)];
        new Alarm(part.Rack.Simulation, part.Monitors[0].Forget).RingAfter(Ns(120));

        part.Run("100:1 110:0", "130:1");

        Assert.All(rules, rule => Assert.Equal((0, null), (rule.Checked, rule.Margin)));
    }

    [Theory]
    [InlineData("0:00 6~10:01", 4, null)]
    [InlineData("0:11 3~10:01", null, 7)]
    [InlineData("0:10 5~10:01", 5, 5)]
    [InlineData("0:00 10:01", null, null)]
    [InlineData("0:xz 6~10:01", null, null)]
    [InlineData("0:01 6~10:xz", null, null)]
    [InlineData("0:00 6~10:01 20:10", 4, null)]
    public void Rise_and_fall_times_are_measured_on_sloped_edges_between_valid_levels(string waveform, int? rise, int? fall) => Assert.All(
        [false, true],
        isWorstCase =>
        {
            var (part, moments) = (new TwoPins(isWorstCase: isWorstCase), new SlopeMoments());
            var bus = part.Rack.Net(2);
            var monitor = new SlopeMonitor(part.Checker, moments, new Pin(part.Part, "D", new Wire(bus)));
            part.Part.Evaluated += () => monitor.Evaluate(part.Part);
            part.Checker.Apply(new TimingTable("AC", [SupplyBand.Any], moments.Limits([30])));
            part.Rack.Drive(bus, waveform);

            part.Rack.RunToEnd();

            Assert.Equal([rise, fall], part.Checker.Rules.Select(rule => rule.Worst?.Length.Nanoseconds));
            Assert.All(part.Checker.Rules, rule => Assert.InRange(rule.Checked, 0, 1));
        });
}

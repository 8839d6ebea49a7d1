using LcdCosim.Plots.Drawing;
using LcdCosim.Reports;
using LcdCosim.Running;
using LcdCosim.Timing;
using ScottPlot;

namespace LcdCosim.Plots;

/// <summary>The pins around a rule's worst violation, with the measured and the required interval drawn in.</summary>
internal static class TimingFigure
{
    private const int Width = 1200;
    private const float RightMargin = 36;
    private const float DimensionsHeight = 104;

    /// <summary>Pins that rest are shown only to make up this many lanes. A chip lists its bus pins first.</summary>
    private const int UsualLanes = 6;

    public static IEnumerable<Figure> Of(RunResult result)
    {
        var isFirst = true;
        foreach (var rule in result.BrokenRules)
        {
            if (rule is { Trace: { } around, Worst: { } worst })
            {
                yield return Draw(rule, around, worst, isFirst ? "timing" : $"timing-{rule.Limit.Symbol}");
                isFirst = false;
            }
        }
    }

    /// <summary>
    /// Where the limit lies. A setup time is counted back from its strobe, and any other interval on from its first edge.
    /// </summary>
    private static TimeRange Required(RuleResult rule, WorstInterval worst) => rule.Limit.Kind == LimitKind.Setup
        ? new TimeRange(worst.End - rule.Required, worst.End)
        : new TimeRange(worst.Start, worst.Start + rule.Required);

    private static Figure Draw(RuleResult rule, ViolationWaveforms around, WorstInterval worst, string suffix)
    {
        var limit = rule.Limit;
        var transfer = worst.Transfer.Length > 0 ? $"on the {worst.Transfer}" : $"at {worst.End}";
        using var sheet = new Sheet($"{limit.Symbol} ({limit.Meaning}) of {rule.Part} is broken {transfer}", Width);
        sheet.Write(RuleWords.Violation(rule));

        var required = Required(rule, worst);
        var axis = Axis(around, worst, [worst.Start, worst.End, required.From, required.To]);
        var corner = new Pixel(Theme.LeftMargin, sheet.Bottom + 10);
        var stack = new TimeStack(sheet, axis, $"{worst.From} at {worst.Start}", corner, Width - corner.X - RightMargin);
        var lanes = stack.AddLanes(LanesOf(around, worst, axis), (around.From, around.To));
        MarkUnrecorded(lanes, axis.Of(axis.From), axis.Of(around.From));
        MarkUnrecorded(lanes, axis.Of(around.To), axis.Of(axis.To));
        DrawIntervals(stack, rule, worst, required);
        return sheet.ToFigure(
            suffix,
            $"The pins of {rule.Part} around the worst violation of {limit.Symbol}: {worst.Length} against {rule.Required}.");
    }

    private static void DrawIntervals(TimeStack stack, RuleResult rule, WorstInterval worst, TimeRange required)
    {
        var chart = stack.Add(DimensionsHeight, new Extent(0, 1));
        var axis = stack.Axis;
        Chart.SetTicks(chart.Plot.Axes.Left, []);
        var isSetup = rule.Limit.Kind == LimitKind.Setup;
        var actual = isSetup ? worst.Start : worst.End;
        var deadline = isSetup ? required.From : required.To;
        stack.Shade(actual, deadline, Theme.Red);
        stack.Mark(worst.Start, Theme.Red);
        stack.Mark(worst.End, Theme.Red);
        stack.Mark(deadline, Theme.Green);

        var reversed = worst.Length < Duration.Zero ? ", edges in the wrong order" : "";
        var measured = $"measured {worst.Length}: {Words.Miss(rule.Limit, rule.Margin)}{reversed}".Replace('-', '−');
        var needed = $"{rule.Limit.Symbol} {Words.Sign(rule.Limit)} {rule.Required}{Words.IfAssumed(rule.Limit)}";
        chart.Dimension(axis.Of(worst.Start), axis.Of(worst.End), chart.Area.Top + 36, measured, Theme.Red);
        chart.Dimension(axis.Of(required.From), axis.Of(required.To), chart.Area.Top + 82, $"required {needed}", Theme.Green);
    }

    /// <summary>Both intervals, and the neighbouring edges of the two pins as far as that leaves the intervals readable.</summary>
    private static TimeAxis Axis(ViolationWaveforms around, WorstInterval worst, Instant[] ends)
    {
        var first = ends.Min();
        var last = ends.Max();
        var length = Duration.Max(last - first, Duration.FromNanoseconds(1));
        var edges = around.Pins.Where(trace => IsMeasured(trace, worst)).SelectMany(trace => trace.Changes).ToList();
        Duration Margin(IEnumerable<Duration> distances, Duration recorded)
        {
            var nearest = distances.Where(distance => distance > Duration.Zero).DefaultIfEmpty().Min();
            var wanted = Duration.Min(nearest, length * 2) + (length * 3 / 4);
            var available = Duration.Max(recorded, length / 5);
            return Duration.Min(wanted, available);
        }

        var before = Margin(edges.Select(edge => first - edge.Left), first - around.From);
        var after = Margin(edges.Select(edge => edge.Reached - last), around.To - last);
        return new TimeAxis(worst.Start, first - before, last + after);
    }

    private static List<Lane> LanesOf(ViolationWaveforms around, WorstInterval worst, TimeAxis axis)
    {
        bool IsInView(PinChange edge) => edge.Reached > Instant.Max(axis.From, Instant.Zero) && edge.Left < axis.To;

        var active = around.Pins.Where(trace => IsMeasured(trace, worst) || trace.Changes.Any(IsInView)).ToList();
        var resting = around.Pins.Except(active).Take(UsualLanes - active.Count).ToList();
        var shown = around.Pins.Where(trace => active.Contains(trace) || resting.Contains(trace));
        return [.. shown.Select(trace => Lane.Of(trace) with { Colour = IsMeasured(trace, worst) ? Theme.Blue : Theme.Muted })];
    }

    private static bool IsMeasured(PinWaveform trace, WorstInterval worst) =>
        trace.Pin == worst.From.Pin || trace.Pin == worst.To.Pin;

    private static void MarkUnrecorded(Chart chart, double from, double to)
    {
        const string Label = "not recorded";
        if (to > from)
        {
            chart.Shade(from, to, Theme.Muted);
        }

        if (chart.X(to) - chart.X(from) > Lettering.Quiet.Width(Label) + 8)
        {
            chart.Text(Label, new Pixel(chart.X((from + to) / 2), chart.Area.VerticalCenter), Alignment.MiddleCenter, Lettering.Quiet);
        }
    }

    private readonly record struct TimeRange(Instant From, Instant To);
}

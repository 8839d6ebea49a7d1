using LcdCosim.Buses.Parallel;
using LcdCosim.Input;
using LcdCosim.Running;
using LcdCosim.Timing;
using LcdCosim.Waveforms;

namespace LcdCosim.Reports;

/// <summary>The sentences about a timing rule that is broken, or that a capture cannot settle.</summary>
internal static class RuleWords
{
    /// <summary>The rule, both pins, measured against required, the time and the transfer, in one line.</summary>
    public static string Violation(RuleResult rule)
    {
        if (rule is not { Worst: { } worst, Margin: { } margin })
        {
            return "";
        }

        var fault = IsOutOfOrder(rule, worst)
            ? $"{WrongOrder(rule, worst)}:"
            : $"{Interval(rule, worst)} is {worst.Length}, {Words.Needs(rule.Limit, rule.Required)}: {Words.Miss(rule.Limit, margin)}";
        var transfer = worst.Transfer.Length > 0 ? $", on the {worst.Transfer}" : "";
        var repeats = rule.Violations > 1 ? $" Worst of {Words.Count(rule.Violations, "violation")}." : "";
        var sentence = $"{rule.Part} {rule.Limit.Symbol} ({rule.Limit.Meaning}): {fault} at {worst.End}{transfer}.{repeats}";
        return rule.IsWaived ? $"{sentence} {Words.Waived(rule.Waiver)}" : sentence;
    }

    /// <summary>The way that each edge of a rule's worst interval came, a line for each. None if nothing delayed either.</summary>
    public static IEnumerable<string> Paths(RuleResult rule)
    {
        if (rule.Worst is not { Paths.HasDelays: true } worst)
        {
            return [];
        }

        // A slope is measured within one edge.
        var secondEdge = Path(worst.To, worst.Paths.To);
        return rule.Limit.IsSlope ? [secondEdge] : [Path(worst.From, worst.Paths.From), secondEdge];
    }

    /// <summary>What to change for a rule that is broken, or that the capture cannot settle.</summary>
    public static string? Remedy(RuleResult rule, Sampling? sampling)
    {
        if (rule is not { Worst: { } worst, Margin: { } margin })
        {
            return null;
        }

        if (rule.Violations > 0)
        {
            var cost = worst.Paths.Costliest is { } step ? $" {Cost(rule, step)}" : "";
            return $"{rule.Limit.Symbol}: {Change(rule, worst, margin)}.{cost}";
        }

        return rule.Uncertain > 0 ? $"{rule.Limit.Symbol}: {Doubt(rule, worst, margin, sampling)}" : null;
    }

    /// <summary>The edge that should come first came second, so the interval is negative, which tells a reader little.</summary>
    private static bool IsOutOfOrder(RuleResult rule, WorstInterval worst) =>
        worst.Length < Duration.Zero && rule.Required >= Duration.Zero && !rule.Limit.IsMaximum;

    private static string WrongOrder(RuleResult rule, WorstInterval worst)
    {
        var atLeast = rule.Required == Duration.Zero ? "" : $"at least {rule.Required}{Words.IfAssumed(rule.Limit)} ";
        if (rule.Limit.To == ParallelMoments.StrobeStart)
        {
            return $"{worst.From} comes inside the strobe, {-worst.Length} after {worst.To}, and must come {atLeast}before that edge";
        }

        var where = rule.Limit.From == ParallelMoments.StrobeEnd ? "inside the strobe, " : "";
        return rule.Limit.Kind == LimitKind.Setup
            ? $"{worst.From} comes {-worst.Length} after {worst.To}, and must come {atLeast}before that edge"
            : $"{worst.To} comes {where}{-worst.Length} before {worst.From}, and must come {atLeast}after that edge";
    }

    private static string Change(RuleResult rule, WorstInterval worst, Duration margin)
    {
        if (!IsOutOfOrder(rule, worst))
        {
            return $"make {Interval(rule, worst)} {-margin} {(rule.Limit.IsMaximum ? "shorter" : "longer")}, or more";
        }

        // Where the board's delays turn the edges round, the amount to gain is what the designer needs.
        var gain = worst.Paths.HasDelays ? $", which takes a gain of {-margin}" : "";
        var atLeast = rule.Required == Duration.Zero ? "" : $", by {rule.Required} or more";
        return $"put {worst.From} before {worst.To}{atLeast}{gain}";
    }

    private static string Doubt(RuleResult rule, WorstInterval worst, Duration margin, Sampling? sampling)
    {
        if (rule.Doubt is { } doubt)
        {
            return $"it seems to be broken at {worst.End}, but {doubt.Reason} {doubt.Remedy}";
        }

        var untold = $"{worst.Length} ± {sampling?.Uncertainty} against {rule.Required} cannot be told.";
        if (sampling is { IsRounding: true })
        {
            return $"{untold} The emulator cuts its times: count the cycles between the two edges, or add one.";
        }

        return margin == Duration.Zero
            ? $"{untold} It measures exactly the limit: sample faster, or add margin."
            : $"{untold} If that is its true value, sampling at {RateFor(margin)} or faster would settle it.";
    }

    private static string RateFor(Duration margin) => Quantity.Format(1 / Math.Abs(margin.Seconds), Unit.Hertz);

    private static string Path(NamedEdge edge, IReadOnlyList<PathStep> steps) =>
        $"{edge}: {string.Join(" → ", steps.Select(Describe).Append(edge.Pin))}";

    private static string Describe(PathStep step)
    {
        if (step.Delay == Duration.Zero)
        {
            return step.Name;
        }

        return step.IsShared ? $"{step.Name} +{step.Delay} (shared)" : $"{step.Name} +{step.Delay}";
    }

    private static string Cost(RuleResult rule, PathStep step) => rule.Limit.IsSlope
        ? $"Lower the resistance or the capacitance that makes the {step.Name}."
        : $"The step that costs most is {step.Name}, with {step.Delay}.";

    private static string Interval(RuleResult rule, WorstInterval measured) => measured switch
    {
        _ when rule.Limit.IsSlope && rule.Thresholds != Kernel.Thresholds.Usual => $"the {measured.To}, between the thresholds,",
        _ when rule.Limit.IsSlope => $"the {measured.To}, from {rule.Limit.From} to {rule.Limit.To},",
        _ when rule.Limit.Kind == LimitKind.Maximum && !measured.To.Value.IsKnown => $"{measured.From} to the end of the waveform",
        _ when rule.Limit.Kind == LimitKind.Period => $"{measured.From} to the next {measured.To}",
        _ => $"{measured.From} to {measured.To}",
    };
}

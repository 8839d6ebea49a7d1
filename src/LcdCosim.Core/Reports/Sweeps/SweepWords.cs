using LcdCosim.Input;
using LcdCosim.Sweeps;
using static System.FormattableString;

namespace LcdCosim.Reports.Sweeps;

/// <summary>The wording that every report of a sweep shares.</summary>
internal static class SweepWords
{
    /// <summary>Why the sweep has its verdict.</summary>
    public static string Summary(SweepResult result)
    {
        var stopped = result.IsInterrupted ? $"interrupted after {Words.Count(result.Points.Count, "run")}" : null;
        var outcome = result switch
        {
            { Searches: [var only] } => Answer(only),
            { Searches: { } searches } =>
                $"a boundary was found in {searches.Count(search => search.Boundaries.Count > 0)} of {searches.Count} searches",
            { Points.Count: 0 } => "this shard has no points",
            _ when result.Yields.Take(2).ToList() is [var only] => $"the yield is {Of(only)}",
            _ => Tally(result.Points),
        };
        var waived = result.Points.SelectMany(point => point.Waived).Distinct().ToList();
        var accepted = waived.Count > 0 ? $"waived: {Words.List(waived)}" : null;
        return string.Join("; ", new[] { stopped, outcome, accepted }.OfType<string>());
    }

    /// <summary>What was swept.</summary>
    public static string Scope(SweepResult result)
    {
        var plan = result.Plan;
        var sought = result.Searches is null ? null : plan.Axes[^1];
        var axes = plan.Axes.Select(axis => Describe(axis, isSought: axis == sought));
        var given = plan.Bench.Given.Entries.Select(entry => $"{entry.Key} set to {entry.Value.Text}");
        var each = plan.Axes.Count > 0 ? " each" : "";
        var corners = plan.Corners.Count > 1 ? "corners" : "corner";
        var runs = plan.Samples is { } samples
            ? Invariant($"{Words.Count(samples.Count, "sample")} of the tolerances{each}, seed {samples.Seed}")
            : $"at the {string.Join(", ", plan.Corners.Select(Words.Lower))} {corners}";
        var shard = plan.Shard.Count > 1 ? $" Shard {plan.Shard.Number}/{plan.Shard.Count} of {Words.Count(plan.Count, "point")}." : "";
        return $"{Words.Count(result.Points.Count, "run")}: {string.Join("; ", [.. axes, .. given, runs])}.{shard}";
    }

    public static string Of(IEnumerable<Choice> choices) =>
        string.Join(", ", choices.Select(choice => $"{choice.Axis.Name} = {choice.Value.Label}"));

    public static string Of(Point point)
    {
        var figures = point.Seed is { } seed ? Invariant($"seed {seed}") : $"{Words.Lower(point.Corner)} corner";
        return point.Choices.Count > 0 ? $"{Of(point.Choices)}, {figures}" : figures;
    }

    public static string Of(Yield yield) =>
        Invariant($"{Percent(yield.Fraction)} ({yield.Passed:N0} of {Words.Count(yield.Count, "sample")}; ")
        + $"{Interval(yield)} at 95 % confidence)";

    /// <summary>Near 0 and 100 it has more digits, so that a rare pass or failure is not rounded away.</summary>
    public static string Percent(double fraction) =>
        Invariant($"{Math.Round(100 * fraction, fraction is > 0.999 or < 0.001 ? 3 : 1):0.###} %");

    public static string Interval(Yield yield) => $"{Percent(yield.Interval.Low)} to {Percent(yield.Interval.High)}";

    /// <summary>Such as "the shortest strobe is 122 ns".</summary>
    public static string Answer(Search search)
    {
        if (search.Boundaries.Count > 0)
        {
            return string.Join(", and ", search.Boundaries.Select(boundary => Answer(search, boundary)));
        }

        var run = search.Trials.Where(trial => trial.Verdict != PointVerdict.Error).ToList();
        if (run.Count == 0)
        {
            return $"no {search.Sought.Name} that was tried could be run";
        }

        var passing = run.FindAll(trial => trial.Verdict == PointVerdict.Pass);
        if (passing.Count > 0)
        {
            return $"no boundary was found: every {search.Sought.Name} tried {Span(passing)} passes";
        }

        var hint = search.Sought.Values.Count == 1 ? $" (for a narrow window, give --vary {search.Sought.Name}=FROM..TO too)" : "";
        return $"no {search.Sought.Name} tried {Span(run)} passes{hint}";
    }

    public static string Answer(Search search, Boundary boundary) =>
        $"the {Superlative(search.Sought.Notation?.Unit, boundary.IsMinimum)} {search.Sought.Name} is {boundary.Passing.Value.Label}";

    /// <summary>What sets each boundary, or what stood in the way of finding one.</summary>
    public static IEnumerable<string> Reasons(Search search)
    {
        if (search.Boundaries.Count > 0)
        {
            return search.Boundaries.Select(boundary => Reason(boundary.Failing.Result));
        }

        // For each verdict, the trial that came nearest to passing.
        return search.Trials.Where(trial => trial.Verdict != PointVerdict.Pass)
            .OrderByDescending(trial => trial.Verdict)
            .ThenBy(trial => trial.Result.Faults.Count())
            .ThenByDescending(trial => trial.Result.Summary?.Tightest?.Margin)
            .DistinctBy(trial => trial.Verdict)
            .Select(trial => Reason(trial.Result));
    }

    /// <summary>A point that does not pass, and why.</summary>
    public static string Reason(PointResult result)
    {
        var reasons = result.Summary is { } summary
            ? summary.BrokenRules.Select(Violation).Concat(summary.Errors.Select(error => $"{error.Code}: {error.Message}"))
            : [result.Error ?? ""];
        return $"At {Of(result.Point)}: {string.Join(' ', reasons.DefaultIfEmpty("Nothing reached a chip."))}";
    }

    public static string Violation(RuleSummary rule) =>
        $"{rule.Part} {rule.Limit.Symbol} ({rule.Limit.Meaning}) {Words.Needs(rule.Limit, rule.Required)}, "
        + $"and is {Words.Miss(rule.Limit, rule.Margin)}. {Words.Waived(rule.Waiver)}".TrimEnd();

    public static string Title(Column column) => column.Measure switch
    {
        Measure.Ripple => $"{column.Name} ripple",
        Measure.Contrast => "contrast",
        Measure.SelectionRatio => "selection ratio",
        _ => column.Name,
    };

    public static string Reading(Measure measure, double? reading)
    {
        if (reading is not { } value)
        {
            return "-";
        }

        return measure switch
        {
            Measure.Margin => Words.Margin(Duration.FromNanoseconds(value)),
            Measure.Level => Words.Level(value),
            Measure.Ripple => Words.SmallVolts(value),
            Measure.Contrast => Invariant($"{value:0.00}"),
            _ => Invariant($"{value:0.0000}"),
        };
    }

    public static Tone ToneOf(PointVerdict verdict) => verdict switch
    {
        PointVerdict.Pass => Tone.Good,
        PointVerdict.Inconclusive => Tone.Doubtful,
        _ => Tone.Bad,
    };

    private static string Describe(Axis axis, bool isSought)
    {
        var first = axis.Values[0].Label;
        if (axis.Values.Count > 1)
        {
            return $"{axis.Name} from {first} to {axis.Values[^1].Label} ({Words.Count(axis.Values.Count, "value")})";
        }

        return isSought ? $"{axis.Name} outward from {first}" : $"{axis.Name} at {first}";
    }

    private static string Span(List<Trial> trials) => $"from {trials[0].Value.Label} to {trials[^1].Value.Label}";

    private static string Superlative(Unit? unit, bool isMinimum)
    {
        if (unit == Unit.Seconds)
        {
            return isMinimum ? "shortest" : "longest";
        }

        if (unit == Unit.Volts || unit == Unit.Hertz || unit == Unit.Amperes)
        {
            return isMinimum ? "lowest" : "highest";
        }

        return isMinimum ? "smallest" : "largest";
    }

    private static string Tally(IReadOnlyList<PointResult> points)
    {
        var passed = points.Count(point => point.Verdict == PointVerdict.Pass);
        List<string> parts = [Invariant($"{passed:N0} of {Words.Count(points.Count, "point")} passed")];
        var others = points.Where(point => point.Verdict != PointVerdict.Pass).CountBy(point => point.Verdict);
        foreach (var (verdict, count) in others.OrderByDescending(tally => tally.Key))
        {
            var outcome = verdict switch
            {
                PointVerdict.Fail => "failed",
                PointVerdict.Error => "could not be run",
                _ => "inconclusive",
            };
            parts.Add(Invariant($"{count:N0} {outcome}"));
        }

        return string.Join(", ", parts);
    }
}

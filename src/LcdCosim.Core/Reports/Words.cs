using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Running;
using LcdCosim.Timing;
using static System.FormattableString;

namespace LcdCosim.Reports;

/// <summary>The wording that every kind of report shares.</summary>
internal static class Words
{
    public static string Lower<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static string Upper<T>(T value)
        where T : struct, Enum => value.ToString().ToUpperInvariant();

    public static string Sentence(string words) => $"{char.ToUpperInvariant(words[0])}{words[1..]}.";

    public static Tone ToneOf(Verdict verdict) => verdict switch
    {
        Verdict.Pass => Tone.Good,
        Verdict.Fail => Tone.Bad,
        _ => Tone.Doubtful,
    };

    /// <summary>Users' text with its control characters made harmless, so that a name cannot steer a terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? '\uFFFD' : letter));

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string List(IEnumerable<string> names) => string.Join(", ", names);

    /// <summary>A level to the millivolt, with all its digits, so that a column of them lines up.</summary>
    public static string Level(double volts) => Invariant($"{Math.Round(volts, 3) + 0.0:0.000} V");

    /// <summary>A ripple or a DC.</summary>
    public static string SmallVolts(double volts) => Rounded.Volts(volts, decimals: 5);

    public static string Sign(Limit limit) => limit.IsMaximum ? "≤" : "≥";

    public static string IfAssumed(Limit limit) => limit.IsAssumed ? " (assumed)" : "";

    public static string Needs(Limit limit, Duration required) =>
        $"needs {(limit.IsMaximum ? "at most" : "at least")} {required}{IfAssumed(limit)}";

    public static string Miss(Limit limit, Duration? margin) => $"{-margin} {(limit.IsMaximum ? "over" : "short")}";

    public static string Margin(Duration margin) => $"{(margin >= Duration.Zero ? "+" : "")}{margin}";

    public static string NotChecked(Limit limit) => limit.IsSlope ? "not checked: ideal edges" : "not checked: never occurred";

    /// <summary>A time that need not be exact, such as when a rail settled.</summary>
    public static string Roughly(Instant time) => Rounded.Time(time - Instant.Zero);

    /// <summary>What was run.</summary>
    public static string Scope(RunResult result)
    {
        var figures = result.SampleSeed is { } seed
            ? Invariant($"with the tolerances drawn from seed {seed}")
            : $"at the {Corner(result)} corner";
        return $"{Count(result.Transfers, "transfer")} in {Roughly(result.End)}, {figures}.";
    }

    /// <summary>Why the run has its verdict.</summary>
    public static string Summary(RunResult result)
    {
        // Chips of one kind share their limits, and each limit counts once.
        int Limits(Func<RuleResult, bool> which) => result.Rules.Where(which).DistinctBy(rule => rule.Limit).Count();
        var broken = Limits(rule => rule is { Violations: > 0, IsWaived: false });
        var uncertain = Limits(rule => rule is { Uncertain: > 0, IsWaived: false, Doubt: null });
        var doubted = Limits(rule => rule is { Uncertain: > 0, IsWaived: false, Doubt: not null })
            + result.BindingFindings.Count(finding => finding.IsUncertain);
        var applied = Limits(rule => rule.Checked > 0);
        var waivedRules = Limits(rule => rule.IsWaived);
        var waived = waivedRules + result.Findings.Count(finding => finding.IsWaived);
        var errors = result.BindingFindings.Count(finding => finding.Severity == Severity.Error);
        var warnings = result.BindingFindings.Count(finding => finding is { Severity: Severity.Warning, IsUncertain: false });
        var expectationsMet = result.Expectations.Count(outcome => outcome.IsMet);
        var passes = result.Verdict == Verdict.Pass;
        var idle = result.Transfers > 0 ? "no limit applied to any transfer" : "no transfer or line reached a chip";
        var met = waivedRules > 0 ? $"{applied - waivedRules} met" : "all met";

        string?[] parts =
        [
            broken > 0 ? $"{Count(broken, "timing rule")} broken" : null,
            errors > 0 ? Count(errors, "error") : null,
            uncertain > 0 ? $"{Count(uncertain, "rule")} too close to tell at this sample rate" : null,
            doubted > 0
                ? $"{Count(doubted, "possible fault")} that the {(result.Capture is null ? "run" : "recording")} cannot settle"
                : null,
            result.WasExercised ? null : idle,
            passes && applied > 0 ? $"{applied} of {Count(Limits(_ => true), "timing rule")} exercised, {met}" : null,
            passes && expectationsMet > 0 ? $"{Count(expectationsMet, "expectation")} met" : null,
            waived > 0 ? $"{Count(waived, "fault")} waived" : null,
            warnings > 0 ? Count(warnings, "warning") : null,
        ];
        return string.Join(", ", parts.OfType<string>().DefaultIfEmpty("nothing failed"));
    }

    /// <summary>A sentence that says that a fault is accepted and why, or null if it is not.</summary>
    public static string? Waived(Waiver? waiver) => waiver switch
    {
        null => null,
        { Reason: "" } => "Waived.",
        _ => $"Waived: {waiver.Reason.TrimEnd('.')}.",
    };

    /// <summary>The name of a run's corner.</summary>
    public static string Corner(RunResult result) => result.BoundsWorstCase ? "worst" : Lower(result.Corner);
}

using LcdCosim.Findings;
using LcdCosim.Running;
using LcdCosim.Timing;

namespace LcdCosim.Sweeps;

/// <summary>How a rule came out. Its name is unique in the run, such as <c>u1.tAS8</c> or <c>u1.tWCKH.max</c>.</summary>
internal sealed record RuleSummary(
    string Name, string Part, Limit Limit, Duration Required, Duration? Margin, long Checked, long Violations, long Uncertain)
{
    public Waiver? Waiver { get; init; }

    public bool IsWaived => Waiver is not null;
}

internal readonly record struct RailSummary(string Name, double FinalVolts, double RippleVolts);

internal sealed record PanelSummary(string Name, double Contrast, double? SelectionRatio);

/// <summary>What is kept of a run among thousands. It holds on to nothing of the simulation.</summary>
internal sealed record Summary(
    Verdict Verdict,
    bool WasExercised,
    IReadOnlyList<RuleSummary> Rules,
    IReadOnlyList<Outcome> Expectations,
    IReadOnlyList<Finding> Findings,
    IReadOnlyList<RailSummary> Rails,
    PanelSummary? Panel)
{
    /// <summary>Of the rules that are not waived, the one with the least margin.</summary>
    public RuleSummary? Tightest => BindingRules.Where(rule => rule.Margin is not null).MinBy(rule => rule.Margin);

    public IEnumerable<RuleSummary> BrokenRules => BindingRules.Where(rule => rule.Violations > 0).OrderBy(rule => rule.Margin);

    public IEnumerable<Finding> Errors => Findings.Where(finding => finding is { Severity: Severity.Error, IsWaived: false });

    public IEnumerable<Finding> Warnings => Findings.Where(finding => finding is { Severity: Severity.Warning, IsWaived: false });

    public IEnumerable<RuleSummary> WaivedRules => Rules.Where(rule => rule.IsWaived);

    public IEnumerable<Finding> WaivedFindings => Findings.Where(finding => finding.IsWaived);

    /// <summary>The names of the waived rules, then the codes of the waived findings.</summary>
    public IEnumerable<string> Waived => WaivedRules.Select(rule => rule.Name).Union(WaivedFindings.Select(finding => finding.Code));

    /// <summary>The names of the broken rules, then the codes of the errors.</summary>
    public IEnumerable<string> Faults => BrokenRules.Select(rule => rule.Name).Union(Errors.Select(finding => finding.Code));

    private IEnumerable<RuleSummary> BindingRules => Rules.Where(rule => !rule.IsWaived);

    public static Summary Of(RunResult result)
    {
        var namesakes = result.Rules.ToLookup(rule => (rule.Part, rule.Limit.Symbol));
        return new Summary(
            result.Verdict,
            result.WasExercised,
            [.. result.Rules.Select(rule => Of(rule, namesakes[(rule.Part, rule.Limit.Symbol)]))],
            result.Expectations,
            result.Findings,
            [.. result.Rails.Select(rail => new RailSummary(rail.Name, rail.FinalVolts, rail.RippleVolts))],
            result.Panels is [var first, ..] ? new PanelSummary(first.Name, first.Picture.Contrast, first.Picture.SelectionRatio) : null);
    }

    /// <summary>A datasheet may use one symbol for a minimum and a maximum, and again in another table.</summary>
    private static RuleSummary Of(Rule rule, IEnumerable<Rule> namesakes)
    {
        var kind = rule.Limit.IsMaximum && namesakes.Any(other => !other.Limit.IsMaximum) ? ".max" : "";
        var earlier = namesakes.TakeWhile(other => other != rule).Count(other => other.Limit.IsMaximum == rule.Limit.IsMaximum);
        var name = $"{rule.Part}.{rule.Limit.Symbol}{kind}{(earlier > 0 ? $".{earlier + 1}" : "")}";
        return new RuleSummary(name, rule.Part, rule.Limit, rule.Required, rule.Margin, rule.Checked, rule.Violations, rule.Uncertain)
        {
            Waiver = rule.Waiver,
        };
    }
}

using System.Diagnostics.CodeAnalysis;
using LcdCosim.Board;
using LcdCosim.Running;

namespace LcdCosim.Sweeps;

/// <summary>How a rule came out. Its name is unique in the run, such as <c>u1.tAS8</c> or <c>u1.tWCKH.max</c>.</summary>
internal sealed record RuleSummary : RuleTally
{
    [SetsRequiredMembers]
    public RuleSummary(string name, RuleTally tally)
        : base(tally) => Name = name;

    public string Name { get; }
}

internal readonly record struct RailSummary(string Name, double FinalVolts, double RippleVolts);

internal sealed record PanelSummary(string Name, double Contrast, double? SelectionRatio);

/// <summary>What is kept of a run among thousands. It leaves out what is large: pictures, waveforms and worst intervals.</summary>
internal sealed record Summary(
    Verdict Verdict,
    bool WasExercised,
    IReadOnlyList<RuleSummary> Rules,
    IReadOnlyList<Outcome> Expectations,
    IReadOnlyList<Finding> Findings,
    IReadOnlyList<RailSummary> Rails,
    PanelSummary? Panel,
    IReadOnlyList<DefaultTime> DefaultTimes)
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

    public static Summary Of(RunResult result) => new(
        result.Verdict,
        result.WasExercised,
        Named([.. result.Rules]),
        result.Expectations,
        result.Findings,
        [.. result.Rails.Select(rail => new RailSummary(rail.Name, rail.FinalVolts, rail.RippleVolts))],
        result.FirstPanel is { } panel ? new PanelSummary(panel.Name, panel.Picture.Contrast, panel.Picture.SelectionRatio) : null,
        result.DefaultTimes);

    /// <summary>A datasheet may use one symbol for a minimum and a maximum, and again in another table.</summary>
    private static List<RuleSummary> Named(List<RuleResult> rules)
    {
        static string SymbolOf(RuleResult rule) => $"{rule.Part}.{rule.Limit.Symbol}";

        var minima = rules.Where(rule => !rule.Limit.IsMaximum).Select(SymbolOf).ToHashSet();
        var uses = new Dictionary<string, int>();
        var named = new List<RuleSummary>(rules.Count);
        foreach (var rule in rules)
        {
            var name = SymbolOf(rule);
            if (rule.Limit.IsMaximum && minima.Contains(name))
            {
                name += ".max";
            }

            var use = uses.GetValueOrDefault(name) + 1;
            uses[name] = use;
            named.Add(new RuleSummary(use > 1 ? $"{name}.{use}" : name, rule));
        }

        return named;
    }
}

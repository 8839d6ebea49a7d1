using LcdCosim.Findings;
using LcdCosim.Running;

namespace LcdCosim.Reports;

/// <summary>What to change after a run.</summary>
internal static class Advice
{
    /// <summary>The most pressing first.</summary>
    public static IEnumerable<string> For(RunResult result)
    {
        var brokenFirst = result.BrokenRules.Union(result.Rules).Where(rule => !rule.IsWaived);
        string?[] advice =
        [
            .. brokenFirst.Select(rule => RuleWords.Remedy(rule, result.Capture?.Sampling)),
            OnSampling(result),
            .. result.BindingFindings.Where(finding => finding.Severity > Severity.Note).Select(OnFinding),
            .. result.Panels.SelectMany(panel => PanelAdvice.For(panel, IsExplained(panel, result))),
        ];
        return advice.OfType<string>().Distinct();
    }

    private static bool IsExplained(PanelResult panel, RunResult result) =>
        result.Findings.Any(finding => finding.Code == Codes.Blank && finding.Part == panel.Name);

    private static string OnFinding(Finding finding) => $"{finding.Code}: {finding.Remedy}";

    private static string? OnSampling(RunResult result) =>
        result.Capture?.Sampling is { IsInferred: true } sampling && result.BindingRules.Any(rule => rule.Uncertain > 0)
            ? $"The sample period of {sampling.Period} was inferred. If you sampled faster, give the rate, as in --resolution 24MHz."
            : null;
}

using LcdCosim.Reports;
using LcdCosim.Running;

namespace LcdCosim.Plots.Html.Player;

/// <summary>A violation or a finding at its place in time, in the words of the report.</summary>
internal sealed record FaultMark(Instant At, Tone Tone, string Text)
{
    /// <summary>Each broken or uncertain rule where it was worst, and each finding where it first happened, in order of time.</summary>
    public static List<FaultMark> Of(RunResult result)
    {
        var rules = result.Rules.Select(OfRule).OfType<FaultMark>();
        return [.. rules.Concat(result.Findings.Select(OfFinding)).OrderBy(mark => mark.At)];
    }

    private static FaultMark? OfRule(RuleResult rule)
    {
        if (rule.Worst is not { } worst)
        {
            return null;
        }

        if (rule.Violations > 0)
        {
            return new FaultMark(worst.End, rule.IsWaived ? Tone.Doubtful : Tone.Bad, RuleWords.Violation(rule));
        }

        var words = $"{rule.Part} {rule.Limit.Symbol} ({rule.Limit.Meaning}) cannot be told at {worst.End}.";
        return rule.Uncertain > 0 ? new FaultMark(worst.End, Tone.Doubtful, words) : null;
    }

    private static FaultMark OfFinding(Finding finding)
    {
        var words = TextReport.Describe([finding]);
        if (finding.IsWaived)
        {
            return new FaultMark(finding.At, Tone.Doubtful, $"{words} {Words.Waived(finding.Waiver)}");
        }

        return new FaultMark(finding.At, TextReport.ToneOf(finding.Severity), words);
    }
}

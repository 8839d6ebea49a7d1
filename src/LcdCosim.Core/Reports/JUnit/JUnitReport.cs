using LcdCosim.Findings;
using LcdCosim.Reports.Sweeps;
using LcdCosim.Running;
using LcdCosim.Sweeps;

namespace LcdCosim.Reports.JUnit;

/// <summary>A case for each rule and expectation. The cases are all green exactly when the verdict is a pass.</summary>
internal static class JUnitReport
{
    public static void Write(Stream stream, RunResult result)
    {
        var summary = Summary.Of(result);
        var rules = summary.Rules.Zip(result.Rules, (kept, rule) => CaseOf(kept, string.Join('\n', Complaint(rule, result))));
        JUnitFile.Write(stream, result.Bench.Name, [new TestSuite(result.Bench.Name, [.. rules, .. OtherCases(summary)])]);
    }

    /// <summary>A suite for each point. A search has one case, since half of its runs are meant to fail.</summary>
    public static void Write(Stream stream, SweepResult result)
    {
        var name = result.Plan.Bench.Name;
        var suites = result.Searches is { } searches
            ? [new TestSuite(name, [.. searches.Select(CaseOf)])]
            : result.Points.Select(point => new TestSuite($"{name} [{SweepWords.Of(point.Point)}]", [.. CasesOf(point)]));
        if (result.IsInterrupted || result.Points.Count == 0)
        {
            var unfinished = new TestCase("sweep", "is complete", CaseState.Error, SweepWords.Summary(result));
            suites = suites.Append(new TestSuite(name, [unfinished]));
        }

        JUnitFile.Write(stream, name, suites);
    }

    private static IEnumerable<string?> Complaint(RuleResult rule, RunResult result) => rule.Violations > 0
        ? [RuleWords.Violation(rule), .. RuleWords.Paths(rule), RuleWords.Remedy(rule, result.Capture?.Sampling)]
        : [RuleWords.Remedy(rule, result.Capture?.Sampling)];

    private static IEnumerable<TestCase> CasesOf(PointResult point) => point.Summary is { } summary
        ? summary.Rules.Select(rule => CaseOf(rule, SweepWords.Violation(rule))).Concat(OtherCases(summary))
        : [new TestCase("bench", "can be run", CaseState.Error, point.Error ?? "")];

    private static TestCase CaseOf(Search search) => new(
        "find",
        search.Others.Count > 0 ? $"{search.Sought.Name} at {SweepWords.Of(search.Others)}" : search.Sought.Name,
        search.Verdict switch
        {
            PointVerdict.Pass => CaseState.Passed,
            PointVerdict.Fail => CaseState.Failure,
            _ => CaseState.Error,
        },
        string.Join('\n', SweepWords.Reasons(search).Prepend(SweepWords.Answer(search))));

    private static TestCase CaseOf(RuleSummary rule, string complaint)
    {
        var against = $"against {rule.Required}{Words.IfAssumed(rule.Limit)}, in {Words.Count(rule.Checked, "check")}";
        var (state, message) = rule switch
        {
            { IsWaived: true } => (CaseState.Skipped, $"{Words.Waived(rule.Waiver)} Margin {rule.Margin} {against}."),
            { Violations: > 0 } => (CaseState.Failure, complaint),
            { Uncertain: > 0 } => (CaseState.Error, $"Inconclusive. {complaint}"),
            { Margin: { } margin } => (CaseState.Passed, $"Margin {Words.Margin(margin)} {against}."),
            _ => (CaseState.Skipped, Words.NotChecked(rule.Limit)),
        };
        var nameWithoutPart = rule.Name[(rule.Part.Length + 1)..];
        return new TestCase(rule.Part, $"{nameWithoutPart} ({rule.Limit.Meaning})", state, message);
    }

    private static IEnumerable<TestCase> OtherCases(Summary summary)
    {
        var hasExpectationError = summary.Errors.Any(error => error.Code == Codes.Expectation);
        foreach (var outcome in summary.Expectations)
        {
            if (outcome.IsMet)
            {
                yield return new TestCase("expect", outcome.Name, CaseState.Passed, outcome.Message);
            }
            else if (hasExpectationError)
            {
                yield return new TestCase("expect", outcome.Name, CaseState.Failure, outcome.Message);
            }
            else
            {
                yield return new TestCase("expect", outcome.Name, CaseState.Skipped, $"Waived. {outcome.Message}");
            }
        }

        foreach (var finding in summary.WaivedFindings)
        {
            yield return new TestCase(finding.Part, finding.Code, CaseState.Skipped, $"{Words.Waived(finding.Waiver)} {finding.Message}");
        }

        // An expectation that is not met is an error finding too, and has its case already.
        var errors = summary.Errors.Where(error => error.Code != Codes.Expectation || summary.Expectations.All(outcome => outcome.IsMet));
        foreach (var error in errors)
        {
            yield return new TestCase(error.Part, error.Code, CaseState.Failure, $"{error.Message}\nAt {error.At}. {error.Remedy}");
        }

        foreach (var doubt in summary.Warnings.Where(warning => warning.IsUncertain))
        {
            var why = $"Inconclusive. {doubt.Message}\nAt {doubt.At}. {doubt.Remedy}";
            yield return new TestCase(doubt.Part, doubt.Code, CaseState.Error, why);
        }

        var warnings = summary.Warnings.Select(warning => $"warning {warning.Code}, {warning.Part}: {warning.Message}");
        var state = summary.WasExercised ? CaseState.Passed : CaseState.Error;
        var message = summary.WasExercised ? "The bench was exercised." : "Inconclusive: no transfer or line was checked at a chip.";
        yield return new TestCase("bench", "is exercised", state, string.Join('\n', warnings.Prepend(message)));
    }
}

using LcdCosim.Input;
using LcdCosim.Running;

namespace LcdCosim.Reports;

/// <summary>The report for a terminal. It starts with the verdict and ends with what to change.</summary>
internal sealed class TextReport(RunResult result, Page page)
{
    public void Write(IEnumerable<string> files, IEnumerable<string>? filmNotes = null)
    {
        var verdict = Words.Upper(result.Verdict);
        page.Line($"{verdict}  {result.Bench.Place.Source}: {Words.Summary(result)}", Words.ToneOf(result.Verdict));
        page.Line(Words.Scope(result));

        WriteCapture();
        new TimingText(result, page).Write();
        new SupplyText(result, page).Write();
        new PanelText(result, page).Write();

        page.Section("Expectations met", result.Expectations.Where(outcome => outcome.IsMet).Select(outcome => outcome.Message));
        page.Section("Assumed", Assumptions(), Tone.Faint);
        page.Section("Film", filmNotes ?? []);
        page.Section("Written", files);
        page.Section("Waived", Waived(), Tone.Doubtful);
        page.Section("Violations", Violations(result.BrokenRules.Where(rule => !rule.IsWaived)), Tone.Bad);
        WriteFindings();
        page.Heading($"What to change ({verdict})");
        foreach (var change in Advice.For(result).DefaultIfEmpty("Nothing."))
        {
            page.Item(change);
        }
    }


    /// <summary>A setting with its default, as <c>--set</c> takes it.</summary>
    private static string AsOption(Setting setting) =>
        $"{setting.Name}={setting.Format(setting.Default.GetValueOrDefault()).Replace(" ", "", StringComparison.Ordinal)}";

    /// <summary>Chips that broke a rule alike share a line. Their sentences differ only in the name that they begin with.</summary>
    private static IEnumerable<string> Violations(IEnumerable<RuleResult> broken)
    {
        foreach (var same in broken.GroupBy(rule => RuleWords.Violation(rule)[rule.Part.Length..]))
        {
            yield return Words.List(same.Select(rule => rule.Part)) + same.Key;
            foreach (var path in RuleWords.Paths(same.First()))
            {
                yield return $"  {path}";
            }
        }
    }

    public static string Describe(IEnumerable<Finding> alike)
    {
        var finding = alike.First();
        var parts = Words.List(alike.Select(each => each.Part));
        var repeats = finding.Count > 1 ? $" ({Words.Count(finding.Count, "time")})" : "";
        var grade = finding.IsUncertain ? "uncertain" : Words.Lower(finding.Severity);
        return $"{grade} {finding.Code}, {parts} at {finding.At}: {finding.Message}{repeats}";
    }

    public static Tone ToneOf(Severity severity) => severity switch
    {
        Severity.Error => Tone.Bad,
        Severity.Warning => Tone.Doubtful,
        _ => Tone.Plain,
    };

    private IEnumerable<string> Waived()
    {
        var broken = Violations(result.BrokenRules.Where(rule => rule.IsWaived));
        var uncertain = result.Rules.Where(rule => rule is { IsWaived: true, Violations: 0 })
            .Select(rule => $"{rule.Part} {rule.Limit.Symbol} ({rule.Limit.Meaning}) cannot be told. {Words.Waived(rule.Waiver)}");
        var findings = result.Findings.Where(finding => finding.IsWaived)
            .Select(finding => $"{Describe([finding])} {Words.Waived(finding.Waiver)}");
        return [.. broken, .. uncertain, .. findings];
    }

    private void WriteCapture()
    {
        if (result.Capture is not { } capture)
        {
            return;
        }

        string Pairs(Func<MappedPin, bool> which) => string.Join("  ", capture.Pins.Where(which));

        page.Heading("Mapping");
        page.Item(Pairs(mapping => mapping.By != MappedBy.Default));
        if (Pairs(mapping => mapping.By == MappedBy.Default) is { Length: > 0 } defaults)
        {
            page.Item($"Not in the file, so taken as: {defaults}");
        }

        page.Item(capture.Sampling is var (period, origin)
            ? $"Sample period {period}, {origin}."
            : "Times are taken as exact. For a sampled capture, give --resolution.");
        if (capture.Levels is { } levels)
        {
            page.Item($"Analog channels are low under {Words.Level(levels.LowVolts)} and high over {Words.Level(levels.HighVolts)}.");
        }
    }

    private void WriteFindings()
    {
        if (result.BindingFindings.Any())
        {
            page.Heading("Findings");
        }

        foreach (var same in result.BindingFindings.GroupBy(each => (each.Severity, each.Code, each.At, each.Message, each.Count)))
        {
            page.Item(Describe(same), ToneOf(same.Key.Severity));
        }
    }

    private IEnumerable<string> Assumptions()
    {
        foreach (var model in result.Assumptions.Models.Where(model => model.HasAssumedValues))
        {
            if (model.CircuitDefaults.Count > 0)
            {
                yield return $"Defaults of the recommended circuit: {string.Join(' ', model.CircuitDefaults.Select(AsOption))}";
            }

            yield return $"The glass and the chip's inner values are not in the datasheet: see 'lcdcosim chips {model.Name}'.";
        }

        foreach (var number in result.Assumptions.Numbers)
        {
            var what = Words.List(number.Assumptions.Select(assumed => assumed.Topic));
            yield return $"Not in the datasheet of the {number.Name}: {what}. See 'lcdcosim chips {number.Name}'.";
        }
    }
}

using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Timing;

namespace LcdCosim.Benches;

/// <summary>A waiver, and whether the run had a fault for it to cover.</summary>
internal sealed record WaiverUse(Waiver Waiver, bool IsUsed);

/// <summary>Reads the user's waivers, and puts them on the faults of a run.</summary>
internal static class Waivers
{
    private const int MaxFaultsListed = 12;

    /// <summary>A bench's <c>waive</c>: names with their reasons, or names alone.</summary>
    public static IReadOnlyList<Waiver> Read(Field section)
    {
        if (section is FieldMap or Scalar { Value: "" })
        {
            return [.. section.Map.Entries.Select(entry => Make(entry.Key, entry.Value.Text, entry.Place))];
        }

        return [.. section.Items.Select(item => Make(item.Text, reason: "", item.Place))];
    }

    /// <summary>The value of <c>--waive</c>: NAME, or NAME=REASON.</summary>
    public static Waiver Parse(string text)
    {
        var words = text.Split('=', 2);
        return Make(words[0], words.Length > 1 ? words[1] : "", new Place($"--waive {words[0]}"));
    }

    /// <summary>Marks each fault that a waiver covers, and warns of each waiver that covers none.</summary>
    public static IReadOnlyList<WaiverUse> Apply(IReadOnlyList<Waiver> waivers, IReadOnlyList<Rule> rules, FindingLog log)
    {
        var uses = new List<WaiverUse>();
        var findings = log.All;
        foreach (var waiver in waivers)
        {
            var named = rules.Where(rule => waiver.Covers(rule.Part, rule.Limit.Symbol)).ToList();
            var unmet = named.FindAll(rule => rule.Violations > 0 || rule.Uncertain > 0);
            var found = findings.Where(finding => waiver.Covers(finding.Part, finding.Code)).ToList();
            unmet.ForEach(rule => rule.Waiver ??= waiver);
            found.ForEach(finding => finding.Waiver ??= waiver);

            var isUsed = unmet.Count > 0 || found.Count > 0;
            uses.Add(new WaiverUse(waiver, isUsed));
            if (named.Count > 0 && !isUsed)
            {
                ReportUnused(log, $"The waiver '{waiver.Name}' matches nothing: that rule is not broken.", $"Remove it ({waiver.Place}).");
            }
            else if (!isUsed)
            {
                ReportUnknown(log, waiver, rules, findings);
            }
        }

        return uses;
    }

    private static Waiver Make(string name, string reason, Place place)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw place.Error("This waiver names nothing.", "Give a rule or a finding's code, such as tAS, u1.tAS or busy.");
        }

        return new Waiver(name.Trim(), reason.ReplaceLineEndings(" ").Trim(), place);
    }

    private static void ReportUnknown(FindingLog log, Waiver waiver, IReadOnlyList<Rule> rules, IReadOnlyList<Finding> findings)
    {
        var brokenRules = rules.Where(rule => rule.Violations > 0).Select(rule => $"{rule.Part}.{rule.Limit.Symbol}");
        var codes = findings.Where(finding => finding.Severity > Severity.Note).Select(finding => $"{finding.Part}.{finding.Code}");
        var faults = brokenRules.Union(codes).ToList();
        var choices = faults.Count > 0 ? $" This run has: {string.Join(", ", faults.Take(MaxFaultsListed))}." : "";
        ReportUnused(
            log,
            $"The waiver '{waiver.Name}' matches nothing: no rule in force and no finding of this run has that name.",
            $"Correct it or remove it ({waiver.Place}).{choices}");
    }

    private static void ReportUnused(FindingLog log, string message, string remedy) =>
        log.For("bench").Add(Severity.Warning, Codes.UnusedWaiver, message, remedy, Instant.Zero);
}

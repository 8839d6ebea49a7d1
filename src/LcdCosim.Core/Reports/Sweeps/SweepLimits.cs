using LcdCosim.Findings;
using LcdCosim.Sweeps;

namespace LcdCosim.Reports.Sweeps;

/// <summary>
/// What a sweep's verdict does not cover: all that its runs say of their own limits, and what moved without being asked to.
/// </summary>
internal static class SweepLimits
{
    /// <summary>Messages that differ only in a figure would otherwise fill the page.</summary>
    private const int MaxOfACode = 4;

    private static readonly string[] NoteCodes =
        [Codes.WorstCase, Codes.NotChecked, Codes.NotModelled, Codes.AssumedLimits, Codes.StandIn];

    public static IEnumerable<string> Of(SweepResult result) => [.. OnCorners(result), .. OnHosts(result), .. OfRuns(result)];

    private static IEnumerable<string> OnCorners(SweepResult result) =>
        result is { Searches: null, Plan.Corners.Count: > 1, Verdict: PointVerdict.Pass }
            ? ["A corner moves all parts one way. For mixed ones, run --corner worst (timing) and --samples (rails)."]
            : [];

    private static IEnumerable<string> OnHosts(SweepResult result)
    {
        var times = result.Points.SelectMany(point => point.Summary?.DefaultTimes ?? []).Distinct();
        foreach (var host in times.GroupBy(time => time.Host))
        {
            var moved = host.GroupBy(time => time.Key, time => time.Value)
                .Where(values => values.Count() > 1)
                .Select(values => $"{values.Key} from {values.Min()} to {values.Max()}")
                .ToList();
            if (moved.Count > 0)
            {
                yield return $"The parameters move the default times of {host.Key}, so it is not the same host at every point: "
                    + $"{string.Join(", ", moved)}. To keep them fixed, give them under 'timing'.";
            }
        }
    }

    /// <summary>A search lists no warnings, so a race at a point that passes is told here.</summary>
    private static IEnumerable<string> OfRuns(SweepResult result)
    {
        bool IsLimit(Finding finding, PointResult point) => finding.Severity == Severity.Note
            ? NoteCodes.Contains(finding.Code)
            : finding.Code == Codes.Race && result.Searches is not null && point.Verdict == PointVerdict.Pass;

        var findings = result.Points.SelectMany(point => point.Summary?.Findings.Where(finding => IsLimit(finding, point)) ?? []);
        return findings.DistinctBy(finding => finding.Message)
            .GroupBy(finding => finding.Code)
            .SelectMany(ofCode => ofCode.Take(MaxOfACode))
            .Select(finding => $"{finding.Code}: {finding.Message} {finding.Remedy}".TrimEnd());
    }
}

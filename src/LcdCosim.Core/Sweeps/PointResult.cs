namespace LcdCosim.Sweeps;

/// <summary>The verdict of a point, which may also have no run to judge. Of several points, the greatest counts.</summary>
internal enum PointVerdict
{
    Pass,
    Inconclusive,
    Error,
    Fail,
}

/// <summary>A point with the summary of its run, or with the reason why it could not be run.</summary>
internal sealed record PointResult(Point Point, Summary? Summary, string? Error)
{
    public PointVerdict Verdict => Summary?.Verdict switch
    {
        LcdCosim.Verdict.Pass => PointVerdict.Pass,
        LcdCosim.Verdict.Fail => PointVerdict.Fail,
        LcdCosim.Verdict.Inconclusive => PointVerdict.Inconclusive,
        _ => PointVerdict.Error,
    };

    public IEnumerable<string> Faults => Summary?.Faults ?? [];

    public IEnumerable<string> Waived => Summary?.Waived ?? [];

    /// <summary>The one that stands worst, and among those the one with the least margin.</summary>
    public static PointResult? WorstOf(IEnumerable<PointResult> results) =>
        results.MaxBy(result => (result.Verdict, -result.Summary?.Tightest?.Margin));
}

namespace LcdCosim.Sweeps;

/// <summary>Everything that a sweep found out. Its reports and plots are made from this alone.</summary>
/// <param name="Plan">What was asked for.</param>
/// <param name="Points">The finished points in their order, or the runs of a search in the order in which it made them.</param>
/// <param name="IsInterrupted">Whether some were not finished.</param>
internal sealed record SweepResult(SweepPlan Plan, IReadOnlyList<PointResult> Points, bool IsInterrupted)
{
    /// <summary>Null unless a parameter was sought.</summary>
    public IReadOnlyList<Search>? Searches { get; init; }

    public IReadOnlyList<Column> Columns { get; } = Column.AllOf(Points);

    public IEnumerable<Yield> Yields => Plan.Samples is null
        ? []
        : Points.GroupBy(result => (result.Point.Number - 1) / Plan.Samples.Count).Select(samples =>
            new Yield(samples.First().Point.Choices, samples.Count(sample => sample.Verdict == PointVerdict.Pass), samples.Count()));

    /// <summary>What was left unrun is not passed.</summary>
    public PointVerdict Verdict => (Searches?.Select(search => search.Verdict) ?? Points.Select(result => result.Verdict))
        .Append(IsInterrupted || Points.Count == 0 ? PointVerdict.Inconclusive : PointVerdict.Pass)
        .Max();

    /// <summary>The run that says most about what to change: the one just past a boundary, or else the worst.</summary>
    public PointResult? RepresentativePoint => Searches?.SelectMany(search => search.Boundaries).FirstOrDefault()?.Failing.Result
        ?? PointResult.WorstOf(Points.Where(result => result.Summary is not null));

    public static SweepResult Of(SweepPlan plan, PointRunner runner)
    {
        var points = plan.Points;
        var finished = runner.Run(points);
        return new SweepResult(plan, finished, IsInterrupted: finished.Count < points.Count);
    }

    /// <summary>The columns of a measure that the sweep moves: margins with the tightest first, and others with the most moved.</summary>
    public IEnumerable<Column> Moving(Measure measure) => Columns.Where(column => column.Measure == measure && column.Varies)
        .OrderBy(column => measure == Measure.Margin ? column.Min : column.Min - column.Max);
}

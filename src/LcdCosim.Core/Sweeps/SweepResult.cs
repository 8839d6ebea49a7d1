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

    /// <summary>One for each setting of the parameters, if tolerances were drawn.</summary>
    public IEnumerable<Yield> Yields => Plan.Samples is { } draws
        ? Points.GroupBy(result => (result.Point.Number - 1) / draws.Count).Select(YieldOf)
        : [];

    public PointVerdict Verdict
    {
        get
        {
            var verdicts = Searches?.Select(search => search.Verdict) ?? Points.Select(result => result.Verdict);

            // What was left unrun is not passed.
            var best = IsInterrupted || Points.Count == 0 ? PointVerdict.Inconclusive : PointVerdict.Pass;
            return verdicts.Append(best).Max();
        }
    }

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

    private static Yield YieldOf(IEnumerable<PointResult> samples)
    {
        var passed = samples.Count(sample => sample.Verdict == PointVerdict.Pass);
        return new Yield(samples.First().Point.Choices, passed, samples.Count());
    }
}

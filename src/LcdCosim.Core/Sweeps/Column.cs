namespace LcdCosim.Sweeps;

internal enum Measure
{
    /// <summary>Of a rule, in nanoseconds.</summary>
    Margin,

    /// <summary>Of a rail, in volts.</summary>
    Level,

    /// <summary>Of a rail, in volts from peak to peak.</summary>
    Ripple,
    Contrast,
    SelectionRatio,
}

/// <summary>One measure of one rule, rail or panel, with its value at each point that has one.</summary>
internal sealed record Column(Measure Measure, string Name, IReadOnlyList<double?> Values)
{
    private const double NoticedPart = 0.002;
    private const double MinNoticed = 0.001;

    public double? Min { get; } = Values.Min();

    public double? Max { get; } = Values.Max();

    /// <summary>Margins are exact. An analog measure always moves a little, if only with the moment at which the run ends.</summary>
    public bool Varies
    {
        get
        {
            if (Measure == Measure.Margin)
            {
                return Max > Min;
            }

            var size = Math.Max(Math.Abs(Min ?? 0), Math.Abs(Max ?? 0));
            return Max - Min > Math.Max(NoticedPart * size, MinNoticed);
        }
    }

    public static IReadOnlyList<Column> AllOf(IReadOnlyList<PointResult> results)
    {
        var columns = new OrderedDictionary<(Measure Measure, string Name), double?[]>();
        foreach (var (row, result) in results.Index())
        {
            if (result.Summary is not { } summary)
            {
                continue;
            }

            foreach (var (measure, name, value) in Readings(summary))
            {
                if (!columns.TryGetValue((measure, name), out var values))
                {
                    values = new double?[results.Count];
                    columns[(measure, name)] = values;
                }

                values[row] = value;
            }
        }

        return [.. columns.OrderBy(pair => pair.Key.Measure).Select(pair => new Column(pair.Key.Measure, pair.Key.Name, pair.Value))];
    }

    private static IEnumerable<Reading> Readings(Summary summary)
    {
        foreach (var rule in summary.Rules)
        {
            yield return new(Measure.Margin, rule.Name, rule.Margin?.Nanoseconds);
        }

        foreach (var rail in summary.Rails)
        {
            yield return new(Measure.Level, rail.Name, rail.FinalVolts);
            yield return new(Measure.Ripple, rail.Name, rail.RippleVolts);
        }

        if (summary.Panel is { } panel)
        {
            yield return new(Measure.Contrast, panel.Name, panel.Contrast);
            yield return new(Measure.SelectionRatio, panel.Name, panel.SelectionRatio);
        }
    }

    private sealed record Reading(Measure Measure, string Name, double? Value);
}

using LcdCosim.Input;

namespace LcdCosim.Sweeps;

/// <summary>Finds the values of one parameter at which the bench just passes, at all the corners of the plan.</summary>
internal sealed class BoundarySearch
{
    private const int Doublings = 10;

    /// <summary>Digits alone would never end a search towards zero. It ends at this part of the step that it began with.</summary>
    private const decimal FinestPart = 1e-6m;

    private readonly SweepPlan plan;
    private readonly Axis sought;
    private readonly Notation notation;
    private readonly PointRunner runner;
    private readonly List<PointResult> results = [];
    private readonly SortedDictionary<decimal, Trial> trials = [];
    private readonly List<Boundary> boundaries = [];
    private IReadOnlyList<Choice> others = [];

    /// <summary>The plan's last axis is the one that is sought. If that has one value, the search goes outward from it.</summary>
    public BoundarySearch(SweepPlan plan, PointRunner runner)
    {
        (this.plan, this.runner, sought) = (plan, runner, plan.Axes[^1]);
        notation = sought.Values.All(value => value.Number is not null) && sought.Notation is { } numeric
            ? numeric
            : throw sought.Place.Error(
                $"'{sought.Name}' has a value that is not one number, so it cannot be searched.",
                $"Give a range with --vary {sought.Name}=FROM..TO.");
    }

    /// <summary>Puts the named parameter last, with the bench's value for it if it has no range.</summary>
    public static IReadOnlyList<Axis> Arrange(IReadOnlyList<Axis> varied, Field named, SweptBench sweptBench)
    {
        var name = sweptBench.Spelt(new Entry(named.Text, named.Place, named));
        if (varied.Any(axis => axis.Name == name))
        {
            return [.. varied.OrderBy(axis => axis.Name == name)];
        }

        var notation = sweptBench.NotationOf(name, []);
        return [.. varied, new Axis(name, named.Place, notation, [Axis.ValueOf(sweptBench.UsualText(name), notation)])];
    }

    public SweepResult Run()
    {
        var searches = new List<Search>();
        var settings = (plan with { Axes = [.. plan.Axes.SkipLast(1)], Corners = [SweepCorner.Typ] }).Points;
        try
        {
            searches.AddRange(settings.Select(setting => Seek(setting.Choices)));
        }
        catch (OperationCanceledException)
        {
            // The searches that were finished, and every run, are kept.
        }

        return new SweepResult(plan, results, IsInterrupted: searches.Count < settings.Count) { Searches = searches };
    }

    /// <summary>Between two values that fail for different reasons there may be some that pass.</summary>
    private static bool AreAlike(Trial first, Trial second) => first.Verdict == second.Verdict
        && (first.Verdict != PointVerdict.Fail || first.Result.Faults.Intersect(second.Result.Faults).Any());

    private Search Seek(IReadOnlyList<Choice> setting)
    {
        others = setting;
        trials.Clear();
        boundaries.Clear();
        var given = Try([.. sought.Values.Select(value => value.Number.GetValueOrDefault()).Order()]);
        if (given is [var start])
        {
            GoOutward(start);
        }

        foreach (var (lower, upper) in given.Zip(given.Skip(1)))
        {
            Narrow(lower, upper);
        }

        return new Search(sought, others, [.. trials.Values], [.. boundaries.OrderBy(boundary => boundary.Passing.Number)]);
    }

    /// <summary>Halves and doubles in turn. From a pass it seeks a boundary on each side, and from a failure the nearest.</summary>
    private void GoOutward(Trial start)
    {
        List<(Trial Last, Queue<decimal> Rungs)> ways = [(start, new(Inward(start.Number))), (start, new(Outward(start.Number)))];
        while (ways.Count > 0 && (start.Verdict == PointVerdict.Pass || boundaries.Count == 0))
        {
            var ((last, rungs), known) = (ways[0], boundaries.Count);
            ways.RemoveAt(0);
            if (rungs.TryDequeue(out var rung))
            {
                var next = Try(rung)[0];
                Narrow(last, next);
                if (boundaries.Count == known && (next.Verdict != PointVerdict.Error || last.Verdict == PointVerdict.Error))
                {
                    ways.Add((next, rungs));
                }
            }
        }
    }

    private IEnumerable<decimal> Inward(decimal start) =>
        Enumerable.Range(1, Doublings).Select(times => notation.Coarsened(start / (1 << times))).Append(0);

    private IEnumerable<decimal> Outward(decimal start)
    {
        var small = notation.IsTime ? 1e-9m : notation.Unit == Unit.Farads ? 1e-12m : 1;
        return Enumerable.Range(0, Doublings).Select(times => notation.Coarsened((start == 0 ? small : 2 * start) * (1 << times)));
    }

    private void Narrow(Trial first, Trial second) => Narrow(first, second, Math.Abs(first.Number - second.Number) * FinestPart);

    private void Narrow(Trial first, Trial second, decimal finest)
    {
        if (AreAlike(first, second))
        {
            return;
        }

        var (low, high) = (Math.Min(first.Number, second.Number), Math.Max(first.Number, second.Number));
        var middle = notation.Coarsened((low + high) / 2);
        if (middle > low && middle < high && (notation.Grain is not null || high - low > finest))
        {
            var between = Try(middle)[0];
            Narrow(first, between, finest);
            Narrow(between, second, finest);
            return;
        }

        var (better, worse) = first.Verdict < second.Verdict ? (first, second) : (second, first);
        if (better.Verdict == PointVerdict.Pass && worse.Verdict != PointVerdict.Error)
        {
            boundaries.Add(new Boundary(better, worse));
        }
    }

    private List<Trial> Try(params decimal[] numbers)
    {
        var runs = numbers.Where(number => !trials.ContainsKey(number))
            .SelectMany(_ => plan.Corners, (number, corner) => (Choice: new Choice(sought, notation.ValueOf(number)), Corner: corner));
        List<Point> points = [.. runs.Select((run, index) => new Point(results.Count + index + 1, [.. others, run.Choice], run.Corner))];
        var finished = runner.Run(points);
        results.AddRange(finished);
        if (finished.Count < points.Count)
        {
            throw new OperationCanceledException();
        }

        foreach (var corners in finished.GroupBy(result => result.Point.Choices[^1].Value))
        {
            var number = corners.Key.Number.GetValueOrDefault();
            trials[number] = new Trial(corners.Key, number, PointResult.WorstOf(corners)!);
        }

        return [.. numbers.Select(number => trials[number])];
    }
}

using LcdCosim.Input;

namespace LcdCosim.Sweeps;

/// <summary>Finds the values of one parameter at which the bench just passes, at all the corners of the plan.</summary>
internal sealed class BoundarySearch
{
    private const int MaxDoublings = 10;

    /// <summary>Digits alone would never end a search towards zero. It ends at this part of the step that it began with.</summary>
    private const decimal FinestPart = 1e-6m;

    private readonly SweepPlan plan;
    private readonly Axis sought;
    private readonly Notation notation;
    private readonly PointRunner runner;
    private readonly List<PointResult> results = [];

    // Of the search in hand, which is at one setting of the other parameters.
    private readonly SortedDictionary<decimal, Trial> trials = [];
    private readonly List<Boundary> boundaries = [];
    private IReadOnlyList<Choice> others = [];

    /// <summary>The plan's last axis is the one that is sought. If that has one value, the search goes outward from it.</summary>
    public BoundarySearch(SweepPlan plan, PointRunner runner)
    {
        this.plan = plan;
        this.runner = runner;
        sought = plan.Axes[^1];
        if (sought.Notation is null || sought.Values.Any(value => value.Number is null))
        {
            throw sought.Place.Error(
                $"'{sought.Name}' has a value that is not one number, so it cannot be searched.",
                $"Give a range with --vary {sought.Name}=FROM..TO.");
        }

        notation = sought.Notation;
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
            foreach (var setting in settings)
            {
                searches.Add(Seek(setting.Choices));
            }
        }
        catch (OperationCanceledException)
        {
            // The searches that were finished, and every run, are kept.
        }

        return new SweepResult(plan, results, IsInterrupted: searches.Count < settings.Count) { Searches = searches };
    }

    /// <summary>Between two values that fail for different reasons there may be some that pass.</summary>
    private static bool AreAlike(Trial first, Trial second)
    {
        if (first.Verdict != second.Verdict)
        {
            return false;
        }

        return first.Verdict != PointVerdict.Fail || first.Result.Faults.Intersect(second.Result.Faults).Any();
    }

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
        var walks = new Queue<Walk>();
        walks.Enqueue(new Walk(start, new(Halvings(start.Number))));
        walks.Enqueue(new Walk(start, new(Doublings(start.Number))));
        while (walks.Count > 0 && (start.Verdict == PointVerdict.Pass || boundaries.Count == 0))
        {
            var walk = walks.Dequeue();
            if (!walk.Ahead.TryDequeue(out var number))
            {
                continue;
            }

            var boundariesBefore = boundaries.Count;
            var next = Try(number)[0];
            Narrow(walk.Last, next);

            // A walk ends at its first boundary, or where the bench begins to refuse the values.
            var hasFoundBoundary = boundaries.Count > boundariesBefore;
            var beginsToRefuse = next.Verdict == PointVerdict.Error && walk.Last.Verdict != PointVerdict.Error;
            if (!hasFoundBoundary && !beginsToRefuse)
            {
                walks.Enqueue(walk with { Last = next });
            }
        }
    }

    private IEnumerable<decimal> Halvings(decimal start) =>
        Enumerable.Range(1, MaxDoublings).Select(times => notation.Coarsened(start / (1 << times))).Append(0);

    private IEnumerable<decimal> Doublings(decimal start)
    {
        // Zero cannot be doubled, so a walk from there starts at a value that is small for its unit.
        var first = start switch
        {
            not 0 => 2 * start,
            _ when notation.IsTime => 1e-9m,
            _ when notation.Unit == Unit.Farads => 1e-12m,
            _ => 1,
        };
        return Enumerable.Range(0, MaxDoublings).Select(times => notation.Coarsened(first * (1 << times)));
    }

    /// <summary>Bisects between two trials, and records each boundary that it finds there.</summary>
    private void Narrow(Trial first, Trial second) => Narrow(first, second, Math.Abs(first.Number - second.Number) * FinestPart);

    private void Narrow(Trial first, Trial second, decimal finest)
    {
        if (AreAlike(first, second))
        {
            return;
        }

        var low = Math.Min(first.Number, second.Number);
        var high = Math.Max(first.Number, second.Number);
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

    /// <summary>Gives the trial of each value. One that is new is run at every corner.</summary>
    private List<Trial> Try(params decimal[] numbers)
    {
        var points = new List<Point>();
        foreach (var number in numbers.Where(number => !trials.ContainsKey(number)))
        {
            var choice = new Choice(sought, notation.ValueOf(number));
            foreach (var corner in plan.Corners)
            {
                points.Add(new Point(results.Count + points.Count + 1, [.. others, choice], corner));
            }
        }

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

    /// <summary>One direction of an outward search: its latest trial, and the values that it has yet to try.</summary>
    private sealed record Walk(Trial Last, Queue<decimal> Ahead);
}

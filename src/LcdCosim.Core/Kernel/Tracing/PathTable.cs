namespace LcdCosim.Kernel.Tracing;

/// <summary>The last step of a path, with what is known of the whole of it.</summary>
/// <param name="Before">The path up to this step.</param>
/// <param name="Arc">The way that the edge took.</param>
/// <param name="Figure">The delay of that way.</param>
/// <param name="Origin">The first arc of the path.</param>
/// <param name="Total">The sum of the simulated delays.</param>
/// <param name="Spread">The longest sum less the shortest.</param>
internal sealed record Hop(int Before, Arc Arc, DelayFigure Figure, Arc Origin, Duration Total, Duration Spread);

/// <summary>Every path that an edge has taken, each stored once, so that an edge need carry only a number.</summary>
internal sealed class PathTable
{
    /// <summary>The path of an edge about which nothing is known.</summary>
    public const int Empty = 0;

    private const int MaxPaths = 200_000;

    private static readonly Arc Nowhere = new("");

    private readonly List<Hop> hops = [new(Empty, Nowhere, DelayFigure.None, Nowhere, default, default)];
    private readonly Dictionary<(int Before, Arc Arc, DelayFigure Figure), int> known = [];

    public int Count => hops.Count;

    public Hop this[int path] => hops[path];

    /// <summary>The path with one more step. One that comes round a loop starts again there, so the table stays finite.</summary>
    public int Extend(int path, Arc arc, DelayFigure figure)
    {
        if (known.TryGetValue((path, arc, figure), out var extended))
        {
            return extended;
        }

        if (path != Empty && known.Count >= MaxPaths)
        {
            return Extend(Empty, arc, figure);
        }

        extended = Passes(path, arc) ? Extend(Empty, arc, figure) : Add(path, arc, figure);
        known[(path, arc, figure)] = extended;
        return extended;
    }

    /// <summary>The steps of a path, from its end back to its origin.</summary>
    public IEnumerable<Hop> Back(int path)
    {
        for (; path != Empty; path = hops[path].Before)
        {
            yield return hops[path];
        }
    }

    /// <summary>Whether two edges came from one output by the same way, as the two edges of a pulse that was sent on purpose do.</summary>
    public bool AreAlike(int first, int second)
    {
        while (first != second && hops[first].Arc == hops[second].Arc)
        {
            first = hops[first].Before;
            second = hops[second].Before;
        }

        return first == second;
    }

    /// <summary>The spread of the delays that are in both paths. It moves both edges together, so it cannot part them.</summary>
    public Duration SharedSpread(int first, int second)
    {
        if (hops[first].Spread == Duration.Zero || hops[second].Spread == Duration.Zero)
        {
            return Duration.Zero;
        }

        // A path can meet one figure twice, in two gates of a package. Each meeting is matched with one in the other path.
        var unmatched = Back(first).Select(hop => hop.Figure).ToList();
        var shared = Duration.Zero;
        foreach (var hop in Back(second))
        {
            if (unmatched.Remove(hop.Figure))
            {
                shared += hop.Figure.Spread;
            }
        }

        return shared;
    }

    private bool Passes(int path, Arc arc) => Back(path).Any(hop => hop.Arc == arc);

    private int Add(int path, Arc arc, DelayFigure figure)
    {
        var before = hops[path];
        var origin = path == Empty ? arc : before.Origin;
        hops.Add(new Hop(path, arc, figure, origin, before.Total + figure.Value, before.Spread + figure.Spread));
        return hops.Count - 1;
    }
}

using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Timing;

/// <summary>Two edges, and the instants between which a rule measures them.</summary>
internal readonly record struct Interval(Edge From, Edge To, Instant Start, Instant End);

/// <summary>Measures one rule's intervals with the paths of their two edges at opposite extremes.</summary>
internal sealed class WorstCase
{
    private readonly Limit limit;
    private readonly Marker from;
    private readonly Marker to;
    private readonly Func<Interval, bool, bool> judge;

    // The latest first moment, and those before it that other delays would make the latest.
    private readonly List<Possible> starts = [];
    private readonly List<Possible> ends = [];
    private Instant firstEnd;
    private bool isCounted;

    /// <summary><paramref name="judge"/> is told whether the interval has counted against the rule, and tells whether it does.</summary>
    public WorstCase(Limit limit, Marker from, Marker to, Func<Interval, bool, bool> judge)
    {
        (this.limit, this.from, this.to, this.judge) = (limit, from, to, judge);
        from.Marking += Start;
    }

    public bool HasRace { get; private set; }

    /// <summary>
    /// A second moment that is not the first since its interval began still counts if other delays would make it the first.
    /// </summary>
    public void MeasureTo(Edge edge, bool isNew)
    {
        var possible = Keep(ends, edge, to);
        if (isNew)
        {
            (firstEnd, isCounted) = (possible.Max(end => end.Arrival.Latest), false);
        }
        else if (!from.HasOccurred || limit.IsMaximum || edge.Reached < from.Edge.Reached)
        {
            return;
        }

        var intervals = possible.Where(end => isNew || end.Arrival.NotBefore <= firstEnd).SelectMany(
            _ => starts,
            (end, start) => Bound(start, end));
        if (intervals.OrderBy(interval => (interval.End - interval.Start) * (limit.IsMaximum ? -1 : 1)).ToList() is [var worst, ..])
        {
            HasRace |= !limit.IsMaximum && worst.End < worst.Start && limit.Ns.All(ns => ns >= 0);
            isCounted |= judge(worst, isCounted);
        }
    }

    /// <summary>Adds an edge's arrivals to those of its moment, and drops those that are now certainly not the last.</summary>
    private static List<Possible> Keep(List<Possible> kept, Edge edge, Marker marker)
    {
        var added = edge.Pin.ArrivalsOf(edge).Select(arrival => new Possible(edge with { Path = arrival.Path }, arrival)).ToList();
        var earliest = added.Min(possible => possible.Arrival.NotBefore);
        kept.RemoveAll(old => !marker.HasOccurred || old.Arrival.Latest < earliest);
        kept.AddRange(added);
        return added;
    }

    /// <summary>A second moment that came just before this first one could also come just after it.</summary>
    private void Start(Edge edge)
    {
        var possible = Keep(starts, edge, from);
        if (limit.IsMaximum || from == to || !to.HasOccurred)
        {
            return;
        }

        var crossings =
            from start in possible
            from end in ends
            let longest = Arrival.Longest(edge.Pin.Paths, start.Arrival, end.Arrival)
            where end.Edge.Reached <= edge.Reached
                && end.Edge != start.Edge && longest >= Duration.Zero && longest > end.Edge.Reached - edge.Reached
            select new Interval(start.Edge, end.Edge, end.Edge.Reached, end.Edge.Left);
        foreach (var crossing in crossings.Take(1))
        {
            HasRace = true;
            isCounted |= judge(crossing, isCounted);
        }
    }

    private Interval Bound(Possible start, Possible end)
    {
        var (paths, first, second) = (end.Edge.Pin.Paths, start.Arrival, end.Arrival);
        var length = limit.IsMaximum ? Arrival.Longest(paths, first, second) - (end.Edge.Reached - end.Edge.Left)
            : limit.Kind == LimitKind.Period || second.Slope == Duration.Zero ? Arrival.Shortest(paths, first, second)
            : Arrival.Shortest(paths, first, AtLeaving(second, paths));
        return limit.IsMaximum
            ? new Interval(start.Edge, end.Edge, end.Edge.Left - length, end.Edge.Left)
            : new Interval(start.Edge, end.Edge, first.Latest, first.Latest + length);
    }

    /// <summary>An edge leaves its old level before most of its last step has passed, so that step is not shared.</summary>
    private static Arrival AtLeaving(Arrival arrival, PathTable paths) => arrival with
    {
        Path = paths[arrival.Path].Before,
        Earliest = arrival.Earliest - arrival.Slope,
        Latest = arrival.Latest - paths[arrival.Path].Figure.Max,
        Slope = Duration.Zero,
    };

    private readonly record struct Possible(Edge Edge, Arrival Arrival);
}

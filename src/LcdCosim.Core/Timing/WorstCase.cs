using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Timing;

/// <summary>Tells whether an interval counts against its rule. One that has been counted before gives only its margin.</summary>
internal delegate bool IntervalJudge(Interval interval, bool isCounted);

/// <summary>Measures one rule's intervals with the paths of their two edges at opposite extremes.</summary>
/// <remarks>
/// Take the data and the strobe of the example at <see cref="Arrival"/>, and a setup time of 40 ns. Every corner meets it, because a
/// corner moves both edges the same way. Slow data against a fast strobe does not:
/// <code>
///   delays                       data        strobe      setup     margin
///   all at their least           109 ns      158 ns      49 ns     +9 ns
///   all at their most            137 ns      185 ns      48 ns     +8 ns     this is what the run simulates
///   port 15, nets 22 and 3 ns    137 ns      168 ns      31 ns     -9 ns     this is what the rule is given
/// </code>
/// An edge that can come by several paths has an arrival for each, and the worst pair of arrivals counts. Other delays can also change
/// which edges a rule pairs, so the arrivals of earlier edges are kept for as long as they overlap those of the latest.
/// </remarks>
internal sealed class WorstCase
{
    private readonly Limit limit;
    private readonly Marker from;
    private readonly Marker to;
    private readonly IntervalJudge judge;

    // For each of the two moments, the arrivals of its latest edge, and of earlier edges that other delays would make the latest.
    private readonly List<Candidate> starts = [];
    private readonly List<Candidate> ends = [];

    // The time by which the present interval has ended, whatever the delays.
    private Instant endedBy;

    // Whether the present interval has counted against the rule. It counts once, however many pairs of arrivals break the limit.
    private bool isCounted;

    public WorstCase(Limit limit, Marker from, Marker to, IntervalJudge judge)
    {
        this.limit = limit;
        this.from = from;
        this.to = to;
        this.judge = judge;
        from.Marking += StartFrom;
    }

    /// <summary>Whether the two edges of an interval could come in either order.</summary>
    public bool HasRace { get; private set; }

    /// <summary>
    /// Takes an edge of the second moment. <paramref name="isNew"/> says that it ends an interval at the simulated delays. A later edge
    /// still counts against a minimum if other delays would bring it before that one.
    /// </summary>
    public void MeasureTo(Edge edge, bool isNew)
    {
        var candidates = Keep(ends, edge, to);
        if (isNew)
        {
            endedBy = candidates.Max(end => end.Arrival.Latest);
            isCounted = false;
        }
        else if (!from.HasOccurred || limit.IsMaximum || edge.Reached < from.Edge.Reached)
        {
            return;
        }
        else
        {
            candidates.RemoveAll(end => end.Arrival.NotBefore > endedBy);
        }

        if (WorstIntervalTo(candidates) is not { } worst)
        {
            return;
        }

        // A negative minimum allows the edges to come in either order.
        if (!limit.IsMaximum && worst.Length < Duration.Zero && limit.Ns.All(ns => ns >= 0))
        {
            HasRace = true;
        }

        isCounted |= judge(worst, isCounted);
    }

    /// <summary>Adds an edge's arrivals to those of its moment, and gives them. Those that are certainly earlier are dropped.</summary>
    private static List<Candidate> Keep(List<Candidate> kept, Edge edge, Marker marker)
    {
        var added = edge.Pin.ArrivalsOf(edge).Select(arrival => new Candidate(edge with { Path = arrival.Path }, arrival)).ToList();
        var earliest = added.Min(candidate => candidate.Arrival.NotBefore);
        kept.RemoveAll(old => !marker.HasOccurred || old.Arrival.Latest < earliest);
        kept.AddRange(added);
        return added;
    }

    /// <summary>
    /// A sloped arrival, timed where it leaves its old level. That is before most of its last step, the RC edge, has passed. So the step
    /// is taken off its path, and its spread is not given back even if the other edge shares it.
    /// </summary>
    private static Arrival AtLeaving(Arrival arrival, PathTable paths) => arrival with
    {
        Path = paths[arrival.Path].Before,
        Earliest = arrival.Earliest - arrival.Slope,
        Latest = arrival.Latest - paths[arrival.Path].Figure.Max,
        Slope = Duration.Zero,
    };

    /// <summary>Whether an end that was simulated no later than a start could, with other delays, come with it or after it.</summary>
    private static bool CanCross(Candidate start, Candidate end)
    {
        var simulated = end.Edge.Reached - start.Edge.Reached;
        if (simulated > Duration.Zero || end.Edge == start.Edge)
        {
            return false;
        }

        // Edges that are in one instant whatever the delays do not cross.
        var longest = Arrival.Longest(start.Edge.Pin.Paths, start.Arrival, end.Arrival);
        return longest >= Duration.Zero && longest > simulated;
    }

    /// <summary>
    /// Takes an edge of the first moment. If an end that came just before it could come just after it, then some delays between the two
    /// leave no time at all, and that is judged as an interval.
    /// </summary>
    private void StartFrom(Edge edge)
    {
        var candidates = Keep(starts, edge, from);
        if (limit.IsMaximum || from == to || !to.HasOccurred)
        {
            return;
        }

        foreach (var start in candidates)
        {
            foreach (var end in ends)
            {
                if (CanCross(start, end))
                {
                    HasRace = true;
                    isCounted |= judge(new Interval(start.Edge, end.Edge, end.Edge.Reached, end.Edge.Left), isCounted);
                    return;
                }
            }
        }
    }

    private Interval? WorstIntervalTo(List<Candidate> candidates)
    {
        Interval? worst = null;
        foreach (var end in candidates)
        {
            foreach (var start in starts)
            {
                var interval = limit.IsMaximum ? LongestInterval(start, end) : ShortestInterval(start, end);
                if (worst is null || IsWorse(interval.Length, worst.Value.Length))
                {
                    worst = interval;
                }
            }
        }

        return worst;
    }

    private bool IsWorse(Duration length, Duration than) => limit.IsMaximum ? length > than : length < than;

    /// <summary>The end stays where it was simulated, at its latest, and the start moves to its earliest.</summary>
    private static Interval LongestInterval(Candidate start, Candidate end)
    {
        var slope = end.Edge.Reached - end.Edge.Left;
        var length = Arrival.Longest(end.Edge.Pin.Paths, start.Arrival, end.Arrival) - slope;
        return new Interval(start.Edge, end.Edge, end.Edge.Left - length, end.Edge.Left);
    }

    /// <summary>The start stays at its latest, and the end moves to its earliest.</summary>
    private Interval ShortestInterval(Candidate start, Candidate end)
    {
        var paths = end.Edge.Pin.Paths;
        var endsAtLeaving = limit.Kind != LimitKind.Period && end.Arrival.Slope != Duration.Zero;
        var length = Arrival.Shortest(paths, start.Arrival, endsAtLeaving ? AtLeaving(end.Arrival, paths) : end.Arrival);
        return new Interval(start.Edge, end.Edge, start.Arrival.Latest, start.Arrival.Latest + length);
    }

    /// <summary>A simulated edge, with one of the ways in which it could come.</summary>
    private readonly record struct Candidate(Edge Edge, Arrival Arrival);
}

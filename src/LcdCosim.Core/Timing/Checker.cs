using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Timing;

/// <summary>The timing rules of one part.</summary>
/// <param name="part">The part's name.</param>
/// <param name="vdd">The supply, which picks each table's band.</param>
/// <param name="resolution">The sample period of a capture, or zero where times are exact.</param>
/// <param name="journal">Names the transfer in which a limit was broken.</param>
internal sealed class Checker(string part, double vdd, Duration resolution, Journal journal)
{
    private readonly Dictionary<Moment, Marker> markers = [];
    private readonly List<Rule> rules = [];
    private readonly List<TimingTable> tables = [];
    private bool boundsWorstCase;
    private (Pin Pin, Instant From, Instant To)? excused;

    public event Action<Violation>? Violated;

    public string Part => part;

    public double Vdd => vdd;

    public Duration Resolution => resolution;

    public Journal Journal => journal;

    public IReadOnlyList<Rule> Rules => rules;

    public IReadOnlyList<TimingTable> Tables => tables;

    public long Violations { get; private set; }

    /// <summary>Whether an interval has missed its limit and been let off.</summary>
    public bool HasExcused { get; private set; }

    /// <summary>The points of an edge between which the part's rise and fall times are measured.</summary>
    public Thresholds Thresholds { get; init; } = Thresholds.Usual;

    /// <summary>Edges up to this time belong to no interval, since a gap in the recording follows them.</summary>
    public Instant? LastGap { get; private set; }

    public Marker this[Moment moment] => markers.TryGetValue(moment, out var marker) ? marker : markers[moment] = new Marker();

    /// <summary>Puts a table's limits in force, and gives the band that applies.</summary>
    public int Apply(TimingTable table)
    {
        var band = table.BandFor(vdd);
        tables.Add(table);
        foreach (var limit in table.Limits)
        {
            var rule = new Rule(this, limit, band, this[limit.From]);
            this[limit.To].Ends(rule);
            rules.Add(rule);
            if (boundsWorstCase)
            {
                rule.BoundWorstCase();
            }
        }

        return band;
    }

    /// <summary>From now on, judges each interval at the delays that are worst for it.</summary>
    public void BoundWorstCase()
    {
        boundsWorstCase = true;
        rules.ForEach(rule => rule.BoundWorstCase());
    }

    /// <summary>The longest minimum in force from one moment to another, or zero if there is none.</summary>
    public Duration LongestMinimum(Moment from, Moment to) => tables.Select(table => table.LongestMinimum(vdd, from, to)).DefaultIfEmpty().Max();

    /// <summary>From now on, an interval that begins or ends at an edge of this pin in this time breaks no rule.</summary>
    public void Excuse(Pin pin, Instant from, Instant to) => excused = (pin, from, to);

    /// <summary>Tells whether an interval that does not meet its limit is excused.</summary>
    public bool Excuses(in Interval interval)
    {
        if (excused is not var (pin, from, to))
        {
            return false;
        }

        bool IsExcused(Edge edge) => edge.Pin == pin && edge.Reached >= from && edge.Reached <= to;
        var isExcused = IsExcused(interval.From) || IsExcused(interval.To);
        HasExcused |= isExcused;
        return isExcused;
    }

    /// <summary>A gap in the recording begins, so every interval that is open is dropped.</summary>
    public void LoseTrack(Instant now)
    {
        LastGap = now;
        foreach (var marker in markers.Values)
        {
            marker.Forget();
        }
    }

    public void Announce(Violation violation)
    {
        Violations++;
        Violated?.Invoke(violation);
    }

    public void Finish(Instant now) => rules.ForEach(rule => rule.CheckOverdue(now));
}

/// <summary>A <see cref="Moment"/> of one part: its latest edge, and the rules that end at it.</summary>
internal sealed class Marker
{
    private Rule[] ended = [];

    // The edge is kept field by field: copying it whole costs a write barrier, and stalls on the stores that just made it.
    private Instant left;
    private Pin pin = null!;
    private Logic value;
    private int path;

    /// <summary>Raised for each edge, after the rules that end at it and before it replaces the last.</summary>
    public event Action<Edge>? Marking;

    public Edge Edge => new(left, Reached, pin, value, path);

    public Instant Reached { get; private set; }

    public long Count { get; private set; }

    public bool HasOccurred { get; private set; }

    /// <summary>Set while the edge that is marked may be the wrong one, as the 8th clock is if the first was missed.</summary>
    public Doubt? Doubt { get; set; }

    public void Ends(Rule rule) => ended = [.. ended, rule];

    /// <summary>
    /// Measures the rules that end here and starts those that begin here. The edge may lie in the past: a port that marks an edge after
    /// one that came later gets a negative interval.
    /// </summary>
    public void Mark(in Edge latest)
    {
        foreach (var rule in ended)
        {
            rule.MeasureTo(latest);
        }

        Marking?.Invoke(latest);
        (left, Reached, value, path) = (latest.Left, latest.Reached, latest.Value, latest.Path);
        if (pin != latest.Pin)
        {
            pin = latest.Pin;
        }

        Count++;
        HasOccurred = true;
    }

    /// <summary>Drops the intervals that begin here.</summary>
    public void Forget() => HasOccurred = false;
}

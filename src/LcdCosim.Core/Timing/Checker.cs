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
    private ExcusedEdges? excused;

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

    public Marker this[Moment moment]
    {
        get
        {
            if (!markers.TryGetValue(moment, out var marker))
            {
                marker = new Marker();
                markers[moment] = marker;
            }

            return marker;
        }
    }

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
    public Duration LongestMinimum(Moment from, Moment to) =>
        tables.Select(table => table.LongestMinimum(vdd, from, to)).DefaultIfEmpty().Max();

    /// <summary>From now on, an interval that begins or ends at an edge of this pin in this time breaks no rule.</summary>
    public void Excuse(Pin pin, Instant from, Instant to) => excused = new ExcusedEdges(pin, from, to);

    /// <summary>Tells whether an interval that does not meet its limit is excused.</summary>
    public bool Excuses(in Interval interval)
    {
        var isExcused = excused is { } edges && (edges.Include(interval.From) || edges.Include(interval.To));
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

    private readonly record struct ExcusedEdges(Pin Pin, Instant From, Instant To)
    {
        public bool Include(Edge edge) => edge.Pin == Pin && edge.Reached >= From && edge.Reached <= To;
    }
}

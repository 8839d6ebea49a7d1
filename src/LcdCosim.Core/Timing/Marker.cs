using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Timing;

/// <summary>A <see cref="Moment"/> of one part: its latest edge, and the rules that end at it.</summary>
internal sealed class Marker
{
    private Rule[] ended = [];

    // The edge is kept field by field, for speed. Copying it whole costs the garbage collector's write barrier for its pin, and the
    // processor has to wait for the separate stores that have just built it.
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
        left = latest.Left;
        Reached = latest.Reached;
        value = latest.Value;
        path = latest.Path;

        // The pin seldom differs, and comparing a reference is cheaper than storing one.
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

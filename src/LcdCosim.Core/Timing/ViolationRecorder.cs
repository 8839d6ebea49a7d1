using LcdCosim.Kernel;

namespace LcdCosim.Timing;

/// <summary>One pin around a violation: its value at the start of the window, then its edges.</summary>
internal sealed record PinTrace(string Pin, int Width, Logic Initial, IReadOnlyList<Edge> Edges);

/// <summary>The pins around the worst violation of one rule, known from <paramref name="From"/> to <paramref name="To"/>.</summary>
internal sealed record ViolationTrace(Rule Rule, Instant From, Instant To, IReadOnlyList<PinTrace> Pins);

/// <summary>Keeps the last few edges of a part's pins, and like an oscilloscope saves those around each rule's worst violation.</summary>
internal sealed class ViolationRecorder : Part
{
    private const int Depth = 256;
    private const int EdgesAfterTrigger = 32;

    private readonly Pin[] pins;
    private readonly RecordedEdge[] recent = new RecordedEdge[Depth];
    private readonly Dictionary<Rule, long> triggeredAt = [];
    private readonly Dictionary<Rule, ViolationTrace> saved = [];
    private long count;

    public ViolationRecorder(Simulation simulation, Checker checker, IEnumerable<Pin> recorded)
        : base(simulation, checker.Part)
    {
        pins = [.. recorded.Select(pin => new Pin(this, pin.Name, pin.Wire))];
        checker.Violated += violation =>
        {
            if (violation.IsWorst)
            {
                triggeredAt[violation.Rule] = count;
            }
        };
    }

    public IEnumerable<ViolationTrace> Traces => saved.Values;

    public override void Finish() => SaveTraces(triggeredBy: count);

    protected override void Evaluate()
    {
        foreach (var pin in pins)
        {
            if (pin.Changed)
            {
                recent[count++ % Depth] = new RecordedEdge(pin.Edge, pin.Before);
            }
        }

        if (triggeredAt.Count > 0)
        {
            SaveTraces(triggeredBy: count - EdgesAfterTrigger);
        }
    }

    private void SaveTraces(long triggeredBy)
    {
        foreach (var (rule, trigger) in triggeredAt)
        {
            if (trigger <= triggeredBy)
            {
                saved[rule] = TraceOf(rule);
                triggeredAt.Remove(rule);
            }
        }
    }

    private ViolationTrace TraceOf(Rule rule)
    {
        var kept = (int)Math.Min(count, Depth);
        var changes = Enumerable.Range(0, kept).Select(index => recent[(count - kept + index) % Depth]).ToList();
        var byPin = changes.ToLookup(change => change.Edge.Pin);
        var traces = pins.Select(pin => new PinTrace(
            pin.Name,
            pin.Width,
            byPin[pin].Select(change => change.Before).FirstOrDefault(pin.Value),
            [.. byPin[pin].Select(change => change.Edge)]));

        // Once edges have been written over, nothing is known before the oldest that is left.
        var knownFrom = count > Depth ? changes[0].Edge.Reached : Instant.Zero;
        return new ViolationTrace(rule, knownFrom, Now, [.. traces]);
    }

    private readonly record struct RecordedEdge(Edge Edge, Logic Before);
}

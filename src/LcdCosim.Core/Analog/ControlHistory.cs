namespace LcdCosim.Analog;

/// <summary>A current that is taken from a node to ground.</summary>
internal sealed record NodeLoad(Node Node, Timeline Amperes);

/// <summary>Every change that a <see cref="Solver"/> was told to make, with its time. The last one of an instant stands.</summary>
internal sealed class ControlHistory
{
    /// <summary>Injected charge is kept as a mean current over about this long.</summary>
    private static readonly Duration LoadSpan = Duration.FromMilliseconds(1);

    private readonly Dictionary<Node, List<ControlStep>> chargeTaken = [];
    private readonly Dictionary<Switch, List<ControlStep>> closed = [];
    private readonly Dictionary<Source, List<ControlStep>> volts = [];
    private readonly Dictionary<Follower, List<ControlStep>> enabled = [];
    private readonly Dictionary<Follower, List<ControlStep>> mixes = [];

    public void Record(Instant at, Switch part, bool isClosed) => Record(closed, part, new(at, isClosed ? 1 : 0));

    public void Record(Instant at, Source part, double value) => Record(volts, part, new(at, value));

    public void Record(Instant at, Follower part, bool isEnabled, double mix)
    {
        Record(enabled, part, new(at, isEnabled ? 1 : 0));
        Record(mixes, part, new(at, mix));
    }

    public void Record(Instant at, Node node, double injectedCoulombs)
    {
        if (!chargeTaken.TryGetValue(node, out var spans))
        {
            spans = [];
            chargeTaken[node] = spans;
        }

        if (spans.Count == 0 || at - spans[^1].At >= LoadSpan)
        {
            spans.Add(new(at, 0));
        }

        spans[^1] = spans[^1] with { Value = spans[^1].Value - injectedCoulombs };
    }

    /// <summary>The mean current taken from each node that had charge injected.</summary>
    public IEnumerable<NodeLoad> Loads() => chargeTaken.Select(pair => new NodeLoad(pair.Key, MeanCurrent(pair.Value)));

    /// <summary>1 while the switch is closed, 0 while it is open.</summary>
    public Timeline Closed(Switch part) => Of(closed, part, 0);

    public Timeline Volts(Source part, double atFirst) => Of(volts, part, atFirst);

    /// <summary>1 while the follower is enabled, otherwise 0.</summary>
    public Timeline Enabled(Follower part) => Of(enabled, part, 1);

    public Timeline Mix(Follower part) => Of(mixes, part, 0);

    /// <summary>Spreads the charge of each span evenly over it. A span runs up to the next, unless a long pause follows it.</summary>
    private static Timeline MeanCurrent(List<ControlStep> spans)
    {
        var steps = new List<ControlStep>();
        foreach (var (index, span) in spans.Index())
        {
            var runsUpToNext = index + 1 < spans.Count && spans[index + 1].At - span.At <= LoadSpan * 2;
            var length = runsUpToNext ? spans[index + 1].At - span.At : LoadSpan;
            steps.Add(new(span.At, span.Value / length.Seconds));
            if (!runsUpToNext)
            {
                steps.Add(new(span.At + length, 0));
            }
        }

        return Timeline.Of(steps, atFirst: 0);
    }

    private static void Record<TPart>(Dictionary<TPart, List<ControlStep>> records, TPart part, ControlStep change)
        where TPart : notnull
    {
        if (!records.TryGetValue(part, out var changes))
        {
            changes = [];
            records[part] = changes;
        }

        if (changes.Count > 0 && changes[^1].At == change.At)
        {
            changes.RemoveAt(changes.Count - 1);
        }

        if (changes.Count == 0 || changes[^1].Value != change.Value)
        {
            changes.Add(change);
        }
    }

    private static Timeline Of<TPart>(Dictionary<TPart, List<ControlStep>> records, TPart part, double atFirst)
        where TPart : notnull => Timeline.Of(records.GetValueOrDefault(part) ?? [], atFirst);
}

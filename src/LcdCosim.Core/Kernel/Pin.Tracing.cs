using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Kernel;

/// <summary>A pin in a run that traces paths, where each change comes bit by bit and says which way it came.</summary>
internal sealed partial class Pin
{
    // A port may mark an edge some time after it came, so a few changes are kept, not only the last.
    private const int ChangesRemembered = 16;

    private Queue<PastChange>? changes;
    private PastChange? lastChange;

    /// <summary>The bit of a net that each of its bits is on.</summary>
    public TracedBit?[] TracedBits { get; }

    public PathTable Paths => part.Simulation.Paths;

    /// <summary>The path of its last change. Of bits that change together, it is the slowest one's.</summary>
    public int Path { get; private set; }

    /// <summary>Takes a change of one bit with its path, and in a worst-case run with the changes that it stands for.</summary>
    public void Receive(int bit, Logic value, Duration bitSlope, int path, Arrival[]? arrivals)
    {
        var hasSlowerBit = IsFresh && Width > 1 && Paths[Path].Total >= Paths[path].Total;
        if (!hasSlowerBit)
        {
            Path = path;
        }

        Receive(bit, 1, value, bitSlope);
        if (arrivals is not null && !IsOfGate)
        {
            Remember(arrivals);
        }
    }

    /// <summary>When and by which paths a recent edge of this pin could come, with other delays.</summary>
    public IReadOnlyList<Arrival> ArrivalsOf(Edge edge)
    {
        var remembered = changes?.FirstOrDefault(change => change.At == edge.Reached).Arrivals;
        if (remembered is { Count: > 0 })
        {
            return remembered;
        }

        // Nothing else is known of the edge, so it can come only when it did.
        return [new(edge.Value, PathTable.Empty, edge.Reached, edge.Reached) { NotBefore = edge.Left, Slope = edge.Reached - edge.Left }];
    }

    private void Remember(Arrival[] arrivals)
    {
        changes ??= [];
        if (lastChange?.At != part.Now)
        {
            lastChange = new PastChange(part.Now, []);
            changes.Enqueue(lastChange.Value);
        }

        lastChange.Value.Arrivals.AddRange(arrivals);
        if (changes.Count > ChangesRemembered)
        {
            changes.Dequeue();
        }
    }

    private uint BitsInDoubt()
    {
        var bits = 0u;
        for (var bit = 0; bit < Width; bit++)
        {
            if (TracedBits[bit] is { IsInDoubt: true })
            {
                bits |= 1u << bit;
            }
        }

        return bits;
    }

    /// <summary>The arrivals of all the bits that changed in one instant.</summary>
    private readonly record struct PastChange(Instant At, List<Arrival> Arrivals);
}

using System.Runtime.CompilerServices;
using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Kernel;

/// <summary>An input of a part: its value now, and what happened to it since the part last evaluated.</summary>
internal sealed class Pin
{
    private const int ChangesRemembered = 16;

    private readonly Part part;
    private long changedInRound = -1;
    private Logic before;
    private Logic lastLevel = Logic.X;
    private uint bitsOnceDefined;
    private Duration slope;
    private Queue<(Instant At, List<Arrival> Arrivals)>? changes;
    private (Instant At, List<Arrival> Arrivals)? lastChange;

    public Pin(Part part, string name, Wire wire)
    {
        this.part = part;
        Name = name;
        Wire = wire;
        Width = wire.Width;
        Value = Logic.AllX(Width);
        TracedBits = new TracedBit?[Width];
        foreach (var (slice, pinOffset) in wire.Layout)
        {
            slice.Net.AddTap(this, slice, pinOffset);

            // A script may start to listen in the middle of a run.
            Value = Value.With(pinOffset, slice.Width, slice.Net.Value.Slice(slice.Offset, slice.Width));
        }
    }

    public string Name { get; }

    public Wire Wire { get; }

    public int Width { get; }

    public Logic Value { get; private set; }

    /// <summary>What a read at this instant gives: X for each bit with an edge on its way.</summary>
    public Logic Sampled => part.Simulation.IsTraced ? Value.Merged(Logic.AllX(Width), BitsInDoubt()) : Value;

    /// <summary>The bit of a net that each of its bits is on, in a run that traces paths.</summary>
    public TracedBit?[] TracedBits { get; }

    public Simulation Simulation => part.Simulation;

    public PathTable Paths => part.Simulation.Paths;

    /// <summary>The path of its last change. Of bits that change together, it is the slowest one's.</summary>
    public int Path { get; private set; }

    public bool IsOfGate => part.Evaluation == Evaluation.EveryDelta;

    /// <summary>The value when the part last evaluated: what an edge in this instant samples.</summary>
    public Logic Before
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsFresh ? before : Value;
    }

    public bool IsHigh => Value.IsHigh;

    public bool IsLow => Value.IsLow;

    public bool HasLowBit => (Value.Bits | Value.Unknown) != Logic.Mask(Width);

    /// <summary>Whether it has ever left a valid level.</summary>
    public bool HasEverMoved => lastLevel.IsKnown;

    /// <summary>Whether the value is new in any way.</summary>
    public bool Changed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsFresh && before != Value;
    }

    /// <summary>Whether the change counts for timing: a bit's first value, and its first move out of X, do not.</summary>
    public bool Moved
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsFresh && (Value.Differences(before) & bitsOnceDefined) != 0;
    }

    /// <summary>Whether it went from low to high, directly or by way of X or Z.</summary>
    public bool Rose
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsFresh && Value.IsHigh && lastLevel.IsLow;
    }

    public bool Fell
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsFresh && Value.IsLow && lastLevel.IsHigh;
    }

    /// <summary>The change of this instant.</summary>
    public Edge Edge
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(part.Now - slope, part.Now, this, Value, Path);
    }

    /// <summary>Whether the change of this instant took time, as it does on a scope channel.</summary>
    public bool IsSloped => IsFresh && slope > Duration.Zero;

    private bool IsFresh => changedInRound == part.Round;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Receive(int offset, int width, Logic bits, Duration bitSlope)
    {
        var value = width == Width ? bits : Value.With(offset, width, bits);
        if (value == Value)
        {
            return;
        }

        if (!IsFresh)
        {
            changedInRound = part.Round;
            before = Value;
            lastLevel = before.IsKnown ? before : lastLevel;
            bitsOnceDefined |= ~(before.Bits & before.Unknown);
            slope = Duration.Zero;
            part.Wake();
        }

        if (bitSlope > slope)
        {
            slope = bitSlope;
            part.HasSlopedInput = true;
        }

        Value = value;
    }

    /// <summary>Takes a change of one bit with its path, and in a worst-case run with the changes that it stands for.</summary>
    public void Receive(int bit, Logic value, Duration bitSlope, int path, Arrival[]? arrivals)
    {
        Path = IsFresh && Width > 1 && Paths[Path].Total >= Paths[path].Total ? Path : path;
        Receive(bit, 1, value, bitSlope);
        if (arrivals is not null && !IsOfGate)
        {
            Remember(arrivals);
        }
    }

    /// <summary>
    /// Makes the pin start afresh, as at time zero: neither its change in this instant nor its next move out of X is an edge.
    /// Call it before the nets change.
    /// </summary>
    public void ForgetLevels()
    {
        changedInRound = part.Round;
        before = Value;
        lastLevel = Logic.X;
        bitsOnceDefined = 0;
        slope = Duration.Zero;
        part.Wake();
    }

    /// <summary>When and by which paths a recent edge of this pin could come, with other delays.</summary>
    public IReadOnlyList<Arrival> ArrivalsOf(Edge edge) =>
        changes?.FirstOrDefault(change => change.At == edge.Reached).Arrivals is [_, ..] arrivals
            ? arrivals
            : [new(edge.Value, PathTable.Empty, edge.Reached, edge.Reached) { NotBefore = edge.Left, Slope = edge.Reached - edge.Left }];

    private void Remember(Arrival[] arrivals)
    {
        changes ??= [];
        if (lastChange?.At != part.Now)
        {
            lastChange = (part.Now, []);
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
            bits |= TracedBits[bit] is { IsInDoubt: true } ? 1u << bit : 0;
        }

        return bits;
    }
}

/// <summary>A change on a pin. For an ideal edge the two times are the same.</summary>
/// <param name="Left">When the pin left its old valid level.</param>
/// <param name="Reached">When it reached the new one.</param>
/// <param name="Pin">The pin.</param>
/// <param name="Value">The new value.</param>
/// <param name="Path">The way that it came, in the run's <see cref="PathTable"/>.</param>
internal readonly record struct Edge(Instant Left, Instant Reached, Pin Pin, Logic Value, int Path = PathTable.Empty)
{
    /// <summary>The edge in words, such as "WRB rise".</summary>
    public override string ToString() => $"{Pin.Name} {(Pin.Width > 1 || !Value.IsKnown ? "change" : Value.IsHigh ? "rise" : "fall")}";
}

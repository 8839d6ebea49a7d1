using System.Runtime.CompilerServices;
using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Kernel;

/// <summary>An input of a part: its value now, and what happened to it since the part last evaluated.</summary>
internal sealed partial class Pin
{
    private readonly Part part;
    private long changedInRound = -1;
    private Logic before;
    private Duration slope;

    // The last value before the present one that had no X or Z, so that 0, X, 1 is still a rise.
    private Logic lastLevel = Logic.X;

    // The bits that have been anything but X before the present value.
    private uint bitsOnceDefined;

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

    public Simulation Simulation => part.Simulation;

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

    /// <summary>How many changes its part has seen.</summary>
    public long Changes { get; private set; }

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

    /// <summary>Whether the pin has changed since its part last evaluated.</summary>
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
            Changes++;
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

    /// <summary>Makes the pin's value its first, as a part that has just been powered finds it.</summary>
    public void Restart()
    {
        ForgetLevels();
        before = Logic.AllX(Width);
    }
}

using System.Runtime.CompilerServices;

namespace LcdCosim.Kernel;

internal enum Evaluation
{
    /// <summary>In each delta cycle in which an input changed.</summary>
    EveryDelta,

    /// <summary>Once the gates are at rest, with all of the instant's changes at hand.</summary>
    WhenSettled,
}

/// <summary>Anything on the board that reads or drives nets.</summary>
internal abstract class Part
{
    private readonly WorkList<Part> workList;
    private readonly int index;

    protected Part(Simulation simulation, string name, Evaluation evaluation = Evaluation.WhenSettled)
    {
        Simulation = simulation;
        Name = name;
        Evaluation = evaluation;
        workList = simulation.WorkListFor(evaluation);
        index = workList.Register(this);
    }

    public Simulation Simulation { get; }

    public string Name { get; }

    public Evaluation Evaluation { get; }

    public Instant Now => Simulation.Now;

    /// <summary>Counts evaluations, so that a pin knows whether the part has seen its last change.</summary>
    public long Round { get; private set; }

    /// <summary>Whether any pin has ever had an edge that took time. Most runs have none, and need not look.</summary>
    public bool HasSlopedInput { get; set; }

    /// <summary>If set, whoever set it calls <see cref="Start"/>, at a later time.</summary>
    public bool IsStartHeld { get; set; }

    /// <summary>Called at time zero, when the whole circuit is built.</summary>
    public virtual void Start()
    {
    }

    /// <summary>Called when the run ends.</summary>
    public virtual void Finish()
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wake() => workList.Mark(index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run()
    {
        Evaluate();
        Round++;
    }

    /// <summary>Called when one or more of the part's pins changed.</summary>
    protected virtual void Evaluate()
    {
    }
}

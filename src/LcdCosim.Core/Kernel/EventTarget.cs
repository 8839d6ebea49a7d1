namespace LcdCosim.Kernel;

/// <summary>Something that events are scheduled for.</summary>
internal abstract class EventTarget
{
    private readonly int index;

    protected EventTarget(Simulation simulation)
    {
        Simulation = simulation;
        index = simulation.Register(this);
    }

    protected Simulation Simulation { get; }

    public abstract void Fire(in Event due);

    /// <summary>Gives the event's sequence number, by which a target can tell an event that it no longer wants.</summary>
    protected long Schedule(Duration after, Logic value = default, uint bits = 0) => Simulation.Schedule(after, index, value, bits);
}

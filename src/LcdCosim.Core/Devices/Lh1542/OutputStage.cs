using LcdCosim.Kernel;

namespace LcdCosim.Devices.Lh1542;

/// <summary>Carries a driver's state to its high-voltage outputs, which follow after tPD. None is lost, however short.</summary>
internal sealed class OutputStage<T>(Simulation simulation, Action<T> apply) : EventTarget(simulation)
{
    private readonly Queue<T> waiting = new();

    public Duration Delay { get; } = simulation.Pick(Lh1542Limits.DriveDelay.Spread(band: 0));

    /// <summary>When the last change arrives.</summary>
    public Instant SettlesAt { get; private set; }

    public void Send(T state)
    {
        waiting.Enqueue(state);
        SettlesAt = Simulation.Now + Delay;
        Schedule(Delay);
    }

    public override void Fire(in Event due) => apply(waiting.Dequeue());
}

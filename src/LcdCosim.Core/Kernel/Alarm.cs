namespace LcdCosim.Kernel;

/// <summary>
/// Calls back at a set time. The call comes before the nets change in that instant, so it reads pins as they were just before.
/// </summary>
internal sealed class Alarm(Simulation simulation, Action ring) : EventTarget(simulation)
{
    private const long Unset = -1;

    private long wanted = Unset;

    public bool IsSet => wanted != Unset;

    /// <summary>Replaces any earlier setting.</summary>
    public void RingAfter(Duration wait) => wanted = Schedule(wait);

    public void Cancel() => wanted = Unset;

    public override void Fire(in Event due)
    {
        if (due.Sequence == wanted)
        {
            wanted = Unset;
            ring();
        }
    }
}

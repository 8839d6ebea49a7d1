namespace LcdCosim.Kernel.Tracing;

/// <summary>A pulse that an output sent, and that was too short to get through a part or along a net.</summary>
/// <param name="Where">The part or the net.</param>
/// <param name="Origin">The output.</param>
/// <param name="At">When the pulse got there.</param>
/// <param name="Width">How long it was there.</param>
/// <param name="Needed">How long its first edge would have taken.</param>
internal readonly record struct LostPulse(string Where, string Origin, Instant At, Duration Width, Duration Needed);

/// <summary>Delays one bit, and adds that step to the path of each of its edges.</summary>
internal sealed class DelayLine : EventTarget
{
    private readonly DelayFigures delay;
    private readonly Action<Logic, int> deliver;

    // Events older than this are overtaken: by a newer input if inertial, by a newer event's arrival if transport.
    private long oldestWanted;
    private Logic input = Logic.X;
    private Logic output = Logic.X;
    private (Instant At, Instant Due, int Path) last;

    public DelayLine(Simulation simulation, DelayFigures delay, Action<Logic, int> deliver)
        : base(simulation)
    {
        this.delay = delay;
        this.deliver = deliver;
        simulation.IsTraced = true;
    }

    public bool IsInertial => delay.IsInertial;

    public void Feed(Logic value, int path, Arc arc)
    {
        if (value == input)
        {
            return;
        }

        var (figure, now) = (delay.To(value), Simulation.Now);
        path = Simulation.Paths.Extend(path, arc, figure);
        var overtakes = IsInertial ? now < last.Due : now + figure.Value <= last.Due;
        if (overtakes && value == output && value.IsKnown && input.IsKnown)
        {
            Simulation.ReportLostPulse(arc.Name, (last.At, last.Path), path, last.Due - last.At);
        }

        (input, last) = (value, (now, now + figure.Value, path));
        if (figure.Value == Duration.Zero)
        {
            Arrive(Simulation.TakeSequence(), value, path);
            return;
        }

        var sequence = Schedule(figure.Value, value, (uint)path);
        oldestWanted = IsInertial ? sequence : oldestWanted;
    }

    /// <summary>What a possible change of the input is at the output.</summary>
    public Arrival Pass(Arrival arrival, Arc arc)
    {
        var passed = arrival.Through(Simulation.Paths, arc, delay.To(arrival.Value));
        return passed with { PulseTail = passed.PulseTail + delay.To(arrival.Value.Inverted(1)).Min };
    }

    public override void Fire(in Event due) => Arrive(due.Sequence, due.Value, (int)due.Bits);

    private void Arrive(long sequence, Logic value, int path)
    {
        if (sequence < oldestWanted)
        {
            return;
        }

        oldestWanted = sequence;
        if (value != output)
        {
            output = value;
            deliver(value, path);
        }
    }
}

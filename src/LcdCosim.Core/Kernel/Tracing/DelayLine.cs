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
    private FedEdge last;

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

        var now = Simulation.Now;
        var figure = (arc.Delay ?? delay).To(value);
        var pathOut = Simulation.Paths.Extend(path, arc, figure);
        var overtakesLast = IsInertial ? now < last.Due : now + figure.Value <= last.Due;
        var endsPulse = value == output && value.IsKnown && input.IsKnown;
        if (overtakesLast && endsPulse)
        {
            Simulation.ReportLostPulse(arc.Name, last.At, last.Path, pathOut, needed: last.Due - last.At);
        }

        input = value;
        last = new FedEdge(now, now + figure.Value, pathOut);
        if (figure.Value == Duration.Zero)
        {
            Arrive(Simulation.TakeSequence(), value, pathOut);
            return;
        }

        var sequence = Schedule(figure.Value, value, bits: (uint)pathOut);
        if (IsInertial)
        {
            oldestWanted = sequence;
        }
    }

    /// <summary>What a possible change of the input is at the output.</summary>
    public Arrival Pass(Arrival arrival, Arc arc)
    {
        var figures = arc.Delay ?? delay;
        var passed = arrival.Through(Simulation.Paths, arc, figures.To(arrival.Value));
        var delayOfChangeBack = figures.To(arrival.Value.Inverted(1));
        return passed with { PulseTail = passed.PulseTail + delayOfChangeBack.Min };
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

    /// <summary>When an edge went in, when it is due out, and its path at the output.</summary>
    private readonly record struct FedEdge(Instant At, Instant Due, int Path);
}

namespace LcdCosim.Kernel.Tracing;

/// <summary>A resistance charging a net's capacitance. Its figure is the time from one rail to the other valid level.</summary>
internal sealed record RcDriver(Arc Arc, DelayFigure Figure)
{
    /// <summary>Time constants from one rail to 80 % of the way to the other.</summary>
    public static readonly double FullSwing = Math.Log(1 / RcEdge.Margin);

    /// <summary>Both spreads have the value that this run uses in the middle.</summary>
    public RcDriver(string net, Spread<double> ohms, Spread<double> farads)
        : this(new Arc($"edge of {net}"), new(Swing(ohms.Min * farads.Min), Swing(ohms.Typ * farads.Typ), Swing(ohms.Max * farads.Max)))
    {
        Seconds = new(ohms.Min * farads.Min, ohms.Typ * farads.Typ, ohms.Max * farads.Max);
    }

    /// <summary>The time constant.</summary>
    public Spread<double> Seconds { get; }

    private static Duration Swing(double timeConstant) => Duration.FromSeconds(timeConstant * FullSwing);
}

/// <summary>
/// The voltage on one bit of a net with capacitance, as a part of the supply. A change is passed on when its level is valid.
/// </summary>
internal sealed class RcEdge(Simulation simulation, string net, Action<Logic, int, Duration> deliver) : EventTarget(simulation)
{
    /// <summary>A level is valid within this much of its rail.</summary>
    public const double Margin = 0.2;

    private Logic aim = Logic.X;
    private Logic shown = Logic.X;
    private (Instant At, int Path) start;
    private int pathAtPins;
    private double startVoltage = double.NaN;
    private double timeConstant;
    private Instant left;
    private Instant reached;
    private long wanted;

    private Instant Now => Simulation.Now;

    /// <summary>Not a number after an X.</summary>
    private double Voltage => !aim.IsKnown ? startVoltage
        : timeConstant == 0 ? aim.Bits
        : aim.Bits + ((startVoltage - aim.Bits) * Math.Exp(-(Now - start.At).Seconds / timeConstant));

    /// <summary>Whether the voltage is outside the valid range of a level.</summary>
    public bool HasLeft(Logic level) => level.IsKnown && Math.Abs(Voltage - level.Bits) > Margin;

    public void Feed(Logic value, int path, RcDriver rcDriver)
    {
        var voltage = Voltage;
        if (value == shown && value.IsKnown && aim.IsKnown)
        {
            Simulation.ReportLostPulse(net, start, path, reached - start.At);
        }

        // The board is at rest when the run starts. After an X, the voltage may be as far away as it can be.
        (aim, start, wanted) = (value, (Now, path), 0);
        timeConstant = Now == Instant.Zero ? 0 : rcDriver.Seconds.Typ;
        startVoltage = value == Logic.X ? double.NaN : value.IsKnown && double.IsNaN(voltage) ? 1 - value.Bits : voltage;
        pathAtPins = value.IsKnown && timeConstant > 0 ? Simulation.Paths.Extend(path, rcDriver.Arc, rcDriver.Figure) : path;
        if (value != shown)
        {
            PlanEdge(value.IsKnown ? Math.Abs(startVoltage - value.Bits) : 0);
        }
    }

    /// <summary>What a possible change of the driver is at the pins. A net that has not yet settled has less far to go.</summary>
    public Arrival Pass(Arrival arrival, RcDriver rcDriver)
    {
        if (!arrival.Value.IsKnown || rcDriver.Figure.Max == Duration.Zero)
        {
            return arrival;
        }

        var distance = Math.Abs(Voltage - arrival.Value.Bits) is var far and >= 1 - Margin ? far : aim.IsKnown ? 1 - Margin : 0;
        var (leaves, reaches) = Crossings(distance, rcDriver.Seconds.Min);
        return arrival.Through(Simulation.Paths, rcDriver.Arc, rcDriver.Figure) with
        {
            Earliest = arrival.Earliest + reaches,
            NotBefore = arrival.NotBefore + leaves,
            Slope = reaches - leaves,
            PulseTail = arrival.PulseTail + rcDriver.Figure.Max,
        };
    }

    public override void Fire(in Event due)
    {
        if (due.Sequence == wanted)
        {
            Show();
        }
    }

    /// <summary>The slope is rounded once, so that it is RC ln 4 to the picosecond wherever the edge starts.</summary>
    private static (Duration Leaves, Duration Reaches) Crossings(double distance, double timeConstant)
    {
        Duration Between(double from, double to) => from > to ? Duration.FromSeconds(timeConstant * Math.Log(from / to)) : Duration.Zero;

        var reaches = Between(distance, Margin);
        return (reaches - Between(Math.Min(distance, 1 - Margin), Margin), reaches);
    }

    private void PlanEdge(double distance)
    {
        var (leaves, reaches) = Crossings(distance, timeConstant);

        // An edge that resumes before the net is back at its old level has been on its way since it first left.
        var resumes = shown.IsKnown && distance > 0 && distance < 1 - Margin;
        (left, reached) = (resumes ? left : Now + leaves, Now + reaches);
        if (reaches == Duration.Zero)
        {
            Show();
        }
        else
        {
            wanted = Schedule(reaches);
        }
    }

    private void Show()
    {
        shown = aim;
        deliver(shown, pathAtPins, Now - left);
    }
}

namespace LcdCosim.Kernel.Tracing;

/// <summary>
/// The voltage on one bit of a net with capacitance, as a fraction of the supply. A change is passed on when its new level is valid,
/// with the time since the old level was left as its slope.
/// </summary>
internal sealed class RcEdge(Simulation simulation, string net, BitLoad load, Action<Logic, int, Duration> deliver)
    : EventTarget(simulation)
{
    private const long NoEvent = 0;

    // Each level is valid within this much of its rail.
    private readonly double lowMargin = load.Thresholds.MarginOf(Logic.Low);
    private readonly double highMargin = load.Thresholds.MarginOf(Logic.High);

    // What the drivers make of the bit, and what the pins have been given.
    private Logic aim = Logic.X;
    private Logic shown = Logic.X;

    // The exponential that the voltage is on.
    private Instant startedAt;
    private double startVoltage = double.NaN;
    private double timeConstant;

    // The edge that it makes.
    private int pathAtDriver;
    private int pathAtPins;
    private Instant left;
    private Instant reached;
    private long wantedEvent;

    private Instant Now => Simulation.Now;

    /// <summary>Not a number after an X. A bit that floats keeps its charge.</summary>
    private double Voltage
    {
        get
        {
            if (!aim.IsKnown)
            {
                return startVoltage;
            }

            double rail = aim.Bits;
            return timeConstant == 0 ? rail : rail + ((startVoltage - rail) * Math.Exp(-(Now - startedAt).Seconds / timeConstant));
        }
    }

    /// <summary>Whether the voltage is outside the valid range of a level.</summary>
    public bool HasLeft(Logic level) => level.IsKnown && Math.Abs(Voltage - level.Bits) > ValidWithin(level);

    public void Feed(Logic value, int path, RcDriver rcDriver)
    {
        // The board is at rest when the run starts, so the first levels take no time. But a timing capacitor is empty.
        var isAtRest = Now == Instant.Zero;
        if (isAtRest && load.EmptyLevel is { } empty)
        {
            StartAt(empty);
            value = value.IsKnown ? value : empty;
            isAtRest = false;
        }

        var voltage = Voltage;
        var turnsBack = value == shown && value.IsKnown && aim.IsKnown;
        if (turnsBack)
        {
            Simulation.ReportLostPulse(net, startedAt, pathAtDriver, path, needed: reached - startedAt);
        }

        aim = value;
        wantedEvent = NoEvent;
        startedAt = Now;
        startVoltage = StartVoltage(value, voltage);
        timeConstant = isAtRest ? 0 : rcDriver.Seconds.Typ;
        pathAtDriver = path;
        pathAtPins = value.IsKnown && timeConstant > 0 ? Simulation.Paths.Extend(path, rcDriver.Arc, rcDriver.Figure) : path;
        if (value != shown)
        {
            PlanEdge(value, value.IsKnown ? Math.Abs(startVoltage - value.Bits) : 0);
        }
    }

    /// <summary>What a possible change of the driver is at the pins. A net that has not yet settled has less far to go.</summary>
    public Arrival Pass(Arrival arrival, RcDriver rcDriver)
    {
        if (!arrival.Value.IsKnown || rcDriver.Figure.Max == Duration.Zero)
        {
            return arrival;
        }

        var (leaves, reaches) = CrossingsOf(arrival.Value, MinDistanceTo(arrival.Value), rcDriver.Seconds.Min);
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
        if (due.Sequence == wantedEvent)
        {
            Show();
        }
    }

    private static double StartVoltage(Logic value, double voltage)
    {
        if (value == Logic.X)
        {
            return double.NaN;
        }

        // After an X the voltage could be anywhere, so the edge is taken to start from the far rail.
        return value.IsKnown && double.IsNaN(voltage) ? 1 - value.Bits : voltage;
    }

    private double ValidWithin(Logic level) => level.IsHigh ? highMargin : lowMargin;

    /// <summary>How far from a level's rail the other level ends.</summary>
    private double OtherLevelEnds(Logic level) => 1 - (level.IsHigh ? lowMargin : highMargin);

    private void StartAt(Logic level)
    {
        aim = level;
        timeConstant = 0;
        pathAtPins = PathTable.Empty;
        Show();
    }

    /// <summary>The slope is rounded once, so that it is RC ln 4 to the picosecond wherever the edge starts.</summary>
    private Crossings CrossingsOf(Logic level, double distance, double seconds)
    {
        Duration Between(double from, double to) => from > to ? Duration.FromSeconds(seconds * Math.Log(from / to)) : Duration.Zero;

        var reaches = Between(distance, ValidWithin(level));
        var slope = Between(Math.Min(distance, OtherLevelEnds(level)), ValidWithin(level));
        return new Crossings(reaches - slope, reaches);
    }

    /// <summary>How far the voltage has to go to a level's rail, for the earliest that an edge to that level can come.</summary>
    private double MinDistanceTo(Logic level)
    {
        // The first changes are foreseen before Feed has emptied the capacitor.
        var voltage = Now == Instant.Zero && load.EmptyLevel is { } empty ? empty.Bits : Voltage;
        var distance = Math.Abs(voltage - level.Bits);
        if (distance >= OtherLevelEnds(level))
        {
            return distance;
        }

        // The bit is not now at the other level. If it is driven, it must just reach that level before it can make an edge from it.
        // If it floats or is X, it may be at the new level already.
        return aim.IsKnown ? OtherLevelEnds(level) : 0;
    }

    private void PlanEdge(Logic level, double distance)
    {
        var (leaves, reaches) = CrossingsOf(level, distance, timeConstant);

        // An edge that resumes before the net is back at its old level has been on its way since it first left.
        var resumes = shown.IsKnown && distance > 0 && distance < OtherLevelEnds(level);
        if (!resumes)
        {
            left = Now + leaves;
        }

        reached = Now + reaches;
        if (reaches == Duration.Zero)
        {
            Show();
        }
        else
        {
            wantedEvent = Schedule(reaches);
        }
    }

    private void Show()
    {
        shown = aim;
        deliver(shown, pathAtPins, Now - left);
    }

    /// <summary>How long after its start an edge leaves the old valid level, and reaches the new one.</summary>
    private readonly record struct Crossings(Duration Leaves, Duration Reaches);
}

namespace LcdCosim.Kernel.Tracing;

/// <summary>
/// One bit of a net in a run that traces paths. What its drivers make of it goes through the net's delay, then charges its capacitance.
/// </summary>
/// <remarks>
/// A simulated change takes the upper way. In a worst-case run, each possible change takes the lower way as well. A net with no delay
/// or no capacitance lacks that stage.
/// <code>
///   Drive   --> DelayLine.Feed --> RcEdge.Feed --> Offer, Publish --> the pins
///   Foresee --> DelayLine.Pass --> RcEdge.Pass --> ArrivalWindow  --> Foresee of the bits that gates drive from this one
/// </code>
/// </remarks>
internal sealed class TracedBit
{
    private readonly Simulation simulation;
    private readonly int bit;
    private readonly Dictionary<Driver, Arc> origins = [];
    private readonly NetDelay? delay;
    private readonly RcEdge? edge;
    private readonly ContentionBound? contentionBound;

    // What last drove the bit low, and what last drove it high. Each is kept until its change has come through the net's delay.
    private readonly RcDriver?[] rcDriverByLevel = new RcDriver?[2];
    private PinBit[] pins = [];

    // The value before the net's delay and capacitance, and the change after them that the pins are to see next.
    private Logic driven = Logic.X;
    private BitChange next = new(Logic.X, PathTable.Empty, Duration.Zero);

    public TracedBit(Simulation simulation, Net net, int bit)
    {
        this.simulation = simulation;
        this.bit = bit;
        Net = net;
        if (net.Delay is { } figures)
        {
            var line = new DelayLine(simulation, figures, Charge);
            delay = new NetDelay(line, new Arc($"net {net.Name}", line));
        }

        edge = net.Load is null ? null : new RcEdge(simulation, $"net {net.Name}", net.Load[bit], Offer);
        if (simulation.BoundsWorstCase)
        {
            Window = new ArrivalWindow(simulation, this);
            contentionBound = new ContentionBound(simulation, net);
        }
    }

    public Net Net { get; }

    /// <summary>What the pins see.</summary>
    public Logic Value { get; private set; } = Logic.X;

    /// <summary>Null unless the run bounds the worst case.</summary>
    public ArrivalWindow? Window { get; }

    /// <summary>Whether an edge is on its way, or may be.</summary>
    public bool IsInDoubt => edge?.HasLeft(Value) == true || Window?.IsOpen == true;

    public void Connect(Pin pin, int pinBit)
    {
        pins = [.. pins, new PinBit(pin, pinBit)];
        pin.TracedBits[pinBit] = this;
    }

    /// <summary>Takes a driver's change of this bit, and what all the drivers now make of it.</summary>
    public void Drive(Driver driver, Logic before, Logic after, Logic resolved, Duration slope)
    {
        var path = driver.IsGlue ? driver.Path : simulation.Paths.Extend(driver.Path, OriginOf(driver), driver.Lag);
        if (Window is not null && !driver.IsGlue)
        {
            // The change was simulated at its slowest, so now is its latest time.
            var earliest = simulation.Now - simulation.Paths[path].Spread;
            Foresee(driver, before, new Arrival(after, path, earliest, simulation.Now) { Slope = slope, NotBefore = earliest - slope });
        }

        if (resolved == driven)
        {
            return;
        }

        if (resolved.IsKnown)
        {
            rcDriverByLevel[resolved.Bits] = Net.Load?.RcDriverFor(driver, after, bit);
        }

        Send(resolved, path, slope);
    }

    /// <summary>Takes a change that a driver may make from the level that it holds.</summary>
    public void Foresee(Driver driver, Logic held, Arrival arrival)
    {
        contentionBound?.Note(driver, held, arrival);
        var rcDriver = Net.Load?.RcDriverFor(driver, arrival.Value, bit);
        if (arrival.Value == Logic.Z)
        {
            arrival = arrival with { Value = Net.RestingLevel(bit) };
        }

        if (delay is not null)
        {
            arrival = delay.Line.Pass(arrival, delay.Arc);
        }

        if (edge is not null && rcDriver is not null)
        {
            arrival = edge.Pass(arrival, rcDriver);
        }

        Window?.Expect(arrival);
    }

    /// <summary>Shows the pins the latest value, and gives it.</summary>
    public Logic Publish(Logic resolved)
    {
        // No driver accounts for the first Z of a bit that nothing drives.
        if (resolved != driven)
        {
            Send(resolved, PathTable.Empty, Duration.Zero);
        }

        if (next.Value != Value)
        {
            Value = next.Value;
            var arrivals = Window?.Explain(Value);
            foreach (var (pin, pinBit) in pins)
            {
                pin.Receive(pinBit, Value, next.Slope, next.Path, arrivals);
            }
        }

        return Value;
    }

    /// <summary>Shows an edge of a possible glitch to the parts that judge edges. Gates have passed it on already.</summary>
    public void ShowGlitch(Logic value, Arrival[] arrivals)
    {
        foreach (var (pin, pinBit) in pins.Where(connected => !connected.Pin.IsOfGate))
        {
            pin.Receive(pinBit, value, Duration.Zero, arrivals[0].Path, arrivals);
        }
    }

    /// <summary>The arc with which the paths of a driver's changes begin.</summary>
    private Arc OriginOf(Driver driver)
    {
        if (!origins.TryGetValue(driver, out var arc))
        {
            var name = driver.Width > 1 ? $"{driver.Name}[{driver.BitOn(Net, bit)}]" : driver.Name;
            arc = new Arc(name) { PeriodTolerance = driver.PeriodTolerance };
            origins[driver] = arc;
        }

        return arc;
    }

    private void Send(Logic resolved, int path, Duration slope)
    {
        driven = resolved;
        if (delay is not null)
        {
            delay.Line.Feed(resolved, path, delay.Arc);
        }
        else if (edge is not null)
        {
            Charge(resolved, path);
        }
        else
        {
            // The net is being updated and will publish this, so it need not be woken.
            next = new BitChange(resolved, path, slope);
        }
    }

    private void Charge(Logic value, int path)
    {
        if (edge is null)
        {
            Offer(value, path, Duration.Zero);
        }
        else
        {
            edge.Feed(value, path, rcDriverByLevel[value.Bits] ?? NetLoad.Ideal);
        }
    }

    private void Offer(Logic value, int path, Duration slope)
    {
        next = new BitChange(value, path, slope);
        Net.Wake();
    }

    private readonly record struct PinBit(Pin Pin, int Bit);

    private readonly record struct BitChange(Logic Value, int Path, Duration Slope);

    private sealed record NetDelay(DelayLine Line, Arc Arc);
}

namespace LcdCosim.Kernel.Tracing;

/// <summary>
/// One bit of a net in a run that traces paths. What its drivers make of it goes through the net's delay, then charges its capacitance.
/// </summary>
internal sealed class TracedBit
{
    private readonly Simulation simulation;
    private readonly int bit;
    private readonly Dictionary<Driver, Arc> origins = [];
    private readonly (DelayLine Line, Arc Arc)? delay;
    private readonly RcEdge? edge;
    private readonly ContentionBound? handover;
    private readonly RcDriver?[] rcDrivers = new RcDriver?[2];
    private (Pin Pin, int Bit)[] pins = [];
    private Logic driven = Logic.X;
    private (Logic Value, int Path, Duration Slope) next = (Logic.X, PathTable.Empty, Duration.Zero);

    public TracedBit(Simulation simulation, Net net, int bit)
    {
        this.simulation = simulation;
        this.bit = bit;
        Net = net;
        if (net.Delay is { } figures)
        {
            var line = new DelayLine(simulation, figures, Charge);
            delay = (line, new Arc($"net {net.Name}", line));
        }

        edge = net.Load is null ? null : new RcEdge(simulation, $"net {net.Name}", Offer);
        Window = simulation.BoundsWorstCase ? new ArrivalWindow(simulation, this) : null;
        handover = simulation.BoundsWorstCase ? new ContentionBound(simulation, net) : null;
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
        pins = [.. pins, (pin, pinBit)];
        pin.TracedBits[pinBit] = this;
    }

    /// <summary>Takes a driver's change of this bit, and what all the drivers now make of it.</summary>
    public void Drive(Driver driver, Logic before, Logic after, Logic resolved, Duration slope)
    {
        var path = driver.IsGlue ? driver.Path : simulation.Paths.Extend(driver.Path, OriginOf(driver), driver.Lag);
        if (Window is not null && !driver.IsGlue)
        {
            var (now, earliest) = (simulation.Now, simulation.Now - simulation.Paths[path].Spread);
            Foresee(driver, before, new Arrival(after, path, earliest, now) { Slope = slope, NotBefore = earliest - slope });
        }

        if (resolved != driven)
        {
            rcDrivers[resolved.Bits] = resolved.IsKnown ? Net.Load?.ChargerFor(driver, after, bit) : rcDrivers[resolved.Bits];
            Send(resolved, path, slope);
        }
    }

    /// <summary>Takes a change that a driver may make from the level that it holds.</summary>
    public void Foresee(Driver driver, Logic held, Arrival arrival)
    {
        handover?.Note(driver, held, arrival);
        var rcDriver = Net.Load?.ChargerFor(driver, arrival.Value, bit);
        arrival = arrival.Value == Logic.Z ? arrival with { Value = Net.RestingLevel(bit) } : arrival;
        arrival = delay is var (line, arc) ? line.Pass(arrival, arc) : arrival;
        Window?.Expect(edge is null || rcDriver is null ? arrival : edge.Pass(arrival, rcDriver));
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

    private Arc OriginOf(Driver driver) => origins.TryGetValue(driver, out var arc)
        ? arc
        : origins[driver] =
            new Arc(driver.Width > 1 ? $"{driver.Name}[{driver.BitOn(Net, bit)}]" : driver.Name) { Stretch = driver.PeriodTolerance };

    private void Send(Logic resolved, int path, Duration slope)
    {
        driven = resolved;
        if (delay is var (line, arc))
        {
            line.Feed(resolved, path, arc);
        }
        else if (edge is not null)
        {
            Charge(resolved, path);
        }
        else
        {
            next = (resolved, path, slope);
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
            edge.Feed(value, path, rcDrivers[value.Bits] ?? NetLoad.Ideal);
        }
    }

    private void Offer(Logic value, int path, Duration slope)
    {
        next = (value, path, slope);
        Net.Wake();
    }
}

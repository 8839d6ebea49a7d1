using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Board.Glue;

/// <summary>One output bit of a glue part, which follows a few input bits after a delay. Every glue part is made of these.</summary>
internal abstract class Cell : Part
{
    private readonly Arc[] arcs;
    private readonly DelayLine line;
    private readonly Driver driver;
    private readonly Slice output;
    private readonly Logic[] levels;
    private readonly List<(int Input, Arrival Arrival, Logic Result)> passedOn = [];

    protected Cell(Package package, Wire[] inputs, Outlet outlet, Evaluation evaluation)
        : base(package.Simulation, package.Name, evaluation)
    {
        Inputs = [.. inputs.Select(wire => new Pin(this, "", wire))];
        levels = new Logic[inputs.Length];
        output = outlet.Wire.Layout.Single().Slice;
        driver = new Driver(Simulation, outlet.Name, outlet.Wire) { IsGlue = true, Ohms = package.Ohms };
        driver.Set(Logic.X);
        line = new DelayLine(Simulation, outlet.Delay, Deliver);
        arcs = [.. inputs.Select(_ => new Arc(Name, line))];
    }

    protected Pin[] Inputs { get; }

    public override void Start()
    {
        foreach (var window in Inputs.Select(WindowOf).OfType<ArrivalWindow>().Distinct())
        {
            window.Opened += Foresee;
        }
    }

    /// <summary>What the output would be with these levels at the inputs.</summary>
    protected abstract Logic Compute(ReadOnlySpan<Logic> inputs);

    /// <summary>Whether an input's change to a level can be what changes the output.</summary>
    protected virtual bool Responds(int input, Logic level) => true;

    protected Logic ComputeNow()
    {
        for (var input = 0; input < Inputs.Length; input++)
        {
            levels[input] = Inputs[input].Value;
        }

        return Compute(levels);
    }

    /// <summary>Sends a value to the output, by way of the slowest of the inputs that have just changed.</summary>
    protected void Send(Logic value)
    {
        var (cause, slowest) = (0, new Duration(-1));
        for (var input = 0; input < Inputs.Length; input++)
        {
            var pin = Inputs[input];
            if (pin.Changed && Responds(input, pin.Value) && Simulation.Paths[pin.Path].Total > slowest)
            {
                (cause, slowest) = (input, Simulation.Paths[pin.Path].Total);
            }
        }

        line.Feed(value, Inputs[cause].Path, arcs[cause]);
    }

    private static ArrivalWindow? WindowOf(Pin pin) => pin.TracedBits[0]?.Window;

    private void Deliver(Logic value, int path)
    {
        driver.Path = path;
        driver.Set(value);
    }

    /// <summary>A new possible change may pass, and may open the gate for those of the other inputs that are not yet over.</summary>
    private void Foresee(Arrival newest)
    {
        passedOn.RemoveAll(old => old.Arrival.Latest < Now);
        var inDoubt = Enumerable.Range(0, Inputs.Length).Where(input => WindowOf(Inputs[input]) is { IsOpen: true }).ToList();
        var passing =
            from input in inDoubt
            from arrival in WindowOf(Inputs[input])?.Pending ?? []
            where Responds(input, arrival.Value)
            from result in Results(input, arrival.Value, [.. inDoubt.Where(other => other != input)])
            select (Input: input, Arrival: arrival, Result: result);
        var added = passing.Except(passedOn).ToList();
        passedOn.AddRange(added);
        foreach (var (input, arrival, result) in added)
        {
            var notBefore = Instant.Max(arrival.NotBefore + arrival.Slope, newest.NotBefore);
            var passed = line.Pass(arrival with { Value = result, NotBefore = notBefore, Slope = Duration.Zero }, arcs[input]);
            output.Net.TracedBitAt(output.Offset)?.Foresee(driver, driver.Value, passed);
        }
    }

    /// <summary>The values that one input's change can give the output, with the others that are in doubt at either level.</summary>
    private HashSet<Logic> Results(int input, Logic level, int[] others)
    {
        var results = new HashSet<Logic>();
        ComputeNow();
        for (var choice = 0; choice < 1 << others.Length; choice++)
        {
            foreach (var (place, other) in others.Index())
            {
                levels[other] = Logic.Of(((choice >> place) & 1) != 0);
            }

            if (With(input, Logic.Low) != With(input, Logic.High))
            {
                results.Add(With(input, level));
            }
        }

        return results;
    }

    private Logic With(int input, Logic level)
    {
        levels[input] = level;
        return Compute(levels);
    }
}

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
    private readonly List<Passage> passedOn = [];

    protected Cell(Package package, Wire[] inputs, Outlet outlet, Evaluation evaluation)
        : base(package.Simulation, package.Name, evaluation)
    {
        Inputs = [.. inputs.Select(wire => new Pin(this, "", wire))];
        levels = new Logic[inputs.Length];
        output = outlet.Wire.Layout.Single().Slice;
        driver = new Driver(Simulation, outlet.Name, outlet.Wire) { IsGlue = true, Ohms = package.Ohms };
        driver.Set(Logic.X);
        line = new DelayLine(Simulation, outlet.Delay, Deliver);
        arcs = [.. inputs.Select((_, input) => new Arc(Name, line) { Delay = outlet.InputDelays?[input] })];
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

    /// <summary>The input whose delay a change of this one takes now.</summary>
    protected virtual int TimedAs(int input) => input;

    protected Logic ComputeNow()
    {
        ReadLevels();
        return Compute(levels);
    }

    /// <summary>Sends a value to the output, by way of the slowest of the inputs that have just changed.</summary>
    protected void Send(Logic value)
    {
        var cause = 0;
        var longest = Duration.Zero;
        var slowest = new Duration(-1);
        for (var input = 0; input < Inputs.Length; input++)
        {
            var pin = Inputs[input];
            if (!pin.Changed || !Responds(input, pin.Value))
            {
                continue;
            }

            // The inputs changed together, so where their delays differ, the longest decides when the output is valid.
            var ownDelay = arcs[input].Delay?.To(value).Value ?? Duration.Zero;
            var pathDelay = Simulation.Paths[pin.Path].Total;
            if (ownDelay > longest || (ownDelay == longest && pathDelay > slowest))
            {
                cause = input;
                longest = ownDelay;
                slowest = pathDelay;
            }
        }

        line.Feed(value, Inputs[cause].Path, arcs[TimedAs(cause)]);
    }

    private static ArrivalWindow? WindowOf(Pin pin) => pin.TracedBits[0]?.Window;

    private void Deliver(Logic value, int path)
    {
        driver.Path = path;
        driver.Set(value);
    }

    /// <summary>
    /// For the worst-case bound, tells the output's net of each change that may reach it. All the inputs are looked at, since a new
    /// arrival at one may open the gate for an arrival that is still pending at another.
    /// </summary>
    private void Foresee(Arrival newest)
    {
        passedOn.RemoveAll(old => old.Arrival.Latest < Now);
        var added = PossiblePassages().Except(passedOn).ToList();
        passedOn.AddRange(added);
        foreach (var (input, arrival, result) in added)
        {
            // An older arrival that passes only now cannot do so before the one that opened the gate.
            var notBefore = Instant.Max(arrival.NotBefore + arrival.Slope, newest.NotBefore);
            var passed = line.Pass(arrival with { Value = result, NotBefore = notBefore, Slope = Duration.Zero }, arcs[TimedAs(input)]);
            output.Net.TracedBitAt(output.Offset)?.Foresee(driver, driver.Value, passed);
        }
    }

    private IEnumerable<Passage> PossiblePassages()
    {
        var inDoubt = Enumerable.Range(0, Inputs.Length).Where(input => WindowOf(Inputs[input]) is { IsOpen: true }).ToList();
        foreach (var input in inDoubt)
        {
            foreach (var arrival in WindowOf(Inputs[input])?.Pending ?? [])
            {
                if (!Responds(input, arrival.Value))
                {
                    continue;
                }

                foreach (var result in Results(input, arrival.Value, [.. inDoubt.Where(other => other != input)]))
                {
                    yield return new Passage(input, arrival, result);
                }
            }
        }
    }

    /// <summary>The values that one input's change can give the output, with the others that are in doubt at either level.</summary>
    private HashSet<Logic> Results(int input, Logic level, int[] others)
    {
        var results = new HashSet<Logic>();
        ReadLevels();
        for (var combination = 0; combination < 1 << others.Length; combination++)
        {
            foreach (var (place, other) in others.Index())
            {
                levels[other] = Logic.Of(((combination >> place) & 1) != 0);
            }

            var isGateOpen = ComputeWith(input, Logic.Low) != ComputeWith(input, Logic.High);
            if (isGateOpen)
            {
                results.Add(ComputeWith(input, level));
            }
        }

        return results;
    }

    private void ReadLevels()
    {
        for (var input = 0; input < Inputs.Length; input++)
        {
            levels[input] = Inputs[input].Value;
        }
    }

    private Logic ComputeWith(int input, Logic level)
    {
        levels[input] = level;
        return Compute(levels);
    }

    /// <summary>A possible change of an input, with a value that it may give the output.</summary>
    private readonly record struct Passage(int Input, Arrival Arrival, Logic Result);
}

using LcdCosim.Board.Power;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Board.Glue;

internal delegate Logic LogicFunction(ReadOnlySpan<Logic> inputs);

/// <summary>The bit that a cell drives, under the name of its driver, and the cell's delay.</summary>
internal sealed record Outlet(string Name, Wire Wire, DelayFigures Delay)
{
    /// <summary>The delay from each of the cell's inputs, if they differ.</summary>
    public IReadOnlyList<DelayFigures>? InputDelays { get; init; }
}

/// <summary>Builds the cells of one glue part. They share its delay and its output resistance.</summary>
internal sealed class Package(Socket socket)
{
    public const string EnablePin = "OEB";

    private static readonly Key EnableKey = new("enable", "The time until the outputs drive.");
    private static readonly Key DisableKey = new("disable", "The time until the outputs float.");

    private readonly DelayFigures delay = new(socket.Simulation, Delays.Read(socket.Settings[Delays.DelayKey]));
    private readonly DelayFigures noDelay = new(socket.Simulation, new Delay(default));

    public static Key[] Keys { get; } = [Delays.DelayKey, Tolerances.OhmsKey, .. PowerKeys.All];

    public static Key[] ThreeStateKeys { get; } = [.. Keys, EnableKey, DisableKey, PartType.WidthKey];

    public Simulation Simulation => socket.Simulation;

    public string Name => socket.Name;

    public Socket Socket => socket;

    public Spread<double>? Ohms { get; } = Tolerances.OhmsOf(socket);

    public static PinSpec Bus(PinSpec pin) => pin with { IsSized = true };

    public static PartType Define(string name, PinSpec[] pins, Key[] keys, Func<Package, Part?> build) =>
        new(name, pins, keys, socket => build(new Package(socket)));

    public static PartType Define(string name, PinSpec[] pins, Key[] keys, Action<Package> build) => Define(name, pins, keys, package =>
    {
        build(package);
        return null;
    });

    /// <summary>The bits of a pin that must be wired, from the lowest up.</summary>
    public Wire[] Bits(string pin) => [.. Enumerable.Range(0, socket.Wire(pin).Width).Select(bit => socket.Wire(pin).Bits(bit, 1))];

    /// <summary>A control pin, or if it is left open, the level at which it does nothing.</summary>
    public Wire Control(string pin, Logic idle)
    {
        if (!socket.IsWired(pin))
        {
            socket.Output(pin).Set(idle);
        }

        return socket.Wire(pin);
    }

    /// <summary>A node inside the part that a cell drives with no delay.</summary>
    public Outlet Inner() => new(Name, new Wire(new Net(Simulation, Name)), noDelay);

    /// <summary>A node that is high while outputs drive. It follows its inputs after the part's enable and disable times.</summary>
    public Wire Enabler(LogicFunction function, params Wire[] inputs)
    {
        var times = new Delay(ReadSwitchingTime(EnableKey), ReadSwitchingTime(DisableKey));
        return Add(Inner() with { Delay = new DelayFigures(Simulation, times) }, function, inputs);
    }

    /// <summary>The node that the part's output enable makes, or null if that pin is left open.</summary>
    public Wire? Enabler() => socket.IsWired(EnablePin) ? Enabler(Gates.Not, socket.Wire(EnablePin)) : null;

    /// <summary>Makes one bit of an output pin a function of some inputs, and floats it while an enabler is low.</summary>
    public void Drive(string pin, int bit, LogicFunction function, Wire[] inputs, Wire? enabler = null)
    {
        var outlet = new Outlet($"{Name}.{pin}", socket.Wire(pin).Bits(bit, 1), delay);
        if (enabler is null)
        {
            Add(outlet, function, inputs);
        }
        else
        {
            // The data and the enabler each have their own delay, so the output stage adds none.
            var data = Add(Inner() with { Delay = delay }, function, inputs);
            Add(outlet with { Delay = noDelay }, ThreeState, [data, enabler]);
        }
    }

    /// <summary>Makes each bit of an output pin a function of one input bit.</summary>
    public void DriveEach(string pin, LogicFunction function, IEnumerable<Wire> inputs, Wire? enabler = null)
    {
        foreach (var (bit, input) in inputs.Index())
        {
            Drive(pin, bit, function, [input], enabler);
        }
    }

    /// <summary>Makes an outlet a function of some inputs, and gives its wire.</summary>
    public Wire Add(Outlet outlet, LogicFunction function, params Wire[] inputs)
    {
        _ = new GateCell(this, inputs, outlet, function);
        return outlet.Wire;
    }

    /// <summary>The first input while the second is high, and Z while that is low.</summary>
    public static Logic ThreeState(ReadOnlySpan<Logic> inputs)
    {
        var data = inputs[0];
        var enabler = inputs[1];
        if (!enabler.IsKnown)
        {
            return Logic.X;
        }

        return enabler.IsHigh ? data : Logic.Z;
    }

    /// <summary>The enable or the disable time. If the bench gives none, it spans the delays of both edges.</summary>
    private Spread<Duration> ReadSwitchingTime(Key key)
    {
        if (socket.Settings[key] is { } given)
        {
            return Delays.ReadSpread(given);
        }

        var edges = Delays.Read(socket.Settings[Delays.DelayKey]);
        var rise = edges.Rise;
        var fall = edges.Fall ?? rise;
        return new Spread<Duration>(Duration.Min(rise.Min, fall.Min), Duration.Max(rise.Typ, fall.Typ), Duration.Max(rise.Max, fall.Max));
    }

    private sealed class GateCell(Package package, Wire[] wires, Outlet outlet, LogicFunction function)
        : Cell(package, wires, outlet, Evaluation.EveryDelta)
    {
        protected override Logic Compute(ReadOnlySpan<Logic> inputs) => function(inputs);

        protected override void Evaluate() => Send(ComputeNow());
    }
}

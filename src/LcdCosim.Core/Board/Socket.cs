using LcdCosim.Analog;
using LcdCosim.Board.Power;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>A part's place on the board: its settings, and what each of its pins is wired to.</summary>
internal sealed class Socket(Circuit circuit, string name, Place place, PartType type, FieldMap settings)
{
    public Circuit Circuit => circuit;

    public Simulation Simulation => circuit.Simulation;

    public string Name => name;

    public Place Place => place;

    public Label Label => new(name, place);

    public PartType Type => type;

    public FieldMap Settings => settings;

    public Reporter Findings => circuit.Findings.For(name);

    public Dictionary<string, Wire> Wires { get; } = [];

    public Dictionary<string, Node> Nodes { get; } = [];

    /// <summary>The level of each logic pin that is tied to a constant or a supply.</summary>
    public Dictionary<string, bool> Ties { get; } = [];

    /// <summary>The nets that stand for the open bits of buses that are partly wired.</summary>
    public HashSet<Net> OpenNets { get; } = [];

    /// <summary>The drivers that stand for its pins' ties to rails, each with its rail.</summary>
    public Dictionary<Driver, Node> RailTies { get; } = [];

    /// <summary>The drivers that it made as it was built.</summary>
    public IReadOnlyList<Driver> Drivers { get; set; } = [];

    /// <summary>The analog pins whose voltage rests on a default value of the recommended circuit, and not on the user's.</summary>
    public IReadOnlySet<string> AssumedPins { get; init; } = new HashSet<string>();

    /// <summary>The values of the recommended circuit, if the part is in one.</summary>
    public Settings? CircuitValues { get; init; }

    /// <summary>The pins that a recording lacks, and that were tied to a harmless level instead.</summary>
    public IReadOnlySet<string> UnprobedPins { get; init; } = new HashSet<string>();

    public Hindsight? Hindsight { get; init; }

    /// <summary>For each logic pin that is wired only in part, the bits that are open.</summary>
    public Dictionary<string, uint> OpenBits { get; } = [];

    /// <summary>The label of an analog element inside the part.</summary>
    public Label LabelOf(string inner) => new($"{name}.{inner}", place);

    public int WidthOf(string pin) => type.Pins.First(spec => spec.Name == pin).Width;

    public bool IsWired(string pin) => Wires.ContainsKey(pin) || Nodes.ContainsKey(pin);

    /// <summary>Whether a logic pin is on the same nets as the pin of that name on another part.</summary>
    public bool Shares(string pin, Socket other) => Wires.TryGetValue(pin, out var wire)
        && other.Wires.TryGetValue(pin, out var otherWire)
        && wire.Layout.SequenceEqual(otherWire.Layout);

    /// <summary>The wire of a logic pin that the part cannot work without.</summary>
    public Wire Wire(string pin) => Wires.GetValueOrDefault(pin) ?? throw NotWired(pin);

    /// <summary>The wire of a logic pin, or a net of its own if it is left open.</summary>
    public Wire WireOrOpen(string pin)
    {
        if (!Wires.TryGetValue(pin, out var wire))
        {
            wire = new Wire(new Net(Simulation, $"{name}.{pin}", WidthOf(pin)));
            Wires[pin] = wire;
        }

        return wire;
    }

    public Driver Output(string pin, Strength strength = Strength.Strong) => new(Simulation, $"{name}.{pin}", WireOrOpen(pin), strength);

    /// <summary>The driver of a pin that must be wired.</summary>
    public Driver NeededOutput(string pin) => new(Simulation, $"{name}.{pin}", Wire(pin));

    public Node Node(string pin) => Nodes.TryGetValue(pin, out var node) ? node : throw NotWired(pin);

    /// <summary>The node of an analog pin, or one of its own if it is left open. Any other name gives a node inside the part.</summary>
    public Node NodeOrOpen(string pin)
    {
        if (!Nodes.TryGetValue(pin, out var node))
        {
            node = pin == "VSS" ? Analog.Node.Ground : circuit.Analog.Network.AddNode($"{name}.{pin}", optional: true);
            Nodes[pin] = node;
        }

        return node;
    }

    /// <summary>The resistors straight between two analog pins, in parallel: zero if they share a net, infinite if none.</summary>
    public double OhmsBetween(string pin, string other)
    {
        if (NodeOrOpen(pin) == NodeOrOpen(other))
        {
            return 0;
        }

        var siemens = Between(circuit.Analog.Network.Resistors, pin, other).Sum(resistor => 1 / resistor.Value);
        return 1 / siemens;
    }

    /// <summary>The capacitors that are wired straight between two pins, together.</summary>
    public double FaradsBetween(string pin, string other) =>
        Between(circuit.Analog.Network.Capacitors, pin, other).Sum(part => part.Value);

    /// <summary>The level of a pin that sets a mode, and that the datasheet wants fixed.</summary>
    public bool Strap(string pin)
    {
        if (Ties.TryGetValue(pin, out var level))
        {
            return level;
        }

        if (!IsWired(pin))
        {
            throw NotWired(pin);
        }

        throw place.Error($"{pin} of {name} sets a mode, so it must be fixed.", $"Write {pin}: 0 or {pin}: 1.");
    }

    /// <summary>The rail that a supply pin is wired to.</summary>
    public LogicRail Rail(string pin) => circuit.Supplies.RailOf(Node(pin)) ?? throw place.Error(
        $"No supply feeds {pin} of {name}, so its voltage cannot be worked out.",
        "Put a part such as {type: supply, volts: 3V3, pins: {OUT: VDD}} on its net, or behind a resistor or a switch.");

    /// <summary>A value that the part needs, as this run picks it.</summary>
    public double Value(Key key, Unit unit) => Simulation.Pick(Range(key, unit));

    /// <summary>A value that the part needs: one figure, min:typ:max, or a figure with the part's tolerance.</summary>
    public Spread<double> Range(Key key, Unit unit) => Tolerances.Read(settings.Need(key, name), unit, settings);

    private IEnumerable<Branch> Between(IEnumerable<Branch> parts, string pin, string other)
    {
        var ends = (NodeOrOpen(pin), NodeOrOpen(other));
        return parts.Where(part => (part.A, part.B) == ends || (part.B, part.A) == ends);
    }

    private InputException NotWired(string pin) =>
        place.Error($"{pin} of {name} is not wired.", $"Add it to the part's pins. {type.WiringHint}".TrimEnd());
}

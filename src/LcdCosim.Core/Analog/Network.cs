using System.Globalization;

namespace LcdCosim.Analog;

/// <summary>Resistors, capacitors, sources, switches and followers between named nodes. A <see cref="Solver"/> runs it.</summary>
internal sealed class Network
{
    // Far beyond any real part, and near enough to 1 that products of values stay finite.
    private const double SmallestValue = 1e-24;
    private const double LargestValue = 1e24;

    private readonly List<string> nodeNames = ["VSS"];
    private readonly List<bool> optionalNodes = [false];
    private readonly List<Branch> resistors = [];
    private readonly List<Branch> capacitors = [];
    private readonly List<Branch> sources = [];
    private readonly List<Branch> switches = [];
    private readonly List<Amplifier> followers = [];
    private readonly List<CapacitorGrid> grids = [];
    private bool complete;

    public IReadOnlyList<string> NodeNames => nodeNames;

    public IReadOnlyList<Branch> Resistors => resistors;

    public IReadOnlyList<Branch> Capacitors => capacitors;

    public IReadOnlyList<Branch> Sources => sources;

    public IReadOnlyList<Branch> Switches => switches;

    public IReadOnlyList<Amplifier> Followers => followers;

    public IReadOnlyList<CapacitorGrid> Grids => grids;

    public IEnumerable<Node> Nodes => Enumerable.Range(0, nodeNames.Count).Select(index => new Node(index));

    public IEnumerable<Branch> Branches => sources.Concat(capacitors).Concat(resistors).Concat(switches);

    /// <summary>Adds a node. An optional one, such as a pin that users may leave unwired, need not have a path to ground.</summary>
    public Node AddNode(string name, bool optional = false)
    {
        Add(optionalNodes, optional);
        return new(Add(nodeNames, name));
    }

    public void AddResistor(Label label, Node a, Node b, double ohms) =>
        Add(resistors, new(label, a, b, Positive(label, "resistance", ohms)));

    public void AddCapacitor(Label label, Node a, Node b, double farads) =>
        Add(capacitors, new(label, a, b, Positive(label, "capacitance", farads)));

    /// <summary>Adds an ideal source. Its voltage may be zero or negative.</summary>
    public Source AddSource(Label label, Node plus, Node minus, double volts) =>
        new(Add(sources, new(label, plus, minus, Bounded(label, "voltage", volts))));

    /// <summary>Adds a switch, which starts open.</summary>
    public Switch AddSwitch(Label label, Node a, Node b, double onOhms) =>
        new(Add(switches, new(label, a, b, Positive(label, "on resistance", onOhms))));

    /// <summary>
    /// Adds a class-B follower, which starts enabled with a mix of 0. It aims at input + mix x (otherInput - input), limited to the range
    /// from ground to its supply, and drives its output through its resistance. What it sources comes out of the supply; what it sinks
    /// goes to ground.
    /// </summary>
    public Follower AddFollower(Label label, Node input, Node otherInput, Node output, Node supply, double ohms) =>
        new(Add(followers, new(label, input, otherInput, output, supply, Positive(label, "output resistance", ohms))));

    /// <summary>Adds a grid, whose groups all start empty.</summary>
    public Grid AddGrid(CapacitorGrid grid)
    {
        Positive(grid.Label, "capacitance", grid.Farads);
        return new(Add(grids, grid));
    }

    public bool IsOptional(Node node) => optionalNodes[node.Index];

    /// <summary>Whether the node stands for a group of a grid, and so is on no schematic.</summary>
    public bool IsInGrid(Node node) => grids.Exists(grid => grid.Groups.Any(group => group.Node == node));

    /// <summary>Checks the topology, and refuses further parts.</summary>
    public void Complete()
    {
        Topology.Check(this);
        complete = true;
    }

    /// <summary>The value, if the solver can work with it.</summary>
    public static double Bounded(Label label, string quantity, double value) => value switch
    {
        >= -LargestValue and <= LargestValue => value,
        _ => throw OutOfRange(label, quantity, value, "Give the value of a real part."),
    };

    private static double Positive(Label label, string quantity, double value) => value switch
    {
        <= 0 => throw OutOfRange(label, quantity, value, "Give a value above zero, or leave the part out."),
        < SmallestValue => throw OutOfRange(label, quantity, value, "Give the value of a real part."),
        _ => Bounded(label, quantity, value),
    };

    private static InputException OutOfRange(Label label, string quantity, double value, string remedy) =>
        label.Place.Error(string.Create(CultureInfo.InvariantCulture, $"The {quantity} of {label.Name} cannot be {value:G6}."), remedy);

    private int Add<T>(List<T> list, T item)
    {
        if (complete)
        {
            throw new InvalidOperationException("A network cannot grow once it is being solved.");
        }

        list.Add(item);
        return list.Count - 1;
    }
}

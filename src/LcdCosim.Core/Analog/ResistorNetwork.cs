using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace LcdCosim.Analog;

/// <summary>The voltage that a node would settle at with no load, as a weighted sum of the nodes that are driven.</summary>
internal sealed class OpenCircuit((Node Node, double Weight)[] terms)
{
    public double Volts(Solver solver)
    {
        var volts = 0.0;
        foreach (var (node, weight) in terms)
        {
            volts += weight * solver.Volts(node);
        }

        return volts;
    }
}

/// <summary>What a network's resistors make of each node, with its capacitors left out. It gives each node's Thevenin source.</summary>
internal sealed class ResistorNetwork
{
    private const double NegligibleWeight = 1e-12;

    private readonly int size;
    private readonly Node[] driven;
    private readonly LU<double> dividing;
    private readonly LU<double> loading;

    public ResistorNetwork(Network network)
    {
        size = network.NodeNames.Count;
        Node[] sourced = [Node.Ground, .. network.Sources.SelectMany(Ends)];
        var outputs = network.Followers.Select(follower => follower.Output).ToHashSet();
        driven = [.. sourced.Union(outputs).Union(network.Switches.SelectMany(Ends))];
        dividing = Equations(network.Resistors, driven).Transpose().LU();

        // Resistors between followers' outputs are a ladder from outside, and the followers may well be off.
        var onLadder = network.Resistors.Where(resistor => Ends(resistor).All(outputs.Contains)).SelectMany(Ends).ToHashSet();
        var followers = network.Followers.Where(follower => !onLadder.Contains(follower.Output))
            .Select(follower => new Branch(follower.Label, follower.Output, Node.Ground, follower.Ohms));
        loading = Equations(network.Resistors.Concat(followers), sourced).LU();
    }

    /// <summary>
    /// A node on a source, a switch or a follower's output is taken as it is, and the resistors divide those. This tells a divider that
    /// is wired wrong from one that only sags, or is still charging its capacitors.
    /// </summary>
    public OpenCircuit OpenCircuitOf(Node node)
    {
        var weights = dividing.Solve(UnitAt(node));
        return new([.. driven.Select(source => (source, Weight: weights[source.Index])).Where(term => term.Weight > NegligibleWeight)]);
    }

    /// <summary>
    /// How far the node gives way to a steady current, with every switch open. It is 1 at a source, which is near enough.
    /// </summary>
    public double OhmsAt(Node node) => loading.Solve(UnitAt(node))[node.Index];

    private static Node[] Ends(Branch branch) => [branch.A, branch.B];

    private DenseVector UnitAt(Node node) => DenseVector.Create(size, index => index == node.Index ? 1 : 0);

    /// <summary>Kirchhoff's current law at each node, but for the fixed ones, whose equations simply give their voltages.</summary>
    private DenseMatrix Equations(IEnumerable<Branch> resistors, Node[] fixedNodes)
    {
        var equations = DenseMatrix.CreateDiagonal(size, size, CutsetEquations.LeakSiemens);
        foreach (var (_, a, b, ohms) in resistors)
        {
            equations[a.Index, a.Index] += 1 / ohms;
            equations[b.Index, b.Index] += 1 / ohms;
            equations[a.Index, b.Index] -= 1 / ohms;
            equations[b.Index, a.Index] -= 1 / ohms;
        }

        foreach (var node in fixedNodes)
        {
            equations.ClearRow(node.Index);
            equations[node.Index, node.Index] = 1;
        }

        return equations;
    }
}

namespace LcdCosim.Analog;

/// <summary>
/// The order of the solver's vector. First comes the state: the voltage of each source, then of each independent capacitor.
/// Then come running totals: each source's charge, and each node's volt-seconds.
/// </summary>
internal sealed class Layout
{
    private readonly Network network;
    private readonly bool[] held;
    private readonly int firstVoltSeconds;

    public Layout(Network network)
    {
        this.network = network;
        var tree = TreeOfStates();
        held = [.. network.Nodes.Select(tree.IsGrounded)];
        Leaking = [.. network.Nodes.Where(node => node != Node.Ground && tree.Root(node) == node)];
        Sources = network.Sources.Count;
        States = tree.Branches;
        Nodes = network.NodeNames.Count;
        firstVoltSeconds = States + Sources;
    }

    public int Sources { get; }

    public int States { get; }

    public int Nodes { get; }

    public int Length => firstVoltSeconds + Nodes;

    /// <summary>One node of each group that no source or capacitor ties to ground. A leak there keeps its voltage defined.</summary>
    public IReadOnlyList<Node> Leaking { get; }

    /// <summary>The first of a grid's states. Those of all grids come after the capacitors'.</summary>
    public int FirstState(Grid grid)
    {
        var first = States;
        for (var index = grid.Index; index < network.Grids.Count; index++)
        {
            first -= network.Grids[index].StatePairs.Count;
        }

        return first;
    }

    public int Coulombs(int source) => States + source;

    public int VoltSeconds(int node) => firstVoltSeconds + node;

    /// <summary>Whether sources and capacitors tie the node to ground, so that no finite current makes its voltage jump.</summary>
    public bool IsHeld(Node node) => held[node.Index];

    /// <summary>The tree whose coordinates are the state. A capacitor left out closes a loop, and is the smallest in it.</summary>
    public SpanningTree TreeOfStates()
    {
        var tree = new SpanningTree(network.NodeNames.Count);
        foreach (var branch in network.Sources.Concat(network.Capacitors.OrderByDescending(capacitor => capacitor.Value)))
        {
            tree.Join(branch.A, branch.B);
        }

        foreach (var grid in network.Grids)
        {
            foreach (var (row, column) in grid.StatePairs)
            {
                tree.Join(grid.Groups[row].Node, grid.Groups[column].Node);
            }
        }

        return tree;
    }
}

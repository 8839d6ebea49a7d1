namespace LcdCosim.Analog;

/// <summary>
/// A spanning tree, grown one branch at a time. The voltages across its branches, in the order of joining, are coordinates:
/// each node's voltage is a sum of them, with weights of 1, 0 or -1.
/// </summary>
internal sealed class SpanningTree(int nodes)
{
    private readonly int[] roots = [.. Enumerable.Range(0, nodes)];
    private readonly double[][] paths = [.. Enumerable.Range(0, nodes).Select(_ => new double[nodes - 1])];

    public int Branches { get; private set; }

    /// <summary>One node that stands for all those joined to this one. Ground stands for its own group.</summary>
    public Node Root(Node node) => new(roots[node.Index]);

    public bool IsGrounded(Node node) => Root(node) == Node.Ground;

    /// <summary>The weights that give a node's voltage above its root.</summary>
    public double[] Path(Node node) => paths[node.Index];

    /// <summary>The weights that give the voltage from one node to another of its group.</summary>
    public double[] Across(Node plus, Node minus)
    {
        var weights = new double[nodes - 1];
        for (var branch = 0; branch < weights.Length; branch++)
        {
            weights[branch] = paths[plus.Index][branch] - paths[minus.Index][branch];
        }

        return weights;
    }

    /// <summary>Makes this a branch of the tree, unless it would close a loop.</summary>
    public bool Join(Node plus, Node minus)
    {
        if (Root(plus) == Root(minus))
        {
            return false;
        }

        // One group is hung from the other, and its nodes get paths by way of the new branch. Ground's group is never the one moved.
        var (moved, kept, sign) = IsGrounded(plus) ? (minus, plus, -1) : (plus, minus, 1);
        var shift = Across(kept, moved);
        shift[Branches++] = sign;
        var movedRoot = roots[moved.Index];
        for (var node = 0; node < nodes; node++)
        {
            if (roots[node] == movedRoot)
            {
                roots[node] = roots[kept.Index];
                for (var branch = 0; branch < Branches; branch++)
                {
                    paths[node][branch] += shift[branch];
                }
            }
        }

        return true;
    }
}

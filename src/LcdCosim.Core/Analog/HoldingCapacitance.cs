using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace LcdCosim.Analog;

/// <summary>The capacitance that a sudden charge meets at a node, through any chain of capacitors and ideal sources to ground.</summary>
internal sealed class HoldingCapacitance
{
    private readonly SpanningTree tree;
    private readonly Range coordinates;
    private readonly LU<double>? factors;

    public HoldingCapacitance(Network network)
    {
        tree = new SpanningTree(network.NodeNames.Count);
        foreach (var source in network.Sources)
        {
            tree.Join(source.A, source.B);
        }

        // A source's voltage cannot change, so only the capacitors' branches of the tree are coordinates.
        var first = tree.Branches;
        foreach (var capacitor in network.Capacitors.OrderByDescending(capacitor => capacitor.Value))
        {
            tree.Join(capacitor.A, capacitor.B);
        }

        coordinates = first..tree.Branches;
        if (tree.Branches > first)
        {
            var farads = new DenseMatrix(tree.Branches - first);
            foreach (var capacitor in network.Capacitors)
            {
                var across = new DenseVector(tree.Across(capacitor.A, capacitor.B)[coordinates]);
                farads.Add(across.OuterProduct(across * capacitor.Value), result: farads);
            }

            factors = farads.LU();
        }
    }

    /// <summary>In farads. It is infinite at an ideal source, and zero where there is no such chain.</summary>
    public double At(Node node)
    {
        if (!tree.IsGrounded(node))
        {
            return 0;
        }

        if (factors is null)
        {
            return double.PositiveInfinity;
        }

        var path = new DenseVector(tree.Path(node)[coordinates]);
        return 1 / Math.Abs(path.DotProduct(factors.Solve(path)));
    }
}

using LcdCosim.Input;

namespace LcdCosim.Analog;

/// <summary>Finds the wiring faults that leave a network with no solution, and names the parts at fault.</summary>
internal static class Topology
{
    public static void Check(Network network)
    {
        var tree = new SpanningTree(network.NodeNames.Count);
        foreach (var source in network.Sources)
        {
            if (!tree.Join(source.A, source.B))
            {
                throw source.A == source.B ? Shorted(network, source) : Loop(network, source, tree.Across(source.A, source.B));
            }
        }

        foreach (var branch in network.Branches)
        {
            tree.Join(branch.A, branch.B);
        }

        foreach (var follower in network.Followers)
        {
            tree.Join(follower.Output, Node.Ground);
        }

        var floating = network.Nodes.Where(node => !network.IsOptional(node) && !tree.IsGrounded(node)).ToList();
        if (floating.Count > 0)
        {
            throw Floating(network, floating.FindAll(node => tree.Root(node) == tree.Root(floating[0])));
        }
    }

    /// <summary>The error for a node whose voltage the solver cannot keep finite.</summary>
    public static InputException Unstable(Network network, Node node)
    {
        var parts = PartsOn(network, [node]);
        var suspects = parts.Count > 0 ? Names(parts) : "the parts that load it";
        return FirstPlace(parts).Error(
            $"The voltage of {network.NodeNames[node.Index]} grows without bound.",
            $"Check the values and the wiring of {suspects}.");
    }

    private static InputException Shorted(Network network, Branch source) => source.Label.Place.Error(
        $"{source.Label.Name} is shorted: both its ends are on {network.NodeNames[source.A.Index]}.", "Connect its ends to two nets.");

    private static InputException Loop(Network network, Branch last, double[] weights)
    {
        // The tree holds only sources so far, in their order. Those with a weight lie on the way between the ends of the last.
        List<Label> loop = [.. network.Sources.Where((_, index) => weights.ElementAtOrDefault(index) != 0).Select(source => source.Label)];
        return loop[0].Place.Error(
            $"{Names([.. loop, last.Label])} form a loop of ideal sources, so the current in them has no limit.",
            "Remove one, or put a resistor in series.");
    }

    private static InputException Floating(Network network, List<Node> nodes)
    {
        var parts = PartsOn(network, nodes);
        var names = Listed([.. nodes.Select(node => network.NodeNames[node.Index])]);
        var (floats, it) = nodes.Count == 1 ? ("floats", "it") : ("float", "them");
        var why = parts.Count > 0 ? $"no path leads from {it} to VSS through {Names(parts)}" : "no part is on it";
        return FirstPlace(parts).Error(
            $"{names} {floats}: {why}.",
            $"Connect {it} to the rest of the circuit, or check the spelling of the nets.");
    }

    private static List<Label> PartsOn(Network network, List<Node> nodes)
    {
        var branches = network.Branches.Where(part => nodes.Contains(part.A) || nodes.Contains(part.B));
        var followers = network.Followers.Where(part => nodes.Intersect([part.Input, part.OtherInput, part.Output, part.Supply]).Any());
        return [.. branches.Select(part => part.Label).Concat(followers.Select(part => part.Label)).OrderBy(label => label.Place.Line)];
    }

    private static Place FirstPlace(List<Label> parts) => parts.Count > 0 ? parts[0].Place : Place.Nowhere;

    private static string Names(List<Label> parts) => Listed([.. parts.Select(part => part.Name).Distinct()]);

    private static string Listed(string[] names) => names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
}

using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using MathNet.Numerics.LinearAlgebra.Double;

namespace LcdCosim.Board.Power;

/// <summary>The part of a supply's voltage that reaches a net.</summary>
internal readonly record struct SupplyShare(Supply Supply, double Weight);

/// <summary>How a net gets its voltage from the supplies.</summary>
internal enum Feeding
{
    /// <summary>With nothing in between, so that it has their voltage at once.</summary>
    Direct,

    /// <summary>Through resistors, so that a capacitor can make it lag, and a load can make it sag.</summary>
    Filtered,

    /// <summary>Through a switch, so that only the run can tell when it is on.</summary>
    Switched,
}

/// <summary>The bench's own supplies, resistors and switches, from which it is known before the run what feeds a net.</summary>
internal sealed class SupplyTree(LiveNetwork analog)
{
    private const double NegligibleWeight = 1e-9;

    private readonly List<Supply> supplies = [];
    private readonly List<Branch> resistors = [];
    private readonly List<Branch> switches = [];
    private readonly HashSet<Branch> closedSwitches = [];
    private readonly Dictionary<Node, LogicRail?> rails = [];
    private readonly List<LogicRail> switchedRails = [];

    public void Add(Supply supply) => supplies.Add(supply);

    public void AddResistor(Branch resistor) => resistors.Add(resistor);

    /// <summary>A switch to ground only empties a rail, and is left out.</summary>
    public void AddSwitch(Branch contact)
    {
        if (contact.A != Node.Ground && contact.B != Node.Ground)
        {
            switches.Add(contact);
        }
    }

    public void SetSwitch(Branch contact, bool isClosed)
    {
        if (switchedRails.Count == 0 || !switches.Contains(contact))
        {
            return;
        }

        if (isClosed)
        {
            closedSwitches.Add(contact);
        }
        else
        {
            closedSwitches.Remove(contact);
        }

        foreach (var rail in switchedRails)
        {
            rail.Connect(Reach(rail.Node, [.. resistors, .. closedSwitches]).Exists(node => node != Node.Ground && IsHeld(node)));
        }
    }

    /// <summary>Whether it is ground, or supplies alone fix its voltage.</summary>
    public bool IsHeld(Node node) => node == Node.Ground || Reach(node, []).Contains(Node.Ground);

    /// <summary>Null if no supply feeds the node. Ask only once the board's parts are built.</summary>
    public LogicRail? RailOf(Node node)
    {
        if (!rails.TryGetValue(node, out var rail))
        {
            rail = Trace(node);
            rails[node] = rail;
        }

        return rail;
    }

    private LogicRail? Trace(Node node)
    {
        if (IsHeld(node))
        {
            return new LogicRail(analog, node, SharesOf(node, []), Feeding.Direct);
        }

        if (SharesOf(node, resistors) is { Count: > 0 } filtered)
        {
            return new LogicRail(analog, node, filtered, Feeding.Filtered);
        }

        if (SharesOf(node, [.. resistors, .. switches]) is { Count: > 0 } switched)
        {
            switchedRails.Add(new LogicRail(analog, node, switched, Feeding.Switched));
            return switchedRails[^1];
        }

        return null;
    }

    /// <summary>The nodes that the supplies and these branches join to a node. No path leads on from ground.</summary>
    private List<Node> Reach(Node node, List<Branch> branches)
    {
        List<(Node A, Node B)> links =
            [.. supplies.Select(supply => (supply.Plus, supply.Minus)), .. branches.Select(each => (each.A, each.B))];
        List<Node> found = [node];
        for (var next = 0; next < found.Count; next++)
        {
            var from = found[next];
            foreach (var (a, b) in links.Where(link => from != Node.Ground && (link.A == from || link.B == from)))
            {
                var other = a == from ? b : a;
                if (!found.Contains(other))
                {
                    found.Add(other);
                }
            }
        }

        return found;
    }

    /// <summary>
    /// Modified nodal analysis, with a row for each node and for each supply. The matrix is symmetrical, so the solution for a unit
    /// current into the node gives, in each supply's row, that supply's share of the node's voltage.
    /// </summary>
    private List<SupplyShare> SharesOf(Node node, List<Branch> branches)
    {
        var nodes = Reach(node, branches);
        if (node == Node.Ground || !nodes.Remove(Node.Ground))
        {
            return [];
        }

        var sources = supplies.FindAll(supply => nodes.Contains(supply.Plus) || nodes.Contains(supply.Minus));
        var equations = new DenseMatrix(nodes.Count + sources.Count);
        void Stamp(int row, int column, double value)
        {
            if (row >= 0 && column >= 0)
            {
                equations[row, column] += value;
            }
        }

        foreach (var branch in branches)
        {
            var a = nodes.IndexOf(branch.A);
            var b = nodes.IndexOf(branch.B);
            Stamp(a, a, 1 / branch.Value);
            Stamp(b, b, 1 / branch.Value);
            Stamp(a, b, -1 / branch.Value);
            Stamp(b, a, -1 / branch.Value);
        }

        foreach (var (index, supply) in sources.Index())
        {
            foreach (var (end, sign) in new[] { (supply.Plus, 1), (supply.Minus, -1) })
            {
                Stamp(nodes.Count + index, nodes.IndexOf(end), sign);
                Stamp(nodes.IndexOf(end), nodes.Count + index, sign);
            }
        }

        var solution = equations.LU().Solve(DenseVector.Create(equations.RowCount, row => row == 0 ? 1 : 0));

        // Supplies in a loop have no solution. The analog network refuses them, with a better message than could be given here.
        var weights = solution.Skip(nodes.Count).Select(weight => double.IsFinite(weight) ? Math.Round(weight, 12) : 1);
        return [.. sources.Zip(weights, (supply, weight) => new SupplyShare(supply, weight)).Where(IsFelt)];

        static bool IsFelt(SupplyShare share) => Math.Abs(share.Weight) > NegligibleWeight;
    }
}

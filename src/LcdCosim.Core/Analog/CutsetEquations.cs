using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra.Double;

namespace LcdCosim.Analog;

/// <summary>What changes the solver's vector, in one switch state.</summary>
/// <param name="Rates">The change per second and volt of each state.</param>
/// <param name="Injections">The change per coulomb injected into each node.</param>
/// <param name="SourceSteps">The change per volt that each source steps, apart from that source's own voltage.</param>
internal readonly record struct Responses(LinearMap Rates, LinearMap Injections, LinearMap SourceSteps);

/// <summary>
/// Kirchhoff's current law for one switch state, with one equation for each branch of a spanning tree: the currents across the cutset
/// of that branch add up to zero.
/// </summary>
/// <remarks>
/// The tree is a normal tree. It takes the sources first, then the capacitors, then the conductances, each from the largest down. With one
/// equation for each node, a leak of a picosiemens would be added to a switch of a milliohm and be rounded away, even where the leak alone
/// decides a voltage. On a normal tree each branch is the largest of its own cutset, so the leak gets an equation without the switch.
/// </remarks>
internal sealed class CutsetEquations
{
    public const double LeakSiemens = 1e-12;

    private readonly Layout layout;
    private readonly SpanningTree tree;
    private readonly int size;
    private readonly double[] capacitance;
    private readonly double[] conductance;

    static CutsetEquations()
    {
        // By default MathNet looks for native libraries and spreads its work over threads; neither pays at this size.
        Control.UseManaged();
        Control.UseSingleThread();
    }

    public CutsetEquations(Network network, Layout layout, SwitchState state)
    {
        this.layout = layout;
        tree = layout.TreeOfStates();
        size = layout.Nodes - 1;
        capacitance = new double[size * size];
        conductance = new double[size * size];

        List<Branch> resistors =
        [
            .. network.Resistors,
            .. network.Switches.Where((_, index) => state[new Switch(index)]),
            .. layout.Leaking.Select(node => new Branch(default, node, Node.Ground, 1 / LeakSiemens)),
        ];
        List<Branch> capacitors = [.. network.Capacitors];
        foreach (var (index, grid) in network.Grids.Index())
        {
            grid.AddBranches(state[new Grid(index)], resistors, capacitors);
        }

        var outputs = network.Followers.Select((follower, index) => OutputBranch(follower, state[new Follower(index)])).OfType<Branch>();
        foreach (var branch in resistors.Concat(outputs).OrderBy(branch => branch.Value))
        {
            tree.Join(branch.A, branch.B);
        }

        foreach (var capacitor in capacitors)
        {
            Stamp(capacitance, capacitor, capacitor.Value);
        }

        foreach (var resistor in resistors)
        {
            Stamp(conductance, resistor, 1 / resistor.Value);
        }

        for (var index = 0; index < network.Followers.Count; index++)
        {
            Stamp(network.Followers[index], state[new Follower(index)]);
        }
    }

    public Responses Solve()
    {
        // The unknowns are each source's current, each independent capacitor's slope, and the voltage across each other tree branch.
        var unknowns = new double[size * size];
        conductance.CopyTo(unknowns, 0);
        Array.Copy(capacitance, unknowns, layout.States * size);
        for (var source = 0; source < layout.Sources; source++)
        {
            Array.Clear(unknowns, source * size, size);
            unknowns[(source * size) + source] = -1;
        }

        var factors = new DenseMatrix(size, size, unknowns).LU();
        LinearMap Respond(int count, Func<int, double[]> cause) => Arrange(count, column => factors.Solve(new DenseVector(cause(column))));

        // Each cause puts currents across the cutsets, and those are the right-hand side.
        var rates = Respond(layout.States, state => Negated(conductance, state));
        var injections = Respond(layout.Nodes, node => tree.Path(new Node(node)));
        var sourceSteps = Respond(layout.Sources, source => Negated(capacitance, source));

        // A state also adds its own voltage to the volt-seconds of the nodes that lie beyond it.
        for (var state = 0; state < layout.States; state++)
        {
            AddToNodes(rates.Column(state), state, 1);
        }

        return new Responses(rates, injections, sourceSteps);
    }

    private static Branch? OutputBranch(Amplifier follower, FollowerState state) => state switch
    {
        { Aim: Aim.Nothing or Aim.Output } => null,
        { Aim: Aim.Supply, Sinking: false } => new(follower.Label, follower.Output, follower.Supply, follower.Ohms),
        _ => new(follower.Label, follower.Output, Node.Ground, follower.Ohms),
    };

    private void Stamp(Amplifier follower, FollowerState state)
    {
        if (state.Aim is Aim.Nothing or Aim.Output)
        {
            return;
        }

        var flow = tree.Across(follower.Output, state.Sinking ? Node.Ground : follower.Supply);
        var aim = state.Aim switch
        {
            Aim.Target => follower.Input,
            Aim.Supply => follower.Supply,
            _ => Node.Ground,
        };
        Stamp(conductance, flow, tree.Across(follower.Output, aim), 1 / follower.Ohms);
        if (state.Aim == Aim.Target)
        {
            Stamp(conductance, flow, tree.Across(follower.Input, follower.OtherInput), state.Mix / follower.Ohms);
        }
    }

    private void Stamp(double[] matrix, Branch branch, double value)
    {
        var across = tree.Across(branch.A, branch.B);
        Stamp(matrix, across, across, value);
    }

    /// <summary>Adds a current that crosses some cutsets in proportion to a voltage. The matrix is stored column by column.</summary>
    private void Stamp(double[] matrix, double[] flow, double[] voltage, double value)
    {
        for (var column = 0; column < size; column++)
        {
            if (voltage[column] == 0)
            {
                continue;
            }

            for (var row = 0; row < size; row++)
            {
                matrix[(column * size) + row] += flow[row] * voltage[column] * value;
            }
        }
    }

    private double[] Negated(double[] matrix, int column) =>
        Array.ConvertAll(matrix.AsSpan(column * size, size).ToArray(), value => -value);

    /// <summary>Makes a map with a column for each solution, whose unknowns go to their places in the solver's vector.</summary>
    private LinearMap Arrange(int count, Func<int, IList<double>> solve)
    {
        var map = new LinearMap(layout.Length, count);
        for (var index = 0; index < count; index++)
        {
            var solution = solve(index);
            var column = map.Column(index);
            for (var source = 0; source < layout.Sources; source++)
            {
                column[layout.Coulombs(source)] = solution[source];
            }

            for (var capacitor = layout.Sources; capacitor < layout.States; capacitor++)
            {
                column[capacitor] = solution[capacitor];
            }

            for (var branch = layout.States; branch < size; branch++)
            {
                AddToNodes(column, branch, solution[branch]);
            }
        }

        return map;
    }

    private void AddToNodes(Span<double> column, int branch, double volts)
    {
        for (var node = 0; node < layout.Nodes; node++)
        {
            var weight = tree.Path(new Node(node))[branch];

            // A voltage that is not finite must not reach the nodes that do not depend on it, as 0 times it would.
            column[layout.VoltSeconds(node)] += weight == 0 ? 0 : weight * volts;
        }
    }
}

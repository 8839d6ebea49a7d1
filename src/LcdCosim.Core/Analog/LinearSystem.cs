namespace LcdCosim.Analog;

/// <summary>The network in one switch state, as maps from the state to its voltages and to the change of the solver's vector.</summary>
internal sealed class LinearSystem
{
    public LinearSystem(Network network, Layout layout, SwitchState state)
    {
        (Rates, Injections, SourceSteps) = new CutsetEquations(network, layout, state).Solve();

        // A node's voltage is the rate at which its volt-seconds grow.
        Volts = new LinearMap(layout.Nodes, layout.States);
        for (var column = 0; column < layout.States; column++)
        {
            Rates.Column(column).Slice(layout.VoltSeconds(0), layout.Nodes).CopyTo(Volts.Column(column));
        }

        Supplies = [.. network.Followers.Select(follower => ImpedanceOf(follower.Supply, layout))];
    }

    /// <summary>Per second and volt of each state.</summary>
    public LinearMap Rates { get; }

    /// <summary>Per coulomb into each node.</summary>
    public LinearMap Injections { get; }

    /// <summary>Per volt that each source steps.</summary>
    public LinearMap SourceSteps { get; }

    /// <summary>Each node's voltage, per volt of each state.</summary>
    public LinearMap Volts { get; }

    /// <summary>How far each follower's supply gives way to a load.</summary>
    public Impedance[] Supplies { get; }

    /// <summary>The exact change over each step that recurs, by its picoseconds.</summary>
    public Dictionary<long, LinearMap> Steps { get; } = [];

    /// <summary>The exact change over 1, 2, 4... picoseconds.</summary>
    public List<LinearMap> PowersOfTwo { get; } = [];

    public long Bytes => Rates.Bytes + Injections.Bytes + SourceSteps.Bytes + Volts.Bytes;

    private Impedance ImpedanceOf(Node node, Layout layout)
    {
        var change = Injections.Column(node.Index);
        var volts = new double[LinearMap.Padded(layout.Nodes)];
        Volts.AddProduct(change, volts);
        return new(Math.Abs(change[layout.VoltSeconds(node.Index)]), Math.Abs(volts[node.Index]));
    }
}

/// <summary>What a short load sees at a node: a resistance and a capacitor in series. Both terms are zero at an ideal source.</summary>
internal readonly record struct Impedance(double Ohms, double VoltsPerCoulomb)
{
    public double VoltsPerAmpere(double seconds) => Ohms + (VoltsPerCoulomb * seconds);
}

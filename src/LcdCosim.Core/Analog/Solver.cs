using System.Numerics;

namespace LcdCosim.Analog;

/// <summary>
/// Runs a <see cref="Network"/> through time from empty capacitors. Between changes the network is linear and each step is exact, whatever
/// its length; a step in which a follower reaches a limit or reverses its current is split until that costs less than a millivolt.
/// </summary>
internal sealed class Solver
{
    private const int MaxSplits = 200_000;
    private const int MaxRegionRounds = 64;
    private const double RunawayVolts = 1e30;

    // A follower could visit a region and leave it unseen early in a long step, so such a step starts with short pieces that double.
    private const long LongStepPicoseconds = 100_000_000;
    private const long FirstPiecePicoseconds = 1 << 16;

    // A decay that is left to reach subnormal numbers slows some processors a hundredfold.
    private const double NegligibleVolts = 1e-100;

    private readonly Network network;
    private readonly Layout layout;
    private readonly SwitchState state;
    private readonly SystemCache cache;
    private readonly FollowerRegions regions;

    // The vector is in the order of the Layout. A step that is being tried has its change and its voltages at the end kept apart.
    private readonly double[] vector;
    private readonly double[] change;
    private readonly double[] volts;
    private readonly double[] voltsAtEnd;
    private LinearSystem? present;
    private bool voltsAreKnown;

    public Solver(Network network)
    {
        network.Complete();
        this.network = network;
        layout = new Layout(network);
        state = new SwitchState(network);
        cache = new SystemCache(network, layout);
        regions = new FollowerRegions(network, layout, state);
        vector = new double[LinearMap.Padded(layout.Length)];
        change = new double[vector.Length];
        volts = new double[LinearMap.Padded(layout.Nodes)];
        voltsAtEnd = new double[volts.Length];
        for (var index = 0; index < layout.Sources; index++)
        {
            Set(new Source(index), network.Sources[index].Value);
        }
    }

    /// <summary>Where to record each later <c>Set</c> and <see cref="Inject"/>, for a SPICE deck.</summary>
    public ControlHistory? History { get; set; }

    public Instant Now { get; private set; }

    /// <summary>The memory held by the matrices of the switch states and steps met so far.</summary>
    public long CachedBytes => cache.Bytes;

    private LinearSystem Present => present ??= cache.Find(state);

    public void Set(Switch part, bool closed)
    {
        History?.Record(Now, part, closed);
        if (state[part] != closed)
        {
            state[part] = closed;
            LeaveSystem();
        }
    }

    /// <summary>Steps a source. Capacitors in a loop with it share charge at once.</summary>
    public void Set(Source part, double volts)
    {
        Network.Bounded(network.Sources[part.Index].Label, "voltage", volts);
        History?.Record(Now, part, volts);
        Present.SourceSteps.AddColumn(part.Index, volts - vector[part.Index], vector);
        vector[part.Index] = volts;
        voltsAreKnown = false;
    }

    public void Set(Follower part, bool enabled, double mix)
    {
        Network.Bounded(network.Followers[part.Index].Label, "mix", mix);
        History?.Record(Now, part, enabled, mix);
        ref var follower = ref state[part];
        var wasEnabled = follower.Aim != Aim.Nothing;
        if (wasEnabled != enabled || follower.Mix != mix)
        {
            follower = new FollowerState { Mix = mix, Aim = enabled ? Aim.Target : Aim.Nothing };
            LeaveSystem();
        }
    }

    /// <summary>Regroups a grid's electrodes. Only the differences of the groups' voltages count, as the rails fix the rest.</summary>
    public void Set(Grid part, ReadOnlySpan<ushort> sizes, ReadOnlySpan<double> groupVolts)
    {
        if (!sizes.SequenceEqual(state[part]))
        {
            sizes.CopyTo(state[part]);
            LeaveSystem();
        }

        var pairs = network.Grids[part.Index].StatePairs;
        var first = layout.FirstState(part);
        for (var pair = 0; pair < pairs.Count; pair++)
        {
            vector[first + pair] = groupVolts[pairs[pair].Row] - groupVolts[pairs[pair].Column];
        }

        voltsAreKnown = false;
    }

    /// <summary>Puts charge from ground into a node at once. Where no capacitor takes it, it flows on through the resistances.</summary>
    public void Inject(Node node, double coulombs)
    {
        if (double.IsNaN(coulombs) || Math.Abs(coulombs) >= RunawayVolts)
        {
            throw Topology.Unstable(network, node);
        }

        History?.Record(Now, node, coulombs);

        // With no capacitor to take it, where the charge goes depends on the followers' regions.
        if (!layout.IsHeld(node))
        {
            Settle(0);
        }

        Present.Injections.AddColumn(node.Index, coulombs, vector);
        voltsAreKnown = false;
    }

    /// <summary>Takes the step in pieces. After a piece that is refused comes a shorter one, and after a good one a longer.</summary>
    public void Advance(Duration step)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(step.Picoseconds);
        var left = step.Picoseconds;
        var splits = 0;
        var piece = left > LongStepPicoseconds && network.Followers.Count > 0 ? FirstPiecePicoseconds : left;
        while (left > 0)
        {
            var strayed = Try(new Duration(piece), out var finite);
            if (finite && (strayed is null || piece == 1))
            {
                Commit();
                left -= piece;
                piece = Math.Min(2 * piece, left);
            }
            else if (piece > 1 && ++splits <= MaxSplits)
            {
                // The next power of two down, since the cache has those steps already.
                piece = 1L << BitOperations.Log2((ulong)piece - 1);
            }
            else if (finite && strayed is not null)
            {
                throw Oscillation(strayed);
            }
            else
            {
                throw Runaway(voltsAtEnd);
            }
        }

        Now += step;
    }

    public double Volts(Node node)
    {
        if (!voltsAreKnown)
        {
            Settle(0);
        }

        return volts[node.Index];
    }

    /// <summary>The integral of a node's voltage since time zero.</summary>
    public double VoltSeconds(Node node) => Finite(vector[layout.VoltSeconds(node.Index)], node);

    /// <summary>The charge that a source has delivered out of its plus end since time zero, impulses included.</summary>
    public double Coulombs(Source part) => Finite(vector[layout.Coulombs(part.Index)], network.Sources[part.Index].A);

    private static bool IsBounded(ReadOnlySpan<double> values)
    {
        var sum = Vector<double>.Zero;
        for (var index = 0; index < values.Length; index += Vector<double>.Count)
        {
            sum += Vector.Abs(new Vector<double>(values[index..]));
        }

        return Vector.Sum(sum) < RunawayVolts;
    }

    /// <summary>Called when the switch state has changed, so that its linear system is looked up again.</summary>
    private void LeaveSystem()
    {
        present = null;
        voltsAreKnown = false;
    }

    /// <summary>Finds the voltages now, with each follower in the region that it needs for a step of this length.</summary>
    private void Settle(double seconds)
    {
        if (cache.IsFull)
        {
            cache.Clear();
            LeaveSystem();
        }

        for (var round = 0; ; round++)
        {
            if (!voltsAreKnown)
            {
                Array.Clear(volts);
                Present.Volts.AddProduct(vector, volts);
                if (!IsBounded(volts))
                {
                    throw Runaway(volts);
                }

                voltsAreKnown = true;
            }

            if (round == MaxRegionRounds || regions.Fit(Present, volts, seconds))
            {
                return;
            }

            // One jump to the regions that the voltages call for is nearly always enough. If not, go a boundary at a time.
            if (round == 0)
            {
                regions.MoveTo(Present, volts, seconds);
            }
            else
            {
                regions.MoveTowards(Present, volts, seconds);
            }

            LeaveSystem();
        }
    }

    /// <summary>Works out a step without taking it, and gives a follower for which it is too long.</summary>
    private Amplifier? Try(Duration step, out bool finite)
    {
        Settle(step.Seconds);
        var system = Present;
        cache.Step(system, step, vector, change);
        volts.CopyTo(voltsAtEnd, 0);
        system.Volts.AddProduct(change, voltsAtEnd);
        finite = IsBounded(voltsAtEnd);
        return regions.Review(system, volts, voltsAtEnd, change.AsSpan(layout.VoltSeconds(0)), step.Seconds);
    }

    private void Commit()
    {
        LinearMap.Add(change, 1, vector);
        regions.ChargeSupplies(Present, vector);
        foreach (ref var value in vector.AsSpan(0, layout.States))
        {
            value = Math.Abs(value) < NegligibleVolts ? 0 : value;
        }

        voltsAreKnown = false;
    }

    private double Finite(double value, Node node)
    {
        if (!double.IsFinite(value))
        {
            throw Topology.Unstable(network, node);
        }

        return value;
    }

    private InputException Runaway(double[] values)
    {
        double Magnitude(Node node) => double.IsNaN(values[node.Index]) ? RunawayVolts : Math.Abs(values[node.Index]);

        return Topology.Unstable(network, network.Nodes.Where(node => node != Node.Ground).MaxBy(Magnitude));
    }

    private InputException Oscillation(Amplifier follower) => follower.Label.Place.Error(
        $"{network.NodeNames[follower.Output.Index]} never settles: {follower.Label.Name} keeps swinging between its limits.",
        "Look for a path from its output back to its input or its supply.");
}

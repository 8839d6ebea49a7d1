using LcdCosim.Analog;
using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Running;

/// <summary>Turns the names in a bench's connections into nets and analog nodes, and refuses wiring that cannot be meant.</summary>
internal sealed class Netlist
{
    private readonly Circuit circuit;
    private readonly FieldMap netSettings;
    private readonly ILookup<string, Use> usesByPart;
    private readonly OrderedDictionary<string, Net> nets = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Node> nodes = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, bool> supplyLevels;

    public Netlist(Circuit circuit, Bench bench)
    {
        this.circuit = circuit;
        netSettings = bench.Nets;
        foreach (var part in bench.Parts)
        {
            NullPins.Report(part, circuit.Findings);
        }

        Parts = PassiveParts.Replace(bench.Parts);
        supplyLevels = PassiveParts.RailsOf(Parts);
        var uses = Parts.SelectMany(UsesOf).ToList();
        usesByPart = uses.ToLookup(use => use.Part.Name);
        AddNetsAndNodes(uses);
        foreach (var entry in bench.Nets.Allow("logic net", nets.Keys).Entries)
        {
            var hasCapacitor = Parts.Any(part => part.Type == NetCapacitor.Type && entry.Is(part.Nets.Single()));
            Configure(nets[entry.Key], entry.Value.Map.Allow("key of a net", NetKeys.All), hasCapacitor);
        }
    }

    /// <summary>The parts to build.</summary>
    public IReadOnlyList<PartSpec> Parts { get; }

    /// <summary>The logic nets that the bench names.</summary>
    public IEnumerable<Net> Nets => nets.Values;

    public IReadOnlyDictionary<string, Node> Nodes => nodes;

    public Socket SocketFor(PartSpec part)
    {
        var socket = new Socket(circuit, part.Name, part.Place, part.Type, part.Settings)
        {
            AssumedPins = part.AssumedPins,
            CircuitValues = part.CircuitValues,
            UnprobedPins = part.UnprobedPins,
            Hindsight = part.Hindsight,
        };
        foreach (var uses in usesByPart[part.Name].GroupBy(use => use.Pin))
        {
            if (!uses.All(use => use.IsOpen))
            {
                Connect(socket, uses.Key, [.. uses]);
            }
        }

        return socket;
    }

    /// <summary>Once the parts are built, refuses a capacitance that would be ignored for want of a resistance.</summary>
    public void CheckLoads()
    {
        var capacitors = Parts.Where(part => part.Type == NetCapacitor.Type).Select(part => (Key: part.Nets.Single(), part.Place));
        foreach (var entry in netSettings.Entries.Select(entry => (entry.Key, entry.Place)).Concat(capacitors))
        {
            if (nets[entry.Key] is not { Load: { } load } net)
            {
                continue;
            }


            var pulls = Enumerable.Range(0, net.Width).SelectMany(net.PullsOn);
            if (pulls.FirstOrDefault(driver => driver.Ohms is null) is { } pull)
            {
                throw entry.Place.Error(
                    $"The net '{net.Name}' has a capacitance, but {pull.Name} has no resistance.",
                    $"Give {pull.Name} 'ohms'.");
            }

            if (net.Drivers.All(driver => load.OhmsOf(driver) is null))
            {
                throw entry.Place.Error(
                    $"The net '{net.Name}' has a capacitance, but nothing that drives it has a resistance.",
                    "Give 'ohms' to the part that drives it, or to the net under 'nets' for a host or a chip.");
            }
        }
    }

    private static void Configure(Net net, FieldMap keys, bool hasCapacitor)
    {
        if (keys[Delays.DelayKey] is { } delay)
        {
            net.DelayBy(Delays.Read(delay));
        }

        if (Tolerances.Find(Tolerances.Capacitance, keys) is { } farads)
        {
            net.LoadWith(Tolerances.Widened(farads, keys), Tolerances.Find(Tolerances.Ohms, keys));
        }
        else if (hasCapacitor && keys[NetKeys.Tolerance] is null)
        {
            net.LoadWith(farads: default, Tolerances.Find(Tolerances.Ohms, keys));
        }
        else if (keys[NetKeys.Ohms] is not null || keys[NetKeys.Tolerance] is not null)
        {
            // Without a capacitance, these would be ignored.
            keys.Need(NetKeys.Capacitance, $"The net '{net.Name}'");
        }
    }

    private static IEnumerable<Use> UsesOf(PartSpec part)
    {
        var taken = new HashSet<(PinSpec Pin, int Bit)>();
        foreach (var entry in part.Pins.Entries)
        {
            var (pin, offset, width) = PinKey.Parse(part.Type, entry);
            for (var bit = offset; bit < offset + width; bit++)
            {
                if (!taken.Add((pin, bit)))
                {
                    throw entry.Place.Error($"{pin.Name} of {part.Name} is wired twice.", "Remove one of the connections.");
                }
            }

            foreach (var reference in NetReference.Parse(entry.Value, width))
            {
                yield return new Use(part, pin, offset, reference);
                offset += reference.Width;
            }
        }
    }

    /// <summary>A name is an analog node if any analog pin is on it, and otherwise a logic net.</summary>
    private void AddNetsAndNodes(List<Use> uses)
    {
        var onNets = uses.Where(use => use.Reference.Net is not null);
        var byNet = onNets.GroupBy(use => use.Reference.Net!, StringComparer.OrdinalIgnoreCase).ToList();
        foreach (var net in byNet)
        {
            var others = byNet.Where(other => other != net).Select(other => other.Key);
            if (net.Any(use => use.Pin.Kind == PinKind.Analog))
            {
                AddNode(net.Key, [.. net], others);
            }
            else
            {
                AddNet(net.Key, [.. net], others);
            }
        }
    }

    private void AddNode(string name, List<Use> uses, IEnumerable<string> otherNets)
    {
        var analog = uses.First(use => use.Pin.Kind == PinKind.Analog);
        var isRail = supplyLevels.ContainsKey(name);

        // A logic input may be tied to a supply. No other logic pin belongs on an analog net.
        if (uses.Find(use => use.Pin.IsLogicOnly && (!isRail || use.Pin.Kind == PinKind.Output)) is { } logic)
        {
            var remedy = "A logic input may be tied to a supply. A logic net may have resistors and capacitors to a supply or to ground, "
                + "and resistors to other logic nets.";
            throw logic.Place.Error($"The net '{name}' joins the logic pin {logic} to the analog pin {analog}.", remedy);
        }

        if (uses.Find(use => !use.Reference.IsWhole) is { } indexed)
        {
            throw indexed.Place.Error($"The analog net '{name}' has no bits.", "Name it without an index.");
        }

        // The output of a supply or a follower sets its own voltage, so it may be alone.
        if (uses is [var only] && !only.Pin.MayFloat && only.Pin.Name != "OUT")
        {
            throw only.Place.Error($"Only {only} is on the net '{name}', so it floats.", Spelling.Suggest(name, otherNets));
        }

        if (nodes.Count == RunLimits.MaxAnalogNets)
        {
            throw analog.Place.Error($"The bench has more than the limit of {RunLimits.MaxAnalogNets} analog nets.", "Simplify it.");
        }

        nodes[name] = circuit.Analog.Network.AddNode(name, optional: uses.Exists(use => use.Pin.MayFloat));
    }

    private void AddNet(string name, List<Use> uses, IEnumerable<string> otherNets)
    {
        var widest = uses.MaxBy(use => use.Reference.Offset + use.Reference.Width)!;
        var width = widest.Reference.Offset + widest.Reference.Width;
        if (uses.Find(use => use.Reference.IsWhole && use.Reference.Width != width) is { } narrow)
        {
            var cause = $"The net '{name}' has {width} bits at {widest}, but {narrow.Reference.Width} at {narrow}.";
            throw narrow.Place.Error(cause, $"Pick its bits, as in \"{name}[0]\".");
        }

        if (uses.TrueForAll(use => use.Pin.Kind == PinKind.Input))
        {
            throw uses[0].Place.Error($"Nothing drives the net '{name}' at {uses[0]}.", Spelling.Suggest(name, otherNets));
        }

        nets[name] = new Net(circuit.Simulation, name, width);
    }

    private void Connect(Socket socket, PinSpec pin, List<Use> uses)
    {
        if (pin.Kind == PinKind.Analog || (pin.MayBeAnalog && IsOnFreeNode(uses[0])))
        {
            socket.Nodes[pin.Name] = NodeOf(uses[0]);
            return;
        }

        socket.Wires[pin.Name] = WireOf(socket, pin, uses);
        if (pin.Width == 1 && LevelOf(uses[0]) is { } level)
        {
            socket.Ties[pin.Name] = level.IsHigh;
        }
    }

    /// <summary>Whether it is on an analog net that no supply holds.</summary>
    private bool IsOnFreeNode(Use use) => use.Reference.Net is { } name && nodes.ContainsKey(name) && !supplyLevels.ContainsKey(name);

    private Node NodeOf(Use use) => use.Reference switch
    {
        { Net: { } name } => nodes[name],
        { Constant.IsLow: true } => Node.Ground,
        _ => throw use.Place.Error($"{use} is an analog pin, so it cannot be tied to 1.", "Name the net of a supply."),
    };

    /// <summary>The fixed level that a constant or a supply gives it, or null.</summary>
    private Logic? LevelOf(Use use)
    {
        if (use.Reference.Net is { } name && supplyLevels.TryGetValue(name, out var isHigh))
        {
            return new Logic(isHigh ? Logic.Mask(use.Reference.Width) : 0);
        }

        return use.Reference.Constant;
    }

    /// <summary>The bits of a pin, from the lowest up. Those that are open or tied get a net of their own, named after the pin.</summary>
    private Wire WireOf(Socket socket, PinSpec pin, List<Use> uses)
    {
        var slices = new List<Slice>();
        Slice OwnNet(int width) => new(new Net(circuit.Simulation, $"{socket.Name}.{pin.Name}", width), 0, width);
        void LeaveOpenUpTo(int bit)
        {
            var gap = bit - slices.Sum(slice => slice.Width);
            if (gap > 0)
            {
                socket.OpenBits[pin.Name] = socket.OpenBits.GetValueOrDefault(pin.Name) | (Logic.Mask(gap) << (bit - gap));
                slices.Add(OwnNet(gap));
                socket.OpenNets.Add(slices[^1].Net);
            }
        }

        foreach (var use in uses.Where(use => !use.IsOpen).OrderBy(use => use.PinOffset))
        {
            LeaveOpenUpTo(use.PinOffset);
            if (LevelOf(use) is { } level)
            {
                var tied = OwnNet(use.Reference.Width);
                var tie = new Driver(circuit.Simulation, $"the tie to {level}", new Wire(tied.Net)) { IsTie = true };
                tie.Set(level);
                if (use.Reference.Net is { } rail)
                {
                    socket.RailTies[tie] = nodes[rail];
                }

                slices.Add(tied);
            }
            else
            {
                slices.Add(new Slice(nets[use.Reference.Net!], use.Reference.Offset, use.Reference.Width));
            }
        }

        LeaveOpenUpTo(pin.Width);
        return new Wire(slices);
    }

    /// <summary>Some bits of a pin, from <paramref name="PinOffset"/> up, and what they are wired to.</summary>
    private sealed record Use(PartSpec Part, PinSpec Pin, int PinOffset, NetReference Reference)
    {
        public Place Place => Reference.Place;

        public bool IsOpen => Reference is { Net: null, Constant: null };

        public override string ToString() => $"{Part.Name}.{Pin.Name}";
    }
}

using LcdCosim.Board.Glue;
using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Board.Numbers;

/// <summary>Builds the cells of one part number, with the delays that its supply picks.</summary>
internal sealed class Wiring
{
    private readonly Socket socket;
    private readonly Package package;
    private readonly RatedSupply supply;
    private readonly Dictionary<Way, DelayFigures> delays = [];
    private readonly HashSet<string> usedPins = [];
    private Wire? high;

    public Wiring(Socket socket, PartNumber number, RatedSupply supply)
    {
        this.socket = socket;
        this.supply = supply;
        package = new Package(socket);
        var lowestBand = number.Family.BandFor(supply.TableVolts);
        var highestBand = number.Family.BandFor(supply.HighestVolts);
        var spreads = number.Delays.ToDictionary(row => row.Way, row => row.Over(lowestBand, highestBand));
        foreach (var row in number.Delays.Where(row => row.Way != Way.Disable))
        {
            // The node behind the output enable rises in the enable time, and falls in the disable time.
            var delay = row.Way == Way.Enable ? new Delay(spreads[Way.Enable], spreads[Way.Disable]) : new Delay(spreads[row.Way]);
            delays[row.Way] = new DelayFigures(socket.Simulation, delay);
        }
    }

    /// <summary>A node that is always high, for a clear or a preset that the part does not have.</summary>
    public Wire High
    {
        get
        {
            if (high is null)
            {
                high = package.Inner().Wire;
                new Driver(socket.Simulation, socket.Name, high).Set(Logic.High);
            }

            return high;
        }
    }

    /// <summary>Whether any cell reads the pin.</summary>
    public bool Uses(string pin) => usedPins.Contains(pin);

    public bool IsWired(string pin, int bit = 0) =>
        socket.Wires.TryGetValue(pin, out var wire) && !socket.OpenNets.Contains(wire.NetBits.ElementAt(bit).Net);

    public bool IsTied(string pin, bool level) => socket.Ties.TryGetValue(pin, out var tie) && tie == level;

    public List<int> WiredBits(string pin) => [.. Enumerable.Range(0, socket.WidthOf(pin)).Where(bit => IsWired(pin, bit))];

    /// <summary>A bit that the part needs. An open CMOS input has no level, so none is assumed.</summary>
    public Wire Input(string pin, int bit = 0)
    {
        if (!IsWired(pin, bit))
        {
            var spec = socket.Type.Pins.First(known => known.Name == pin);
            var name = spec.Width == 1 ? pin : $"{pin}{spec.LowestBit + bit}";
            var otherName = spec.BitNames.Count > 0 ? $" ({spec.BitNames[bit]})" : "";
            throw socket.Place.Error(
                $"{name}{otherName} of {socket.Name} is not wired, and an open input of a {socket.Type.Name} has no level.",
                $"Add it to the part's pins with a net, or tie it to 0 or 1. 'lcdcosim chips {socket.Type.Name}' lists the pins.");
        }

        usedPins.Add(pin);
        return socket.Wire(pin).Bits(bit, 1);
    }

    /// <summary>A node inside the part that follows its inputs after the delay of a way, or at once.</summary>
    public Wire Node(Way? way, LogicFunction function, params Wire[] inputs) => package.Add(Inner(way), function, inputs);

    /// <summary>Makes a bit of an output a function of nodes that have had their delays.</summary>
    public void Output(string pin, int bit, LogicFunction function, params Wire[] nodes) =>
        package.Add(package.Inner() with { Name = $"{socket.Name}.{pin}", Wire = socket.Wire(pin).Bits(bit, 1) }, function, nodes);

    /// <summary>Stores a bit. Its inputs are the data, the clock, a clear and a preset, and the ways give the delay from each.</summary>
    public Wire Store(Wire[] inputs, Way[] ways, bool isLatch = false)
    {
        var outlet = package.Inner() with { InputDelays = ways.Length == 0 ? null : [.. ways.Select(way => delays[way])] };
        new StorageCell(package, inputs, outlet, isLatch) { RacesOnRelease = true }.RunFrom(supply.State);
        return outlet.Wire;
    }

    private Outlet Inner(Way? way) => way is { } known ? package.Inner() with { Delay = delays[known] } : package.Inner();
}

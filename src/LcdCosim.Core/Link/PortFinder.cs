using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Link;

/// <summary>Works out a link's ports, with their widths and directions, from what the other parts are wired to.</summary>
internal sealed class PortFinder(IReadOnlyList<PartSpec> parts)
{
    private readonly ILookup<string, Touch> nets = (
        from part in PullResistors.Replace(parts)
        from entry in part.Pins.Entries
        let key = PinKey.Parse(part.Type, entry)
        from terminal in NetReference.Parse(entry.Value, key.Width)
        where terminal.Net is not null
        select new Touch(part, key, terminal)).ToLookup(touch => touch.Terminal.Net!, StringComparer.OrdinalIgnoreCase);

    /// <summary>The pins on which a chip takes its stimulus, in the mode that the bench ties it to.</summary>
    public static IEnumerable<string> InputsOf(PartSpec part)
    {
        if (part.Model is not { } model)
        {
            return [];
        }

        return (BusOf(part, model)?.CapturePins ?? []).Concat(model.CapturePins)
            .Where(probe => model.Pins.Any(pin => pin.Name == probe.Pin))
            .Where(probe => Holds(part, probe.OnlyIf) && (!probe.IsDispensable || part.Connection(probe.Pin) is not null))
            .Select(probe => probe.Pin);
    }

    /// <summary>The bus that the chip's mode pins select, if any.</summary>
    public static BusOption? BusOf(PartSpec part, ChipModel model) =>
        model.Buses.FirstOrDefault(bus => bus.Straps.All(strap => Holds(part, strap)));

    public bool HasNet(string name) => nets.Contains(name);

    /// <summary>Every logic net that nothing drives, under the name of a chip's pin where it is on one.</summary>
    public List<LinkPort> Undriven()
    {
        var ports = new List<LinkPort>();
        foreach (var net in nets.Where(net => !net.Any(touch => touch.IsAnalog || touch.Drives) && !IsBehindTransceiver(net)))
        {
            var onChip = net.FirstOrDefault(touch => touch is { Part.Model: not null, Terminal.IsWhole: true, IsWholePin: true });
            var name = new[] { onChip?.Key.Pin.Name ?? net.Key, net.Key }.Concat(Enumerable.Range(2, nets.Count).Select(Numbered))
                .Select(LinkPort.Identifier)
                .First(name => !ports.Exists(port => port.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));
            ports.Add(Port(name, net.Key));

            string Numbered(int number) => $"{net.Key}_{number}";
        }

        return ports;
    }

    /// <summary>The ports that a part of type link lists.</summary>
    public List<LinkPort> Listed(PartSpec link)
    {
        var bothWays = (link.Settings[LinkBench.InOutKey]?.Items ?? [])
            .Select(item => item.Choice(link.Pins.Entries.Select(entry => entry.Key)))
            .ToList();
        var ports = new List<LinkPort>();
        foreach (var entry in link.Pins.Entries)
        {
            var port = Port(entry.Key, CheckedNet(entry, ports));
            ports.Add(bothWays.Contains(entry.Key) ? port with { Direction = Direction.InOut } : port);
        }

        return ports;
    }

    private static bool Holds(PartSpec part, Strap? strap) =>
        strap is null || (part.Connection(strap.Pin) is Scalar tie && NetReference.IsGround(tie.Value) != strap.Level);

    /// <summary>A net between a chip and another part that can both drive it belongs to those two.</summary>
    private static bool IsBehindTransceiver(IEnumerable<Touch> net) =>
        net.Where(touch => touch.Key.Pin.Kind == PinKind.InOut).DistinctBy(touch => touch.Part.Model is null).Count() == 2;

    private string CheckedNet(Entry entry, List<LinkPort> earlier)
    {
        var net = entry.Value.Text.Trim();
        if (LinkPort.Identifier(entry.Key) is var name && name != entry.Key)
        {
            throw entry.Place.Error($"'{entry.Key}' cannot name a port in Verilog, VHDL and C.", $"Write {name}.");
        }

        if (!nets.Contains(net) || nets[net].Any(touch => touch.IsAnalog))
        {
            var known = nets.Where(other => !other.Any(touch => touch.IsAnalog)).Select(other => other.Key);
            throw entry.Place.Error(
                $"A port goes to a whole logic net of another part, and '{net}' is none.",
                Spelling.Suggest(net, known));
        }

        return earlier.Find(port => entry.Is(port.Name) || port.Net.Equals(net, StringComparison.OrdinalIgnoreCase)) is { } twin
            ? throw entry.Place.Error($"The ports {twin.Name} and {entry.Key} have one name or one net.", "Remove one of them.")
            : net;
    }

    private LinkPort Port(string name, string net)
    {
        var direction = nets[net].Any(touch => touch.Drives) ? Direction.Out
            : nets[net].Any(touch => touch.Key.Pin.Kind == PinKind.InOut || touch.IsPull) ? Direction.InOut
            : Direction.In;
        return new LinkPort(name, net, nets[net].Max(touch => touch.Terminal.Offset + touch.Terminal.Width), direction);
    }

    private sealed record Touch(PartSpec Part, PinKey Key, NetReference Terminal)
    {
        public bool IsAnalog => Key.Pin.Kind == PinKind.Analog;

        public bool IsWholePin => Key.Width == Key.Pin.Width && Terminal.Width == Key.Width;

        public bool IsPull => Part.Type.Name == Pulls.Up.Name || Part.Type.Name == Pulls.Down.Name;

        /// <summary>An output, or a chip's pin that its mode makes one, as a master's LP.</summary>
        public bool Drives => Key.Pin.Kind switch
        {
            PinKind.Output => !IsPull,
            PinKind.InOut => Part.Model is { } model
                && !model.Buses.SelectMany(bus => bus.CapturePins).Any(probe => probe.Pin == Key.Pin.Name)
                && !InputsOf(Part).Contains(Key.Pin.Name),
            _ => false,
        };
    }
}

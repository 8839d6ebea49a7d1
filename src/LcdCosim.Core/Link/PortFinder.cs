using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Link;

/// <summary>Works out a link's ports, with their widths and directions, from what the other parts are wired to.</summary>
internal sealed class PortFinder(IReadOnlyList<PartSpec> parts)
{
    private readonly NetUses uses = new(parts);

    private ILookup<string, NetUse> Nets => uses.ByNet;

    public bool HasNet(string name) => Nets.Contains(name);

    /// <summary>Every logic net that nothing drives, under the name of a chip's pin where it is on one.</summary>
    public List<LinkPort> Undriven()
    {
        var ports = new List<LinkPort>();
        foreach (var net in uses.Undriven)
        {
            var onChip = net.FirstOrDefault(touch => touch is { Part.Model: not null, Reference.IsWhole: true, IsWholePin: true });
            var name = new[] { onChip?.Key.Pin.Name ?? net.Key, net.Key }.Concat(Enumerable.Range(2, Nets.Count).Select(Numbered))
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
        var bothWays = (link.Settings[LinkType.InOutKey]?.Items ?? [])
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

    private string CheckedNet(Entry entry, List<LinkPort> earlier)
    {
        var net = entry.Value.Text.Trim();
        if (LinkPort.Identifier(entry.Key) is var name && name != entry.Key)
        {
            throw entry.Place.Error($"'{entry.Key}' cannot name a port in Verilog, VHDL and C.", $"Write {name}.");
        }

        if (!Nets.Contains(net) || Nets[net].Any(touch => touch.IsAnalog))
        {
            var known = Nets.Where(other => !other.Any(touch => touch.IsAnalog)).Select(other => other.Key);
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
        var direction = Nets[net].Any(touch => touch.Drives) ? Direction.Out
            : Nets[net].Any(touch => touch.Key.Pin.Kind == PinKind.InOut || touch.IsPull) ? Direction.InOut
            : Direction.In;
        return new LinkPort(name, net, Nets[net].Max(touch => touch.Reference.Offset + touch.Reference.Width), direction);
    }
}

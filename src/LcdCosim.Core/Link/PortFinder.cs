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
            var name = NamesFor(net).Select(LinkPort.Identifier).First(IsFree);
            ports.Add(Port(name, net.Key));
        }

        return ports;

        bool IsFree(string name) => !ports.Exists(port => port.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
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

    /// <summary>The names that a net's port could have, the best first. There is no end to them.</summary>
    private static IEnumerable<string> NamesFor(IGrouping<string, NetUse> net)
    {
        if (net.FirstOrDefault(use => use is { Part.Model: not null, Reference.IsWhole: true, IsWholePin: true }) is { } onChip)
        {
            yield return onChip.Key.Pin.Name;
        }

        yield return net.Key;
        for (var number = 2; ; number++)
        {
            yield return $"{net.Key}_{number}";
        }
    }

    private static Direction DirectionOf(IEnumerable<NetUse> net)
    {
        if (net.Any(use => use.Drives))
        {
            return Direction.Out;
        }

        return net.Any(use => use.Key.Pin.Kind == PinKind.InOut || use.IsPull) ? Direction.InOut : Direction.In;
    }

    private string CheckedNet(Entry entry, List<LinkPort> earlier)
    {
        var net = entry.Value.Text.Trim();
        var name = LinkPort.Identifier(entry.Key);
        if (name != entry.Key)
        {
            throw entry.Place.Error($"'{entry.Key}' cannot name a port in Verilog, VHDL and C.", $"Write {name}.");
        }

        if (!Nets.Contains(net) || Nets[net].Any(use => use.IsAnalog))
        {
            var known = Nets.Where(other => !other.Any(use => use.IsAnalog)).Select(other => other.Key);
            throw entry.Place.Error(
                $"A port goes to a whole logic net of another part, and '{net}' is none.",
                Spelling.Suggest(net, known));
        }

        if (earlier.Find(port => entry.Is(port.Name) || port.Net.Equals(net, StringComparison.OrdinalIgnoreCase)) is { } twin)
        {
            throw entry.Place.Error($"The ports {twin.Name} and {entry.Key} have one name or one net.", "Remove one of them.");
        }

        return net;
    }

    private LinkPort Port(string name, string net)
    {
        var width = Nets[net].Max(use => use.Reference.Offset + use.Reference.Width);
        return new LinkPort(name, net, width, DirectionOf(uses.Reach(net)));
    }
}

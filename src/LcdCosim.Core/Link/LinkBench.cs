using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Link;

/// <summary>Joins a user's design to a bench: by its part of type link, or else by every logic net that nothing drives.</summary>
internal static class LinkBench
{
    private static PartType Type => LinkType.Type;

    /// <summary>Gives the bench with its link made real. Without a peer it can be built, for an export, but not run.</summary>
    public static Bench Attach(Bench bench, IPeer? peer)
    {
        var links = bench.Parts.Where(part => part.Type == Type).ToList();
        if (links is [_, var second, ..])
        {
            throw second.Place.Error("A bench can have only one link.", "List all the ports in one part.");
        }

        var others = bench.Parts.Where(part => part.Type != Type).ToList();
        var link = links.FirstOrDefault();
        var module = bench.Name;
        List<LinkPort> ports;
        if (link is { Pins.Entries.Count: > 0 })
        {
            ports = new PortFinder(others).Listed(link);
        }
        else
        {
            others = WithInputsWired(others);
            ports = new PortFinder(others).Undriven();
            if (Chips(others) is [var onlyChip])
            {
                module = onlyChip.Type.Name;
            }
        }

        if (ports.Count == 0)
        {
            throw bench.Place.Error("The bench leaves no net for your design to drive.", "Add a chip, or remove the host that drives it.");
        }

        var type = Type with
        {
            Pins = [.. ports.Select((port, index) => PinSpec.InOut(PinOf(index), width: port.Width))],
            Build = socket => new LinkPart(socket, JunctionsOf(socket, ports), peer)
            {
                ModuleName = LinkPort.Identifier(module).ToLowerInvariant(),
                Uses = new PinUses(others),
                Until = bench.Until,
            },
        };
        var name = link?.Name ?? FreeName(others);
        var place = link?.Place ?? bench.Place;
        var pins = new FieldMap(place, [.. ports.Select((port, index) => new Entry(PinOf(index), port.Net, place))]);
        var settings = link?.Settings ?? new FieldMap(place, []);
        return bench with { Parts = [.. others, new PartSpec(name, place, type, settings, pins)] };
    }

    private static List<PartSpec> Chips(List<PartSpec> parts) => parts.FindAll(part => part.Model is not null);

    private static Junction[] JunctionsOf(Socket socket, List<LinkPort> ports) =>
        [.. ports.Select((port, index) => new Junction(socket, port, socket.Wire(PinOf(index)).WholeNet!))];

    // Pins match without their underscores, and ports must not, so a pin is known by its place in the list.
    private static string PinOf(int index) => $"port {index}.";

    private static string FreeName(List<PartSpec> parts) => parts.Exists(part => part.Name == Type.Name) ? "(link)" : Type.Name;

    /// <summary>Puts each input that a chip leaves unwired on a net of its own.</summary>
    private static List<PartSpec> WithInputsWired(List<PartSpec> parts)
    {
        var finder = new PortFinder(parts);
        var isOnlyChip = Chips(parts).Count == 1;
        return parts.ConvertAll(Wired);

        PartSpec Wired(PartSpec part)
        {
            var pins = part.Pins;
            foreach (var pin in NetUses.InputsOf(part).Where(pin => part.Connection(pin) is null))
            {
                var net = isOnlyChip && !finder.HasNet(pin) ? pin : $"{part.Name}.{pin}";
                pins = pins.With(new Entry(pin, net, part.Place));
            }

            return part with { Pins = pins };
        }
    }
}

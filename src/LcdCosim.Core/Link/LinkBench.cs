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
        var listed = links.FirstOrDefault(link => link.Pins.Entries.Count > 0);
        others = listed is null ? WithInputsWired(others) : others;
        var ports = listed is null ? new PortFinder(others).Undriven() : new PortFinder(others).Listed(listed);
        if (ports.Count == 0)
        {
            throw bench.Place.Error("The bench leaves no net for your design to drive.", "Add a chip, or remove the host that drives it.");
        }

        var (name, place) = (links.FirstOrDefault()?.Name ?? FreeName(others), links.FirstOrDefault()?.Place ?? bench.Place);
        var module = listed is null && others.Where(part => part.Model is not null).ToList() is [var chip] ? chip.Type.Name : bench.Name;
        var type = Type with
        {
            Pins = [.. ports.Select((port, index) => PinSpec.InOut(PinOf(index), width: port.Width))],
            Build = socket => new LinkPart(socket, [.. ports.Select((port, index) => (port, socket.Wire(PinOf(index))))], peer)
            {
                ModuleName = LinkPort.Identifier(module).ToLowerInvariant(),
                Roles = new PinRoles(others),
                Until = bench.Until,
            },
        };
        var pins = new FieldMap(place, [.. ports.Select((port, index) => new Entry(PinOf(index), port.Net, place))]);
        return bench with { Parts = [.. others, new PartSpec(name, place, type, new FieldMap(place, []), pins)] };
    }

    // Pins match without their underscores, and ports must not, so a pin is known by its place in the list.
    private static string PinOf(int index) => $"port {index}.";

    private static string FreeName(List<PartSpec> parts) => parts.Exists(part => part.Name == Type.Name) ? "(link)" : Type.Name;

    /// <summary>Puts each input that a chip leaves unwired on a net of its own.</summary>
    private static List<PartSpec> WithInputsWired(List<PartSpec> parts)
    {
        var (finder, isOnlyChip) = (new PortFinder(parts), parts.Count(part => part.Model is not null) == 1);
        PartSpec Wired(PartSpec part, string pin)
        {
            var net = isOnlyChip && !finder.HasNet(pin) ? pin : $"{part.Name}.{pin}";
            return part with { Pins = part.Pins.With(new Entry(pin, net, part.Place)) };
        }

        return [.. parts.Select(part => NetUses.InputsOf(part).Where(pin => part.Connection(pin) is null).Aggregate(part, Wired))];
    }
}

using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Benches.Modules;

/// <summary>
/// Moves the parts of one use of a module out into the bench: ports become the nets outside, and all else gets a prefix.
/// </summary>
internal sealed class NetRenamer
{
    private readonly string prefix;
    private readonly string? onlyGlass;
    private readonly NetUses usesInside;
    private readonly Dictionary<string, WiredPort> ports = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The use is a part whose type has the module's ports as its pins.</summary>
    public NetRenamer(PartSpec use, IReadOnlyList<PartSpec> inside)
    {
        prefix = use.Name;
        usesInside = new NetUses(inside);
        onlyGlass = inside.Where(part => part.Type == Glasses.Type).ToList() is [var glass] ? glass.Name : null;
        foreach (var entry in use.Pins.Entries)
        {
            Wire(use, entry);
        }

        if (use.Type.Pins.FirstOrDefault(pin => !ports.ContainsKey(pin.Name)) is { } open)
        {
            throw use.Place.Error(
                $"The port {open.Name} of {use.Name} is not wired.",
                $"Add it to the part's pins: on a net, also for cosim, or tied as in {open.Name}: 0. An unused output takes NC.");
        }
    }

    /// <summary>A module's only glass takes the module's own name, which is what its user calls the display.</summary>
    public PartSpec Rename(PartSpec part)
    {
        var pins = part.Pins.Entries.Select(entry => entry with { Value = Connection(entry.Value, PinKey.Parse(part.Type, entry).Width) });
        return part with
        {
            Name = part.Name == onlyGlass ? prefix : $"{prefix}.{part.Name}",
            Pins = part.Pins with { Entries = [.. pins] },
            Settings = part.Settings with { Entries = [.. part.Settings.Entries.Select(entry => Setting(part.Type, entry))] },
        };
    }

    /// <summary>An entry of the module's <c>nets</c>.</summary>
    public Entry RenameNet(Entry net)
    {
        if (ports.ContainsKey(net.Key))
        {
            throw net.Place.Error($"The net '{net.Key}' is a port, so it belongs to the bench outside.", "Give its keys there.");
        }

        return net with { Key = $"{prefix}.{net.Key}" };
    }

    private static string TextOf(NetReference reference, int bit) => reference switch
    {
        { Net: { } net, IsWhole: true, Width: 1 } => net,
        { Net: { } net } => $"{net}[{reference.Offset + bit}]",
        { Constant: { } constant } => constant.Slice(bit, 1).IsHigh ? "1" : "0",
        _ => "NC",
    };

    private void Wire(PartSpec use, Entry entry)
    {
        var (pin, offset, width) = PinKey.Parse(use.Type, entry);
        if (!ports.TryGetValue(pin.Name, out var port))
        {
            port = new WiredPort(pin, new Scalar?[pin.Width]);
            ports[pin.Name] = port;
        }

        var references = NetReference.Parse(entry.Value, width);
        port.Whole = width == pin.Width && references is [{ Net: not null }] ? entry.Value.Items[0] : null;
        foreach (var reference in references)
        {
            for (var bit = 0; bit < reference.Width; bit++, offset++)
            {
                if (port.Bits[offset] is not null)
                {
                    throw entry.Place.Error($"{pin.Name} of {use.Name} is wired twice.", "Remove one of the connections.");
                }

                port.Bits[offset] = new Scalar(reference.Place, TextOf(reference, bit));
            }
        }
    }

    private Entry Setting(PartType type, Entry entry)
    {
        Field PartName(Field name) => new Scalar(name.Place, $"{prefix}.{name.Text.Trim()}");

        return type.Keys.FirstOrDefault(entry.Is)?.Names switch
        {
            Referent.Net => entry with { Value = Connection(entry.Value, width: 1) },
            Referent.Part when entry.Value is FieldList list =>
                entry with { Value = list with { Values = [.. list.Values.Select(PartName)] } },
            Referent.Part => entry with { Value = PartName(entry.Value) },
            _ => entry,
        };
    }

    private Field Connection(Field connection, int width)
    {
        // A connection lists its bits from the top down.
        List<Field> items = [.. NetReference.Parse(connection, width).Zip(connection.Items.Reverse()).SelectMany(Items).Reverse()];
        return items is [var only] ? only : new FieldList(connection.Place, items);
    }

    /// <summary>What takes the place of one item of a connection, from its lowest bit up.</summary>
    private IEnumerable<Field> Items((NetReference Reference, Field Item) given)
    {
        var (reference, item) = given;
        if (reference.Net is not { } net)
        {
            return [item];
        }

        if (!ports.TryGetValue(net, out var port))
        {
            return [new Scalar(item.Place, $"{prefix}.{item.Text.Trim()}")];
        }

        if (port.Whole is { } whole && reference.Width == port.Pin.Width)
        {
            return [whole];
        }

        return Enumerable.Range(reference.Offset, reference.Width).Select(bit => BitOf(port, bit, item.Place));
    }

    /// <summary>A bit that is open outside may still join parts inside, and then gets a net of its own.</summary>
    private Scalar BitOf(WiredPort port, int bit, Place place)
    {
        var outside = port.Bits[bit - port.Pin.LowestBit];
        if (outside is { Value: not "NC" })
        {
            return outside;
        }

        bool IsOnBit(NetUse use) => bit >= use.Reference.Offset && bit < use.Reference.Offset + use.Reference.Width;
        var joinsParts = usesInside.ByNet[port.Pin.Name].Count(IsOnBit) > 1;
        var ownNet = port.Pin.Width > 1 ? $"{prefix}.{port.Pin.Name}{bit}" : $"{prefix}.{port.Pin.Name}";
        return new Scalar(outside?.Place ?? place, joinsParts ? ownNet : "NC");
    }

    /// <summary>What each bit of a port is on outside.</summary>
    private sealed record WiredPort(PinSpec Pin, Scalar?[] Bits)
    {
        /// <summary>Set if one net outside takes the whole port.</summary>
        public Field? Whole { get; set; }
    }
}

using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>One connection of a part to a net.</summary>
internal sealed record NetUse(PartSpec Part, PinKey Key, NetReference Reference)
{
    public bool IsAnalog => Key.Pin.Kind == PinKind.Analog;

    public bool IsWholePin => Key.Width == Key.Pin.Width && Reference.Width == Key.Width;

    public bool IsPull => Pulls.Includes(Part.Type);

    public bool IsSeries => Part.Type == SeriesResistor.Type;

    public bool IsPassive => IsPull || IsSeries || Part.Type == NetCapacitor.Type;

    /// <summary>An output, or a chip's pin that its mode makes one, as a master's LP.</summary>
    public bool Drives => Key.Pin.Kind switch
    {
        PinKind.Output => !IsPull,
        PinKind.InOut => Part.Model is { } model && !IsOfABus(model) && !NetUses.InputsOf(Part).Contains(Key.Pin.Name),
        _ => false,
    };

    private bool IsOfABus(ChipModel model) => model.Buses.SelectMany(bus => bus.CapturePins).Any(pin => pin.Pin == Key.Pin.Name);
}

/// <summary>What is on each net of a bench, before it is built.</summary>
internal sealed class NetUses(IReadOnlyList<PartSpec> parts)
{
    public ILookup<string, NetUse> ByNet { get; } =
        PassiveParts.Replace(parts).SelectMany(UsesOf).ToLookup(use => use.Reference.Net!, StringComparer.OrdinalIgnoreCase);

    /// <summary>The logic nets that nothing drives. Of those that series resistors join, it is the one at the open end.</summary>
    public IEnumerable<IGrouping<string, NetUse>> Undriven => ByNet.Where(net => IsUndriven(Reach(net.Key)) && IsOpenEnd(net));

    /// <summary>What is on a net, and beyond any series resistors on it. Those are left out.</summary>
    public List<NetUse> Reach(string net)
    {
        List<string> nets = [net];
        for (var next = 0; next < nets.Count; next++)
        {
            var beyond = ByNet[nets[next]].Where(use => use.IsSeries).SelectMany(use => use.Part.Nets);
            nets.AddRange([.. beyond.Except(nets, StringComparer.OrdinalIgnoreCase)]);
        }

        return [.. nets.SelectMany(name => ByNet[name]).Where(use => !use.IsSeries)];
    }

    /// <summary>The pins on which a chip takes its stimulus, in the mode that the bench ties it to.</summary>
    public static IEnumerable<string> InputsOf(PartSpec part)
    {
        if (part.Model is not { } model)
        {
            return [];
        }

        bool IsOnChip(CapturePin input) => model.Pins.Any(pin => pin.Name == input.Pin);
        bool IsInUse(CapturePin input) => Holds(part, input.OnlyIf) && (!input.IsDispensable || part.Connection(input.Pin) is not null);

        var busPins = BusOf(part, model)?.CapturePins ?? [];
        return busPins.Concat(model.CapturePins).Where(IsOnChip).Where(IsInUse).Select(input => input.Pin);
    }

    /// <summary>The bus that the chip's mode pins select, if any.</summary>
    public static BusOption? BusOf(PartSpec part, ChipModel model) =>
        model.Buses.FirstOrDefault(bus => bus.Straps.All(strap => Holds(part, strap)));

    private static IEnumerable<NetUse> UsesOf(PartSpec part)
    {
        foreach (var entry in part.Pins.Entries)
        {
            var key = PinKey.Parse(part.Type, entry);
            foreach (var reference in NetReference.Parse(entry.Value, key.Width).Where(reference => reference.Net is not null))
            {
                yield return new NetUse(part, key, reference);
            }
        }
    }

    /// <summary>Whether the bench ties the pin to the strap's level. Any net but ground counts as high.</summary>
    private static bool Holds(PartSpec part, Strap? strap)
    {
        if (strap is null)
        {
            return true;
        }

        if (part.Connection(strap.Pin) is not Scalar tie)
        {
            return false;
        }

        var isHigh = !NetReference.IsGround(tie.Value);
        return isHigh == strap.Level;
    }

    private static bool IsUndriven(List<NetUse> uses) => !uses.Exists(use => use.IsAnalog || use.Drives) && !IsBehindTransceiver(uses);

    private static bool IsOpenEnd(IEnumerable<NetUse> net) => !net.Any(use => use.IsSeries) || net.All(use => use.IsPassive);

    /// <summary>A net between a chip and another part that can both drive it belongs to those two.</summary>
    private static bool IsBehindTransceiver(IEnumerable<NetUse> net)
    {
        var twoWay = net.Where(use => use.Key.Pin.Kind == PinKind.InOut).ToList();
        return twoWay.Exists(use => use.Part.Model is null) && twoWay.Exists(use => use.Part.Model is not null);
    }
}

using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>Writes out <c>circuit: recommended</c> as ordinary parts and ties, around whatever the bench has wired itself.</summary>
internal sealed class RecommendedCircuits
{
    private readonly HashSet<string> netNames;
    private readonly List<string[]> ownResistors;

    private RecommendedCircuits(IReadOnlyList<PartSpec> parts)
    {
        netNames = parts.SelectMany(part => part.Nets).ToHashSet(StringComparer.OrdinalIgnoreCase);
        ownResistors = [.. parts.Where(part => part.Type == AnalogParts.Resistor).Select(Ends)];
    }

    public static IReadOnlyList<PartSpec> Expand(IReadOnlyList<PartSpec> parts)
    {
        var circuits = new RecommendedCircuits(parts);
        var all = new List<PartSpec>();
        foreach (var part in parts)
        {
            all.AddRange(part is { Model: { } model } && part.Settings[ChipModel.CircuitKey] is { } circuit
                ? circuits.Expand(part, model, circuit)
                : [part]);
            if (all.Count > RunLimits.MaxParts)
            {
                throw part.Place.Error(
                    $"With its recommended circuits, the bench has more than the limit of {RunLimits.MaxParts} parts.",
                    "Leave out what does not bear on the display.");
            }
        }

        return all;
    }

    private static string[] Ends(PartSpec resistor) =>
        [.. resistor.Nets.Select(net => NetReference.IsGround(net) ? "VSS" : net.ToUpperInvariant()).Order(StringComparer.Ordinal)];

    private List<PartSpec> Expand(PartSpec chip, ChipModel model, Field circuit)
    {
        var place = circuit.Place;
        if (circuit is not FieldMap)
        {
            circuit.Choice(ChipModel.RecommendedWord);
        }

        foreach (var strap in model.Straps.Where(strap => chip.Connection(strap.Pin) is null))
        {
            chip = chip with { Pins = chip.Pins.With(new Entry(strap.Pin, strap.Level ? "1" : "0", place)) };
        }

        var design = new CircuitDesign(chip, model, circuit as FieldMap ?? new FieldMap(place, []));
        var inner = new Dictionary<string, string> { ["VSS"] = "VSS" };
        var kept = design.Plan.Parts.Index().Select(part => (part.Index, Spec: SpecOf(part.Item, part.Index)))
            .Where(part => !IsReplaced(part.Spec))
            .ToList();
        var defaults = design.DefaultsBehind([.. kept.Select(part => part.Index)]);
        return
        [
            .. kept.Select(part => part.Spec),
            chip with { CircuitValues = design.Values, AssumedPins = design.Plan.AssumedPins, DefaultsInUse = defaults },
        ];

        PartSpec SpecOf(CircuitPart part, int index)
        {
            var pins = new FieldMap(place, [.. part.Pins.Select(pin => new Entry(pin.Pin, NetOf(pin.To), place))]);
            return new PartSpec($"{chip.Name}.{part.Name}", place, part.Type, design.KeysOf(index), pins);
        }

        string NetOf(string pin)
        {
            var isPin = model.Pins.Any(spec => spec.Name == pin);
            if ((isPin ? chip.Connection(pin)?.Text : null) is { } wired)
            {
                return wired;
            }

            if (!inner.TryGetValue(pin, out var net))
            {
                // The first chip's rails take the pins' own names.
                inner[pin] = net = netNames.Add(pin) ? pin : $"{chip.Name}.{pin}";
                chip = isPin ? chip with { Pins = chip.Pins.With(new Entry(pin, net, place)) } : chip;
            }

            return net;
        }
    }

    /// <summary>A resistor of the bench's own stands in place of one between the same two nets.</summary>
    private bool IsReplaced(PartSpec part) => part.Type == AnalogParts.Resistor && ownResistors.Exists(Ends(part).SequenceEqual);
}

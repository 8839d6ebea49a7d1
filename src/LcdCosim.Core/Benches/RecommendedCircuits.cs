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
            if (part.Model is { } model && part.Settings[ChipModel.CircuitKey] is { } circuit)
            {
                all.AddRange(circuits.Expand(part, model, circuit));
            }
            else
            {
                all.Add(part);
            }

            if (all.Count > RunLimits.MaxParts)
            {
                throw part.Place.Error(
                    $"With its recommended circuits, the bench has more than the limit of {RunLimits.MaxParts} parts.",
                    "Leave out what does not bear on the display.");
            }
        }

        return all;
    }

    /// <summary>A resistor's nets, in a form that is the same however the bench spells and orders them.</summary>
    private static string[] Ends(PartSpec resistor) =>
        [.. resistor.Nets.Select(net => NetReference.IsGround(net) ? "VSS" : net.ToUpperInvariant()).Order(StringComparer.Ordinal)];

    private List<PartSpec> Expand(PartSpec chip, ChipModel model, Field circuit)
    {
        var place = circuit.Place;
        if (circuit is not FieldMap)
        {
            circuit.Choice(ChipModel.RecommendedWord);
        }

        var wiring = new ChipWiring(chip, place, netNames);
        wiring.TieOpenStraps(model.Straps);
        var design = new CircuitDesign(wiring.Chip, model, circuit as FieldMap ?? new FieldMap(place, []));
        var specs = new List<PartSpec>();
        var keptIndices = new List<int>();
        foreach (var (index, part) in design.Plan.Parts.Index())
        {
            var pins = new FieldMap(place, [.. part.Pins.Select(pin => new Entry(pin.Pin, wiring.NetOf(pin.To), place))]);
            var spec = new PartSpec($"{chip.Name}.{part.Name}", place, part.Type, design.KeysOf(index), pins);
            if (!IsReplaced(spec))
            {
                specs.Add(spec);
                keptIndices.Add(index);
            }
        }

        specs.Add(wiring.Chip with
        {
            CircuitValues = design.Values,
            AssumedPins = design.Plan.AssumedPins,
            DefaultsInUse = design.DefaultsBehind(keptIndices),
        });
        return specs;
    }

    /// <summary>A resistor of the bench's own stands in place of one between the same two nets.</summary>
    private bool IsReplaced(PartSpec part) => part.Type == AnalogParts.Resistor && ownResistors.Exists(Ends(part).SequenceEqual);

    /// <summary>A chip whose open pins are wired as its circuit comes to need them.</summary>
    private sealed class ChipWiring(PartSpec chip, Place place, HashSet<string> netNames)
    {
        private readonly Dictionary<string, string> addedNets = new() { ["VSS"] = "VSS" };

        public PartSpec Chip { get; private set; } = chip;

        public void TieOpenStraps(IEnumerable<Strap> straps)
        {
            foreach (var strap in straps)
            {
                if (Chip.Connection(strap.Pin) is null)
                {
                    Connect(strap.Pin, strap.Level ? "1" : "0");
                }
            }
        }

        /// <summary>The net of a point of the circuit, which is a pin of the chip or a node between two parts.</summary>
        public string NetOf(string point)
        {
            var isPin = Chip.Type.Pins.Any(pin => pin.Name == point);
            if (isPin && Chip.Connection(point) is { } wired)
            {
                return wired.Text;
            }

            if (addedNets.TryGetValue(point, out var known))
            {
                return known;
            }

            // The first chip's rails take the pins' own names.
            var net = netNames.Add(point) ? point : $"{Chip.Name}.{point}";
            addedNets[point] = net;
            if (isPin)
            {
                Connect(point, net);
            }

            return net;
        }

        private void Connect(string pin, string net) => Chip = Chip with { Pins = Chip.Pins.With(new Entry(pin, net, place)) };
    }
}

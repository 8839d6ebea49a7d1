using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>Turns each resistor from a supply or ground to a logic net into the pull-up or pull-down that it is.</summary>
internal sealed class PullResistors
{
    private readonly HashSet<string> logicNets = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, bool> supplies = new(StringComparer.OrdinalIgnoreCase);

    private PullResistors(IReadOnlyList<PartSpec> parts)
    {
        foreach (var part in parts)
        {
            foreach (var entry in part.Pins.Entries)
            {
                var (pin, _, width) = PinKey.Parse(part.Type, entry);
                var nets = NetReference.Parse(entry.Value, width).Select(terminal => terminal.Net).OfType<string>().ToList();
                logicNets.UnionWith(pin.Kind == PinKind.Analog || pin.MayBeAnalog ? [] : nets);
                if (part.Type == AnalogParts.Supply && pin.Name == "OUT" && nets is [var net])
                {
                    supplies[net] = IsHigh(part);
                }
            }
        }

        logicNets.ExceptWith(supplies.Keys);
    }

    /// <summary>The logic level of a supply's net.</summary>
    public static bool IsHigh(PartSpec supply) =>
        supply.Settings[AnalogParts.VoltsKey]?.Spread(field => field.Amount(Unit.Volts)).Typ > 0;

    public static IReadOnlyList<PartSpec> Replace(IReadOnlyList<PartSpec> parts)
    {
        var board = new PullResistors(parts);
        return [.. parts.Select(part => part.Type == AnalogParts.Resistor ? board.AsPull(part) ?? part : part)];
    }

    private PartSpec? AsPull(PartSpec resistor) => AsPull(resistor, "A", "B") ?? AsPull(resistor, "B", "A");

    private PartSpec? AsPull(PartSpec resistor, string railPin, string logicPin)
    {
        if (resistor.Connection(railPin) is not Scalar rail || resistor.Connection(logicPin) is not Scalar logic)
        {
            return null;
        }

        var isUp = supplies.GetValueOrDefault(rail.Value.Trim());
        if (!(isUp || NetReference.IsGround(rail.Value)) || NetReference.Parse(logic, 1)[0].Net is not { } net || !logicNets.Contains(net))
        {
            return null;
        }

        resistor.Settings.Need(Tolerances.OhmsKey, resistor.Name);
        var pins = resistor.Pins with { Entries = [new Entry("Y", logic.Place, logic)] };
        return resistor with { Type = isUp ? Pulls.Up : Pulls.Down, Pins = pins };
    }
}

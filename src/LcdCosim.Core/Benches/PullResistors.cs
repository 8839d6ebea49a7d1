using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>Turns each resistor from a supply or ground to a logic net into the pull-up or pull-down that it is.</summary>
internal sealed class PullResistors
{
    private readonly HashSet<string> logicNets = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, bool> supplyLevels = new(StringComparer.OrdinalIgnoreCase);

    private PullResistors(IReadOnlyList<PartSpec> parts)
    {
        foreach (var part in parts)
        {
            foreach (var entry in part.Pins.Entries)
            {
                var (pin, _, width) = PinKey.Parse(part.Type, entry);
                var nets = NetReference.Parse(entry.Value, width).Select(reference => reference.Net).OfType<string>().ToList();
                if (pin.IsLogicOnly)
                {
                    logicNets.UnionWith(nets);
                }

                if (part.Type == AnalogParts.Supply && pin.Name == "OUT" && nets is [var net])
                {
                    supplyLevels[net] = IsHigh(part);
                }
            }
        }

        logicNets.ExceptWith(supplyLevels.Keys);
    }

    /// <summary>The logic level of a supply's net.</summary>
    public static bool IsHigh(PartSpec supply) =>
        supply.Settings[AnalogParts.VoltsKey]?.Spread(field => field.Amount(Unit.Volts)).Typ > 0;

    public static IReadOnlyList<PartSpec> Replace(IReadOnlyList<PartSpec> parts)
    {
        var board = new PullResistors(parts);
        return [.. parts.Select(part => board.AsPull(part) ?? part)];
    }

    /// <summary>Null unless the part is a resistor with one end on a rail and the other on a logic net.</summary>
    private PartSpec? AsPull(PartSpec part)
    {
        if (part.Type != AnalogParts.Resistor)
        {
            return null;
        }

        return AsPull(part, railPin: "A", logicPin: "B") ?? AsPull(part, railPin: "B", logicPin: "A");
    }

    private PartSpec? AsPull(PartSpec resistor, string railPin, string logicPin)
    {
        if (resistor.Connection(railPin) is not Scalar rail || resistor.Connection(logicPin) is not Scalar logic)
        {
            return null;
        }

        var isUp = supplyLevels.GetValueOrDefault(rail.Value.Trim());
        var isDown = NetReference.IsGround(rail.Value);
        if (!(isUp || isDown) || !IsLogicNet(logic))
        {
            return null;
        }

        resistor.Settings.Need(Tolerances.OhmsKey, resistor.Name);
        var pins = resistor.Pins with { Entries = [new Entry("Y", logic.Place, logic)] };
        return resistor with { Type = isUp ? Pulls.Up : Pulls.Down, Pins = pins };
    }

    private bool IsLogicNet(Scalar connection) => NetReference.Parse(connection, width: 1)[0].Net is { } net && logicNets.Contains(net);
}

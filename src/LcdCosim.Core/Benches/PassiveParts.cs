using LcdCosim.Board;
using LcdCosim.Board.Power;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>
/// Turns each resistor and capacitor on a logic net into what it is there: a pull-up or pull-down, a series resistor, or a capacitance.
/// </summary>
internal sealed class PassiveParts
{
    private readonly HashSet<string> logicNets = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, bool> rails;

    private PassiveParts(IReadOnlyList<PartSpec> parts)
    {
        rails = RailsOf(parts);
        var analogNets = new HashSet<string>(rails.Keys, StringComparer.OrdinalIgnoreCase);
        foreach (var part in parts.Where(part => !IsPassive(part)))
        {
            foreach (var entry in part.Pins.Entries)
            {
                var (pin, _, width) = PinKey.Parse(part.Type, entry);
                var nets = NetReference.Parse(entry.Value, width).Select(reference => reference.Net).OfType<string>();
                if (pin.IsLogicOnly)
                {
                    logicNets.UnionWith(nets);
                }
                else if (pin.Kind == PinKind.Analog)
                {
                    analogNets.UnionWith(nets);
                }
            }
        }

        logicNets.ExceptWith(rails.Keys);
        SpreadThrough([.. parts.Where(part => part.Type == AnalogParts.Resistor)], analogNets);
    }

    public static IReadOnlyList<PartSpec> Replace(IReadOnlyList<PartSpec> parts)
    {
        var board = new PassiveParts(parts);
        return [.. parts.Select(part => IsPassive(part) ? board.OnLogicNet(part) ?? part : part)];
    }

    /// <summary>The nets that a supply or a part's supply pin is on, each with the logic level of an input that is tied to it.</summary>
    public static Dictionary<string, bool> RailsOf(IReadOnlyList<PartSpec> parts)
    {
        var rails = new Dictionary<string, bool>(StringComparer.OrdinalIgnoreCase);
        foreach (var part in parts)
        {
            if (part.Type == Supply.Type && NetAt(part, Supply.OutputPin) is { } output)
            {
                rails[output] = part.Settings[Supply.VoltsKey]?.Spread(field => field.Amount(Unit.Volts)).Typ > 0;
            }
            else if (part.Type.SupplyPin is { } pin && NetAt(part, pin) is { } input)
            {
                rails.TryAdd(input, true);
            }
        }

        return rails;
    }

    private static bool IsPassive(PartSpec part) => part.Type == AnalogParts.Resistor || part.Type == AnalogParts.Capacitor;

    private static string? NetAt(PartSpec part, string pin) =>
        part.Connection(pin) is Scalar connection ? NetReference.Parse(connection, width: 1)[0].Net : null;

    /// <summary>A net that has only resistors and capacitors is a logic net too, if a resistor joins it to one.</summary>
    private void SpreadThrough(List<PartSpec> resistors, HashSet<string> analogNets)
    {
        int known;
        do
        {
            known = logicNets.Count;
            foreach (var resistor in resistors.Where(resistor => IsOnLogic(resistor, "A") || IsOnLogic(resistor, "B")))
            {
                string?[] ends = [NetAt(resistor, "A"), NetAt(resistor, "B")];
                logicNets.UnionWith(ends.OfType<string>().Where(net => !analogNets.Contains(net)));
            }
        }
        while (logicNets.Count > known);
    }

    private bool IsOnLogic(PartSpec part, string pin) => NetAt(part, pin) is { } net && logicNets.Contains(net);

    private PartSpec? OnLogicNet(PartSpec part)
    {
        if (part.Type == AnalogParts.Resistor && IsOnLogic(part, "A") && IsOnLogic(part, "B"))
        {
            return part with { Type = SeriesResistor.Type };
        }

        return ToRail(part, railPin: "A", logicPin: "B") ?? ToRail(part, railPin: "B", logicPin: "A");
    }

    /// <summary>Null unless the part has that pin on a rail or on ground, and the other on a logic net.</summary>
    private PartSpec? ToRail(PartSpec part, string railPin, string logicPin)
    {
        if (part.Connection(railPin) is not Scalar rail || part.Connection(logicPin) is not Scalar logic || !IsOnLogic(part, logicPin))
        {
            return null;
        }

        var isUp = rails.GetValueOrDefault(rail.Value.Trim());
        if (!isUp && !NetReference.IsGround(rail.Value))
        {
            return null;
        }

        var type = NetCapacitor.Type;
        if (part.Type == AnalogParts.Resistor)
        {
            part.Settings.Need(Tolerances.OhmsKey, part.Name);
            type = isUp ? Pulls.Up : Pulls.Down;
        }

        return part with
        {
            Type = type,
            Pins = part.Pins with { Entries = [new Entry(type.Pins[0].Name, logic.Place, logic)] },
            Settings = isUp ? part.Settings.With(new Entry(PowerKeys.Supply.Name, rail.Place, rail)) : part.Settings,
        };
    }
}

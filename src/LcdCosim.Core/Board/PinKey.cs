using System.Text.RegularExpressions;
using LcdCosim.Input;

namespace LcdCosim.Board;

/// <summary>The left of a connection: a pin, or some bits of one, as in <c>D</c>, <c>D4</c> and <c>D[7:4]</c>.</summary>
internal sealed partial record PinKey(PinSpec Pin, int Offset, int Width)
{
    public static PinKey Parse(PartType type, Entry entry)
    {
        if (Find(type, entry.Key) is { } whole)
        {
            return new PinKey(whole, 0, whole.Width);
        }

        if (FindNamedBit(type, entry.Key) is { } named)
        {
            return named;
        }

        var match = Indexed().Match(entry.Key);
        if (!match.Success || Find(type, match.Groups["name"].Value) is not { Width: > 1 } bus)
        {
            throw entry.Place.Error(
                $"Unknown pin of a {type.Name}: '{entry.Key}'.",
                Spelling.Suggest(entry.Key, type.Pins.SelectMany(pin => pin.BitNames.Prepend(pin.Name))));
        }

        var bits = BitRange.Read(match, entry.Place);
        if (bits.Lowest < bus.LowestBit || bits.Highest > bus.HighestBit)
        {
            var missing = bits.Lowest < bus.LowestBit ? bits.Lowest : bits.Highest;
            throw entry.Place.Error($"{bus.Name} has no bit {missing}.", $"Its bits are {bus.HighestBit} to {bus.LowestBit}.");
        }

        return new PinKey(bus, bits.Lowest - bus.LowestBit, bits.Width);
    }

    /// <summary>The pin of that name, in any case, with or without a slash: PS is P/S.</summary>
    public static PinSpec? Find(PartType type, string name)
    {
        // The slash of /1Q is all that tells it from 1Q.
        bool HasThatName(PinSpec pin) => pin.OtherNames.Contains(name, StringComparer.OrdinalIgnoreCase);
        if (name.Contains('/') && type.Pins.FirstOrDefault(HasThatName) is { } slashed)
        {
            return slashed;
        }

        var wanted = Plain(name);
        bool IsWanted(string known) => Plain(known).Equals(wanted, StringComparison.OrdinalIgnoreCase);
        return type.Pins.FirstOrDefault(pin => IsWanted(pin.Name) || (pin.OtherNames.Count > 0 && pin.OtherNames.Any(IsWanted)));
    }

    private static PinKey? FindNamedBit(PartType type, string name)
    {
        foreach (var pin in type.Pins)
        {
            for (var bit = 0; bit < pin.BitNames.Count; bit++)
            {
                if (pin.BitNames[bit].Equals(Plain(name), StringComparison.OrdinalIgnoreCase))
                {
                    return new PinKey(pin, bit, 1);
                }
            }
        }

        return null;
    }

    /// <summary>Building a bench asks this many thousand times, so a name that is plain already is not copied.</summary>
    private static string Plain(string name) =>
        name.AsSpan().ContainsAny("/_ ") ? string.Concat(name.Split('/', '_', ' ')) : name;

    [GeneratedRegex(@"^(?<name>\D+?)(?:(?<high>\d+)|\[(?<high>\d+)(?::(?<low>\d+))?\])$")]
    private static partial Regex Indexed();
}

using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Devices.Files;

/// <summary>A pin of a chip file.</summary>
internal sealed record FilePin(PinSpec Spec, PinRole Role, IReadOnlyList<string> Aliases)
{
    public CapturePin CapturePin => new(Spec.Name, Role) { Aliases = [.. Aliases, .. Role.UsualNames] };

    public static FilePin Read(Entry entry, BusTemplate bus)
    {
        var keys = entry.Value.MapOr(PinKeys.Role).Allow("key of a pin", PinKeys.All);
        var role = keys[PinKeys.Role]?.OneOf(bus.Roles, known => known.Name) ?? PinRole.Other;
        var isData = role == PinRole.DataBus || role == PinRole.DataLine;
        var spec = new PinSpec(entry.Key, isData ? PinKind.InOut : PinKind.Input, role.Name);
        if (role == PinRole.DataBus)
        {
            spec = keys.Word(PinKeys.Bits) switch
            {
                "7:4" => spec with { Width = 4, LowestBit = 4 },
                "3:0" => spec with { Width = 4 },
                _ => spec with { Width = 8 },
            };
        }

        var isWellNamed = !entry.Is("VDD") && entry.Key.Any(char.IsLetter) && !entry.Key.Any(char.IsWhiteSpace);
        var hasStrayBits = role != PinRole.DataBus && keys[PinKeys.Bits] is not null;
        if (!isWellNamed || hasStrayBits)
        {
            throw entry.Place.Error(
                $"The pin '{entry.Key}' cannot be declared so.",
                "Give it a name with a letter and no blank, other than VDD. Only a parallel bus's data has 'bits'.");
        }

        var aliases = keys[PinKeys.Aliases]?.Items ?? [];
        return new FilePin(spec, role, [.. aliases.Select(alias => Buses.Aliases.Plain(alias.Text))]);
    }

    /// <summary>The pin that a value names.</summary>
    public static PinSpec Named(Field name, IReadOnlyList<FilePin> pins) => name.OneOf(pins, pin => pin.Spec.Name).Spec;
}

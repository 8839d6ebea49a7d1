using System.Text.RegularExpressions;
using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Benches.Modules;

/// <summary>A net of a module that is wired from outside.</summary>
internal sealed partial record ModulePort(string Name, Place Place, FieldMap Keys)
{
    public IReadOnlyList<string> OtherNames => [.. (Keys[ModuleKeys.Aliases]?.Items ?? []).Select(alias => alias.Text)];

    /// <summary>The bits that a recording may have alone.</summary>
    public BitRange? Narrow => BitsIn(ModuleKeys.Narrow);

    /// <summary>A list of names, or a map from each name to its role or its keys.</summary>
    public static IReadOnlyList<ModulePort> ReadAll(Field ports)
    {
        var entries = ports is FieldMap map ? map.Entries : [.. ports.Items.Select(item => new Entry(item.Text, "", item.Place))];
        var all = entries.Select(Read).ToList();
        if (all.GroupBy(port => port.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw twins.Last().Place.Error($"Two ports are called '{twins.Key}'.", "Remove one.");
        }

        return all;
    }

    /// <summary>The port as a pin of the module, from what the parts inside put on its net.</summary>
    public PinSpec Describe(IReadOnlyList<NetUse> uses)
    {
        if (uses.Count == 0)
        {
            throw Place.Error($"The port {Name} is not wired to any part of the module.", $"Use {Name} as a net, or remove the port.");
        }

        var highest = uses.Max(use => use.Reference.Offset + use.Reference.Width) - 1;
        var lowest = uses.Min(use => use.Reference.Offset);
        var bits = BitsIn(ModuleKeys.Bits) ?? new BitRange(lowest, highest - lowest + 1);
        if (lowest < bits.Lowest || highest > bits.Highest)
        {
            throw Place.Error(
                $"The port {Name} has bits {bits.Highest} to {bits.Lowest}, and its parts use {highest} to {lowest}.",
                "Widen it.");
        }

        var kind = uses.Any(use => use.IsAnalog) ? PinKind.Analog : PinKind.InOut;
        return new PinSpec(Name, kind, RoleOf(bits.Width)?.Name ?? "", bits.Width) { LowestBit = bits.Lowest, OtherNames = OtherNames };
    }

    /// <summary>How to look for it in a recording.</summary>
    public CapturePin CapturePin(int width)
    {
        var role = RoleOf(width);
        var pin = role is null ? new CapturePin(Name, []) : new CapturePin(Name, role);
        var rest = Keys.Word(ModuleKeys.IfMissing) is { } level ? new RestingLevel(level == "1", "whatever it does") : pin.IfMissing;
        return pin with { Aliases = [.. OtherNames.Select(Aliases.Plain), .. pin.Aliases], IfMissing = rest };
    }

    private static ModulePort Read(Entry entry)
    {
        var keys = entry.Value is Scalar { Value: "" } ? entry.Value.Map : entry.Value.MapOr(ModuleKeys.Role);
        keys.Allow("key of a port", ModuleKeys.OfPort);
        var name = entry.Key.Trim();
        if (name.IndexOf('[', StringComparison.Ordinal) is > 0 and var bracket)
        {
            keys = keys.With(new Entry(ModuleKeys.Bits.Name, name[bracket..].Trim('[', ']'), entry.Place));
            name = name[..bracket];
        }

        if (NetReference.Parse(new Scalar(entry.Place, name), width: 1)[0].Net is null)
        {
            throw entry.Place.Error($"'{name}' cannot name a port.", "Ground needs none, and any other port has the name of a net.");
        }

        return new ModulePort(name, entry.Place, keys);
    }

    [GeneratedRegex(@"^\s*(?<high>\d+)(?::(?<low>\d+))?\s*$")]
    private static partial Regex Range();

    /// <summary>With none given, it is the role among whose usual names the port's is.</summary>
    private PinRole? RoleOf(int width)
    {
        var role = Keys[ModuleKeys.Role]?.OneOf(ModuleKeys.Roles, known => known.Name);
        if (width > 1)
        {
            return role == PinRole.DataLine || Aliases.Data.Contains(Aliases.Plain(Name)) ? PinRole.DataBus : null;
        }

        return role ?? ModuleKeys.Roles.FirstOrDefault(known => known.UsualNames.Contains(Aliases.Plain(Name)));
    }

    private BitRange? BitsIn(Key key)
    {
        if (Keys[key] is not { } field)
        {
            return null;
        }

        var match = Range().Match(field.Text);
        return match.Success
            ? BitRange.Read(match, field.Place)
            : throw field.Place.Error($"'{field.Text}' is no range of bits.", "Write it like \"7:4\".");
    }
}

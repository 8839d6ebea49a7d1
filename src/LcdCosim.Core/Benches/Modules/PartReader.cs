using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Benches.Modules;

/// <summary>The parts and the nets' keys of a bench or a module, with each module in it written out.</summary>
internal sealed record Assembly(List<PartSpec> Parts, List<Entry> Nets);

/// <summary>Reads the parts of a bench. One whose type is a module becomes the parts inside that module.</summary>
internal sealed class PartReader(PartCatalog catalog)
{
    public const int MaxNesting = 8;

    private readonly List<ModuleFile> enclosing = [];
    private int partsRead;

    /// <summary>The user's module files that have been read.</summary>
    public HashSet<string> Files { get; } = [];

    /// <summary>Reads the sections <c>parts</c> and <c>nets</c>, in which the parameters have been put.</summary>
    public Assembly Read(FieldMap body, string folder)
    {
        var assembly = new Assembly([], [.. body.Section(BenchKeys.Nets).Entries]);
        foreach (var entry in body.Section(BenchKeys.Parts).Entries)
        {
            // Modules that hold each other many times over would otherwise fill the memory before the limit is checked.
            if (++partsRead > RunLimits.MaxParts)
            {
                throw entry.Place.Error(
                    $"The bench has more than the limit of {RunLimits.MaxParts} parts.",
                    "Leave out what does not bear on the display.");
            }

            var settings = entry.Value.Map;
            var typeName = settings.Need(PartKeys.Type, entry.Key);
            if (catalog.FindModule(typeName, folder) is { } module)
            {
                var inside = Use(module, entry);
                assembly.Parts.AddRange(inside.Parts);
                assembly.Nets.AddRange(inside.Nets);
            }
            else
            {
                assembly.Parts.Add(ReadPart(entry, typeName, folder));
            }
        }

        return assembly;
    }

    /// <summary>The parts that stand for one use of a module.</summary>
    public Assembly Use(ModuleFile module, Entry use)
    {
        var settings = use.Value.Map.Allow($"key of a {module.Name}", [PartKeys.Type, PartKeys.Pins, .. module.Keys]);
        var given = settings with { Entries = [.. settings.Entries.Where(entry => module.Declared[entry.Key] is not null)] };
        var inside = Open(module, given, use.Place);
        var type = new PartType(module.Name, PinsOf(module, inside), [], _ => null);
        var pins = NullPins.LeftOpen(settings.Section(PartKeys.Pins));
        var renamer = new NetRenamer(new PartSpec(use.Key, use.Place, type, settings, pins), inside.Parts);
        var parts = Assuming(inside.Parts, settings.Section(ChipModel.AssumeKey), module);
        // A fault in a part of a shipped module can only come from the way in which it is used.
        var placed = parts.Select(part => module.Path is null ? part with { Place = use.Place } : part);
        return new Assembly([.. placed.Select(renamer.Rename)], [.. inside.Nets.Select(renamer.RenameNet)]);
    }

    /// <summary>What is inside a module, under the names that its own file gives.</summary>
    public Assembly Open(ModuleFile module, FieldMap given, Place usedAt)
    {
        RefuseNesting(module, usedAt);
        if (module.Path is { } path)
        {
            Files.Add(path);
        }

        enclosing.Add(module);
        var inside = Read(module.Body(given), Path.GetDirectoryName(module.Path) ?? "");
        enclosing.RemoveAt(enclosing.Count - 1);
        return inside;
    }

    public static List<PinSpec> PinsOf(ModuleFile module, Assembly inside)
    {
        var uses = new NetUses(inside.Parts);
        var supplies = inside.Parts.Select(part => part.Settings[Board.Power.PowerKeys.Supply]?.Text.Trim());
        var railNames = supplies.OfType<string>().ToHashSet(StringComparer.OrdinalIgnoreCase);

        // A rail may be named only as the supply of some gates.
        PinSpec PinOf(ModulePort port) => railNames.Contains(port.Name) && !uses.ByNet.Contains(port.Name)
            ? PinSpec.Analog(port.Name)
            : port.Describe([.. uses.ByNet[port.Name]]);

        return [.. module.Ports.Select(PinOf)];
    }

    /// <summary>Gives each assumed value to the chips that have such a value.</summary>
    private static IEnumerable<PartSpec> Assuming(List<PartSpec> parts, FieldMap assumed, ModuleFile module)
    {
        var known = parts.SelectMany(part => part.Model?.Assumed ?? []).Select(setting => setting.Name).Distinct();
        assumed.Allow($"assumed value of the {module.Name}", known);
        foreach (var part in parts)
        {
            var own = assumed.Entries.Where(entry => part.Model?.Assumed.Any(setting => entry.Is(setting.Name)) == true).ToList();
            var section = own.Aggregate(part.Settings.Section(ChipModel.AssumeKey), (map, entry) => map.With(entry));
            yield return own.Count == 0
                ? part
                : part with { Settings = part.Settings.With(new Entry(ChipModel.AssumeKey, assumed.Place, section)) };
        }
    }

    private void RefuseNesting(ModuleFile module, Place usedAt)
    {
        static string Identity(ModuleFile file) => file.Path is { } path ? Path.GetFullPath(path) : file.Name;

        if (enclosing.FindIndex(outer => Identity(outer) == Identity(module)) is >= 0 and var first)
        {
            var chain = string.Join(" holds ", enclosing.Skip(first).Append(module).Select(each => each.Place.Source));
            throw usedAt.Error($"A module includes itself: {chain}.", "Remove this part, or give it another type.");
        }

        if (enclosing.Count == MaxNesting)
        {
            throw usedAt.Error($"Modules are nested more deeply than the limit of {MaxNesting}.", "Merge some of them.");
        }
    }

    private PartSpec ReadPart(Entry entry, Field typeName, string folder)
    {
        var settings = entry.Value.Map;
        var model = catalog.FindChip(typeName, folder);
        var type = model?.Type ?? catalog.TypeOf(typeName).SizedBy(settings);
        settings.Allow($"key of a {type.Name}", [PartKeys.Type, PartKeys.Pins, .. type.Keys]);
        var pins = NullPins.LeftOpen(settings.Section(PartKeys.Pins));
        return new PartSpec(entry.Key, entry.Place, type, settings, pins) { Model = model };
    }
}

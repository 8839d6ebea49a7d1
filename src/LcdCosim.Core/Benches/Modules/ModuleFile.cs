using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Benches.Modules;

/// <summary>A bench with ports, which can be a part of another. It is parsed once, and each use gives its own parameters.</summary>
internal sealed class ModuleFile
{
    private const string ShippedFolder = "modules/";

    private readonly FieldMap root;

    private ModuleFile(string source, FieldMap top, bool isShipped)
    {
        root = top.Allow("key of a module", ModuleKeys.All);
        Path = isShipped ? null : source;
        Name = root[ModuleKeys.Name]?.Text is { Length: > 0 } name ? name : System.IO.Path.GetFileNameWithoutExtension(source);
        Ports = ModulePort.ReadAll(root.Need(ModuleKeys.Ports, "A module"));
        root.Section(ModuleKeys.Choices).Allow("parameter", Declared.Entries.Select(entry => entry.Key));
        if (Declared.Entries.FirstOrDefault(entry => OwnKeys.Any(entry.Is)) is { } taken)
        {
            throw taken.Place.Error($"A module's parameter cannot be called '{taken.Key}', as every part has that key.", "Rename it.");
        }
    }

    /// <summary>The modules of the library, in the order of their files' names.</summary>
    public static IReadOnlyList<ModuleFile> Shipped => LazyShipped.Value;

    public string Name { get; }

    public string Summary => root[ModuleKeys.Summary]?.Text ?? "a module";

    /// <summary>Null for one that is shipped.</summary>
    public string? Path { get; }

    public Place Place => new(root.Place.Source);

    public IReadOnlyList<ModulePort> Ports { get; }

    /// <summary>The parameters, with the file's own values.</summary>
    public FieldMap Declared => root.Section(BenchKeys.Params);

    /// <summary>The keys that a part of this type may have.</summary>
    public IEnumerable<Key> Keys =>
    [
        .. Declared.Entries.Select(entry => new Key(entry.Key, "A parameter of the module.", Shape.Values)),
        new(ChipModel.AssumeKey, "Other figures for what the datasheets of its chips leave open.", Shape.ByName(Shape.Value)),
    ];

    private static Lazy<ModuleFile[]> LazyShipped { get; } = new(ReadShipped);

    private static string[] OwnKeys => [PartKeys.Type.Name, PartKeys.Pins.Name, ChipModel.AssumeKey];

    /// <summary>Null if the file has neither ports nor parts, as a chip file has not.</summary>
    public static ModuleFile? Read(string path, Place namedAt)
    {
        var text = TextFile.Read(path, namedAt).Text;
        var top = YamlFile.ReadRoot(path, text, "chip", BenchFile.Format);
        return top[ModuleKeys.Ports] is null && top[BenchKeys.Parts] is null ? null : new ModuleFile(path, top, isShipped: false);
    }

    /// <summary>Its parts and nets, with these parameters put in.</summary>
    public FieldMap Body(FieldMap given)
    {
        var declared = Declared;
        foreach (var choice in root.Section(ModuleKeys.Choices).Entries)
        {
            var options = choice.Value.Map;
            var word = (given[choice.Key] ?? Declared[choice.Key]!).Choice(options.Entries.Select(option => option.Key));
            declared = options.Section(word).Entries.Aggregate(declared, (map, entry) => map.With(entry));
        }

        var body = root with { Entries = [.. root.Entries.Where(entry => entry.Is(BenchKeys.Parts) || entry.Is(BenchKeys.Nets))] };
        return new Parameters(declared, given).Apply(body).Map;
    }

    private static ModuleFile[] ReadShipped()
    {
        var assembly = typeof(ModuleFile).Assembly;
        ModuleFile ReadOne(string resource)
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
            var name = resource[ShippedFolder.Length..];
            return new ModuleFile(name, YamlFile.ReadRoot(name, reader.ReadToEnd(), "module", BenchFile.Format), isShipped: true);
        }

        var resources = assembly.GetManifestResourceNames().Where(name => name.StartsWith(ShippedFolder, StringComparison.Ordinal));
        return [.. resources.Select(ReadOne).OrderBy(module => module.Name, StringComparer.Ordinal)];
    }
}

using LcdCosim.Benches.Modules;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Panels;

namespace LcdCosim.Benches;

/// <summary>A bench file, parsed once. Each set of parameter values gives a <see cref="Bench"/>.</summary>
internal sealed class BenchFile
{
    public const int Format = 1;

    private readonly string path;
    private readonly FieldMap root;

    public BenchFile(string path, string text)
    {
        this.path = path;
        root = YamlFile.ReadRoot(path, text, "bench", Format);
        if (root[ModuleKeys.Ports] is { } ports)
        {
            throw ports.Place.Error("This file has ports, so it is a module.", "Name it as a part's type in a bench, or as --chip.");
        }

        root.Allow("key of a bench", BenchKeys.All);
    }

    private BenchFile(string path, FieldMap root)
    {
        this.path = path;
        this.root = root;
    }

    /// <summary>The parameters, with the bench's own values.</summary>
    public FieldMap Declared => root.Section(BenchKeys.Params);

    private CodePageGuess? Guess { get; init; }

    private PartCatalog Catalog { get; init; } = PartCatalog.Shipped;

    private string Folder => Path.GetDirectoryName(path) ?? "";

    public static BenchFile Open(string path, PartCatalog? catalog = null)
    {
        var file = TextFile.Read(path, Place.Nowhere);
        return new BenchFile(path, file.Text) { Guess = file.Guess, Catalog = catalog ?? PartCatalog.Shipped };
    }

    public static Mirror ReadMirror(Field field) => Enum.Parse<Mirror>(field.Choice(BenchKeys.Mirror.Shape.Words), ignoreCase: true);

    /// <summary>The same file with a part added or replaced.</summary>
    public BenchFile WithPart(Entry part)
    {
        var parts = new Entry(BenchKeys.Parts.Name, part.Place, root.Section(BenchKeys.Parts).With(part));
        return new BenchFile(path, root.With(parts)) { Guess = Guess, Catalog = Catalog };
    }

    public Bench With(FieldMap overrides, params IReadOnlyList<PartSpec> otherParts)
    {
        var parameters = new Parameters(Declared, overrides);
        var bench = parameters.Apply(root with { Entries = [.. root.Entries.Where(entry => !entry.Is(BenchKeys.Params))] }).Map;
        var parts = bench.Section(BenchKeys.Parts);
        if (parts.Entries.Count + otherParts.Count == 0)
        {
            throw parts.Place.Error("The bench has no parts.", "List them under 'parts'.");
        }

        var reader = new PartReader(Catalog);
        var assembly = reader.Read(bench, Folder);
        var specs = RecommendedCircuits.Expand([.. assembly.Parts, .. otherParts]);
        RefuseSameNames(specs);
        return new Bench(Path.GetFileNameWithoutExtension(path), new Place(path), Folder, specs)
        {
            Guess = Guess,
            ModuleFiles = [.. reader.Files],
            Nets = bench.Section(BenchKeys.Nets) with { Entries = assembly.Nets },
            Expect = bench.Section(BenchKeys.Expect),
            Waivers = bench[BenchKeys.Waive] is { } waived ? Waivers.Read(waived) : [],
            Until = bench[BenchKeys.Until] is { } until ? ReadUntil(until) : null,
            Mirror = bench[BenchKeys.Mirror] is { } mirror ? ReadMirror(mirror) : Mirror.None,
            View = ViewOptions.Read(bench.Section(BenchKeys.View)),
        };
    }

    private static void RefuseSameNames(IReadOnlyList<PartSpec> parts)
    {
        foreach (var named in parts.GroupBy(part => part.Name, StringComparer.OrdinalIgnoreCase))
        {
            if (named.Count() > 1)
            {
                throw named.Last().Place.Error($"Two parts are called '{named.Key}'.", "Rename one.");
            }
        }
    }

    private static Instant ReadUntil(Field field)
    {
        var until = Instant.Zero + field.PositiveTime;
        RunLimits.CheckTime(until, field.Place, "Give an earlier time.");
        return until;
    }
}

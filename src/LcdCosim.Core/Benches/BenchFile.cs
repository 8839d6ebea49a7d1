using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Panels;

namespace LcdCosim.Benches;

/// <summary>A bench file, parsed once. Each set of parameter values gives a <see cref="Bench"/>.</summary>
internal sealed class BenchFile
{
    public const int Format = 1;

    public static readonly string[] Keys = ["format", "params", "parts", "nets", "expect", "waive", "until", "mirror", "watch"];

    private readonly string path;
    private readonly FieldMap root;

    public BenchFile(string path, string text)
    {
        this.path = path;
        root = YamlFile.ReadRoot(path, text, "bench", Format).Allow("key of a bench", Keys);
    }

    private BenchFile(string path, FieldMap root) => (this.path, this.root) = (path, root);

    /// <summary>The parameters, with the bench's own values.</summary>
    public FieldMap Declared => root.Section("params");

    private CodePageGuess? Guess { get; init; }

    private PartCatalog Catalog { get; init; } = PartCatalog.Shipped;

    private string Folder => Path.GetDirectoryName(path) ?? "";

    public static BenchFile Open(string path, PartCatalog? catalog = null)
    {
        var file = TextFile.Read(path, Place.Nowhere);
        return new BenchFile(path, file.Text) { Guess = file.Guess, Catalog = catalog ?? PartCatalog.Shipped };
    }

    public static Mirror ReadMirror(Field field) => Enum.Parse<Mirror>(field.Choice("none", "x", "y", "xy"), ignoreCase: true);

    /// <summary>The same file with a part added or replaced.</summary>
    public BenchFile WithPart(Entry part) =>
        new(path, root.With(new Entry("parts", part.Place, root.Section("parts").With(part)))) { Guess = Guess, Catalog = Catalog };

    public Bench With(FieldMap overrides, params IReadOnlyList<PartSpec> otherParts)
    {
        var parameters = new Parameters(Declared, overrides);
        var bench = parameters.Apply(root with { Entries = [.. root.Entries.Where(entry => !entry.Is("params"))] }).Map;
        var parts = bench.Section("parts");
        if (parts.Entries.Count + otherParts.Count == 0)
        {
            throw parts.Place.Error("The bench has no parts.", "List them under 'parts'.");
        }

        var specs = RecommendedCircuits.Expand([.. parts.Entries.Take(RunLimits.MaxParts + 1).Select(ReadPart), .. otherParts]);
        if (specs.GroupBy(part => part.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(named => named.Count() > 1) is { } twins)
        {
            throw twins.Last().Place.Error($"Two parts are called '{twins.Key}'.", "Rename one.");
        }

        return new Bench(Path.GetFileNameWithoutExtension(path), new Place(path), Folder, specs)
        {
            Guess = Guess,
            Nets = bench.Section("nets"),
            Expect = bench.Section("expect"),
            Waivers = bench["waive"] is { } waived ? Waivers.Read(waived) : [],
            Until = bench["until"] is { } until ? ReadUntil(until) : null,
            Mirror = bench["mirror"] is { } mirror ? ReadMirror(mirror) : Mirror.None,
            View = ViewOptions.Read(bench.Section("watch")),
        };
    }

    private static Instant ReadUntil(Field field)
    {
        RunLimits.CheckTime(Instant.Zero + field.PositiveTime, field.Place, "Give an earlier time.");
        return Instant.Zero + field.PositiveTime;
    }

    private PartSpec ReadPart(Entry entry)
    {
        var settings = entry.Value.Map;
        var typeName = settings.Need("type", entry.Key, "LH155BA");
        var model = Catalog.FindChip(typeName, Folder);
        var type = model?.Type ?? Catalog.TypeOf(typeName).SizedBy(settings);
        settings.Allow($"key of a {type.Name}", ["type", "pins", .. type.Keys]);
        return new PartSpec(entry.Key, entry.Place, type, settings, NullPins.LeftOpen(settings.Section("pins"))) { Model = model };
    }
}

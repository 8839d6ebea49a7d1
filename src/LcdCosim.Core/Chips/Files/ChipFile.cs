using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Input;
using LcdCosim.Timing;

namespace LcdCosim.Chips.Files;

/// <summary>A pin of a chip file.</summary>
internal sealed record FilePin(PinSpec Spec, Role Role, IReadOnlyList<string> Aliases);

/// <summary>A user's own timing-only part: a bus, its pins and its limits.</summary>
internal sealed class ChipFile
{
    public const int Format = 1;

    public static readonly string[] Keys =
        ["format", "name", "summary", "source", "bus", "address", "commandLevel", "pins", "supply", "limits", "commands"];

    private const int MostRows = 1000;

    private readonly FieldMap root;

    private ChipFile(string path, Place namedAt)
    {
        var file = TextFile.Read(path, namedAt);
        root = YamlFile.ReadRoot(path, file.Text, "chip file", Format).Allow("key of a chip file", Keys);
        Bus = root.Need("bus", "A chip file", "68").OneOf(BusTemplate.All, template => template.Kind.Name);
        Pins = [.. Few(root.Need("pins", "A chip file", "{E: enable, D: data}").Map.Entries).Select(ReadPin)];
        CheckRoles();
        var bands = root["supply"]?.Items.Select(ReadBand).ToList() ?? [];
        Limits = new FileLimits(Bus, Pins, Math.Max(bands.Count, 1), Few(root.Need("limits", "A chip file", "[...]").Items));
        Commands = [.. Few(root.Section("commands").Entries).Select(ReadCommand)];
        Address = (int?)root["address"]?.Integer(0, 0x7F);

        var name = root["name"]?.Text ?? Path.GetFileNameWithoutExtension(path);
        var source = root["source"]?.Text.ReplaceLineEndings(" ").Trim() ?? "not stated.";
        var table = new TimingTable(Bus.Kind.Title, bands.Count > 0 ? bands : [SupplyBand.Any], Limits.Rows);
        Model = new ChipModel
        {
            Name = name,
            Summary = root["summary"]?.Text ?? "a timing-only part",
            File = path,
            Guess = file.Guess,
            Pins = [.. Pins.Select(pin => pin.Spec), PinSpec.Analog("VDD", "logic supply")],
            Buses = [new BusOption(Bus.Kind, [], table, [.. Pins.Select(ProbeOf)], chip => TimingChip.Connect(chip, this))],
            Ratings = bands.Count > 0
                ? [new("VDD", bands.Min(band => band.Low), bands.Max(band => band.High), double.PositiveInfinity)]
                : [],
            Commands = Commands,
            CommandLevel = root["commandLevel"]?.Choice("0", "1", "low", "high") is "1" or "high",
            AssumedBehaviour = [$"The limits are those of {Path.GetFileName(path)}. Source: {source}"],
            NotModelled = ["Everything but timing: the part has no RAM, no outputs and no glass, and is never busy."],
            Build = (model, socket) => new TimingChip(model, socket, this),
        };
    }

    public ChipModel Model { get; }

    public BusTemplate Bus { get; }

    public IReadOnlyList<FilePin> Pins { get; }

    public FileLimits Limits { get; }

    public IReadOnlyList<CommandRow> Commands { get; }

    /// <summary>On I2C, the only address that the chip answers to. If null, it answers to all.</summary>
    public int? Address { get; }

    public static bool IsPath(string name) =>
        Path.GetExtension(name).ToUpperInvariant() is ".YAML" or ".YML" || name.AsSpan().ContainsAny('/', '\\');

    public static ChipModel Read(string path, Place namedAt) => new ChipFile(path, namedAt).Model;

    public FilePin? PinFor(Role role) => Pins.FirstOrDefault(pin => pin.Role == role);

    private static Probe ProbeOf(FilePin pin) => new(pin.Spec.Name, [.. pin.Aliases, .. pin.Role.Aliases]) { IfMissing = pin.Role.Rest };

    private static SupplyBand ReadBand(Field field)
    {
        var ends = field.Text.Split("..").Select(volts => Quantity.Parse(volts, Unit.Volts, field.Place)).ToList();
        return ends is [> 0 and var low, var high] && high >= low
            ? new SupplyBand(low, high)
            : throw field.Place.Error($"'{field.Text}' is not a range of supply voltage.", "Write it like 2.7V..4.5V.");
    }

    private static CommandRow ReadCommand(Entry entry)
    {
        var pattern = entry.Key.Replace('x', '-').Replace('X', '-');
        var bits = pattern.Replace(" ", "", StringComparison.Ordinal);
        return bits.Length == 8 && bits.All(bit => bit is '0' or '1' or '-')
            ? new CommandRow(pattern, entry.Value.Text, Fields: "", Page: null)
            : throw entry.Place.Error($"'{entry.Key}' is not the pattern of a byte.", "Write eight of 0, 1 and -, as in 0000 1---.");
    }

    private IReadOnlyList<T> Few<T>(IReadOnlyList<T> rows) => rows.Count <= MostRows
        ? rows
        : throw root.Place.Error($"A section has more than the limit of {MostRows} entries.", "Shorten it.");

    private FilePin ReadPin(Entry entry)
    {
        var keys = entry.Value.MapOr("role").Allow("key of a pin", "role", "aliases", "bits");
        var role = keys["role"]?.OneOf(Bus.Roles, known => known.Name) ?? Role.Other;
        var bits = role == Role.DataBus ? keys["bits"]?.Choice("7:0", "7:4", "3:0") ?? "7:0" : null;
        var isWellNamed = !entry.Is("VDD") && entry.Key.Any(char.IsLetter) && !entry.Key.Any(char.IsWhiteSpace);
        if (!isWellNamed || (bits is null && keys["bits"] is not null))
        {
            var remedy = "Give it a name with a letter and no blank, other than VDD. Only a parallel bus's data has 'bits'.";
            throw entry.Place.Error($"The pin '{entry.Key}' cannot be declared so.", remedy);
        }

        var kind = role.Name == Role.DataBus.Name ? PinKind.InOut : PinKind.Input;
        var spec = new PinSpec(entry.Key, kind, role.Name, bits is null ? 1 : bits == "7:0" ? 8 : 4) { LowestBit = bits == "7:4" ? 4 : 0 };
        var aliases = keys["aliases"]?.Items.Select(alias => Chips.Aliases.Plain(alias.Text)) ?? [];
        return new FilePin(spec, role, [.. aliases]);
    }

    private void CheckRoles()
    {
        foreach (var role in Bus.Roles.Where(role => role != Role.Other))
        {
            var count = Pins.Count(pin => pin.Role == role);
            if (count > 1 || (count == 0 && role.IsNeeded))
            {
                var remedy = $"Give it to one pin. The roles: {string.Join(", ", Bus.Roles.Select(known => known.Name))}.";
                throw root.Section("pins").Place.Error($"{count} pins have the role '{role.Name}'.", remedy);
            }
        }

        if (root["address"] is { } address && Bus.Kind != BusKind.I2c)
        {
            throw address.Place.Error("Only an I2C part has an address.", "Remove it.");
        }
    }
}

using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.I2c;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Files;

/// <summary>A pin of a chip file.</summary>
internal sealed record FilePin(PinSpec Spec, PinRole Role, IReadOnlyList<string> Aliases);

/// <summary>A user's own timing-only part: a bus, its pins and its limits.</summary>
internal sealed class ChipFile
{
    public const int Format = 1;

    private const int MaxRows = 1000;

    private readonly FieldMap root;

    private ChipFile(string path, Place namedAt)
    {
        var file = TextFile.Read(path, namedAt);
        root = YamlFile.ReadRoot(path, file.Text, "chip file", Format).Allow("key of a chip file", ChipFileKeys.All);
        Bus = root.Need(ChipFileKeys.Bus, "A chip file").OneOf(BusTemplate.All, template => template.Kind.Name);
        Pins = [.. Few(root.Need(ChipFileKeys.Pins, "A chip file").Map.Entries).Select(ReadPin)];
        CheckRoles();
        var bands = root[ChipFileKeys.Supply]?.Items.Select(ReadBand).ToList() ?? [];
        var thresholds = root.Section(ChipFileKeys.Thresholds).Allow("threshold", ThresholdKeys.All);
        var rows = Few(root.Need(ChipFileKeys.Limits, "A chip file").Items);
        Limits = new FileLimits(Bus, Pins, Math.Max(bands.Count, 1), hasOwnThresholds: thresholds.Entries.Count > 0, rows);
        var busy = root[ChipFileKeys.Busy]?.MapOr(TimeKeys.Time).Allow("key of 'busy'", TimeKeys.OfBusy);
        UsualTime = busy is null ? null : ExecutionTime.Read(busy);
        BusySelects = [.. busy?[TimeKeys.Selects]?.Items.Select(name => name.OneOf(Pins, pin => pin.Spec.Name).Spec.Name) ?? []];
        SpikeWidth = root[ChipFileKeys.Spikes] is { } spikes ? ReadSpikeWidth(spikes) : Duration.Zero;
        Commands = [.. Few(root.Section(ChipFileKeys.Commands).Entries).Select(ReadCommand)];
        Address = (int?)root[ChipFileKeys.Address]?.Integer(0, 0x7F);

        var name = root[ChipFileKeys.Name]?.Text ?? Path.GetFileNameWithoutExtension(path);
        var source = root[ChipFileKeys.Source]?.Text.ReplaceLineEndings(" ").Trim() ?? "not stated.";
        var table = new TimingTable(Bus.Kind.Title, bands.Count > 0 ? bands : [SupplyBand.Any], Limits.Rows);
        Model = new ChipModel
        {
            Name = name,
            Summary = root[ChipFileKeys.Summary]?.Text ?? "a timing-only part",
            File = path,
            Guess = file.Guess,
            Pins = [.. Pins.Select(pin => pin.Spec), PinSpec.Analog("VDD", "logic supply")],
            Buses = [new BusOption(Bus.Kind, table, [.. Pins.Select(CapturePinOf)]) { Connect = Connect }],
            Ratings = bands.Count > 0
                ? [new("VDD", bands.Min(band => band.Low), bands.Max(band => band.High), double.PositiveInfinity)]
                : [],
            InputLevels = ReadThresholds(thresholds, table),
            Commands = Commands,
            CommandLevel = root.Word(ChipFileKeys.CommandLevel) is "1" or "high",
            AssumedBehaviour = [$"The limits are those of {Path.GetFileName(path)}. Source: {source}"],
            NotModelled = [.. Unchecked().Select(what => $"{char.ToUpperInvariant(what[0])}{what[1..]}.")],
            Build = (model, socket) => new TimingChip(model, socket, this),
        };
    }

    /// <summary>What <see cref="IsPath"/> takes, for the schema.</summary>
    public static Shape PathShape { get; } = new PatternShape(@"\.ya?ml$|[/\\]");

    public ChipModel Model { get; }

    public BusTemplate Bus { get; }

    public IReadOnlyList<FilePin> Pins { get; }

    public FileLimits Limits { get; }

    public IReadOnlyList<FileCommand> Commands { get; }

    /// <summary>How long the part is busy after data, and after a command that has no time of its own.</summary>
    public ExecutionTime? UsualTime { get; }

    /// <summary>Pins that pick one of several chips on the bus, each of which is busy by itself.</summary>
    public IReadOnlyList<string> BusySelects { get; }

    /// <summary>On I2C, the longest pulse that the inputs ignore.</summary>
    public Duration SpikeWidth { get; }

    /// <summary>On I2C, the only address that the chip answers to. If null, it answers to all.</summary>
    public int? Address { get; }

    public static bool IsPath(string name) =>
        Path.GetExtension(name).ToUpperInvariant() is ".YAML" or ".YML" || name.AsSpan().ContainsAny('/', '\\');

    public static ChipModel Read(string path, Place namedAt) => new ChipFile(path, namedAt).Model;

    public FilePin? PinFor(PinRole role) => Pins.FirstOrDefault(pin => pin.Role == role);

    /// <summary>What a pass with this file says nothing of, each as the words that could follow "Not checked:".</summary>
    public IEnumerable<string> Unchecked()
    {
        yield return "what the bytes do, since the part has no RAM, no outputs and no glass";
        if (Limits.Unlimited.ToList() is [_, ..] intervals)
        {
            yield return $"the intervals that have no limit in the file ({string.Join(", ", intervals)})";
        }

        if (UsualTime is null && Bus.Kind != BusTemplate.NoBus)
        {
            yield return Commands.Any(command => command.Time is not null)
                ? "the execution time of data, and of each command that has none in the file"
                : "execution times, since the file gives none";
        }

        foreach (var item in Few(root[ChipFileKeys.Unchecked]?.Items ?? []))
        {
            var own = item.Text.ReplaceLineEndings(" ").Trim().TrimEnd('.');
            if (own.Length > 0)
            {
                yield return own;
            }
        }
    }

    /// <summary>Each band's figures are read at once, so that a mistake is found whichever supply is used.</summary>
    private static Func<double, Thresholds> ReadThresholds(FieldMap keys, TimingTable table)
    {
        Field? Figure(Key key, int band) => keys[key] is { } field ? FileLimits.ForEachBand(field, table.Bands.Count)[band] : null;
        Thresholds Read(int band, double vdd) =>
            ThresholdFields.Read(Figure(ThresholdKeys.Low, band), Figure(ThresholdKeys.High, band), vdd, Thresholds.Usual);

        foreach (var (band, supply) in table.Bands.Index().Where(band => band.Item != SupplyBand.Any))
        {
            Read(band, supply.Low);
        }

        // A supply that is out of range is a finding, and no fault of the file.
        return vdd =>
        {
            var band = table.BandFor(vdd);
            return Read(band, Math.Max(vdd, Math.Max(table.Bands[band].Low, double.Epsilon)));
        };
    }

    private static CapturePin CapturePinOf(FilePin pin) =>
        new(pin.Spec.Name, pin.Role) { Aliases = [.. pin.Aliases, .. pin.Role.UsualNames] };

    private static SupplyBand ReadBand(Field field)
    {
        var ends = field.Text.Split("..").Select(volts => Quantity.Parse(volts, Unit.Volts, field.Place)).ToList();
        return ends is [> 0 and var low, var high] && high >= low
            ? new SupplyBand(low, high)
            : throw field.Place.Error($"'{field.Text}' is not a range of supply voltage.", "Write it like 2.7V..4.5V.");
    }

    private static FileCommand ReadCommand(Entry entry)
    {
        var pattern = entry.Key.Replace('x', '-').Replace('X', '-');
        var bits = pattern.Replace(" ", "", StringComparison.Ordinal);
        if (bits.Length != 8 || !bits.All(bit => bit is '0' or '1' or '-'))
        {
            throw entry.Place.Error($"'{entry.Key}' is not the pattern of a byte.", "Write eight of 0, 1 and -, as in 0000 1---.");
        }

        var keys = entry.Value.MapOr(TimeKeys.CommandName).Allow("key of a command", TimeKeys.OfCommand);
        return new FileCommand(pattern, keys.Need(TimeKeys.CommandName, "A command").Text, ExecutionTime.Read(keys));
    }

    private Port Connect(Controller chip)
    {
        if (Bus.Kind == BusKind.I2c)
        {
            var pins = Ports.I2cPinsOf(chip) with { SpikeWidth = SpikeWidth };
            return new PlainI2cPort(chip.PortContext, pins, Address, registerSelect: !Model.CommandLevel);
        }

        return Bus.Kind == BusTemplate.NoBus ? new NoPort(chip.PortContext) : Ports.For(chip);
    }

    private Duration ReadSpikeWidth(Field field)
    {
        if (Bus.Kind != BusKind.I2c)
        {
            throw field.Place.Error("Only an I2C part has a spike filter.", "Remove it.");
        }

        return field.Time <= Duration.FromMilliseconds(1)
            ? field.Time
            : throw field.Place.Error($"A spike of {field.Time} is longer than the limit of 1 ms.", "Give a time such as 50ns.");
    }

    private IReadOnlyList<T> Few<T>(IReadOnlyList<T> rows) => rows.Count <= MaxRows
        ? rows
        : throw root.Place.Error($"A section has more than the limit of {MaxRows} entries.", "Shorten it.");

    private FilePin ReadPin(Entry entry)
    {
        var keys = entry.Value.MapOr(PinKeys.Role).Allow("key of a pin", PinKeys.All);
        var role = keys[PinKeys.Role]?.OneOf(Bus.Roles, known => known.Name) ?? PinRole.Other;
        var bits = role == PinRole.DataBus ? keys.Word(PinKeys.Bits) ?? "7:0" : null;
        var isWellNamed = !entry.Is("VDD") && entry.Key.Any(char.IsLetter) && !entry.Key.Any(char.IsWhiteSpace);
        if (!isWellNamed || (bits is null && keys[PinKeys.Bits] is not null))
        {
            var remedy = "Give it a name with a letter and no blank, other than VDD. Only a parallel bus's data has 'bits'.";
            throw entry.Place.Error($"The pin '{entry.Key}' cannot be declared so.", remedy);
        }

        var kind = role.Name == PinRole.DataBus.Name ? PinKind.InOut : PinKind.Input;
        var spec = new PinSpec(entry.Key, kind, role.Name, bits is null ? 1 : bits == "7:0" ? 8 : 4) { LowestBit = bits == "7:4" ? 4 : 0 };
        var aliases = keys[PinKeys.Aliases]?.Items.Select(alias => Aliases.Plain(alias.Text)) ?? [];
        return new FilePin(spec, role, [.. aliases]);
    }

    private void CheckRoles()
    {
        foreach (var role in Bus.Roles.Where(role => role != PinRole.Other))
        {
            var count = Pins.Count(pin => pin.Role == role);
            if (count > 1 || (count == 0 && role.IsNeeded))
            {
                var remedy = $"Give it to one pin. The roles: {string.Join(", ", Bus.Roles.Select(known => known.Name))}.";
                throw root.Section(ChipFileKeys.Pins).Place.Error($"{count} pins have the role '{role.Name}'.", remedy);
            }
        }

        if (root[ChipFileKeys.Address] is { } address && Bus.Kind != BusKind.I2c)
        {
            throw address.Place.Error("Only an I2C part has an address.", "Remove it.");
        }
    }
}

using LcdCosim.Board;
using LcdCosim.Board.Power;
using LcdCosim.Buses;
using LcdCosim.Buses.I2c;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Files;

/// <summary>A user's own timing-only part: a bus, its pins and its limits.</summary>
internal sealed class ChipFile
{
    public const int Format = 1;

    private const int MaxRows = 1000;

    private static readonly Duration LongestSpike = Duration.FromMilliseconds(1);

    private readonly FieldMap root;
    private readonly FileCommand?[] commandsByByte;

    private ChipFile(string path, Place namedAt)
    {
        var file = TextFile.Read(path, namedAt);
        root = YamlFile.ReadRoot(path, file.Text, "chip file", Format).Allow("key of a chip file", ChipFileKeys.All);
        Bus = root.Need(ChipFileKeys.Bus, "A chip file").OneOf(BusTemplate.All, template => template.Kind.Name);
        var pinEntries = Capped(root.Need(ChipFileKeys.Pins, "A chip file").Map.Entries);
        Pins = [.. pinEntries.Select(entry => FilePin.Read(entry, Bus))];
        CheckRoles();
        RefuseUnlessI2c(ChipFileKeys.Address, "an address");

        var supply = new FileSupply(root[ChipFileKeys.Supply]);
        var thresholds = root.Section(ChipFileKeys.Thresholds).Allow("threshold", ThresholdKeys.All);
        var limitRows = Capped(root.Need(ChipFileKeys.Limits, "A chip file").Items);
        Limits = new FileLimits(Bus, Pins, supply, hasOwnThresholds: thresholds.Entries.Count > 0, limitRows);

        if (root[ChipFileKeys.Busy] is { } given)
        {
            var busy = given.MapOr(TimeKeys.Time).Allow("key of 'busy'", TimeKeys.OfBusy);
            UsualTime = ExecutionTime.Read(busy);
            var selects = busy[TimeKeys.Selects]?.Items ?? [];
            BusySelects = [.. selects.Select(name => FilePin.Named(name, Pins).Name)];
        }

        SpikeWidth = ReadSpikeWidth();
        Commands = [.. Capped(root.Section(ChipFileKeys.Commands).Entries).Select(FileCommand.Read)];
        commandsByByte = [.. Enumerable.Range(0, byte.MaxValue + 1).Select(Decode)];
        Address = (int?)root[ChipFileKeys.Address]?.Integer(0, 0x7F);
        Model = MakeModel(path, supply, thresholds) with { Guess = file.Guess };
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
    public IReadOnlyList<string> BusySelects { get; } = [];

    /// <summary>On I2C, the longest pulse that the inputs ignore.</summary>
    public Duration SpikeWidth { get; }

    /// <summary>On I2C, the only address that the chip answers to. If null, it answers to all.</summary>
    public int? Address { get; }

    public static bool IsPath(string name) =>
        Path.GetExtension(name).ToUpperInvariant() is ".YAML" or ".YML" || name.AsSpan().ContainsAny('/', '\\');

    public static ChipModel Read(string path, Place namedAt) => new ChipFile(path, namedAt).Model;

    public FilePin? PinFor(PinRole role) => Pins.FirstOrDefault(pin => pin.Role == role);

    /// <summary>The name and the execution time of a command byte, or null if no row matches it.</summary>
    public FileCommand? CommandFor(byte value) => commandsByByte[value];

    /// <summary>What a pass with this file says nothing of, each as the words that could follow "Not checked:".</summary>
    public IEnumerable<string> Unchecked()
    {
        yield return "what the bytes do, since the part has no RAM, no outputs and no glass";
        var intervals = Limits.Unlimited.ToList();
        if (intervals.Count > 0)
        {
            yield return $"the intervals that have no limit in the file ({string.Join(", ", intervals)})";
        }

        if (UsualTime is null && Bus.Kind != BusTemplate.NoBus)
        {
            yield return Commands.Any(command => command.Time is not null)
                ? "the execution time of data, and of each command that has none in the file"
                : "execution times, since the file gives none";
        }

        foreach (var item in Capped(root[ChipFileKeys.Unchecked]?.Items ?? []))
        {
            var own = item.Text.ReplaceLineEndings(" ").Trim().TrimEnd('.');
            if (own.Length > 0)
            {
                yield return own;
            }
        }
    }

    private ChipModel MakeModel(string path, FileSupply supply, FieldMap thresholds)
    {
        var name = root[ChipFileKeys.Name]?.Text ?? Path.GetFileNameWithoutExtension(path);
        var source = root[ChipFileKeys.Source]?.Text.ReplaceLineEndings(" ").Trim() ?? "not stated.";
        var table = new TimingTable(Bus.Kind.Title, supply.Bands, Limits.Rows);
        return new ChipModel
        {
            Name = name,
            Summary = root[ChipFileKeys.Summary]?.Text ?? "a timing-only part",
            File = path,
            Pins = [.. Pins.Select(pin => pin.Spec), PinSpec.Analog("VDD", "logic supply")],
            Buses = [new BusOption(Bus.Kind, table, [.. Pins.Select(pin => pin.CapturePin)]) { Connect = Connect }],
            Ratings = supply.Ratings,
            InputLevels = supply.ReadThresholds(thresholds, table),
            AreInputLevelsAssumed = thresholds[ThresholdKeys.Low] is null || thresholds[ThresholdKeys.High] is null,
            InputMax = thresholds[ThresholdKeys.Max] is { } max ? InputLimit.Read(max) : InputLimit.UsualMax with { IsAssumed = true },
            Commands = Commands,
            CommandLevel = root.Word(ChipFileKeys.CommandLevel) is "1" or "high",
            AssumedBehaviour = [$"The limits are those of {Path.GetFileName(path)}. Source: {source}"],
            NotModelled = [.. Unchecked().Select(what => $"{char.ToUpperInvariant(what[0])}{what[1..]}.")],
            Build = (model, socket) => new TimingChip(model, socket, this),
        };
    }

    /// <summary>
    /// The first row that matches names a byte. Its time is that of the most specific matching row that has one, so that a general
    /// row such as 0000 ---- cannot hide the long time of a clear.
    /// </summary>
    private FileCommand? Decode(int value)
    {
        var matching = Commands.Where(row => row.Matches(value)).ToList();
        if (matching.Count == 0)
        {
            return null;
        }

        var timed = matching.Where(row => row.Time is not null).MaxBy(row => row.FixedBits);
        return matching[0] with { Time = timed?.Time };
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

    private Duration ReadSpikeWidth()
    {
        if (root[ChipFileKeys.Spikes] is not { } field)
        {
            return Duration.Zero;
        }

        RefuseUnlessI2c(ChipFileKeys.Spikes, "a spike filter");
        if (field.Time > LongestSpike)
        {
            throw field.Place.Error($"A spike of {field.Time} is longer than the limit of 1 ms.", "Give a time such as 50ns.");
        }

        return field.Time;
    }

    /// <summary>The rows of a section, which is refused if it has too many.</summary>
    private IReadOnlyList<T> Capped<T>(IReadOnlyList<T> rows)
    {
        if (rows.Count > MaxRows)
        {
            throw root.Place.Error($"A section has more than the limit of {MaxRows} entries.", "Shorten it.");
        }

        return rows;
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
    }

    private void RefuseUnlessI2c(Key key, string what)
    {
        if (root[key] is { } field && Bus.Kind != BusKind.I2c)
        {
            throw field.Place.Error($"Only an I2C part has {what}.", "Remove it.");
        }
    }
}

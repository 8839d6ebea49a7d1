using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.Hosting;
using LcdCosim.Input;
using LcdCosim.Input.Images;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Chips;

/// <summary>A pin that sets a mode, with the level that it has unless the user says otherwise.</summary>
internal sealed record Strap(string Pin, bool Level);

/// <summary>A pin to look for in a recording.</summary>
/// <param name="Pin">The pin.</param>
/// <param name="Aliases">The other names that its signal usually has.</param>
internal sealed record CapturePin(string Pin, IReadOnlyList<string> Aliases)
{
    /// <summary>For a pin that users often leave unprobed: its harmless level, and what then goes unchecked.</summary>
    public (bool Level, string Unchecked)? IfMissing { get; init; }

    /// <summary>The mode in which the pin is an input.</summary>
    public Strap? OnlyIf { get; init; }

    /// <summary>Whether the pin must rest in any other mode, so that activity on it shows the mode.</summary>
    public bool ActivityShowsMode { get; init; }

    /// <summary>Whether a bench may leave it unwired too.</summary>
    public bool MayBeOpen { get; init; }

    public bool IsNeeded => IfMissing is null;

    /// <summary>Whether it may be missing with no word said, since nothing then goes unchecked.</summary>
    public bool IsDispensable => IfMissing is (_, "");
}

/// <summary>A bus that a chip has.</summary>
/// <param name="Kind">Its family.</param>
/// <param name="Straps">The levels that select it.</param>
/// <param name="Table">Its limits.</param>
/// <param name="CapturePins">Its pins.</param>
/// <param name="Connect">Builds the chip's port for it.</param>
internal sealed record BusOption(
    BusKind Kind, IReadOnlyList<Strap> Straps, TimingTable Table, IReadOnlyList<CapturePin> CapturePins, Func<Controller, Port> Connect)
{
    /// <summary>The bus of a chip that is no <see cref="Controller"/>, and reads its pins itself.</summary>
    public BusOption(BusKind kind, TimingTable table, IReadOnlyList<CapturePin> probes)
        : this(kind, [], table, probes, _ => throw new InvalidOperationException($"The {kind.Title} has no port for bytes."))
    {
    }

    /// <summary>Names that tell this bus from another on the same pins. If given, a recording needs one, or the straps.</summary>
    public IReadOnlyList<string> DistinguishingNames { get; init; } = [];

    /// <summary>Levels that must all be there before the chip starts to drive the bus. With none, it may start at any edge.</summary>
    public IReadOnlyList<Strap> DrivesOnlyIf { get; init; } = [];
}

/// <summary>A part of the recommended circuit. Its pins go to the chip's pins of those names, or to VSS.</summary>
internal sealed record CircuitPart(string Name, PartType Type, string Key, double Value, params (string Pin, string To)[] Pins)
{
    public IReadOnlyList<(string Key, double Value)> OtherValues { get; init; } = [];
}

/// <summary>The parts around a chip, and the pins whose voltage rests on values that the user did not give.</summary>
internal sealed record CircuitPlan(IReadOnlyList<CircuitPart> Parts, IReadOnlySet<string> AssumedPins)
{
    public static CircuitPlan Empty => new([], new HashSet<string>());
}

/// <summary>What the recommended circuit is told of the bench.</summary>
internal sealed record CircuitRequest(Settings Values, Settings Assumed, Func<string, bool> IsWired, Func<string, bool?> TiedTo);

/// <summary>How a host sends an image to a chip: the largest size, and the steps that fill the display RAM with it.</summary>
internal sealed record ImageFormat(int Width, int Height, Func<Bitmap, IEnumerable<Step>> Steps);

/// <summary>A type of chip, as data: what benches, <c>check</c> and <c>chips</c> need to know before there is one on a board.</summary>
internal sealed record ChipModel
{
    public const string CircuitKey = "circuit";
    public const string AssumeKey = "assume";

    public required string Name { get; init; }

    public required string Summary { get; init; }

    /// <summary>The chip file that it was read from, if it is a user's own.</summary>
    public string? File { get; init; }

    /// <summary>Null unless that file's code page had to be guessed.</summary>
    public CodePageGuess? Guess { get; init; }

    public required IReadOnlyList<PinSpec> Pins { get; init; }

    /// <summary>Pins of the parts beside the chip, which a recording of its bus also has.</summary>
    public IReadOnlyList<PinSpec> NeighbourPins { get; init; } = [];

    public IReadOnlyList<PinSpec> RecordedPins => [.. Pins, .. NeighbourPins];

    public IReadOnlyList<Strap> Straps { get; init; } = [];

    public required IReadOnlyList<BusOption> Buses { get; init; }

    /// <summary>As a message lists them.</summary>
    public string BusNames => string.Join(", ", Buses.Select(bus => bus.Kind.Name));

    /// <summary>The pins to look for beside those of the bus.</summary>
    public IReadOnlyList<CapturePin> CapturePins { get; init; } = [];

    /// <summary>The limits beside those of the buses.</summary>
    public IReadOnlyList<TimingTable> OtherTables { get; init; } = [];

    public IEnumerable<TimingTable> AllTables => Buses.Select(bus => bus.Table).Concat(OtherTables);

    /// <summary>VIL and VIH of its inputs at a given supply.</summary>
    public Func<double, Thresholds> InputLevels { get; init; } = _ => Thresholds.Usual;

    /// <summary>The points of an edge that its limits are measured at, if the datasheet has others than VIL and VIH.</summary>
    public Thresholds? TimingPoints { get; init; }

    public IReadOnlyList<Rating> Ratings { get; init; } = [];

    public IReadOnlyList<CommandRow> Commands { get; init; } = [];

    /// <summary>The level of the register-select pin that means a command.</summary>
    public bool CommandLevel { get; init; }

    public ImageFormat? Image { get; init; }

    /// <summary>The figures that the datasheet does not give.</summary>
    public IReadOnlyList<Setting> Assumed { get; init; } = [];

    /// <summary>Behaviour that the datasheet leaves open, and what the model does.</summary>
    public IReadOnlyList<string> AssumedBehaviour { get; init; } = [];

    public IReadOnlyList<string> NotModelled { get; init; } = [];

    /// <summary>The keys of the part that name a file, such as a font.</summary>
    public IReadOnlyList<string> FileKeys { get; init; } = [];

    public IReadOnlyList<Setting> CircuitValues { get; init; } = [];

    public Func<CircuitRequest, CircuitPlan> RecommendedCircuit { get; init; } = _ => CircuitPlan.Empty;

    /// <summary>For <c>--cascade</c>, if several chips can share the bus: how each is wired differently from a lone one.</summary>
    public Func<Field, IReadOnlyDictionary<string, bool>, IEnumerable<(string Pin, string Net)[]>>? Cascade { get; init; }

    public required Func<ChipModel, Socket, Chip> Build { get; init; }

    public PartType Type => new(Name, Pins, [CircuitKey, AssumeKey, .. FileKeys], socket => Build(this, socket), Stage.Chip);

    public Settings ReadAssumed(FieldMap part) => new(Assumed, part.Section(AssumeKey), $"assumed value of the {Name}");
}

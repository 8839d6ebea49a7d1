using LcdCosim.Board;
using LcdCosim.Board.Power;
using LcdCosim.Buses.Hosting;
using LcdCosim.Chips.Checking;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Chips;

/// <summary>What a module holds: the names of its chips, and its parameters with their defaults.</summary>
internal sealed record ModuleContents(IReadOnlyList<string> Chips, FieldMap Parameters);

/// <summary>A type of chip, as data: what benches, <c>check</c> and <c>chips</c> need to know before there is one on a board.</summary>
internal sealed record ChipModel
{
    public const string CircuitKey = "circuit";
    public const string AssumeKey = "assume";
    public const string RecommendedWord = "recommended";
    public const string LogicSupply = "VDD";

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

    /// <summary>The names of its <see cref="IElectrodeDriver.ScanPins"/>.</summary>
    public IReadOnlyList<string> ScanPins { get; init; } = [];

    /// <summary>The limits beside those of the buses.</summary>
    public IReadOnlyList<TimingTable> OtherTables { get; init; } = [];

    public IEnumerable<TimingTable> AllTables => Buses.Select(bus => bus.Table).Concat(OtherTables);

    /// <summary>VIL and VIH of its inputs at a given supply.</summary>
    public Func<double, Thresholds> InputLevels { get; init; } = _ => Thresholds.Usual;

    /// <summary>Whether <see cref="InputLevels"/> are in no datasheet.</summary>
    public bool AreInputLevelsAssumed { get; init; }

    /// <summary>The absolute maximum of its inputs. Null for a stand-in, whose inputs are not checked at all.</summary>
    public InputLimit? InputMax { get; init; } = InputLimit.UsualMax;

    /// <summary>The points of an edge that its limits are measured at, if the datasheet has others than VIL and VIH.</summary>
    public Thresholds? TimingPoints { get; init; }

    public IReadOnlyList<Rating> Ratings { get; init; } = [];

    public IReadOnlyList<CommandRow> Commands { get; init; } = [];

    /// <summary>The level of the register-select pin that means a command.</summary>
    public bool CommandLevel { get; init; }

    /// <summary>What turns the display on, in words that can follow "Send".</summary>
    public string DisplayOnCommand { get; init; } = "Display on";

    public ImageFormat? Image { get; init; }

    /// <summary>Whether it shows ASCII that is sent as data.</summary>
    public bool TakesText { get; init; }

    /// <summary>The figures that the datasheet does not give.</summary>
    public IReadOnlyList<Setting> Assumed { get; init; } = [];

    /// <summary>Behaviour that the datasheet leaves open, and what the model does.</summary>
    public IReadOnlyList<string> AssumedBehaviour { get; init; } = [];

    public IReadOnlyList<string> NotModelled { get; init; } = [];

    /// <summary>
    /// What it draws that its model does not, in words that can come before "of the chip". Null if the model draws nothing.
    /// </summary>
    public string? CurrentLeftOut { get; init; }

    /// <summary>Its keys beside the circuit and the assumed values, such as a font. <c>check</c> takes them from <c>--set</c>.</summary>
    public IReadOnlyList<Key> OwnKeys { get; init; } = [];

    public IReadOnlyList<Setting> CircuitValues { get; init; } = [];

    public Func<CircuitRequest, CircuitPlan> RecommendedCircuit { get; init; } = _ => CircuitPlan.Empty;

    /// <summary>The types of part that exist for its sake, such as a stand-in for its row driver. A bench can name them too.</summary>
    public IReadOnlyList<PartType> Companions { get; init; } = [];

    /// <summary>Set if this describes a module and no chip.</summary>
    public ModuleContents? Contents { get; init; }

    /// <summary>The same with fewer data pins, for a recording that lacks some.</summary>
    public ChipModel? NarrowForm { get; init; }

    /// <summary>The shipped module that its name stands for in <c>check</c>.</summary>
    public string? UsualModule { get; init; }

    /// <summary>The shipped modules that differ from it only by a backpack, for when a recording does not fit.</summary>
    public IReadOnlyList<string> Relatives { get; init; } = [];

    /// <summary>What to assume came before a recording that starts in mid-stream. Null if it takes no commands.</summary>
    public UsualSetUp? SetUp { get; init; }

    /// <summary>Set if the chip must look through a recording before it can take it from the start.</summary>
    public Func<Chip, Survey>? Survey { get; init; }

    /// <summary>What <c>check</c> builds behind a recording of its pins.</summary>
    public Func<CheckSetup, CheckPlan> PlanCheck { get; init; } = CheckPlan.OneChip;

    public required Func<ChipModel, Socket, Chip> Build { get; init; }

    public PartType Type => new(Name, Pins, Keys, socket => Build(this, socket), Stage.Chip)
    {
        SupplyPin = LogicSupply,
        WiringHint = $"'{CircuitKey}: {RecommendedWord}' ties the mode and power pins.",
    };

    private Key[] Keys => [CircuitSection, AssumeSection(Assumed), .. OwnKeys];

    private Key CircuitSection => new(
        CircuitKey,
        "Adds the datasheet's parts around the chip, with these values.",
        Shape.Either(Shape.Choice(RecommendedWord), Shape.Map(CircuitValues)));

    /// <summary>The key under which a bench gives its own figures for these settings.</summary>
    public static Key AssumeSection(IEnumerable<Setting> settings) =>
        new(AssumeKey, "Other figures for what the datasheet leaves open.", Shape.Map(settings));

    public Settings ReadAssumed(FieldMap part) => new(Assumed, part.Section(AssumeKey), $"assumed value of the {Name}");
}

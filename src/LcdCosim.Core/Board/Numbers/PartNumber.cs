using LcdCosim.Timing;

namespace LcdCosim.Board.Numbers;

/// <summary>Something that a datasheet does not say, with a few words for a list and a sentence that gives what is taken.</summary>
internal sealed record Assumption(string Topic, string Sentence);

/// <summary>What a kind of logic part does, whatever its family.</summary>
/// <param name="Summary">Such as "3-to-8 decoder".</param>
/// <param name="Pins">Its logic pins.</param>
/// <param name="Build">Makes its cells.</param>
internal sealed record PartFunction(string Summary, IReadOnlyList<PinSpec> Pins, Action<Wiring> Build)
{
    /// <summary>The pins that have limits, in the order in which their edges count if they come in one instant.</summary>
    public IReadOnlyList<string> TimedPins { get; init; } = [];

    /// <summary>Whether it is made of gates whose outputs go the other way from their inputs.</summary>
    public bool Inverts { get; init; }

    public IReadOnlyList<Assumption> Assumptions { get; init; } = [];
}

/// <summary>A logic part that a bench names by its number: a function, a family, and the tables of its datasheet.</summary>
/// <param name="Name">Such as 74HC138.</param>
/// <param name="Function">Its pins and its logic.</param>
/// <param name="Family">Its supplies and its input levels.</param>
/// <param name="Source">The datasheet, and the columns that the figures are from.</param>
internal sealed record PartNumber(string Name, PartFunction Function, LogicFamily Family, string Source)
{
    public const string SupplyPin = "VCC";
    public const string GroundPin = "GND";

    private static readonly Assumption LeastDelay = new(
        "least delays",
        "The least of each delay is half of its typical figure at the next higher supply of the table, or else at the highest.");

    private static readonly Assumption NoSkew =
        new("skew", "Each delay is the same for a rise and a fall, and for all outputs of a part.");

    public required IReadOnlyList<DelayRow> Delays { get; init; }

    public IReadOnlyList<PinLimit> Limits { get; init; } = [];

    public IReadOnlyList<PinSpec> Pins =>
    [
        .. Function.Pins,
        PinSpec.Analog(SupplyPin, "The supply") with { OtherNames = ["VDD"] },
        PinSpec.Analog(GroundPin, "Ground. It may be left out.") with { OtherNames = ["VSS"] },
    ];

    public IEnumerable<Assumption> Assumptions
    {
        get
        {
            Assumption[] ofDelays = Delays.Any(row => row.Min is null) ? [LeastDelay, NoSkew] : [NoSkew];
            return [.. ofDelays, .. Function.Assumptions, .. Family.Assumptions];
        }
    }

    public static IReadOnlyList<string> NotModelled { get; } =
    [
        "The delays are those at the datasheet's load. A net's capacitance adds an edge of its own, through the part's 'ohms'.",
        "Slow input edges, hysteresis, output current and supply current.",
    ];

    public TimingTable TableOf(IEnumerable<PinLimit> limits) => new(Name, Family.Bands, [.. limits.Select(limit => limit.Limit)]);

    public PartType DefineType() => new(Name, Pins, [Tolerances.OhmsKey], Build, Stage.Logic)
    {
        SupplyPin = SupplyPin,
        WiringHint = $"'lcdcosim chips {Name}' lists them.",
    };

    private RatedSupply Build(Socket socket)
    {
        var supply = new RatedSupply(socket, Family);
        var wiring = new Wiring(socket, this, supply);
        Function.Build(wiring);

        // The limits of a half that is not in use do not apply.
        var limits = Limits.Where(limit => wiring.Uses(limit.From.Pin) && wiring.Uses(limit.To.Pin)).ToList();
        if (limits.Count > 0)
        {
            socket.Circuit.Parts.Add(new PinChecks(socket, this, limits, supply));
        }

        return supply;
    }
}

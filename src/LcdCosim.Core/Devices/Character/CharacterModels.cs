using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.I2c;
using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Devices.Sharp;
using LcdCosim.Input;
using LcdCosim.Panels;
using LcdCosim.Timing;
using static LcdCosim.Devices.Character.CharacterLimits;
using static LcdCosim.Devices.Sharp.SharpCircuit;

namespace LcdCosim.Devices.Character;

/// <summary>The LH1590, LH1591 and APU0594 as data: what they share, and then what each has of its own.</summary>
internal static class CharacterModels
{
    public static readonly Key FontKey = new("font", "A BDF file that stands for the character ROM.");

    /// <summary>Sharp's fOSC is 16, 32 and 48 kHz at the least, typically and at the most.</summary>
    public const double PrintedTolerance = 0.5;

    public static readonly Setting OutputResistance =
        new("outputResistance", Unit.Ohms, 4000, "RON of SEG and COM: Sharp's typical figure at V0 = 8 V, taken for any V0") { Min = 0 };

    public static readonly Setting ClocksPerLine = new("clocksPerLine", null, 25, "master clocks in a line") { Min = 1, Max = 1000 };

    private const int EvenAddress = 0x3A;
    private const string LowerTheBoost = "Double instead of tripling (boost: 2), or lower VEE.";

    private static readonly Setting SdaDelay =
        new("sdaDelay", Unit.Seconds, 300e-9, "from a fall of SCL until the chip moves SDA") { Min = 0, Max = 1e-3 };

    private static readonly Strap Parallel = new("P/S", true);
    private static readonly Strap NotParallel = new("P/S", false);

    private static readonly CharacterDesign SharpDesign =
        new(Columns: 12, ClearClocks: 26, OscillatorHertz: 32e3, FeedbackOhms: 1.8e6, Biases: [5], CharacterChip.SharpCommands);

    private static readonly CharacterDesign AnpecDesign =
        new(Columns: 16, ClearClocks: 34, OscillatorHertz: 46e3, FeedbackOhms: 1e6, Biases: [5, 4], CharacterChip.AnpecCommands)
        {
            Annunciators = 10,
            SharesPads = true,
        };

    private static readonly string[] I2cBehaviour =
    [
        "R/W = 1 in a control byte reads, as in the worked example. A byte that comes while the chip is busy is still acknowledged.",
        "SDA changing in the same instant as a rise of SCL has a setup time of 0, and its new level is taken.",
        "A reset ends the chip's part in an I2C frame. ISEL matters only on I2C.",
    ];

    public static ChipModel Lh1590 { get; } = Describe("LH1590", SharpDesign, minVdd: 2.4, minVee: 2.7, new Variant
    {
        Summary = "Sharp 12x2 character controller with a marker row and a x2 or x3 pump",
        Pins = I2cPinSpecs(_ => ""),
        Straps = [new("SA0", false), new("ISEL", true)],
        Buses = [SharpBuses.Intel80(Bus80, Parallel), SharpBuses.Motorola68(Bus68, Parallel), I2c(I2cBus)],
        Assumed = [ClocksPerLine, SdaDelay],
        AssumedBehaviour = I2cBehaviour,
    });

    public static ChipModel Lh1591 { get; } =
        Describe("LH1591", SharpDesign with { LowPins = ["SA0", "ISEL"] }, minVdd: 2.4, minVee: 2.7, new Variant
        {
            Summary = "The LH1590 with a write-only serial bus in place of I2C",
            Pins =
            [
                PinSpec.Input("SCL", "serial clock"),
                PinSpec.Input("SDA", "serial data"),
                PinSpec.Input("SA0", "must be low"),
                PinSpec.Input("ISEL", "must be low"),
            ],
            Straps = [new("SA0", false), new("ISEL", false)],
            Buses =
            [
                SharpBuses.Intel80(Bus80, Parallel),
                SharpBuses.Motorola68(Bus68, Parallel),
                SharpBuses.Serial(SerialBus, NotParallel),
            ],
            Assumed = [ClocksPerLine],
            AssumedBehaviour = ["tCSS ends at the first edge of SCL."],
        });

    public static ChipModel Apu0594 { get; } = Describe("APU0594", AnpecDesign, minVdd: 2.7, minVee: 2.4, new Variant
    {
        Summary = "Anpec 16x2 character controller with a marker row, ten annunciators and a x2 or x3 pump",
        Pins =
        [
            .. I2cPinSpecs(bit => $"; the pad D{bit}"),
            PinSpec.Input("SHL0", "high to run the characters from SEG79 to SEG0"),
            PinSpec.Input("SHL1", "high to run them from COM15 to COM0"),
        ],
        Straps = [new("SA0", false), new("ISEL", true), new("SHL0", false), new("SHL1", false)],
        Buses = [SharpBuses.Intel80(Borrowed(Bus80), Parallel), SharpBuses.Motorola68(Borrowed(Bus68), Parallel), I2cOnDataPads()],
        RailCapacitor = C2 with { Default = 0.1e-6 },
        Assumed = [ClocksPerLine with { Default = 36 }, Oscillator.Tolerance with { Default = PrintedTolerance }, SdaDelay],
        AssumedBehaviour =
        [
            "The AC tables are blank, so every bus limit and output delay is the LH1590's.",
            .. I2cBehaviour,
            "One-line mode has twice the clocks in a line, and shows 16 of the 32 characters. It ignores DUB.",
            "The annunciators turn with M, whatever D is, and are off in HALT.",
        ],
    });

    private static ChipModel Describe(string name, CharacterDesign design, double minVdd, double minVee, Variant variant) => new()
    {
        Name = name,
        Summary = variant.Summary,
        Pins =
        [
            .. SharpBuses.ParallelPins,
            PinSpec.Input("P/S", "high for a parallel bus"),
            .. variant.Pins,
            PinSpec.Output("LP", "line latch"),
            PinSpec.Output("FLM", "first line marker"),
            PinSpec.Output("M", "polarity"),
            .. SharpPins.ClockAndMode,
            .. SharpPins.Supply(PinSpec.Power("the flying capacitors", "CAP1+", "CAP1-", "CAP2+", "CAP2-")),
        ],
        Straps = [Parallel, new("M86", false), .. variant.Straps, new("CKS", false), new("PMODE", false), new("TEST", false)],
        Buses = variant.Buses,
        CapturePins = [SharpBuses.Reset, SharpPins.ExternalClock],
        TakesText = true,
        OtherTables = [Reset],
        CurrentLeftOut = DriveSupply.CurrentLeftOut,
        SetUp = new("24,12,20,01,0C,06", Sign: "Function set"),
        Survey = chip => new SetUpSurvey(chip),
        DisplayOnCommand = "Display control with D at 1, as 0Ch, while RE is 0",
        Ratings =
        [
            new("VDD", minVdd, 5.5, Absolute: 7),
            new("VEE", minVee, 5.5, Absolute: 7),
            new("VOUT", 4, 11, Absolute: 13, LowerTheBoost) { IsDrive = true },
            new("VR1", 4, 11, Absolute: 13),
            new("VR2", 4, 11, Absolute: 13),
            new("V0", 4, 11, Absolute: 13) { IsDrive = true },
        ],
        Commands = design.Commands.Rows,
        OwnKeys = [FontKey],
        Assumed = [.. variant.Assumed, OutputResistance, .. DriveSupply.Settings, .. GlassProperties.Settings(1.7, 2.1)],
        AssumedBehaviour =
        [
            .. variant.AssumedBehaviour,
            "The character ROM is a stand-in: ASCII in a font of the project's own, and a placeholder for other codes. "
            + "'font' loads a BDF file.",
            "fOSC goes as 1/RF, whatever VDD is. M turns every frame, and a blink every 32.",
            "Clear and ACL take effect at once, and their busy time also passes in HALT. ACL and reset keep the RAMs, and select DDRAM 0.",
            "With ACL = 1, the other bits of that byte are ignored.",
            "While CGRAM or SEGRAM is selected, the cursor stays at the last DDRAM address. The bits that a RAM lacks read as unknown.",
            "D = 0 blanks everything, even with ALON. With PLUS on, REV and ALON act on the markers too.",
            "The pump has two phases in a clock, and doubles if the board joins CAP1+ to CAP2+.",
            "V0 = VR2 + (VR1 - VR2) x volume / 15. V0 to V4 each have a follower that sources and sinks.",
            "The hold of R/W is tAH6.",
        ],
        NotModelled =
        [
"The drop of an output under load, leakage, and temperature.",
            "The levels of unused inputs, the 50 % duty of CK, and delays on LP, FLM and M.",
            "The recommended ranges of C1 to C3 and R1 to R3, which are simulated but not enforced.",
"HALT before external supplies go off.",
        ],
        CircuitValues =
            [Vee, CharacterCircuit.Boost, R1, R2, R3, C1, variant.RailCapacitor, C3, Rf with { Default = design.FeedbackOhms }, V0, Bias],
        RecommendedCircuit = CharacterCircuit.Recommend,
        Build = (model, socket) => new CharacterChip(model, design, socket),
    };

    private static PinSpec[] I2cPinSpecs(Func<int, string> pad) =>
    [
        PinSpec.InOut("SDA", $"I2C data, open drain{pad(7)}"),
        PinSpec.Input("SCL", $"I2C clock{pad(6)}"),
        PinSpec.Input("SA0", $"low for the I2C address {EvenAddress:X2}h, high for {EvenAddress + 1:X2}h{pad(5)}"),
        PinSpec.Input("ISEL", $"must be high for I2C{pad(4)}"),
    ];

    private static BusOption I2c(TimingTable table) =>
        BusOption.I2c(table).SelectedBy(NotParallel) with { Connect = ConnectI2c };

    /// <summary>Signals named D6 and D7 fit too, but alone they do not tell that the bus is I2C.</summary>
    private static BusOption I2cOnDataPads() => I2c(Borrowed(I2cBus)) with
    {
        CapturePins =
        [
            new("SCL", PinRole.Clock) { Aliases = [.. Aliases.SerialClock, "D6", "DB6"] },
            new("SDA", PinRole.DataLine) { Aliases = [.. Aliases.SerialData, "D7", "DB7"] },
        ],
        DistinguishingNames = [.. Aliases.SerialClock.Concat(Aliases.SerialData).Except(Aliases.Vague)],
    };

    private static ControlBytePort ConnectI2c(Controller chip)
    {
        var pins = Ports.I2cPinsOf(chip, outputDelay: Duration.FromSeconds(chip.Assumed[SdaDelay]));
        return new ControlBytePort(chip.PortContext, pins, EvenAddress, chip.Listen("SA0"));
    }

    /// <summary>What one chip adds to the common description.</summary>
    private sealed record Variant
    {
        public required string Summary { get; init; }

        public required PinSpec[] Pins { get; init; }

        public required Strap[] Straps { get; init; }

        public required BusOption[] Buses { get; init; }

        public required Setting[] Assumed { get; init; }

        public required string[] AssumedBehaviour { get; init; }

        public Setting RailCapacitor { get; init; } = C2;
    }
}

using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Hd44780;

/// <summary>The HD44780U as data: its pins, ratings, usual circuit and what its datasheet leaves open.</summary>
internal static class Hd44780Model
{
    public static readonly Key ColumnsKey = new("columns", "The characters in a line of its display. Default: 16.");
    public static readonly Key LinesKey = new("lines", "The lines of its display: 1, 2 or 4. Default: 2.");
    public static readonly Key CommonsKey = new(
        "commons",
        "The commons that its glass has. Default: 16, with which one line is two halves side by side.",
        Shape.Choice("8", "11", "16"));

    public static readonly Key FontKey = new("font", "A BDF file with the real character ROM, or stand-in.");

    public static readonly Setting OutputResistance =
        new("outputResistance", Unit.Ohms, 2000, "RCOM and RSEG: the printed typical figure") { Min = 0 };

    /// <summary>From VCC down, in the order of <see cref="Level"/>.</summary>
    public static readonly string[] RailPins = [ChipModel.LogicSupply, "V1", "V2", "V3", "V4", "V5"];

    private static readonly Setting Ladder = new("R", Unit.Ohms, 2200, "each of the five steps of the bias ladder");
    private static readonly Setting Rf = new("RF", Unit.Ohms, 91e3, "the oscillator's resistor") { Min = 1e4, Max = 1e8 };
    private static readonly Setting Contrast =
        new("V5", Unit.Volts, null, "what the contrast pot is set to; if not given, it is set right") { Min = -100, Max = 100 };

    public static ChipModel Model { get; } = new()
    {
        Name = "HD44780",
        Summary = "Hitachi character controller, as on the LCD1602 and LCD2004 modules",
        Pins =
        [
            PinSpec.Input("RS", "low for an instruction or the status, high for data"),
            PinSpec.Input("R/W", "high to read"),
            PinSpec.Input("E", "enable: a write is taken at its fall"),
            PinSpec.InOut("D", "data bus; in four-bit mode, D7 to D4 alone", width: 8) with { OtherNames = ["DB"] },
            PinSpec.Analog(ChipModel.LogicSupply, "logic supply, and the top rail of the glass") with { OtherNames = ["VCC"] },
            PinSpec.Analog("VSS", "ground") with { OtherNames = ["GND"], MayFloat = true },
            .. PinSpec.Power("rails of the glass, from a ladder that hangs from VCC", RailPins[1..]),
            .. PinSpec.Power("the oscillator's resistor", "OSC1", "OSC2"),
        ],
        Buses =
        [
            new(
                BusKind.Motorola68,
                Hd44780Limits.Bus,
                [new("RS", PinRole.Register), new("R/W", PinRole.Direction), new("E", PinRole.Enable), new("D", PinRole.DataBus)]),
        ],
        InputLevels = InputLevelsAt,
        Ratings = [new(ChipModel.LogicSupply, 2.7, 5.5, Absolute: 7)],
        Commands = Hd44780Chip.Commands.Rows,
        CommandLevel = false,
        DisplayOnCommand = "Display on/off control with D at 1, as 0Ch",
        TakesText = true,
        UsualModule = "LCD1602",
        SetUp = new("38,0C,06", Sign: "Function set"),
        Survey = chip => new StrobeSurvey((Hd44780Chip)chip),
        OwnKeys = [ColumnsKey, LinesKey, CommonsKey, FontKey],
        Assumed = [OutputResistance, .. GlassProperties.Settings(1.12, 1.36)],
        AssumedBehaviour =
        [
            "Clear display takes as long as Return home: its time is blank in the datasheet.",
            "fOSC is 270 kHz with 91 kΩ from 4.5 V up and with 75 kΩ under that, and goes as 1/RF.",
            "The power-on reset works after an ideal step of VCC, though the datasheet asks for a rise of 0.1 ms or more.",
            "Extension drivers are part of the model: they switch with the chip's own outputs, and have no limits.",
            "A Function set may change the lines and the font at any time. The datasheet forbids it, and real chips take it.",
            "With two lines, 28h to 3Fh are taken as 40h up, and 68h to 7Fh as 00h up. With one line, 50h to 7Fh are taken as 00h up.",
            "A byte whose first half comes while the chip is busy is lost whole, and its halves still count.",
            "The font is a stand-in with the meanings of ROM A00. Its glyphs have eight rows, also in the 5x10 font.",
        ],
        NotModelled =
        [
            "An external clock on OSC1, and the pins CL1, CL2, D and M.",
            "The drop of an output under load, leakage, and temperature.",
            "The other AC limits of clones such as the ST7066U, SPLC780D and KS0066U.",
        ],
        CurrentLeftOut = "the logic's own current",
        CircuitValues = [Ladder, Rf, Contrast],
        RecommendedCircuit = Recommend,
        Companions = [ContrastPot.Type],
        Build = (model, socket) => new Hd44780Chip(model, socket),
    };

    /// <summary>The DC tables of pages 48 and 51.</summary>
    private static Thresholds InputLevelsAt(double vdd)
    {
        // Far under its range, a fixed VIL would lie above VIH.
        var supply = Math.Max(vdd, 1);
        return vdd >= Hd44780Limits.FiveVoltBand ? new Thresholds(0.6 / supply, 2.2 / supply) : new Thresholds(0.55 / supply, 0.7);
    }

    private static CircuitPlan Recommend(CircuitRequest request)
    {
        static CircuitPart Resistor(string name, double ohms, string a, string b) =>
            new(name, AnalogParts.Resistor, "ohms", ohms, ("A", a), ("B", b));

        var values = request.Values;
        List<CircuitPart> parts = [Resistor("RF", values[Rf], "OSC1", "OSC2")];
        if (!request.IsWired("V1"))
        {
            parts.AddRange(RailPins.Zip(RailPins[1..], (upper, lower) => Resistor($"R{lower[1..]}", values[Ladder], upper, lower)));
        }

        if (!request.IsWired("V5"))
        {
            parts.Add(new("pot", ContrastPot.Type, "ohms", ContrastPot.UsualOhms, ("TOP", ChipModel.LogicSupply), ("W", "V5"))
            {
                OtherValues = values.Find(Contrast) is { } volts ? [(ContrastPot.SettingKey.Name, volts)] : [],
            });
        }

        return CircuitPlan.Empty with { Parts = parts };
    }
}

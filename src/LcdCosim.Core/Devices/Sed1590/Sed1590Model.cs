using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.Parallel;
using LcdCosim.Chips;
using LcdCosim.Chips.Checking;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Sed1590;

/// <summary>The SED1590 as data: its pins, ratings, recommended circuit and what its datasheet leaves open.</summary>
internal static class Sed1590Model
{
    public const string OutputResistanceKey = "outputResistance";

    public static readonly Setting OutputResistance =
        new(OutputResistanceKey, Unit.Ohms, 1000, "RON of O1 to O160, the printed maximum; also of the stand-in's rows") { Min = 0 };

    /// <summary>The column rails from the top down, and the drive circuit's negative supply.</summary>
    public static readonly string[] RailPins = ["V3", "V2", "VC", "-V2", "-V3", "VEE"];

    private static readonly Setting Resistor = new("R", Unit.Ohms, 1 / (2.2 * 100e-12 * 24e3), "OSC1 to OSC3; with C it gives 24 kHz");
    private static readonly Setting Capacitor = new("C", Unit.Farads, 100e-12, "OSC1 to OSC2");
    private static readonly ParallelNames Parallel = new("CS", "A0", "WR", "RD", AccessPulse.Overlap);
    private static readonly Strap Slave = new("M/S", false);

    public static ChipModel Model { get; } = new()
    {
        Name = "SED1590",
        Summary = "Epson 160-column driver with 240 lines of RAM and multi-line selection, up to four to a panel",
        Pins =
        [
            PinSpec.Input("CS", "chip select, active low; one line serves up to four chips"),
            PinSpec.Input("A0", "low for a command or the status, high for a parameter or data"),
            PinSpec.Input("WR", "write strobe; R/W on the 68-family bus") with { OtherNames = ["R/W"] },
            PinSpec.Input("RD", "read strobe; E on the 68-family bus") with { OtherNames = ["E"] },
            PinSpec.InOut("D", "data bus", width: 8),
            PinSpec.Input("RES", "reset, active low"),
            PinSpec.Input("C86", "high for the 68-family bus, low for the 80-family"),
            PinSpec.Input("LR0", "the chip's place in the panel, 0 to 3"),
            PinSpec.Input("LR1", "the chip's place in the panel, 0 to 3"),
            PinSpec.Input("M/S", "high for a master, low for a slave"),
            PinSpec.InOut("CL", "display clock: a master's output, a slave's input"),
            PinSpec.InOut("CA", "field start, likewise"),
            PinSpec.InOut("FR", "polarity, likewise"),
            PinSpec.InOut("F1", "drive pattern, likewise"),
            PinSpec.InOut("F2", "drive pattern, likewise"),
            PinSpec.InOut("DOFF", "low to blank the display, likewise") with { OtherNames = ["DOF"] },
            PinSpec.Output("SLP", "low in sleep; the master's goes to the supply"),
            PinSpec.Output("COD", "output port", width: 5),
            PinSpec.Input("OSC1", "an external clock, or the junction of the oscillator's R and C")
                with { MayBeAnalog = true, MayFloat = true },
            PinSpec.Analog("VDD", "logic supply; the datasheet's 0 V"),
            .. PinSpec.Power("ground, from which reports measure", "VSS"),
            .. PinSpec.Power("the oscillator's capacitor and resistor", "OSC2", "OSC3"),
            .. PinSpec.Power("the five column rails", RailPins[..^1]),
            .. PinSpec.Power("negative supply of the drive circuit", "VEE"),
        ],
        Straps = [new("C86", false), new("M/S", true), new("LR0", false), new("LR1", false)],
        Buses =
        [
            BusOption.Intel80(Sed1590Limits.Bus80, Parallel).SelectedBy(new Strap("C86", false)),
            BusOption.Motorola68(Sed1590Limits.Bus68, Parallel).SelectedBy(new Strap("C86", true)),
        ],
        CapturePins =
        [
            new("RES", PinRole.Reset) { IfMissing = new(true, "the reset") },
            new("OSC1", []) { OnlyIf = new("M/S", true), IfMissing = new(false, "") },
            new("CL", ["YSCL"]) { OnlyIf = Slave },
            new("CA", []) { OnlyIf = Slave },
            new("F1", []) { OnlyIf = Slave },
            new("F2", []) { OnlyIf = Slave },
            new("FR", Aliases.Polarity) { OnlyIf = Slave, IfMissing = new(false, "DC") },
            new("DOFF", Aliases.ActiveLow("DOFF", "DOF", "DISPOFF")) { OnlyIf = Slave, IfMissing = new(true, "blanking by the master") },
        ],
        ScanPins = ScanInputs.LinePinNames,
        OtherTables = [Sed1590Limits.Outputs],
        InputLevels = _ => new Thresholds(0.3, 0.7),
        TimingPoints = Thresholds.Usual,
        Ratings = [new("VDD", 2.7, 3.6, Absolute: 7)],
        Commands = Sed1590Chip.Commands.Rows,
        SetUp = new("94,AF,5C", Sign: "SLPOFF"),
        Survey = chip => new SetUpSurvey(chip),
        CommandLevel = false,
        DisplayOnCommand = "DON (AFh)",
        Assumed = [OutputResistance, .. GlassProperties.Settings(2.01, 2.15)],
        AssumedBehaviour =
        [
            "The common driver and the supply are stand-ins (mls-commons, mls-supply), not models of the SED1751 and the SCI7500.",
            "D0 is the top line of its page, also under PDINV, and column 0 is O1.",
            "Any reload of a counter releases its lock. A NOP is a command, so it ends write mode; a status read does not.",
            "A parameter that is out of range is ignored.",
            "Of the chips on one chip select, the master answers a status read. Busy lasts for tCCH after a write.",
            "A write while busy is taken, and breaks tCCH. Sleep keeps the display's on or off setting.",
            "(F2, F1) goes 11, 10, 01, 00, at the index (field + group div interval) mod 4.",
            "FR's count restarts each frame, from the opposite level.",
            "CA is high across the fall of CL that starts a field. The clock stops in sleep.",
            "At the typ corner each output delay, and the pulse on CL, is half its maximum.",
        ],
        NotModelled =
        [
            "Reading display data, read-modify-write and the non-display interval: the example names them, but no command is listed.",
            "The drop of an output under load, pin capacitance, leakage, temperature, light and noise.",
            "Supply currents, but for the typical 90 µA of the running logic. ",
            "A width of RES, the setup and hold of a slave's scan inputs, and the oscillator's spread: none is printed.",
            "The level of a slave's OSC1, and the cautions against rewriting the whole RAM, or one area often, with the display on.",
            "The stand-in supply is ideal: it has no ramp, sag or ripple, and what it takes from VDD is left out.",
        ],
        CurrentLeftOut = "the losses in making the drive voltages, and the access and sleep currents",
        CircuitValues = [Resistor, Capacitor, RailSupply.Step, RailSupply.V1],
        RecommendedCircuit = Recommend,
        Companions = [MlsCommonDriver.Type, RailSupply.Type],
        PlanCheck = PlanCascade,
        Build = (model, socket) => new Sed1590Chip(model, socket),
    };

    /// <summary>A slave shares its master's stand-ins, unless it is alone with its rails unwired.</summary>
    private static CircuitPlan Recommend(CircuitRequest request)
    {
        var values = request.Values;
        var isMaster = request.TiedTo("M/S") != false;
        var parts = new List<CircuitPart>();
        if (isMaster && !request.IsWired("OSC1"))
        {
            parts.Add(new("R", AnalogParts.Resistor, "ohms", values[Resistor], ("A", "OSC1"), ("B", "OSC3")));
            parts.Add(new("C", AnalogParts.Capacitor, "farads", values[Capacitor], ("A", "OSC1"), ("B", "OSC2")));
        }

        if (isMaster || !request.IsWired("VC"))
        {
            parts.Add(StandIn("supply", RailSupply.Type, RailSupply.Step.Name, values[RailSupply.Step]) with
            {
                OtherValues = values.Find(RailSupply.V1) is { } volts ? [(RailSupply.V1.Name, volts)] : [],
            });
            parts.Add(StandIn("commons", MlsCommonDriver.Type, OutputResistance.Name, request.Assumed[OutputResistance]));
        }

        HashSet<string> assumedPins = values.IsGiven(RailSupply.Step) ? [] : ["V1", "-V1"];
        return new CircuitPlan(parts, assumedPins);
    }

    /// <summary>A master at the left and its slaves, on nets that have the names of their pins.</summary>
    private static CheckPlan PlanCascade(CheckSetup setup)
    {
        if (setup.Cascade is not { } count || count.Text.Trim() == "1")
        {
            return CheckPlan.OneChip(setup);
        }

        var chips = (int)count.Integer(1, ChipGroup.MaxChips);
        if (!setup.Straps["M/S"])
        {
            throw count.Place.Error("The recording is a slave's, and a cascade needs its master.", "Leave this out, or give --map M/S=1.");
        }

        setup.AllowValues();
        PartSpec ChipAt(int place) => setup.Chip(
            $"u{place + 1}",
            [
                ("M/S", place == 0 ? "1" : "0"),
                ("LR1", $"{place / 2}"),
                ("LR0", $"{place % 2}"),
                .. ScanInputs.PinNames.Concat(RailPins).Select(pin => (pin, pin)),
            ]);

        return new CheckPlan([.. Enumerable.Range(0, chips).Select(ChipAt)]);
    }

    private static CircuitPart StandIn(string name, PartType type, string key, double value) =>
        new(name, type, key, value, [.. type.Pins.Select(pin => (pin.Name, pin.Name))]);
}

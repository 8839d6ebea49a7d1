using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.Hosting;
using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Devices.Sharp;
using LcdCosim.Input;
using LcdCosim.Input.Images;
using LcdCosim.Panels;
using static LcdCosim.Devices.Sharp.SharpCircuit;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>The LH155BA as data: its pins, ratings, recommended circuit and what its datasheet leaves open.</summary>
internal static class Lh155baModel
{
    public static readonly Setting OutputResistance =
        new("outputResistance", Unit.Ohms, 4000, "RON of SEG and COM: the printed maximum at V0 = 10 V, taken for any V0") { Min = 0 };

    public static readonly Setting ClocksPerLine =
        new("clocksPerLine", null, 6, "master clocks in a line at 1/64 duty") { Min = 1, Max = 1000 };

    public static readonly Setting SegmentVolts = new("VA", Unit.Volts, 3, "the top rail of the segment display, at 1/3 bias");

    /// <summary>Section 2.18. One flying capacitor is charged from VEE, then stands on each stage in turn to feed the next.</summary>
    public static readonly IReadOnlyDictionary<int, PumpPhase[]> PumpPlans = new Dictionary<int, PumpPhase[]>
    {
        [4] = Stages("VEE", "VEE2", "VEE3", "VOUT"),
        [3] = Stages("VEE", "VEE2", "VOUT"),
        [2] = Stages("VEE", "VOUT"),
    };

    private const string LowerTheBoost = "Choose a lower boost (BS, with RE = 1) or a lower VEE.";

    private static readonly SharpCircuit Circuit =
        new([("CAP+", "CAP-"), ("VEE2", "VSS"), ("VEE3", "VSS"), ("VOUT", "VSS")], boost: 4, lines: 64);

    private static readonly Strap Slave = new("M/S", false);

    public static ChipModel Model { get; } = new()
    {
        Name = "LH155BA",
        Summary = "Sharp 128x64 graphic controller with RAM, a x2 to x4 pump, 3x12 segments and an icon",
        Pins =
        [
            .. SharpBuses.ParallelPins,
            PinSpec.Input("P/S", "high for a parallel bus, low for the serial one"),
            PinSpec.Input("SCL", "serial clock"),
            PinSpec.Input("SDA", "serial data"),
            PinSpec.Input("M/S", "high for a master, low for a slave"),
            PinSpec.InOut("LP", "line latch: a master's output, a slave's input"),
            PinSpec.InOut("FLM", "first line marker, likewise"),
            PinSpec.InOut("M", "polarity, likewise"),
            PinSpec.Input("EXA", "external clock of the segments and the icon"),
            .. SharpPins.ClockAndMode,
            .. SharpPins.Supply(
                [.. PinSpec.Power("the flying capacitor", "CAP+", "CAP-"), .. PinSpec.Power("the pump's stages", "VEE2", "VEE3")]),
            .. PinSpec.Power("rails of the segment display, always external", "VA", "VB", "VC", "VD"),
        ],
        Straps = [new("P/S", true), new("M86", false), new("M/S", true), new("CKS", false), new("PMODE", false), new("TEST", false)],
        Buses =
        [
            SharpBuses.Intel80(Lh155baLimits.Bus80, new Strap("P/S", true)),
            SharpBuses.Motorola68(Lh155baLimits.Bus68, new Strap("P/S", true)),
            SharpBuses.Serial(Lh155baLimits.SerialBus, new Strap("P/S", false)),
        ],
        CapturePins =
        [
            SharpBuses.Reset,
            new("LP", Aliases.LineLatch) { OnlyIf = Slave },
            new("FLM", Aliases.FrameMarker) { OnlyIf = Slave },
            new("M", Aliases.Polarity) { OnlyIf = Slave, IfMissing = new(false, "its delay, and DC") },
            SharpPins.ExternalClock,
            new("EXA", []) { IfMissing = new(false, "") },
        ],
        ScanPins = ["LP", "FLM"],
        OtherTables = [Lh155baLimits.Reset, Lh155baLimits.SlaveInputs, Lh155baLimits.MasterOutputs, Lh155baLimits.ClockInput],
        Ratings =
        [
            new("VDD", 1.8, 5.5, Absolute: 6),
            new("VEE", 2.4, 5.5, Absolute: 6),
            new("VOUT", 0, 14, Absolute: 15, LowerTheBoost) { IsDrive = true },
            new("VR1", 4, 14, Absolute: 15),
            new("VR2", 4, 14, Absolute: 15),
            new("V0", 4, 14, Absolute: 15) { IsDrive = true },
        ],
        Commands = Lh155baChip.Commands.Rows,
        SetUp = new("B2,A3,00,20,30,81", Sign: "Power control (1)"),
        Survey = chip => new SetUpSurvey(chip),
        CommandLevel = true,
        DisplayOnCommand = "Display control (1) with ON at 1, as 81h",
        Image = new(DisplayRam.Columns, DisplayRam.Rows, image => [new Send(IsCommand: false, RamOrder(image))]),
        Assumed =
        [
            ClocksPerLine, Oscillator.Tolerance, OutputResistance, .. DriveSupply.Settings, .. GlassProperties.Settings(1.36, 1.52),
        ],
        AssumedBehaviour =
        [
            "fOSC goes as 1/RF, and linearly with VDD between the printed figures at 2, 3 and 5 V.",
            "A lower duty scans the first commons in scan order, at the same frame rate.",
            "The host's X address counts up under REF. Reads follow REF, but not SWAP.",
            "With RE = 1, a command that has no second meaning still acts, with a warning.",
            "The pump has a phase for each half clock, and BS alone picks its multiple.",
            "V0 = VR2 + (VR1 - VR2) x volume / 15. V0 to V4 each have a follower that sources and sinks.",
            "The hold of R/W is tAH6, and tCSS ends at the first edge of SCL.",
            "ACL takes two master clocks, even under HALT. Under HALT, EXA still clocks the segment display.",
            "At the typ corner FLM and M take half their maximum delay.",
            "The segment display scans a line in 64 master clocks or one period of EXA; the icon's period is 256 clocks or that of EXA.",
        ],
        NotModelled =
        [
"The drop of an output under load, leakage (7.1), and temperature.",
            "The levels of unused inputs, the 50 % duty of CK, and the frequency and duty of EXA.",
"The order of the two halves of Y, and HALT before external supplies go off.",
            "The recommended ranges of C1 to C3 and R1 to R3, which are simulated but not enforced.",
            "A line's data is read from RAM at the fall of LP, not at the rise before.",
            "SEGPON and IR, which the datasheet says are not available, and the unconnected pins SVOUT and SVR.",
        ],
        CurrentLeftOut = DriveSupply.CurrentLeftOut,
        CircuitValues = [Vee, R1, R2, R3, C1, C2, C3, Rf, V0, Bias, SegmentVolts],
        RecommendedCircuit = Recommend,
        Build = (model, socket) => new Lh155baChip(model, socket),
    };

    /// <summary>The printed fOSC at RF = 680 kΩ: 24 kHz at 2 V, 28 kHz at 3 V and 30 kHz at 5 V.</summary>
    public static double OscillatorHertz(double vdd, double feedbackOhms) =>
        (28e3 + ((Math.Clamp(vdd, 1.8, 5.5) - 3) * (vdd < 3 ? 4e3 : 1e3))) * 680e3 / feedbackOhms;

    private static PumpPhase[] Stages(params string[] pins) => [.. pins.Zip(pins.Skip(1), ChargeThenLift).SelectMany(phases => phases)];

    private static PumpPhase[] ChargeThenLift(string from, string to) =>
        [new(("VEE", "CAP+"), ("CAP-", "VSS")), new((from, "CAP-"), ("CAP+", to))];

    private static CircuitPlan Recommend(CircuitRequest request)
    {
        var plan = Circuit.Plan(request, hasOwnSupply: request.TiedTo("M/S") != false);
        var top = request.Values[SegmentVolts];
        CircuitPart[] segmentRails =
            request.IsWired("VA") ? [] : [Supply("VA", top), Supply("VB", top * 2 / 3), Supply("VC", top / 3), Supply("VD", 0)];
        return plan with { Parts = [.. plan.Parts, .. segmentRails] };
    }

    /// <summary>Row by row, with D0 as the leftmost pixel of each byte: how X and Y count with both increments on.</summary>
    private static byte[] RamOrder(Bitmap image) =>
    [
        .. from y in Enumerable.Range(0, DisplayRam.Rows)
           from x in Enumerable.Range(0, DisplayRam.Columns / 8)
           select (byte)Enumerable.Range(0, 8).Sum(bit => image[(8 * x) + bit, y] ? 1 << bit : 0),
    ];
}

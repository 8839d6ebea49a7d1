using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.Stn;
using LcdCosim.Chips;
using LcdCosim.Devices.Sharp;
using LcdCosim.Input;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Lh1542;

/// <summary>Ideal external rails. A <paramref name="Bias"/> of 9 is 1/9.</summary>
internal readonly record struct RailChoice(double Bias, double V0)
{
    public double VoltsOf(int level) => V0 * Level.Fraction(level, Bias);
}

/// <summary>The LH1542 as data: its pins, ratings, rails and what its datasheet leaves open.</summary>
internal static class Lh1542Model
{
    public const int Outputs = 80;
    public const int ClocksPerChip = Outputs / StnMoments.DataWidth;
    public const int DefaultRows = 240;

    public static readonly Setting OutputResistance =
        new("outputResistance", Unit.Ohms, 1500, "RON of an output: the typical figure at V0 = 20 V, taken for any V0") { Min = 0 };

    public static readonly Setting V0 =
        new("V0", Unit.Volts, null, "the top rail; the best for the glass, within 10 to 30 V, if not given");

    public static readonly Setting Rows =
        new("rows", null, null, "the duty; in a recording, counted from FLM if not given") { Min = 2, Max = LineCommonDriver.MaxRows };

    /// <summary>At 1/4 bias V2 equals V3, which the datasheet does not allow.</summary>
    private const double MinBias = 5;

    private static readonly Rating TopRail = new("V0", 10, 30, Absolute: 32) { IsDrive = true };

    public static ChipModel Model { get; } = new()
    {
        Name = "LH1542",
        Summary = "Sharp 80-output column driver for large STN panels, cascaded by EIO",
        Pins =
        [
            PinSpec.Input("XCK", "shift clock: data is taken at its fall"),
            PinSpec.Input("DI", "display data", StnMoments.DataWidth),
            PinSpec.Input("LP", "latch pulse: the line is shown from its fall"),
            PinSpec.Input("FR", "polarity"),
            PinSpec.Input("DISPOFF", "low puts every output on V5"),
            PinSpec.Input("SHL", "high fills from Y1, low from Y80"),
            PinSpec.InOut("EIO1", "enable: the input if SHL is high, else the output"),
            PinSpec.InOut("EIO2", "enable: the output if SHL is high, else the input"),
            PinSpec.Input("TEST1", "must be low"),
            PinSpec.Input("TEST2", "must be low"),
            PinSpec.Analog("VDD", "logic supply"),
            PinSpec.Analog("VSS", "ground"),
            PinSpec.Analog("V0", "drive rails"),
            PinSpec.Analog("V2", "drive rails"),
            PinSpec.Analog("V3", "drive rails"),
            PinSpec.Analog("V5", "the lowest rail; ground if not wired"),
        ],
        ScanPins = ["LP"],
        NeighbourPins = [PinSpec.Input("FLM", "first line marker, of the common driver")],
        Straps = [new("SHL", true), new("TEST1", false), new("TEST2", false)],
        Buses =
        [
            new(
                StnMoments.Bus,
                Lh1542Limits.Table,
                [new("XCK", Aliases.ShiftClock), new("DI", Aliases.PanelData), new("LP", Aliases.LineLatch)]),
        ],
        CapturePins =
        [
            new("FLM", Aliases.FrameMarker) { IfMissing = new(false, "the picture, RMS and DC") },
            new("FR", Aliases.Polarity) { IfMissing = new(false, "DC") },
            new("DISPOFF", Aliases.DisplayOff) { IfMissing = new(true, "tWDL and tREM") },
        ],
        Ratings = [new("VDD", 2.5, 5.5, Absolute: 7), TopRail, LowerRail("V2"), LowerRail("V3"), LowerRail("V5")],
        Assumed = [OutputResistance, .. GlassProperties.Settings(1.75, 1.89)],
        AssumedBehaviour =
        [
            "tS runs from the fall of the enable input to the fall of XCK, and tREM from the rise of DISPOFF to the fall of LP.",
            "The fall of LP resets the count of clocks. The enable input is sampled at the fall of XCK.",
            "Output delays are zero at the min corner, and half their maximum at typ.",
            "A generic common driver stands in for the LH1532, with the LH1542's output delay and resistance.",
        ],
        NotModelled =
        [
            "The drop of an output under load, leakage, supply current and temperature.",
            "A recorded EIO pin: in a check, the first chip is always enabled, and enables the next.",
            "The left and right pins of a rail are one pin.",
            "The test mode.",
        ],
        CircuitValues = [V0, SharpCircuit.Bias, Rows],
        RecommendedCircuit = Recommend,
        Companions = [LineCommonDriver.Type],
        PlanCheck = PanelPlan.For,
        Build = (model, socket) => new Lh1542Chip(model, socket),
    };

    /// <summary>The bias and V0 of external rails: the user's, or the best for the duty and the glass that the chip allows.</summary>
    public static RailChoice ChooseRails(Settings values, Settings assumed, int rows)
    {
        var bias = values.Find(SharpCircuit.Bias) ?? Math.Max(MinBias, LineDriveFormulas.BestBias(rows));
        var best = LineDriveFormulas.HighestContrastV0(rows, bias, GlassProperties.From(assumed).Crystal);
        return new RailChoice(bias, values.Find(V0) ?? Math.Clamp(best, TopRail.Min, TopRail.Max));
    }

    /// <summary>The pins whose voltage rests on a default.</summary>
    public static HashSet<string> AssumedPins(Settings values) => values.IsGiven(V0) ? [] : ["V0", "V1", "V2", "V3", "V4"];

    private static Rating LowerRail(string pin) => new(pin, 0, 30, Absolute: 32);

    private static CircuitPlan Recommend(CircuitRequest request)
    {
        if (request.IsWired("V0") && !request.Values.IsGiven(V0))
        {
            return CircuitPlan.Empty;
        }

        var rows = (int?)request.Values.Find(Rows) ?? DefaultRows;
        var rails = ChooseRails(request.Values, request.Assumed, rows);
        int[] levels = [Level.V0, Level.V2, Level.V3];
        var supplies = levels.Select(level => SharpCircuit.Supply($"V{level}", rails.VoltsOf(level)));
        return new CircuitPlan([.. supplies], AssumedPins(request.Values));
    }
}

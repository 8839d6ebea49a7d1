using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Chips.Checking;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Panels;
using static System.FormattableString;

namespace LcdCosim.Devices.Lh1542;

/// <summary>
/// What <c>check</c> puts behind a panel's bus: a cascade of column drivers, a common driver, external rails and a glass, all as large as
/// the recording shows them to be.
/// </summary>
internal sealed class PanelPlan
{
    private const string RowDriverName = "rows";

    /// <summary>So few clocks beyond a whole number of chips are a surplus, and not the start of another chip.</summary>
    private const int MaxSurplusClocks = 2;

    private readonly CheckSetup setup;
    private readonly ScanSurvey survey;
    private readonly Settings values;
    private readonly int chips;
    private readonly int rows;

    private PanelPlan(CheckSetup setup)
    {
        this.setup = setup;
        setup.AllowValues(LineCommonDriver.StandIn);
        values = new Settings(setup.Model.CircuitValues, setup.ValuesOf(setup.Model.CircuitValues), "value of the circuit");
        var givenChips = (int?)setup.Cascade?.Integer(1, Cascade.MaxChips);
        var givenRows = (int?)setup.Values[Lh1542Model.Rows.Name]?.Integer(2, LineCommonDriver.MaxRows);
        survey = new ScanSurvey(setup);
        chips = givenChips ?? InferChips();
        rows = givenRows ?? InferRows();
    }

    public static CheckPlan For(CheckSetup setup)
    {
        var plan = new PanelPlan(setup);
        return new CheckPlan(plan.Parts()) { Explain = plan.Report };
    }

    private List<PartSpec> Parts()
    {
        var model = setup.Model;
        var assumed = new Settings(model.Assumed, setup.ValuesOf(model.Assumed), "value");
        var rails = Lh1542Model.ChooseRails(values, assumed, rows);
        Setting[] chosen = [Lh1542Model.V0 with { Default = rails.V0 }, SharpCircuit.Bias with { Default = rails.Bias }, Lh1542Model.Rows];
        var circuit = new Settings(chosen, setup.ValuesOf(chosen), "value of the circuit");
        var columns = Enumerable.Range(1, chips).Select(number => ColumnDriver(number) with { CircuitValues = circuit }).ToList();
        var names = new FieldList(setup.Place, [.. columns.Select(chip => new Scalar(setup.Place, chip.Name))]);
        var glass = setup.Fields(("rows", RowDriverName)).With(new Entry("columns", setup.Place, names));
        return
        [
            .. Enumerable.Range(0, Level.V5).Select(level => setup.Supply($"V{level}", rails.VoltsOf(level))),
            .. columns,
            RowDriver(),
            new("panel", setup.Place, Glasses.Type, glass, setup.Fields()),
        ];
    }

    /// <summary>Says how the size of the panel was found.</summary>
    private void Report(Reporter findings)
    {
        findings.Note(
            Codes.PanelSize,
            $"The panel is taken as {chips} x {setup.Model.Name} ({SourceOfChips()}) and {rows} rows ({SourceOfRows()}).",
            SizeRemedy());
        if (survey.Lines > 0 && survey.Markers == 0 && !setup.UnprobedPins.Contains("FLM"))
        {
            findings.Warning(
                Codes.NoFrame,
                $"FLM is high at none of the {survey.Lines} falls of LP, so no row is ever selected.",
                "Record a whole frame, and check that FLM is high across the fall of LP that starts it.");
        }
    }

    private static (string Pin, string Net)[] PowerPins(params string[] pins) => [("VDD", "VDD"), .. pins.Select(pin => (pin, pin))];

    private static long ChipsFor(long clocks) =>
        Math.Max(1, (long)Math.Ceiling((double)(clocks - MaxSurplusClocks) / Lh1542Model.ClocksPerChip));

    private string SourceOfChips()
    {
        if (setup.Cascade is not null)
        {
            return "as given";
        }

        return survey.UsualClocks is { } clocks ? $"from the usual {clocks} clocks in a line" : "a guess, since no whole line has clocks";
    }

    private string SourceOfRows()
    {
        if (values.IsGiven(Lh1542Model.Rows))
        {
            return "as given";
        }

        if (survey.Rows is not null)
        {
            return "from FLM";
        }

        return survey.Markers > 0 ? "the least possible, since FLM marks only one frame at a stretch" : "a guess";
    }

    /// <summary>Lines beyond the last row break no rule, so no other finding says that too few rows may have been given.</summary>
    private string SizeRemedy()
    {
        if (survey.Rows is { } lines && lines > rows && lines <= LineCommonDriver.MaxRows)
        {
            return SizeConflict.OfRows(lines).Remedy($"only the first {rows} lines of each are shown.");
        }

        return "For another size, give --cascade N or --set rows=N.";
    }

    /// <summary>Null unless the usual line needs another number of chips, and one that <c>--cascade</c> could give.</summary>
    private SizeConflict? CascadeConflict()
    {
        if (survey.UsualClocks is not { } clocks)
        {
            return null;
        }

        var needed = ChipsFor(clocks);
        return needed != chips && needed <= Cascade.MaxChips ? SizeConflict.OfChips(clocks, needed) : null;
    }

    private int InferChips()
    {
        var clocks = survey.UsualClocks ?? survey.PartialClocks;
        var needed = ChipsFor(clocks);
        if (needed <= Cascade.MaxChips)
        {
            return (int)needed;
        }

        // With no whole line, the clocks may be those of many lines, and say nothing of the width.
        if (survey.UsualClocks is null)
        {
            return 1;
        }

        throw setup.Place.Error(
            $"Most lines have {clocks} clocks, which is beyond the limit of {Cascade.MaxChips} chips.",
            "Check which signals are on XCK and LP, or give --cascade N.");
    }

    private int InferRows()
    {
        if (survey.Markers == 0)
        {
            return Lh1542Model.DefaultRows;
        }

        var lines = survey.Rows ?? Math.Max(2, survey.PartialRows);
        if (lines > LineCommonDriver.MaxRows)
        {
            throw setup.Place.Error(
                $"A frame has {lines} lines, which is beyond the limit of {LineCommonDriver.MaxRows} rows.",
                "Check which signals are on LP and FLM, or give --set rows=N.");
        }

        return (int)lines;
    }

    /// <summary>The chips are numbered from the left. With SHL low, the data fills them from the right.</summary>
    private PartSpec ColumnDriver(int number)
    {
        // The chain's input is tied low, and its output is left open.
        var fillsFromLeft = setup.Straps["SHL"];
        var leftEnd = fillsFromLeft ? "0" : "NC";
        var rightEnd = fillsFromLeft ? "NC" : "0";
        var left = number == 1 ? leftEnd : $"enable{number - 1}";
        var right = number == chips ? rightEnd : $"enable{number}";

        var model = setup.Model;
        var usualClocks = setup.Cascade is null ? survey.UsualClocks : null;
        var conflict = CascadeConflict();
        var type = model.Type with
        {
            Build = socket => new Lh1542Chip(model, socket) { UsualClocks = usualClocks, CascadeConflict = conflict },
        };
        return Driver($"u{number}", type, model, [("EIO1", left), ("EIO2", right), .. PowerPins("V0", "V2", "V3")]) with { Model = model };
    }

    private PartSpec RowDriver()
    {
        var model = LineCommonDriver.StandIn;
        var conflict = survey.Rows is { } lines && lines < rows ? SizeConflict.OfRows(lines) : null;
        var type = LineCommonDriver.Type with { Build = socket => new LineCommonDriver(model, socket, conflict) };
        return Driver(RowDriverName, type, model, PowerPins("V0", "V1", "V4"), ("rows", Invariant($"{rows}")));
    }

    private PartSpec Driver(string name, PartType type, ChipModel model, (string, string)[] pins, params (string, string)[] settings)
    {
        var assumed = new Entry(ChipModel.AssumeKey, setup.Place, setup.ValuesOf(model.Assumed));
        var connections = setup.Fields([.. pins, .. setup.PinsOf(type)]);
        return new PartSpec(name, setup.Place, type, setup.Fields(settings).With(assumed), connections)
        {
            AssumedPins = Lh1542Model.AssumedPins(values),
            UnprobedPins = setup.UnprobedPins,
        };
    }
}

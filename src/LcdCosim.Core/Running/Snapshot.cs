using LcdCosim.Board.Numbers;
using LcdCosim.Chips;
using LcdCosim.Kernel;
using LcdCosim.Panels;
using LcdCosim.Timing;

namespace LcdCosim.Running;

/// <summary>Copies what a rig knows into plain records. Nothing here changes the rig, and no record leads back to it.</summary>
internal static class Snapshot
{
    public static RunResult Of(Rig rig, EndState end, Judgement judgement)
    {
        var bench = rig.Bench;
        var idleRails = IdleRails(rig);
        return new RunResult
        {
            Bench = new BenchInfo(bench.Name, bench.Place, bench.Mirror, bench.View),
            Corner = rig.Circuit.Options.Corner,
            SampleSeed = rig.Circuit.Options.SampleSeed,
            BoundsWorstCase = rig.Simulation.BoundsWorstCase,
            End = rig.Simulation.Now,
            Chips = [.. rig.Chips.Select(chip => OfChip(rig, chip))],
            Glue = [.. rig.Glue.Select(part => OfGlue(rig, part))],
            Findings = rig.Circuit.Findings.All,
            Rails = [.. end.Rails.Where(rail => !idleRails.Contains(rail.Name))],
            Supplies = [.. end.Supplies.Where(supply => !idleRails.Contains(supply.Rail))],
            Panels = [.. ViewedPanels(rig, end).Select(panel => WithWholeRun(rig, panel))],
            DefaultTimes = [.. rig.Circuit.DefaultTimes],
            Screens = judgement.Screens,
            Expectations = judgement.Expectations,
            Waivers = judgement.Waivers,
            Assumptions = Assumptions.Of(bench),
            Capture = rig.Stimuli.OfType<IRecordedStimulus>().FirstOrDefault()?.Info,
        };
    }

    /// <summary>The main panels, then any side display that is on. They can be taken in mid-run as well as at the end.</summary>
    public static IReadOnlyList<PanelResult> PanelsOf(Rig rig) =>
        [.. rig.Glasses.Where(IsShown).Select(glass => OfPanel(rig, glass, glass.TakePicture()))];

    public static bool IsShown(Glass glass) => !glass.IsSide || glass.Rows.IsScanning;

    private static IReadOnlyList<PanelResult> ViewedPanels(Rig rig, EndState end) =>
        rig is { ViewedMoment: { } moment, Bench.View.At: { } at } ? moment.PanelsOrError(at.Place) : end.Panels;

    private static PanelResult WithWholeRun(Rig rig, PanelResult panel)
    {
        var log = rig.GlassLogs.First(log => log.Glass.Layout == panel.Picture.Glass);
        return panel with { PeakDc = log.Glass.Stress.PeakDc, IsMiswired = log.Findings.WiringFault is not null };
    }

    /// <summary>The rails that only feed a side display that is off. They would be clutter.</summary>
    private static HashSet<string> IdleRails(Rig rig)
    {
        var ofSideDisplays = rig.Glasses.Where(glass => glass.IsSide).SelectMany(glass => glass.Rails);
        var shown = rig.Glasses.Where(IsShown).SelectMany(glass => glass.Rails);
        var logicSupplies = rig.Chips.Select(chip => chip.Socket.Node("VDD"));
        return [.. ofSideDisplays.Except(shown).Except(logicSupplies).Select(node => rig.Circuit.Analog.Network.NodeNames[node.Index])];
    }

    public static PanelResult OfPanel(Rig rig, Glass glass, Picture picture)
    {
        var driver = rig.DriverOf(glass);
        var control = glass.IsSide ? null : driver.Contrast;

        // A bench that asks for the recommended circuit has chosen its divider. A recording says nothing of that either.
        var isDividerChosen = control is not null && !driver.Findings.IsOfRecording;
        return new PanelResult
        {
            Picture = picture,
            Mirror = glass.IsSide ? Mirror.None : rig.Bench.Mirror,
            V0 = control?.V0 ?? glass.DriveVolts,
            IsV0Assumed = driver.Socket.AssumedPins.Overlaps(["V0", "V1"]) && !isDividerChosen,
            HasAssumedRails = driver.Socket.AssumedPins.Count > 0,
            Control = control,
            Controller = driver.TakesCommands
                ? new PanelController(driver.TypeName, driver.Model.CommandLevel, driver.WasExercised)
                : null,
            TextLayout = rig.TextLayoutOn(glass),
            Drawing = picture.IsDriven ? (driver as ITextDisplay)?.DrawingIfWrittenSince(picture.Window[0].Start) : null,
            ControlPins = glass.Rows.CopyControlPins(),
        };
    }

    private static PartResult OfGlue(Rig rig, ICheckedPart part) =>
        new() { Name = part.Name, TypeName = part.TypeName, Title = (part as PinChecks)?.Title, Rules = RulesOf(rig, part) };

    private static ChipResult OfChip(Rig rig, Chip chip) => new()
    {
        Name = chip.Name,
        TypeName = chip.TypeName,
        Rules = RulesOf(rig, chip),
        BusName = chip.Bus.Kind.Name,
        BusTitle = chip.Bus.Kind.Title,
        Vdd = chip.Vdd,
        TableVolts = chip.Power.TableVolts,
        Band = chip.Bus.Table.Bands[chip.BusBand],
        Transfers = chip.Journal.Count,
        Commands = chip.Journal.Commands,
        IsSecondary = chip.IsSecondary,
        WasExercised = chip.WasExercised,
        I2c = chip.I2cPort is { } port ? new I2cResult(port.Address, port.Addresses.Seen) : null,
        Assumed = chip.Assumed,
        Circuit = chip.Socket.CircuitValues,
    };

    private static List<RuleResult> RulesOf(Rig rig, ICheckedPart part)
    {
        var traces = rig.ViolationRecorders.SelectMany(recorder => recorder.Traces).ToDictionary(trace => trace.Rule);
        return [.. part.Checker.Rules.Select(rule => OfRule(rule, traces.GetValueOrDefault(rule)))];
    }

    private static RuleResult OfRule(Rule rule, ViolationTrace? trace) => new()
    {
        Part = rule.Part,
        Limit = rule.Limit,
        Required = rule.Required,
        Checked = rule.Checked,
        Violations = rule.Violations,
        Uncertain = rule.Uncertain,
        Margin = rule.Margin,
        Waiver = rule.Waiver,
        Doubt = rule.Doubt,
        Thresholds = rule.Thresholds,
        Worst = rule.Worst is { } worst ? OfInterval(worst) : null,
        Trace = trace is null ? null : new ViolationWaveforms(trace.From, trace.To, [.. trace.Pins.Select(OfPin)]),
    };

    private static WorstInterval OfInterval(Measurement worst) =>
        new(OfEdge(worst.From), OfEdge(worst.To), worst.Start, worst.End, worst.Transfer.Words, worst.Paths);

    private static NamedEdge OfEdge(Edge edge) => new(edge.Pin.Name, edge.Value, edge.ToString());

    private static PinWaveform OfPin(PinTrace trace) =>
        new(trace.Pin, trace.Width, trace.Initial, [.. trace.Edges.Select(edge => new PinChange(edge.Left, edge.Reached, edge.Value))]);
}

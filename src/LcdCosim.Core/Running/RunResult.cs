using LcdCosim.Analog.Live;
using LcdCosim.Benches;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Running;

/// <summary>Everything that a run found out. Reports and plots are made from this alone.</summary>
internal sealed record RunResult
{
    private static readonly Duration PlainWindow = Duration.FromMilliseconds(10);

    public required Bench Bench { get; init; }

    public required Board.RunOptions Options { get; init; }

    public Corner Corner => Options.Corner;

    /// <summary>Whether the margins are bounds over every choice of delays, and not those of one corner.</summary>
    public bool BoundsWorstCase { get; init; }

    public required Instant End { get; init; }

    public required IReadOnlyList<Chip> Chips { get; init; }

    /// <summary>The glue parts that have timing rules.</summary>
    public IReadOnlyList<ICheckedPart> Glue { get; init; } = [];

    public required IReadOnlyList<Finding> Findings { get; init; }

    public required IReadOnlyList<RailResult> Rails { get; init; }

    public required IReadOnlyList<FeedResult> Supplies { get; init; }

    /// <summary>The main panels, then any side display that is on.</summary>
    public required IReadOnlyList<PanelResult> Panels { get; init; }

    public required IReadOnlyList<Outcome> Expectations { get; init; }

    public required IReadOnlyList<ViolationTrace> ViolationTraces { get; init; }

    public required IReadOnlyList<WaiverUse> Waivers { get; init; }

    /// <summary>How the recording was put on the pins, for <c>check</c>.</summary>
    public CaptureInfo? Capture { get; init; }

    public IEnumerable<Rule> Rules => Chips.SelectMany(chip => chip.Checker.Rules).Concat(Glue.SelectMany(part => part.Checker.Rules));

    public long Transfers => Chips.Where(chip => !chip.IsSecondary).Sum(chip => chip.Journal.Count);

    /// <summary>A bench with no chip is a test of its supply or its glue.</summary>
    public bool WasExercised =>
        Chips.Count > 0 ? Chips.Any(chip => chip.WasExercised) : Rails.Count > 0 || Rules.Any(rule => rule.Checked > 0);

    /// <summary>The rules that decide the verdict: all but those that are waived.</summary>
    public IEnumerable<Rule> BindingRules => Rules.Where(rule => !rule.IsWaived);

    public IEnumerable<Finding> BindingFindings => Findings.Where(finding => !finding.IsWaived);

    public Verdict Verdict
    {
        get
        {
            if (BindingRules.Any(rule => rule.Violations > 0) || BindingFindings.Any(finding => finding.Severity == Severity.Error))
            {
                return Verdict.Fail;
            }

            var isInDoubt = BindingRules.Any(rule => rule.Uncertain > 0) || BindingFindings.Any(finding => finding.IsUncertain);
            return isInDoubt || !WasExercised ? Verdict.Inconclusive : Verdict.Pass;
        }
    }

    /// <summary>The broken rules, worst first by the part of the limit that is missing. Those that are waived come last.</summary>
    public IEnumerable<Rule> BrokenRules => Rules.Where(rule => rule.Violations > 0)
        .OrderBy(rule => rule.IsWaived)
        .ThenBy(rule => rule.Margin?.Seconds / Math.Max(Math.Abs(rule.Required.Seconds), 1e-9));

    public static RunResult Collect(Rig rig, IReadOnlyList<Rail> moving)
    {
        var (analog, end) = (rig.Circuit.Analog, rig.Simulation.Now);
        var shown = rig.Glasses.Where(glass => !glass.IsSide || glass.Rows.IsScanning);
        var panels = shown.Select(glass => PanelResult.Of(rig, glass)).ToList();

        // Whole frames, where there are any, so that the load's own rhythm averages out.
        var window = panels is [{ Picture: { Window.Count: > 0 } picture }, ..]
            ? picture.Length
            : rig.SlowPeriod ?? Duration.Min(PlainWindow, (end - analog.DisturbedAt) / 4);
        var rails = analog.Rails.Select(rail => analog.Recorder.Result(rail, window, isSettled: !moving.Contains(rail))).ToList();
        var supplies = analog.Feeds.Select(feed => analog.Recorder.Result(feed, window)).ToList();
        var outcomes = rig.Expectations.Judge(panels, rails, supplies);
        foreach (var chip in rig.Chips.Where(chip => !chip.WasExercised))
        {
            ReportNoTransfer(chip);
        }

        // The rails of a side display that is off would only be clutter.
        var idle = rig.Glasses.Where(glass => glass.IsSide).SelectMany(glass => glass.Rails)
            .Except(panels.SelectMany(panel => panel.Picture.Glass.Rails))
            .Except(rig.Chips.Select(chip => chip.Socket.Node("VDD")))
            .Select(node => analog.Network.NodeNames[node.Index])
            .ToHashSet();
        var rules = rig.Checkers.SelectMany(checker => checker.Rules).ToList();
        rig.NetFindings.ReportLimitsOfBound(rules);
        var waivers = Benches.Waivers.Apply([.. rig.Bench.Waivers, .. rig.Circuit.Options.Waivers], rules, rig.Circuit.Findings);
        return new RunResult
        {
            Bench = rig.Bench,
            Options = rig.Circuit.Options,
            BoundsWorstCase = rig.Simulation.BoundsWorstCase,
            End = end,
            Chips = rig.Chips,
            Glue = rig.Glue,
            Findings = rig.Circuit.Findings.All,
            Rails = [.. rails.Where(rail => !idle.Contains(rail.Name))],
            Supplies = [.. supplies.Where(supply => !idle.Contains(supply.Rail))],
            Panels = panels,
            Expectations = outcomes,
            Waivers = waivers,
            ViolationTraces = [.. rig.ViolationRecorders.SelectMany(scope => scope.Traces)],
            Capture = rig.Stimuli.OfType<IRecordedStimulus>().FirstOrDefault()?.Info,
        };
    }

    private static void ReportNoTransfer(Chip chip)
    {
        if (chip.I2cPort is { Addresses.Seen.Count: > 0 })
        {
            chip.Findings.Warning(Codes.NoTransfer, $"The bus was timed, but no command or data reached {chip.Name}.", "Check the address.");
            return;
        }

        if (chip.Journal.Count > (chip.Checker.HasExcused ? 1 : 0))
        {
            chip.Findings.Warning(
                Codes.NoTransfer,
                $"Bytes reached {chip.Name}, but none of its limits applied.",
                "Add limits to its chip file.");
            return;
        }

        bool IsOfTheBus(Pin pin) => chip.Bus.CapturePins.Any(probe => probe.Pin == pin.Name);
        var still = chip.Pins.Where(pin => pin is { Width: 1, HasEverMoved: false } && IsOfTheBus(pin));
        var levels = string.Join(", ", still.Select(pin => $"{pin.Name} at {pin.Value}"));
        chip.Findings.Warning(
            Codes.NoTransfer,
            $"Nothing reached {chip.Name}, so its bus was not checked.{(levels.Length > 0 ? $" These pins never move: {levels}." : "")}",
            chip.Socket.IsCapture
                ? "Check the mapping, the bus and each pin's polarity."
                : "Check its wiring.");
    }
}

using LcdCosim.Analog.Live;
using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Panels;

namespace LcdCosim.Running;

/// <summary>What a report needs of the bench itself. A <see cref="Bench"/> will not do: its parts can lead back to the run.</summary>
internal sealed record BenchInfo(string Name, Place Place, Mirror Mirror, ViewOptions View);

/// <summary>Everything that a run found out, as plain data that outlives it. Reports and plots are made from this alone.</summary>
internal sealed record RunResult
{
    public required BenchInfo Bench { get; init; }

    public required Corner Corner { get; init; }

    /// <summary>The seed that the tolerances were drawn from, if they were.</summary>
    public required int? SampleSeed { get; init; }

    /// <summary>Whether the margins are bounds over every choice of delays, and not those of one corner.</summary>
    public required bool BoundsWorstCase { get; init; }

    public required Instant End { get; init; }

    public required IReadOnlyList<ChipResult> Chips { get; init; }

    /// <summary>The other parts that have timing rules.</summary>
    public required IReadOnlyList<PartResult> Glue { get; init; }

    public required IReadOnlyList<Finding> Findings { get; init; }

    public required IReadOnlyList<RailResult> Rails { get; init; }

    public required IReadOnlyList<FeedResult> Supplies { get; init; }

    /// <summary>The main panels, then any side display that is on. They are as the run ends, unless the user chose a time.</summary>
    public required IReadOnlyList<PanelResult> Panels { get; init; }

    /// <summary>The times that hosts chose for themselves.</summary>
    public required IReadOnlyList<DefaultTime> DefaultTimes { get; init; }

    public required Screens Screens { get; init; }

    public required IReadOnlyList<Outcome> Expectations { get; init; }

    public required IReadOnlyList<WaiverUse> Waivers { get; init; }

    public required Assumptions Assumptions { get; init; }

    /// <summary>How the recording was put on the pins, for <c>check</c>.</summary>
    public required CaptureInfo? Capture { get; init; }

    public PanelResult? FirstPanel => Panels.Count > 0 ? Panels[0] : null;

    public IEnumerable<RuleResult> Rules => Chips.Concat(Glue).SelectMany(part => part.Rules);

    public long Transfers => Chips.Where(chip => !chip.IsSecondary).Sum(chip => chip.Transfers);

    public bool WasExercised
    {
        get
        {
            if (Chips.Count > 0)
            {
                return Chips.Any(chip => chip.WasExercised);
            }

            // A bench with no chip is a test of its supply or its glue.
            return Rails.Count > 0 || Rules.Any(rule => rule.Checked > 0);
        }
    }

    /// <summary>The rules that decide the verdict: all but those that are waived.</summary>
    public IEnumerable<RuleResult> BindingRules => Rules.Where(rule => !rule.IsWaived);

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

    /// <summary>The broken rules, worst first. Those that are waived come last.</summary>
    public IEnumerable<RuleResult> BrokenRules =>
        Rules.Where(rule => rule.Violations > 0).OrderBy(rule => rule.IsWaived).ThenBy(RelativeMargin);

    /// <summary>The margin as a part of the limit. A limit of 0 counts as 1 ns.</summary>
    private static double? RelativeMargin(RuleResult rule) => rule.Margin?.Seconds / Math.Max(Math.Abs(rule.Required.Seconds), 1e-9);
}

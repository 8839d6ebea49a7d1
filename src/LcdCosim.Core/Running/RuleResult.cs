using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Running;

/// <summary>How a timing rule came out, in figures. A sweep keeps this much of each point.</summary>
internal record RuleTally
{
    public required string Part { get; init; }

    public required Limit Limit { get; init; }

    /// <summary>The limit's figure at the part's supply.</summary>
    public required Duration Required { get; init; }

    public required long Checked { get; init; }

    public required long Violations { get; init; }

    /// <summary>Intervals that a recording cannot settle.</summary>
    public required long Uncertain { get; init; }

    /// <summary>The worst margin: negative if the limit was broken, and null if the interval never occurred.</summary>
    public required Duration? Margin { get; init; }

    public required Waiver? Waiver { get; init; }

    public bool IsWaived => Waiver is not null;
}

/// <summary>How a timing rule came out, with all that is known of its worst interval.</summary>
internal sealed record RuleResult : RuleTally
{
    public required WorstInterval? Worst { get; init; }

    /// <summary>Why an interval that seems to break the limit is counted as uncertain, if one does.</summary>
    public required Doubt? Doubt { get; init; }

    /// <summary>The points of an edge between which a rise or fall time is measured.</summary>
    public required Thresholds Thresholds { get; init; }

    /// <summary>Null unless the rule was broken and the run was asked to keep traces.</summary>
    public required ViolationWaveforms? Trace { get; init; }
}

/// <summary>One of the two edges of an interval.</summary>
/// <param name="Pin">The pin's name.</param>
/// <param name="Value">What it changed to.</param>
/// <param name="Words">Such as "WRB rise".</param>
internal sealed record NamedEdge(string Pin, Logic Value, string Words)
{
    public override string ToString() => Words;
}

/// <summary>The interval of a rule that had the least margin.</summary>
/// <param name="From">Its first edge.</param>
/// <param name="To">Its second edge.</param>
/// <param name="Start">When it began.</param>
/// <param name="End">When it ended, which is before its start if the edges came in the wrong order.</param>
/// <param name="Transfer">The transfer that it belongs to, in words, or empty.</param>
/// <param name="Paths">The parts that each edge came through.</param>
internal sealed record WorstInterval(NamedEdge From, NamedEdge To, Instant Start, Instant End, string Transfer, Blame Paths)
{
    public Duration Length => End - Start;
}

/// <summary>A part's pins around a rule's worst violation, known from <paramref name="From"/> to <paramref name="To"/>.</summary>
internal sealed record ViolationWaveforms(Instant From, Instant To, IReadOnlyList<PinWaveform> Pins);

using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Timing;

/// <summary>Two edges, and the instants between which a rule measures them.</summary>
internal readonly record struct Interval(Edge From, Edge To, Instant Start, Instant End)
{
    public Duration Length => End - Start;
}

/// <summary>One measured interval, with the transfer that it belongs to.</summary>
internal sealed record Measurement(Edge From, Edge To, Instant Start, Instant End, TransferLabel Transfer)
{
    public Duration Length => End - Start;

    /// <summary>The parts that each edge came through. Both are empty where nothing on the board delays an edge.</summary>
    public required Blame Paths { get; init; }
}

/// <summary>A broken limit. If it is the worst so far, the rule's <see cref="Rule.Worst"/> has the details.</summary>
internal readonly record struct Violation(Rule Rule, Instant At, bool IsWorst);

using System.Runtime.CompilerServices;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Timing;

/// <summary>One measured interval, with the transfer that it belongs to.</summary>
internal sealed record Measurement(Edge From, Edge To, Instant Start, Instant End, TransferLabel Transfer)
{
    public Duration Length => End - Start;

    /// <summary>The parts that each edge came through. Both are empty where nothing on the board delays an edge.</summary>
    public required Blame Paths { get; init; }
}

/// <summary>A limit applied to one part at its supply, with what has been measured so far.</summary>
internal sealed class Rule
{
    private readonly Checker checker;
    private readonly Marker from;
    private readonly bool isMaximum;
    private readonly bool isPeriod;
    private readonly bool measuresOnce;
    private long measuredFrom;
    private WorstCase? worstCase;

    // The violations that a missed pulse could explain: it joins two intervals, or pairs an edge with the wrong one.
    private long violationsIfComplete;

    // A margin of this much or more is neither in doubt nor the worst so far, so it need only be counted.
    private Duration unremarkable = new(long.MaxValue);

    public Rule(Checker checker, Limit limit, int band, Marker from)
    {
        this.checker = checker;
        this.from = from;
        Limit = limit;
        Required = Duration.FromNanoseconds(limit.Ns[band]);
        isMaximum = limit.IsMaximum;
        isPeriod = limit.Kind == LimitKind.Period;
        measuresOnce = limit.Kind is not (LimitKind.Setup or LimitKind.Window);
    }

    public string Part => checker.Part;

    public Limit Limit { get; }

    public Duration Required { get; }

    public long Checked { get; private set; }

    public long Violations { get; private set; }

    /// <summary>Intervals too near the limit for the capture's sample period to tell.</summary>
    public long Uncertain { get; private set; }

    /// <summary>Why an interval that seems to break the limit is counted as uncertain, if one does.</summary>
    public Doubt? Doubt { get; private set; }

    public Thresholds Thresholds => checker.Thresholds;

    /// <summary>Set if the user accepts that the rule is broken, or cannot be told.</summary>
    public Waiver? Waiver { get; set; }

    public bool IsWaived => Waiver is not null;

    public Measurement? Worst { get; private set; }

    /// <summary>The worst margin: negative if the limit was broken.</summary>
    public Duration? Margin => Worst is null ? null : MarginOf(Worst.Length);

    /// <summary>Whether, in a worst-case run, its two edges could come in either order.</summary>
    public bool HasRace => worstCase is { HasRace: true };

    /// <summary>The first moment has occurred, and its interval is yet to be measured.</summary>
    private bool IsOpen
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => from.HasOccurred && !(measuresOnce && measuredFrom == from.Count);
    }

    /// <summary>A rise or fall time needs no bound, as a worst-case run simulates the slowest edges.</summary>
    public void BoundWorstCase() => worstCase = Limit.IsSlope ? null : new WorstCase(Limit, from, checker[Limit.To], JudgeBound);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MeasureTo(in Edge to)
    {
        if (worstCase is not null)
        {
            BoundTo(worstCase, to);
            return;
        }

        if (!IsOpen)
        {
            return;
        }

        measuredFrom = from.Count;
        Checked++;
        var end = isPeriod ? to.Reached : to.Left;
        var margin = MarginOf(end - from.Reached);
        if (margin < unremarkable)
        {
            JudgeTo(to, end);
        }
    }

    /// <summary>A maximum is also broken by a second edge that never comes.</summary>
    public void CheckOverdue(Instant now)
    {
        if (Limit.Kind == LimitKind.Maximum && IsOpen && now - from.Edge.Reached > Required + checker.Resolution)
        {
            MeasureTo(new Edge(now, now, from.Edge.Pin, Logic.X));
        }
    }

    /// <summary>The recording may lack pulses, so the violations that this could explain become uncertain.</summary>
    public void DoubtEveryEdge(Doubt doubt)
    {
        if (violationsIfComplete > 0)
        {
            Doubt = doubt;
            Violations -= violationsIfComplete;
            Uncertain += violationsIfComplete;
            violationsIfComplete = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Duration MarginOf(Duration length) => isMaximum ? Required - length : length - Required;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void JudgeTo(in Edge to, Instant end) => Judge(new Interval(from.Edge, to, from.Reached, end), isCounted: false);

    private void BoundTo(WorstCase bound, in Edge to)
    {
        var isNew = IsOpen;
        measuredFrom = from.Count;
        Checked += isNew ? 1 : 0;
        bound.MeasureTo(to, isNew);
    }

    private bool JudgeBound(Interval interval, bool isCounted) =>
        MarginOf(interval.End - interval.Start) < unremarkable && Judge(interval, isCounted);

    /// <summary>Tells whether the interval counts against the rule. If it has been counted before, only its margin is taken.</summary>
    private bool Judge(in Interval interval, bool isCounted)
    {
        // A port may have held an edge back from before a gap.
        if (interval.Start < checker.LastGap || interval.End < checker.LastGap)
        {
            return false;
        }

        var length = interval.End - interval.Start;
        var margin = MarginOf(length);

        // A limit of 0 is met by edges in the same sample.
        var resolution = checker.Resolution;
        var passes = margin >= (Required == Duration.Zero ? Duration.Zero : resolution);
        if (!passes && checker.Excuses(interval))
        {
            Checked -= worstCase is null ? 1 : 0;
            return false;
        }

        var violates = !passes && margin <= -resolution;
        if (violates && (from.Doubt ?? checker[Limit.To].Doubt) is { } doubt)
        {
            Doubt = doubt;
            violates = false;
        }

        // A certain violation outranks any interval that is only in doubt.
        var isLeast = Margin is not { } worst || margin < worst;
        var isWorst = violates ? isLeast || Violations == 0 : isLeast && Violations == 0;
        if (violates && !isCounted)
        {
            Violations++;
            violationsIfComplete += length < Duration.Zero || (isMaximum && !Limit.IsSlope) ? 1 : 0;
        }
        else if (!passes && !isCounted)
        {
            Uncertain++;
        }

        if (isWorst)
        {
            Worst = new Measurement(interval.From, interval.To, interval.Start, interval.End, checker.Journal.CurrentLabel())
            {
                Paths = Blame.Of(interval, Limit, isBound: worstCase is not null),
            };
            unremarkable = Duration.Max(margin, resolution);
        }

        if (violates)
        {
            checker.Announce(new Violation(this, interval.End, isWorst));
        }

        return !passes;
    }
}

/// <summary>A broken limit. If it is the worst so far, the rule's <see cref="Rule.Worst"/> has the details.</summary>
internal readonly record struct Violation(Rule Rule, Instant At, bool IsWorst);

using System.Runtime.CompilerServices;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Timing;

/// <summary>A limit applied to one part at its supply, with what has been measured so far.</summary>
internal sealed class Rule
{
    private readonly Checker checker;
    private readonly Marker from;
    private readonly bool isMaximum;
    private readonly bool isPeriod;
    private readonly bool measuresOnce;
    private WorstCase? worstCase;

    // Which occurrence of the first moment was last measured from, by its marker's count.
    private long measuredFrom;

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

    private enum Outcome
    {
        Met,
        Uncertain,
        Broken,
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

        // A period runs between like points of its edges. Any other interval ends as soon as the second pin leaves its level.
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

    /// <summary>Kept out of line, so that the usual edge, which is only counted, does not pay for building an interval.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void JudgeTo(in Edge to, Instant end) => Judge(new Interval(from.Edge, to, from.Reached, end), isCounted: false);

    private void BoundTo(WorstCase bound, in Edge to)
    {
        var isNew = IsOpen;
        measuredFrom = from.Count;
        if (isNew)
        {
            Checked++;
        }

        bound.MeasureTo(to, isNew);
    }

    private bool JudgeBound(Interval interval, bool isCounted) =>
        MarginOf(interval.Length) < unremarkable && Judge(interval, isCounted);

    /// <summary>Tells whether the interval counts against the rule. If it has been counted before, only its margin is taken.</summary>
    private bool Judge(in Interval interval, bool isCounted)
    {
        // A port may have held an edge back from before a gap.
        if (interval.Start < checker.LastGap || interval.End < checker.LastGap)
        {
            return false;
        }

        var margin = MarginOf(interval.Length);
        var outcome = OutcomeOf(margin);
        if (outcome != Outcome.Met && checker.Excuses(interval))
        {
            // An excused interval was not checked. A bound can judge one interval many times, so there the count is left alone.
            if (worstCase is null)
            {
                Checked--;
            }

            return false;
        }

        if (outcome == Outcome.Broken && (from.Doubt ?? checker[Limit.To].Doubt) is { } doubt)
        {
            Doubt = doubt;
            outcome = Outcome.Uncertain;
        }

        var isWorst = IsWorstSoFar(margin, outcome);
        if (!isCounted)
        {
            Count(interval, outcome);
        }

        if (isWorst)
        {
            KeepAsWorst(interval, margin);
        }

        if (outcome == Outcome.Broken)
        {
            checker.Announce(new Violation(this, interval.End, isWorst));
        }

        return outcome != Outcome.Met;
    }

    /// <summary>A capture knows a length only to within a sample period, so a margin smaller than that could go either way.</summary>
    private Outcome OutcomeOf(Duration margin)
    {
        // A limit of 0 is met by edges in the same sample.
        var marginNeeded = Required == Duration.Zero ? Duration.Zero : checker.Resolution;
        if (margin >= marginNeeded)
        {
            return Outcome.Met;
        }

        return margin <= -checker.Resolution ? Outcome.Broken : Outcome.Uncertain;
    }

    /// <summary>A certain violation outranks any interval that is only in doubt, whatever their margins.</summary>
    private bool IsWorstSoFar(Duration margin, Outcome outcome)
    {
        var isTightest = Margin is not { } worst || margin < worst;
        return outcome == Outcome.Broken ? isTightest || Violations == 0 : isTightest && Violations == 0;
    }

    private void Count(in Interval interval, Outcome outcome)
    {
        if (outcome == Outcome.Uncertain)
        {
            Uncertain++;
        }
        else if (outcome == Outcome.Broken)
        {
            Violations++;
            var missedPulseCouldExplain = interval.Length < Duration.Zero || (isMaximum && !Limit.IsSlope);
            if (missedPulseCouldExplain)
            {
                violationsIfComplete++;
            }
        }
    }

    private void KeepAsWorst(in Interval interval, Duration margin)
    {
        Worst = new Measurement(interval.From, interval.To, interval.Start, interval.End, checker.Journal.CurrentLabel())
        {
            Paths = Blame.Of(interval, Limit, isBound: worstCase is not null),
        };
        unremarkable = Duration.Max(margin, checker.Resolution);
    }
}

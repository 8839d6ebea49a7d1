using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Timing;

/// <summary>The two edges of a pulse.</summary>
internal readonly record struct Pulse(Moment From, Moment To);

/// <summary>
/// Tells whether a capture was sampled too slowly to show every edge in its true order. If so, what seems to be a dropped bit or a wrong
/// byte may be the analyser's doing.
/// </summary>
internal sealed class SampleRateCheck
{
    private readonly Checker checker;
    private readonly IReadOnlyList<Pulse> clockPulses;
    private Edge? narrowClock;
    private Edge? narrowData;

    public SampleRateCheck(Checker checker, IReadOnlyList<Pulse> clockPulses, IReadOnlyList<Pulse> dataPulses)
    {
        this.checker = checker;
        this.clockPulses = clockPulses;
        foreach (var pulse in clockPulses)
        {
            WatchFor(pulse, edge => narrowClock ??= edge);
        }

        foreach (var pulse in dataPulses)
        {
            WatchFor(pulse, edge => narrowData ??= edge);
        }
    }

    private Duration Period => checker.Resolution;

    /// <summary>Call when the recording has ended.</summary>
    public void Judge(Reporter findings)
    {
        // Where every legal pulse lasts a sample or more, none can be missed, and a narrower one is a real glitch.
        var shortestLegal = clockPulses.Select(pulse => checker.LongestMinimum(pulse.From, pulse.To))
            .Where(width => width > Duration.Zero)
            .DefaultIfEmpty()
            .Min();
        var canMissPulses = Period > shortestLegal;
        var remedy = canMissPulses && shortestLegal > Duration.Zero
            ? $"Sample faster. At {Quantity.Format(1 / shortestLegal.Seconds, Unit.Hertz)}, no legal pulse can be missed."
            : "Sample faster.";

        if (canMissPulses && (narrowClock ?? narrowData) is { } narrow)
        {
            var reason = $"pulses on {narrow.Pin.Name} are one sample wide, so some may be missing.";
            DoubtEveryEdge(findings, new Doubt(reason, remedy));
            if (narrowClock is not null)
            {
                findings.Uncertain(Codes.Undersampled, $"At a sample period of {Period}, {reason}", remedy, narrow.Reached);
            }
        }
        else if (checker.Rules.FirstOrDefault(HasEdgesInOneSample)?.Worst is { } tie)
        {
            var reason = $"{tie.From} and {tie.To} come in one sample, so edges may be missing or out of order.";
            if (canMissPulses)
            {
                DoubtEveryEdge(findings, new Doubt(reason, remedy));
            }
            else
            {
                findings.Log.DoubtEveryEdge(new Doubt(reason, remedy));
            }
        }
    }

    private static bool HasEdgesInOneSample(Rule rule) =>
        rule is { Uncertain: > 0, Violations: 0, Limit.IsMaximum: false } && rule.Worst?.Length == Duration.Zero;

    private void DoubtEveryEdge(Reporter findings, Doubt doubt)
    {
        findings.Log.DoubtEveryEdge(doubt);
        foreach (var rule in checker.Rules)
        {
            rule.DoubtEveryEdge(doubt);
        }
    }

    private void WatchFor(Pulse pulse, Action<Edge> found)
    {
        // Rounded times can make one sample seem a little longer.
        var oneSample = Period + (Period / 2);
        var start = checker[pulse.From];
        checker[pulse.To].Marking += end =>
        {
            if (start.HasOccurred && end.Reached > start.Reached && end.Reached - start.Reached < oneSample)
            {
                found(end);
            }
        };
    }
}

using LcdCosim.Board.Power;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Running.Levels;

/// <summary>
/// Finds the levels that break an input's limits. Which levels would do so depends only on the rails, so it is worked out when those
/// change. Only the nets of such levels are then watched, to see whether they ever occur. A good board costs nothing for each edge.
/// </summary>
internal sealed class LevelMonitor
{
    /// <summary>Levels are judged once their instant is over, so that the order of changes within it does not matter.</summary>
    private static readonly Duration Afterwards = new(1);

    private readonly Simulation simulation;
    private readonly List<PinLevel> levels;
    private readonly Alarm judging;
    private readonly HashSet<Net> watchedNets = [];
    private readonly OrderedDictionary<FaultKey, Occurrence> occurrences = [];
    private readonly Dictionary<LogicRail, double> judgedVolts = [];
    private List<(PinLevel Level, LevelFault Fault)> awaited = [];
    private bool haveRailsChanged = true;

    public LevelMonitor(Simulation simulation, List<PinLevel> levels)
    {
        this.simulation = simulation;
        this.levels = levels;
        judging = new Alarm(simulation, Judge);
        foreach (var rail in levels.SelectMany(level => level.Rails).Distinct().Where(rail => !rail.IsSteady))
        {
            judgedVolts[rail] = rail.FedVolts;
            rail.Changed += () => FollowRail(rail);
        }

        foreach (var receiver in levels.Select(level => level.Receiver).Distinct())
        {
            receiver.Power.Changed += JudgeAnew;
        }

        if (levels.Exists(level => LevelFault.Of(level, simulation.BoundsWorstCase) is not null))
        {
            JudgeAnew();
        }
    }

    public void Finish()
    {
        var causesOfErrors = occurrences.Keys.Where(key => !key.Receiver.HasGuessedLimits).Select(key => (key.Cause, key.Kind)).ToList();
        foreach (var (key, (fault, at, alike)) in occurrences)
        {
            // A doubt adds nothing to an error that asks for the same change.
            var isDoubt = key.Receiver.HasGuessedLimits;
            if (isDoubt && causesOfErrors.Contains((key.Cause, key.Kind)))
            {
                continue;
            }

            var words = new LevelWords(alike, fault);
            var severity = isDoubt ? Severity.Warning : Severity.Error;
            alike[0].Cause.Source.Owner.Findings.Add(severity, Codes.LogicLevel, words.Message(), words.Remedy(), at);
        }
    }

    private void FollowRail(LogicRail rail)
    {
        // A rail that decays behind a switch changes at every sample.
        const double NoticeableVolts = 1e-3;
        if (Math.Abs(rail.FedVolts - judgedVolts[rail]) > (rail.Feeding == Feeding.Switched ? NoticeableVolts : 0))
        {
            judgedVolts[rail] = rail.FedVolts;
            JudgeAnew();
        }
    }

    private void JudgeAnew()
    {
        haveRailsChanged = true;
        JudgeSoon();
    }

    private void JudgeSoon()
    {
        if (!judging.IsSet && (haveRailsChanged || awaited.Count > 0))
        {
            judging.RingAfter(Afterwards);
        }
    }

    private void Judge()
    {
        if (haveRailsChanged)
        {
            haveRailsChanged = false;
            FindAwaited();
        }

        var seen = new HashSet<(FaultKey Key, string Pin)>();
        foreach (var (level, fault) in awaited.Where(each => each.Level.IsPresent))
        {
            var key = FaultKey.Of(level, fault);
            occurrences.TryAdd(key, new Occurrence(fault, simulation.Now - Afterwards, []));
            seen.Add((key, level.Pin));
            if (!occurrences[key].Levels.Contains(level))
            {
                occurrences[key].Levels.Add(level);
            }
        }

        // One bit of a bus is enough to name the pin.
        awaited.RemoveAll(each => seen.Contains((FaultKey.Of(each.Level, each.Fault), each.Level.Pin)));
    }

    private void FindAwaited()
    {
        awaited = [];
        foreach (var level in levels)
        {
            if (LevelFault.Of(level, simulation.BoundsWorstCase) is not { } fault)
            {
                continue;
            }

            awaited.Add((level, fault));
            foreach (var bit in level.Group.Bits.Where(bit => watchedNets.Add(bit.Net)))
            {
                bit.Net.Updating += JudgeSoon;
            }
        }
    }

    /// <summary>What makes one finding. Each tie has its own, since each may go to another rail.</summary>
    private readonly record struct FaultKey(Receiver Receiver, string Cause, LevelFaultKind Kind)
    {
        public static FaultKey Of(PinLevel level, LevelFault fault) =>
            new(level.Receiver, level.Cause.Source.IsTie ? level.Pin : level.Cause.Name, fault.Kind);
    }

    private sealed record Occurrence(LevelFault Fault, Instant At, List<PinLevel> Levels);
}

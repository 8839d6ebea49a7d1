using System.Runtime.CompilerServices;
using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Kernel;

/// <summary>
/// The scheduler. Within an instant, due events fire, then nets update, then parts evaluate, until nothing changes. Gates evaluate in
/// every such delta cycle. Clocked parts wait until the gates are at rest, so they never see a glitch of no width.
/// </summary>
/// <param name="corner">Which of min:typ:max to use.</param>
/// <param name="sampleSeed">If given, each figure is drawn at random instead.</param>
/// <param name="boundsWorstCase">If so, delays are simulated at their most, and each edge knows how much earlier it could be.</param>
internal sealed class Simulation(Corner corner = Corner.Typ, int? sampleSeed = null, bool boundsWorstCase = false)
{
    private const int MaxDeltaCycles = 10_000;
    private const int CyclesThatShowALoop = 1_000;

    private readonly EventQueue future = new();
    private readonly WorkList<Net> nets = new();
    private readonly WorkList<Part> gates = new();
    private readonly WorkList<Part> clocked = new();
    private readonly SplitMix64? random = sampleSeed is { } seed ? new SplitMix64(seed) : null;
    private EventTarget[] targets = [];
    private int targetCount;
    private long sequence;
    private bool started;
    private bool paused;

    /// <summary>Raised when drivers that disagreed on a net for some time stop doing so, or the run ends.</summary>
    public event Action<Contention>? Contended;

    public event Action<LostPulse>? PulseLost;

    /// <summary>Raised when more changes may be on their way along a net than a worst-case run can follow.</summary>
    public event Action<Net>? Unbounded;

    public Instant Now { get; private set; }

    public Corner Corner => corner;

    public bool BoundsWorstCase => boundsWorstCase;

    /// <summary>Whether edges carry their paths. Anything that delays an edge turns it on, so a bench without such pays nothing.</summary>
    public bool IsTraced { get => field || boundsWorstCase; set; }

    public PathTable Paths { get; } = new();

    public IReadOnlyList<Net> Nets => nets.Members;

    /// <summary>In the order in which they were made.</summary>
    public List<Driver> Drivers { get; } = [];

    public WorkList<Net> NetsToUpdate => nets;

    public Instant NextEventAt => future.NextAt;

    public long EventsFired { get; private set; }

    private IEnumerable<Part> Parts => gates.Members.Concat(clocked.Members);

    /// <summary>The figure that this run uses: its corner's, or a draw between min and max. A part asks once, when it is built.</summary>
    public double Pick(Spread<double> spread) =>
        random is null ? spread.At(corner) : spread.Min + ((spread.Max - spread.Min) * random.NextDouble());

    public Duration Pick(Spread<Duration> spread) =>
        random is null ? spread.At(corner) : spread.Min + (spread.Max - spread.Min).Scaled(random.NextDouble());

    /// <summary>Picks a delay that is a step of paths, and so one that a worst-case run bounds.</summary>
    public DelayFigure PickDelay(Spread<Duration> spread) => new(spread.Min, boundsWorstCase ? spread.Max : Pick(spread), spread.Max);

    /// <summary>Picks a resistance or capacitance that slows edges, and puts it in the place of the typical figure.</summary>
    public Spread<double> PickSlowing(Spread<double> spread) => spread with { Typ = boundsWorstCase ? spread.Max : Pick(spread) };

    /// <summary>Runs every instant up to and including <paramref name="limit"/>, unless a part calls <see cref="Pause"/> first.</summary>
    public void RunUntil(Instant limit)
    {
        paused = false;
        Start();
        Settle();
        while (!paused)
        {
            var next = future.NextAt;
            if (next > limit)
            {
                Now = Instant.Max(Now, limit);
                return;
            }

            Now = next;
            Settle();
        }
    }

    /// <summary>Makes <see cref="RunUntil"/> return once this instant is complete.</summary>
    public void Pause() => paused = true;

    /// <summary>Lets nets and parts report what is still open.</summary>
    public void Finish()
    {
        foreach (var net in Nets)
        {
            net.EndContention();
        }

        foreach (var part in Parts)
        {
            part.Finish();
        }
    }

    /// <summary>Whether a value is on its way to a net. If not, only alarms lie ahead.</summary>
    public bool HasChangesInFlight()
    {
        foreach (ref readonly var planned in future.InAnyOrder)
        {
            if (targets[planned.Target] is not Alarm)
            {
                return true;
            }
        }

        return false;
    }

    public int Register(EventTarget target)
    {
        if (targetCount == targets.Length)
        {
            Array.Resize(ref targets, Math.Max(16, 2 * targetCount));
        }

        targets[targetCount] = target;
        return targetCount++;
    }

    public WorkList<Part> WorkListFor(Evaluation evaluation) => evaluation == Evaluation.EveryDelta ? gates : clocked;

    public void Report(Contention contention) => Contended?.Invoke(contention);

    public void ReportUnbounded(Net net) => Unbounded?.Invoke(net);

    /// <summary>
    /// Reports a pulse that ends now and did not get through. One whose edges came by different ways is not reported: it is a decoding
    /// glitch or a change of driver, which nobody meant to send.
    /// </summary>
    public void ReportLostPulse(string where, Instant startedAt, int startPath, int endPath, Duration needed)
    {
        if (Now > startedAt && Paths.AreAlike(startPath, endPath))
        {
            PulseLost?.Invoke(new LostPulse(where, Paths[endPath].Origin.Name, startedAt, Now - startedAt, needed));
        }
    }

    public long TakeSequence() => ++sequence;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Schedule(Duration after, int target, Logic value, uint bits)
    {
        future.Add(new Event(Now + after, TakeSequence(), target, bits, value));
        return sequence;
    }

    private void Start()
    {
        if (started)
        {
            return;
        }

        started = true;
        if (IsTraced)
        {
            foreach (var net in Nets)
            {
                net.Trace();
            }
        }

        foreach (var part in Parts.Where(part => !part.IsStartHeld))
        {
            part.Start();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle()
    {
        for (var cycle = 0; cycle < MaxDeltaCycles; cycle++)
        {
            if (!RunDeltaCycle())
            {
                return;
            }
        }

        throw DescribeLoop();
    }

    /// <summary>Tells whether there is more to do in this instant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool RunDeltaCycle()
    {
        while (future.NextAt == Now)
        {
            var due = future.RemoveNext();
            EventsFired++;
            targets[due.Target].Fire(due);
        }

        while (!nets.IsEmpty)
        {
            nets.Take().Update();
        }

        var parts = gates.IsEmpty ? clocked : gates;
        while (!parts.IsEmpty)
        {
            parts.Take().Run();
        }

        return !nets.IsEmpty || !clocked.IsEmpty || future.NextAt == Now;
    }

    /// <summary>Runs the loop a little longer, to see which nets are part of it.</summary>
    private ZeroDelayLoopException DescribeLoop()
    {
        var before = Nets.Select(net => net.Changes).ToList();
        for (var cycle = 0; cycle < CyclesThatShowALoop; cycle++)
        {
            RunDeltaCycle();
        }

        return new ZeroDelayLoopException(Now, [.. Nets.Where((net, index) => net.Changes > before[index]).Select(net => net.Name)]);
    }
}

/// <summary>Nets that change for ever without time passing.</summary>
internal sealed class ZeroDelayLoopException(Instant at, IReadOnlyList<string> nets)
    : Exception($"At {at}, a loop with no delay keeps changing these nets: {string.Join(", ", nets)}.");

using LcdCosim.Kernel;

namespace LcdCosim.Analog.Live;

/// <summary>
/// Keeps the analog network in step with the kernel. It is solved up to the present whenever something touches it, and at gaps that grow
/// after each disturbance, so that a ramp is sampled even when nothing else happens.
/// </summary>
internal sealed class LiveNetwork : Part
{
    private const int SamplesInARamp = 32;
    private static readonly Duration ShortestGap = Duration.FromNanoseconds(100);
    private static readonly Duration LongestGap = Duration.FromMilliseconds(1);

    private readonly List<Rail> rails = [];
    private readonly List<Feed> feeds = [];
    private readonly List<IProbe> probes = [];
    private readonly Alarm heartbeat;
    private Solver? solver;
    private RailRecorder? recorder;
    private Instant solvedTo;
    private Duration gap;

    public LiveNetwork(Simulation simulation)
        : base(simulation, "rails") => heartbeat = new Alarm(simulation, Beat);

    /// <summary>Raised when the rails have new values.</summary>
    public event Action? Sampled;

    public Network Network { get; } = new();

    /// <summary>Ask for it only once the network has all its parts, its grids aside.</summary>
    public ResistorNetwork Resistors => field ??= new ResistorNetwork(Network);

    /// <inheritdoc cref="Resistors"/>
    public HoldingCapacitance Capacitance => field ??= new HoldingCapacitance(Network);

    /// <summary>If set before the start, it is told of every change of a switch, source or follower.</summary>
    public ControlHistory? History { get; set; }

    public IReadOnlyList<Rail> Rails => rails;

    public IReadOnlyList<Feed> Feeds => feeds;

    public RailRecorder Recorder => recorder ?? throw new InvalidOperationException("The run has not started.");

    /// <summary>When a source or a setting last changed. A pump's clock is no disturbance.</summary>
    public Instant DisturbedAt { get; private set; }

    /// <summary>When the last supply comes on or goes off, or clock starts. A run lasts at least that long.</summary>
    public Instant LastPlannedChange { get; private set; }

    /// <summary>The solver, brought up to the present.</summary>
    public Solver Solver
    {
        get
        {
            CatchUp();
            return StartedSolver;
        }
    }

    private Solver StartedSolver => solver ?? throw new InvalidOperationException("The run has not started.");

    /// <summary>A node's voltage as last solved. Unlike <see cref="Solver"/> it takes no step, so the run does not notice.</summary>
    public double LastVolts(Node node) => solver?.Volts(node) ?? 0;

    public void PlanChange(Instant at) => LastPlannedChange = Instant.Max(LastPlannedChange, at);

    /// <summary>Null for a node that is not reported.</summary>
    public Rail? FindRail(Node node) => rails.Find(known => known.Node == node);

    /// <summary>Has a node measured and reported.</summary>
    public Rail RailOf(Node node)
    {
        var rail = FindRail(node);
        if (rail is null)
        {
            rail = new Rail(Network.NodeNames[node.Index], node);
            rails.Add(rail);
        }

        return rail;
    }

    public Source AddSupply(Label label, Node plus, Node minus, double volts)
    {
        var source = Network.AddSource(label, plus, minus, volts);
        feeds.Add(new Feed(label.Name, source, plus, minus));
        RailOf(plus);
        return source;
    }

    /// <summary>Whether a supply from ground fixes the node's voltage.</summary>
    public bool IsHeld(Node node) => feeds.Exists(feed => feed.Plus == node && feed.Minus == Node.Ground);

    public void AddCapacitor(Label label, Node a, Node b, double farads)
    {
        Network.AddCapacitor(label, a, b, farads);
        if ((a == Node.Ground) != (b == Node.Ground))
        {
            RailOf(a == Node.Ground ? b : a);
        }
    }

    public void AddProbe(IProbe probe) => probes.Add(probe);

    public override void Start()
    {
        solver = new Solver(Network) { History = History };
        recorder = new RailRecorder(rails, feeds, solver);
        Disturb();
    }

    public override void Finish() => CatchUp();

    /// <summary>The rails that have yet to settle, judging by how they have moved from the given time until now.</summary>
    public IEnumerable<Rail> MovingRails(Instant since)
    {
        CatchUp();
        return Recorder.Moving(since);
    }

    /// <summary>Call after changing a source or a setting, so that the response is sampled finely.</summary>
    public void Disturb()
    {
        DisturbedAt = Now;
        if (rails.Count > 0)
        {
            gap = ShortestGap;
            heartbeat.RingAfter(gap);
        }
    }

    /// <summary>Takes the rails' values. Call it after a jump, such as an injection of charge.</summary>
    public void Sample()
    {
        Recorder.Sample(Now);
        Sampled?.Invoke();
    }

    private void CatchUp()
    {
        if (Now > solvedTo)
        {
            while (FirstProbeDue() is { } probe)
            {
                SolveTo(probe.NextSampleAt);
                if (probe.IsAtPeak)
                {
                    Recorder.Sample(solvedTo);
                }

                probe.Sample(StartedSolver);
            }

            SolveTo(Now);
            Sample();
        }
    }

    private IProbe? FirstProbeDue()
    {
        IProbe? first = null;
        foreach (var probe in probes)
        {
            if (probe.NextSampleAt < (first?.NextSampleAt ?? Now))
            {
                first = probe;
            }
        }

        return first;
    }

    private void SolveTo(Instant time)
    {
        StartedSolver.Advance(time - solvedTo);
        solvedTo = time;
    }

    private void Beat()
    {
        // A running pump samples often enough. Solving in between would cut its equal steps, which the solver has cached, into odd ones.
        if (Now - solvedTo >= gap)
        {
            CatchUp();
        }

        // The gap grows only by doubling, so that the same lengths recur and the solver can cache their steps.
        var wanted = Duration.Min((Now - DisturbedAt) / SamplesInARamp, LongestGap);
        while (gap * 2 <= wanted)
        {
            gap *= 2;
        }

        heartbeat.RingAfter(gap);
    }
}

using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Kernel;

namespace LcdCosim.Panels;

/// <summary>
/// A panel between one bank of rows and some banks of columns. It loads the rails, and cuts the run into intervals in which nothing is
/// switched. Everything that is known of the glass is worked out from those.
/// </summary>
internal sealed class Glass : Part
{
    /// <summary>With no line for this long, no more frames are waited for.</summary>
    private static readonly Duration Timeout = Duration.FromMilliseconds(100);

    /// <summary>An interval ends after this long even if nothing is switched, so that a glass that stands still is followed too.</summary>
    private static readonly Duration LongestInterval = Duration.FromMilliseconds(5);

    private readonly LiveNetwork network;
    private readonly GlassWiring wiring;
    private readonly GlassLoad load;
    private readonly FrameRecorder recorder;
    private readonly double[] voltSecondsBefore;
    private readonly double[] meanVolts;
    private readonly double[] openCircuitVolts;
    private readonly Alarm switching;
    private readonly Alarm idling;
    private readonly OpenCircuit[] openCircuits;
    private Instant intervalStart;
    private bool mayEndUnseen;

    // What the drivers have announced in this instant. It takes effect as the outputs switch.
    private bool lineStarts;
    private bool frameStarts;
    private bool changedInMidFrame;

    /// <summary>Build it after every other part of the supply's network.</summary>
    public Glass(
        string name,
        LiveNetwork network,
        Commons rows,
        IReadOnlyList<Electrodes> columns,
        GlassProperties properties,
        bool isSide = false,
        Mounting? mounting = null)
        : base(network.Simulation, name)
    {
        this.network = network;
        Rows = rows;
        ColumnBanks = columns;
        wiring = new GlassWiring(rows, columns);
        openCircuits = Array.ConvertAll(wiring.Rails, network.Resistors.OpenCircuitOf);
        Layout = wiring.Describe(name, network, properties, isSide) with { Mounting = mounting ?? rows.Mounting };
        load = Layout.IsSolved ? new SolvedLoad(network, Layout, wiring.Rails) : new InstantLoad(Layout, wiring.Rails);
        recorder = new FrameRecorder(rows.Count, ColumnCount, Rails.Count);
        Screens = new ScreenFinder(Layout, recorder);
        Stress = new GlassStress(Layout, rows, recorder.Dc);
        voltSecondsBefore = new double[Rails.Count];
        meanVolts = new double[Rails.Count];
        openCircuitVolts = new double[Rails.Count];
        switching = new Alarm(Simulation, Switch);
        idling = new Alarm(Simulation, CheckIdle);

        foreach (var bank in columns.Prepend(rows))
        {
            bank.Changed += SwitchSoon;
            bank.FrameIncomplete += () => changedInMidFrame = true;
        }

        rows.Paused += Pause;
        rows.LineStarted += StartLine;
        rows.Stopped += recorder.Forget;
        recorder.FrameKept += EndFrame;
    }

    /// <summary>Raised once for all the outputs that switch in an instant.</summary>
    public event Action? Switched;

    /// <summary>Raised as each interval ends, with whether a frame begins after it.</summary>
    public event Action<DriveInterval, bool>? IntervalEnded;

    public Commons Rows { get; }

    public IReadOnlyList<Electrodes> ColumnBanks { get; }

    public GlassLayout Layout { get; }

    public ScreenFinder Screens { get; }

    public GlassStress Stress { get; }

    public bool IsSide => Layout.IsSide;

    public int ColumnCount => wiring.ColumnRails.Length;

    public GlassProperties Properties => Layout.Properties;

    /// <summary>The node behind each rail index of a <see cref="DriveInterval"/>.</summary>
    public IReadOnlyList<Node> Rails => wiring.Rails;

    public long Lines { get; private set; }

    /// <summary>When the first whole frame ended, if one has.</summary>
    public Instant? FirstFrameEnd { get; private set; }

    /// <summary>Whether the lines that came from outside have stopped coming.</summary>
    public bool IsPaused { get; private set; }

    /// <summary>The voltage that sets the contrast, as the rails were last solved. <see cref="DriveScheme"/> has its name.</summary>
    public double DriveVolts => Rows.DriveVolts(Rails, network.LastVolts);

    /// <summary>Whether frames are still coming, so that the last of them are what is on show.</summary>
    public bool IsShowingFrames =>
        recorder.Kept is [.., var last] && Now - last.End <= last.Length * MeasuredDrive.UsualFrames && !Stress.IsStopped;

    /// <summary>Whether lines are still coming, whole frames or not.</summary>
    public bool IsScanned => Rows.IsScanning && !IsPaused && Lines > 0 && Now - Stress.LineAt < Properties.MaxLine;

    /// <summary>After how many frames the polarity repeats, or null if that cannot be told yet.</summary>
    public int? PolarityPeriod => Rows.PolarityPeriod ?? recorder.Dc.FindPeriod();

    /// <summary>The output that drives a column.</summary>
    public Electrode Column(int column)
    {
        var bank = 0;
        while (column >= ColumnBanks[bank].Count)
        {
            column -= ColumnBanks[bank].Count;
            bank++;
        }

        return new Electrode(ColumnBanks[bank], column);
    }

    public override void Start()
    {
        if (Layout.IsSolved)
        {
            load.Switch(network.Solver, wiring.RowRails, wiring.ColumnRails, wiring.RestRail);
        }

        idling.RingAfter(LongestInterval);
    }

    public override void Finish()
    {
        if (!mayEndUnseen)
        {
            EndInterval();
        }
    }

    /// <summary>Whatever makes the scan may have ended with the stimulus. If no more lines come, that is no fault of the design.</summary>
    public void AllowUnseenEnd() => mayEndUnseen = true;

    /// <summary>Whether more frames are coming that are needed to measure what has been on show since the given time.</summary>
    public bool NeedsMoreFrames(Instant since)
    {
        var areLinesComing = Rows.IsScanning && !IsPaused && Now - Instant.Max(Stress.LineAt, since) < Timeout;
        if (!areLinesComing)
        {
            return false;
        }

        // Until the polarity is seen to repeat, it is not known how many frames DC needs.
        return PolarityPeriod is not { } period || recorder.Dc.FramesSince(since) < Math.Max(period, MeasuredDrive.UsualFrames);
    }

    /// <summary>What the last whole frames show. It may be called at any time, and the run does not notice.</summary>
    public Picture TakePicture()
    {
        var showing = Screens.Showing;
        var period = Rows.IsPolarityKnown && PolarityPeriod is { } frames ? SteadyDcMonitor.CommonPeriod(frames, showing.Cycle) : 0;
        var repeats = period > 0 && period <= Math.Min(showing.Frames, recorder.Dc.Count);
        var dc = repeats ? recorder.Dc.MeansOfLast(period) : null;
        return new Picture(Screens.CopyDrive(Rows.InUse), dc, Rows.IsScanning, Rows.IsPolarityKnown);
    }

    /// <summary>The picture of a glass that is not driven, or whose scan has no whole frame to show yet.</summary>
    public Picture BlankPicture(bool isScanning = false) =>
        new(new MeasuredDrive(Layout, Rows.InUse, Window: [], Before: null), cycle: null, isScanning, Rows.IsPolarityKnown);

    private void StartLine(bool lastPolarity, bool startsFrame)
    {
        Lines++;
        IsPaused = false;
        recorder.Dc.EndLine(lastPolarity);
        lineStarts = true;
        frameStarts |= startsFrame;
        SwitchSoon();
    }

    private void EndFrame()
    {
        FirstFrameEnd ??= recorder.Kept[^1].End;
        Screens.AddFrame();
        Stress.EndFrame(recorder.Kept, Screens.Showing);
    }

    /// <summary>Waits until every chip has had its turn in this instant.</summary>
    private void SwitchSoon()
    {
        if (!switching.IsSet)
        {
            switching.RingAfter(Duration.Zero);
        }
    }

    private void Switch()
    {
        EndInterval();
        if (Rows.InUse != wiring.RowRails.Length)
        {
            recorder.Forget();
        }

        if (lineStarts)
        {
            Stress.StartLine(Now, frameStarts);
        }

        if (frameStarts)
        {
            recorder.StartFrame(OpenCircuitVolts());
        }

        // A change that comes with the start of a frame belongs to the new one.
        if (changedInMidFrame)
        {
            recorder.MarkIncomplete();
        }

        lineStarts = false;
        frameStarts = false;
        changedInMidFrame = false;
        wiring.Read();
        load.Switch(network.Solver, wiring.RowRails, wiring.ColumnRails, wiring.RestRail);
        network.Sample();
        Switched?.Invoke();
    }

    private void CheckIdle()
    {
        if (Now - intervalStart >= LongestInterval && !switching.IsSet)
        {
            if (mayEndUnseen)
            {
                Stress.LoseTrackForGood();
            }

            var wasStopped = Stress.IsStopped;
            EndInterval();
            if (Stress.IsStopped && !wasStopped && !IsSide)
            {
                Rows.Stall();
                recorder.MarkIncomplete();
            }
        }

        var wait = intervalStart + LongestInterval - Now;
        idling.RingAfter(wait > Duration.Zero ? wait : LongestInterval);
    }

    private void Pause(Duration? lastLine, bool polarity)
    {
        if (switching.IsSet)
        {
            switching.Cancel();
            Switch();
        }

        // No further line will end the one on show, so it is given its usual length. A solved glass must have been through some of that.
        if (Stress.LineAt + lastLine is { } end && (!Layout.IsSolved || Now - Stress.LineAt >= lastLine / 2))
        {
            if (end > intervalStart)
            {
                var interval = Measure();
                recorder.Add(interval with { Length = end - interval.Start });
                Follow(interval);
            }

            recorder.Dc.EndLine(polarity);
            recorder.EndFrameAt(end, OpenCircuitVolts());
        }

        recorder.Pause();
        IsPaused = true;
    }

    private void EndInterval()
    {
        if (Now > intervalStart)
        {
            var interval = Measure();
            recorder.Add(interval);
            Follow(interval);
        }
    }

    private void Follow(in DriveInterval interval)
    {
        if (interval.Length > Duration.Zero)
        {
            Stress.Add(interval, endsLine: lineStarts);
            IntervalEnded?.Invoke(interval, frameStarts);
        }
    }

    /// <summary>Gives the interval up to now, and starts another.</summary>
    private DriveInterval Measure()
    {
        var solver = network.Solver;
        var start = intervalStart;
        var seconds = (Now - start).Seconds;
        for (var rail = 0; rail < meanVolts.Length; rail++)
        {
            var voltSeconds = solver.VoltSeconds(wiring.Rails[rail]);
            meanVolts[rail] = seconds > 0 ? (voltSeconds - voltSecondsBefore[rail]) / seconds : solver.Volts(wiring.Rails[rail]);
            voltSecondsBefore[rail] = voltSeconds;
        }

        intervalStart = Now;
        return new DriveInterval(start, Now - start, wiring.RowRails, wiring.ColumnRails, meanVolts, wiring.RestRail)
        {
            IsPolaritySplit = wiring.IsPolaritySplit,
            Samples = load.EndInterval(solver),
        };
    }

    private double[] OpenCircuitVolts()
    {
        for (var rail = 0; rail < openCircuits.Length; rail++)
        {
            openCircuitVolts[rail] = openCircuits[rail].Volts(network.Solver);
        }

        return openCircuitVolts;
    }
}

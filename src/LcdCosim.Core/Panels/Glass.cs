using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Kernel;

namespace LcdCosim.Panels;

/// <summary>A panel between one bank of rows and some banks of columns. It loads the rails, and remembers its last frames.</summary>
internal sealed class Glass : Part
{
    /// <summary>Two for the RMS, and one before them from which the edges start.</summary>
    private const int FramesKept = 3;

    /// <summary>Beyond this many stretches the frame marker is missing, and memory must not grow.</summary>
    private const int LongestFrame = 16_384;

    /// <summary>With no line for this long, the scan has stopped.</summary>
    private static readonly Duration Timeout = Duration.FromMilliseconds(100);

    private readonly LiveNetwork network;
    private readonly (Electrodes Bank, byte[] RailOfLevel)[] banks;
    private readonly Node[] rails;
    private readonly byte[] levels;
    private readonly double[] voltSecondsBefore;
    private readonly double[] meanVolts;
    private readonly GlassLoad load;
    private readonly DcMeter dc;
    private readonly Alarm switching;
    private readonly List<Frame> frames = [];
    private Frame current;
    private bool isInFrame;
    private bool frameStarts;
    private bool changedInMidFrame;
    private bool frameIsIncomplete;

    // The next frame does not follow on from those that are kept, and replaces them.
    private bool hasBreak;
    private byte restRail;
    private Instant switchedAt;
    private Instant lineAt;

    public Glass(string name, LiveNetwork network, Commons rows, IReadOnlyList<Electrodes> columns, GlassProperties properties)
        : base(network.Simulation, name)
    {
        this.network = network;
        Rows = rows;
        ColumnBanks = columns;
        Properties = properties;
        ColumnCount = columns.Sum(bank => bank.Count);
        Electrodes[] all = [rows, .. columns];
        rails = [.. all.SelectMany(bank => bank.Rails).Distinct()];
        banks = [.. all.Select(bank => (bank, RailsByLevel(bank)))];
        levels = new byte[rows.Count + ColumnCount];
        voltSecondsBefore = new double[rails.Length];
        meanVolts = new double[rails.Length];
        load = new GlassLoad(rows.Count, ColumnCount, rails, properties.PixelFarads);
        dc = new DcMeter(rows.Count, ColumnCount);
        current = NewFrame();
        switching = new Alarm(Simulation, Switch);

        Array.ForEach(rails, rail => network.NeedCapacitance(rail, load.MinRailFarads));
        Array.ForEach(all, bank => bank.Changed += SwitchSoon);
        Array.ForEach(all, bank => bank.FrameIncomplete += () => changedInMidFrame = true);
        rows.Paused += Pause;
        rows.LineStarted += StartLine;
        rows.Stopped += Forget;
        ReadLevels();
    }

    /// <summary>Raised once for all the outputs that switch in an instant.</summary>
    public event Action? Switched;

    /// <summary>Whether it is a small display beside the main one, and worth reporting only while it is on.</summary>
    public bool IsSide { get; init; }

    public Commons Rows { get; }

    public IReadOnlyList<Electrodes> ColumnBanks { get; }

    public int ColumnCount { get; }

    public GlassProperties Properties { get; }

    /// <summary>The node behind each rail index of a <see cref="DriveInterval"/>.</summary>
    public IReadOnlyList<Node> Rails => rails;

    /// <summary>The last whole frames, oldest first.</summary>
    public IReadOnlyList<Frame> Frames => frames;

    public long Lines { get; private set; }

    /// <summary>Whether the lines that came from outside have stopped coming.</summary>
    public bool IsPaused { get; private set; }

    public double RowOhms => Rows.Ohms + Properties.TrackOhms;

    public double ColumnOhms => ColumnBanks[0].Ohms + Properties.TrackOhms;

    private int? PolarityPeriod => Rows.PolarityPeriod ?? dc.FindPeriod();

    /// <summary>The bank that drives a column, and the column's index in it.</summary>
    public (Electrodes Bank, int Index) Column(int column)
    {
        var bank = 0;
        for (; column >= ColumnBanks[bank].Count; bank++)
        {
            column -= ColumnBanks[bank].Count;
        }

        return (ColumnBanks[bank], column);
    }

    /// <summary>Whether more frames are coming that are needed to measure what has been on show since the given time.</summary>
    public bool NeedsMoreFrames(Instant since) => Rows.IsScanning
        && !IsPaused
        && Now - Instant.Max(lineAt, since) < Timeout
        && (PolarityPeriod is not { } period || dc.FramesSince(since) < Math.Max(period, 2));

    public DcResult? MeasureDc(IReadOnlyList<int> scannedRows) =>
        Rows.IsPolarityKnown && PolarityPeriod is { } period ? dc.Measure(period, scannedRows) : null;

    public double DcOf(int row, int column, int frames) => dc.VoltsOf(row, column, frames);

    public string NameOf(Node rail) => network.Network.NodeNames[rail.Index];

    private Frame NewFrame() => new(Rows.Count, ColumnCount, rails.Length);

    private byte[] RailsByLevel(Electrodes bank)
    {
        var table = new byte[byte.MaxValue + 1];
        for (var level = 0; level < bank.Rails.Count; level++)
        {
            table[level] = (byte)Array.IndexOf(rails, bank.Rails[level]);
            table[level | Electrodes.Uncertain] = (byte)(table[level] | Electrodes.Uncertain);
        }

        return table;
    }

    private void StartLine(bool lastPolarity, bool startsFrame)
    {
        Lines++;
        (lineAt, IsPaused) = (Now, false);
        dc.EndLine(lastPolarity);
        frameStarts |= startsFrame;
        SwitchSoon();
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
        var solver = network.Solver;
        EndStretch(solver, Now - switchedAt);
        if (frameStarts)
        {
            StartFrame();
        }

        (frameIsIncomplete, changedInMidFrame) = (frameIsIncomplete || changedInMidFrame, false);
        ReadLevels();
        load.Draw(solver, levels);
        network.Sample();
        Switched?.Invoke();
    }

    private void Pause(Duration? lastLine, bool polarity)
    {
        if (switching.IsSet)
        {
            switching.Cancel();
            Switch();
        }

        if (isInFrame && lineAt + lastLine - switchedAt is { Picoseconds: > 0 } rest)
        {
            EndStretch(network.Solver, rest);
            dc.EndLine(polarity);
            KeepFrame();
        }

        (isInFrame, IsPaused, hasBreak) = (false, true, true);
    }

    private void EndStretch(Solver solver, Duration length)
    {
        if (length == Duration.Zero)
        {
            return;
        }

        var seconds = (Now - switchedAt).Seconds;
        for (var rail = 0; rail < rails.Length; rail++)
        {
            var voltSeconds = solver.VoltSeconds(rails[rail]);
            meanVolts[rail] = seconds > 0 ? (voltSeconds - voltSecondsBefore[rail]) / seconds : solver.Volts(rails[rail]);
            voltSecondsBefore[rail] = voltSeconds;
        }

        isInFrame &= current.Count < LongestFrame;
        if (isInFrame)
        {
            var stretch = new DriveInterval(switchedAt, length, levels.AsSpan(0, Rows.Count), levels.AsSpan(Rows.Count), meanVolts, restRail);
            current.Add(stretch);
            dc.Add(stretch);
        }

        switchedAt = Now;
    }

    private void StartFrame()
    {
        if (isInFrame && current.Count > 0)
        {
            KeepFrame();
        }
        else if (!hasBreak)
        {
            Forget();
        }

        current.Clear();
        dc.RestartFrame();
        (isInFrame, frameStarts, frameIsIncomplete) = (true, false, false);
    }

    /// <summary>A spoilt frame is kept only for want of a better one, and never beside another: the two would seem to leave DC.</summary>
    private void KeepFrame()
    {
        if (!frameIsIncomplete || frames.Count == 0)
        {
            if (hasBreak)
            {
                ForgetPastFrames();
            }

            dc.EndFrame();
            frames.Add(current);
            current = frames.Count > FramesKept ? frames[0] : NewFrame();
            frames.Remove(current);
        }

        hasBreak = frameIsIncomplete;
    }

    private void Forget()
    {
        isInFrame = false;
        ForgetPastFrames();
    }

    private void ForgetPastFrames()
    {
        frames.Clear();
        dc.ForgetPastFrames();
    }

    private void ReadLevels()
    {
        var next = 0;
        foreach (var (bank, railOfLevel) in banks)
        {
            foreach (var level in bank.Levels)
            {
                levels[next++] = railOfLevel[level];
            }
        }

        restRail = banks[0].RailOfLevel[Rows.RestLevel];
    }
}

using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Kernel;

namespace LcdCosim.Panels;

/// <summary>A panel between one bank of rows and some banks of columns. It loads the rails, and has its last frames recorded.</summary>
internal sealed class Glass : Part
{
    /// <summary>With no line for this long, the scan has stopped.</summary>
    private static readonly Duration Timeout = Duration.FromMilliseconds(100);

    private readonly LiveNetwork network;
    private readonly (Electrodes Bank, byte[] RailOfLevel)[] banks;
    private readonly Node[] rails;
    private readonly double[] voltSecondsBefore;
    private readonly double[] meanVolts;
    private readonly GlassLoad load;
    private readonly FrameRecorder recorder;
    private readonly Alarm switching;

    // The rail of each row and then of each column, as of the last switching.
    private readonly byte[] levels;
    private byte restRail;
    private Instant switchedAt;
    private Instant lineAt;

    // What the drivers have announced in this instant. It takes effect as the outputs switch.
    private bool frameStarts;
    private bool changedInMidFrame;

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
        recorder = new FrameRecorder(rows.Count, ColumnCount, rails.Length);
        switching = new Alarm(Simulation, Switch);

        foreach (var rail in rails)
        {
            network.NeedCapacitance(rail, load.MinRailFarads);
        }

        foreach (var bank in all)
        {
            bank.Changed += SwitchSoon;
            bank.FrameIncomplete += () => changedInMidFrame = true;
        }

        rows.Paused += Pause;
        rows.LineStarted += StartLine;
        rows.Stopped += recorder.Forget;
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

    public GlassLayout Layout => field ??= Describe();

    public long Lines { get; private set; }

    /// <summary>Whether the lines that came from outside have stopped coming.</summary>
    public bool IsPaused { get; private set; }

    /// <summary>The voltage that sets the contrast, as the rails were last solved. <see cref="DriveScheme"/> has its name.</summary>
    public double DriveVolts => Rows.DriveVolts(rails, network.LastVolts);

    private int? PolarityPeriod => Rows.PolarityPeriod ?? recorder.Dc.FindPeriod();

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

    /// <summary>Whether more frames are coming that are needed to measure what has been on show since the given time.</summary>
    public bool NeedsMoreFrames(Instant since)
    {
        var areLinesComing = Rows.IsScanning && !IsPaused && Now - Instant.Max(lineAt, since) < Timeout;
        if (!areLinesComing)
        {
            return false;
        }

        // Until the polarity is seen to repeat, it is not known how many frames DC needs.
        return PolarityPeriod is not { } period || recorder.Dc.FramesSince(since) < Math.Max(period, MeasuredDrive.Frames);
    }

    /// <summary>What the last whole frames show. It may be called at any time: the run does not notice, and nor does the picture.</summary>
    public Picture TakePicture()
    {
        var drive = new MeasuredDrive(Layout, Rows.InUse, recorder.CopyFrames());
        var dc = Rows.IsPolarityKnown && PolarityPeriod is { } period ? recorder.Dc.CopyLast(period) : null;
        return new Picture(drive, dc, Rows.IsScanning, Rows.IsPolarityKnown);
    }

    private GlassLayout Describe() => new()
    {
        Name = Name,
        IsSide = IsSide,
        Properties = Properties,
        Scheme = Rows.Scheme,
        RailNames = [.. rails.Select(rail => network.Network.NodeNames[rail.Index])],
        Rows = Describe(Rows),
        ColumnBanks = [.. ColumnBanks.Select(Describe)],
        RowOhms = Rows.Ohms + Properties.TrackOhms,
        ColumnOhms = ColumnBanks[0].Ohms + Properties.TrackOhms,
    };

    private BankLayout Describe(Electrodes bank) =>
        new([.. Enumerable.Range(0, bank.Count).Select(bank.PinName)], [.. bank.Rails.Select(rail => Array.IndexOf(rails, rail))]);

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
        lineAt = Now;
        IsPaused = false;
        recorder.Dc.EndLine(lastPolarity);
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
        EndInterval(solver, Now - switchedAt);
        if (frameStarts)
        {
            recorder.StartFrame();
            frameStarts = false;
        }

        // A change that comes with the start of a frame belongs to the new one.
        if (changedInMidFrame)
        {
            recorder.MarkIncomplete();
            changedInMidFrame = false;
        }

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

        // No further line will end the one on show, so it is given its usual length.
        var restOfLine = lineAt + lastLine - switchedAt;
        if (recorder.IsInFrame && restOfLine > Duration.Zero)
        {
            EndInterval(network.Solver, restOfLine.Value);
            recorder.Dc.EndLine(polarity);
            recorder.KeepFrame();
        }

        recorder.Pause();
        IsPaused = true;
    }

    private void EndInterval(Solver solver, Duration length)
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

        recorder.Add(new DriveInterval(switchedAt, length, levels.AsSpan(0, Rows.Count), levels.AsSpan(Rows.Count), meanVolts, restRail));
        switchedAt = Now;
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

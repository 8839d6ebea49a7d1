using LcdCosim.Board;
using LcdCosim.Buses.Hosting;
using LcdCosim.Buses.Stn;
using LcdCosim.Chips;
using LcdCosim.Kernel;
using LcdCosim.Panels;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Lh1542;

/// <summary>An LH1542 on the board. What is assumed or not modelled is listed in <see cref="Lh1542Model"/>.</summary>
internal sealed partial class Lh1542Chip : Chip, IColumnTarget
{
    private readonly bool startsAtY1;
    private readonly Pin clock;
    private readonly Pin data;
    private readonly Pin latch;
    private readonly Pin polarity;
    private readonly Pin displayOff;
    private readonly Pin enable;
    private readonly Driver enableOut;
    private readonly Duration enableDelay;
    private readonly StnPort port;
    private readonly DataLatch dataLatch;
    private readonly LineSegments segments;
    private readonly OutputStage<Drive> outputs;
    private readonly PowerSequence power;
    private readonly LineFindings lineFindings;
    private Cascade? cascade;
    private LineBits lineLatch = LineBits.Unknown;
    private bool isEnablingNext;
    private bool tookLastClock;
    private bool corruptsNextClock;
    private bool hasHadLine;

    // Before the first LP and after a gap, the clocks that began the line may be missing.
    private bool hasSeenLineStart;

    public Lh1542Chip(ChipModel model, Socket socket)
        : base(model, socket)
    {
        startsAtY1 = socket.Strap("SHL");
        var input = startsAtY1 ? "EIO1" : "EIO2";
        var output = startsAtY1 ? "EIO2" : "EIO1";
        clock = Listen("XCK");
        data = Listen("DI");
        latch = Listen("LP");
        polarity = Listen("FR");
        displayOff = Listen("DISPOFF");
        enable = Listen(input);
        IsAlwaysEnabled = socket.Ties.TryGetValue(input, out var isTiedHigh) && !isTiedHigh;
        if (socket.Ties.ContainsKey(output))
        {
            throw socket.Place.Error(
                $"{output} of {Name} is tied, but it is the output while SHL is {(startsAtY1 ? "high" : "low")}.",
                $"Tie {input} of the first chip low, and wire each {output} to the next chip's {input}.");
        }

        enableOut = socket.Output(output);
        enableDelay = enableOut.PickLag(Lh1542Limits.EnableDelay.Spread(BusBand));
        port = new StnPort(Checker, new StnPins(clock, data, latch, polarity, enable, displayOff), Lh1542Model.ClocksPerChip);
        dataLatch = new DataLatch(Journal);
        outputs = new OutputStage<Drive>(Simulation, Show);
        power = new PowerSequence(socket, Ratings);
        lineFindings = new LineFindings(this, displayOff);
        segments = BuildSegments();
        if (socket.Circuit.Options.Corrupts)
        {
            Checker.Violated += violation => Corrupt(violation.Rule.Limit);
        }
    }

    public bool IsAlwaysEnabled { get; }

    /// <summary>The clocks in most lines of a recording, if the number of chips was worked out from them.</summary>
    public long? UsualClocks { get; init; }

    /// <summary>Set if <c>--cascade</c> gave a number of chips that most lines of the recording do not suit.</summary>
    public SizeConflict? CascadeConflict { get; init; }

    public override Electrodes Segments => segments;

    public override bool WasExercised => hasHadLine;

    public override Instant LastSetAt => Instant.Zero;

    // A host asks while the bench is being built, before the default glasses are there, so the answer is not kept.
    public int ClocksPerLine => new Cascade(this).Clocks;

    public int? Rows => new Cascade(this).Rows;

    public int MaxClocksPerLine => Cascade.MaxClocks;

    private Cascade Cascade => cascade ??= new Cascade(this);

    public override void Start()
    {
        enableOut.Set(Logic.High);
        CheckTestPins("TEST1", "TEST2");
    }

    public override void FinishPins()
    {
        if (hasHadLine)
        {
            lineFindings.Finish(reportsForAll: Cascade.ReportingChip == this);
        }

        base.FinishPins();
    }

    public override void LoseTrack()
    {
        base.LoseTrack();
        DropLine();
    }

    protected override void PowerDown()
    {
        DropLine();
        dataLatch.Forget();
        lineLatch = LineBits.Unknown;
        outputs.Send(default);
    }

    protected override void FollowPins()
    {
        if (!port.IsDriven && (port.IsStartUpFall(clock) || port.IsStartUpFall(latch)) && Cascade.ReportingChip == this)
        {
            ReportStartUp();
        }

        if (clock.Changed)
        {
            FollowClock();
        }

        if (data.Moved)
        {
            port.DataMoved();
        }

        if (latch.Changed || enable.Changed || polarity.Changed || displayOff.Changed)
        {
            FollowLinePins();
        }

        port.MeasureSlopes(this);
        port.IsDriven = port.IsDriven || data.HasLowBit;
    }

    private void DropLine()
    {
        port.LoseTrack();
        dataLatch.Rewind();
        EnableNextChip(false);
        hasSeenLineStart = false;
    }

    private LineSegments BuildSegments()
    {
        var v0 = Socket.Node("V0");
        var v2 = Socket.Node("V2");
        var v3 = Socket.Node("V3");
        var v5 = Socket.Nodes.GetValueOrDefault("V5");
        var ohms = Assumed[Lh1542Model.OutputResistance];

        // V1 and V4 are the rows' levels, which a column never takes, so their neighbours fill those places.
        return new LineSegments(index => $"Y{index + 1}", Lh1542Model.Outputs, [v0, v2, v2, v3, v3, v5], ohms);
    }

    private void FollowClock()
    {
        if (clock.Rose)
        {
            port.ClockRose();
        }
        else if (clock.Fell && !port.IsStartUpFall(clock))
        {
            port.ClockFell();

            // The enable input is sampled until the chip takes its first clock. From then on it takes every clock until it is full.
            tookLastClock = !dataLatch.IsFull && (dataLatch.Taken > 0 || IsEnabled());
            if (tookLastClock)
            {
                TakeData();
            }

            corruptsNextClock = false;
            EnableNextChip(tookLastClock && dataLatch.IsFull && !latch.IsHigh);
        }
    }

    private bool IsEnabled()
    {
        if (!enable.Before.IsKnown)
        {
            ReportUnknown(enable, clock);
        }

        return enable.Before.IsLow;
    }

    private void TakeData()
    {
        if (!data.Before.IsKnown)
        {
            ReportUnknown(data, clock);
        }

        dataLatch.Take(corruptsNextClock ? Logic.AllX(data.Width) : data.Before);
    }

    /// <summary>The enable output is low for the one clock after the 80th bit, and high while LP is high and XCK low.</summary>
    private void EnableNextChip(bool enables)
    {
        if (enables != isEnablingNext)
        {
            isEnablingNext = enables;
            enableOut.SetAfter(enableDelay, Logic.Of(!enables));
        }
    }

    private void FollowLinePins()
    {
        var clocksOfLine = port.MarkLinePins();
        if (latch.Fell || (latch.IsHigh && clock.IsLow))
        {
            EnableNextChip(false);
        }

        if (displayOff.Changed)
        {
            power.Follow(displayOff);
        }

        var isCutShort = false;
        if (clocksOfLine is { } clocks)
        {
            isCutShort = !hasSeenLineStart && clocks != (UsualClocks ?? Cascade.Clocks);
            LatchLine(clocks, isCutShort);
        }

        if (displayOff.IsLow)
        {
            lineLatch = default;
        }

        if (clocksOfLine is not null || polarity.Changed || displayOff.Changed)
        {
            outputs.Send(new Drive(lineLatch, polarity.IsHigh, displayOff.IsHigh, isCutShort));
        }
    }

    /// <summary>A line that is cut short began before the recording did, or in a gap. Its data is unknown.</summary>
    private void LatchLine(long clocks, bool isCutShort)
    {
        hasSeenLineStart = true;
        if (isCutShort)
        {
            dataLatch.Forget();
        }
        else if (Cascade.ReportingChip == this && lineFindings.AreWanted)
        {
            CheckLine(clocks);
        }

        if (!dataLatch.IsFull && clocks == Cascade.Clocks && lineFindings.AreWanted)
        {
            ReportNotEnabled(clocks);
        }

        if (clocks > 0)
        {
            hasHadLine = true;
            lineFindings.NoteLine();
        }

        lineBeforeLast = lastLine;
        lastLine = new Line(clocks, Now - lastLine.End, Now);
        lineLatch = dataLatch.Bits;
        dataLatch.Rewind();
    }

    /// <summary>A broken hold time concerns the clock that was just taken. A limit that ends at a clock concerns that clock.</summary>
    private void Corrupt(Limit broken)
    {
        if (broken.To == StnMoments.DataChange && tookLastClock)
        {
            dataLatch.CorruptLastClock();
        }

        if (broken.To == StnMoments.Clock.Rise || broken.To == StnMoments.Clock.Fall || broken.To == StnMoments.EnableTaken)
        {
            corruptsNextClock = true;
        }
    }

    private void Show(Drive drive)
    {
        if (drive.IsCutShort)
        {
            segments.MarkFrameIncomplete();
        }

        if (drive.IsOn)
        {
            drive.Line.CopyTo(segments.Line, startsAtY1);
            segments.Drive(drive.Polarity);
        }
        else
        {
            segments.TurnOff();
        }
    }

    private readonly record struct Drive(LineBits Line, bool Polarity, bool IsOn, bool IsCutShort);
}

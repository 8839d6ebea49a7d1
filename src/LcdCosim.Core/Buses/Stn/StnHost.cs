using LcdCosim.Buses.Hosting;
using LcdCosim.Kernel;

namespace LcdCosim.Buses.Stn;

/// <summary>The outputs of an STN host.</summary>
internal sealed record StnOutputs(Driver Clock, Driver Data, Driver Latch, Driver Marker, Driver Polarity, Driver DisplayOff);

/// <summary>The data of each row of an image, a value for each clock.</summary>
internal sealed record StnImage(byte[][] Rows);

/// <summary>What an STN host scans, and when.</summary>
/// <param name="Images">What it shows in turn, one for each frame.</param>
/// <param name="Frames">How many frames it scans.</param>
/// <param name="LinesPerPolarity">After how many lines FR turns, or null if it never does.</param>
/// <param name="Start">When the first line is sent.</param>
/// <param name="Line">The length of a line.</param>
internal sealed record StnScan(IReadOnlyList<StnImage> Images, long Frames, long? LinesPerPolarity, Duration Start, Duration Line)
{
    public int Rows { get; } = Images[0].Rows.Length;

    /// <summary>The data of a line, counted from the start of the scan.</summary>
    public byte[] DataOf(long line) => Images[(int)(line / Rows % Images.Count)].Rows[line % Rows];
}

/// <summary>
/// A display controller. Each line is a pulse of LP, which shows the row sent before it, then a burst of clocks. DISPOFF is low until the
/// first frame begins, and again once the last has ended.
/// </summary>
internal sealed class StnHost : Part, IStimulus
{
    /// <summary>Long enough for the drivers' outputs to follow DISPOFF.</summary>
    private static readonly Duration Rest = Duration.FromMicroseconds(5);

    private readonly StnOutputs outputs;
    private readonly StnScan scan;
    private readonly Duration displayOn;
    private readonly long lastLine;
    private readonly Move[] moves;
    private readonly Alarm next;
    private int position;
    private byte[] row;

    // The line that the next LP starts to show. The very first LP only resets the column drivers.
    private long line = -1;

    public StnHost(Simulation simulation, string name, StnOutputs outputs, StnScan scan, StnHostTiming timing)
        : base(simulation, name)
    {
        this.outputs = outputs;
        this.scan = scan;
        row = scan.DataOf(0);
        lastLine = scan.Frames * scan.Rows;
        displayOn = Duration.Max(Duration.Zero, scan.Start + scan.Line + timing.LatchWidth - timing.Removal);
        moves = PlanLine(timing, row.Length, scan.Line);
        next = new Alarm(simulation, Advance);
    }

    private enum MoveKind
    {
        SendData,
        RaiseClock,
        LowerClock,
        RaiseLatch,
        LowerLatch,
    }

    public bool IsDone { get; private set; }

    public double? Progress => (line + 1.0) / (lastLine + 2);

    public override void Start()
    {
        Driver[] all = [outputs.Clock, outputs.Data, outputs.Latch, outputs.Marker, outputs.Polarity, outputs.DisplayOff];
        Array.ForEach(all, output => output.Set(Logic.Low));
        outputs.DisplayOff.SetAfter(displayOn, Logic.High);
        next.RingAfter(scan.Start);
    }

    private static Move[] PlanLine(StnHostTiming timing, int clocks, Duration length)
    {
        List<Move> planned = [new(Duration.Zero, MoveKind.RaiseLatch), new(timing.LatchWidth, MoveKind.LowerLatch)];
        for (var clock = 0; clock < clocks; clock++)
        {
            var fall = timing.FallOf(clock);
            planned.Add(new Move(fall - timing.DataSetup, MoveKind.SendData, clock));
            planned.Add(new Move(fall - timing.High, MoveKind.RaiseClock, clock));
            planned.Add(new Move(fall, MoveKind.LowerClock, clock));
        }

        var moves = planned.OrderBy(move => move.At).ToArray();
        for (var index = 0; index < moves.Length; index++)
        {
            var nextAt = index + 1 < moves.Length ? moves[index + 1].At : length;
            moves[index] = moves[index] with { Wait = nextAt - moves[index].At };
        }

        return moves;
    }

    private void Advance()
    {
        var wait = Duration.Zero;
        while (wait == Duration.Zero)
        {
            var move = moves[position];
            Do(move);
            position = position + 1 == moves.Length ? 0 : position + 1;
            wait = move.Wait;
        }

        if (line <= lastLine)
        {
            next.RingAfter(wait);
        }
        else
        {
            outputs.DisplayOff.SetAfter(Rest, Logic.Low);
            new Alarm(Simulation, End).RingAfter(Rest * 2);
        }
    }

    private void Do(Move move)
    {
        switch (move.Kind)
        {
            case MoveKind.SendData:
                outputs.Data.Set(new Logic(row[move.Clock]));
                break;
            case MoveKind.RaiseClock:
                outputs.Clock.Set(Logic.High);
                break;
            case MoveKind.LowerClock:
                outputs.Clock.Set(Logic.Low);
                break;
            case MoveKind.RaiseLatch:
                outputs.Latch.Set(Logic.High);
                outputs.Marker.Set(Logic.Of(line >= 0 && line % scan.Rows == 0));
                row = scan.DataOf(line + 1);
                break;
            case MoveKind.LowerLatch:
                outputs.Latch.Set(Logic.Low);
                outputs.Polarity.Set(Logic.Of(IsPolarityHigh()));
                line++;
                break;
        }
    }

    private bool IsPolarityHigh() => line >= 0 && scan.LinesPerPolarity is { } lines && (line / lines) % 2 == 1;

    private void End()
    {
        IsDone = true;
        Simulation.Pause();
    }

    /// <summary>One change, at its time from the start of the line, with the wait until the next.</summary>
    private readonly record struct Move(Duration At, MoveKind Kind, int Clock = 0)
    {
        public Duration Wait { get; init; }
    }
}

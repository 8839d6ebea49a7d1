using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.Parallel;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Files;

/// <summary>The part of a chip file. It checks and logs what is on its pins, and gives no data of its own.</summary>
internal sealed class TimingChip : Controller
{
    private readonly ChipFile file;
    private readonly FreeEdge[] freeEdges;
    private readonly SlopeMonitor[] slopes;
    private readonly Pin? dataBus;
    private readonly NibblePairer? nibbles;
    private readonly Pin[] busySelects;
    private readonly Dictionary<string, BusyTimer> timersBySelection = [];
    private bool isStatusRead;
    private bool isLost;

    public TimingChip(ChipModel model, Socket socket, ChipFile file)
        : base(model, socket, file.PinFor(PinRole.Reset)?.Spec.Name)
    {
        this.file = file;
        foreach (var other in file.Pins.Where(pin => pin.Role == PinRole.Other).Select(pin => pin.Spec.Name))
        {
            if (!socket.IsWired(other))
            {
                Findings.Warning(Codes.OpenPin, $"{other} is not wired, so its rules were not checked.", $"Wire {other}, or tie it.");
            }

            Listen(other, socket.WireOrOpen(other));
        }

        freeEdges = [.. file.Limits.Edges.Select(MarkerOf)];
        slopes = [.. file.Limits.Slopes.Select(slope => MonitorOf(slope.Moments, slope.Pin))];
        busySelects = [.. file.BusySelects.Select(Named)];
        dataBus = file.PinFor(PinRole.DataBus) is { } data ? Named(data.Spec.Name) : null;
        nibbles = dataBus is { Width: 4 } ? new NibblePairer(Journal, Findings, Record) : null;
        nibbles?.Realigned += timersBySelection.Clear;
    }

    /// <summary>With no behaviour to show, only a rule that was measured says anything.</summary>
    public override bool WasExercised =>
        (base.WasExercised || file.Bus.Kind == BusTemplate.NoBus) && Checker.Rules.Any(rule => rule.Checked > 0);

    private bool HasOtherThresholdsThanTheBoard => !Findings.IsOfRecording && Checker.Thresholds != Thresholds.Usual;

    /// <summary>That of the chip that is selected, where the file stands for several.</summary>
    private BusyTimer Timer
    {
        get
        {
            var selection = busySelects.Length == 0 ? "" : string.Concat(busySelects.Select(pin => pin.Before));
            if (!timersBySelection.TryGetValue(selection, out var timer))
            {
                timer = new BusyTimer(this);
                timersBySelection[selection] = timer;
            }

            return timer;
        }
    }

    public override void Start() => Findings.Note(
        Codes.NotChecked,
        $"{Path.GetFileName(Model.File)} leaves these unchecked: {string.Join("; ", file.Unchecked())}.");

    public override void FinishPins()
    {
        nibbles?.Finish();
        base.FinishPins();
        if (HasSlopedInput && HasOtherThresholdsThanTheBoard)
        {
            Findings.Note(
                Codes.NotChecked,
                "The file's thresholds were used for rise and fall times only. On a net with capacitance, every other interval is "
                    + "measured at 20 % and 80 % of VDD.");
        }
    }

    public override void LoseTrack()
    {
        nibbles?.LoseTrack();
        foreach (var timer in timersBySelection.Values)
        {
            timer.LoseTrack();
        }

        base.LoseTrack();
    }

    protected override void WriteCommand(byte value) => Take(TransferKind.Command, new Logic(value));

    protected override void WriteData(Logic value) => Take(TransferKind.Data, value);

    protected override void ReadStatus(Logic value) => Take(TransferKind.Read, dataBus?.Before ?? value, isStatus: true);

    protected override void ReadData(Logic value) => Take(TransferKind.Read, dataBus?.Before ?? value);

    protected override void Reset()
    {
        nibbles?.Restart();
        timersBySelection.Clear();
    }

    protected override void EvaluateOtherPins()
    {
        foreach (var edge in freeEdges)
        {
            edge.Evaluate();
        }

        foreach (var edge in freeEdges)
        {
            edge.ForgetIfLapsed();
        }

        if (Port.IsStartingUp)
        {
            return;
        }

        foreach (var slope in slopes)
        {
            slope.Evaluate(this);
        }
    }

    private Pin Named(string name) => Pins.First(pin => pin.Name == name);

    private FreeEdge MarkerOf(PinEdge edge)
    {
        var conditions = edge.While.Select(held => (Named(held.Pin), Logic.Of(held.Level)));
        return new FreeEdge(Named(edge.Pin), edge.Kind, Checker[edge.Moment], [.. conditions]);
    }

    /// <summary>With no pin named, the limit is for every pin of the bus.</summary>
    private SlopeMonitor MonitorOf(SlopeMoments moments, string? pin) =>
        new(Checker, moments, pin is null ? Port.Pins : [Named(pin)]) { RescalesRcEdges = HasOtherThresholdsThanTheBoard };

    /// <summary>Takes one strobe, which on a four-bit bus is half a byte.</summary>
    private void Take(TransferKind kind, Logic value, bool isStatus = false)
    {
        if (nibbles is null)
        {
            BeginByte(kind, isStatus, topBit: value.Slice(7, 1));
            Record(kind, value);
            return;
        }

        nibbles.Align(kind, value);
        if (nibbles.IsAtStartOfByte)
        {
            BeginByte(kind, isStatus, topBit: value.Slice(3, 1));
        }

        nibbles.Take(kind, value, Port.IsStartingUp);
    }

    /// <summary>Only a read of the status is accepted while the chip is busy. Its top bit is the busy flag.</summary>
    private void BeginByte(TransferKind kind, bool isStatus, Logic topBit)
    {
        isStatusRead = isStatus;
        isLost = false;
        if (isStatus)
        {
            Timer.NoteFlag(topBit);
            return;
        }

        var transfer = kind switch
        {
            TransferKind.Command => "A command",
            TransferKind.Data => "Data",
            _ => "A read of data",
        };

        // Out of step, the two halves of one of the host's bytes seem to be two bytes with no wait between them.
        isLost = nibbles is not { IsOutOfStep: true } && Timer.Judge(transfer, nibbles?.Doubt);
    }

    private void Record(TransferKind kind, Logic value)
    {
        // A bit that is not known is one of an open pin, which a pull-up makes high.
        var command = kind == TransferKind.Command ? file.CommandFor((byte)value.Bits) : null;
        var label = kind switch
        {
            TransferKind.Command => command?.Name ?? "(unnamed)",
            TransferKind.Data => "Data write",
            _ => "Read",
        };
        var isLetter = Journal.WantsDetail && kind == TransferKind.Data && value is { IsKnown: true, Bits: >= ' ' and <= '~' };
        var letter = isLetter ? $"'{(char)value.Bits}'" : null;
        Journal.Record(kind, value, label, isLost ? $"{letter} lost: the chip is busy".TrimStart() : letter);
        if (!isStatusRead && !Port.IsStartingUp)
        {
            var unnamed = kind == TransferKind.Command ? "a command" : "a byte of data";
            Timer.Start(command?.Name ?? unnamed, command?.Time ?? file.UsualTime);
        }
    }
}

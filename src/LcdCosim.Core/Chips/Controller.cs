using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.I2c;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Chips;

/// <summary>A chip that takes bytes from a processor and has a reset pin. Pins are handled here; a subclass sees only bytes.</summary>
internal abstract partial class Controller : Chip, IBusDevice
{
    public const string ResetLabel = "reset";

    public static readonly PinMoments ResetPulse = new("reset");

    private static readonly Doubt NoResetSeen = new(
        "the recording shows no reset before it, so the chip's settings may not be the model's.",
        "Record from before the reset, with the reset pin.");

    private static readonly Doubt AfterGap = new(
        "a gap in the recording comes before it, and may hide a command.",
        "Record without gaps from the reset on.");

    private readonly Pin reset;
    private readonly EdgeMonitor resetEdges;
    private readonly SlopeMonitor slopes;
    private readonly SetUpHistory history;
    private readonly bool hasResetPin;
    private FirstReset firstReset;
    private bool lacksReset;

    protected Controller(ChipModel model, Socket socket, string? resetPin)
        : base(model, socket)
    {
        RefuseUnwiredBus();
        Port = Bus.Connect(this);
        reset = resetPin is null ? Resting("reset", level: true) : Listen(resetPin);
        hasResetPin = resetPin is not null;
        lacksReset = hasResetPin;
        history = new SetUpHistory(this, reset, hasResetPin);
        resetEdges = new EdgeMonitor(Checker, reset, ResetPulse);
        firstReset = new FirstReset(this, reset);
        slopes = new SlopeMonitor(Checker, Port.Slopes, Port.Pins);
        if (Findings.IsOfRecording)
        {
            Findings.Doubts.OnHistory = NoResetSeen;
            new Alarm(Simulation, TakeEarlierBytes).RingAfter(Duration.Zero);
        }
    }

    public Port Port { get; }

    public PortContext PortContext => PortContextFor(this);

    public override I2cPort? I2cPort => Port as I2cPort;

    public override bool TakesCommands => true;

    /// <summary>The setting that Display on makes. A chip that has no such command is always on.</summary>
    protected virtual bool IsDisplayOn => true;

    /// <summary>Set if another setting, such as sleep, has stopped the display.</summary>
    protected virtual BlankCause? Standstill => null;

    /// <summary>Whether the chip is out of reset and has been through one.</summary>
    private bool IsReady => reset.Before.IsHigh && !lacksReset;

    public void Write(bool registerSelect, Logic value)
    {
        if (!IsReady && !Admits(value))
        {
            return;
        }

        if (registerSelect != Model.CommandLevel)
        {
            WriteData(value);
        }
        else if (value.IsKnown)
        {
            WriteCommand((byte)value.Bits);
            history.NoteCommand(IsDisplayOn);
        }
        else
        {
            Journal.Record(TransferKind.Command, value, "unknown command", "ignored");
        }
    }

    public Logic Peek(bool registerSelect)
    {
        if (reset.IsLow)
        {
            return Logic.AllX(8);
        }

        return registerSelect == Model.CommandLevel ? PeekStatus() : PeekData();
    }

    public void Read(bool registerSelect, Logic value)
    {
        if (!IsReady && !Admits(value))
        {
            return;
        }

        if (registerSelect == Model.CommandLevel)
        {
            ReadStatus(value);
        }
        else
        {
            ReadData(value);
        }
    }

    public virtual void CorruptLastWrite()
    {
    }

    public override void FinishPins()
    {
        Port.Finish();
        base.FinishPins();
    }

    public override void LoseTrack()
    {
        Port.LoseTrack();
        base.LoseTrack();
        Journal.Aside("gap in the recording");
        Findings.Doubts.OnTraffic = AfterGap;
    }

    public override void LoseTrackOfReset()
    {
        reset.ForgetLevels();
        resetEdges.Forget();
        Findings.Doubts.OnTraffic = AfterGap;
    }

    public override void SkipStartUp() => Port.SkipStartUp();

    public override BlankCause? FindBlankCause() =>
        base.FindBlankCause() is { } unpowered ? history.FindCauseWhileOff(unpowered) : history.FindCause(IsDisplayOn) ?? Standstill;

    public override BlankCause? FindLackOfData() => history.FindLackOfData();

    public override BlankCause? FindLoss() => base.FindLoss() ?? history.LossInReset;

    protected abstract void WriteCommand(byte value);

    protected abstract void WriteData(Logic value);

    /// <summary>What a read gives. A chip that cannot be read leaves the bus alone.</summary>
    protected virtual Logic PeekStatus() => Logic.AllZ(8);

    protected virtual Logic PeekData() => Logic.AllZ(8);

    /// <summary>Completes a read, with whatever effect that has.</summary>
    protected virtual void ReadStatus(Logic value) => Journal.Record(TransferKind.Read, value, "Status read");

    protected virtual void ReadData(Logic value) => Journal.Record(TransferKind.Read, value, "Data read");

    /// <summary>Puts the registers in their initial state.</summary>
    protected abstract void Reset();

    /// <summary>Makes the RAM unknown, as the loss of VDD does.</summary>
    protected virtual void ForgetRam()
    {
    }

    /// <summary>
    /// The model wakes in the state of a reset, though a real chip need not. So it reports any transfer before a real one.
    /// </summary>
    protected override void PowerUp()
    {
        Journal.Aside("power on");

        // Pins that were parked low may look like a strobe that has begun. During a reset, no transfer is lost by that.
        if (reset.IsLow)
        {
            Checker.LoseTrack(Now);
        }

        firstReset = new FirstReset(this, reset);
        Reset();
    }

    protected override void PowerDown()
    {
        Journal.Aside("power off");
        Port.LosePower();
        resetEdges.Forget();
        history.NoteLossOfPower();
        lacksReset = hasResetPin;
        ForgetRam();
        Reset();
    }

    /// <summary>Follows the pins that are not the bus's or the reset's.</summary>
    protected virtual void EvaluateOtherPins()
    {
    }

    protected sealed override void FollowPins()
    {
        Port.Evaluate();
        if (HasSlopedInput && !Port.IsStartingUp)
        {
            slopes.Evaluate(this);
        }

        if (reset.Changed)
        {
            FollowReset();
        }

        EvaluateOtherPins();
    }

    protected void ReportProhibited(byte value, string why) => Findings.Error(
        Codes.ProhibitedCommand,
        $"{value:X2}h {why}, at {Journal.DescribeLast()}.",
        $"Send only what 'lcdcosim chips {Model.Name}' lists. Is register select {(Model.CommandLevel ? "low" : "high")} for data?");

    /// <summary>A bench that lacks a pin of the bus may have been wired for a bus that this chip does not have.</summary>
    private void RefuseUnwiredBus()
    {
        if (Bus.CapturePins.FirstOrDefault(input => !input.MayBeOpen && !Socket.IsWired(input.Pin)) is { } missing)
        {
            throw Socket.Place.Error(
                $"{missing.Pin} of {Name} is not wired, and its mode pins select the {Bus.Kind.Title}.",
                $"Add it to the part's pins. The {Model.Name} has these buses: {Model.BusNames}.");
        }
    }

    private void FollowReset()
    {
        resetEdges.Evaluate();
        firstReset.Follow();
        Port.Reset();
        if (reset.IsLow)
        {
            lacksReset = false;
            Port.Align();
            Findings.Doubts.NoteReset();
            Journal.Aside(ResetLabel);
            history.NoteReset();
            Reset();
        }
        else if (reset.IsHigh && !lacksReset)
        {
            Ratings.IsReset = true;
            history.NoteRelease();
        }
    }

    private bool Admits(Logic value)
    {
        if (reset.Before.IsLow)
        {
            var invert = Findings.IfRecorded($" If the recorded reset is active high, map it as {reset.Name}=!SIGNAL.");
            Findings.Error(
                Codes.InReset,
                $"A transfer comes while {reset.Name} is low, and is lost.",
                reset.Sampled.IsLow
                    ? $"Release {reset.Name} first.{invert}"
                    : $"Wait until {reset.Name} has risen: its capacitor is charging.");
            Journal.Aside("lost", value, $"{reset.Name} is low");
            history.NoteByteInReset();
            return false;
        }

        if (!reset.Before.IsKnown)
        {
            Findings.Error(
                Codes.UnknownInput,
                $"{reset.Name} is unknown during a transfer.",
                $"Drive {reset.Name} high after the reset pulse.");
        }

        if (lacksReset && !Port.IsStartingUp)
        {
            lacksReset = false;
            ReportNoReset();
        }

        return true;
    }

    private void ReportNoReset()
    {
        Ratings.IsReset = true;

        // A reset that was not recorded has its own note.
        var isUnrecorded = Findings.IsOfRecording && Socket.Ties.ContainsKey(reset.Name);
        if (!isUnrecorded)
        {
            var since = Power.LostAt is null ? "" : " since VDD came back";
            Findings.Add(
                Findings.ErrorUnless(restsOnUnrecorded: true),
                Codes.NoReset,
                $"The first transfer{since} comes before any pulse on {reset.Name}. "
                    + "The model starts from the reset state; a chip may not.",
                $"Pulse {reset.Name} low after power-up{Findings.IfRecorded(", or start the capture earlier")}.");
        }
    }
}

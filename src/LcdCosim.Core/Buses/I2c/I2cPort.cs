using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Buses.I2c;

/// <summary>
/// A target on the I2C bus: START, STOP, the address, acknowledges and reads. What the bytes mean is left to a subclass. A bit counts
/// once SCL has fallen again, because the rise before a START or a STOP looks like a bit until then.
/// </summary>
internal abstract class I2cPort : Port
{
    private const int BitsInAByte = 8;

    private readonly I2cPins pins;
    private readonly OpenDrainLine clock;
    private readonly OpenDrainLine data;
    private readonly SpikeFilter? filter;
    private readonly UnframedClocks unframed;
    private readonly HungBus hung;
    private readonly DataValidTime dataValid;
    private readonly Marker start;
    private readonly Marker repeatedStart;
    private readonly Marker stop;
    private readonly Marker dataChange;
    private readonly Marker clockFall;
    private readonly Marker clockRise;
    private readonly Marker pulseStart;

    private TargetState state;
    private int bits;
    private Logic shifted;
    private Logic answer;

    // Until a START has come or SCL has fallen twice, the lines move only as the pull-ups get their power and the host takes its pins.
    // A change of SDA is then neither a bit nor a STOP.
    private bool hasBeenUsed;

    // The address whose acknowledge comes next.
    private int? pendingAddress;

    // As the pin had it, so that Z in a recording can be told from a 1.
    private Logic? sampled;

    protected I2cPort(PortContext context, I2cPins pins)
        : base(context)
    {
        var checker = context.Checker;
        this.pins = pins;
        clock = new OpenDrainLine(pins.Clock, Findings, pins.IsRecorded);
        data = new OpenDrainLine(pins.Data, Findings, pins.IsRecorded);
        filter = pins.SpikeWidth > Duration.Zero ? new SpikeFilter(pins, checker, Findings, Follow) : null;
        unframed = new UnframedClocks(Findings, pins.Clock);
        hung = new HungBus(clock, data, Journal, Findings);
        dataValid = new DataValidTime(checker);
        start = checker[I2cMoments.Start];
        repeatedStart = checker[I2cMoments.RepeatedStart];
        stop = checker[I2cMoments.Stop];
        dataChange = checker[I2cMoments.DataChange];
        clockFall = checker[I2cMoments.ClockFall];
        clockRise = checker[I2cMoments.ClockRise];
        pulseStart = checker[I2cMoments.PulseStart];
    }

    /// <summary>Raised as the clock rises for the acknowledge of a byte that the chip has taken.</summary>
    public event Action? Acknowledging;

    /// <summary>The chip's 7-bit address, or null if it answers to none.</summary>
    public abstract int? Address { get; }

    public AddressTally Addresses { get; } = new();

    public override Pin[] Pins => [clock.Pin, data.Pin];

    public override bool IsMidTransfer => state != TargetState.Idle;

    /// <summary>A line comes up slowly when the pull-ups get their power.</summary>
    public override bool IsStartingUp => !hasBeenUsed && !(clock.Pin.Fell || data.Pin.Fell);

    private Instant Now => pins.Clock.Simulation.Now;

    private bool IsAddressed => state is TargetState.Receiving or TargetState.Sending;

    public override void Evaluate()
    {
        if (!clock.Pin.Changed && !data.Pin.Changed)
        {
            return;
        }

        if (filter is null)
        {
            Follow(clock.Pin.Changed ? clock.Pin.Edge : null, data.Pin.Changed ? data.Pin.Edge : null);
        }
        else
        {
            filter.Evaluate();
        }
    }

    public override void Finish()
    {
        filter?.Flush();
        hung.Judge(Now);
        unframed.Judge();
        if (bits is > 0 and < BitsInAByte)
        {
            ReportUnfinished($"{bits} of a byte's 8 bits");
        }
    }

    public override void SkipStartUp() => hasBeenUsed = true;

    public override void LoseTrack()
    {
        filter?.Flush();
        hung.NoteChange(Now, movesData: true, hasBeenUsed);
        unframed.FollowGap = true;
        base.LoseTrack();
        clock.ForgetLevel();
        data.ForgetLevel();
        state = TargetState.Idle;
        DropBits();
    }

    public override void LosePower()
    {
        base.LosePower();
        pins.Output.Release();
    }

    public override void Reset()
    {
        if (IsAddressed)
        {
            Findings.Warning(
                Codes.PartialByte,
                "A reset comes in the middle of a frame. The chip is assumed to ignore the rest of it.",
                "Send a STOP before a reset, and a new START after it.");
            state = TargetState.Overhearing;
            pins.Output.Release();
        }
    }

    protected virtual bool AnswersTo(int sent) => sent == Address;

    /// <summary>The chip's address has come, with its direction.</summary>
    protected virtual void Begin(bool isRead)
    {
    }

    /// <summary>Takes a byte, some of whose bits may be unknown.</summary>
    protected abstract void Take(Logic value);

    /// <summary>The byte to send next, without any effect.</summary>
    protected abstract Logic Peek();

    /// <summary>Completes the read of a byte.</summary>
    protected abstract void Give(Logic value);

    protected override bool Owns(Moment moment) => IsAddressed && Journal.IsInTransfer && I2cMoments.OfBits.Contains(moment);

    protected override string HowToDrive(Pin pin) =>
        $"Check the pull-up of {pin.Name}, and that whichever chip pulls it low can sink that current.";

    private void Follow(Edge? clockChange, Edge? dataLineChange)
    {
        hung.NoteChange(Now, movesData: dataLineChange is not null, hasBeenUsed);
        var clockWasHigh = clock.Value.IsHigh;
        clock.Follow(clockChange);
        data.Follow(dataLineChange);

        // In this order, SDA changing with a fall has a hold time of 0, and with a rise a setup time of 0.
        if (clock.Fell)
        {
            EndPulse();
        }

        if (data.Moved)
        {
            FollowData(isClockHigh: clockWasHigh && clock.Value.IsHigh);
        }

        if (clock.Rose)
        {
            StartPulse();
        }
        else if (clock.Moved && !clock.Value.IsKnown && state != TargetState.Idle)
        {
            ReportUnknown(clock.Pin, clock.Value, "between a START and a STOP");
        }
    }

    private void FollowData(bool isClockHigh)
    {
        if (!isClockHigh)
        {
            if (hasBeenUsed)
            {
                dataChange.Mark(data.Edge);
            }
        }
        else if (data.Fell)
        {
            TakeStart();
        }
        else if (data.Rose && hasBeenUsed)
        {
            TakeStop();
        }
        else if (!data.Value.IsKnown)
        {
            ReportUnknown(data.Pin, data.Value, $"while {clock.Pin.Name} is high, which may be a START or a STOP");
        }
    }

    private void TakeStart()
    {
        var isRepeated = state != TargetState.Idle;
        var label = isRepeated ? "repeated START" : "START";
        Interrupt(label);
        if (isRepeated)
        {
            repeatedStart.Mark(data.Edge);
        }

        start.Mark(data.Edge);
        Journal.Framing(label);
        EndTransfer();
        state = TargetState.AwaitingAddress;
        hasBeenUsed = true;
    }

    private void TakeStop()
    {
        Interrupt("STOP");
        stop.Mark(data.Edge);
        start.Forget();
        Journal.Framing("STOP");
        EndTransfer();
        state = TargetState.Idle;
    }

    /// <summary>Ends whatever was under way, at a START or a STOP.</summary>
    private void Interrupt(string condition)
    {
        unframed.Judge();
        if (bits == BitsInAByte && IsAddressed)
        {
            Findings.Warning(
                Codes.NoAcknowledge,
                $"A {condition} comes in place of the acknowledge of the {Journal.DescribeLast()}.",
                "Give each byte a whole ninth clock.");
        }
        else if (bits is > 0 and < BitsInAByte)
        {
            Findings.Add(
                state == TargetState.Overhearing ? Severity.Warning : Severity.Error,
                Codes.PartialByte,
                $"A {condition} comes after {bits} of a byte's 8 bits, so they are dropped.",
                $"Change {data.Pin.Name} only while {clock.Pin.Name} is low, and look for glitches on both.");
            Journal.Aside("dropped", detail: $"only {bits} bits");
        }

        DropBits();
        pulseStart.Forget();
        Journal.IsInTransfer = true;
    }

    private void DropBits()
    {
        bits = 0;
        sampled = null;
        pendingAddress = null;
        pins.Output.Release();
    }

    private void StartPulse()
    {
        var edge = clock.Edge;
        Journal.IsInTransfer = state != TargetState.Idle && bits < BitsInAByte;
        clockRise.Mark(edge);
        pulseStart.Mark(edge);
        sampled = state == TargetState.Idle ? null : data.Driven;
        if (state == TargetState.Receiving && bits == BitsInAByte && pendingAddress is null)
        {
            Acknowledging?.Invoke();
        }
    }

    private void EndPulse()
    {
        if (sampled is not null)
        {
            dataValid.MarkBit();
        }

        clockFall.Mark(clock.Edge);
        hasBeenUsed |= clockFall.Count > 1;
        if (state == TargetState.Idle)
        {
            unframed.CountFall(clock.Edge.Reached);
        }

        if (sampled is not { } bit)
        {
            return;
        }

        sampled = null;
        if (bits < BitsInAByte)
        {
            Shift(bit);
        }
        else
        {
            TakeAcknowledge(bit);
        }
    }

    private void Shift(Logic bit)
    {
        if (bit == Logic.X && state is TargetState.AwaitingAddress or TargetState.Receiving)
        {
            ReportUnknown(data.Pin, bit, $"at a rise of {clock.Pin.Name}");
        }

        shifted = shifted.With(7 - bits, 1, bit);
        bits++;
        if (bits == BitsInAByte)
        {
            // A bit that nothing drives is a 1.
            EndByte(shifted.Merged(new Logic(byte.MaxValue), shifted.Floating));
        }
        else if (state == TargetState.Sending)
        {
            Drive(answer.Slice(7 - bits, 1));
        }
    }

    private void EndByte(Logic value)
    {
        switch (state)
        {
            case TargetState.AwaitingAddress:
                TakeAddress(value);
                break;
            case TargetState.Receiving:
                Take(value);
                Drive(Logic.Low);
                break;
            case TargetState.Sending:
                Give(answer.Merged(value, answer.Floating));
                CompareRead(data.Pin, answer, shifted);
                Drive(Logic.High);
                break;
            default:
                Journal.Framing("other chip's byte", value);
                break;
        }

        EndTransfer();
    }

    private void TakeAddress(Logic value)
    {
        state = TargetState.Overhearing;
        if (!value.IsKnown)
        {
            Journal.Framing("address byte", value, "unknown");
            return;
        }

        var address = (int)value.Bits >> 1;
        var isRead = (value.Bits & 1) != 0;
        var isOwn = AnswersTo(address);
        Addresses.CountSent(address);
        pendingAddress = address;
        Journal.Framing("address byte", value, Journal.WantsDetail ? DescribeAddress(address, isRead, isOwn) : null);
        if (isOwn)
        {
            state = isRead ? TargetState.Sending : TargetState.Receiving;
            Begin(isRead);
            Drive(Logic.Low);
        }
    }

    private static string DescribeAddress(int address, bool isRead, bool isOwn) =>
        $"{(isRead ? "read from" : "write to")} {address:X2}h{(isOwn ? "" : ", not this chip")}";

    private void TakeAcknowledge(Logic bit)
    {
        var isControllersTurn = state == TargetState.Sending && pendingAddress is null;
        if (!bit.IsLow)
        {
            Journal.Aside("not acknowledged");
        }

        if (pendingAddress is { } address)
        {
            CountAnswer(address, bit);
        }

        if (IsAddressed && bit == Logic.X)
        {
            ReportUnknown(data.Pin, bit, "at an acknowledge");
        }

        // Z in a recording is no difference: the dump is of a controller with no chip beside it.
        if (IsAddressed && !isControllersTurn && bit.IsHigh)
        {
            Findings.Warning(
                Codes.NoAcknowledge,
                $"The model acknowledges the {Journal.DescribeLast()}, but {data.Pin.Name} stays high.",
                "Check the chip's power, reset and address pins, and that the controller lets go of SDA for the ninth clock.");
        }

        bits = 0;
        pendingAddress = null;

        // The controller ends a read by not acknowledging its last byte.
        if (isControllersTurn && !bit.IsLow)
        {
            state = TargetState.Overhearing;
        }
        if (IsAddressed)
        {
            answer = state == TargetState.Sending ? Peek() : new Logic(byte.MaxValue);
            Drive(answer.Slice(7, 1));
        }
    }

    private void CountAnswer(int address, Logic bit)
    {
        if (bit.IsLow)
        {
            Addresses.CountAcknowledged(address);
            return;
        }

        // In a bench, the host reports this.
        var isFirstMiss = Addresses[address].Sent - Addresses[address].Acknowledged == 1;
        if (pins.IsRecorded && !IsAddressed && isFirstMiss)
        {
            Findings.Warning(Codes.NoAcknowledge, $"Nothing acknowledges the address {address:X2}h.", "Check each chip's 7-bit address.");
        }
    }

    private void Drive(Logic bit) => pins.Output.SendAfter(pins.OutputDelay, bit);
}

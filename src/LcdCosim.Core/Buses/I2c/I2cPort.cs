using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Buses.I2c;

/// <summary>
/// A target on the I2C bus: START, STOP, the address, acknowledges and reads. What the bytes mean is left to a subclass. A bit counts
/// once SCL has fallen again, because the rise before a START or a STOP looks like a bit until then.
/// </summary>
internal abstract class I2cPort(PortContext context, I2cPins pins) : Port(context)
{
    private const int BitsInAByte = 8;

    private readonly OpenDrainLine clock = new(pins.Clock, context.Findings, pins.IsRecorded);
    private readonly OpenDrainLine data = new(pins.Data, context.Findings, pins.IsRecorded);
    private readonly UnframedClocks unframed = new(context.Findings, pins.Clock);
    private readonly Marker start = context.Checker[I2cMoments.Start];
    private readonly Marker repeatedStart = context.Checker[I2cMoments.RepeatedStart];
    private readonly Marker stop = context.Checker[I2cMoments.Stop];
    private readonly Marker dataChange = context.Checker[I2cMoments.DataChange];
    private readonly Marker clockFall = context.Checker[I2cMoments.ClockFall];
    private readonly Marker clockRise = context.Checker[I2cMoments.ClockRise];
    private readonly Marker pulseStart = context.Checker[I2cMoments.PulseStart];

    private Role role;
    private int bits;
    private Logic shifted;
    private Logic answer;

    // Until SCL has fallen or a START has come, SDA rising is the pull-up getting its power and no STOP.
    private bool hasBeenUsed;

    // The address whose acknowledge comes next.
    private int? pendingAddress;

    // As the pin had it, so that Z in a recording can be told from a 1.
    private Logic? sampled;

    /// <summary>The chip's 7-bit address, or null if it answers to none.</summary>
    public abstract int? Address { get; }

    public AddressTally Addresses { get; } = new();

    public override Pin[] Pins => [clock.Pin, data.Pin];

    public override bool IsMidTransfer => role != Role.Idle;

    private bool IsAddressed => role is Role.Receiving or Role.Sending;

    public override void Evaluate()
    {
        if (!clock.Pin.Changed && !data.Pin.Changed)
        {
            return;
        }

        var clockWasHigh = clock.Value.IsHigh;
        clock.Follow();
        data.Follow();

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
        else if (clock.Moved && !clock.Value.IsKnown && role != Role.Idle)
        {
            ReportUnknown(clock.Pin, clock.Value, "between a START and a STOP");
        }
    }

    public override void Finish()
    {
        unframed.Judge();
        if (bits is > 0 and < BitsInAByte)
        {
            ReportUnfinishedByte(bits);
        }
    }

    public override void Reset()
    {
        if (IsAddressed)
        {
            Findings.Warning(
                "partial-byte",
                "A reset comes in the middle of a frame. The chip is assumed to ignore the rest of it.",
                "Send a STOP before a reset, and a new START after it.");
            role = Role.Overhearing;
            pins.Output.Release();
        }
    }

    protected virtual bool AnswersTo(int sent) => sent == Address;

    /// <summary>The chip's address has come, with its direction.</summary>
    protected abstract void Begin(bool isRead);

    /// <summary>Takes a byte, some of whose bits may be unknown.</summary>
    protected abstract void Take(Logic value);

    /// <summary>The byte to send next, without any effect.</summary>
    protected abstract Logic Peek();

    /// <summary>Completes the read of a byte.</summary>
    protected abstract void Give(Logic value);

    protected override bool Owns(Moment moment) => IsAddressed && Journal.IsInTransfer && I2cMoments.OfBits.Contains(moment);

    private void FollowData(bool isClockHigh)
    {
        if (!isClockHigh)
        {
            dataChange.Mark(data.Edge);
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
        var isRepeated = role != Role.Idle;
        var label = isRepeated ? "repeated START" : "START";
        Interrupt(label);
        if (isRepeated)
        {
            repeatedStart.Mark(data.Edge);
        }

        start.Mark(data.Edge);
        Journal.Framing(label);
        EndTransfer();
        (role, hasBeenUsed) = (Role.AwaitingAddress, true);
    }

    private void TakeStop()
    {
        Interrupt("STOP");
        stop.Mark(data.Edge);
        start.Forget();
        Journal.Framing("STOP");
        EndTransfer();
        role = Role.Idle;
    }

    /// <summary>Ends whatever was under way, at a START or a STOP.</summary>
    private void Interrupt(string condition)
    {
        unframed.Judge();
        if (bits == BitsInAByte && IsAddressed)
        {
            Findings.Warning(
                "no-acknowledge",
                $"A {condition} comes in place of the acknowledge of the {Journal.DescribeLast()}.",
                "Give each byte a whole ninth clock.");
        }
        else if (bits is > 0 and < BitsInAByte)
        {
            Findings.Add(
                role == Role.Overhearing ? Severity.Warning : Severity.Error,
                "partial-byte",
                $"A {condition} comes after {bits} of a byte's 8 bits, so they are dropped.",
                $"Change {data.Pin.Name} only while {clock.Pin.Name} is low, and look for glitches on both.");
            Journal.Aside("dropped", detail: $"only {bits} bits");
        }

        (bits, sampled, pendingAddress) = (0, null, null);
        pulseStart.Forget();
        pins.Output.Release();
        Journal.IsInTransfer = true;
    }

    private void StartPulse()
    {
        var edge = clock.Edge;
        Journal.IsInTransfer = role != Role.Idle && bits < BitsInAByte;
        clockRise.Mark(edge);
        pulseStart.Mark(edge);
        sampled = role == Role.Idle ? null : data.Pin.Value;
    }

    private void EndPulse()
    {
        clockFall.Mark(clock.Edge);
        hasBeenUsed = true;
        if (role == Role.Idle)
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
        if (bit == Logic.X && role is Role.AwaitingAddress or Role.Receiving)
        {
            ReportUnknown(data.Pin, bit, $"at a rise of {clock.Pin.Name}");
        }

        shifted = shifted.With(7 - bits, 1, bit);
        if (++bits == BitsInAByte)
        {
            EndByte(shifted.Merged(new Logic(byte.MaxValue), shifted.Floating));
        }
        else if (role == Role.Sending)
        {
            Drive(answer.Slice(7 - bits, 1));
        }
    }

    private void EndByte(Logic value)
    {
        switch (role)
        {
            case Role.AwaitingAddress:
                TakeAddress(value);
                break;
            case Role.Receiving:
                Take(value);
                Drive(Logic.Low);
                break;
            case Role.Sending:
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
        role = Role.Overhearing;
        if (!value.IsKnown)
        {
            Journal.Framing("address byte", value, "unknown");
            return;
        }

        var (address, isRead) = ((int)value.Bits >> 1, (value.Bits & 1) != 0);
        var isOwn = AnswersTo(address);
        Addresses.CountSent(address);
        pendingAddress = address;
        Journal.Framing("address byte", value, Journal.WantsDetail ? DescribeAddress(address, isRead, isOwn) : null);
        if (isOwn)
        {
            role = isRead ? Role.Sending : Role.Receiving;
            Begin(isRead);
            Drive(Logic.Low);
        }
    }

    private static string DescribeAddress(int address, bool isRead, bool isOwn) =>
        $"{(isRead ? "read from" : "write to")} {address:X2}h{(isOwn ? "" : ", not this chip")}";

    private void TakeAcknowledge(Logic bit)
    {
        var isControllersTurn = role == Role.Sending && pendingAddress is null;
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
                "no-acknowledge",
                $"The model acknowledges the {Journal.DescribeLast()}, but {data.Pin.Name} stays high.",
                "Check the chip's power, reset and address pins, and that the controller lets go of SDA for the ninth clock.");
        }

        (bits, pendingAddress) = (0, null);
        role = isControllersTurn && !bit.IsLow ? Role.Overhearing : role;
        if (IsAddressed)
        {
            answer = role == Role.Sending ? Peek() : new Logic(byte.MaxValue);
            Drive(answer.Slice(7, 1));
        }
    }

    private void CountAnswer(int address, Logic bit)
    {
        if (bit.IsLow)
        {
            Addresses.CountAcknowledged(address);
        }
        else if (pins.IsRecorded && !IsAddressed && Addresses[address].Sent - Addresses[address].Acknowledged == 1)
        {
            // In a bench, the host reports this.
            Findings.Warning("no-acknowledge", $"Nothing acknowledges the address {address:X2}h.", "Check each chip's 7-bit address.");
        }
    }

    private void Drive(Logic bit) => pins.Output.SendAfter(pins.OutputDelay, bit);
}

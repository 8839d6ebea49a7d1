using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Buses.Serial;

/// <summary>
/// The chip's side of the write-only serial bus: top bit first, taken at each rise of the clock. With no register-select pin the bus has
/// three wires, and that level comes as a ninth bit, before each byte.
/// </summary>
internal sealed class SerialPort : Port
{
    private readonly Pin select;
    private readonly Pin? register;
    private readonly Pin clock;
    private readonly Pin data;
    private readonly int wordBits;
    private readonly Checker checker;
    private readonly Marker selection;
    private readonly Marker deselection;
    private readonly Marker addressChange;
    private readonly Marker dataChange;
    private readonly Marker clockEdge;
    private readonly Marker clockRise;
    private readonly Marker clockFall;
    private readonly Marker bitTaken;
    private readonly Marker eighthRise;
    private readonly Marker eighthFall;
    private readonly ByteAlignment alignment;

    // Where no limit starts at the 8th fall, the clock may idle high.
    private readonly bool needsEighthFall;

    private Logic shifted;
    private int bits;
    private bool awaitsEighthFall;
    private Edge? earlyAddressChange;
    private bool hasSeenSelection;
    private bool pinsMayFloat = true;

    public SerialPort(PortContext context, Pin select, Pin? register, Pin clock, Pin data)
        : base(context)
    {
        this.select = select;
        this.register = register;
        this.clock = clock;
        this.data = data;
        wordBits = register is null ? 9 : 8;
        checker = context.Checker;
        selection = checker[SerialMoments.Selection];
        deselection = checker[SerialMoments.Deselection];
        addressChange = checker[SerialMoments.AddressChange];
        dataChange = checker[SerialMoments.DataChange];
        clockEdge = checker[SerialMoments.ClockEdge];
        clockRise = checker[SerialMoments.ClockRise];
        clockFall = checker[SerialMoments.ClockFall];
        bitTaken = checker[SerialMoments.BitTaken];
        eighthRise = checker[SerialMoments.EighthRise];
        eighthFall = checker[SerialMoments.EighthFall];
        needsEighthFall = checker.Rules.Any(rule => rule.Limit.From == SerialMoments.EighthFall);
        alignment = new ByteAlignment(Findings, eighthRise, eighthFall);
        if (Findings.IsOfRecording)
        {
            alignment.Lose();
        }
    }

    public override Pin[] Pins => register is null ? [select, clock, data] : [select, register, clock, data];

    private string PartOfAWord => $"{bits} of a {(register is null ? "word" : "byte")}'s {wordBits} bits";

    public override bool IsMidTransfer => bits > 0;

    public override void Evaluate()
    {
        // In this order, a clock edge in the instant of a selection or a deselection is inside it, by 0 ns.
        if (select.Fell)
        {
            selection.Mark(select.Edge);
            hasSeenSelection = true;
            alignment.Confirm();
        }
        else if (!alignment.IsKnown && clock.Value.IsKnown)
        {
            alignment.NoteRecorded(clock.Edge.Reached);
        }

        if (select.IsLow || select.Before.IsLow)
        {
            FollowClock();
        }
        else if (clock.Rose && !select.Value.IsKnown)
        {
            ReportUnknown(select, select.Value, $"at a rise of {clock.Name}");
        }

        if (data.Moved)
        {
            dataChange.Mark(data.Edge);
        }

        if (register is { Moved: true })
        {
            MarkAddressChange(register);
        }

        if (select.Before.IsLow && select.Moved)
        {
            Deselect();
        }

        pinsMayFloat = pinsMayFloat && !(clock.IsLow || data.IsLow || register is { IsLow: true });
    }

    public override void Finish()
    {
        if (bits > 0)
        {
            ReportUnfinished(PartOfAWord);
            alignment.ReportMisread(wordBits);
        }

        if (awaitsEighthFall)
        {
            ReportIdleClock("at the end");
        }

        alignment.Confirm();
    }

    public override void Reset()
    {
        if (bits > 0)
        {
            Findings.Warning(
                Codes.PartialByte,
                $"A reset comes after {PartOfAWord}. They are assumed to be dropped.",
                $"Keep {clock.Name} still, or {select.Name} high, until the reset has ended.");
            DropBits();
        }
    }

    public override void SkipStartUp() => pinsMayFloat = false;

    public override void Align() => alignment.Confirm();

    public override void LoseTrack()
    {
        base.LoseTrack();
        bits = 0;
        awaitsEighthFall = false;
        earlyAddressChange = null;
        hasSeenSelection = false;
        alignment.Confirm();
        alignment.Lose();
    }

    protected override bool Owns(Moment moment) => SerialMoments.All.Contains(moment);

    private void FollowClock()
    {
        if (clock.Rose)
        {
            TakeBit(clock.Edge);
        }
        else if (clock.Fell && pinsMayFloat && IsTooSoonAfterSelection())
        {
            Findings.Warning(
                Codes.StartUp,
                $"{select.Name} and {clock.Name} fall together while the other pins are still high or undriven, as pins do when the host "
                    + "takes them. That fall was not checked.",
                $"None is needed if the chip is set up afterwards. To avoid it, set {select.Name} high before making it an output.");
        }
        else if (clock.Fell)
        {
            clockEdge.Mark(clock.Edge);
            clockFall.Mark(clock.Edge);
            EndByte(clock.Edge);
        }
        else if (!clock.Value.IsKnown && (clock.Moved || select.Fell))
        {
            ReportUnknown(clock, clock.Value, "while the chip is selected");
        }
    }

    private bool IsTooSoonAfterSelection()
    {
        var least = checker.LongestMinimum(SerialMoments.Selection, SerialMoments.ClockEdge);
        return selection.HasOccurred && least > Duration.Zero && clock.Edge.Left - selection.Reached < least + checker.Resolution;
    }

    private void TakeBit(in Edge edge)
    {
        if (!alignment.IsKnown)
        {
            alignment.NoteRise(edge.Reached, startsByte: bits == 0);
        }

        Journal.IsInTransfer = true;
        clockEdge.Mark(edge);
        clockRise.Mark(edge);
        bitTaken.Mark(edge);
        if (!data.Before.IsKnown)
        {
            ReportUnknown(data, data.Before, $"at a rise of {clock.Name}");
        }

        bits++;
        shifted = shifted.With(wordBits - bits, 1, data.Before);
        if (bits == wordBits)
        {
            bits = 0;
            awaitsEighthFall = needsEighthFall;
            eighthRise.Mark(edge);
            var registerSelect = register?.Before ?? shifted.Slice(8, 1);
            Deliver(register ?? data, registerSelect, shifted.Slice(0, 8));
        }
    }

    private void EndByte(in Edge fall)
    {
        if (!awaitsEighthFall)
        {
            return;
        }

        eighthFall.Mark(fall);
        ReleaseAddressChange();
    }

    /// <summary>A change between the 8th rise and its fall waits for that fall, to be measured as a negative hold.</summary>
    private void MarkAddressChange(Pin pin)
    {
        if (awaitsEighthFall)
        {
            earlyAddressChange ??= pin.Edge;
        }
        else
        {
            addressChange.Mark(pin.Edge);
        }

        // A change together with the first rise belongs to this byte, and is no sign of a fault.
        var bitsBefore = clock.Rose ? bits - 1 : bits;
        if (bitsBefore > 0 && alignment.IsKnown && select.IsLow)
        {
            Findings.Warning(
                Codes.RegisterSelect,
                $"{pin.Name} changes after {PartOfAWord}. The chip takes it at the 8th rise, so the byte gets the new level.",
                $"If the change was meant for the next byte, wait until the SPI port has sent its last bit before setting {pin.Name}.");
        }
    }

    private void ReleaseAddressChange()
    {
        awaitsEighthFall = false;
        if (earlyAddressChange is { } change)
        {
            addressChange.Mark(change);
            earlyAddressChange = null;
        }
    }

    private void Deselect()
    {
        deselection.Mark(select.Edge);
        if (awaitsEighthFall)
        {
            ReportIdleClock($"when {select.Name} rises");
            ReleaseAddressChange();
        }

        if (bits > 0)
        {
            DropPartialByte();
        }

        alignment.Confirm();
        selection.Forget();
        clockEdge.Forget();
        clockRise.Forget();
        clockFall.Forget();
    }

    private void ReportIdleClock(string when) => Findings.Warning(
        Codes.ClockIdlesHigh,
        $"{clock.Name} is still high {when}, so the hold of {register?.Name} after the 8th fall was not checked.",
        $"Return {clock.Name} to low after each byte, as the datasheet asks (SPI mode 0).");

    private void DropPartialByte()
    {
        var message = $"{select.Name} rises after {PartOfAWord}, so they are dropped.";
        if (hasSeenSelection)
        {
            Findings.Error(
                Codes.PartialByte,
                message,
                $"Keep {select.Name} low for all {(register is null ? "nine" : "eight")} clocks, and look for glitches on {clock.Name}.");
        }
        else if (checker.LastGap is not null)
        {
            Findings.Warning(Codes.PartialByte, $"{message} The others may be in the gap before them.", "Record without gaps.");
            alignment.ReportMisread(wordBits);
        }
        else
        {
            Findings.Warning(
                Codes.PartialByte,
                $"{message} The waveform may start in mid-byte.",
                "Start the capture before the first selection.");
            alignment.ReportMisread(wordBits);
        }

        DropBits();
    }

    private void DropBits()
    {
        Journal.Aside("dropped", detail: $"only {bits} bits");
        bits = 0;
        EndTransfer();
    }
}

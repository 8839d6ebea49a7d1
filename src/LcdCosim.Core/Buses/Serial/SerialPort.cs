using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Buses.Serial;

/// <summary>The chip's side of the write-only serial bus: top bit first, taken at each rise of the clock.</summary>
internal sealed class SerialPort(PortContext context, Pin select, Pin register, Pin clock, Pin data) : Port(context)
{
    private readonly Marker selection = context.Checker[SerialMoments.Selection];
    private readonly Marker deselection = context.Checker[SerialMoments.Deselection];
    private readonly Marker addressChange = context.Checker[SerialMoments.AddressChange];
    private readonly Marker dataChange = context.Checker[SerialMoments.DataChange];
    private readonly Marker clockEdge = context.Checker[SerialMoments.ClockEdge];
    private readonly Marker clockRise = context.Checker[SerialMoments.ClockRise];
    private readonly Marker clockFall = context.Checker[SerialMoments.ClockFall];
    private readonly Marker bitTaken = context.Checker[SerialMoments.BitTaken];
    private readonly Marker eighthRise = context.Checker[SerialMoments.EighthRise];
    private readonly Marker eighthFall = context.Checker[SerialMoments.EighthFall];

    // Where no limit starts at the 8th fall, the clock may idle high.
    private readonly bool needsEighthFall = context.Checker.Rules.Any(rule => rule.Limit.From == SerialMoments.EighthFall);

    private Logic shifted;
    private int bits;
    private bool awaitsEighthFall;
    private Edge? earlyAddressChange;

    public override Pin[] Pins => [select, register, clock, data];

    public override bool IsMidTransfer => bits > 0;

    public override void Evaluate()
    {
        // In this order, a clock edge in the instant of a selection or a deselection is inside it, by 0 ns.
        if (select.Fell)
        {
            selection.Mark(select.Edge);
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

        if (register.Moved)
        {
            MarkAddressChange();
        }

        if (select.Before.IsLow && !select.IsLow)
        {
            Deselect();
        }
    }

    public override void Finish()
    {
        if (bits > 0)
        {
            ReportUnfinishedByte(bits);
        }

        if (awaitsEighthFall)
        {
            ReportIdleClock("at the end");
        }
    }

    public override void Reset()
    {
        if (bits > 0)
        {
            Findings.Warning(
                "partial-byte",
                $"A reset comes after {bits} of a byte's 8 bits. They are assumed to be dropped.",
                $"Keep {clock.Name} still, or {select.Name} high, until the reset has ended.");
            DropBits();
        }
    }

    protected override bool Owns(Moment moment) => SerialMoments.All.Contains(moment);

    private void FollowClock()
    {
        if (clock.Rose)
        {
            TakeBit(clock.Edge);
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

    private void TakeBit(in Edge edge)
    {
        Journal.IsInTransfer = true;
        clockEdge.Mark(edge);
        clockRise.Mark(edge);
        bitTaken.Mark(edge);
        if (!data.Before.IsKnown)
        {
            ReportUnknown(data, data.Before, $"at a rise of {clock.Name}");
        }

        shifted = shifted.With(7 - bits, 1, data.Before);
        if (++bits == 8)
        {
            bits = 0;
            awaitsEighthFall = needsEighthFall;
            eighthRise.Mark(edge);
            Deliver(register, register.Before, shifted);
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
    private void MarkAddressChange()
    {
        if (awaitsEighthFall)
        {
            earlyAddressChange ??= register.Edge;
        }
        else
        {
            addressChange.Mark(register.Edge);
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

        selection.Forget();
        clockEdge.Forget();
        clockRise.Forget();
        clockFall.Forget();
    }

    private void ReportIdleClock(string when) => Findings.Warning(
        "clock-idles-high",
        $"{clock.Name} is still high {when}, so the hold of {register.Name} after the 8th fall was not checked.",
        $"Return {clock.Name} to low after each byte, as the datasheet asks (SPI mode 0).");

    private void DropPartialByte()
    {
        var message = $"{select.Name} rises after {bits} of a byte's 8 bits, so they are dropped.";
        if (selection.Count == 0)
        {
            Findings.Warning(
                "partial-byte",
                $"{message} The waveform may start in mid-byte.",
                "Start the capture before the first selection.");
        }
        else
        {
            Findings.Error(
                "partial-byte",
                message,
                $"Keep {select.Name} low for all eight clocks, and look for glitches on {clock.Name}.");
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

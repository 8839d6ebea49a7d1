using System.Runtime.CompilerServices;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Buses.Parallel;

/// <summary>
/// The chip's side of the 80-family and 68-family buses. A strobe is an access if the chip is selected at any time during it. Its moments
/// are marked when it ends, so an address that changed meanwhile has a negative setup time, and an early deselection a negative hold.
/// </summary>
internal sealed class ParallelPort(PortContext context, ParallelPins pins, ReadTiming readTiming, AccessPulse pulse) : Port(context)
{
    private readonly bool is68 = pins.Kind == BusKind.Motorola68;
    private readonly bool isOverlap = pulse == AccessPulse.Overlap;
    private readonly Pin select = pins.Select;
    private readonly Pin register = pins.Register;
    private readonly Pin write = pins.Write;
    private readonly Pin read = pins.Read;
    private readonly Pin data = pins.Data;
    private readonly Marker addressChange = context.Checker[ParallelMoments.AddressChange];
    private readonly Marker dataChange = context.Checker[ParallelMoments.DataChange];
    private readonly Marker strobeStart = context.Checker[ParallelMoments.StrobeStart];
    private readonly Marker strobeEnd = context.Checker[ParallelMoments.StrobeEnd];
    private readonly Marker writeStart = context.Checker[ParallelMoments.WriteStart];
    private readonly Marker writeEnd = context.Checker[ParallelMoments.WriteEnd];
    private readonly Marker readStart = context.Checker[ParallelMoments.ReadStart];
    private readonly Marker readEnd = context.Checker[ParallelMoments.ReadEnd];

    private readonly Checker checker = context.Checker;
    private readonly ReadOutput output = new(pins.Output, readTiming);

    private Pin? strobe;
    private Edge started;
    private bool isAccess;
    private Edge? earlyDeselect;

    // Pins float until the host takes them, and may make a strobe as it does so.
    private bool pinsMayFloat = true;
    private bool isStartUpStrobe;
    private bool lacksStart;
    private Instant? startUpEnd;

    public override Pin[] Pins => [select, register, write, read, data];

    public override bool IsMidTransfer => strobe is not null && isAccess;

    public override bool IsStartingUp => pinsMayFloat || isStartUpStrobe || startUpEnd == select.Simulation.Now;

    /// <summary>Whether a write ends whose start came before the waveform's.</summary>
    private bool EndsUnseenStrobe =>
        Journal.Count == 0 && checker.LastGap is null && strobe is null && (is68 ? read.Fell : write.Rose) && select.Before.IsLow;

    /// <summary>Whether the chip may have driven the bus at this time only because of the start-up strobe.</summary>
    public bool WasStartingUp(Instant at) => isStartUpStrobe || at <= startUpEnd + readTiming.Release;

    public override void Evaluate()
    {
        // In this order, a pin that changes with the strobe's end has a hold time of 0, and with its start a setup time of 0.
        if (strobe is not null && (is68 ? strobe.Fell : strobe.Rose))
        {
            EndStrobe(strobe.Edge);
        }
        else if (isOverlap && strobe is not null && select.Rose)
        {
            EndStrobe(select.Edge);
        }
        else if (EndsUnseenStrobe)
        {
            ReportStrobeWithoutStart();
        }

        MarkChanges();
        if (strobe is null)
        {
            LookForStrobe();
        }

        var arePinsFloating = pinsMayFloat && FollowFloatingPins();
        isAccess |= strobe is not null && select.IsLow;
        if (output.Answer is not null || (strobe == read && isAccess))
        {
            DriveData();
        }

        if (!arePinsFloating && (select.IsLow || strobe is not null))
        {
            CheckLevels();
        }
    }

    public override void Finish()
    {
        if (strobe is not null && isAccess && !IsStartingUp)
        {
            Findings.Warning(
                Codes.PartialByte,
                $"The run ends during the strobe that {started} began at {started.Reached}, so that transfer was not checked.",
                Findings.HowToFinish("strobe"));
        }
    }

    public override void SkipStartUp() => pinsMayFloat = false;

    public override void LoseTrack()
    {
        base.LoseTrack();
        if (isStartUpStrobe)
        {
            checker.Excuse(started.Pin, started.Reached, select.Simulation.Now);
        }

        strobe = null;
        lacksStart = false;
        isAccess = false;
        isStartUpStrobe = false;
        earlyDeselect = null;
    }

    protected override bool Owns(Moment moment) => ParallelMoments.All.Contains(moment);

    /// <summary>Tells whether register select and the data are still high or undriven, which makes a strobe the start-up's.</summary>
    private bool FollowFloatingPins()
    {
        if (register.HasLowBit || data.HasLowBit)
        {
            pinsMayFloat = false;
            return false;
        }

        // Such a strobe may be active from the first sample, with no edge to begin it.
        var writeStrobe = is68 ? read : write;
        if (strobe is null && writeStrobe.Value == Logic.Of(is68) && select.IsLow)
        {
            strobe = writeStrobe;
            started = writeStrobe.Edge;
            lacksStart = true;
        }

        isStartUpStrobe = strobe is not null;
        if (isStartUpStrobe)
        {
            checker.Excuse(started.Pin, started.Reached, Instant.Never);
        }
        pinsMayFloat = !(isStartUpStrobe && select.IsLow);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkChanges()
    {
        if (select.Moved && !isOverlap)
        {
            if (strobe is not null && isAccess && !select.IsLow)
            {
                earlyDeselect ??= select.Edge;
            }
            else
            {
                addressChange.Mark(select.Edge);
            }
        }

        if (is68 && write.Moved)
        {
            addressChange.Mark(write.Edge);
        }

        if (register.Moved)
        {
            addressChange.Mark(register.Edge);
        }

        if (data.Moved)
        {
            dataChange.Mark(data.Edge);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LookForStrobe()
    {
        // While chip select is unknown a strobe is still followed, so that it can be reported.
        if (isOverlap && select.IsHigh)
        {
            return;
        }

        strobe = StrobeThatBegins();
        if (strobe is not null)
        {
            started = strobe.Edge;
        }
        else if (isOverlap && select.Fell)
        {
            strobe = StrobeThatIsActive();
            started = select.Edge;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Pin? StrobeThatBegins()
    {
        if (is68)
        {
            return read.Rose ? read : null;
        }

        if (write.Fell)
        {
            return write;
        }

        return read.Fell ? read : null;
    }

    private Pin? StrobeThatIsActive()
    {
        if (is68)
        {
            return read.IsHigh ? read : null;
        }

        if (write.IsLow)
        {
            return write;
        }

        return read.IsLow ? read : null;
    }

    private void EndStrobe(in Edge edge)
    {
        var isRead = is68 ? write.Before.IsHigh : strobe == read;
        strobe = null;
        if (isStartUpStrobe)
        {
            checker.Excuse(started.Pin, started.Reached, edge.Reached);
        }

        if (isAccess)
        {
            MarkAccess(isRead, edge);
            if (isStartUpStrobe)
            {
                CompleteStartUp(isRead, edge.Reached);
            }
            else
            {
                Complete(isRead);
            }
        }

        isAccess = false;
        isStartUpStrobe = false;
        lacksStart = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkAccess(bool isRead, in Edge end)
    {
        var startOfItsKind = isRead ? readStart : writeStart;
        var endOfItsKind = isRead ? readEnd : writeEnd;
        Journal.IsInTransfer = true;
        if (!lacksStart)
        {
            strobeStart.Mark(started);
            startOfItsKind.Mark(started);
        }

        strobeEnd.Mark(end);
        endOfItsKind.Mark(end);
        if (earlyDeselect is { } deselect)
        {
            addressChange.Mark(deselect);
            earlyDeselect = null;
        }
    }

    private void Complete(bool isRead)
    {
        if (isRead || (is68 && !write.Before.IsKnown))
        {
            CompleteRead(isRead);
        }
        else
        {
            CompleteWrite();
        }
    }

    /// <summary>The chip takes what is on its pins, as a real one does, but the host may not have meant it.</summary>
    private void CompleteStartUp(bool isRead, Instant end)
    {
        startUpEnd = end;
        Findings.Add(
            Severity.Warning,
            Codes.StartUp,
            $"The first strobe begins while {register.Name} and {data.Name} are still high or undriven, as pins are until the host takes "
                + "them. Nothing in it counts as a fault.",
            $"None is needed if the chip is set up afterwards. If the strobe is meant, drive {register.Name} low once before it.",
            started.Reached);

        if (register.Before.IsKnown && write.Before.IsKnown && (isRead || data.Before.IsKnown))
        {
            Findings.Log.IsLenient = true;
            Complete(isRead);
            Findings.Log.IsLenient = false;
        }
        else
        {
            Journal.Aside("start-up strobe");
            EndTransfer();
        }
    }

    private void ReportStrobeWithoutStart() => Findings.Warning(
        Codes.PartialByte,
        "The waveform starts during a strobe, so that transfer was neither checked nor taken.",
        "Start the capture before the first strobe, and keep the strobes idle from power-up.");

    private void CompleteWrite()
    {
        var value = Device.Sense(data.Before);
        if (!value.IsKnown)
        {
            ReportUnknown(data, data.Before, "at the end of a write");
        }

        Deliver(register, register.Before, value);
    }

    private void CompleteRead(bool isCertain)
    {
        if (isCertain && register.Before.IsKnown)
        {
            var value = output.Answer ?? Device.Peek(register.Before.IsHigh);
            Device.Read(register.Before.IsHigh, value);
            CompareRead(data, pins.Output.Value, data.Before);
        }
        else
        {
            var pin = isCertain ? register : write;
            ReportUnknown(pin, pin.Before, "during a strobe, so the transfer is dropped");
        }

        EndTransfer();
    }

    private void DriveData()
    {
        // The answer's path goes on from that of the edge that causes it.
        if (read.Changed)
        {
            pins.Output.Path = read.Path;
        }
        else if (select.Changed)
        {
            pins.Output.Path = select.Path;
        }

        var isReading = strobe == read && select.IsLow && (!is68 || write.IsHigh);
        if (isReading && (output.Answer is null || register.Changed))
        {
            output.Begin(register.Value.IsKnown ? Device.Peek(register.IsHigh) : Logic.AllX(data.Width));
        }
        else if (!isReading && output.Answer is not null)
        {
            output.End();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckLevels()
    {
        var isAnyUnknown = (select.Value.Unknown | write.Value.Unknown | read.Value.Unknown) != 0;
        if (isAnyUnknown || (!is68 && write.IsLow && read.IsLow))
        {
            ReportBadLevels();
        }
    }

    private void ReportBadLevels()
    {
        if (strobe is not null && !select.Value.IsKnown && (select.Changed || strobe.Changed))
        {
            ReportUnknown(select, select.Value, "during a strobe");
        }

        ReadOnlySpan<Pin> strobes = is68 ? [read] : [write, read];
        foreach (var pin in strobes)
        {
            if (select.IsLow && !pin.Value.IsKnown && (pin.Moved || select.Fell))
            {
                ReportUnknown(pin, pin.Value, "while the chip is selected");
            }
        }

        if (!is68 && select.IsLow && write.IsLow && read.IsLow && (write.Fell || read.Fell || select.Fell))
        {
            Findings.Error(
                Codes.BothStrobes,
                $"{write.Name} and {read.Name} are low together while the chip is selected.",
                $"Keep {read.Name} high during writes. If these pins are R/W and E, the bus is of the 68 family.");
        }
    }
}

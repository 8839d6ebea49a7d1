using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Buses.Stn;

/// <summary>The inputs of a column driver. <paramref name="Enable"/> is whichever EIO pin is the input.</summary>
internal sealed record StnPins(Pin Clock, Pin Data, Pin Latch, Pin Polarity, Pin Enable, Pin DisplayOff);

/// <summary>
/// Turns the edges of a column driver's bus into moments for its limits, and counts clocks and lines. Within one instant the clock comes
/// first: it samples the old data, and belongs to the line that LP ends.
/// </summary>
internal sealed class StnPort
{
    private readonly StnPins pins;
    private readonly int clocksPerChip;
    private readonly Duration latchToClock;
    private readonly Marker clockRise;
    private readonly Marker clockFall;
    private readonly Marker dataChange;
    private readonly Marker latchRise;
    private readonly Marker latchFall;
    private readonly Marker enableFall;
    private readonly Marker enableTaken;
    private readonly EdgeMonitor displayOff;
    private readonly SlopeMonitor slopes;
    private int clocksOfChip;
    private Edge firstClockOfChip;

    public StnPort(Checker checker, StnPins pins, int clocksPerChip)
    {
        this.pins = pins;
        this.clocksPerChip = clocksPerChip;
        latchToClock = checker.Tables[0].LongestMinimum(checker.Vdd, StnMoments.Latch.Rise, StnMoments.Clock.Rise);
        clockRise = checker[StnMoments.Clock.Rise];
        clockFall = checker[StnMoments.Clock.Fall];
        latchRise = checker[StnMoments.Latch.Rise];
        latchFall = checker[StnMoments.Latch.Fall];
        enableFall = checker[StnMoments.EnableFall];
        enableTaken = checker[StnMoments.EnableTaken];
        dataChange = checker[StnMoments.DataChange];
        displayOff = new EdgeMonitor(checker, pins.DisplayOff, StnMoments.DisplayOff);
        slopes = new SlopeMonitor(checker, Port.Slopes, pins.Clock, pins.Data, pins.Latch, pins.Polarity, pins.Enable, pins.DisplayOff);
        checker.Journal.Position = DescribePosition;
    }

    /// <summary>The falls of XCK since the last fall of LP.</summary>
    public long Clocks { get; private set; }

    /// <summary>The falls of LP.</summary>
    public long Lines { get; private set; }

    /// <summary>Whether a bit of the data has been low. Until then the host may not have taken its pins.</summary>
    public bool IsDriven { get; set; }

    /// <summary>Whether this instant has the fall of a pin that had floated high from the start. It is not timed.</summary>
    public bool IsStartUpFall(Pin pin) => !IsDriven && pin.Fell && (pin == pins.Clock ? clockRise : latchRise).Count == 0;

    /// <summary>A gap in the recording begins, after which the clocks are counted afresh.</summary>
    public void LoseTrack()
    {
        Clocks = 0;
        clocksOfChip = 0;
    }

    public void ClockRose() => clockRise.Mark(pins.Clock.Edge);

    public void ClockFell()
    {
        var edge = pins.Clock.Edge;
        Clocks++;
        clockFall.Mark(edge);
        if (clocksOfChip == 0)
        {
            firstClockOfChip = edge;
            enableTaken.Mark(edge);
        }

        clocksOfChip++;
        if (clocksOfChip == clocksPerChip)
        {
            clocksOfChip = 0;
            MarkEarlyLatch();
        }
    }

    public void DataMoved() => dataChange.Mark(pins.Data.Edge);

    /// <summary>
    /// Marks the pins that change at most once a line. If LP fell, gives the number of clocks in the line that it ended.
    /// </summary>
    public long? MarkLinePins()
    {
        if (pins.Enable.Fell)
        {
            MarkEnable();
        }

        displayOff.Evaluate();
        if (pins.Latch.Rose)
        {
            latchRise.Mark(pins.Latch.Edge);
        }

        if (!pins.Latch.Fell || IsStartUpFall(pins.Latch))
        {
            return null;
        }

        var clocks = Clocks;
        latchFall.Mark(pins.Latch.Edge);
        enableFall.Forget();
        Clocks = 0;
        clocksOfChip = 0;
        Lines++;
        return clocks;
    }

    public void MeasureSlopes(Part owner) => slopes.Evaluate(owner);

    /// <summary>An enable is meant for the first clock of a chip's share. One that misses that clock has a negative setup time.</summary>
    private void MarkEnable()
    {
        enableFall.Mark(pins.Enable.Edge);
        if (clocksOfChip > 0)
        {
            enableTaken.Mark(firstClockOfChip);
        }
    }

    /// <summary>If LP rose just before the clock that completes the line, the time from that clock's rise to LP's is negative.</summary>
    private void MarkEarlyLatch()
    {
        var lead = clockRise.Edge.Reached - latchRise.Edge.Reached;
        if (pins.Latch.Before.IsHigh && latchRise.HasOccurred && lead > Duration.Zero && lead < latchToClock)
        {
            latchRise.Mark(latchRise.Edge);
        }
    }

    private string DescribePosition() => Clocks == 0
        ? $"start of the {Journal.Ordinal(Lines + 1)} line"
        : $"{Journal.Ordinal(Clocks)} clock of the {Journal.Ordinal(Lines + 1)} line";
}

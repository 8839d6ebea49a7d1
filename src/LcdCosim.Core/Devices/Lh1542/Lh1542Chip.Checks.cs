using LcdCosim.Buses.Stn;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Lh1542;

/// <summary>What can be wrong with a line, apart from its timing.</summary>
internal sealed partial class Lh1542Chip
{
    private Line lastLine;
    private Line lineBeforeLast;

    private void CheckLine(long clocks)
    {
        if (!polarity.Before.IsKnown && !polarity.Value.IsKnown)
        {
            ReportUnknown(polarity, latch);
        }

        if (!displayOff.Before.IsKnown && !displayOff.Value.IsKnown)
        {
            ReportUnknown(displayOff, latch);
        }

        if (IsSecondLatch(clocks))
        {
            ReportSecondLatch(clocks);
        }
        else if (clocks != Cascade.Clocks)
        {
            ReportClocks(clocks);
        }
    }

    /// <summary>
    /// A whole line is followed by one with under half its clocks and half its length. If that has no clocks it may be a pulse that a
    /// controller adds between frames, so it counts only where the line before had one too.
    /// </summary>
    private bool IsSecondLatch(long clocks)
    {
        var followsWholeLine = lastLine.Clocks == Cascade.Clocks;
        var isStub = clocks * 2 < lastLine.Clocks && (Now - lastLine.End) * 2 < lastLine.Length;
        if (!followsWholeLine || !isStub)
        {
            return false;
        }

        // The first line has no known start, so the line before last can be measured only from the fourth on.
        var hadStubBefore = port.Lines > 3 && lineBeforeLast.Clocks == clocks && lineBeforeLast.Length * 2 < lastLine.Length;
        return clocks > 0 || hadStubBefore;
    }

    private void ReportSecondLatch(long clocks) => lineFindings.Reporter.Error(
        Codes.ClockCount,
        $"LP pulses twice in a line: it falls again {Now - lastLine.End} and {clocks} clocks after the end of the "
            + $"{Journal.Ordinal(port.Lines - 1)} line, so the rows step twice.",
        "Pulse LP once in each line, after its last clock. Look for a counter that wraps, or for ringing on LP.");

    private void ReportStartUp() => Findings.Warning(
        Codes.StartUp,
        "XCK or LP is high from the start, and falls while DI is still high or undriven, as pins do when the host takes them. "
            + "That fall was not checked.",
        "None is needed: the next line replaces whatever the chip took.");

    private void ReportClocks(long clocks)
    {
        var wanted = Cascade.Clocks;
        var takers = Cascade.Length == 1 ? "one LH1542 takes" : $"{Cascade.Length} LH1542s take";
        var message = $"The {Journal.Ordinal(port.Lines)} line has {clocks} clocks, and {takers} {wanted}.";
        var findings = lineFindings.Reporter;

        // The chip stores whole bytes, so a glass that leaves its last outputs unused still needs an even number of clocks.
        var suitsNarrowGlass = clocks == UsualClocks && clocks < wanted && clocks % 2 == 0;
        if (clocks == 0)
        {
            var remedy = "A line with no clocks shows the line before again. Unless it is a blanking line, send its data.";
            findings.Warning(Codes.ClockCount, message, remedy);
        }
        else if (suitsNarrowGlass)
        {
            var remedy = $"Unless the glass is {clocks * StnMoments.DataWidth} columns wide, send {wanted} clocks in a line.";
            findings.Warning(Codes.ClockCount, message, remedy);
        }
        else
        {
            var falls = $"{wanted} falls of XCK from each fall of LP to the next.";
            findings.Error(Codes.ClockCount, message, CascadeConflict?.Remedy($"send {falls}") ?? $"Send {falls}");
        }
    }

    private void ReportNotEnabled(long clocks) => lineFindings.Reporter.Error(
        Codes.NotEnabled,
        $"Of the {clocks} clocks of a line, the chip took {dataLatch.Taken} and not {Lh1542Model.ClocksPerChip}.",
        $"Check that {enable.Name} is tied low on the first chip, and otherwise comes in time from the chip before.");

    /// <summary>Nothing is reported before the first LP, as the host may not have taken its pins yet.</summary>
    private void ReportUnknown(Pin pin, Pin edge)
    {
        if (port.Lines > 0 && lineFindings.AreWanted)
        {
            lineFindings.Reporter.Error(
                Codes.UnknownInput,
                $"{pin.Name} is {pin.Before.ToText(pin.Width)} at a fall of {edge.Name}.",
                $"Drive {pin.Name} to a valid level whenever lines are sent.");
        }
    }

    private readonly record struct Line(long Clocks, Duration Length, Instant End);
}

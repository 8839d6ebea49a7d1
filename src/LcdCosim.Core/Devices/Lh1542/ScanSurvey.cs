using LcdCosim.Chips.Checking;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Lh1542;

/// <summary>A first pass over a recording of a panel's bus, which counts the clocks in its lines and the lines in its frames.</summary>
internal sealed class ScanSurvey
{
    private const int Clock = 0;
    private const int Latch = 1;
    private const int Marker = 2;

    private readonly Dictionary<long, long> linesByClocks = [];
    private readonly Dictionary<long, long> framesByLines = [];

    // Each signal's level in this instant, and its last valid level before it.
    private readonly Logic[] levels = [Logic.X, Logic.X, Logic.X];
    private readonly Logic[] before = [Logic.X, Logic.X, Logic.X];
    private long clocks;
    private long clocksOfCutLine;
    private long linesBeforeMarker;
    private long linesOfFrame;
    private long linesOfLastFrame;
    private bool lastFrameRepeats;
    private bool wasMarked;

    // Neither holds at the start, nor after a gap.
    private bool hasSeenLineStart;
    private bool hasSeenFrameStart;

    public ScanSurvey(CheckSetup setup)
    {
        var instant = Instant.Zero;
        foreach (var change in setup.ChangesOf(["XCK", "LP", "FLM"]))
        {
            if (change.At > instant)
            {
                EndInstant();
                instant = change.At;
            }

            levels[change.Channel] = change.Value;
            if (change.StartsGap)
            {
                LoseTrack(change.Channel);
            }
        }

        EndInstant();
    }

    /// <summary>The falls of LP.</summary>
    public long Lines { get; private set; }

    /// <summary>The frames that were seen to start.</summary>
    public long Markers { get; private set; }

    /// <summary>
    /// The clocks in a usual line, or null if no whole line has any. Each length is weighed by the clocks that its lines hold, so that
    /// many stray short lines do not outvote the real ones. Of two that weigh the same, the longer wins.
    /// </summary>
    public long? UsualClocks => linesByClocks.Count == 0 ? null : linesByClocks.MaxBy(lines => (ClocksIn(lines), lines.Key)).Key;

    /// <summary>The most clocks in the lines that the ends of the recording cut.</summary>
    public long PartialClocks => Math.Max(clocksOfCutLine, clocks);

    /// <summary>The lines in a frame: the final count if it repeats, or else the usual one. Null if no frame is whole.</summary>
    public long? Rows => lastFrameRepeats ? linesOfLastFrame : Usual(framesByLines);

    /// <summary>The most lines in the frames that the ends of the recording cut.</summary>
    public long PartialRows => Math.Max(linesBeforeMarker, linesOfFrame);

    private static long? Usual(Dictionary<long, long> counts) =>
        counts.Count == 0 ? null : counts.MaxBy(count => (count.Value, count.Key)).Key;

    private static void Count(Dictionary<long, long> counts, long key) => counts[key] = counts.GetValueOrDefault(key) + 1;

    /// <summary>A length that occurs once counts for little: a missed LP makes one long line.</summary>
    private static long ClocksIn(KeyValuePair<long, long> lines) => lines.Key * (lines.Value - 1);

    private void LoseTrack(int channel)
    {
        before[channel] = Logic.X;
        hasSeenLineStart = false;
        hasSeenFrameStart = false;
        clocksOfCutLine = Math.Max(clocksOfCutLine, clocks);
        linesBeforeMarker = Math.Max(linesBeforeMarker, linesOfFrame);
        clocks = 0;
        linesOfFrame = 0;
    }

    private bool Fell(int channel) => before[channel].IsHigh && levels[channel].IsLow;

    private void EndInstant()
    {
        if (Fell(Clock))
        {
            clocks++;
        }

        if (Fell(Latch))
        {
            EndLine(before[Marker].IsHigh);
        }

        // An edge may pass through X, so XCK and LP keep their last valid level. FLM is only sampled.
        for (var channel = 0; channel < levels.Length; channel++)
        {
            if (levels[channel].IsKnown || channel == Marker)
            {
                before[channel] = levels[channel];
            }
        }
    }

    private void EndLine(bool isMarked)
    {
        Lines++;
        if (!hasSeenLineStart)
        {
            clocksOfCutLine = Math.Max(clocksOfCutLine, clocks);
        }
        else if (clocks > 0)
        {
            Count(linesByClocks, clocks);
        }

        if (isMarked && !wasMarked)
        {
            EndFrame();
        }

        clocks = 0;
        wasMarked = isMarked;
        hasSeenLineStart = true;
        linesOfFrame++;
    }

    private void EndFrame()
    {
        Markers++;
        if (!hasSeenFrameStart)
        {
            linesBeforeMarker = Math.Max(linesBeforeMarker, linesOfFrame);
            hasSeenFrameStart = true;
        }
        else
        {
            Count(framesByLines, linesOfFrame);
            lastFrameRepeats = linesOfFrame == linesOfLastFrame;
            linesOfLastFrame = linesOfFrame;
        }

        linesOfFrame = 0;
    }
}

using LcdCosim.Kernel;

namespace LcdCosim.Chips.Blocks;

/// <summary>How a chip's registers divide its clock.</summary>
/// <param name="ClocksPerLine">The clocks in one line.</param>
/// <param name="Lines">The lines in a frame.</param>
/// <param name="LinesPerTurn">The lines after which the polarity turns, or null if it does so with each frame.</param>
internal readonly record struct LineTiming(int ClocksPerLine, int Lines, int? LinesPerTurn = null);

/// <summary>
/// Counts clocks into lines and frames, and turns the polarity. If the chip has pins for them, it drives those. With three lines:
/// <code>
/// line            2   |   0   |   1   |   2   |   0
/// latch         __/---\___/---\___/---\___/---\___/--
/// frame marker  __/-------\_______________/-------\__
/// polarity      ______/-----------------------\______
/// </code>
/// </summary>
internal sealed class LineTimer(LineOutputs? outputs = null)
{
    private int halfClocks;
    private int linesSinceTurn;
    private bool isSecondHalf;
    private bool isLastLine;

    /// <summary>It must be set before the first edge, and may change in mid-frame.</summary>
    public LineTiming Timing { get; set; }

    /// <summary>The line being scanned, from 0. It starts beyond any frame, so the first line to begin is line 0.</summary>
    public int Line { get; private set; } = int.MaxValue;

    public bool Polarity { get; private set; }

    /// <summary>Call at both edges of the clock. Tells whether a line begins at this one.</summary>
    public bool CountEdge()
    {
        // Half a line has as many half clocks as a line has clocks.
        halfClocks++;
        if (halfClocks < Timing.ClocksPerLine)
        {
            return false;
        }

        halfClocks = 0;
        isSecondHalf = !isSecondHalf;
        outputs?.SetLatch(isSecondHalf);
        if (isSecondHalf)
        {
            MarkLastLine();
            return false;
        }

        StartLine();
        return true;
    }

    private void MarkLastLine()
    {
        var isLast = Line >= Timing.Lines - 1;
        if (isLast != isLastLine)
        {
            isLastLine = isLast;
            outputs?.SetFrameMarker(isLast);
        }
    }

    private void StartLine()
    {
        Line = isLastLine ? 0 : Line + 1;
        var turns = Line == 0;
        if (Timing.LinesPerTurn is { } linesPerTurn)
        {
            linesSinceTurn++;
            turns = linesSinceTurn >= linesPerTurn;
        }

        if (turns)
        {
            linesSinceTurn = 0;
            Polarity = !Polarity;
            outputs?.SetPolarity(Polarity);
        }
    }
}

/// <summary>The pins on which a <see cref="LineTimer"/> paces other chips. They start low.</summary>
internal sealed class LineOutputs
{
    private readonly Driver latch;
    private readonly Driver frameMarker;
    private readonly Driver polarity;

    public LineOutputs(Driver latch, Driver frameMarker, Driver polarity)
    {
        this.latch = latch;
        this.frameMarker = frameMarker;
        this.polarity = polarity;
        latch.IsFreeRunning = true;
        frameMarker.IsFreeRunning = true;
        polarity.IsFreeRunning = true;
        latch.Set(Logic.Low);
        frameMarker.Set(Logic.Low);
        polarity.Set(Logic.Low);
    }

    /// <summary>From a rise of the latch.</summary>
    public Duration FrameMarkerDelay { get; set; }

    /// <summary>From a fall of the latch.</summary>
    public Duration PolarityDelay { get; set; }

    public void SetLatch(bool level) => latch.Set(Logic.Of(level));

    public void SetFrameMarker(bool level) => frameMarker.SetAfter(FrameMarkerDelay, Logic.Of(level));

    public void SetPolarity(bool level) => polarity.SetAfter(PolarityDelay, Logic.Of(level));
}

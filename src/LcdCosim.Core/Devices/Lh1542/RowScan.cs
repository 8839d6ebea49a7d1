using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Lh1542;

/// <summary>A common driver's inputs after a change. <paramref name="Marker"/> counts only if a line starts.</summary>
internal readonly record struct RowInputs(bool StartsLine, bool Marker, bool Polarity, bool IsOn);

/// <summary>The shift register and outputs of a <see cref="LineCommonDriver"/>. It tells the glass where lines and frames begin.</summary>
internal sealed class RowScan(Simulation simulation, LineCommons commons, Reporter findings, SizeConflict? rowConflict)
{
    // The shift register, as the numbers of the lines at which its high bits went in, oldest first. Each is now at row line - number.
    private readonly Queue<long> marked = new();
    private RowInputs inputs;
    private long line;
    private long lastMarked;
    private long? frameStart;
    private Instant lineAt;
    private Instant changedAt;
    private Duration? lastLineLength;

    // How long the bottom row was shown in the last frame. Controllers often pause there.
    private Duration? bottomRowLength;

    // For how much longer FR has been high than low in this line. Controllers turn it a little before or after LP.
    private Duration excessHigh;

    public LineCommons Commons => commons;

    public bool HasBegun => line > 0;

    public bool HasBeenMarked => lastMarked > 0;

    private bool IsAtBottomRow => line - frameStart == commons.Count - 1;

    /// <summary>The level that FR has had for most of this line.</summary>
    private bool LinePolarity => excessHigh == Duration.Zero ? inputs.Polarity : excessHigh > Duration.Zero;

    public void Follow(RowInputs next)
    {
        WeighPolarity();
        if (next.StartsLine)
        {
            Shift(next.Marker);
        }

        if (next.IsOn != inputs.IsOn)
        {
            commons.MarkFrameIncomplete();
        }

        inputs = next;
        Drive();
    }

    /// <summary>No LP is coming. If the bottom row is on show, it is taken to last as long as usual, and its frame counts.</summary>
    public void Pause()
    {
        WeighPolarity();
        var usualLength = bottomRowLength ?? lastLineLength;
        commons.Pause(IsAtBottomRow ? usualLength : null, LinePolarity);
        frameStart = null;
    }

    /// <summary>After a gap in a recording, which row is selected is not known until FLM comes again.</summary>
    public void ForgetRows() => marked.Clear();

    private void WeighPolarity()
    {
        excessHigh += (simulation.Now - changedAt) * (inputs.Polarity ? 1 : -1);
        changedAt = simulation.Now;
    }

    private void Shift(bool marker)
    {
        // FLM that stays high for several lines starts only one frame.
        var startsFrame = marker && (marked.Count == 0 || line != lastMarked);
        lastLineLength = HasBegun ? simulation.Now - lineAt : null;
        if (IsAtBottomRow)
        {
            bottomRowLength = lastLineLength;
        }

        commons.IsScanning = true;
        commons.StartLine(LinePolarity, startsFrame);
        lineAt = simulation.Now;
        excessHigh = Duration.Zero;
        line++;
        if (startsFrame)
        {
            frameStart = line;
        }

        if (marked.TryPeek(out var oldest) && line - oldest >= commons.Count)
        {
            marked.Dequeue();
        }

        if (marker)
        {
            Mark();
        }
    }

    private void Mark()
    {
        lastMarked = line;
        marked.Enqueue(line);
        if (marked.Count > 1 && inputs.IsOn)
        {
            var once = $"FLM high across one fall of LP in every {commons.Count} or more.";
            findings.Warning(
                Codes.RowOverlap,
                $"FLM is high again after {line - marked.Peek()} of {commons.Count} lines, so several rows are selected at once.",
                rowConflict?.Remedy($"keep {once}") ?? $"Keep {once}");
        }
    }

    private void Drive()
    {
        if (!inputs.IsOn)
        {
            commons.TurnOff();
            return;
        }

        commons.Drive(selected: -1, inputs.Polarity);
        foreach (var entered in marked)
        {
            commons.Select((int)(line - entered), inputs.Polarity);
        }
    }
}

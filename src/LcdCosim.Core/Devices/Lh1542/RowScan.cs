using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Lh1542;

/// <summary>A common driver's inputs after a change. <paramref name="Marker"/> counts only if a line starts.</summary>
internal readonly record struct RowInputs(bool StartsLine, bool Marker, bool Polarity, bool IsOn);

/// <summary>The shift register and the outputs of a <see cref="LineCommonDriver"/>. It tells the glass where lines and frames begin.</summary>
internal sealed class RowScan(Simulation simulation, LineCommons commons, Reporter findings)
{
    // The lines at which the ones in the shift register went in, oldest first.
    private readonly Queue<long> marked = new();
    private RowInputs inputs;
    private long line;
    private long lastMarked;
    private long? frameStart;
    private Instant lineAt;
    private Instant changedAt;
    private Duration? lastLineLength;
    private Duration? lastRowLength;

    // For how much longer FR has been high than low in this line. Controllers turn it a little before or after LP.
    private Duration excessHigh;

    public LineCommons Commons => commons;

    public bool HasBegun => line > 0;

    private bool IsAtLastRow => line - frameStart == commons.Count - 1;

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

    /// <summary>No LP is coming. If the last row is on show, it is taken to last as long as usual, and its frame counts.</summary>
    public void Pause()
    {
        WeighPolarity();
        commons.Pause(IsAtLastRow ? lastRowLength ?? lastLineLength : null, LinePolarity);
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
        var startsFrame = marker && (marked.Count == 0 || line != lastMarked);
        lastLineLength = HasBegun ? simulation.Now - lineAt : null;
        lastRowLength = IsAtLastRow ? lastLineLength : lastRowLength;
        commons.IsScanning = true;
        commons.StartLine(LinePolarity, startsFrame);
        (lineAt, excessHigh) = (simulation.Now, Duration.Zero);
        line++;
        frameStart = startsFrame ? line : frameStart;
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
        marked.Enqueue(lastMarked = line);
        if (marked.Count > 1 && inputs.IsOn)
        {
            findings.Warning(
                Codes.RowOverlap,
                $"FLM is high again after {line - marked.Peek()} of {commons.Count} lines, so several rows are selected at once.",
                $"Keep FLM high across one fall of LP in every {commons.Count} or more.");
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

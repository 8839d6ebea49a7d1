using LcdCosim.Findings;

namespace LcdCosim.Waveforms;

/// <summary>A pass over a text format. It reads a file that is cut off up to the cut.</summary>
internal abstract class TextPass : Pass
{
    private readonly long start;

    protected TextPass(TextSource source, TextUnit unit, long start, RemarkList remarks)
    {
        Window = new TextWindow(source, unit);
        Remarks = remarks;
        this.start = start;
    }

    public override double Progress => Window.Progress;

    protected TextWindow Window { get; }

    protected RemarkList Remarks { get; }

    /// <summary>Whether the fault just thrown is one that a missing end of the line would cause.</summary>
    protected abstract bool CutExplainsFault { get; }

    protected virtual bool IsInMidStatement => false;

    public sealed override bool Advance()
    {
        if (Window.Offset < start)
        {
            Window.SkipTo(start);
        }

        var cutOff = !TryParse();
        if (!cutOff && Window.Extend())
        {
            return true;
        }

        if (cutOff || IsInMidStatement || Window.LacksItsEnd)
        {
            var message = $"The file is cut off at line {Window.PlaceOf(0).Line}, and was read up to there.";
            Remarks.Add(new(Severity.Warning, Codes.CutOff, message, "If there should be more, export or copy it again."));
        }

        Finish();
        return false;
    }

    public override void Dispose() => Window.Dispose();

    /// <summary>Reads and skips every whole statement that the window shows.</summary>
    protected abstract void Parse();

    protected virtual void Finish()
    {
    }

    private bool TryParse()
    {
        try
        {
            Parse();
            return true;
        }
        catch (InputException) when (Window.IsUnfinished && CutExplainsFault)
        {
            return false;
        }
    }
}

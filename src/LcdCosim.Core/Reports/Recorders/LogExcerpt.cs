using LcdCosim.Findings;
using LcdCosim.Running;
using static System.FormattableString;

namespace LcdCosim.Reports.Recorders;

/// <summary>A line of the log, without its line break. A gap has the time of the first transfer that it stands for.</summary>
internal sealed record LogLine(Instant At, string Text);

/// <summary>As much of the log as is worth reading: the commands, and the first bytes of each burst.</summary>
internal sealed class LogExcerpt
{
    private readonly List<LogLine> lines = [];
    private TransferKind burstKind;
    private long burstLength;
    private long skipped;
    private Instant firstSkipped;

    public LogExcerpt(Rig rig, int maxLines, int maxLinesPerBurst)
    {
        MaxLines = maxLines;
        MaxLinesPerBurst = maxLinesPerBurst;
        TransferLog.Listen(rig, Add);
    }

    public int MaxLines { get; }

    public int MaxLinesPerBurst { get; }

    public long Total { get; private set; }

    public long Shown { get; private set; }

    /// <summary>Each gap has a line that says how much it stands for.</summary>
    public IEnumerable<LogLine> Lines => skipped > 0 ? lines.Append(Gap) : lines;

    /// <summary>What it holds, in a sentence or two.</summary>
    public string Scope => Shown == Total
        ? "The whole log."
        : Invariant($"{Shown:N0} of {Total:N0} entries: the first {MaxLinesPerBurst} of each burst, up to {MaxLines:N0} lines. ")
            + "--log FILE writes them all.";

    private LogLine Gap => new(firstSkipped, Invariant($"{"…",16}  {skipped:N0} more left out"));

    private void Add(Transfer transfer)
    {
        Total++;
        var continuesBurst = transfer.Kind == burstKind && burstKind != TransferKind.Command;
        burstLength = continuesBurst ? burstLength + 1 : 1;
        burstKind = transfer.Kind;
        if (burstLength > MaxLinesPerBurst || lines.Count >= MaxLines)
        {
            firstSkipped = skipped == 0 ? transfer.At : firstSkipped;
            skipped++;
            return;
        }

        if (skipped > 0)
        {
            lines.Add(Gap);
        }

        lines.Add(new LogLine(transfer.At, TransferLog.Line(transfer).TrimEnd('\n')));
        skipped = 0;
        Shown++;
    }
}

using LcdCosim.Findings;
using LcdCosim.Running;
using static System.FormattableString;

namespace LcdCosim.Reports.Recorders;

/// <summary>As much of the log as is worth reading in a review: the commands, and the first bytes of each burst.</summary>
internal sealed class LogExcerpt
{
    public const int MaxLines = 300;
    public const int MaxLinesPerBurst = 4;

    private readonly List<string> lines = [];
    private TransferKind burstKind;
    private long burstLength;
    private long skipped;

    public LogExcerpt(Rig rig) => TransferLog.Listen(rig, Add);

    public long Total { get; private set; }

    public long Shown { get; private set; }

    /// <summary>Each gap has a line that says how much it stands for.</summary>
    public IEnumerable<string> Lines => skipped > 0 ? lines.Append(Gap) : lines;

    private string Gap => Invariant($"{"…",16}  {skipped:N0} more left out\n");

    private void Add(Transfer transfer)
    {
        Total++;
        var continuesBurst = transfer.Kind == burstKind && burstKind != TransferKind.Command;
        burstLength = continuesBurst ? burstLength + 1 : 1;
        burstKind = transfer.Kind;
        if (burstLength > MaxLinesPerBurst || lines.Count >= MaxLines)
        {
            skipped++;
            return;
        }

        if (skipped > 0)
        {
            lines.Add(Gap);
        }

        lines.Add(TransferLog.Line(transfer));
        skipped = 0;
        Shown++;
    }
}

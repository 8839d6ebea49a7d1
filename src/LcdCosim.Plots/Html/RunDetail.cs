using LcdCosim.Reports.Recorders;
using LcdCosim.Running;

namespace LcdCosim.Plots.Html;

/// <summary>All that a page shows of one run. The logs and the film are there only if something listened while it ran.</summary>
internal sealed record RunDetail(RunResult Result, IReadOnlyList<Figure> Figures, PageLogs? Logs, Film? Film = null);

/// <summary>The two excerpts of the log that a page has. Make it before the run.</summary>
internal sealed class PageLogs(Rig rig)
{
    /// <summary>Short enough to print.</summary>
    public LogExcerpt Brief { get; } = new(rig, maxLines: 300, maxLinesPerBurst: 4);

    /// <summary>A burst is long enough for a whole line of any character display.</summary>
    public LogExcerpt ForPlayer { get; } = new(rig, maxLines: 5000, maxLinesPerBurst: 40);
}

using LcdCosim.Plots;
using LcdCosim.Plots.Drawing;
using LcdCosim.Plots.Html;
using LcdCosim.Plots.Sweeps;
using LcdCosim.Reports;
using LcdCosim.Reports.JUnit;
using LcdCosim.Reports.Recorders;
using LcdCosim.Reports.Sweeps;
using LcdCosim.Running;
using LcdCosim.Sweeps;

namespace LcdCosim.Cli;

/// <summary>The reports that were asked for, open and ready to be written. One that was not asked for is null.</summary>
/// <param name="All">The files behind them.</param>
/// <param name="Terminal">Where the text report goes, or null if another report has standard output to itself.</param>
internal sealed record ReportFiles(OutputFiles All, Terminal? Terminal) : IDisposable
{
    public required Stream? Json { private get; init; }

    public required TextWriter? Csv { private get; init; }

    public required Stream? JUnit { private get; init; }

    public required TextWriter? Html { private get; init; }

    public required TextWriter? Log { private get; init; }

    public required string? VcdFolder { get; init; }

    public required string? PlotFolder { private get; init; }

    /// <summary>Writes a line to standard error, which is free even where standard output is not.</summary>
    public required Action<string> Tell { private get; init; }

    public bool HasPlayer => Html is not null;

    private bool WantsFigures => PlotFolder is not null || Html is not null;

    /// <summary>Starts the log, and gives the part of it that the HTML will show.</summary>
    public PageLogs? Listen(Rig rig)
    {
        if (Log is not null)
        {
            TransferLog.Attach(rig, Log);
        }

        return Html is null ? null : new PageLogs(rig);
    }

    public void Write(RunResult result, PageLogs? logs, Film? film)
    {
        if (Json is not null)
        {
            JsonReport.Write(Json, result);
        }

        if (Csv is not null)
        {
            PixelCsv.Write(Csv, result);
        }

        if (JUnit is not null)
        {
            JUnitReport.Write(JUnit, result);
        }

        var figures = Draw(result.Bench.Name, Figures.Of(result));
        if (Html is not null)
        {
            HtmlReport.Write(Html, new RunDetail(result, figures, logs, film));
        }
    }

    /// <summary>A sweep keeps only summaries, so for the log and the HTML its representative point is run again.</summary>
    public void Write(SweepResult result, CancellationToken cancellation)
    {
        if (Json is not null)
        {
            SweepJson.Write(Json, result);
        }

        if (Csv is not null)
        {
            SweepCsv.Write(Csv, result);
        }

        if (JUnit is not null)
        {
            JUnitReport.Write(JUnit, result);
        }

        var figures = Draw(result.Plan.Bench.Name, SweepFigures.Of(result));
        RunDetail? detail = null;
        if ((Html is not null || Log is not null) && result.RepresentativePoint is { } representative)
        {
            detail = Repeat(result.Plan, representative.Point, cancellation);
        }

        if (Html is not null)
        {
            HtmlReport.Write(Html, result, figures, detail);
        }
    }

    /// <summary>Puts the files in place, then prints the text report.</summary>
    public void Commit(Action<Page> report)
    {
        All.Commit();
        Terminal?.Print(report);
        if (WantsFigures && !Skia.IsUsable)
        {
            Tell($"note: {Skia.Absence} Everything else was written.");
        }
    }

    public void Dispose() => All.Dispose();

    private RunDetail? Repeat(SweepPlan plan, Point point, CancellationToken cancellation)
    {
        try
        {
            var rig = new Rig(point.BenchOf(plan.Bench), point.Applied(plan.Bench.Options) with { KeepsViolationTraces = true });
            var logs = Listen(rig);
            var result = new Runner(rig, cancellation: cancellation).Run();
            return Html is null ? null : new RunDetail(result, [.. Figures.Of(result)], logs);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private List<Figure> Draw(string benchName, IEnumerable<Figure> figures)
    {
        List<Figure> drawn = WantsFigures ? [.. figures] : [];
        if (PlotFolder is { } folder)
        {
            Figures.Save(drawn, All, folder, benchName, OutputFiles.AnotherFolder);
        }

        return drawn;
    }
}

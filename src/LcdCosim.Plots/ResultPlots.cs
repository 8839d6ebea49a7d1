using LcdCosim.Input;
using LcdCosim.Plots.Drawing;
using LcdCosim.Plots.Html;
using LcdCosim.Reports;

namespace LcdCosim.Plots;

/// <summary>Draws a run's results as the command does. It needs no display and no installed font.</summary>
public static class ResultPlots
{
    /// <summary>Writes each figure into a folder as <c>NAME-KIND.png</c>, and gives their paths.</summary>
    /// <exception cref="InputException">A file cannot be written, or the graphics library cannot be loaded.</exception>
    public static IReadOnlyList<string> SavePlots(this Results results, string folder, string name)
    {
        if (!Skia.IsUsable)
        {
            throw Place.Nowhere.Error(Skia.Absence, "Add SkiaSharp's native assets for this platform to the project.");
        }

        using var files = new OutputFiles([], Stream.Null);
        Figures.Save(Figures.Of(results.Run), files, folder, name, "Choose another folder.");
        files.Commit();
        return [.. files.Paths];
    }

    /// <summary>Writes the report with its figures as one page. Where they cannot be drawn, the page says so.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void SaveHtml(this Results results, string path)
    {
        using var files = new OutputFiles([results.Run.Bench.Place.Source], Stream.Null);
        HtmlReport.Write(files.CreateText(path), new RunDetail(results.Run, [.. Figures.Of(results.Run)], Logs: null));
        files.Commit();
    }
}

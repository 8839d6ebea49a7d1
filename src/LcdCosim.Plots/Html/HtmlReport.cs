using System.Text;
using LcdCosim.Plots.Html.Player;
using LcdCosim.Reports;
using LcdCosim.Reports.Recorders;
using LcdCosim.Reports.Sweeps;
using LcdCosim.Running;
using LcdCosim.Sweeps;

namespace LcdCosim.Plots.Html;

/// <summary>The page for a design review: the text report in the order in which a reviewer asks, with the figures put in.</summary>
internal static class HtmlReport
{
    private const string Changes = "What to change";
    private const string Margins = "Margins";
    private const string Drive = "Drive waveforms";

    /// <summary>
    /// The chapters of a run, with how the headings of their blocks and the suffixes of their figures begin. Any other block goes with the
    /// one before it, and any other figure with the drive.
    /// </summary>
    private static readonly ChapterPlan[] Outline =
    [
        new(Changes, [Changes], []),
        new("Violations", ["Violations", "Waived"], ["timing"]),
        new("Findings", ["Findings", "Expectations"], []),
        new(PlayerChapter.Title, [], []),
        new(Margins, ["Mapping", "Timing"], []),
        new("Picture", ["Glass"], ["picture", "glass", "rms", "contrast"]),
        new("Rails", ["Rails"], ["rails"]),
        new(Drive, [], []),
    ];

    public static void Write(TextWriter writer, RunDetail run)
    {
        var result = run.Result;
        var verdict = Words.Upper(result.Verdict);
        var tone = Words.ToneOf(result.Verdict);
        var banner = new Banner(result.Bench.Place.Source, verdict, tone, Words.Summary(result), Words.Scope(result));
        HtmlDocument.Write(writer, banner, [.. Chapters(run), Assumed(result.Assumptions), Log(run.Logs?.Brief)]);
    }

    /// <summary>A sweep, then its representative point in full, if that was run again.</summary>
    public static void Write(TextWriter writer, SweepResult sweep, IReadOnlyList<Figure> figures, RunDetail? run)
    {
        var sweptBench = sweep.Plan.Bench;
        var point = sweep.RepresentativePoint?.Point;
        var verdict = Words.Upper(sweep.Verdict);
        var tone = SweepWords.ToneOf(sweep.Verdict);
        var banner = new Banner(sweptBench.Source, verdict, tone, SweepWords.Summary(sweep), SweepWords.Scope(sweep));
        var which = sweep.Searches?.Any(search => search.Boundaries.Count > 0) == true ? "Just past the boundary" : "The worst point";
        Chapter[] own =
        [
            new("Outcome", Blocks(page => new SweepText(sweep, page).WriteCauses()), figures),
            new("Points", Blocks(page => new SweepText(sweep, page).WriteTables()), []),
            new(which, Blocks(page => page.Line(Introduce(point, run))), []),
        ];
        Chapter[] assumed = point is null ? [] : [Assumed(Assumptions.Of(point.BenchOf(sweptBench)))];
        HtmlDocument.Write(writer, banner, [.. own, .. run is null ? [] : Chapters(run), .. assumed, Log(run?.Logs?.Brief)]);
    }

    private static string Introduce(Point? point, RunDetail? run)
    {
        if (point is null)
        {
            return "No point could be run.";
        }

        return run is null
            ? $"It is at {SweepWords.Of(point)}. The interruption left no time to show it in full."
            : $"The rest of this page is about the run at {SweepWords.Of(point)}: {Words.Summary(run.Result)}.";
    }

    private static List<Block> Blocks(Action<Page> write) => [.. HtmlPage.Of(write).Where(block => block.Body.Length > 0)];

    private static bool Begins(string text, string[] starts) =>
        Array.Exists(starts, start => text.StartsWith(start, StringComparison.Ordinal));

    private static IEnumerable<Chapter> Chapters(RunDetail run)
    {
        // The banner stands for the report's first lines, and the last chapters for its short note of what is assumed.
        var report = HtmlPage.Of(page => new TextReport(run.Result, page).Write(files: []));
        var blocks = Outline.ToDictionary(chapter => chapter.Title, _ => new List<Block>());
        var title = Margins;
        foreach (var block in report.Skip(1).Where(block => block.Heading != "Assumed"))
        {
            title = Array.Find(Outline, chapter => Begins(block.Heading, chapter.Headings))?.Title ?? title;
            blocks[title].Add(Begins(block.Heading, [Changes]) ? block with { Heading = Changes } : block);
        }

        var figures = run.Figures.ToLookup(ChapterOf);
        return Outline.Select(chapter => chapter.Title == PlayerChapter.Title
            ? PlayerChapter.Of(run)
            : new Chapter(chapter.Title, blocks[chapter.Title], [.. figures[chapter.Title]]));
    }

    private static string ChapterOf(Figure figure) =>
        Array.Find(Outline, chapter => Begins(figure.Suffix, chapter.Suffixes))?.Title ?? Drive;

    private static Chapter Assumed(Assumptions assumptions) =>
        new("Assumptions", Blocks(page => AssumptionSheet.Write(page, assumptions)), []);

    private static Chapter Log(LogExcerpt? log)
    {
        if (log is not { Total: > 0 })
        {
            return new Chapter("Log", [], []);
        }

        var lines = log.Lines.Select(line => line.Text).Prepend(TransferLog.Header.TrimEnd('\n')).Select(HtmlPage.Escape);
        var body = new StringBuilder($"<p class=\"faint\">{log.Scope}</p>\n");
        body.Append("<pre class=\"log\">").AppendJoin('\n', lines).Append("</pre>\n");
        return new Chapter("Log", [new Block("", body)], []);
    }

    private sealed record ChapterPlan(string Title, string[] Headings, string[] Suffixes);
}

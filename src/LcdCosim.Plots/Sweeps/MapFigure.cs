using LcdCosim.Plots.Drawing;
using LcdCosim.Reports;
using LcdCosim.Reports.Sweeps;
using LcdCosim.Sweeps;
using ScottPlot;
using static LcdCosim.Plots.Sweeps.SweepFigures;

namespace LcdCosim.Plots.Sweeps;

/// <summary>Pass and fail over two parameters.</summary>
internal static class MapFigure
{
    private const int Width = 1200;
    private const float Left = 130;
    private const float LegendRoom = 170;
    private const float MinCellWithGaps = 8;

    public static Figure Draw(SweepResult result, int first, int second, string suffix)
    {
        // The parameter with more values gets the long side.
        var axes = result.Plan.Axes;
        var (x, y) = axes[first].Values.Count >= axes[second].Values.Count ? (first, second) : (second, first);
        var across = axes[x].Values;
        var up = axes[y].Values;
        var cells = result.Points.ToLookup(point => (point.Point.Choices[x].Value, point.Point.Choices[y].Value));
        IEnumerable<PointResult> At(int column, int row) => cells[(across[column], up[row])];

        using var sheet = new Sheet($"{result.Plan.Bench.Name} over {axes[x].Name} and {axes[y].Name}", Width);
        var repeats = Repeats(result.Plan) is { Length: > 0 } runs ? $" A cell passes if all its {runs} do." : "";
        bool Varies(Measure measure) => result.Columns.Any(column => column.Measure == measure && column.Varies);
        var showsContrast = !Varies(Measure.Margin) && Varies(Measure.Contrast);
        var figure = showsContrast ? "contrast" : "margin";
        var words = result.Plan.Samples is null ? $"the least {figure} of a pass, and the first fault of a failure" : "the yield";
        sheet.Write($"{Words.Sentence(SweepWords.Summary(result))}{repeats} Where there is room, cells give {words}.");

        var top = sheet.Bottom + 10;
        var area = new PixelRect(Left, Width - LegendRoom, top + Math.Clamp(44 * up.Count, 132, 660), top);
        var chart = sheet.AddChart(area, new Extent(-0.5, across.Count - 0.5), new Extent(-0.5, up.Count - 0.5));
        Chart.SetTicks(chart.Plot.Axes.Bottom, Ruler.Ticks(across, area.Width, widest: 150));
        Chart.SetTicks(chart.Plot.Axes.Left, Ruler.Ticks(up, area.Height, widest: Left - 50, isUpright: true));
        chart.TitleAcross(axes[x].Name);
        var title = Lettering.Plain.Fit(axes[y].Name, area.Height);
        sheet.Draw(pen => pen.Text(title, new Pixel(30, area.VerticalCenter), Alignment.MiddleCenter, Lettering.Plain, degrees: -90));
        sheet.Draw(pen => pen.Cells(area, across.Count, up.Count, (column, row) => FillOf(WorstVerdict(At(column, up.Count - 1 - row)))));
        Annotate(chart, across.Count, up.Count, At, showsContrast);
        var verdicts = cells.Select(WorstVerdict).ToList();
        var hasCellsNotRun = cells.Count < across.Count * up.Count;
        if (hasCellsNotRun)
        {
            verdicts.Add(null);
        }

        DrawLegend(chart, verdicts.Distinct().Order());
        return sheet.ToFigure(suffix, $"Where the bench passes and fails, over {axes[x].Name} and {axes[y].Name}.");
    }

    private static PointVerdict? WorstVerdict(IEnumerable<PointResult> runs) => runs.Max(run => (PointVerdict?)run.Verdict);

    private static string Label(List<PointResult> runs, PointResult worst, bool showsContrast) => worst switch
    {
        { Point.Seed: not null } => SweepWords.Percent((double)runs.Count(run => run.Verdict == PointVerdict.Pass) / runs.Count),
        { Verdict: PointVerdict.Pass } when showsContrast =>
            FormattableString.Invariant($"{runs.Min(run => run.Summary?.Panel?.Contrast):0.0}"),
        { Verdict: PointVerdict.Pass, Summary.Tightest.Margin: { } margin } => Words.Margin(margin),
        _ => worst.Summary?.BrokenRules.FirstOrDefault()?.Limit.Symbol ?? worst.Faults.FirstOrDefault() ?? Words.Lower(worst.Verdict),
    };

    private static void Annotate(Chart chart, int columns, int rows, Func<int, int, IEnumerable<PointResult>> runsAt, bool showsContrast)
    {
        var width = chart.Area.Width / columns;
        var height = chart.Area.Height / rows;
        if (Math.Min(width, height) < MinCellWithGaps)
        {
            return;
        }

        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                var left = chart.X(column - 0.5);
                var top = chart.Y(row + 0.5);
                chart.Sheet.Draw(pen => pen.Line(Theme.Paper, 1, new(left, top + height), new(left, top), new(left + width, top)));
                if (height >= Theme.LineHeight)
                {
                    WriteLabel(chart, new Pixel(chart.X(column), chart.Y(row)), width, [.. runsAt(column, row)], showsContrast);
                }
            }
        }
    }

    private static void WriteLabel(Chart chart, Pixel centre, float room, List<PointResult> runs, bool showsContrast)
    {
        if (PointResult.WorstOf(runs) is not { } worst)
        {
            return;
        }

        var label = Label(runs, worst, showsContrast);
        var style = LetteringOn(worst.Verdict);
        if (style.Width(label) + 4 < room)
        {
            chart.Text(label, centre, Alignment.MiddleCenter, style);
        }
    }

    private static void DrawLegend(Chart chart, IEnumerable<PointVerdict?> verdicts)
    {
        foreach (var (index, verdict) in verdicts.Index())
        {
            var x = chart.Area.Right + 20;
            var y = chart.Area.Top + 10 + (index * 26);
            chart.Sheet.Draw(pen => pen.Fill(FillOf(verdict), new PixelRect(x, x + 18, y + 9, y - 9)));
            chart.Text(verdict is { } known ? Words.Lower(known) : "not run", new Pixel(x + 26, y), Alignment.MiddleLeft);
        }
    }
}

using LcdCosim.Plots.Drawing;
using LcdCosim.Reports;
using LcdCosim.Reports.Sweeps;
using LcdCosim.Sweeps;
using ScottPlot;

namespace LcdCosim.Plots.Sweeps;

/// <summary>The verdict, the margins, the rails and the contrast against one parameter, one above another.</summary>
internal sealed class CurveFigure
{
    private const int Width = 1200;
    private const float TagRoom = 190;
    private const int MaxCurves = 8;
    private const int MaxMarkers = 60;

    private readonly SweepResult result;
    private readonly Sheet sheet;
    private readonly Ruler ruler;
    private readonly List<Stop> stops;
    private readonly List<Chart> charts = [];

    private CurveFigure(SweepResult result, int axis, Sheet sheet)
    {
        this.result = result;
        this.sheet = sheet;
        var rows = Enumerable.Range(0, result.Points.Count).ToLookup(row => result.Points[row].Point.Choices[axis].Value);
        ruler = new Ruler(result.Plan.Axes[axis], [.. rows.Select(same => same.Key)]);
        stops = [.. rows.Select(same => new Stop(ruler.Of(same.Key), [.. same])).OrderBy(stop => stop.X)];
    }

    public static Figure Draw(SweepResult result, int axis, string suffix)
    {
        var name = result.Plan.Axes[axis].Name;
        using var sheet = new Sheet($"{result.Plan.Bench.Name} against {name}", Width);
        var repeats = SweepFigures.Repeats(result.Plan) is { Length: > 0 } runs
            ? $" Margins are the least over the {runs}, and bands span them."
            : "";
        sheet.Write($"{Words.Sentence(SweepWords.Summary(result))}{repeats} Ample margins and flat curves are left out.");
        new CurveFigure(result, axis, sheet).Draw();
        return sheet.ToFigure(suffix, $"The verdict against {name}, with the margins, rails and contrast that depend on it.");
    }

    private static void Strip(Chart chart, double from, double to, PointVerdict verdict)
    {
        var area = new PixelRect(chart.X(from), chart.X(to), chart.Area.Bottom, chart.Area.Top);
        var word = Words.Lower(verdict);
        var style = SweepFigures.LetteringOn(verdict);
        chart.Sheet.Draw(pen => pen.Fill(SweepFigures.FillOf(verdict), area));
        if (style.Width(word) + 6 < area.Width)
        {
            chart.Text(word, area.Center, Alignment.MiddleCenter, style);
        }
    }

    private void Draw()
    {
        DrawVerdicts();
        if (result.Plan.Samples is not null)
        {
            DrawYield();
        }

        DrawCurves(Measure.Margin, "Margin (ns)", height: 320);
        DrawCurves(Measure.Level, "Rail (V)", height: 240);
        DrawCurves(Measure.Contrast, "Contrast", height: 160);
        foreach (var chart in charts.SkipLast(1))
        {
            Chart.HideTicks(chart.Plot.Axes.Bottom);
        }

        charts[^1].TitleAcross(ruler.Title);
        foreach (var boundary in result.Searches?.SelectMany(search => search.Boundaries) ?? [])
        {
            charts.ForEach(chart => chart.Mark(ruler.Of(boundary.Passing.Value), Theme.Ink));
        }
    }

    private Chart Add(float height, Extent up)
    {
        var top = charts.Count > 0 ? charts[^1].Area.Bottom + TimeStack.Gap : sheet.Bottom + 10;
        charts.Add(sheet.AddChart(new PixelRect(Theme.LeftMargin, Width - TagRoom, top + height, top), ruler.Extent, up));
        ruler.Label(charts[^1]);
        return charts[^1];
    }

    /// <summary>Each value colours the strip halfway to its neighbours.</summary>
    private void DrawVerdicts()
    {
        var chart = Add(28, new Extent(0, 1));
        Chart.SetTicks(chart.Plot.Axes.Left, []);
        chart.Text("Verdict", new Pixel(chart.Area.Left - 10, chart.Area.VerticalCenter), Alignment.MiddleRight);
        var verdicts = stops.ConvertAll(stop => stop.Rows.Max(row => result.Points[row].Verdict));
        var from = ruler.Extent.Low;
        for (var index = 0; index < stops.Count; index++)
        {
            var isLast = index == stops.Count - 1;
            if (isLast || verdicts[index + 1] != verdicts[index])
            {
                var to = isLast ? ruler.Extent.High : (stops[index].X + stops[index + 1].X) / 2;
                Strip(chart, from, to, verdicts[index]);
                from = to;
            }
        }
    }

    private void DrawYield()
    {
        var chart = Add(200, new Extent(-6, 106));
        chart.TitleUp("Yield (%)");
        var band = new List<Span>();
        var line = new List<Coordinates>();
        foreach (var stop in stops)
        {
            var passes = stop.Rows.Count(row => result.Points[row].Verdict == PointVerdict.Pass);
            var yield = new Yield([], passes, stop.Rows.Length);
            band.Add(new Span(stop.X, 100 * yield.Interval.Low, 100 * yield.Interval.High));
            line.Add(new Coordinates(stop.X, 100 * yield.Fraction));
        }

        DrawBand(chart, band, Theme.Blue);
        DrawLine(chart, [.. line], Theme.Blue);
        chart.TagRight([new Tag(line[^1].Y, "with 95 % confidence", Theme.Blue)], TagRoom);
    }

    private void DrawCurves(Measure measure, string title, float height)
    {
        var curves = Curves(measure);
        if (curves.Count == 0)
        {
            return;
        }

        // A margin is drawn at its worst, with zero in view. Any other measure is a band with a line along its middle.
        var isMargin = measure == Measure.Margin;
        var values = curves.SelectMany(curve => curve.Spans).SelectMany(span => new[] { span.Low, isMargin ? 0 : span.High });
        var chart = Add(height, Extent.Around(values, minLength: 0.01));
        chart.TitleUp(title);
        if (isMargin)
        {
            chart.Plot.Add.VerticalSpan(chart.Up.Low, 0, Theme.Wash(Theme.Red)).LineStyle.Width = 0;
            chart.Plot.Add.HorizontalLine(0, 1, Theme.Red);
        }

        var tags = new List<Tag>();
        foreach (var (index, (column, spans)) in curves.Index())
        {
            Coordinates[] line = [.. spans.Select(span => new Coordinates(span.X, isMargin ? span.Low : (span.Low + span.High) / 2))];
            if (!isMargin)
            {
                DrawBand(chart, spans, Theme.Series(index));
            }

            DrawLine(chart, line, Theme.Series(index));
            tags.Add(new Tag(line[^1].Y, measure == Measure.Contrast ? "on an assumed glass" : column.Name, Theme.Series(index)));
        }

        chart.TagRight(tags, TagRoom);
    }

    /// <summary>Those that the parameter moves, and any broken rule. A margin far above the rest would only flatten them.</summary>
    private List<Curve> Curves(Measure measure)
    {
        if (measure != Measure.Margin)
        {
            return [.. result.Moving(measure).Distinct().Select(CurveOf).Where(curve => curve.Varies).Take(MaxCurves)];
        }

        var broken = result.Columns.Where(column => column is { Measure: Measure.Margin, Min: < 0 }).ToList();
        var tightestFirst = broken.Union(result.Moving(measure)).OrderBy(column => column.Min).Select(CurveOf);
        var curves = tightestFirst.Where(curve => broken.Contains(curve.Column) || curve.Varies).Take(MaxCurves).ToList();
        if (curves.FirstOrDefault()?.Column is { Min: { } min, Max: { } max })
        {
            var ample = 2 * (Math.Abs(min) + Math.Abs(max));
            return curves.FindAll(curve => curve.Column.Min <= ample);
        }

        return curves;
    }

    private Curve CurveOf(Column column)
    {
        var spans = new List<Span>();
        foreach (var stop in stops)
        {
            var values = stop.Rows.Select(row => column.Values[row]).OfType<double>().ToList();
            if (values.Count > 0)
            {
                spans.Add(new Span(stop.X, values.Min(), values.Max()));
            }
        }

        return new Curve(column, spans);
    }

    private static void DrawBand(Chart chart, List<Span> spans, Color colour)
    {
        var top = spans.Select(span => new Coordinates(span.X, span.High));
        var bottom = spans.Select(span => new Coordinates(span.X, span.Low));
        var band = chart.Plot.Add.Polygon([.. top, .. bottom.Reverse()]);
        band.FillColor = colour.WithAlpha(0.2);
        band.LineWidth = 0;
    }

    private static void DrawLine(Chart chart, Coordinates[] points, Color colour)
    {
        chart.Trace(points, colour, 2);
        if (points.Length <= MaxMarkers)
        {
            chart.Plot.Add.Markers(points, MarkerShape.FilledCircle, 6, colour);
        }
    }

    /// <summary>One value of the parameter: its place on the axis, and the indices of the points that were run with it.</summary>
    private sealed record Stop(double X, int[] Rows);

    private sealed record Curve(Column Column, List<Span> Spans)
    {
        /// <summary>Whether the parameter moves it. The column alone may vary just from corner to corner, or sample to sample.</summary>
        public bool Varies => new Column(Column.Measure, "", [.. Spans.Select(span => span.Low)]).Varies;
    }

    /// <summary>The least and the most of a measure at one value of the parameter.</summary>
    private readonly record struct Span(double X, double Low, double High);
}

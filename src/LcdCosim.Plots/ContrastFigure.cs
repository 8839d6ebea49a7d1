using LcdCosim.Chips;
using LcdCosim.Plots.Drawing;
using LcdCosim.Running;
using ScottPlot;
using static System.FormattableString;

namespace LcdCosim.Plots;

/// <summary>Contrast against the volume step, or against V0 where the rails come from outside.</summary>
internal static class ContrastFigure
{
    private const int Width = 1100;
    private const float Height = 400;
    private const int Samples = 400;
    private const int MaxStepLabels = 16;

    public static IEnumerable<Figure> Of(RunResult result)
    {
        foreach (var panel in result.Panels)
        {
            if (panel.BestV0 is { } best)
            {
                yield return Draw(panel, best, Figures.Suffix("contrast", result, panel));
            }
        }
    }

    private static Figure Draw(PanelResult panel, double bestV0, string suffix)
    {
        var control = panel.Control is { V0ByVolume.Count: > 1 } ? panel.Control : null;
        var against = control is null ? panel.DriveName : "the volume step";
        using var sheet = new Sheet($"Contrast of {panel.Name} against {against}", Width);
        var peak = Invariant($"The most that this drive can give is {panel.ContrastAt(bestV0):0.0}, ")
            + $"at {panel.DriveName} = {Readings.Level(bestV0)}.";
        var reach =
            control?.V0ByVolume is [var low, .., var high] ? $" The volume spans {Readings.Level(low)} to {Readings.Level(high)}." : "";
        sheet.Write($"{peak}{reach} {Readings.Assumed(panel.Crystal)}");

        var area = new PixelRect(Theme.LeftMargin, Width - 36, sheet.Bottom + 10 + Height, sheet.Bottom + 10);
        var rise = Math.Max(panel.ContrastAt(bestV0) - 1, 0.1);
        var up = new Extent(1 - (0.05 * rise), 1 + (1.3 * rise));
        var across = control is null
            ? new Extent(0.8 * Math.Min(panel.V0, bestV0), 1.2 * Math.Max(panel.V0, bestV0))
            : new Extent(-0.6, control.V0ByVolume.Count - 0.4);
        var chart = sheet.AddChart(area, across, up);
        if (control is null)
        {
            DrawAgainstV0(chart, panel, bestV0);
        }
        else
        {
            DrawAgainstVolume(chart, panel, control);
        }

        chart.TitleUp("Contrast ratio (unlit : lit)");
        return sheet.ToFigure(
            suffix,
            $"The contrast of {panel.Name} against {against} on an assumed glass, with the present and the best setting.");
    }

    private static void DrawAgainstV0(Chart chart, PanelResult panel, double bestV0)
    {
        var volts = Enumerable.Range(0, Samples + 1).Select(sample => chart.Across.Low + (chart.Across.Length * sample / Samples));
        chart.Trace([.. volts.Select(v0 => new Coordinates(v0, panel.ContrastAt(v0)))], Theme.Blue, 2);
        chart.TitleAcross($"{panel.DriveName} (V)");
        Flag(chart, new(bestV0, panel.ContrastAt(bestV0)), $"best: {Readings.Level(bestV0)}", line: 0);
        Flag(chart, new(panel.V0, panel.ContrastAt(panel.V0)), $"now: {Readings.Level(panel.V0)}", line: 1);
    }

    private static void DrawAgainstVolume(Chart chart, PanelResult panel, ContrastControl control)
    {
        var volts = control.V0ByVolume;
        Coordinates[] points = [.. volts.Select((v0, step) => new Coordinates(step, panel.ContrastAt(v0)))];
        chart.Trace(points, Theme.Blue, 2);
        chart.Plot.Add.Markers(points, MarkerShape.FilledCircle, 7, Theme.Blue);
        chart.TitleAcross("Volume step");
        var stepsPerLabel = (volts.Count + MaxStepLabels - 1) / MaxStepLabels;
        var labelled = Enumerable.Range(0, volts.Count).Where(step => step % stepsPerLabel == 0);
        Chart.SetTicks(chart.Plot.Axes.Bottom, labelled.Select(step => ((double)step, $"{step}")));

        string Describe(int step) => $"step {step}, V0 = {Readings.Level(volts[step])}";
        var best = panel.BestVolume ?? control.Volume;
        Flag(chart, points[best], $"best: {Describe(best)}", line: 0);
        Flag(chart, points[control.Volume], $"now: {Describe(control.Volume)}", line: 1);
    }

    /// <summary>Rings a point, and names it on a line of its own above the curve, on the side that has more room.</summary>
    private static void Flag(Chart chart, Coordinates point, string name, int line)
    {
        var colour = line == 0 ? Theme.Green : Theme.Orange;
        var ring = chart.Plot.Add.Marker(point, MarkerShape.OpenCircle, 14 + (8 * line), colour);
        ring.MarkerLineWidth = 2;
        var x = chart.X(point.X);
        var y = chart.Area.Top + 18 + (line * 24);
        var label = Invariant($"{name}, contrast {point.Y:0.0}");
        var style = Lettering.Strong(colour);
        var left = x > chart.Area.HorizontalCenter ? x - 8 - style.Width(label) : x + 8;
        chart.Sheet.Draw(pen =>
        {
            pen.Line(colour, 1, new(x, y - 7), new(x, chart.Y(point.Y) - (ring.Size / 2)));
            pen.Fill(Theme.Paper, new PixelRect(left - 3, left + style.Width(label) + 3, y + 9, y - 9));
            pen.Text(label, new Pixel(left, y), Alignment.MiddleLeft, style);
        });
    }
}

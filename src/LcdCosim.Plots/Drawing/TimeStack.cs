using ScottPlot;

namespace LcdCosim.Plots.Drawing;

/// <summary>Charts one above another, with one time axis under the last. Stacks with the same top can stand side by side.</summary>
/// <param name="sheet">The sheet.</param>
/// <param name="axis">The time that the charts show.</param>
/// <param name="origin">What the time is counted from, in words.</param>
/// <param name="corner">The top left of the first chart.</param>
/// <param name="width">The width of the charts.</param>
internal sealed class TimeStack(Sheet sheet, TimeAxis axis, string origin, Pixel corner, float width)
{
    public const float Gap = 14;

    private readonly List<Chart> charts = [];

    public TimeAxis Axis => axis;

    public IReadOnlyList<Chart> Charts => charts;

    public Chart Add(float height, Extent up)
    {
        var top = charts.Count > 0 ? charts[^1].Area.Bottom + Gap : corner.Y;
        if (charts.Count > 0)
        {
            Chart.HideTicks(charts[^1].Plot.Axes.Bottom);
        }
        else
        {
            // This is drawn at the end, when it is known which chart is the last.
            sheet.Draw(pen => pen.Text($"Time ({axis.UnitName}) from {origin}", UnderLast(), Alignment.MiddleCenter, Lettering.Plain));
        }

        charts.Add(sheet.AddChart(new PixelRect(corner.X, corner.X + width, top + height, top), axis.Extent, up));
        return charts[^1];
    }

    /// <summary>A dashed line through all the charts so far.</summary>
    public void Mark(Instant time, Color colour) => charts.ForEach(chart => chart.Mark(axis.Of(time), colour));

    public void Shade(Instant from, Instant to, Color colour) => charts.ForEach(chart => chart.Shade(axis.Of(from), axis.Of(to), colour));

    /// <summary>Divides the charts at the start of a frame or field, and names it above them.</summary>
    public void Section(string name, Instant from, Instant to)
    {
        if (from > axis.From)
        {
            Mark(from, Theme.Muted);
        }

        charts[0].Head(name, axis.Of(from), axis.Of(to));
    }

    private Pixel UnderLast() => new(charts[^1].Area.HorizontalCenter, charts[^1].Area.Bottom + Chart.TickRoom);
}

using ScottPlot;
using ScottPlot.TickGenerators;
using static System.FormattableString;

namespace LcdCosim.Plots.Drawing;

/// <summary>A word at a value of the vertical axis.</summary>
internal readonly record struct Tag(double Value, string Text, Color Colour);

/// <summary>A ScottPlot plot at a fixed place on a sheet, with fixed limits, so that labels can be laid out around it in pixels.</summary>
internal sealed class Chart
{
    public const float TickRoom = 38;

    private const float TagPitch = 17;

    public Chart(Sheet sheet, Plot plot, PixelRect area, Extent across, Extent up)
    {
        Sheet = sheet;
        Plot = plot;
        Area = area;
        Across = across;
        Up = up;
        plot.RenderManager.ClearCanvasBeforeEachRender = false;

        // ScottPlot draws a new plot twice, which on a shared canvas would thicken its text and deepen its shading.
        plot.RenderManager.RenderFinished += (_, _) => plot.RenderManager.RenderActions.Clear();
        plot.FigureBackground.Color = Colors.Transparent;
        plot.Layout.Fixed(area);
        plot.Axes.SetLimits(across.Low, across.High, up.Low, up.High);
        plot.Axes.Color(Theme.Muted);
        plot.Axes.FrameColor(Theme.Frame);
        plot.Grid.MajorLineColor = Theme.Grid;

        // ScottPlot gives ticks only to axes that something is plotted on.
        plot.Add.Marker(across.Low, up.Low, MarkerShape.None);
        SetTicks(plot.Axes.Bottom, Numbered(across.Ticks(area.Width / 62)));
        SetTicks(plot.Axes.Left, Numbered(up.Ticks(area.Height / 28)));
    }

    public Sheet Sheet { get; }

    public Plot Plot { get; }

    public PixelRect Area { get; }

    public Extent Across { get; }

    public Extent Up { get; }

    public static void SetTicks(IAxis axis, IEnumerable<(double Value, string Text)> ticks)
    {
        axis.TickGenerator = new NumericManual([.. ticks.Select(tick => Tick.Major(tick.Value, tick.Text))]);
        axis.TickLabelStyle.FontSize = Theme.TickSize;
    }

    /// <summary>Leaves the grid, for an axis that is read off the chart next to it.</summary>
    public static void HideTicks(IAxis axis)
    {
        axis.TickLabelStyle.IsVisible = false;
        axis.MajorTickStyle.Length = 0;
    }

    /// <summary>Far outside the chart, positions are cut short: a float would lose them.</summary>
    public float X(double value) => Area.Left + (float)(Math.Clamp(Across.Fraction(value), -100, 100) * Area.Width);

    public float Y(double value) => Area.Bottom - (float)(Up.Fraction(value) * Area.Height);

    public void TitleAcross(string title) =>
        Text(
            Lettering.Plain.Fit(title, Area.Width + 20),
            new Pixel(Area.HorizontalCenter, Area.Bottom + TickRoom),
            Alignment.MiddleCenter);

    public void TitleUp(string title, Color? colour = null)
    {
        var style = new Lettering(colour ?? Theme.Ink);
        var at = new Pixel(Area.Left - TickRoom - 20, Area.VerticalCenter);
        Sheet.Draw(pen => pen.Text(style.Fit(title, Area.Height + 10), at, Alignment.MiddleCenter, style, degrees: -90));
    }

    /// <summary>Writes above the chart, midway between two values, if there is room.</summary>
    public void Head(string text, double from, double to)
    {
        var left = Math.Max(X(from), Area.Left);
        var right = Math.Min(X(to), Area.Right);
        if (Lettering.Plain.Width(text) <= right - left)
        {
            Text(text, new Pixel((left + right) / 2, Area.Top - 8), Alignment.LowerCenter);
        }
    }

    public void Head(string text) => Head(Lettering.Plain.Fit(text, Area.Width - 1), Across.Low, Across.High);

    public void Text(string text, Pixel at, Alignment anchor, Lettering? style = null) =>
        Sheet.Draw(pen => pen.Text(text, at, anchor, style ?? Lettering.Plain));

    /// <summary>Joins points that are in order along the horizontal axis.</summary>
    public void Trace(IReadOnlyList<Coordinates> points, Color colour, float width = Theme.TraceWidth)
    {
        // One point beyond each side is kept, so that the line runs to the frame.
        var first = Math.Max(points.TakeWhile(point => point.X < Across.Low).Count() - 1, 0);
        var last = points.TakeWhile(point => point.X <= Across.High).Count();
        var line = Plot.Add.ScatterLine(points.Take(first..(last + 1)).ToArray(), colour);
        line.LineWidth = width;
    }

    public void Level(double value) => Plot.Add.HorizontalLine(value, 1, Theme.Frame, LinePattern.Dotted);

    public void Mark(double value, Color colour) => Plot.Add.VerticalLine(value, 1, colour, LinePattern.DenselyDashed);

    public void Shade(double from, double to, Color colour)
    {
        var span = Plot.Add.HorizontalSpan(from, to, Theme.Wash(colour));
        span.LineStyle.Width = 0;
        Plot.MoveToBack(span);
    }

    /// <summary>
    /// Labels values in the room right of the chart. Labels that would touch are moved apart, and a leader ties each back.
    /// </summary>
    public void TagRight(IEnumerable<Tag> tags, float room)
    {
        var shown = tags.OrderByDescending(tag => tag.Value).ToList();
        var heights = Spread([.. shown.Select(tag => Y(tag.Value))]);
        foreach (var (tag, y) in shown.Zip(heights))
        {
            var style = new Lettering(tag.Colour, Theme.TickSize);
            Sheet.Draw(pen => pen.Line(tag.Colour, 1, new(Area.Right + 2, Y(tag.Value)), new(Area.Right + 13, y)));
            Text(style.Fit(tag.Text, room - 24), new Pixel(Area.Right + 17, y), Alignment.MiddleLeft, style);
        }
    }

    /// <summary>A dimension line, as on a drawing. Its label goes above it, or beside it if it is short.</summary>
    public void Dimension(double from, double to, float y, string label, Color colour)
    {
        var left = Math.Min(X(from), X(to));
        var right = Math.Max(X(from), X(to));

        // Arrowheads that do not fit between the ends point in from outside.
        var head = right - left < 22 ? -9 : 9;
        var style = Lettering.Strong(colour);
        var half = (style.Width(label) / 2) + 4;
        var at = PlaceLabel(left, right, y, half);
        Sheet.Draw(pen =>
        {
            pen.Line(colour, Theme.TraceWidth, new(left, y), new(right, y));
            pen.Fill(colour, new Pixel(left, y), new(left + head, y - 4), new(left + head, y + 4));
            pen.Fill(colour, new Pixel(right, y), new(right - head, y - 4), new(right - head, y + 4));
            pen.Fill(Theme.Paper, new PixelRect(at.X - half, at.X + half, at.Y + 8, at.Y - 9));
            pen.Text(label, at, Alignment.MiddleCenter, style);
        });
    }

    /// <summary>Adding 0.0 turns a negative zero into zero.</summary>
    private static IEnumerable<(double, string)> Numbered(IEnumerable<double> values) =>
        values.Select(value => (value, Invariant($"{value + 0.0:0.#########}").Replace('-', '−')));

    /// <summary>The centre of a dimension's label: above a long line, and otherwise right or left of it, where there is room.</summary>
    private Pixel PlaceLabel(float left, float right, float y, float halfWidth)
    {
        const float Gap = 14;
        var fitsRight = right + Gap + (2 * halfWidth) < Area.Right;
        var beside = fitsRight ? right + Gap + halfWidth : left - Gap - halfWidth;
        var isShort = right - left <= 2 * halfWidth;
        if (isShort && beside - halfWidth >= Area.Left)
        {
            return new Pixel(beside, y);
        }

        var leftmost = Area.Left + halfWidth;
        var rightmost = Math.Max(Area.Right - halfWidth, leftmost);
        return new Pixel(Math.Clamp((left + right) / 2, leftmost, rightmost), y - 13);
    }

    /// <summary>Pushes labels down until they are clear of each other, then up until they are clear of the bottom.</summary>
    private float[] Spread(float[] heights)
    {
        for (var index = 1; index < heights.Length; index++)
        {
            heights[index] = Math.Max(heights[index], heights[index - 1] + TagPitch);
        }

        var lowest = Area.Bottom;
        for (var index = heights.Length - 1; index >= 0; index--)
        {
            heights[index] = Math.Min(heights[index], lowest);
            lowest = heights[index] - TagPitch;
        }

        return heights;
    }
}

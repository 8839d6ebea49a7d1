using LcdCosim.Kernel;
using ScottPlot;

namespace LcdCosim.Plots.Drawing;

/// <summary>
/// Draws digital signals as a datasheet does: levels, sloped edges, buses as cells with their values, X filled and Z midway.
/// </summary>
internal static class Lanes
{
    private const float Pitch = 46;
    private const float HalfSwing = 12;

    /// <summary>The first and the last cell reach this far beyond the chart, so that their ends are clipped away.</summary>
    private const float Overhang = 10;

    /// <summary>Adds a chart of lanes to the stack. They are drawn over the given time, or over the whole axis.</summary>
    public static Chart AddLanes(this TimeStack stack, IReadOnlyList<Lane> lanes, (Instant From, Instant To)? known = null)
    {
        var chart = stack.Add(Pitch * lanes.Count, new Extent(0, lanes.Count));
        Chart.SetTicks(chart.Plot.Axes.Left, []);
        float X(Instant time) => chart.X(stack.Axis.Of(time));

        var (from, to) = known ?? (stack.Axis.From, stack.Axis.To);
        var left = Math.Max(X(from), chart.Area.Left);
        var right = Math.Min(X(to), chart.Area.Right);
        var shown = new PixelRect(left, right, chart.Area.Bottom, chart.Area.Top);
        foreach (var (index, lane) in lanes.Index())
        {
            var y = chart.Area.Top + ((index + 0.5f) * Pitch);
            var style = Lettering.Strong(lane.Colour);
            chart.Text(style.Fit(lane.Name, Theme.LeftMargin - 16), new Pixel(chart.Area.Left - 10, y), Alignment.MiddleRight, style);

            // The band shows whether a signal that never moves is high or low.
            var band = new PixelRect(left, right, y + HalfSwing, y - HalfSwing);
            chart.Sheet.Draw(pen => pen.Fill(lane.Colour.WithAlpha(0.06), band));
            var cells = Cells(lane, X, shown).Where(cell => cell.Out.End >= shown.Left && cell.In.Start <= shown.Right).ToList();
            chart.Sheet.Draw(pen => pen.Within(shown, () => cells.ForEach(cell => Draw(pen, lane, cell, y, shown))));
        }

        return chart;
    }

    private static IEnumerable<Cell> Cells(Lane lane, Func<Instant, float> x, PixelRect shown)
    {
        var before = lane.Initial;
        var value = lane.Initial;
        var edgeIn = new Ramp(shown.Left - Overhang, shown.Left - Overhang);
        foreach (var change in lane.Changes)
        {
            // An edge that starts before the one ahead of it makes that one a step. Edges never overlap in the drawing.
            var start = x(change.Left);
            if (edgeIn.Start > start)
            {
                edgeIn = new Ramp(start, start);
            }

            var edgeOut = new Ramp(Math.Max(start, edgeIn.End), x(change.Reached));
            yield return new Cell(before, value, edgeIn, edgeOut);
            before = value;
            value = change.Value;
            edgeIn = edgeOut;
        }

        var end = Math.Max(shown.Right + Overhang, edgeIn.End);
        yield return new Cell(before, value, edgeIn, new Ramp(end, end));
    }

    private static void Draw(Pen pen, Lane lane, Cell cell, float y, PixelRect shown)
    {
        var floats = cell.Value == Logic.AllZ(lane.Width);
        if (lane.Width == 1 && cell.Value != Logic.X)
        {
            var level = HeightOf(cell.Value, y);
            pen.Line(lane.Colour, 2, new(cell.In.Start, HeightOf(cell.Before, y)), new(cell.In.End, level), new(cell.Out.Start, level));
        }
        else if (floats)
        {
            pen.Line(lane.Colour, 2, new(cell.In.Middle, y), new(cell.Out.Middle, y));
        }
        else
        {
            DrawCell(pen, lane, cell, y);
        }

        var left = Math.Max(cell.In.End, shown.Left);
        var right = Math.Min(cell.Out.Start, shown.Right);
        var words = lane.Words(cell.Value);
        var style = new Lettering(cell.Value.IsKnown || floats ? lane.Colour : Theme.Red, Theme.TickSize);
        var needsWords = lane.Width > 1 || !cell.Value.IsKnown;
        if (needsWords && style.Width(words) + 6 < right - left)
        {
            pen.Text(words, new Pixel((left + right) / 2, floats ? y - 10 : y), Alignment.MiddleCenter, style);
        }
    }

    private static float HeightOf(Logic bit, float middle) => bit switch
    {
        { IsHigh: true } => middle - HalfSwing,
        { IsLow: true } => middle + HalfSwing,
        _ => middle,
    };

    private static void DrawCell(Pen pen, Lane lane, Cell cell, float y)
    {
        // Even an ideal change is drawn as a narrow cross, with its middle at the exact time.
        var start = cell.In.Middle;
        var end = cell.Out.Middle;
        var bevel = Math.Min(3, (end - start) / 2);
        var left = Math.Max(cell.In.End, start + bevel);
        var right = Math.Min(cell.Out.Start, end - bevel);
        var top = y - HalfSwing;
        var bottom = y + HalfSwing;
        Pixel[] outline =
            [new(start, y), new(left, top), new(right, top), new(end, y), new(right, bottom), new(left, bottom), new(start, y)];
        if (!cell.Value.IsKnown)
        {
            pen.Fill(Theme.Red.WithAlpha(0.25), outline);
        }

        pen.Line(lane.Colour, Theme.TraceWidth, outline);
    }

    /// <summary>The pixel columns at which an edge starts and ends.</summary>
    private readonly record struct Ramp(float Start, float End)
    {
        public float Middle => (Start + End) / 2;
    }

    /// <summary>One value of a lane, with the edge into it and the edge out of it.</summary>
    private readonly record struct Cell(Logic Before, Logic Value, Ramp In, Ramp Out);
}

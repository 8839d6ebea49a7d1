using LcdCosim.Panels;
using LcdCosim.Plots.Drawing;
using LcdCosim.Timing;
using ScottPlot;

namespace LcdCosim.Plots.Mls;

/// <summary>Four rows, a column and a pixel over the control pins: for a frame or the user's window, and around one selection.</summary>
internal static class WaveformFigure
{
    private const int Width = 1600;
    private const float ZoomWidth = 290;
    private const float ZoomGap = 24;
    private const float TagRoom = 150;
    private const double SelectionsBesideZoom = 2.5;

    public static Figure Draw(MlsScan scan, IReadOnlyList<PinWaveform> controls, bool isWindowGiven)
    {
        var drive = scan.Drive;
        using var sheet = Introduce(scan);
        var axis = isWindowGiven ? drive.Axis : drive.Axis with { To = scan.Picture.Window[0].End };
        var signals = SteppedWave.AllOf(scan);
        var lanes = controls.Select(LaneOf).ToList();
        var slots = scan.ViewedSlots.Where(slot => slot.Middle >= axis.From && slot.Middle <= axis.To).ToList();
        var width = Width - Theme.LeftMargin - TagRoom - (slots.Count > 0 ? ZoomWidth + ZoomGap : 0);
        var origin = $"the start of frame 1, at {Readings.Time(axis.Origin)}";
        var stack = new TimeStack(sheet, axis, origin, new Pixel(Theme.LeftMargin, sheet.Bottom + 36), width);
        Fill(stack, signals, lanes, slots);
        MarkFields(stack, scan);
        Label(stack, signals, Name);
        if (slots.Count > 0)
        {
            var slot = SlotToEnlarge(scan, slots);
            var around = AxisAround(scan, slot, ZoomMargin(slots));
            stack = new TimeStack(sheet, around, "selection", stack.Charts[0].Area.TopRight.MovedRight(ZoomGap), ZoomWidth);
            Fill(stack, signals, [.. lanes.Select(lane => lane with { Name = "" })], [slot]);
            stack.Charts[0].Head("One selection, enlarged");
        }

        Label(stack, signals, (chart, signal) => chart.TagRight(signal.Tags, TagRoom));
        return sheet.ToFigure("mls", $"{scan.RowPins}, {drive.ColumnPin} and one pixel of {scan.Panel}, over the pins that time them.");
    }

    private static Sheet Introduce(MlsScan scan)
    {
        var drive = scan.Drive;
        var lines = scan.Picture.ScannedRows.Count;
        var sheet = new Sheet($"Multi-line selection on {scan.Panel}: four rows at a time, at 1/{lines} duty", Width);
        sheet.Write(
            $"Each field selects {scan.RowPins} together, with another pattern of signs, and {drive.ColumnPin} takes the level that "
            + "this pattern and the four pixels call for. After four fields, a pixel's RMS depends on its own state alone.");
        sheet.Write($"{drive.Summary} Voltages are from VC. The common driver and the supply are stand-ins, and the glass is assumed.");
        if (drive.Warning is { } warning)
        {
            sheet.Write(warning, Lettering.Strong(Theme.Red));
        }

        return sheet;
    }

    private static Lane LaneOf(PinWaveform control) =>
        Lane.Of(control) with { Colour = control.Pin == "CL" ? Theme.Muted.Lighten(0.15) : Theme.Ink };

    /// <summary>A selection that opens the frame has nothing before it to show, so another is preferred.</summary>
    private static Slot SlotToEnlarge(MlsScan scan, List<Slot> slots) =>
        slots.Find(slot => slot.From - ZoomMargin(slots) >= scan.Picture.Window[0].Start) ?? slots[0];

    private static Duration ZoomMargin(List<Slot> slots) => (slots[0].To - slots[0].From).Scaled(SelectionsBesideZoom);

    private static TimeAxis AxisAround(MlsScan scan, Slot slot, Duration margin)
    {
        var from = Instant.Max(slot.From - margin, scan.Picture.Window[0].Start);
        var to = Instant.Min(slot.To + margin, scan.Picture.Window[^1].End);
        return new TimeAxis(slot.From, from, to);
    }

    private static void Fill(TimeStack stack, List<SteppedWave> signals, List<Lane> lanes, List<Slot> slots)
    {
        signals.ForEach(signal => Add(stack, signal, slots));
        stack.AddLanes(lanes);
        slots.ForEach(slot => stack.Shade(slot.From, slot.To, Theme.Green));
        foreach (var chart in stack.Charts)
        {
            chart.Plot.HideGrid();
        }
    }

    private static void Add(TimeStack stack, SteppedWave signal, List<Slot> slots)
    {
        var reach = signal.Points.Select(point => point.Volts).Concat(signal.Levels.Select(level => level.Value)).Max(Math.Abs);
        var chart = stack.Add(signal.Height, Extent.Around([-reach, reach], minLength: 0.1));
        Chart.SetTicks(chart.Plot.Axes.Left, []);
        foreach (var level in signal.Levels)
        {
            chart.Level(level.Value);
        }

        chart.FilledTrace([.. signal.Points.Select(point => new Coordinates(stack.Axis.Of(point.At), point.Volts))], signal.Colour);
        slots.ForEach(slot => Annotate(chart, stack.Axis, signal, slot));
    }

    /// <summary>Says the level that a signal has during a selection, if there is room, or puts a dot on it.</summary>
    private static void Annotate(Chart chart, TimeAxis axis, SteppedWave signal, Slot slot)
    {
        var volts = signal.VoltsIn(slot);
        if (signal.Words?.Invoke(volts) is not { } words)
        {
            chart.Plot.Add.Marker(axis.Of(slot.Middle), volts, MarkerShape.FilledCircle, 9, Theme.Ink);
            return;
        }

        var style = new Lettering(signal.Colour, Theme.TextSize + 2, IsBold: true);
        var at = new Pixel(chart.X(axis.Of(slot.To)) + 6, chart.Y(volts) + (Math.Sign(volts) * 11));
        if (at.X + style.Width(words) < chart.Area.Right)
        {
            chart.Text(words, at, Alignment.MiddleLeft, style);
        }
    }

    private static void Label(TimeStack stack, List<SteppedWave> signals, Action<Chart, SteppedWave> label)
    {
        foreach (var (chart, signal) in stack.Charts.Zip(signals))
        {
            label(chart, signal);
        }
    }

    private static void Name(Chart chart, SteppedWave signal)
    {
        var top = chart.Area.VerticalCenter - ((signal.Names.Count - 1) * Theme.LineHeight / 2);
        foreach (var (line, text) in signal.Names.Index())
        {
            var style = line == 0 ? Lettering.Strong(signal.Colour) : new Lettering(Theme.Muted, Theme.TickSize);
            chart.Text(text, new Pixel(chart.Area.Left - 10, top + (line * Theme.LineHeight)), Alignment.MiddleRight, style);
        }
    }

    private static void MarkFields(TimeStack stack, MlsScan scan)
    {
        foreach (var (index, field) in scan.Fields.Index().Where(field => field.Item[0].From < stack.Axis.To))
        {
            stack.Section($"Field {(index % MultiLine.Patterns) + 1}", field[0].From, field[^1].To);
            if (index % 2 == 1)
            {
                stack.Shade(field[0].From, field[^1].To, Theme.Frame.Lighten(0.4));
            }
        }
    }
}

using LcdCosim.Input;
using LcdCosim.Panels;
using LcdCosim.Plots.Drawing;
using LcdCosim.Running;
using ScottPlot;

namespace LcdCosim.Plots;

/// <summary>A row, a column and the voltage between them: over the measured frames, around one selection, and at its first edge.</summary>
internal static class DriveFigure
{
    private const int Width = 1500;
    private const float ChartHeight = 215;
    private const float ZoomWidth = 230;
    private const float ZoomGap = 32;
    private const float TagRoom = 160;
    private const double MinEdgeSeconds = 1e-10;

    public static IEnumerable<Figure> Of(RunResult result)
    {
        if (result.FirstPanel is { Picture.IsDriven: true } panel)
        {
            yield return Draw(panel.Name, new ViewedDrive(panel.Picture, result.Bench.View));
        }
    }

    private static Figure Draw(string panel, ViewedDrive drive)
    {
        var pins = $"{drive.RowPin} and {drive.ColumnPin}";
        using var sheet = new Sheet($"Drive of pixel {drive.Row},{drive.Column} on {panel}: {pins}", Width);
        sheet.Write($"{drive.Summary} {Assumptions(drive.Picture.Glass)}");
        if (drive.Warning is { } warning)
        {
            sheet.Write(warning, Lettering.Strong(Theme.Red));
        }

        var zooms = Zooms(drive).ToList();
        var signals = Signals(drive);
        var framesWidth = Width - Theme.LeftMargin - TagRoom - (zooms.Count * (ZoomWidth + ZoomGap));
        var rightmost = DrawFrames(sheet, drive, signals, framesWidth);
        foreach (var (heading, axis) in zooms)
        {
            // Each zoom enlarges the shaded part of the charts on its left.
            rightmost.Shade(axis.From, axis.To, Theme.Green);
            rightmost = new TimeStack(sheet, axis, "selection", rightmost.Charts[0].Area.TopRight.MovedRight(ZoomGap), ZoomWidth);
            foreach (var signal in signals)
            {
                var chart = Add(rightmost, signal);
                Chart.HideTicks(chart.Plot.Axes.Left);
            }

            rightmost.Charts[0].Head(heading);
        }

        foreach (var (chart, signal) in rightmost.Charts.Zip(signals))
        {
            chart.TagRight(signal.Levels, TagRoom);
        }

        return sheet.ToFigure("drive", $"The voltages on {pins} of {panel}, and across the pixel between them.");
    }

    private static TimeStack DrawFrames(Sheet sheet, ViewedDrive drive, List<VoltageTrace> signals, float width)
    {
        var origin = $"the start of frame 1, at {Readings.Time(drive.Axis.Origin)}";
        var stack = new TimeStack(sheet, drive.Axis, origin, new Pixel(Theme.LeftMargin, sheet.Bottom + 30), width);
        signals.ForEach(signal => Add(stack, signal).TitleUp($"{signal.Name} (V)", signal.Colour));
        foreach (var (index, frame) in drive.Picture.Window.Index())
        {
            stack.Section($"Frame {index + 1}: {Readings.Time(frame.End - frame.Start)}", frame.Start, frame.End);
        }

        return stack;
    }

    private static string Assumptions(GlassLayout glass) =>
        $"Edges and crosstalk spikes rest on an assumed glass: {Quantity.Format(glass.Properties.PixelFarads, Unit.Farads)} a pixel, "
        + $"{Quantity.Format(glass.Properties.TrackOhms, Unit.Ohms)} a track.";

    private static List<VoltageTrace> Signals(ViewedDrive drive)
    {
        var glass = drive.Picture.Glass;
        var points = DriveTrace.Of(drive.Picture, drive.Row, drive.Column);
        var rms = drive.Picture.Rms(drive.Row, drive.Column);
        var high = points.Max(point => point.Pixel);
        var low = points.Min(point => point.Pixel);
        Tag[] pixelLevels =
        [
            new(high, $"max  {Readings.Level(high)}", Theme.Muted),
            new(rms, $"RMS  {Readings.Rms(rms)}", Theme.Ink),
            new(low, $"min  {Readings.Level(low)}", Theme.Muted),
        ];
        return
        [
            new(drive.RowPin, Theme.Blue, points, point => point.Row, drive.Levels(glass.Rows)),
            new(drive.ColumnPin, Theme.Orange, points, point => point.Column, drive.Levels(glass.BankOf(drive.Column))),
            new($"{drive.RowPin} − {drive.ColumnPin}", Theme.Purple, points, point => point.Pixel, pixelLevels),
        ];
    }

    /// <summary>The first selection in view, and its first edge too if that is too quick to see beside the whole pulse.</summary>
    private static IEnumerable<Zoom> Zooms(ViewedDrive drive)
    {
        var pulses = drive.Selections();
        if (pulses.Count == 0)
        {
            yield break;
        }

        var start = drive.Picture.Window[0].Start;
        var end = drive.Picture.Window[^1].End;
        bool IsInView(RowPulse pulse) => pulse.To > drive.Axis.From && pulse.From < drive.Axis.To;

        // A pulse that opens the measured frames has nothing before it to show, so another is preferred.
        var inView = pulses.Where(IsInView).ToList();
        var candidates = inView.Count > 0 ? inView : pulses;
        var (from, to) = candidates.FirstOrDefault(pulse => pulse.From != start, candidates[0]);
        TimeAxis Around(Duration length, Duration margin) =>
            new(from, Instant.Max(from - margin, start), Instant.Min(from + length + margin, end));

        yield return new Zoom($"Selection: {Readings.Time(to - from)}", Around(to - from, (to - from) * 3 / 4));
        var tauSeconds = drive.Picture.Glass.TimesWith(drive.Picture.Rows).Common;
        if (tauSeconds > MinEdgeSeconds && tauSeconds < (to - from).Seconds / 20)
        {
            var tau = Duration.FromSeconds(tauSeconds);
            yield return new Zoom("Its first edge", Around(tau * 4, tau));
        }
    }

    private static Chart Add(TimeStack stack, VoltageTrace signal)
    {
        var values = signal.Points.Select(signal.Volts).Concat(signal.Levels.Select(level => level.Value));
        var chart = stack.Add(ChartHeight, Extent.Around(values, minLength: 0.1));
        chart.Plot.Grid.YAxisStyle.IsVisible = false;
        foreach (var level in signal.Levels)
        {
            chart.Level(level.Value);
        }

        chart.Trace([.. signal.Points.Select(point => new Coordinates(stack.Axis.Of(point.At), signal.Volts(point)))], signal.Colour);
        return chart;
    }

    private sealed record Zoom(string Heading, TimeAxis Axis);

    private sealed record VoltageTrace(
        string Name,
        Color Colour,
        IReadOnlyList<DrivePoint> Points,
        Func<DrivePoint, double> Volts,
        IReadOnlyList<Tag> Levels);
}

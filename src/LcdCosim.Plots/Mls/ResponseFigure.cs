using LcdCosim.Input;
using LcdCosim.Panels;
using LcdCosim.Plots.Drawing;
using ScottPlot;
using static System.FormattableString;

namespace LcdCosim.Plots.Mls;

/// <summary>Frame response under MLS and under line-by-line drive: two pixels' light over time, and the contrast that it leaves.</summary>
internal sealed class ResponseFigure
{
    private const int Width = 1500;
    private const float ChartWidth = 585;
    private const float TagRoom = 124;
    private const float LightHeight = 270;
    private const float ContrastHeight = 320;
    private const double FastCrystalSeconds = 0.01;
    private const double SlowCrystalSeconds = 1;
    private const int CurveSteps = 80;

    private readonly Picture picture;
    private readonly double responseSeconds;
    private readonly Scheme[] schemes;

    private ResponseFigure(Picture picture, FrameResponse multiLine)
    {
        this.picture = picture;
        responseSeconds = picture.Glass.Properties.ResponseSeconds;
        schemes = [new("MLS", Theme.Purple, multiLine), new("Line by line", Theme.Green, FrameResponse.LineByLine(picture))];
    }

    /// <summary>Null unless the picture has both lit and unlit pixels.</summary>
    public static Figure? Draw(Picture picture) =>
        FrameResponse.Of(picture) is { } multiLine ? new ResponseFigure(picture, multiLine).Draw() : null;

    private static string Time(double seconds) => Quantity.Format(seconds, Unit.Seconds);

    private static string Contrast(double contrast) => Invariant($"{contrast:0.0}");

    private static IEnumerable<(double Value, string Text)> TimeTicks(Extent across) =>
        from decade in Enumerable.Range(-4, 11)
        from digit in across.Length > 4 ? (int[])[1] : [1, 2, 5]
        let seconds = digit * Math.Pow(10, decade)
        where across.Fraction(Math.Log10(seconds)) is > -1e-9 and < 1 + 1e-9
        select (Math.Log10(seconds), Time(seconds));

    private Figure Draw()
    {
        var panel = picture.Glass.Name;
        var contrasts = Array.ConvertAll(schemes, scheme => Contrast(scheme.Response.ContrastAt(responseSeconds)));
        using var sheet = new Sheet(
            $"Frame response on {panel}: MLS leaves a contrast of {contrasts[0]}, and line-by-line drive {contrasts[1]}",
            Width);
        sheet.Write(
            "A pixel darkens when its row is selected, and fades until the next selection. MLS selects a row four times in a frame, "
            + "with a quarter of the energy each time, so the pixel stays nearer to its mean. The MLS curves are those of a typical lit "
            + "and a typical unlit pixel of this run. The line-by-line drive is computed for the same "
            + Invariant($"1/{picture.ScannedRows.Count} duty, {picture.FrameHertz:0.#} Hz, ")
            + $"and RMS of {Readings.Rms(picture.OnRms)} and {Readings.Rms(picture.OffRms)}. "
            + $"{Readings.Assumed(picture.Glass.Properties.Crystal)} Its response time of {Time(responseSeconds)} is assumed too.");

        var top = sheet.Bottom + 38;
        foreach (var (index, scheme) in schemes.Index())
        {
            DrawLight(sheet, scheme, new Pixel(Theme.LeftMargin + (index * (ChartWidth + TagRoom)), top), isFirst: index == 0);
        }

        DrawContrast(sheet);
        return sheet.ToFigure(
            "mls-response",
            $"The light of a lit and an unlit pixel of {panel} under MLS and line-by-line drive, and contrast against response time.");
    }

    private void DrawLight(Sheet sheet, Scheme scheme, Pixel corner, bool isFirst)
    {
        var start = picture.Window[0].Start;
        var axis = new TimeAxis(start, start, start + picture.Length);
        var stack = new TimeStack(sheet, axis, "the start of frame 1", corner, ChartWidth);
        var chart = stack.Add(LightHeight, new Extent(0, 100));
        foreach (var frame in picture.Window.Skip(1))
        {
            stack.Mark(frame.Start, Theme.Frame);
        }

        var crystal = scheme.Response.Crystal;
        Tag Trace(string name, SquareTrain train, double rms)
        {
            Coordinates Point(FeltRms step) =>
                new(axis.Of(start + Duration.FromSeconds(step.Middle)), 100 * crystal.Reflectance(step.Rms));

            var mean = 100 * train.MeanLight(crystal, responseSeconds);
            chart.Plot.Add.HorizontalLine(100 * crystal.Reflectance(rms), 1, Theme.Muted, LinePattern.DenselyDashed);
            chart.Trace(train.Follow(responseSeconds).ConvertAll(Point), scheme.Colour, 2);
            return new Tag(mean, Invariant($"{name} {mean:0.0} %"), scheme.Colour);
        }

        chart.TagRight([Trace("Unlit", scheme.Response.Unlit, picture.OffRms), Trace("Lit", scheme.Response.Lit, picture.OnRms)], TagRoom);
        chart.Caption($"{scheme.Name}: the pixels' light, and its means", above: 8);
        var key = new Pixel(chart.Area.Right, chart.Area.Top - 8);
        chart.Text("Dashed: with no frame response", key, Alignment.LowerRight, Lettering.Quiet);
        if (isFirst)
        {
            chart.TitleUp("Light (% of a clear pixel's)");
        }
        else
        {
            Chart.HideTicks(chart.Plot.Axes.Left);
        }
    }

    private void DrawContrast(Sheet sheet)
    {
        // The axis grows to hold an assumed time that lies outside the usual ones.
        var assumed = Math.Log10(responseSeconds);
        var across = new Extent(
            Math.Min(Math.Log10(FastCrystalSeconds), assumed - 0.1),
            Math.Max(Math.Log10(SlowCrystalSeconds), assumed + 0.1));
        var places = Enumerable.Range(0, CurveSteps + 1).Select(step => across.Low + (across.Length * step / CurveSteps)).ToList();
        var curves = Array.ConvertAll(
            schemes,
            scheme => places.ConvertAll(place => new Coordinates(place, scheme.Response.ContrastAt(Math.Pow(10, place)))));

        var contrasts = curves.SelectMany(curve => curve).Select(point => point.Y).Append(picture.Contrast).Append(1);
        var top = sheet.Bottom + 30;
        var area = new PixelRect(Theme.LeftMargin, Theme.LeftMargin + (2 * ChartWidth) + TagRoom, top + ContrastHeight, top);
        var chart = sheet.AddChart(area, across, Extent.Around(contrasts, minLength: 0.5, margin: 0.1));
        Chart.SetTicks(chart.Plot.Axes.Bottom, TimeTicks(across));
        chart.Plot.Add.HorizontalLine(picture.Contrast, 1, Theme.Muted, LinePattern.DenselyDashed);
        List<Tag> tags = [new(picture.Contrast, $"Static {Contrast(picture.Contrast)}", Theme.Muted)];
        foreach (var (scheme, curve) in schemes.Zip(curves))
        {
            chart.Trace(curve, scheme.Colour, 2);
            tags.Add(new Tag(curve[^1].Y, scheme.Name, scheme.Colour));
        }

        MarkAssumed(chart, assumed);
        chart.TagRight(tags, TagRoom);
        chart.Caption("The contrast that is left, for a crystal of any speed", above: 8);
        chart.TitleAcross("Response time: faster crystals, which suit moving pictures, are on the left");
        chart.TitleUp("Contrast");
    }

    /// <summary>The two values are written above the chart, since a curve may pass through any place inside it.</summary>
    private void MarkAssumed(Chart chart, double place)
    {
        chart.Mark(place, Theme.Ink);
        List<string> values = [];
        foreach (var (name, colour, response) in schemes)
        {
            var contrast = response.ContrastAt(responseSeconds);
            chart.Plot.Add.Marker(place, contrast, MarkerShape.FilledCircle, 10, colour);
            values.Add($"{name} {Contrast(contrast)}.");
        }

        var key = new Pixel(chart.Area.Right, chart.Area.Top - 8);
        var text = $"Dots: at the assumed {Time(responseSeconds)}. {string.Join(' ', values)}";
        chart.Text(text, key, Alignment.LowerRight, Lettering.Quiet);
    }

    private sealed record Scheme(string Name, Color Colour, FrameResponse Response);
}

using LcdCosim.Input;
using LcdCosim.Panels;
using LcdCosim.Plots.Drawing;
using ScottPlot;
using static System.FormattableString;

namespace LcdCosim.Plots.Mls;

/// <summary>MLS beside line-by-line drive: their figures as bars, then a pixel's voltage, its spectrum and that of its square.</summary>
internal static class ComparisonFigure
{
    private const int Width = 1500;
    private const float ChartWidth = 665;
    private const float ChartGap = 44;
    private const float SpectrumHeight = 170;
    private const float BarsGap = 40;

    public static Figure Draw(MlsScan scan)
    {
        var drive = scan.Drive;
        var comparison = new DriveComparison(scan.Picture, drive.Row, drive.Column);
        Scheme[] schemes = [new("MLS", Theme.Purple, comparison.MultiLine), new("Line by line", Theme.Green, comparison.LineByLine)];
        using var sheet = new Sheet(
            $"MLS beside line-by-line drive on {scan.Panel}, at the same on RMS of {Readings.Rms(scan.Picture.OnRms)}",
            Width);
        sheet.Write(
            Invariant($"Both show this run's picture at 1/{comparison.Lines} duty, with its CL and FR, on the same assumed glass. ")
            + Invariant($"The line-by-line drive is computed with ideal rails at 1/{comparison.Bias} bias, the best for the duty. ")
            + $"The curves are those of pixel {drive.Row},{drive.Column}. A liquid crystal responds to the square of the voltage, so the "
            + "square's lowest harmonics are what makes a fast one relax between selections.");
        DrawBars(sheet, schemes, frames: scan.Picture.Window.Count);
        DrawPixel(sheet, scan, schemes);
        DrawSpectra(sheet, scan, schemes, "its spectrum", "V RMS", scheme => scheme.Spectrum);
        DrawSpectra(sheet, scan, schemes, "the spectrum of its square", "V² RMS", scheme => scheme.SquareSpectrum);
        return sheet.ToFigure("mls-comparison", $"MLS and line-by-line drive of the picture on {scan.Panel}, at equal on RMS.");
    }

    private static float LeftOf(int index) => Theme.LeftMargin + (index * (ChartWidth + ChartGap));

    private static void DrawBars(Sheet sheet, Scheme[] schemes, int frames)
    {
        BarGroup[] measures =
        [
            new("Peak across a pixel", scheme => scheme.Figures.PeakVolts, Readings.Level),
            new("Row driver's span", scheme => scheme.Figures.RowSpan, Readings.Level),
            new("Column driver's span", scheme => scheme.Figures.ColumnSpan, Readings.Level),
            new("Selection ratio", scheme => scheme.Figures.SelectionRatio, ratio => Invariant($"{ratio:0.0000}")),
            new("This pixel's V² at the frame rate", scheme => scheme.SquareSpectrum[frames], square => Invariant($"{square:0.00} V²")),
        ];
        const float Left = 120;
        var top = sheet.Bottom + 38;
        var pitch = (LeftOf(1) + ChartWidth - Left + BarsGap) / measures.Length;
        foreach (var (index, (name, value, words)) in measures.Index())
        {
            var grid = sheet.AddGrid(new Pixel(Left + (index * pitch), top), 1, schemes.Length, new PixelSize(pitch - BarsGap, 26));
            grid.Caption(name, above: 8);
            foreach (var (row, scheme) in schemes.Index())
            {
                var length = Math.Max(0.68 * value(scheme) / Math.Max(schemes.Max(value), 1e-9), 0.015);
                grid.Cell(0, row, scheme.Colour, width: length);
                grid.Text(words(value(scheme)), new Pixel(grid.X(length) + 6, grid.Y(row + 0.5)), Alignment.MiddleLeft);
                grid.NameRow(row, index == 0 ? scheme.Name : "");
            }
        }
    }

    private static void DrawPixel(Sheet sheet, MlsScan scan, Scheme[] schemes)
    {
        var axis = scan.Drive.Axis;
        var picture = scan.Picture;
        var top = sheet.Bottom;
        var reach = schemes.Max(scheme => scheme.Figures.Pixel.Max(Math.Abs));
        foreach (var (index, (name, colour, figures)) in schemes.Index())
        {
            var stack = new TimeStack(sheet, axis, "the start of frame 1", new Pixel(LeftOf(index), top), ChartWidth);
            var chart = stack.Add(260, Extent.Around([-reach, reach], minLength: 0.1));
            double TimeOf(int sample) => axis.Of(axis.Origin + picture.Length.Scaled((sample + 0.5) / figures.Pixel.Count));

            chart.FilledTrace([.. figures.Pixel.Select((volts, sample) => new Coordinates(TimeOf(sample), volts))], colour);
            chart.Caption($"{name}: the pixel's voltage", above: 8);
            Title(chart, index, "Volts");
        }
    }

    /// <summary>The harmonics of the measured frames, up to the rate of CL.</summary>
    private static void DrawSpectra(
        Sheet sheet,
        MlsScan scan,
        Scheme[] schemes,
        string caption,
        string unit,
        Func<Scheme, double[]> spectrumOf)
    {
        var picture = scan.Picture;
        var top = sheet.Bottom + 26;
        var harmonics = Enumerable.Range(1, picture.Window.Count * picture.ScannedRows.Count).ToList();
        double Place(int harmonic) => Math.Log10(harmonic / picture.Length.Seconds);

        var across = new Extent(Place(1) - 0.1, Place(harmonics[^1]) + 0.02);
        var tallest = schemes.Max(scheme => harmonics.Max(harmonic => spectrumOf(scheme)[harmonic]));
        var up = new Extent(0, 1.1 * Math.Max(tallest, 1e-3));
        foreach (var (index, scheme) in schemes.Index())
        {
            var chart = sheet.AddChart(new PixelRect(LeftOf(index), LeftOf(index) + ChartWidth, top + SpectrumHeight, top), across, up);
            Chart.SetTicks(chart.Plot.Axes.Bottom, FrequencyTicks(across));
            foreach (var harmonic in harmonics)
            {
                var x = chart.X(Place(harmonic));
                var y = chart.Y(spectrumOf(scheme)[harmonic]);
                var thickness = Math.Clamp((chart.X(Place(harmonic + 1)) - x) / 2, 1, 5);
                sheet.Draw(pen => pen.Line(scheme.Colour, thickness, new(x, chart.Area.Bottom), new(x, y)));
            }

            chart.Caption($"{scheme.Name}: {caption}", above: 8);
            chart.TitleAcross("Frequency");
            Title(chart, index, unit);
        }
    }

    private static IEnumerable<(double Value, string Text)> FrequencyTicks(Extent across) =>
        from decade in Enumerable.Range(-1, 8)
        from digit in (int[])[1, 2, 5]
        let hertz = digit * Math.Pow(10, decade)
        where across.Fraction(Math.Log10(hertz)) is >= 0 and <= 1
        select (Math.Log10(hertz), Quantity.Format(hertz, Unit.Hertz));

    /// <summary>The charts of a row share the left one's scale.</summary>
    private static void Title(Chart chart, int index, string unit)
    {
        if (index == 0)
        {
            chart.TitleUp(unit);
        }
        else
        {
            Chart.HideTicks(chart.Plot.Axes.Left);
        }
    }

    /// <summary>One measure, with a bar for each scheme.</summary>
    private sealed record BarGroup(string Name, Func<Scheme, double> Value, Func<double, string> Words);

    private sealed record Scheme(string Name, Color Colour, DriveFigures Figures)
    {
        public double[] Spectrum { get; } = DriveComparison.Spectrum(Figures.Pixel);

        public double[] SquareSpectrum { get; } = DriveComparison.Spectrum(Figures.Pixel.Select(volts => volts * volts));
    }
}

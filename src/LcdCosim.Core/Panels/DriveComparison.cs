using System.Numerics;
using LcdCosim.Analog;
using MathNet.Numerics.IntegralTransforms;

namespace LcdCosim.Panels;

/// <summary>What one way of driving a glass does to it, over the measured frames.</summary>
/// <param name="OnRms">The mean RMS of the lit pixels.</param>
/// <param name="OffRms">The same of the dark ones.</param>
/// <param name="PeakVolts">The largest settled voltage across any pixel.</param>
/// <param name="RowSpan">From the lowest to the highest rail of the row driver.</param>
/// <param name="ColumnSpan">The same of the column driver.</param>
/// <param name="Pixel">The voltage across one pixel, at evenly spaced times.</param>
internal sealed record DriveFigures(
    double OnRms,
    double OffRms,
    double PeakVolts,
    double RowSpan,
    double ColumnSpan,
    IReadOnlyList<double> Pixel)
{
    public double SelectionRatio => OnRms / OffRms;

    /// <summary>The glass is linear, so other rails need no other run.</summary>
    public DriveFigures Scaled(double by) =>
        new(OnRms * by, OffRms * by, PeakVolts * by, RowSpan * by, ColumnSpan * by, [.. Pixel.Select(volts => volts * by)]);
}

/// <summary>
/// A multi-line drive beside the line-by-line drive of the same picture: on the same glass, with the same duty, CL and FR, at the best
/// whole bias, and with V0 set for the same on RMS.
/// </summary>
internal sealed class DriveComparison
{
    private const int SamplesInALine = 16;
    private const int Levels = Level.V5 + 1;

    private readonly Picture picture;
    private readonly (int Row, int Column) pixel;

    public DriveComparison(Picture picture, int row, int column)
    {
        this.picture = picture;
        pixel = (row, column);
        Lines = picture.ScannedRows.Count;
        Bias = LineDriveFormulas.BestBias(Lines);
        var glass = picture.Glass;
        double Span(Electrodes bank) => bank.Rails.Max(picture.VoltsOf) - bank.Rails.Min(picture.VoltsOf);

        var (peak, samples) = Trace(visit => picture.Replay(glass.RowOhms, glass.ColumnOhms, visit));
        MultiLine = new DriveFigures(picture.OnRms, picture.OffRms, peak, Span(glass.Rows), Span(glass.ColumnBanks[0]), samples);
        var atOneVolt = DriveLineByLine();
        LineByLine = atOneVolt.Scaled(picture.OnRms / atOneVolt.OnRms);
    }

    public int Lines { get; }

    /// <summary>Of the line-by-line drive: 15 for 1/15.</summary>
    public double Bias { get; }

    public DriveFigures MultiLine { get; }

    public DriveFigures LineByLine { get; }

    /// <summary>The RMS of each harmonic of a periodic waveform, from its mean up to half the sample rate.</summary>
    public static double[] Spectrum(IEnumerable<double> period)
    {
        Complex[] bins = [.. period.Select(sample => new Complex(sample, 0))];
        Fourier.Forward(bins, FourierOptions.NoScaling);
        return [.. bins.Take(bins.Length / 2).Select((bin, harmonic) => bin.Magnitude / bins.Length * (harmonic == 0 ? 1 : Math.Sqrt(2)))];
    }

    private static (double Low, double High) Range(in DriveInterval stretch, ReadOnlySpan<byte> rails)
    {
        var (low, high) = (double.MaxValue, double.MinValue);
        foreach (var rail in rails)
        {
            (low, high) = (Math.Min(low, stretch.VoltsOf(rail)), Math.Max(high, stretch.VoltsOf(rail)));
        }

        return (low, high);
    }

    private (double PeakVolts, double[] Samples) Trace(Action<Action<DriveInterval, Relaxation>> replay)
    {
        var samples = new double[picture.Window.Count * Lines * SamplesInALine];
        var (peak, next) = (0.0, 0);
        Instant TimeOf(int sample) => picture.Window[0].Start + picture.Length.Scaled((sample + 0.5) / samples.Length);

        replay((stretch, modes) =>
        {
            var (rows, columns) = (Range(stretch, stretch.Rows), Range(stretch, stretch.Columns));
            peak = Math.Max(peak, Math.Max(rows.High - columns.Low, columns.High - rows.Low));
            for (; next < samples.Length && TimeOf(next) < stretch.Start + stretch.Length; next++)
            {
                var (row, column) = modes.VoltsAt(pixel.Row, pixel.Column, (TimeOf(next) - stretch.Start).Seconds);
                samples[next] = row - column;
            }
        });
        return (peak, samples);
    }

    /// <summary>With V0 at 1 V.</summary>
    private DriveFigures DriveLineByLine()
    {
        var (glass, drive) = (picture.Glass, LineByLineFrames());
        var meter = new RmsMeter(picture.Rows, picture.Columns);
        var (peak, samples) = Trace(visit =>
        {
            var modes = new Relaxation(picture.Rows, picture.Columns, glass.RowOhms, glass.ColumnOhms, glass.Properties.PixelFarads);
            modes.Enter(drive[drive.Count - 1]);
            for (var index = 0; index < drive.Count; index++)
            {
                modes.Enter(drive[index]);
                meter.Add(modes, drive[index].Length);
                visit(drive[index], modes);
            }
        });

        var rms = meter.Rms();
        var addressed =
            from row in picture.ScannedRows
            from column in Enumerable.Range(0, picture.Columns)
            select (IsLit: picture[row, column] == Picture.On, Rms: (double?)rms[(row * picture.Columns) + column]);
        var byState = addressed.ToLookup(each => each.IsLit, each => each.Rms);

        // Where the picture has no lit or no dark pixel, the textbook ratio stands in.
        var (on, off, ratio) = (byState[true].Average(), byState[false].Average(), LineDriveFormulas.SelectionRatio(Lines, Bias));
        return new DriveFigures(on ?? (off * ratio) ?? 0, off ?? (on / ratio) ?? 0, peak, RowSpan: 1, ColumnSpan: 1, samples);
    }

    /// <summary>A frame has as many lines as multi-line drive has selections, so each line takes the polarity of one of those.</summary>
    private Frame LineByLineFrames()
    {
        Node[] rails = [.. Enumerable.Range(0, Levels).Select(level => new Node(level))];
        double[] volts = [.. Enumerable.Range(0, Levels).Select(level => Level.Fraction(level, Bias))];
        var rows = new LineCommons(picture.Glass.Rows.PinName, picture.Rows, rails, ohms: 0);
        var columns = new LineSegments(index => $"SEG{index}", picture.Columns, rails, ohms: 0);
        var drive = new Frame(picture.Rows, picture.Columns, Levels);
        foreach (var frame in picture.Window)
        {
            Instant StartOf(int line) => frame.Start + ((frame.End - frame.Start) * line / Lines);

            foreach (var (line, row) in picture.ScannedRows.Index())
            {
                var polarity = Selection.During(frame[line * frame.Count / Lines])?.Polarity ?? false;
                for (var column = 0; column < picture.Columns; column++)
                {
                    columns.Line[column] = picture[row, column] == Picture.On ? Dot.On : Dot.Off;
                }

                rows.Drive(row, polarity);
                columns.Drive(polarity);
                var (start, end) = (StartOf(line), StartOf(line + 1));
                drive.Add(new DriveInterval(start, end - start, rows.Levels, columns.Levels, volts, rows.RestLevel));
            }
        }

        return drive;
    }
}

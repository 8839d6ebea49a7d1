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
    private readonly int pixelRow;
    private readonly int pixelColumn;

    public DriveComparison(Picture picture, int row, int column)
    {
        this.picture = picture;
        pixelRow = row;
        pixelColumn = column;
        Lines = picture.ScannedRows.Count;
        Bias = LineDriveFormulas.BestBias(Lines);
        MultiLine = MeasureMultiLine();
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
        // A harmonic has half its amplitude in a mirror image above half the sample rate. The mean has no such image.
        return [.. bins.Take(bins.Length / 2).Select((bin, harmonic) => bin.Magnitude / bins.Length * (harmonic == 0 ? 1 : Math.Sqrt(2)))];
    }

    private double SpanOf(BankLayout bank) => bank.Rails.Max(picture.Drive.VoltsOf) - bank.Rails.Min(picture.Drive.VoltsOf);

    private DriveFigures MeasureMultiLine()
    {
        var waves = picture.Glass.NewWaves(picture.Rows);
        var sampler = new Sampler(this, waves);
        picture.Drive.Replay(waves, sampler.Add);
        var rowSpan = SpanOf(picture.Glass.Rows);
        var columnSpan = SpanOf(picture.Glass.ColumnBanks[0]);
        return new DriveFigures(picture.OnRms, picture.OffRms, sampler.PeakVolts, rowSpan, columnSpan, sampler.Samples);
    }

    /// <summary>With V0 at 1 V.</summary>
    private DriveFigures DriveLineByLine()
    {
        var drive = new MeasuredDrive(picture.Glass, picture.Rows, [LineByLineFrames()], Before: null);
        var waves = OnStiffRails();
        var sampler = new Sampler(this, waves);
        drive.Replay(waves, sampler.Add);

        var rms = drive.Rms(OnStiffRails());
        var on = MeanRms(rms, lit: true);
        var off = MeanRms(rms, lit: false);

        // Where the picture has no lit or no unlit pixel, the textbook ratio stands in.
        var ratio = LineDriveFormulas.SelectionRatio(Lines, Bias);
        on ??= off * ratio;
        off ??= on / ratio;
        return new DriveFigures(on ?? 0, off ?? 0, sampler.PeakVolts, RowSpan: 1, ColumnSpan: 1, sampler.Samples);
    }

    private ClosedFormWaves OnStiffRails() => new(picture.Rows, picture.Columns, picture.Glass.TimesWith(picture.Rows));

    /// <summary>Null if no scanned pixel is in that state.</summary>
    private double? MeanRms(double[] rms, bool lit)
    {
        var group =
            from row in picture.ScannedRows
            from column in Enumerable.Range(0, picture.Columns)
            where (picture[row, column] == Picture.On) == lit
            select (double?)rms[(row * picture.Columns) + column];
        return group.Average();
    }

    /// <summary>A frame has as many lines as multi-line drive has selections, so each line takes the polarity of one of those.</summary>
    private Frame LineByLineFrames()
    {
        Node[] rails = [.. Enumerable.Range(0, Levels).Select(level => new Node(level))];
        double[] volts = [.. Enumerable.Range(0, Levels).Select(level => Level.Fraction(level, Bias))];
        var rows = new LineCommons(index => $"COM{index}", picture.Rows, rails, ohms: 0);
        var columns = new LineSegments(index => $"SEG{index}", picture.Columns, rails, ohms: 0);
        var drive = new Frame(picture.Columns, Levels);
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
                var start = StartOf(line);
                drive.Add(new DriveInterval(start, StartOf(line + 1) - start, rows.Levels, columns.Levels, volts, rows.RestLevel));
            }
        }

        return drive;
    }

    /// <summary>Follows a drive for its largest voltage across any pixel, and for evenly spaced samples of the chosen pixel.</summary>
    private sealed class Sampler(DriveComparison owner, ElectrodeWaves waves)
    {
        private readonly Picture picture = owner.picture;
        private int next;

        public double[] Samples { get; } = new double[owner.picture.Window.Count * owner.Lines * SamplesInALine];

        public double PeakVolts { get; private set; }

        /// <summary>Call when the waves have entered the interval.</summary>
        public void Add(DriveInterval interval)
        {
            PeakVolts = Math.Max(PeakVolts, interval.PeakVolts());
            while (next < Samples.Length && TimeOf(next) < interval.End)
            {
                var volts = waves.VoltsAt(interval, owner.pixelRow, owner.pixelColumn, (TimeOf(next) - interval.Start).Seconds);
                Samples[next++] = volts.Row - volts.Column;
            }
        }

        private Instant TimeOf(int sample) => picture.Window[0].Start + picture.Length.Scaled((sample + 0.5) / Samples.Length);
    }
}

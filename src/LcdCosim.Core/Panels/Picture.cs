using LcdCosim.Analog;

namespace LcdCosim.Panels;

[Flags]
internal enum Mirror
{
    None = 0,
    X = 1,
    Y = 2,
    XY = X | Y,
}

/// <summary>What a glass shows, from the voltage across each pixel in its last two whole frames. Indices are in pin order.</summary>
internal sealed class Picture
{
    public const char On = '#';
    public const char Off = '.';
    public const char Unknown = '?';

    /// <summary>Below this RMS the rails are off, and no contrast setting would show anything.</summary>
    private const double MinDriveVolts = 0.05;

    private readonly double[] rms;

    // Over the selections of a pixel's row: the integral of (row - rest) x (column - rest). Ideal edges light it if that is negative.
    private readonly double[] correlation;
    private readonly bool[] isUncertain;
    private readonly bool[] isScanned;

    public Picture(Glass glass)
    {
        Glass = glass;
        Window = [.. glass.Frames.TakeLast(2)];
        correlation = new double[Rows * Columns];
        isUncertain = new bool[Rows * Columns];
        isScanned = new bool[Rows];
        rms = Window.Count > 0 ? MeasureRms(glass.RowOhms, glass.ColumnOhms) : new double[Rows * Columns];
        Correlate();
        ScannedRows = [.. Enumerable.Range(0, Rows).Where(row => isScanned[row])];
        if (ScannedRows.Count > 0)
        {
            (OnRms, OffRms) = (MeanRms(lit: true), MeanRms(lit: false));
            Dc = glass.MeasureDc(ScannedRows);
        }
    }

    public Glass Glass { get; }

    public int Rows => Glass.Rows.InUse;

    public int Columns => Glass.ColumnCount;

    /// <summary>The frames that were measured.</summary>
    public IReadOnlyList<Frame> Window { get; }

    public IReadOnlyList<int> ScannedRows { get; }

    public Duration Length => Window.Count > 0 ? Window[^1].End - Window[0].Start : Duration.Zero;

    public double? FrameHertz => Window.Count > 0 ? Window.Count / Length.Seconds : null;

    /// <summary>The mean RMS of the pixels that ideal edges would light.</summary>
    public double OnRms { get; }

    public double OffRms { get; }

    /// <summary>Whether it is scanned, but no frame was whole, so that nothing could be measured.</summary>
    public bool LacksFrame => Window.Count == 0 && Glass.Rows.IsScanning;

    public bool IsDriven => OnRms >= MinDriveVolts;

    public double? SelectionRatio => IsDriven && OffRms >= MinDriveVolts ? OnRms / OffRms : null;

    public double Contrast => Glass.Properties.Crystal.Contrast(OnRms, OffRms);

    /// <summary>Null if the waveform was too short to show a whole polarity period.</summary>
    public DcResult? Dc { get; }

    /// <summary>Pixels that the glass's resistance has pushed to the wrong side of the midpoint.</summary>
    public int Misread =>
        IsDriven ? AddressedPixels.Count(pixel => !isUncertain[pixel] && IsMeantLit(pixel) != IsAboveMidpoint(pixel)) : 0;

    private IEnumerable<int> AddressedPixels => ScannedRows.SelectMany(row => Enumerable.Range(row * Columns, Columns)).Where(IsAddressed);

    /// <summary>The pixel with the contrast set right.</summary>
    public char this[int row, int column] => ((row * Columns) + column) switch
    {
        _ when !IsDriven || !isScanned[row] => Off,
        var pixel when isUncertain[pixel] => Unknown,
        var pixel => IsAboveMidpoint(pixel) ? On : Off,
    };

    /// <summary>A rail's voltage as the last measured frame begins.</summary>
    public double VoltsOf(Node rail) => Window[^1][0].RailVolts[Glass.Rails.ToList().IndexOf(rail)];

    public double Rms(int row, int column) => rms[(row * Columns) + column];

    /// <summary>The mean of row less column. Null if DC was not measured.</summary>
    public double? DcOf(int row, int column) => Dc is { } worst ? Glass.DcOf(row, column, worst.Frames) : null;

    /// <summary>The row and column that are seen at a position of the mirrored picture.</summary>
    public (int Row, int Column) Seen(int y, int x, Mirror mirror) =>
        (mirror.HasFlag(Mirror.Y) ? Rows - 1 - y : y, mirror.HasFlag(Mirror.X) ? Columns - 1 - x : x);

    public IReadOnlyList<string> Lines(Mirror mirror) =>
    [
        .. Enumerable.Range(0, Rows).Select(y =>
            string.Concat(Enumerable.Range(0, Columns).Select(x => Seen(y, x, mirror)).Select(seen => this[seen.Row, seen.Column]))),
    ];

    /// <summary>Walks through the measured frames with the panel's modes at the start of each stretch.</summary>
    public void Replay(double rowOhms, double columnOhms, Action<DriveInterval, Relaxation> visit)
    {
        var modes = new Relaxation(Rows, Columns, rowOhms, columnOhms, Glass.Properties.PixelFarads);

        // With no earlier frame to start the edges from, the drive is taken to repeat.
        var leadIn = Glass.Frames.Count > Window.Count ? Glass.Frames[0] : Window[^1];
        for (var index = 0; index < leadIn.Count; index++)
        {
            modes.Enter(WithRowsInUse(leadIn[index]));
        }

        foreach (var frame in Window)
        {
            for (var index = 0; index < frame.Count; index++)
            {
                var stretch = WithRowsInUse(frame[index]);
                modes.Enter(stretch);
                visit(stretch, modes);
            }
        }
    }

    private DriveInterval WithRowsInUse(in DriveInterval all) =>
        new(all.Start, all.Length, all.Rows[..Rows], all.Columns, all.RailVolts, all.RestRail);

    /// <summary>A column that rests while the row is selected, as a blanked chip's do, shows neither a lit nor a dark pixel.</summary>
    private bool IsAddressed(int pixel) => Rows == 1 || correlation[pixel] != 0;

    private bool IsAboveMidpoint(int pixel) => IsAddressed(pixel) && rms[pixel] > (OnRms + OffRms) / 2;

    /// <summary>A single row is driven statically: it has no rest level, and a dark pixel sees nothing.</summary>
    private bool IsMeantLit(int pixel) => Rows == 1 ? rms[pixel] >= MinDriveVolts : correlation[pixel] < 0;

    private double[] MeasureRms(double rowOhms, double columnOhms)
    {
        var meter = new RmsMeter(Rows, Columns);
        Replay(rowOhms, columnOhms, (stretch, modes) => meter.Add(modes, stretch.Length));
        return meter.Rms();
    }

    private void Correlate()
    {
        foreach (var frame in Window)
        {
            for (var index = 0; index < frame.Count; index++)
            {
                var stretch = frame[index];
                for (var row = 0; row < Rows; row++)
                {
                    if (stretch.Rows[row] != stretch.RestRail)
                    {
                        Correlate(stretch, row);
                    }
                }
            }
        }
    }

    private void Correlate(in DriveInterval stretch, int row)
    {
        isScanned[row] = true;
        var rest = stretch.VoltsOf(stretch.RestRail);
        var weight = (stretch.VoltsOf(stretch.Rows[row]) - rest) * stretch.Length.Seconds;
        for (var column = 0; column < Columns; column++)
        {
            correlation[(row * Columns) + column] += weight * (stretch.VoltsOf(stretch.Columns[column]) - rest);
            isUncertain[(row * Columns) + column] |= stretch.Columns[column] >= Electrodes.Uncertain;
        }
    }

    private double MeanRms(bool lit)
    {
        var group = AddressedPixels.Where(pixel => IsMeantLit(pixel) == lit).Select(pixel => rms[pixel]).ToList();
        if (group.Count > 0 || Rows == 1 || !AddressedPixels.Any())
        {
            return group.DefaultIfEmpty().Average();
        }

        // The textbook level stands in: the same pixel with ideal edges and its correlation reversed.
        var ideal = MeasureRms(0, 0);
        return AddressedPixels.Average(pixel =>
            Math.Sqrt(Math.Max(0, (ideal[pixel] * ideal[pixel]) + (4 * correlation[pixel] / Length.Seconds))));
    }
}

namespace LcdCosim.Panels;

/// <summary>Works out from a drive what each pixel was meant to show, and what it does. Pixels are numbered row by row.</summary>
internal sealed class PixelMeter
{
    /// <summary>Below this RMS the rails are off, and no contrast setting would show anything.</summary>
    public const double MinDriveVolts = 0.05;

    private readonly MeasuredDrive drive;
    private readonly int columns;

    // Over the selections of a pixel's row: the integral of (row - rest) x (column - rest). Ideal edges light it if that is negative.
    private readonly double[] correlation;
    private readonly bool[] isUncertain;
    private readonly bool[] isScanned;

    public PixelMeter(MeasuredDrive drive)
    {
        this.drive = drive;
        columns = drive.Columns;
        correlation = new double[drive.Rows * columns];
        isUncertain = new bool[correlation.Length];
        isScanned = new bool[drive.Rows];
        Rms = drive.Window.Count > 0 ? MeasureRms(drive.NewModes()) : new double[correlation.Length];
        drive.ForEachInterval(Correlate);
        ScannedRows = [.. Enumerable.Range(0, drive.Rows).Where(row => isScanned[row])];
        OnRms = MeanRms(lit: true);
        OffRms = MeanRms(lit: false);
    }

    public double[] Rms { get; }

    public IReadOnlyList<int> ScannedRows { get; }

    public double OnRms { get; }

    public double OffRms { get; }

    private bool IsDriven => OnRms >= MinDriveVolts;

    /// <summary>A single row has no rest level, and an unlit pixel on it sees nothing.</summary>
    private bool IsStatic => drive.Rows == 1;

    /// <summary>What each pixel shows with the contrast set right.</summary>
    public string ReadStates() => string.Create(Rms.Length, this, (states, meter) =>
    {
        for (var pixel = 0; pixel < states.Length; pixel++)
        {
            states[pixel] = meter.StateOf(pixel);
        }
    });

    public int CountMisread() =>
        IsDriven ? AddressedPixels().Count(pixel => !isUncertain[pixel] && IsMeantLit(pixel) != IsAboveMidpoint(pixel)) : 0;

    private char StateOf(int pixel)
    {
        if (!IsDriven || !isScanned[pixel / columns])
        {
            return Picture.Off;
        }

        if (isUncertain[pixel])
        {
            return Picture.Unknown;
        }

        return IsAboveMidpoint(pixel) ? Picture.On : Picture.Off;
    }

    private IEnumerable<int> AddressedPixels()
    {
        foreach (var row in ScannedRows)
        {
            for (var pixel = row * columns; pixel < (row + 1) * columns; pixel++)
            {
                if (IsAddressed(pixel))
                {
                    yield return pixel;
                }
            }
        }
    }

    /// <summary>A column that rests while the row is selected, as a blanked chip's do, shows neither a lit nor an unlit pixel.</summary>
    private bool IsAddressed(int pixel) => IsStatic || correlation[pixel] != 0;

    private bool IsAboveMidpoint(int pixel) => IsAddressed(pixel) && Rms[pixel] > (OnRms + OffRms) / 2;

    private bool IsMeantLit(int pixel) => IsStatic ? Rms[pixel] >= MinDriveVolts : correlation[pixel] < 0;

    private double[] MeasureRms(Relaxation modes)
    {
        var meter = new RmsMeter(drive.Rows, columns);
        drive.Replay(modes, interval => meter.Add(modes, interval.Length));
        return meter.Rms();
    }

    private void Correlate(DriveInterval interval)
    {
        for (var row = 0; row < interval.Rows.Length; row++)
        {
            if (!interval.Selects(row))
            {
                continue;
            }

            isScanned[row] = true;
            var rest = interval.VoltsOf(interval.RestRail);
            var weight = (interval.VoltsOf(interval.Rows[row]) - rest) * interval.Length.Seconds;
            for (var column = 0; column < columns; column++)
            {
                correlation[(row * columns) + column] += weight * (interval.VoltsOf(interval.Columns[column]) - rest);
                isUncertain[(row * columns) + column] |= interval.Columns[column] >= Electrodes.Uncertain;
            }
        }
    }

    private double MeanRms(bool lit)
    {
        var group = AddressedPixels().Where(pixel => IsMeantLit(pixel) == lit);
        if (group.Any())
        {
            return group.Average(pixel => Rms[pixel]);
        }

        return IsStatic || !AddressedPixels().Any() ? 0 : MeanRmsIfInverted();
    }

    /// <summary>
    /// The textbook level, for a picture that is all lit or all unlit. A pixel's square has the term -2 x correlation, so the opposite
    /// state, which reverses the correlation, adds four times that. Edges are taken as ideal.
    /// </summary>
    private double MeanRmsIfInverted()
    {
        var ideal = MeasureRms(drive.NewIdealModes());
        var seconds = drive.Length.Seconds;
        return AddressedPixels().Average(pixel =>
            Math.Sqrt(Math.Max(0, (ideal[pixel] * ideal[pixel]) + (4 * correlation[pixel] / seconds))));
    }
}

namespace LcdCosim.Panels;

[Flags]
internal enum Mirror
{
    None = 0,
    X = 1,
    Y = 2,
    XY = X | Y,
}

/// <summary>
/// What a glass showed at one moment, from the voltage across each pixel in the last two whole frames. It is a value: it never changes,
/// and holds nothing of the simulation. Indices are in pin order.
/// </summary>
internal sealed class Picture
{
    public const char On = '#';
    public const char Off = '.';
    public const char Unknown = '?';

    // Both have the pixels row by row.
    private readonly string states;
    private readonly double[] rms;
    private readonly PolarityCycle? cycle;

    public Picture(MeasuredDrive drive, PolarityCycle? cycle, bool isScanning, bool isPolarityKnown)
    {
        var meter = new PixelMeter(drive);
        this.cycle = cycle;
        states = meter.ReadStates();
        rms = meter.Rms;
        Drive = drive;
        ScannedRows = meter.ScannedRows;
        OnRms = meter.OnRms;
        OffRms = meter.OffRms;
        Misread = meter.CountMisread();
        LacksFrame = isScanning && drive.Window.Count == 0;
        IsPolarityKnown = isPolarityKnown;
        Dc = ScannedRows.Count > 0 ? cycle?.Worst(ScannedRows) : null;
    }

    public MeasuredDrive Drive { get; }

    public GlassLayout Glass => Drive.Glass;

    public int Rows => Drive.Rows;

    public int Columns => Drive.Columns;

    /// <summary>The frames that were measured.</summary>
    public IReadOnlyList<Frame> Window => Drive.Window;

    public Duration Length => Drive.Length;

    public IReadOnlyList<int> ScannedRows { get; }

    public double? FrameHertz => Window.Count > 0 ? Window.Count / Length.Seconds : null;

    /// <summary>The mean RMS of the pixels that ideal edges would light.</summary>
    public double OnRms { get; }

    public double OffRms { get; }

    /// <summary>Whether it is scanned, but no frame was whole, so that nothing could be measured.</summary>
    public bool LacksFrame { get; }

    public bool IsDriven => OnRms >= PixelMeter.MinDriveVolts;

    public bool IsBlank => !states.AsSpan().ContainsAnyExcept(Off);

    public bool HasUnknown => states.Contains(Unknown, StringComparison.Ordinal);

    public double? SelectionRatio => IsDriven && OffRms >= PixelMeter.MinDriveVolts ? OnRms / OffRms : null;

    public double Contrast => Glass.Properties.Crystal.Contrast(OnRms, OffRms);

    /// <summary>See <see cref="Commons.IsPolarityKnown"/>.</summary>
    public bool IsPolarityKnown { get; }

    /// <summary>Null if the polarity is not known, or the waveform was too short to show it repeat.</summary>
    public DcResult? Dc { get; }

    /// <summary>Pixels that the glass's resistance has pushed to the wrong side of the midpoint.</summary>
    public int Misread { get; }

    /// <summary>The pixel with the contrast set right.</summary>
    public char this[int row, int column] => states[(row * Columns) + column];

    public double Rms(int row, int column) => rms[(row * Columns) + column];

    /// <summary>The mean of row less column. Null if DC was not measured.</summary>
    public double? DcOf(int row, int column) => Dc is null ? null : cycle?.VoltsOf(row, column);

    /// <summary>A string for each row, from the top of the mirrored picture.</summary>
    public IReadOnlyList<string> Lines(Mirror mirror)
    {
        var lines = new string[Rows];
        for (var row = 0; row < Rows; row++)
        {
            var line = states.ToCharArray(row * Columns, Columns);
            if (mirror.HasFlag(Mirror.X))
            {
                Array.Reverse(line);
            }

            lines[mirror.HasFlag(Mirror.Y) ? Rows - 1 - row : row] = new string(line);
        }

        return lines;
    }
}

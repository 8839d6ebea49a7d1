namespace LcdCosim.Panels;

/// <summary>
/// What a glass showed at one moment, from the voltage across each pixel in the last whole frames: two, or a whole cycle of greys. It is
/// a value: it never changes, and holds nothing of the simulation. Indices are in pin order.
/// </summary>
internal sealed class Picture
{
    public const char On = '#';
    public const char Off = '.';
    public const char Unknown = '?';

    // Row by row.
    private readonly double[] rms;
    private readonly PolarityCycle? cycle;

    public Picture(MeasuredDrive drive, PolarityCycle? cycle, bool isScanning, bool isPolarityKnown)
    {
        var meter = new PixelMeter(drive);
        this.cycle = cycle;
        rms = meter.Rms;
        Drive = drive;
        Image = meter.ReadImage();
        ScannedRows = [.. RowTimes.MeanOf(drive.Window, drive.Rows).Scanned];
        Lit = meter.Lit;
        Unlit = meter.Unlit;
        OnRms = meter.OnRms;
        OffRms = meter.OffRms;
        Misread = meter.CountMisread();
        Greys = meter.FindGreys();
        LacksFrame = isScanning && drive.Window.Count == 0;
        IsPolarityKnown = isPolarityKnown;
        Dc = ScannedRows.Count > 0 ? cycle?.Worst(ScannedRows) : null;
    }

    public MeasuredDrive Drive { get; }

    public GlassLayout Glass => Drive.Glass;

    public int Rows => Drive.Rows;

    public int Columns => Drive.Columns;

    /// <summary>The rows and columns that its viewer sees.</summary>
    public (int Rows, int Columns) MountedSize => Glass.Mounting.SizeOf(Rows, Columns);

    /// <summary>The frames that were measured.</summary>
    public IReadOnlyList<Frame> Window => Drive.Window;

    public Duration Length => Drive.Length;

    /// <summary>The pixels with the contrast set right.</summary>
    public PixelImage Image { get; }

    public IReadOnlyList<int> ScannedRows { get; }

    public double? FrameHertz => Window.Count > 0 ? Window.Count / Length.Seconds : null;

    /// <summary>The pixels that every frame means to be lit. Null if there are none.</summary>
    public PixelGroup? Lit { get; }

    public PixelGroup? Unlit { get; }

    /// <summary>The mean RMS of <see cref="Lit"/>, or where there are none, what a lit pixel would have.</summary>
    public double OnRms { get; }

    public double OffRms { get; }

    /// <summary>The pixels that frame-rate control makes grey, the lightest first.</summary>
    public IReadOnlyList<GreyLevel> Greys { get; }

    /// <summary>Whether it is scanned, but no frame was whole, so that nothing could be measured.</summary>
    public bool LacksFrame { get; }

    public bool IsDriven => OnRms >= PixelMeter.MinDriveVolts;

    public bool IsBlank => Image.IsBlank && Greys.Count == 0;

    public bool HasUnknown => Image.States.Contains(Unknown, StringComparison.Ordinal);

    public double? SelectionRatio => IsDriven && OffRms >= PixelMeter.MinDriveVolts ? OnRms / OffRms : null;

    /// <summary>The weakest lit pixel against the strongest unlit one.</summary>
    public WorstPair? WorstPair =>
        SelectionRatio is not null && Lit is { } lit && Unlit is { } unlit ? new WorstPair(lit.Weakest, unlit.Strongest) : null;

    /// <summary>That of a crystal too slow to follow a frame. <see cref="FrameResponse"/> has that of a real one.</summary>
    public double Contrast => Glass.Properties.Crystal.Contrast(OnRms, OffRms);

    /// <summary>See <see cref="Commons.IsPolarityKnown"/>.</summary>
    public bool IsPolarityKnown { get; }

    /// <summary>Null if the polarity is not known, or the waveform did not repeat for long enough.</summary>
    public DcResult? Dc { get; }

    /// <summary>Pixels that their voltage has pushed to the wrong side of the midpoint.</summary>
    public int Misread { get; }

    public char this[int row, int column] => Image[row, column];

    public double Rms(int row, int column) => rms[(row * Columns) + column];

    /// <summary>The mean of row less column. Null if DC was not measured.</summary>
    public double? DcOf(int row, int column) => Dc is null ? null : cycle?.VoltsOf(row, column);
}

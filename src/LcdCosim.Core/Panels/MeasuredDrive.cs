namespace LcdCosim.Panels;

/// <summary>The frames that a picture is worked out from.</summary>
/// <param name="glass">What they drove.</param>
/// <param name="rows">How many of the row outputs have a row.</param>
/// <param name="recorded">The last whole frames, oldest first.</param>
internal sealed class MeasuredDrive(GlassLayout glass, int rows, IReadOnlyList<Frame> recorded)
{
    /// <summary>Two, since the polarity usually turns once a frame.</summary>
    public const int Frames = 2;

    public GlassLayout Glass => glass;

    public int Rows => rows;

    public int Columns { get; } = glass.ColumnCount;

    /// <summary>The frames that are measured. There may be fewer than <see cref="Frames"/>, or none.</summary>
    public IReadOnlyList<Frame> Window { get; } = [.. recorded.TakeLast(Frames)];

    public Duration Length => Window.Count > 0 ? Window[^1].End - Window[0].Start : Duration.Zero;

    /// <summary>A rail's voltage as the last measured frame begins.</summary>
    public double VoltsOf(int rail) => Window[^1][0].RailVolts[rail];

    /// <summary>The modes of this glass, with no interval entered yet.</summary>
    public Relaxation NewModes() => new(Rows, Columns, glass.RowOhms, glass.ColumnOhms, glass.Properties.PixelFarads);

    /// <summary>The modes that it would have with no resistance, and so with ideal edges.</summary>
    public Relaxation NewIdealModes() => new(Rows, Columns, rowOhms: 0, columnOhms: 0, glass.Properties.PixelFarads);

    public void ForEachInterval(Action<DriveInterval> visit)
    {
        foreach (var frame in Window)
        {
            for (var index = 0; index < frame.Count; index++)
            {
                visit(WithRowsInUse(frame[index]));
            }
        }
    }

    /// <summary>Walks through the measured frames, and has the modes enter each interval before it is visited.</summary>
    public void Replay(Relaxation modes, Action<DriveInterval> visit)
    {
        // With no earlier frame to start the edges from, the drive is taken to repeat.
        var leadIn = recorded.Count > Window.Count ? recorded[0] : Window[^1];
        for (var index = 0; index < leadIn.Count; index++)
        {
            modes.Enter(WithRowsInUse(leadIn[index]));
        }

        ForEachInterval(interval =>
        {
            modes.Enter(interval);
            visit(interval);
        });
    }

    private DriveInterval WithRowsInUse(in DriveInterval all) =>
        new(all.Start, all.Length, all.Rows[..Rows], all.Columns, all.RailVolts, all.RestRail);
}

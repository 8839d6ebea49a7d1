namespace LcdCosim.Panels;

/// <summary>The frames that a picture is worked out from.</summary>
/// <param name="Glass">What they drove.</param>
/// <param name="Rows">How many of the row outputs have a row.</param>
/// <param name="Window">The frames that are measured, oldest first. There may be none.</param>
/// <param name="Before">The frame before them, from which their edges start, if there was one.</param>
internal sealed record MeasuredDrive(GlassLayout Glass, int Rows, IReadOnlyList<Frame> Window, Frame? Before)
{
    /// <summary>The frames in the window of a plain picture: two, since the polarity usually turns once a frame.</summary>
    public const int UsualFrames = 2;

    /// <summary>After how many frames the pixels repeat. It is more than 1 where frame-rate control makes greys.</summary>
    public int Cycle { get; init; } = 1;

    public int Columns { get; } = Glass.ColumnCount;

    public Duration Length => Window.Count > 0 ? Window[^1].End - Window[0].Start : Duration.Zero;

    /// <summary>Whether the rails have moved since the frame before the window, as they do while a supply comes up.</summary>
    public bool AreRailsMoving => Before is null ? AreRailsStarting : !Window[^1].HasRailsOf(Before, FrameRecorder.SameDrive);

    /// <summary>Whether nothing in it says that it would not go on like this, as moving rails or a line held for once do.</summary>
    public bool CouldRepeat => !AreRailsMoving && !Window.Any(HasOtherTimes);

    /// <summary>The very first frames have none before them, so they are compared with their own beginning.</summary>
    private bool AreRailsStarting => Window.Count > 0 && Window[0][0].RailVolts.ToArray().Max() < Window[^1].MeanRailVolts.Max() / 2;

    /// <summary>A rail's voltage as the last measured frame begins.</summary>
    public double VoltsOf(int rail) => Window[^1][0].RailVolts[rail];

    /// <summary>The RMS of each pixel over the window, row by row.</summary>
    public double[] Rms(ElectrodeWaves waves)
    {
        var squares = new PixelSquares(Rows, Columns);
        LeadIn(waves);
        foreach (var frame in Window)
        {
            waves.AddSquares(frame, squares);
        }

        return squares.ToRms();
    }

    public void ForEachInterval(Action<DriveInterval> visit)
    {
        foreach (var frame in Window)
        {
            for (var index = 0; index < frame.Count; index++)
            {
                visit(frame[index]);
            }
        }
    }

    /// <summary>Walks through the window, and has the waves enter each interval before it is visited.</summary>
    public void Replay(ElectrodeWaves waves, Action<DriveInterval> visit)
    {
        LeadIn(waves);
        ForEachInterval(interval =>
        {
            waves.Enter(interval);
            visit(interval);
        });
    }

    private bool HasOtherTimes(Frame frame) =>
        Math.Abs((frame.Length - Window[0].Length).Seconds) > FrameRecorder.SameDrive * frame.Length.Seconds
        || frame.RowTimes.DiffersFrom(Window[0].RowTimes);

    /// <summary>With no earlier frame to start the edges from, the drive is taken to repeat.</summary>
    private void LeadIn(ElectrodeWaves waves) => waves.LeadIn(Before ?? Window[^1]);
}

namespace LcdCosim.Panels;

/// <summary>
/// The square of every pixel's voltage through the crystal's first-order lag, all through a run. It moves a frame at a time, by that
/// frame's mean square, so it has ghosts and greys but not the ripple within a frame. It only listens: no verdict depends on it.
/// </summary>
internal sealed class CrystalState
{
    /// <summary>The mean squares of earlier slices are kept for use again, up to this many numbers in all.</summary>
    private const int MaxSquaresKept = 1 << 22;

    /// <summary>A slow frame is followed in slices of this length, and so is a glass that is not scanned.</summary>
    private static readonly Duration LongestSlice = Duration.FromMilliseconds(20);

    private readonly GlassLayout glass;
    private readonly double[] squares;
    private readonly List<(Frame Slice, double[] Squares)> known = [];
    private Frame slice;
    private Frame sliceBefore;

    public CrystalState(Glass live)
    {
        glass = live.Layout;
        squares = new double[live.Rows.Count * live.ColumnCount];
        slice = new Frame(live.ColumnCount, live.Rails.Count);
        sliceBefore = new Frame(live.ColumnCount, live.Rails.Count);
        live.IntervalEnded += Add;
    }

    /// <summary>Raised just before the state moves on to the time given.</summary>
    public event Action<Instant>? Moving;

    /// <summary>The square of the RMS that the crystal is following at each pixel, row by row.</summary>
    public ReadOnlySpan<double> Squares => squares;

    private void Add(DriveInterval interval, bool endsFrame)
    {
        if (slice.Count > 0 && slice.Rows != interval.Rows.Length)
        {
            EndSlice();
        }

        slice.Add(interval);
        if (endsFrame || slice.Length >= LongestSlice)
        {
            EndSlice();
        }
    }

    private void EndSlice()
    {
        Moving?.Invoke(slice.End);
        var share = -double.ExpM1(-slice.Length.Seconds / glass.Properties.ResponseSeconds);
        var driven = MeanSquares();
        for (var pixel = 0; pixel < driven.Length; pixel++)
        {
            squares[pixel] += share * (driven[pixel] - squares[pixel]);
        }

        (slice, sliceBefore) = (sliceBefore, slice);
        slice.Clear();
    }

    private double[] MeanSquares()
    {
        if (known.FindLast(earlier => slice.Repeats(earlier.Slice, FrameRecorder.SameDrive)).Squares is { } same)
        {
            return same;
        }

        var sums = new PixelSquares(slice.Rows, slice.Columns);
        var waves = glass.NewWaves(slice.Rows);
        if (sliceBefore.Count > 0 && sliceBefore.Rows == slice.Rows)
        {
            waves.LeadIn(sliceBefore);
        }

        waves.AddSquares(slice, sums);
        if (known.Count >= Math.Clamp(MaxSquaresKept / squares.Length, MeasuredDrive.UsualFrames, ScreenFinder.MaxCycle))
        {
            known.RemoveAt(0);
        }

        known.Add((slice.Copy(), sums.ToMeans()));
        return known[^1].Squares;
    }
}

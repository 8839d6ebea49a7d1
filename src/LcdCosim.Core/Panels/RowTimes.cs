namespace LcdCosim.Panels;

/// <summary>For how long each row is selected in a frame.</summary>
internal sealed class RowTimes
{
    /// <summary>
    /// Half of a pixel's square comes from its own line, so this moves its RMS by 2.5 %: a fifth of the way from unlit to lit.
    /// </summary>
    private const double MaxDeviation = 0.1;

    private readonly double[] seconds;

    private RowTimes(double[] seconds)
    {
        this.seconds = seconds;
        var sorted = Array.FindAll(seconds, time => time > 0);
        Array.Sort(sorted);
        UsualSeconds = sorted.Length > 0 ? sorted[(sorted.Length - 1) / 2] : 0;
        IsEven = !Scanned.Any(IsUneven);
    }

    public IReadOnlyList<double> Seconds => seconds;

    /// <summary>The rows that are selected at all.</summary>
    public IEnumerable<int> Scanned => Enumerable.Range(0, seconds.Length).Where(row => seconds[row] > 0);

    /// <summary>The median of the scanned rows.</summary>
    public double UsualSeconds { get; }

    public bool IsEven { get; }

    public static RowTimes Of(Frame frame)
    {
        var seconds = new double[frame.Rows];
        for (var index = 0; index < frame.Count; index++)
        {
            var interval = frame[index];
            var length = interval.Length.Seconds;
            for (var row = 0; row < seconds.Length; row++)
            {
                seconds[row] += interval.Selects(row) ? length : 0;
            }
        }

        return new RowTimes(seconds);
    }

    public static RowTimes MeanOf(IReadOnlyList<Frame> frames, int rows)
    {
        var seconds = new double[rows];
        foreach (var frame in frames)
        {
            for (var row = 0; row < rows; row++)
            {
                seconds[row] += frame.RowTimes.seconds[row] / frames.Count;
            }
        }

        return new RowTimes(seconds);
    }

    /// <summary>How far a row is from the usual time, as a part of that.</summary>
    public double DeviationOf(int row) => Math.Abs(seconds[row] - UsualSeconds) / UsualSeconds;

    public bool IsUneven(int row) => DeviationOf(row) > MaxDeviation;

    /// <summary>Whether some row is selected for a noticeably different time in the other.</summary>
    public bool DiffersFrom(RowTimes other) =>
        seconds.Zip(other.seconds).Any(pair => Math.Abs(pair.First - pair.Second) > MaxDeviation * UsualSeconds);
}

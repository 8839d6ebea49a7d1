namespace LcdCosim.Panels;

/// <summary>The row that is selected for the most unusual time.</summary>
/// <param name="Row">Its number.</param>
/// <param name="From">The start of the first frame in which it is uneven.</param>
/// <param name="Seconds">Its time in that frame.</param>
/// <param name="UsualSeconds">The median of all rows.</param>
/// <param name="Count">How many rows are uneven, with this one.</param>
internal sealed record UnevenRow(int Row, Instant From, double Seconds, double UsualSeconds, int Count);

/// <summary>The faults of wiring and timing that spoil a picture. Each would otherwise look like crosstalk or DC.</summary>
internal static class DriveFaults
{
    /// <summary>
    /// The part of the time for which rows and columns are in opposite polarities. Null if it is under half a line a frame.
    /// </summary>
    public static double? SplitPolarity(IReadOnlyList<Frame> frames)
    {
        var part = frames.Sum(frame => frame.SplitPolarityTime.Seconds) / (frames[^1].End - frames[0].Start).Seconds;
        return part > 0 && part * frames[^1].RowTimes.Scanned.Count() >= 0.5 ? part : null;
    }

    /// <summary>A row counts by its mean over the frames, as its RMS does.</summary>
    public static UnevenRow? FindUnevenRow(IReadOnlyList<Frame> frames)
    {
        if (frames.All(frame => frame.RowTimes.IsEven))
        {
            return null;
        }

        var mean = RowTimes.MeanOf(frames, frames[0].Rows);
        var uneven = mean.Scanned.Where(mean.IsUneven).ToList();
        if (uneven.Count == 0)
        {
            return null;
        }

        var row = uneven.MaxBy(mean.DeviationOf);
        var first = frames.FirstOrDefault(frame => frame.RowTimes.IsUneven(row), frames[0]);
        return new UnevenRow(row, first.Start, first.RowTimes.Seconds[row], first.RowTimes.UsualSeconds, uneven.Count);
    }

    /// <summary>How far the rail that gives way most is from its level with no load, in its worst interval.</summary>
    public static double RailSag(Picture picture)
    {
        var unloaded = picture.Window[^1].OpenCircuitVolts;
        var sag = 0.0;
        picture.Drive.ForEachInterval(interval =>
        {
            for (var rail = 0; rail < unloaded.Length; rail++)
            {
                sag = Math.Max(sag, Math.Abs(interval.RailVolts[rail] - unloaded[rail]));
            }
        });
        return sag;
    }

    /// <summary>
    /// The most that one frame adds to a pixel's DC. The next may take it away again, but a slow frame passes the limit first.
    /// </summary>
    public static double DcOfOneFrame(Picture picture)
    {
        var frame = picture.Window[^1];
        var meter = new DcMeter(picture.Rows, picture.Columns, picture.Glass.RailNames.Count);
        meter.EndFrame(frame);
        return meter.WorstVoltsOfLast(frames: 1, picture.Rows) * frame.Length.Seconds / picture.Glass.Properties.DcSeconds;
    }
}

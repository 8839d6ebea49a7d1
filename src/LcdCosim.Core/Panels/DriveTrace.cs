namespace LcdCosim.Panels;

internal readonly record struct DrivePoint(Instant At, double Row, double Column)
{
    public double Pixel => Row - Column;
}

/// <summary>The waveforms on one pixel's row and column over the measured frames, with their rounded edges and crosstalk.</summary>
internal static class DriveTrace
{
    /// <summary>Where an edge is sampled, in time constants.</summary>
    private static readonly double[] EdgeSamples = [0, 0.1, 0.25, 0.5, 0.8, 1.2, 1.7, 2.3, 3, 4, 6];

    public static IReadOnlyList<DrivePoint> Of(Picture picture, int row, int column)
    {
        var points = new List<DrivePoint>();
        if (picture.Window.Count == 0)
        {
            return points;
        }

        var modes = picture.Drive.NewModes();
        picture.Drive.Replay(modes, interval =>
        {
            foreach (var time in SampleTimes(interval.Length, modes.CommonTau))
            {
                var volts = modes.VoltsAt(row, column, time.Seconds);
                points.Add(new DrivePoint(interval.Start + time, volts.Row, volts.Column));
            }
        });
        return points;
    }

    private static IEnumerable<Duration> SampleTimes(Duration length, double tau) =>
        EdgeSamples.Select(taus => Duration.FromSeconds(Math.Min(taus * tau, length.Seconds))).Append(length).Distinct();
}

namespace LcdCosim.Panels;

internal readonly record struct DrivePoint(Instant At, double Row, double Column)
{
    public double Pixel => Row - Column;
}

/// <summary>The waveforms on one pixel's row and column over the measured frames, with their rounded edges and crosstalk.</summary>
internal static class DriveTrace
{

    public static IReadOnlyList<DrivePoint> Of(Picture picture, int row, int column)
    {
        var points = new List<DrivePoint>();
        if (picture.Window.Count == 0)
        {
            return points;
        }

        var waves = picture.Glass.NewWaves(picture.Rows);
        picture.Drive.Replay(waves, interval =>
        {
            foreach (var time in waves.SampleTimes(interval).Select(Duration.FromSeconds).Distinct())
            {
                var volts = waves.VoltsAt(interval, row, column, time.Seconds);
                points.Add(new DrivePoint(interval.Start + time, volts.Row, volts.Column));
            }
        });
        return points;
    }
}

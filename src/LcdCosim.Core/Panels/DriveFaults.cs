namespace LcdCosim.Panels;

/// <summary>One step between two bias levels, by their names, as it would be with no load.</summary>
internal readonly record struct MeasuredStep(string Upper, string Lower, double Volts);

/// <summary>The row that is selected for the most unusual time.</summary>
/// <param name="Row">Its number.</param>
/// <param name="Seconds">Its time in a frame.</param>
/// <param name="UsualSeconds">The median of all rows.</param>
/// <param name="Count">How many rows are uneven, with this one.</param>
internal sealed record UnevenRow(int Row, double Seconds, double UsualSeconds, int Count);

/// <summary>The faults of wiring and timing that spoil a picture. Each would otherwise look like crosstalk or DC.</summary>
internal static class DriveFaults
{
    /// <summary>
    /// Resistors within their tolerance come nowhere near this ratio of two steps. A tap on a wrong pin at least doubles one.
    /// </summary>
    private const double MaxStepRatio = 1.5;

    /// <summary>
    /// Half of a pixel's square comes from its own line, so this moves its RMS by 2.5 %: a fifth of the way from unlit to lit.
    /// </summary>
    private const double MaxLineDeviation = 0.1;

    /// <summary>
    /// The part of the time for which rows and columns are in opposite polarities. Null if it is under half a line a frame.
    /// </summary>
    public static double? SplitPolarity(Picture picture)
    {
        var split = Duration.Zero;
        picture.Drive.ForEachInterval(interval => split += interval.IsPolaritySplit ? interval.Length : Duration.Zero);
        var part = split.Seconds / picture.Length.Seconds;
        return part * picture.ScannedRows.Count >= 0.5 ? part : null;
    }

    /// <summary>The steps of the first column driver whose steps are out of order or far from equal. Null if none is.</summary>
    public static IReadOnlyList<MeasuredStep>? WrongSteps(Picture picture)
    {
        foreach (var columns in picture.Glass.ColumnBanks)
        {
            double VoltsOf(Tap tap) => picture.Window[^1].OpenCircuitVolts[(tap.IsOfRows ? picture.Glass.Rows : columns).Rails[tap.Level]];

            var steps = picture.Glass.Scheme.Steps
                .Select(step => new MeasuredStep(step.Upper.Name, step.Lower.Name, VoltsOf(step.Upper) - VoltsOf(step.Lower)))
                .ToList();
            if (steps.Max(step => step.Volts) > MaxStepRatio * steps.Min(step => step.Volts))
            {
                return steps;
            }
        }

        return null;
    }

    /// <summary>The levels of the steps that are wrong, which are those far from the median step.</summary>
    public static List<string> SuspectTaps(IReadOnlyList<MeasuredStep> steps)
    {
        var sizes = steps.Select(step => Math.Abs(step.Volts)).Order().ToList();
        var usual = sizes[(sizes.Count - 1) / 2];
        var right = steps.Where(step => step.Volts < MaxStepRatio * usual && step.Volts > usual / MaxStepRatio).ToList();
        static IEnumerable<string> TapsOf(IEnumerable<MeasuredStep> some) => some.SelectMany(step => new[] { step.Upper, step.Lower });

        // A level that is an end of a right step is in its place, unless that would clear every level.
        var suspects = TapsOf(steps).Except(TapsOf(right)).ToList();
        return suspects.Count > 0 ? suspects : [.. TapsOf(steps).Distinct()];
    }

    public static UnevenRow? FindUnevenRow(Picture picture)
    {
        var times = picture.ScannedRows.Select(row => picture.RowSeconds[row]).Order().ToList();
        var usual = times[(times.Count - 1) / 2];
        double Deviation(int row) => Math.Abs(picture.RowSeconds[row] - usual) / usual;

        var uneven = picture.ScannedRows.Where(row => Deviation(row) > MaxLineDeviation).ToList();
        if (uneven.Count == 0)
        {
            return null;
        }

        var worst = uneven.MaxBy(Deviation);
        return new UnevenRow(worst, picture.RowSeconds[worst], usual, uneven.Count);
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

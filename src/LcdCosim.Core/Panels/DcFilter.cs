namespace LcdCosim.Panels;

/// <summary>The most DC that any pixel had at any moment.</summary>
internal readonly record struct DcPeak(double Volts, Instant At, int Row, int Column);

/// <summary>The first time that some pixel's DC passed the limit.</summary>
/// <param name="At">When.</param>
/// <param name="IsLineHeld">Whether the line then on show had lasted far longer than usual.</param>
internal sealed record DcOnset(Instant At, bool IsLineHeld);

/// <summary>
/// DC at every moment: each electrode's voltage through a first-order low-pass. A pixel's DC is its row's less its column's, so the
/// worst pixel is found from the extreme rows and columns alone.
/// </summary>
internal sealed class DcFilter(int rows, int columns, GlassProperties properties)
{
    /// <summary>Less than this is only rounding.</summary>
    private const double NoVolts = 1e-6;

    private readonly double[] rowVolts = new double[rows];
    private readonly double[] columnVolts = new double[columns];

    // What an interval adds to an electrode on each rail.
    private readonly double[] gains = new double[byte.MaxValue + 1];
    private double worstVolts;

    /// <summary>Null until there has been any.</summary>
    public DcPeak? Peak { get; private set; }

    public DcOnset? Onset { get; private set; }

    /// <summary>For how long some pixel has been past the limit, in all.</summary>
    public Duration TimeOverLimit { get; private set; }

    public void Add(in DriveInterval interval, bool isLineHeld)
    {
        var share = -double.ExpM1(-interval.Length.Seconds / properties.DcSeconds);
        for (var rail = 0; rail < interval.RailVolts.Length; rail++)
        {
            gains[rail] = share * interval.RailVolts[rail];
            gains[rail | Electrodes.Uncertain] = gains[rail];
        }

        var rowRange = Follow(rowVolts, interval.Rows, 1 - share);
        var columnRange = Follow(columnVolts, interval.Columns, 1 - share);
        var before = worstVolts;
        worstVolts = VoltRange.Across(rowRange, columnRange);
        if (worstVolts > (Peak?.Volts ?? NoVolts))
        {
            var isPositive = worstVolts == rowRange.High - columnRange.Low;
            var row = Array.IndexOf(rowVolts, isPositive ? rowRange.High : rowRange.Low);
            var column = Array.IndexOf(columnVolts, isPositive ? columnRange.Low : columnRange.High);
            Peak = new DcPeak(worstVolts, interval.End, row, column);
        }

        TimeExcess(interval, before, isLineHeld);
    }

    /// <summary>Starts again from no DC. What was missed in a gap could have balanced anything.</summary>
    public void Clear()
    {
        Array.Clear(rowVolts);
        Array.Clear(columnVolts);
        worstVolts = 0;
    }

    private VoltRange Follow(double[] volts, ReadOnlySpan<byte> rails, double kept)
    {
        var range = VoltRange.Empty;
        for (var index = 0; index < rails.Length; index++)
        {
            volts[index] = (volts[index] * kept) + gains[rails[index]];
            range = range.With(volts[index]);
        }

        return range;
    }

    /// <summary>An interval is short beside the filter, so the worst pixel moves through it in a straight line.</summary>
    private void TimeExcess(in DriveInterval interval, double before, bool isLineHeld)
    {
        var limit = properties.DcLimitVolts;
        var high = Math.Max(before, worstVolts);
        if (high < limit)
        {
            return;
        }

        var low = Math.Min(before, worstVolts);
        var over = low >= limit ? interval.Length : interval.Length.Scaled((high - limit) / (high - low));
        TimeOverLimit += over;
        Onset ??= new DcOnset(interval.End - over, isLineHeld);
    }
}

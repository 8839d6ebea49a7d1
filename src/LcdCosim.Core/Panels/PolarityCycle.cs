namespace LcdCosim.Panels;

/// <summary>The worst mean voltage across a pixel, over the frames after which both the polarity and the picture repeat.</summary>
internal sealed record DcResult(double Volts, int Frames, int Row, int Column);

/// <summary>The mean voltage of each electrode over some whole frames.</summary>
internal sealed class PolarityCycle(double[] rowVolts, double[] columnVolts, int frames)
{
    /// <summary>The mean voltage across one pixel.</summary>
    public double VoltsOf(int row, int column) => rowVolts[row] - columnVolts[column];

    /// <summary>A pixel's mean is its row's less its column's, so the worst lies where an extreme row crosses an extreme column.</summary>
    public DcResult Worst(IEnumerable<int> rows)
    {
        var positive = At(rows.MaxBy(row => rowVolts[row]), Array.IndexOf(columnVolts, columnVolts.Min()));
        var negative = At(rows.MinBy(row => rowVolts[row]), Array.IndexOf(columnVolts, columnVolts.Max()));
        return positive.Volts > negative.Volts ? positive : negative;
    }

    private DcResult At(int row, int column) => new(Math.Abs(VoltsOf(row, column)), frames, row, column);
}

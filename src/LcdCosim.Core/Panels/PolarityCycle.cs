namespace LcdCosim.Panels;

/// <summary>The worst mean voltage across a pixel, over the frames after which the polarity pattern repeats.</summary>
internal sealed record DcResult(double Volts, int Frames, int Row, int Column);

/// <summary>The frames of one whole period of the polarity, as far as DC needs them.</summary>
/// <param name="rows">The number of row outputs.</param>
/// <param name="voltSeconds">For each frame, the integral of each row's voltage and then of each column's.</param>
/// <param name="seconds">How long the frames last together.</param>
internal sealed class PolarityCycle(int rows, IReadOnlyList<double[]> voltSeconds, double seconds)
{
    /// <summary>The mean voltage across one pixel.</summary>
    public double VoltsOf(int row, int column) => voltSeconds.Sum(frame => frame[row] - frame[rows + column]) / seconds;

    /// <summary>A pixel's mean is its row's less its column's, so the worst lies where an extreme row crosses an extreme column.</summary>
    public DcResult Worst(IReadOnlyList<int> scannedRows)
    {
        double RowMean(int row) => MeanOf(row);
        double ColumnMean(int column) => MeanOf(rows + column);

        var columns = Enumerable.Range(0, voltSeconds[0].Length - rows);
        int[] extremeRows = [scannedRows.MinBy(RowMean), scannedRows.MaxBy(RowMean)];
        int[] extremeColumns = [columns.MinBy(ColumnMean), columns.MaxBy(ColumnMean)];
        var crossings =
            from row in extremeRows
            from column in extremeColumns
            select new DcResult(Math.Abs(RowMean(row) - ColumnMean(column)), voltSeconds.Count, row, column);
        return crossings.MaxBy(crossing => crossing.Volts)!;
    }

    private double MeanOf(int electrode) => voltSeconds.Sum(frame => frame[electrode]) / seconds;
}

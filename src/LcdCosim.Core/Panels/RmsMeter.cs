namespace LcdCosim.Panels;

/// <summary>
/// Integrates the square of every pixel's voltage. That splits into a row's term, a column's term and a product of the two. Rows at rest
/// share one product, so an interval costs O(rows + columns) for each row that is selected or still recovering.
/// </summary>
internal sealed class RmsMeter(int rows, int columns)
{
    private const double NegligibleVolts = 1e-13;

    private readonly double[] rowTerms = new double[rows];
    private readonly double[] columnTerms = new double[columns];
    private readonly double[] products = new double[rows * columns];
    private double totalSeconds;

    public double[] Rms()
    {
        var rms = new double[products.Length];
        for (var pixel = 0; pixel < rms.Length; pixel++)
        {
            rms[pixel] = Math.Sqrt(Math.Max(0, rowTerms[pixel / columns] + columnTerms[pixel % columns] + products[pixel]) / totalSeconds);
        }

        return rms;
    }

    public void Add(Relaxation modes, Duration length)
    {
        var seconds = length.Seconds;
        totalSeconds += seconds;

        // The integral of a product of decays, whose rates add.
        double Of(double tau, double otherTau = double.PositiveInfinity)
        {
            var joint = tau > 0 && otherTau > 0 ? 1 / ((1 / tau) + (1 / otherTau)) : 0;
            return joint > 0 ? -joint * double.ExpM1(-seconds / joint) : 0;
        }

        var (r, c, m) = (modes.RowTau, modes.ColumnTau, modes.CommonTau);
        var (ofRow, ofColumn, ofCommon) = (Of(r), Of(c), Of(m));
        var (rowRow, columnColumn, commonCommon) = (Of(r, r), Of(c, c), Of(m, m));
        var (rowColumn, rowCommon, columnCommon) = (Of(r, c), Of(r, m), Of(c, m));
        var (rest, common) = (modes.Rows[rows], modes.Common);

        var restLevel = rest.Target + common.Target;
        var restByTarget = (restLevel * seconds) + (rest.Offset * ofRow) + (common.Offset * ofCommon);
        var restByOffset = (restLevel * ofColumn) + (rest.Offset * rowColumn) + (common.Offset * columnCommon);
        for (var column = 0; column < columns; column++)
        {
            var (target, offset) = modes.Columns[column];
            var square = (target * target * seconds) + (2 * target * offset * ofColumn) + (offset * offset * columnColumn);
            columnTerms[column] += square - (2 * ((target * restByTarget) + (offset * restByOffset)));
        }

        for (var row = 0; row < rows; row++)
        {
            var (level, offset) = (modes.Rows[row].Target + common.Target, modes.Rows[row].Offset);
            rowTerms[row] += (level * level * seconds) + (offset * offset * rowRow) + (common.Offset * common.Offset * commonCommon)
                + (2 * ((level * offset * ofRow) + (level * common.Offset * ofCommon) + (offset * common.Offset * rowCommon)));

            var (step, lag) = (level - restLevel, offset - rest.Offset);
            if (Math.Abs(step) + Math.Abs(lag) > NegligibleVolts)
            {
                AddProducts(row, modes.Columns, -2 * ((step * seconds) + (lag * ofRow)), -2 * ((step * ofColumn) + (lag * rowColumn)));
            }
        }
    }

    private void AddProducts(int row, Decay[] columnModes, double byTarget, double byOffset)
    {
        var line = products.AsSpan(row * columns, columns);
        for (var column = 0; column < line.Length; column++)
        {
            line[column] += (columnModes[column].Target * byTarget) + (columnModes[column].Offset * byOffset);
        }
    }
}

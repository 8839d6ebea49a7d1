namespace LcdCosim.Panels;

/// <summary>
/// The integral of the square of every pixel's voltage. Measure a row as u and a column as w from the rows at rest. The square is then
/// u² + w² - 2uw: a term of the row, a term of the column, and a product that only the few rows with u ≠ 0 have. So an interval costs
/// rows + columns, and the columns again for each row that is selected or still recovering.
/// </summary>
internal sealed class PixelSquares(int rows, int columns)
{
    /// <summary>A row that is this close to the rows at rest has no product.</summary>
    public const double NegligibleVolts = 1e-13;

    private readonly double[] products = new double[rows * columns];

    public double[] RowTerms { get; } = new double[rows];

    public double[] ColumnTerms { get; } = new double[columns];

    /// <summary>The time that the integrals cover.</summary>
    public double Seconds { get; set; }

    public Span<double> ProductsOf(int row) => products.AsSpan(row * columns, columns);

    /// <summary>The mean square of each pixel, row by row. It uses up the sums, so as not to need a second array of that size.</summary>
    public double[] ToMeans()
    {
        for (var row = 0; row < rows; row++)
        {
            var line = ProductsOf(row);
            for (var column = 0; column < line.Length; column++)
            {
                line[column] = Math.Max(0, RowTerms[row] + ColumnTerms[column] + line[column]) / Seconds;
            }
        }

        return products;
    }

    /// <summary>The roots of <see cref="ToMeans"/>.</summary>
    public double[] ToRms()
    {
        var values = ToMeans();
        foreach (ref var value in values.AsSpan())
        {
            value = Math.Sqrt(value);
        }

        return values;
    }
}

namespace LcdCosim.Panels;

/// <summary>A voltage that moves from <c>Target + Offset</c> towards <c>Target</c> with one time constant.</summary>
internal readonly record struct Decay(double Target, double Offset)
{
    public double After(double remaining) => Target + (Offset * remaining);
}

/// <summary>The voltages on a pixel's row and on its column.</summary>
internal readonly record struct ElectrodeVolts(double Row, double Column);

/// <summary>
/// The closed form of the panel's network. With equal pixels it has three kinds of mode: each row's departure from the rows' mean decays
/// with Rrow C columns, each column's with Rcolumn C rows, and the difference of the two means with the sum of those.
/// A pixel sees its row's departure, less its column's, plus that difference.
/// </summary>
internal sealed class Relaxation(int rows, int columns, double rowOhms, double columnOhms, double pixelFarads)
{
    private Duration? lastLength;

    public double RowTau { get; } = rowOhms * pixelFarads * columns;

    public double ColumnTau { get; } = columnOhms * pixelFarads * rows;

    public double CommonTau => RowTau + ColumnTau;

    /// <summary>One more than there are rows: the last is a row that is never selected.</summary>
    public Decay[] Rows { get; } = new Decay[rows + 1];

    public Decay[] Columns { get; } = new Decay[columns];

    public Decay Common { get; private set; }

    private double RowMean { get; set; }

    private double ColumnMean { get; set; }

    public static double Remaining(double seconds, double tau) => tau > 0 ? Math.Exp(-seconds / tau) : 0;

    /// <summary>Starts an interval from where the last one ended. The first starts settled.</summary>
    public void Enter(in DriveInterval interval)
    {
        RowMean = Mean(interval, interval.Rows);
        ColumnMean = Mean(interval, interval.Columns);
        var rowRemaining = RemainingAtEnd(RowTau);
        var columnRemaining = RemainingAtEnd(ColumnTau);
        for (var row = 0; row <= rows; row++)
        {
            var rail = row < rows ? interval.Rows[row] : interval.RestRail;
            Rows[row] = Aim(Rows[row], rowRemaining, interval.VoltsOf(rail) - RowMean);
        }

        for (var column = 0; column < columns; column++)
        {
            Columns[column] = Aim(Columns[column], columnRemaining, interval.VoltsOf(interval.Columns[column]) - ColumnMean);
        }

        Common = Aim(Common, RemainingAtEnd(CommonTau), RowMean - ColumnMean);
        lastLength = interval.Length;
    }

    /// <summary>The voltages on a row and a column, that long into the interval.</summary>
    public ElectrodeVolts VoltsAt(int row, int column, double seconds)
    {
        // The common current flows through the rows' resistance and the columns' in series.
        var common = CommonTau > 0 ? Common.Offset * Remaining(seconds, CommonTau) / CommonTau : 0;
        return new ElectrodeVolts(
            RowMean + (common * RowTau) + Rows[row].After(Remaining(seconds, RowTau)),
            ColumnMean - (common * ColumnTau) + Columns[column].After(Remaining(seconds, ColumnTau)));
    }

    private static double Mean(in DriveInterval interval, ReadOnlySpan<byte> rails)
    {
        var sum = 0.0;
        foreach (var rail in rails)
        {
            sum += interval.VoltsOf(rail);
        }

        return sum / rails.Length;
    }

    private double RemainingAtEnd(double tau) => Remaining(lastLength?.Seconds ?? 0, tau);

    private Decay Aim(Decay before, double remaining, double target) =>
        new(target, lastLength is null ? 0 : before.After(remaining) - target);
}

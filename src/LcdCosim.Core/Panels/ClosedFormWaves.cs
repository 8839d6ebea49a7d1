namespace LcdCosim.Panels;

/// <summary>
/// The electrodes of a glass whose rails hold still through each interval. With equal pixels it has three kinds of mode: each row's
/// departure from the rows' mean, each column's from the columns' mean, and the difference of those two means. <see cref="GlassTimes"/>
/// has their time constants. A pixel sees its row's departure, less its column's, plus that difference.
/// </summary>
internal sealed class ClosedFormWaves(int rows, int columns, GlassTimes times) : ElectrodeWaves(times)
{
    /// <summary>Where an edge is sampled, in time constants.</summary>
    private static readonly double[] EdgeSamples = [0, 0.1, 0.25, 0.5, 0.8, 1.2, 1.7, 2.3, 3, 4, 6];

    // The rows have one mode more, for a row that is never selected.
    private readonly Modes rowModes = new(rows + 1, times.Row);
    private readonly Modes columnModes = new(columns, times.Column);
    private readonly Modes commonMode = new(1, times.Common);
    private double? lastSeconds;
    private double rowMean;
    private double columnMean;

    public override void Enter(in DriveInterval interval)
    {
        rowMean = Mean(interval, interval.Rows);
        columnMean = Mean(interval, interval.Columns);
        rowModes.EndInterval(lastSeconds);
        columnModes.EndInterval(lastSeconds);
        commonMode.EndInterval(lastSeconds);
        for (var row = 0; row < rows; row++)
        {
            rowModes.Aim(row, interval.VoltsOf(interval.Rows[row]) - rowMean);
        }

        for (var column = 0; column < columns; column++)
        {
            columnModes.Aim(column, interval.VoltsOf(interval.Columns[column]) - columnMean);
        }

        rowModes.Aim(rows, interval.VoltsOf(interval.RestRail) - rowMean);
        commonMode.Aim(0, rowMean - columnMean);
        lastSeconds = interval.Length.Seconds;
    }

    public override void AddSquares(in DriveInterval interval, PixelSquares squares)
    {
        var integrals = new Integrals(interval.Length.Seconds, Times);
        AddColumnTerms(integrals, squares.ColumnTerms);
        for (var row = 0; row < rows; row++)
        {
            // The row is step + lag x its decay away from the rows at rest.
            var step = rowModes.Targets[row] - rowModes.Targets[rows];
            var lag = rowModes.Offsets[row] - rowModes.Offsets[rows];
            if (Math.Abs(step) + Math.Abs(lag) > PixelSquares.NegligibleVolts)
            {
                AddRow(row, step, lag, integrals, squares);
            }
        }
    }

    public override ElectrodeVolts VoltsAt(in DriveInterval interval, int row, int column, double seconds)
    {
        // The common current flows through the rows' resistance and the columns' in series.
        var common = Times.Common > 0 ? commonMode.Offsets[0] * GlassTimes.Remaining(seconds, Times.Common) / Times.Common : 0;
        return new ElectrodeVolts(
            rowMean + (common * Times.Row) + rowModes.VoltsAt(row, seconds),
            columnMean - (common * Times.Column) + columnModes.VoltsAt(column, seconds));
    }

    public override IEnumerable<double> SampleTimes(in DriveInterval interval)
    {
        var seconds = interval.Length.Seconds;
        return EdgeSamples.Select(taus => Math.Min(taus * Times.Common, seconds)).Append(seconds);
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

    /// <summary>What the rows at rest put on a pixel: their own mode and the common one.</summary>
    private Wave Rest => new(rowModes.Targets[rows] + commonMode.Targets[0], rowModes.Offsets[rows], Column: 0, commonMode.Offsets[0]);

    /// <summary>Each column's term is the square of (its mode - rest), multiplied out so that the loop has little to do.</summary>
    private void AddColumnTerms(in Integrals integrals, double[] terms)
    {
        var restSquare = integrals.OfProduct(Rest, Rest);
        var restByTarget = integrals.OfProduct(Rest, Wave.One);
        var restByOffset = integrals.OfProduct(Rest, Wave.ColumnDecay);
        for (var column = 0; column < columns; column++)
        {
            var target = columnModes.Targets[column];
            var offset = columnModes.Offsets[column];
            var square = (target * target * integrals.One) + (2 * target * offset * integrals.Column)
                + (offset * offset * integrals.ColumnColumn);
            terms[column] += square + restSquare - (2 * ((target * restByTarget) + (offset * restByOffset)));
        }
    }

    private void AddRow(int row, double step, double lag, in Integrals integrals, PixelSquares squares)
    {
        var departure = new Wave(step, lag, Column: 0, Common: 0);
        squares.RowTerms[row] += integrals.OfProduct(departure, departure) + (2 * integrals.OfProduct(departure, Rest));
        VectorSum.Add(columnModes.Targets, -2 * integrals.OfProduct(departure, Wave.One), squares.ProductsOf(row));
        VectorSum.Add(columnModes.Offsets, -2 * integrals.OfProduct(departure, Wave.ColumnDecay), squares.ProductsOf(row));
    }

    /// <summary>A constant, plus a multiple of each of the three decays.</summary>
    private readonly record struct Wave(double Constant, double Row, double Column, double Common)
    {
        public static Wave One => new(1, 0, 0, 0);

        public static Wave ColumnDecay => new(0, 0, 1, 0);
    }

    /// <summary>The integral over an interval of each decay, and of each product of two.</summary>
    private readonly struct Integrals(double seconds, GlassTimes times)
    {
        private readonly double row = GlassTimes.IntegralOfRemaining(seconds, times.Row);
        private readonly double common = GlassTimes.IntegralOfRemaining(seconds, times.Common);
        private readonly double rowRow = OfTwo(seconds, times.Row, times.Row);
        private readonly double rowColumn = OfTwo(seconds, times.Row, times.Column);
        private readonly double rowCommon = OfTwo(seconds, times.Row, times.Common);
        private readonly double columnCommon = OfTwo(seconds, times.Column, times.Common);
        private readonly double commonCommon = OfTwo(seconds, times.Common, times.Common);

        public double One { get; } = seconds;

        public double Column { get; } = GlassTimes.IntegralOfRemaining(seconds, times.Column);

        public double ColumnColumn { get; } = OfTwo(seconds, times.Column, times.Column);

        public double OfProduct(Wave a, Wave b) =>
            (a.Constant * ((b.Constant * One) + (b.Row * row) + (b.Column * Column) + (b.Common * common)))
            + (a.Row * ((b.Constant * row) + (b.Row * rowRow) + (b.Column * rowColumn) + (b.Common * rowCommon)))
            + (a.Column * ((b.Constant * Column) + (b.Row * rowColumn) + (b.Column * ColumnColumn) + (b.Common * columnCommon)))
            + (a.Common * ((b.Constant * common) + (b.Row * rowCommon) + (b.Column * columnCommon) + (b.Common * commonCommon)));

        /// <summary>The rates of two decays add in their product.</summary>
        private static double OfTwo(double seconds, double tau, double otherTau) =>
            tau > 0 && otherTau > 0 ? GlassTimes.IntegralOfRemaining(seconds, 1 / ((1 / tau) + (1 / otherTau))) : 0;
    }

    /// <summary>Voltages that each move from target + offset towards their target, with one time constant.</summary>
    private sealed class Modes(int count, double tau)
    {
        // The part of each offset that is left as the next interval begins. Before the first interval there is nothing to leave.
        private double remaining;
        private bool hasPast;

        public double[] Targets { get; } = new double[count];

        public double[] Offsets { get; } = new double[count];

        public void EndInterval(double? seconds)
        {
            hasPast = seconds is not null;
            remaining = GlassTimes.Remaining(seconds ?? 0, tau);
        }

        public void Aim(int index, double target)
        {
            Offsets[index] = hasPast ? Targets[index] + (Offsets[index] * remaining) - target : 0;
            Targets[index] = target;
        }

        public double VoltsAt(int index, double seconds) => Targets[index] + (Offsets[index] * GlassTimes.Remaining(seconds, tau));
    }
}

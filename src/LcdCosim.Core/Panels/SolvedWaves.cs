namespace LcdCosim.Panels;

/// <summary>
/// The electrodes of a glass that is a part of the supply's network. Each is the wave of its group, which the solver has sampled, plus a
/// departure that decays. So every electrode is a sum of two among a handful of waves, and any square follows from their products.
/// </summary>
internal sealed class SolvedWaves : ElectrodeWaves
{
    private readonly ElectrodeGroups groups;
    private readonly int groupCount;
    private readonly double[] endVolts;
    private double lastSeconds;

    // The waves are each group's, measured from that of the rows at rest, and then the rows' decay and the columns'.
    private readonly Parabola[] waves;
    private readonly double[,] products;

    public SolvedWaves(GlassLayout glass, int rows)
        : base(glass.TimesWith(rows))
    {
        groups = new ElectrodeGroups(glass, rows);
        groupCount = groups.Sizes.Length;
        endVolts = new double[groupCount];
        waves = new Parabola[groupCount + 2];
        products = new double[waves.Length, waves.Length];
    }

    private int RowDecay => groupCount;

    private int ColumnDecay => groupCount + 1;

    private int RestGroup => groups.GroupOfRow[groups.Rows];

    private double RestDeparture => groups.RowDepartures[groups.Rows];

    public override void Enter(in DriveInterval interval)
    {
        groups.Regroup(lastSeconds, endVolts, interval.Rows, interval.Columns, interval.RestRail);
        SamplesOf(interval).LastVolts.CopyTo(endVolts);
        lastSeconds = interval.Length.Seconds;
    }

    public override void AddSquares(in DriveInterval interval, PixelSquares squares)
    {
        IntegrateProducts(SamplesOf(interval), interval.Length.Seconds);
        AddColumnTerms(squares.ColumnTerms);
        for (var row = 0; row < groups.Rows; row++)
        {
            var lag = groups.RowDepartures[row] - RestDeparture;
            if (groups.GroupOfRow[row] != RestGroup || Math.Abs(lag) > PixelSquares.NegligibleVolts)
            {
                AddRow(row, lag, squares);
            }
        }
    }

    public override ElectrodeVolts VoltsAt(in DriveInterval interval, int row, int column, double seconds)
    {
        var samples = SamplesOf(interval);
        var piece = 0;
        while (piece < samples.Pieces - 1 && samples.EndOf(piece) < seconds)
        {
            piece++;
        }

        var part = Math.Min(1, (seconds - samples.StartOf(piece)) / (samples.EndOf(piece) - samples.StartOf(piece)));
        var rowDeparture = groups.RowDepartures[row] * GlassTimes.Remaining(seconds, Times.Row);
        var columnDeparture = groups.ColumnDepartures[column] * GlassTimes.Remaining(seconds, Times.Column);
        return new ElectrodeVolts(
            samples.WaveOf(piece, groups.GroupOfRow[row]).At(part) + rowDeparture,
            samples.WaveOf(piece, groups.GroupOfColumn[column]).At(part) + columnDeparture);
    }

    public override IEnumerable<double> SampleTimes(in DriveInterval interval)
    {
        var samples = SamplesOf(interval);
        var seconds = interval.Length.Seconds;
        List<double> times = [];
        for (var piece = 0; piece < samples.Pieces; piece++)
        {
            times.Add(samples.StartOf(piece));
            times.Add((samples.StartOf(piece) + samples.EndOf(piece)) / 2);
        }

        return [.. times.Where(time => time < seconds), seconds];
    }

    private GroupSamples SamplesOf(in DriveInterval interval) => new(interval.Samples, groupCount);

    private void IntegrateProducts(GroupSamples samples, double seconds)
    {
        Array.Clear(products);
        for (var piece = 0; piece < samples.Pieces && samples.StartOf(piece) < seconds; piece++)
        {
            var from = samples.StartOf(piece);
            var rest = samples.WaveOf(piece, RestGroup);
            for (var group = 0; group < groupCount; group++)
            {
                waves[group] = samples.WaveOf(piece, group).Less(rest);
            }

            waves[RowDecay] = Parabola.OfDecay(from, samples.EndOf(piece), Times.Row);
            waves[ColumnDecay] = Parabola.OfDecay(from, samples.EndOf(piece), Times.Column);

            // The last line before a pause is given its usual length, which need not be that of its samples.
            var to = piece == samples.Pieces - 1 ? seconds : Math.Min(samples.EndOf(piece), seconds);
            AddProducts(to - from);
        }
    }

    /// <summary>Only the products whose first wave is not after their second are kept.</summary>
    private void AddProducts(double seconds)
    {
        for (var first = 0; first < waves.Length; first++)
        {
            for (var second = first; second < waves.Length; second++)
            {
                products[first, second] += seconds * waves[first].MeanOfProduct(waves[second]);
            }
        }
    }

    private double Product(int wave, int other) => products[Math.Min(wave, other), Math.Max(wave, other)];

    /// <summary>From a row at rest, a column is: its group + its departure x the columns' decay - that row's x the rows' decay.</summary>
    private void AddColumnTerms(double[] terms)
    {
        for (var column = 0; column < terms.Length; column++)
        {
            var group = groups.GroupOfColumn[column];
            var departure = groups.ColumnDepartures[column];
            var byGroup = WithColumn(group, group, departure);
            var byColumnDecay = WithColumn(ColumnDecay, group, departure);
            var byRowDecay = WithColumn(RowDecay, group, departure);
            terms[column] += byGroup + (departure * byColumnDecay) - (RestDeparture * byRowDecay);
        }
    }

    /// <summary>From a row at rest, a row is: its group + its lag x the rows' decay.</summary>
    private void AddRow(int row, double lag, PixelSquares squares)
    {
        var own = groups.GroupOfRow[row];
        squares.RowTerms[row] += Product(own, own) + (2 * lag * Product(own, RowDecay)) + (lag * lag * Product(RowDecay, RowDecay));

        var line = squares.ProductsOf(row);
        for (var column = 0; column < line.Length; column++)
        {
            var group = groups.GroupOfColumn[column];
            var departure = groups.ColumnDepartures[column];
            line[column] -= 2 * (WithColumn(own, group, departure) + (lag * WithColumn(RowDecay, group, departure)));
        }
    }

    /// <summary>The integral of a wave times a column that has this group and departure.</summary>
    private double WithColumn(int wave, int group, double departure) =>
        Product(wave, group) + (departure * Product(wave, ColumnDecay)) - (RestDeparture * Product(wave, RowDecay));
}

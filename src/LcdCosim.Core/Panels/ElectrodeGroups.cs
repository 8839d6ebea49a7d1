namespace LcdCosim.Panels;

/// <summary>
/// Sorts a glass's electrodes into groups by their rails, and keeps each one's departure from the mean of its group. The solver finds the
/// means. A departure takes no current from the rail, since those of a group add up to nothing, so it decays alone and in closed form.
/// </summary>
internal sealed class ElectrodeGroups
{
    private readonly Side rowSide;
    private readonly Side columnSide;
    private readonly GlassTimes times;

    public ElectrodeGroups(GlassLayout glass, int rows)
    {
        times = glass.TimesWith(rows);
        Sizes = new ushort[glass.RowGroupRails.Count + glass.ColumnGroupRails.Count];
        MeanVolts = new double[Sizes.Length];
        rowSide = new Side(rows + 1, glass.RowGroupRails, firstGroup: 0);
        columnSide = new Side(glass.ColumnCount, glass.ColumnGroupRails, firstGroup: glass.RowGroupRails.Count);
        Rows = rows;
    }

    public int Rows { get; }

    /// <summary>The electrodes in each group: those of rows first.</summary>
    public ushort[] Sizes { get; }

    /// <summary>The mean of each group as the interval begins.</summary>
    public double[] MeanVolts { get; }

    /// <summary>The group of each row. One more follows, for a row that is never selected. It is counted in no group.</summary>
    public byte[] GroupOfRow => rowSide.Groups;

    public byte[] GroupOfColumn => columnSide.Groups;

    /// <summary>As the interval begins. Like <see cref="GroupOfRow"/>, it has one more for a row that is never selected.</summary>
    public double[] RowDepartures => rowSide.Departures;

    public double[] ColumnDepartures => columnSide.Departures;

    /// <summary>
    /// Ends an interval of so many seconds, at whose end the groups had these voltages, and starts one with these rails.
    /// </summary>
    public void Regroup(double seconds, ReadOnlySpan<double> endVolts, ReadOnlySpan<byte> rows, ReadOnlySpan<byte> columns, byte restRail)
    {
        rowSide.ToVolts(endVolts, GlassTimes.Remaining(seconds, times.Row));
        columnSide.ToVolts(endVolts, GlassTimes.Remaining(seconds, times.Column));
        Array.Clear(Sizes);
        Array.Clear(MeanVolts);
        rowSide.Sort(rows, Sizes, MeanVolts);
        columnSide.Sort(columns, Sizes, MeanVolts);
        rowSide.Place(Rows, restRail);
        for (var group = 0; group < Sizes.Length; group++)
        {
            MeanVolts[group] = Sizes[group] > 0 ? MeanVolts[group] / Sizes[group] : rowSide.Departures[Rows];
        }

        rowSide.ToDepartures(MeanVolts);
        columnSide.ToDepartures(MeanVolts);
    }

    /// <summary>The rows or the columns. While they are regrouped, <see cref="Departures"/> holds their whole voltages.</summary>
    private sealed class Side
    {
        private readonly byte[] groupOfRail = new byte[byte.MaxValue + 1];

        public Side(int count, IReadOnlyList<int> rails, int firstGroup)
        {
            Groups = new byte[count];
            Departures = new double[count];
            Array.Fill(Groups, (byte)firstGroup);
            foreach (var (index, rail) in rails.Index())
            {
                groupOfRail[rail] = (byte)(firstGroup + index);
                groupOfRail[rail | Electrodes.Uncertain] = (byte)(firstGroup + index);
            }
        }

        public byte[] Groups { get; }

        public double[] Departures { get; }

        public void ToVolts(ReadOnlySpan<double> groupVolts, double remaining)
        {
            for (var index = 0; index < Groups.Length; index++)
            {
                Departures[index] = groupVolts[Groups[index]] + (Departures[index] * remaining);
            }
        }

        public void Place(int index, byte rail) => Groups[index] = groupOfRail[rail];

        public void Sort(ReadOnlySpan<byte> rails, ushort[] sizes, double[] sums)
        {
            for (var index = 0; index < rails.Length; index++)
            {
                Place(index, rails[index]);
                sizes[Groups[index]]++;
                sums[Groups[index]] += Departures[index];
            }
        }

        public void ToDepartures(double[] groupVolts)
        {
            for (var index = 0; index < Groups.Length; index++)
            {
                Departures[index] -= groupVolts[Groups[index]];
            }
        }
    }
}

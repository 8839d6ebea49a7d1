namespace LcdCosim.Analog;

/// <summary>
/// Rows and columns with an equal capacitor at each crossing, as on an LCD's glass. To its rail, a group of n electrodes is exactly one
/// node behind R / n. So however large the grid is, it adds one node for each rail of its rows, and one for each rail of its columns:
/// <code>
/// rail --[ R / n ]-- n rows --| n m C |-- m columns --[ R / m ]-- rail
/// </code>
/// </summary>
/// <param name="Label">Its name.</param>
/// <param name="Groups">Those of the rows, then those of the columns.</param>
/// <param name="RowGroups">How many of the groups are of rows.</param>
/// <param name="Farads">At one crossing.</param>
internal sealed record CapacitorGrid(Label Label, IReadOnlyList<ElectrodeGroup> Groups, int RowGroups, double Farads)
{
    /// <summary>Pairs of groups that join all of them without a loop. The voltages across these pairs are the grid's state.</summary>
    public IReadOnlyList<(int Row, int Column)> StatePairs { get; } =
    [
        .. Enumerable.Range(RowGroups, Groups.Count - RowGroups).Select(column => (0, column)),
        .. Enumerable.Range(1, RowGroups - 1).Select(row => (row, RowGroups)),
    ];

    /// <summary>Adds what the grid is equal to while each group has so many electrodes.</summary>
    public void AddBranches(ReadOnlySpan<ushort> sizes, List<Branch> resistors, List<Branch> capacitors)
    {
        for (var row = 0; row < RowGroups; row++)
        {
            for (var column = RowGroups; column < Groups.Count; column++)
            {
                capacitors.Add(new Branch(Label, Groups[row].Node, Groups[column].Node, Farads * sizes[row] * sizes[column]));
            }
        }

        var rowInUse = Math.Max(sizes[..RowGroups].IndexOfAnyExcept((ushort)0), 0);
        var columnInUse = RowGroups + Math.Max(sizes[RowGroups..].IndexOfAnyExcept((ushort)0), 0);
        foreach (var (index, group) in Groups.Index())
        {
            if (sizes[index] > 0)
            {
                resistors.Add(new Branch(Label, group.Node, group.Rail, group.Ohms / sizes[index]));
                continue;
            }

            // An empty group's node still needs an equation. Hung from a single other node, it can take no current from the rest.
            var other = Groups[index < RowGroups ? columnInUse : rowInUse];
            resistors.Add(new Branch(Label, group.Node, other.Node, group.Ohms));
            capacitors.Add(new Branch(Label, group.Node, other.Node, Farads));
        }
    }
}

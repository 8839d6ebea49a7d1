namespace LcdCosim.Board.Numbers;

/// <summary>The logic parts that a bench can name by number.</summary>
internal static class PartNumbers
{
    public static IReadOnlyList<PartNumber> All { get; } = [.. LogicTables.All, .. StorageTables.All];

    public static IReadOnlyList<PartType> Types { get; } = [.. All.Select(number => number.DefineType())];

    public static PartNumber? Find(string name) =>
        All.FirstOrDefault(number => number.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>Null for any other type, such as a chip file that a user has given the same name.</summary>
    public static PartNumber? Of(PartType type) => type.Stage == Stage.Logic ? Find(type.Name) : null;
}

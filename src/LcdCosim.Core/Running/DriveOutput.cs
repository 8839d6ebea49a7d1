using LcdCosim.Benches;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Running;

/// <summary>One COM or SEG pin of a chip.</summary>
internal sealed record DriveOutput(string Chip, Electrodes Bank, int Index)
{
    public string Pin => Bank.PinName(Index);

    public string Name => $"{Chip}.{Pin}";

    /// <summary>The row and column of the watched pixel, or the first of each, and any others that the user names.</summary>
    public static IReadOnlyList<DriveOutput> Watched(IEnumerable<Part> parts, Glass? glass, ViewOptions watch)
    {
        var all = parts.OfType<IElectrodeDriver>().SelectMany(OutputsOf).ToList();
        var (row, column, place) = watch.Pixel.GetValueOrDefault();
        if (glass is not null && (row >= glass.Rows.Count || column >= glass.ColumnCount))
        {
            throw place.Error($"The panel has no pixel {row},{column}.", $"Give up to {glass.Rows.Count - 1},{glass.ColumnCount - 1}.");
        }

        (Electrodes, int)[] pixel = glass is null ? [] : [(glass.Rows, row), glass.Column(column)];
        return [.. all.Where(output => pixel.Contains((output.Bank, output.Index))).Union(watch.Outputs.Select(name => Find(all, name)))];
    }

    private static IEnumerable<DriveOutput> OutputsOf(IElectrodeDriver driver)
    {
        var sideBanks = driver.SideDisplays.SelectMany(side => new[] { side.Rows, side.Columns });
        Electrodes?[] banks = [driver.Commons, driver.Segments, .. sideBanks];
        return banks.OfType<Electrodes>().SelectMany(bank =>
            Enumerable.Range(0, bank.Count).Select(index => new DriveOutput(driver.Name, bank, index)));
    }

    private static DriveOutput Find(List<DriveOutput> all, Field name) =>
        all.Find(output => $".{output.Name}".EndsWith($".{name.Text}", StringComparison.OrdinalIgnoreCase))
        ?? throw name.Place.Error($"Unknown drive output: '{name.Text}'.", Spelling.Suggest(name.Text, all.Select(output => output.Pin)));
}

using LcdCosim.Benches;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Running;

/// <summary>One COM or SEG pin of a chip.</summary>
internal sealed record DriveOutput(string Chip, Electrode Electrode)
{
    public string Name => $"{Chip}.{Electrode.Pin}";

    /// <summary>The row and column of the pixel in view, or the first of each, and any others that the user names.</summary>
    public static IReadOnlyList<DriveOutput> Viewed(IEnumerable<Part> parts, Glass? glass, ViewOptions view)
    {
        var all = parts.OfType<IElectrodeDriver>().SelectMany(OutputsOf).ToList();
        var ofPixel = glass is null ? [] : ElectrodesOfPixel(glass, view);
        var named = view.Outputs.Select(name => Find(all, name));
        return [.. all.Where(output => ofPixel.Contains(output.Electrode)).Union(named)];
    }

    private static Electrode[] ElectrodesOfPixel(Glass glass, ViewOptions view)
    {
        if (view.Pixel is not var (row, column, place))
        {
            return [new Electrode(glass.Rows, 0), glass.Column(0)];
        }

        if (row >= glass.Rows.Count || column >= glass.ColumnCount)
        {
            var order = glass.Layout.Mounting.Fold == Fold.None ? "" : " The glass is folded, and a pixel is named by its COM and SEG.";
            var remedy = $"Give up to {glass.Rows.Count - 1},{glass.ColumnCount - 1}.{order}";
            throw place.Error($"The panel has no pixel {row},{column}.", remedy);
        }

        return [new Electrode(glass.Rows, row), glass.Column(column)];
    }

    private static IEnumerable<DriveOutput> OutputsOf(IElectrodeDriver driver)
    {
        var sideBanks = driver.SideDisplays.SelectMany(side => new[] { side.Rows, side.Columns });
        Electrodes?[] banks = [driver.Commons, driver.Segments, .. sideBanks];
        return
            from bank in banks.OfType<Electrodes>()
            from index in Enumerable.Range(0, bank.Count)
            select new DriveOutput(driver.Name, new Electrode(bank, index));
    }

    /// <summary>The user may leave the chip out, and write SEG5 for u1.SEG5.</summary>
    private static DriveOutput Find(List<DriveOutput> all, Field name)
    {
        if (all.Find(output => $".{output.Name}".EndsWith($".{name.Text}", StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return found;
        }

        var pins = all.Select(output => output.Electrode.Pin);
        throw name.Place.Error($"Unknown drive output: '{name.Text}'.", Spelling.Suggest(name.Text, pins));
    }
}

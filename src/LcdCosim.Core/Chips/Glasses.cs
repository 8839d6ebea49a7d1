using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Chips;

/// <summary>Puts glass on the chips: where the bench says, and otherwise one panel on each chip.</summary>
internal static class Glasses
{
    public static readonly PartType Type = new("glass", [], ["rows", "columns", ChipModel.AssumeKey], Build, Stage.Glass);

    /// <summary>Adds a glass to each chip or stand-in whose rows and columns are on none, and to each side display.</summary>
    public static void AddDefaults(Circuit circuit)
    {
        var chips = circuit.Parts.OfType<Chip>().ToList();
        foreach (var chip in chips)
        {
            if (chip is { Commons: { } rows, Segments: { } columns } && !IsOnGlass(circuit, rows) && !IsOnGlass(circuit, columns))
            {
                circuit.Parts.Add(new Glass(chip.Name, circuit.Analog, rows, [columns], GlassProperties.From(chip.Assumed)));
            }
        }

        foreach (var driver in circuit.Parts.OfType<IRowDriver>().Where(driver => !IsOnGlass(circuit, driver.Commons)).ToList())
        {
            var free = chips.Where(chip => chip.Segments is { } columns && !IsOnGlass(circuit, columns));
            if (driver.ColumnDrivers(free).ToList() is [var first, ..] found)
            {
                List<Electrodes> columns = [.. found.Select(chip => chip.Segments).OfType<Electrodes>()];
                circuit.Parts.Add(new Glass(first.Name, circuit.Analog, driver.Commons, columns, GlassProperties.From(first.Assumed)));
            }
        }

        foreach (var (chip, side) in chips.SelectMany(chip => chip.SideDisplays.Select(side => (chip, side))))
        {
            var properties = GlassProperties.From(chip.Assumed);
            var name = $"{chip.Name}.{side.Name}";
            circuit.Parts.Add(new Glass(name, circuit.Analog, side.Rows, [side.Columns], properties) { IsSide = true });
        }
    }

    private static Commons? RowsOf(Part part) => (part as Chip)?.Commons ?? (part as IRowDriver)?.Commons;

    private static Electrodes? ColumnsOf(Part part) => (part as Chip)?.Segments;

    private static bool IsOnGlass(Circuit circuit, Electrodes bank) =>
        circuit.Parts.OfType<Glass>().Any(glass => glass.Rows == bank || glass.ColumnBanks.Contains(bank));

    private static Glass Build(Socket socket)
    {
        var circuit = socket.Circuit;
        var rows = Find(circuit, socket.Settings.Need("rows", socket.Name, "u1"), RowsOf, "row");
        var named = socket.Settings.Need("columns", socket.Name, "[u1, u2]");
        var columns = named.Items.Select(name => Find(circuit, name, ColumnsOf, "column")).ToList();
        if (columns.Count == 0 || columns.Distinct().Count() < columns.Count)
        {
            throw named.Place.Error($"The columns of {socket.Name} must name each chip once.", "List them from left to right.");
        }

        // What the glass does not say comes from its first column driver.
        var first = ((Chip)columns[0].Part).Assumed;
        var known = GlassProperties.Settings(0, 0).Select(setting => setting with { Default = first[setting] }).ToList();
        var values = new Settings(known, socket.Settings.Section(ChipModel.AssumeKey), "assumed value of a glass");
        return new Glass(socket.Name, circuit.Analog, rows.Bank, [.. columns.Select(column => column.Bank)], GlassProperties.From(values));
    }

    private static (Part Part, T Bank) Find<T>(Circuit circuit, Field name, Func<Part, T?> bankOf, string side)
        where T : Electrodes
    {
        var drivers = circuit.Parts.Where(part => bankOf(part) is not null).ToList();
        var found = drivers.Find(part => part.Name.Equals(name.Text, StringComparison.OrdinalIgnoreCase))
            ?? throw name.Place.Error(
                $"Unknown {side} driver: '{name.Text}'.",
                Spelling.Suggest(name.Text, drivers.Select(part => part.Name)));
        return bankOf(found) is { } bank && !IsOnGlass(circuit, bank)
            ? (found, bank)
            : throw name.Place.Error($"The {side}s of {found.Name} are on another glass already.", "Put them on one.");
    }
}

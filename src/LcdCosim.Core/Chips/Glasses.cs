using LcdCosim.Board;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Panels;

namespace LcdCosim.Chips;

/// <summary>Puts glass on the chips: where the bench says, and otherwise one panel on each part that drives rows.</summary>
internal static class Glasses
{
    private static readonly Key RowsKey = new("rows", "The row driver.") { Example = "u1", Names = Referent.Part };
    private static readonly Key ColumnsKey =
        new("columns", "The column drivers, from left to right.", Shape.Values) { Example = "[u1, u2]", Names = Referent.Part };

    private static readonly Key MirrorKey =
        new("mirror", "How its electrodes run against the picture.", Shape.Choice("none", "x", "y", "xy"));
    private static readonly Key FoldKey = new(
        "fold",
        "With down, the right half of the columns lies under the left. With across, the lower half of the rows lies on the right.",
        Shape.Choice("none", "down", "across"));

    public static PartType Type { get; } =
        new("glass", [], [RowsKey, ColumnsKey, MirrorKey, FoldKey, AssumeKey], Build, Stage.Glass);

    private static Key AssumeKey => ChipModel.AssumeSection(GlassProperties.Settings(0, 0));

    /// <summary>Adds a glass to each part whose rows are on none, and to each side display.</summary>
    public static void AddDefaults(Circuit circuit)
    {
        // Controllers go first, so that a row driver is offered only the columns that they leave.
        var drivers = circuit.Parts.OfType<IElectrodeDriver>().OrderBy(driver => driver.Segments is null).ToList();
        foreach (var driver in drivers)
        {
            AddMainGlass(circuit, driver);
        }

        foreach (var chip in circuit.Parts.OfType<Chip>().ToList())
        {
            AddSideGlasses(circuit, chip);
        }
    }

    private static void AddMainGlass(Circuit circuit, IElectrodeDriver driver)
    {
        if (driver.Commons is not { } rows || IsOnGlass(circuit, rows))
        {
            return;
        }

        var freeChips = circuit.Parts.OfType<Chip>().Where(chip => chip.Segments is { } bank && !IsOnGlass(circuit, bank));
        var columnDrivers = driver.ColumnDrivers(freeChips).ToList();
        if (columnDrivers.Count == 0)
        {
            return;
        }

        var first = columnDrivers[0];
        ReportUnusedValues(columnDrivers, first.Name, first.Assumed);
        circuit.Parts.Add(new Glass(first.Name, circuit.Analog, rows, ColumnsOf(columnDrivers), GlassProperties.From(first.Assumed)));
    }

    private static void AddSideGlasses(Circuit circuit, Chip chip)
    {
        foreach (var side in chip.SideDisplays)
        {
            var properties = GlassProperties.From(chip.Assumed);
            var name = $"{chip.Name}.{side.Name}";
            circuit.Parts.Add(new Glass(name, circuit.Analog, side.Rows, [side.Columns], properties, isSide: true));
        }
    }

    /// <summary>Each chip can be given the values of a glass, but one glass has only one set.</summary>
    private static void ReportUnusedValues(List<Chip> columnDrivers, string owner, Settings used)
    {
        foreach (var chip in columnDrivers)
        {
            foreach (var setting in GlassProperties.Settings(0, 0))
            {
                if (chip.Assumed.IsGiven(setting) && chip.Assumed[setting] != used[setting])
                {
                    var message = $"The {setting.Name} of {chip.Name} is not used: its glass has {setting.Format(used[setting])}.";
                    chip.Findings.Warning(Codes.UnusedValue, message, $"Give {setting.Name} under 'assume' of {owner}.");
                }
            }
        }
    }

    private static List<Electrodes> ColumnsOf(IEnumerable<Chip> chips) => [.. chips.Select(chip => chip.Segments).OfType<Electrodes>()];

    private static bool IsOnGlass(Circuit circuit, Electrodes bank) =>
        circuit.Parts.OfType<Glass>().Any(glass => glass.Rows == bank || glass.ColumnBanks.Contains(bank));

    private static Glass Build(Socket socket)
    {
        var circuit = socket.Circuit;
        var rowName = socket.Settings.Need(RowsKey, socket.Name);
        var rowDriver = FindFreeDriver<IElectrodeDriver>(circuit, rowName, driver => driver.Commons, "row");
        var columnNames = socket.Settings.Need(ColumnsKey, socket.Name);
        var columnDrivers = columnNames.Items
            .Select(name => FindFreeDriver<Chip>(circuit, name, chip => chip.Segments, "column"))
            .ToList();
        if (columnDrivers.Count == 0 || columnDrivers.Distinct().Count() < columnDrivers.Count)
        {
            throw columnNames.Place.Error($"The columns of {socket.Name} must name each chip once.", "List them from left to right.");
        }

        // What the glass does not say comes from its first column driver.
        var defaults = columnDrivers[0].Assumed;
        var known = GlassProperties.Settings(0, 0).Select(setting => setting with { Default = defaults[setting] }).ToList();
        var values = new Settings(known, socket.Settings.Section(ChipModel.AssumeKey), "assumed value of a glass");
        ReportUnusedValues(columnDrivers, socket.Name, values);
        var rows = rowDriver.Commons!;
        var columns = ColumnsOf(columnDrivers);
        var mounting = ReadMounting(socket, rows, columns.Sum(bank => bank.Count));
        return new Glass(socket.Name, circuit.Analog, rows, columns, GlassProperties.From(values), mounting: mounting);
    }

    private static Mounting ReadMounting(Socket socket, Commons rows, int columns)
    {
        var mirror = socket.Settings.Word(MirrorKey) is { } flip ? Enum.Parse<Mirror>(flip, ignoreCase: true) : rows.Mounting.Mirror;
        var fold = socket.Settings.Word(FoldKey) is { } way ? Enum.Parse<Fold>(way, ignoreCase: true) : rows.Mounting.Fold;
        var halved = fold == Fold.Down ? columns : rows.Count;
        if (fold != Fold.None && halved % 2 != 0)
        {
            throw socket.Place.Error($"{socket.Name} cannot be folded in half: it has {halved} electrodes that way.", "Leave out 'fold'.");
        }

        return new Mounting(mirror, fold);
    }

    /// <summary>The named part, which must have such a bank of electrodes, and not have it on a glass yet.</summary>
    private static TDriver FindFreeDriver<TDriver>(Circuit circuit, Field name, Func<TDriver, Electrodes?> bankOf, string side)
        where TDriver : IElectrodeDriver
    {
        var drivers = circuit.Parts.OfType<TDriver>().Where(driver => bankOf(driver) is not null).ToList();
        var found = drivers.Find(driver => driver.Name.Equals(name.Text, StringComparison.OrdinalIgnoreCase));
        if (found is null)
        {
            var suggestion = Spelling.Suggest(name.Text, drivers.Select(driver => driver.Name));
            throw name.Place.Error($"Unknown {side} driver: '{name.Text}'.", suggestion);
        }

        if (bankOf(found) is { } bank && IsOnGlass(circuit, bank))
        {
            throw name.Place.Error($"The {side}s of {found.Name} are on another glass already.", "Put them on one.");
        }

        return found;
    }
}

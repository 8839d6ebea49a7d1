using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Sed1590;

/// <summary>The number of rows that a stand-in is made for: what the bench says, or else the duty of its SED1590.</summary>
internal static class Duty
{
    public static readonly Key Key = new("rows", "The lines in a frame.");

    public static int? Given(Socket standIn)
    {
        if (standIn.Settings[Key] is not { } field)
        {
            return null;
        }

        var rows = (int)field.Integer(MultiLine.RowsAtOnce, DisplayRam.Lines);
        if (rows % MultiLine.RowsAtOnce != 0)
        {
            throw field.Place.Error($"{standIn.Name} cannot have {rows} rows: they are selected in fours.", "Give a multiple of 4.");
        }

        return rows;
    }

    /// <summary>Tells the number now, and again whenever the chip on the given pin may have changed it.</summary>
    public static void Follow(Socket standIn, string pin, Action<int> tell)
    {
        if (Given(standIn) is { } rows)
        {
            tell(rows);
            return;
        }

        var chip = ChipGroup.ChipOn(standIn, pin) ?? throw standIn.Place.Error(
            $"No SED1590 is straight on {pin} of {standIn.Name}, so its duty cannot be followed.",
            $"Wire it to the master's {pin}, or add, for example: {Key.Name}: 200");
        chip.SettingsApplied += () => tell(chip.Lines);
        tell(chip.Lines);
    }
}

using LcdCosim.Chips.Blocks;

namespace LcdCosim.Devices.Hd44780;

/// <summary>The fields that <see cref="Hd44780Chip.Commands"/> declares, and what they mean.</summary>
internal sealed class Registers(RegisterFile file)
{
    private readonly Flag tallFont = file.Flag("F");

    public RegisterFile File => file;

    public Flag Increments { get; } = file.Flag("I/D");

    public Flag ShiftsOnWrite { get; } = file.Flag("S");

    public Flag DisplayOn { get; } = file.Flag("D");

    public Flag CursorOn { get; } = file.Flag("C");

    public Flag BlinkOn { get; } = file.Flag("B");

    public Flag ShiftsDisplay { get; } = file.Flag("S/C");

    public Flag ShiftsRight { get; } = file.Flag("R/L");

    public Flag HasEightBits { get; } = file.Flag("DL");

    public Flag HasTwoLines { get; } = file.Flag("N");

    public int Step => Increments ? 1 : -1;

    /// <summary>With two lines, F is ignored (table 8).</summary>
    public bool HasTallFont => tallFont && !HasTwoLines;

    /// <summary>The rows of a character, with that of the cursor.</summary>
    public int CellHeight => HasTallFont ? 11 : Font.Height;

    /// <summary>8, 11 or 16.</summary>
    public int Duty => HasTwoLines ? 2 * CellHeight : CellHeight;

    /// <summary>Page 38.</summary>
    public int ClocksPerLine => HasTwoLines ? 200 : 400;
}

using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Character;

/// <summary>The characters on a glass. They are read from its dots, so a display that is off or unpowered has none.</summary>
/// <param name="Lines">A string for each line, as wide as the display.</param>
/// <param name="FontName">The font that they were drawn and read with.</param>
internal sealed record GlassText(IReadOnlyList<string> Lines, string FontName)
{
    /// <summary>Stands for dots that are no ASCII character of the font: a CGRAM glyph, a placeholder, or unknown RAM.</summary>
    public const char Other = '▒';

    /// <summary>The character controller that scans a glass, if one does.</summary>
    public static CharacterChip? ChipOf(IEnumerable<Chip> chips, Glass glass) =>
        chips.OfType<CharacterChip>().FirstOrDefault(chip => chip.Commons == glass.Rows && chip.Segments == glass.ColumnBanks[0]);

    public static GlassText? Of(IEnumerable<Chip> chips, Picture picture) =>
        ChipOf(chips, picture.Glass) is { } chip ? Of(chip, picture) : null;

    public static GlassText Of(CharacterChip chip, Picture picture)
    {
        var stretch = chip.Registers.IsDoubleHeight ? 2 : 1;
        var lines = Enumerable.Range(0, chip.Registers.TextRows / stretch / Font.Height)
            .Select(line => string.Concat(Enumerable.Range(0, chip.Design.Columns).Select(column => Read(line, column))));
        return new GlassText([.. lines], chip.Font.Name);

        char Read(int line, int column)
        {
            ulong Dots(char kind) => Font.Glyph((x, y) => Pixel((column * Font.Width) + x, ((line * Font.Height) + y) * stretch) == kind);
            return Dots(Picture.Unknown) == 0 ? chip.Font.Recognise(Dots(Picture.On)) ?? Other : Other;
        }

        // The glass is taken to be mounted the way round that SHL0 and SHL1 are set for.
        char Pixel(int x, int y) => picture[
            chip.Mirror.HasFlag(Mirror.Y) ? CharacterDesign.TextRows - 1 - y : y,
            chip.Mirror.HasFlag(Mirror.X) ? chip.Segments.Count - 1 - x : x];
    }
}

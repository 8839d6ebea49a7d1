using LcdCosim.Chips.Blocks;

namespace LcdCosim.Devices.Hd44780;

/// <summary>
/// The project's own font, with glyphs of its own for those codes of ROM A00 that are not ASCII and that programs often use.
/// </summary>
internal static class StandInRom
{
    private const int Rows = 7;
    private const int Pitch = Font.Width + 2;

    /// <summary>In the order of the drawing.</summary>
    private static readonly (int Code, char Meaning)[] Drawn =
    [
        (0x5C, '¥'), (0x7E, '→'), (0x7F, '←'), (0xA5, '·'), (0xDF, '°'), (0xE0, 'α'), (0xE1, 'ä'), (0xE2, 'β'), (0xE4, 'µ'),
        (0xEE, 'ñ'), (0xEF, 'ö'), (0xF3, '∞'), (0xF4, 'Ω'), (0xF5, 'ü'), (0xF6, 'Σ'), (0xF7, 'π'), (0xFD, '÷'),
    ];

    private const string Drawing = """
        #...#  .....  .....  .....  .##..  .....  #...#  .##..  .....  .##.#  #...#  .....  .###.  #...#  #####  .....  .....
        #...#  ...#.  .#...  .....  #..#.  .....  .....  #..#.  .....  #..#.  .....  .....  #...#  .....  #...#  .....  ..#..
        .#.#.  ...##  ##...  .....  #..#.  .##.#  .####  #.#..  #..#.  .....  .###.  ##.##  #...#  #...#  .#...  #####  ..#..
        ..#..  #####  #####  ..#..  .##..  #..#.  #...#  #..#.  #..#.  ####.  #...#  #.#.#  #...#  #...#  ..#..  .#.#.  .....
        #####  ...##  ##...  .....  .....  #..#.  #...#  #...#  #..#.  #...#  #...#  ##.##  .#.#.  #...#  .#...  .#.#.  #####
        ..#..  ...#.  .#...  .....  .....  #..#.  #..##  ####.  ###.#  #...#  #...#  .....  .#.#.  #...#  #...#  .#.#.  .....
        ..#..  .....  .....  .....  .....  .##.#  .##.#  #....  #....  #...#  .###.  .....  ##.##  .####  #####  .#.##  ..#..
        """;

    public static Font Font { get; } = StandInFont.Font.With([.. ReadDrawing(), .. Plain()]);

    private static IEnumerable<(int Code, char Meaning, ulong Glyph)> ReadDrawing()
    {
        var lines = Drawing.Split('\n', StringSplitOptions.TrimEntries);
        return Drawn.Select(
            (each, index) => (each.Code, each.Meaning, Font.Glyph((x, y) => y < Rows && lines[y][(index * Pitch) + x] == '#')));
    }

    /// <summary>The ROM has nothing at 10h to 1Fh and 80h to A0h, and a full block at FFh.</summary>
    private static IEnumerable<(int Code, char Meaning, ulong Glyph)> Plain()
    {
        int[] blank = [.. Enumerable.Range(0x10, 0x10), .. Enumerable.Range(0x80, 0x21), 0xFE];
        return blank.Select(code => (code, ' ', 0UL)).Append((0xFF, '█', Font.Glyph((_, _) => true)));
    }
}

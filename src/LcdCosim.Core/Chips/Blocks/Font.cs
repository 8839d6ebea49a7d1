namespace LcdCosim.Chips.Blocks;

/// <summary>A character ROM. A glyph is its 5x8 dots as 40 bits in reading order, with the top left dot highest.</summary>
/// <param name="name">What reports call it.</param>
/// <param name="glyphs">The glyph of each code that it has.</param>
internal sealed class Font(string name, IReadOnlyDictionary<int, ulong> glyphs)
{
    public const int Width = 5;
    public const int Height = 8;

    private const ulong Placeholder = 0b10101_01010_10101_01010_10101_01010_10101_00000;
    private const ulong AllDots = (1UL << (Width * Height)) - 1;
    private const ulong BottomRow = (1UL << Width) - 1;

    public string Name => name;

    /// <summary>The character that each code stands for, where that is not the ASCII one.</summary>
    public IReadOnlyDictionary<int, char> Meanings { get; init; } = new Dictionary<int, char>();

    public static bool IsAscii(int code) => code is >= ' ' and <= '~';

    /// <summary>The glyph with the dots for which the test holds, by x and y from the top left.</summary>
    public static ulong Glyph(Func<int, int, bool> isLit)
    {
        var glyph = 0UL;
        for (var y = 0; y < Height; y++)
        {
            for (var x = 0; x < Width; x++)
            {
                glyph = (glyph << 1) | (isLit(x, y) ? 1UL : 0);
            }
        }

        return glyph;
    }

    /// <summary>This font, with more glyphs or other ones, each with the character that it shows.</summary>
    public Font With(IReadOnlyList<(int Code, char Meaning, ulong Glyph)> others)
    {
        var all = new Dictionary<int, ulong>(glyphs);
        foreach (var (code, _, glyph) in others)
        {
            all[code] = glyph;
        }

        return new Font(name, all) { Meanings = others.ToDictionary(other => other.Code, other => other.Meaning) };
    }

    public bool Has(int code) => glyphs.ContainsKey(code);

    /// <summary>Five dots, with the leftmost in bit 4.</summary>
    public uint Row(int code, int row) =>
        (uint)((glyphs.GetValueOrDefault(code, Placeholder) >> (Width * (Height - 1 - row))) & BottomRow);

    /// <summary>The character that has these dots, in normal or reverse video, with or without the cursor under it.</summary>
    public char? Recognise(ulong dots) => Find(dots) ?? Find(dots ^ AllDots);

    private char? Find(ulong dots) => Find(glyph => glyph == dots) ?? Find(glyph => (glyph | BottomRow) == dots);

    /// <summary>The meaning of the lowest code whose glyph matches, or null.</summary>
    private char? Find(Func<ulong, bool> matches)
    {
        var known = glyphs.Where(glyph => IsAscii(glyph.Key) || Meanings.ContainsKey(glyph.Key));
        var code = known.Where(glyph => matches(glyph.Value)).Min(glyph => (int?)glyph.Key);
        return code is { } found ? Meanings.GetValueOrDefault(found, (char)found) : null;
    }
}

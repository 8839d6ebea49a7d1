using System.Globalization;
using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Chips.Blocks;

/// <summary>
/// Reads a character ROM from a BDF font. ENCODING is the chip's code, and the top left of FONTBOUNDINGBOX is that of the 5x8 cell.
/// </summary>
internal sealed class BdfReader
{
    private const int LargestNumber = 1 << 24;

    private readonly string path;
    private readonly string[] lines;
    private readonly Dictionary<int, ulong> glyphs = [];
    private int linesRead;
    private string[] words = [];
    private Box? cell;

    private BdfReader(string path, string text)
    {
        this.path = path;
        lines = text.TrimEnd().Split('\n');
    }

    private Place Here => new(path, linesRead);

    public static Font Read(string path, Place namedAt, Reporter findings)
    {
        var file = TextFile.Read(path, namedAt);
        findings.WarnOf(file.Guess);
        return new BdfReader(path, file.Text).ReadFont();
    }

    private Font ReadFont()
    {
        if (lines is [""] || Next() != "STARTFONT")
        {
            throw new Place(path, Math.Max(linesRead, 1)).Error("This is not a BDF font.", "Give a file that starts with STARTFONT.");
        }

        while (Next() is not "ENDFONT" and var keyword)
        {
            if (keyword == "FONTBOUNDINGBOX")
            {
                cell = ReadBox();
            }
            else if (keyword == "STARTCHAR")
            {
                ReadGlyph();
            }
            else if (keyword is "ENCODING" or "BITMAP")
            {
                throw Here.Error($"{keyword} is outside a glyph.", "Start each glyph with STARTCHAR.");
            }
        }

        if (glyphs.Count == 0)
        {
            throw Here.Error("The font has no glyph with an ENCODING from 16 to 255.", "Number each glyph with its code in the chip.");
        }

        // Display clear fills DDRAM with spaces, which a font of a few glyphs may well leave out.
        glyphs.TryAdd(' ', 0);
        return new Font(Path.GetFileName(path), glyphs);
    }

    private void ReadGlyph()
    {
        var (code, box) = ((int?)null, (Box?)null);
        while (Next() is not "BITMAP" and var keyword)
        {
            code = keyword == "ENCODING" ? ReadCode() : code;
            box = keyword == "BBX" ? ReadBox() : box;
            if (keyword is "STARTCHAR" or "ENDCHAR" or "ENDFONT")
            {
                throw Here.Error($"{keyword} comes before this glyph's BITMAP.", "Give each glyph ENCODING, BBX and BITMAP.");
            }
        }

        if (code is null || box is null || cell is null)
        {
            var missing = code is null ? "ENCODING" : box is null ? "BBX" : "FONTBOUNDINGBOX";
            throw Here.Error($"No {missing} comes before this BITMAP.", "Add it.");
        }

        var isInRom = code is >= 0x10 and <= 0xFF;
        var dots = ReadBitmap(box, cell, isInRom);
        if (isInRom && !glyphs.TryAdd(code.Value, Font.Glyph((x, y) => dots.Contains((x, y)))))
        {
            throw Here.Error($"This is a second glyph with ENCODING {code}.", "Remove one of them.");
        }
    }

    private HashSet<(int X, int Y)> ReadBitmap(Box box, Box within, bool mustFit)
    {
        var dots = new HashSet<(int X, int Y)>();
        for (var row = 0; row < box.Height; row++)
        {
            var digits = Next();
            if (words.Length > 1 || digits.Length * 4 < box.Width || !digits.All(char.IsAsciiHexDigit))
            {
                throw Here.Error(
                    $"Row {row + 1} of {box.Height} of the bitmap belongs here.",
                    $"Write its {box.Width} dots in hexadecimal.");
            }

            var y = within.Top - box.Top + row;
            bool IsLit(int x) => (Convert.ToInt32($"{digits[x / 4]}", 16) & (8 >> (x % 4))) != 0;
            var lit = Enumerable.Range(0, mustFit ? box.Width : 0).Where(IsLit);
            foreach (var x in lit.Select(x => x + box.Left - within.Left))
            {
                dots.Add(x is >= 0 and < Font.Width && y is >= 0 and < Font.Height
                    ? (x, y)
                    : throw Here.Error("This row has a dot outside the chip's cell of 5x8.", "Use a font of at most 5x8 dots."));
            }
        }

        return Next() == "ENDCHAR" ? dots : throw Here.Error("ENDCHAR belongs here.", $"Give the {box.Height} rows that BBX states.");
    }

    /// <summary>A code that is not of Adobe's standard encoding may follow a -1.</summary>
    private int ReadCode() => Number(words is [_, "-1", _, ..] ? 2 : 1);

    private Box ReadBox() => Number(1) >= 0 && Number(2) >= 0
        ? new Box(Number(1), Number(2), Left: Number(3), Top: Number(4) + Number(2))
        : throw Here.Error($"{words[0]} has a negative size.", "Give its width, height, x offset and y offset.");

    private int Number(int index) =>
        int.TryParse(words.ElementAtOrDefault(index), CultureInfo.InvariantCulture, out var number)
        && number is > -LargestNumber and < LargestNumber
            ? number
            : throw Here.Error($"Value {index} of {words[0]} is missing or no usable whole number.", "Correct it.");

    /// <summary>Moves to the next line that says anything, and gives its first word.</summary>
    private string Next()
    {
        do
        {
            if (linesRead == lines.Length)
            {
                throw Here.Error("The font ends before ENDFONT.", "Check that the whole file was copied.");
            }

            words = lines[linesRead++].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        }
        while (words is [] or ["COMMENT", ..]);

        return words[0];
    }

    /// <summary>A bounding box. Its top is measured upwards from the baseline.</summary>
    private sealed record Box(int Width, int Height, int Left, int Top);
}

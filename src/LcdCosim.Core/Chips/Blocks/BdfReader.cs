using System.Globalization;
using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Chips.Blocks;

/// <summary>
/// Reads a character ROM from a BDF font. ENCODING is the chip's code, and the top left of FONTBOUNDINGBOX is that of the 5x8 cell.
/// </summary>
internal sealed class BdfReader
{
    private const int MaxNumber = 1 << 24;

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
        int? code = null;
        Box? box = null;
        while (Next() is not "BITMAP" and var keyword)
        {
            if (keyword == "ENCODING")
            {
                code = ReadCode();
            }
            else if (keyword == "BBX")
            {
                box = ReadBox();
            }
            else if (keyword is "STARTCHAR" or "ENDCHAR" or "ENDFONT")
            {
                throw Here.Error($"{keyword} comes before this glyph's BITMAP.", "Give each glyph ENCODING, BBX and BITMAP.");
            }
        }

        if (code is null || box is null || cell is null)
        {
            var missing = (code, box) switch
            {
                (null, _) => "ENCODING",
                (_, null) => "BBX",
                _ => "FONTBOUNDINGBOX",
            };
            throw Here.Error($"No {missing} comes before this BITMAP.", "Add it.");
        }

        var isInRom = code is >= 0x10 and <= 0xFF;
        var dots = ReadBitmap(box, cell, isInRom);
        if (isInRom && !glyphs.TryAdd(code.Value, Font.Glyph((x, y) => dots.Contains((x, y)))))
        {
            throw Here.Error($"This is a second glyph with ENCODING {code}.", "Remove one of them.");
        }
    }

    /// <summary>The lit dots, from the top left of the cell. A glyph outside the ROM is only passed over, so it need not fit.</summary>
    private HashSet<(int X, int Y)> ReadBitmap(Box box, Box within, bool isInRom)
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

            if (isInRom)
            {
                AddRow(dots, digits, box.Width, left: box.Left - within.Left, y: within.Top - box.Top + row);
            }
        }

        if (Next() != "ENDCHAR")
        {
            throw Here.Error("ENDCHAR belongs here.", $"Give the {box.Height} rows that BBX states.");
        }

        return dots;
    }

    /// <summary>Each hexadecimal digit holds four dots, with the leftmost in its top bit.</summary>
    private void AddRow(HashSet<(int X, int Y)> dots, string digits, int width, int left, int y)
    {
        for (var column = 0; column < width; column++)
        {
            var digit = Convert.ToInt32($"{digits[column / 4]}", 16);
            if ((digit & (0b1000 >> (column % 4))) == 0)
            {
                continue;
            }

            var x = left + column;
            if (x is < 0 or >= Font.Width || y is < 0 or >= Font.Height)
            {
                throw Here.Error("This row has a dot outside the chip's cell of 5x8.", "Use a font of at most 5x8 dots.");
            }

            dots.Add((x, y));
        }
    }

    /// <summary>A code that is not of Adobe's standard encoding may follow a -1.</summary>
    private int ReadCode() => Number(words is [_, "-1", _, ..] ? 2 : 1);

    private Box ReadBox()
    {
        if (Number(1) < 0 || Number(2) < 0)
        {
            throw Here.Error($"{words[0]} has a negative size.", "Give its width, height, x offset and y offset.");
        }

        var height = Number(2);
        return new Box(Width: Number(1), height, Left: Number(3), Top: Number(4) + height);
    }

    private int Number(int index)
    {
        var isNumber = int.TryParse(words.ElementAtOrDefault(index), CultureInfo.InvariantCulture, out var number);
        if (!isNumber || number is <= -MaxNumber or >= MaxNumber)
        {
            throw Here.Error($"Value {index} of {words[0]} is missing or no usable whole number.", "Correct it.");
        }

        return number;
    }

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

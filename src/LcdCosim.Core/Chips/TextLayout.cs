using LcdCosim.Chips.Blocks;
using LcdCosim.Panels;

namespace LcdCosim.Chips;

/// <summary>A chip that draws characters from a font on its own rows and columns.</summary>
internal interface ITextDisplay
{
    /// <summary>As its registers are set now.</summary>
    TextLayout TextLayout { get; }

    /// <summary>
    /// The dots that it is now putting on the glass, in pin order, if it has been written since that time. Otherwise null.
    /// </summary>
    PixelImage? DrawingIfWrittenSince(Instant time) => null;
}

/// <summary>Where the characters lie among the pixels of a glass.</summary>
/// <param name="Font">What they are drawn with.</param>
/// <param name="Columns">The characters in a line.</param>
/// <param name="Lines">The lines that are shown.</param>
internal sealed record TextLayout(Font Font, int Columns, int Lines)
{
    /// <summary>Stands for dots that are no ASCII character of the font: a CGRAM glyph, a placeholder, or unknown RAM.</summary>
    public const char Other = '▒';

    /// <summary>The pixels of one cell, which a character glass sets apart from the next.</summary>
    public int CellWidth { get; init; } = Font.Width;

    public int CellHeight { get; init; } = Font.Height;

    /// <summary>The rows that the glass has for characters, whether or not all are shown.</summary>
    public int GlassRows { get; init; } = Lines * Font.Height;

    /// <summary>The rows of the glass that a row of the font takes: 2 for double height.</summary>
    public int RowsPerDot { get; init; } = 1;

    /// <summary>How the chip turns the characters. The glass is taken to be mounted the way round that makes them upright.</summary>
    public Mirror Mirror { get; init; }

    public TextLayout Folded(Fold fold) => fold switch
    {
        Fold.Down => this with { Columns = Columns / 2, Lines = Lines * 2, GlassRows = GlassRows * 2 },
        Fold.Across => this with { Columns = Columns * 2, Lines = Lines / 2, GlassRows = GlassRows / 2 },
        _ => this,
    };

    /// <summary>A string for each line. They are read from the dots, so a display that is off or unpowered shows only spaces.</summary>
    public IReadOnlyList<string> Read(PixelImage picture)
    {
        string LineAt(int line) => string.Concat(Enumerable.Range(0, Columns).Select(column => CharacterAt(picture, line, column)));

        return [.. Enumerable.Range(0, Lines).Select(LineAt)];
    }

    private char CharacterAt(PixelImage picture, int line, int column)
    {
        ulong DotsThatAre(char state) =>
            Font.Glyph((x, y) => DotAt(picture, (column * CellWidth) + x, (line * CellHeight) + y) == state);

        if (DotsThatAre(Picture.Unknown) != 0)
        {
            return Other;
        }

        return Font.Recognise(DotsThatAre(Picture.On)) ?? Other;
    }

    private char DotAt(PixelImage picture, int x, int y)
    {
        var fromTop = y * RowsPerDot;
        var row = Mirror.HasFlag(Mirror.Y) ? GlassRows - 1 - fromTop : fromTop;
        var column = Mirror.HasFlag(Mirror.X) ? (Columns * CellWidth) - 1 - x : x;
        return picture[row, column];
    }
}

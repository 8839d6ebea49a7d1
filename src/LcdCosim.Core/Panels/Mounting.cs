namespace LcdCosim.Panels;

/// <summary>How a glass puts electrodes that are in one long row, or one tall column, side by side.</summary>
internal enum Fold
{
    None,

    /// <summary>The right half of the columns lies under the left half, as on a 20x4 character display.</summary>
    Down,

    /// <summary>The lower half of the rows lies to the right of the upper half, as on most 16x1 displays.</summary>
    Across,
}

/// <summary>How the electrodes lie on a glass, as its viewer sees it. It is mirrored first, and then folded.</summary>
internal readonly record struct Mounting(Mirror Mirror, Fold Fold)
{
    /// <summary>The size that the viewer sees.</summary>
    public (int Rows, int Columns) SizeOf(int rows, int columns) => Fold switch
    {
        Fold.Down => (rows * 2, columns / 2),
        Fold.Across => (rows / 2, columns * 2),
        _ => (rows, columns),
    };

    /// <summary>The electrodes that cross at a place, on a glass with so many of them.</summary>
    public (int Row, int Column) PinsAt(int y, int x, int rows, int columns)
    {
        var (row, column) = Fold switch
        {
            Fold.Down => (y % rows, x + (y / rows * (columns / 2))),
            Fold.Across => (y + (x / columns * (rows / 2)), x % columns),
            _ => (y, x),
        };

        var common = Mirror.HasFlag(Mirror.Y) ? rows - 1 - row : row;
        var segment = Mirror.HasFlag(Mirror.X) ? columns - 1 - column : column;
        return (common, segment);
    }

    /// <summary>An image in pin order, as the viewer sees it.</summary>
    public PixelImage Show(PixelImage image)
    {
        if (this == default)
        {
            return image;
        }

        var (rows, columns) = SizeOf(image.Rows, image.Columns);
        var states = new char[rows * columns];
        for (var place = 0; place < states.Length; place++)
        {
            var (row, column) = PinsAt(place / columns, place % columns, image.Rows, image.Columns);
            states[place] = image[row, column];
        }

        return new PixelImage(columns, new string(states));
    }
}

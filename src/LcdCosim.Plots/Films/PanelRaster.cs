using LcdCosim.Chips;
using LcdCosim.Panels;

namespace LcdCosim.Plots.Films;

/// <summary>Lays out a panel's pixels as an image: mirrored, and with a character display's cells set apart, as in the plots.</summary>
internal sealed class PanelRaster(int rows, int columns, Mounting mounting, Mirror mirror, TextLayout? text)
{
    // A small panel is scaled up by a whole number, to no more than this size.
    private const int WidestScaled = 640;
    private const int TallestScaled = 400;
    private const int MaxScale = 6;

    private readonly int[] columnAt = PixelMap.Places(mounting.SizeOf(rows, columns).Columns, text?.CellWidth, mirror.HasFlag(Mirror.X));
    private readonly int[] rowAt = PixelMap.Places(mounting.SizeOf(rows, columns).Rows, text?.CellHeight, mirror.HasFlag(Mirror.Y));

    public int Width => columnAt.Length;

    public int Height => rowAt.Length;

    /// <summary>The scale at which it is easy to watch.</summary>
    public int ViewingScale => Math.Clamp(Math.Min(WidestScaled / Width, TallestScaled / Height), 1, MaxScale);

    /// <summary>Takes a value for each pixel in pin order. The space between cells gets 0.</summary>
    public byte[] Draw(ReadOnlySpan<byte> pixels, int scale)
    {
        var stride = Width * scale;
        var image = new byte[stride * Height * scale];
        for (var y = 0; y < Height * scale; y++)
        {
            var row = rowAt[y / scale];
            if (row == PixelMap.Space)
            {
                continue;
            }

            for (var x = 0; x < stride; x++)
            {
                var column = columnAt[x / scale];
                if (column != PixelMap.Space)
                {
                    var pins = mounting.PinsAt(row, column, rows, columns);
                    image[(y * stride) + x] = pixels[(pins.Row * columns) + pins.Column];
                }
            }
        }

        return image;
    }
}

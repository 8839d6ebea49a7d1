using LcdCosim.Chips;
using LcdCosim.Panels;
using LcdCosim.Plots.Drawing;
using ScottPlot;

namespace LcdCosim.Plots;

/// <summary>
/// Lays a panel out with square pixels of a whole size, as the user sees it. The axes count its rows and columns before any --mirror.
/// A character display's cells can be set a pixel apart, as they are on its glass.
/// </summary>
internal sealed class PixelMap(Picture picture, Mirror mirror, TextLayout? text = null)
{
    public const int Space = -1;

    private const int MinScaleForGaps = 7;

    private readonly int scale =
        Math.Clamp(Math.Min(1280 / picture.MountedSize.Columns, 720 / picture.MountedSize.Rows), 1, text is null ? 64 : 14);
    private readonly int[] columnAt = Places(picture.MountedSize.Columns, text?.CellWidth, mirror.HasFlag(Mirror.X));
    private readonly int[] rowAt = Places(picture.MountedSize.Rows, text?.CellHeight, mirror.HasFlag(Mirror.Y));

    /// <summary>The width of a sheet that holds the map, with the given room on its right.</summary>
    public int SheetWidth(int room) => Math.Max((int)Theme.LeftMargin + (columnAt.Length * scale) + room, 820);

    /// <summary>
    /// Draws each pixel in the colour for its row and column, and gaps between them if there is a colour and room for those.
    /// </summary>
    public PixelRect Draw(Sheet sheet, Func<int, int, Color> colourOf, Color? gaps = null)
    {
        var columns = columnAt.Length;
        var rows = rowAt.Length;
        var top = sheet.Bottom + 12;
        var area = new PixelRect(Theme.LeftMargin, Theme.LeftMargin + (columns * scale), top + (rows * scale), top);
        var chart = sheet.AddChart(new PixelRect(area.Left - 1, area.Right, area.Bottom, area.Top - 1), Indices(columns), Indices(rows));
        chart.Plot.HideGrid();
        chart.TitleAcross("Column");
        chart.TitleUp("Row");
        Chart.SetTicks(chart.Plot.Axes.Bottom, Ticks(columnAt));
        Chart.SetTicks(chart.Plot.Axes.Left, Ticks(Enumerable.Reverse(rowAt)));
        Color ColourAt(int x, int y)
        {
            if (rowAt[y] == Space || columnAt[x] == Space)
            {
                return gaps.GetValueOrDefault();
            }

            var (row, column) = picture.Glass.Mounting.PinsAt(rowAt[y], columnAt[x], picture.Rows, picture.Columns);
            return colourOf(row, column);
        }

        sheet.Draw(pen => pen.Cells(area, columns, rows, ColourAt));
        if (gaps is { } colour && scale >= MinScaleForGaps)
        {
            sheet.Draw(pen => DrawGaps(pen, area, colour));
        }

        return area;
    }

    /// <summary>The row or column at each place, from the top or the left, with a <see cref="Space"/> between cells.</summary>
    public static int[] Places(int count, int? cellSize, bool isReversed)
    {
        var places = new List<int>();
        for (var index = 0; index < count; index++)
        {
            if (index > 0 && cellSize is { } size && index % size == 0)
            {
                places.Add(Space);
            }

            places.Add(index);
        }

        if (isReversed)
        {
            places.Reverse();
        }

        return [.. places];
    }

    private static Extent Indices(int count) => new(-0.5, count - 0.5);

    /// <summary>Ticks at powers of two, which is where pages and bytes begin.</summary>
    private IEnumerable<(double Value, string Text)> Ticks(IEnumerable<int> places)
    {
        var step = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(44.0 / scale));
        return places.Index().Where(place => place.Item != Space && place.Item % step == 0)
            .Select(place => ((double)place.Index, $"{place.Item}"));
    }

    private void DrawGaps(Pen pen, PixelRect area, Color colour)
    {
        var gap = Math.Max(scale / 12, 1);
        for (var x = area.Left + scale; x < area.Right; x += scale)
        {
            pen.Fill(colour, new PixelRect(x - gap, x, area.Bottom, area.Top));
        }

        for (var y = area.Top + scale; y < area.Bottom; y += scale)
        {
            pen.Fill(colour, new PixelRect(area.Left, area.Right, y, y - gap));
        }
    }
}

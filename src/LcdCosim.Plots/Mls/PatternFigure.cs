using LcdCosim.Panels;
using LcdCosim.Plots.Drawing;
using ScottPlot;

namespace LcdCosim.Plots.Mls;

/// <summary>The matrix of row signs, the column levels that follow from it, and the order in which this run used the patterns.</summary>
internal static class PatternFigure
{
    private const int Width = 1500;
    private const float Left = 190;
    private const float ColumnsLeft = 520;
    private const float Right = Width - 36;
    private const int Combinations = 1 << MultiLine.RowsAtOnce;
    private const float DotSize = 13;

    private static readonly PixelSize CellSize = new((Right - ColumnsLeft) / Combinations, 46);
    private static readonly string[] LevelNames = ["−V3", "−V2", "VC", "V2", "V3"];

    public static Figure Draw(MlsScan scan)
    {
        using var sheet = new Sheet($"The selection patterns of {scan.Panel}", Width);
        var states = string.Join(", ", scan.Rows.Select(scan.StateOf));
        sheet.Write(
            "The four rows' signs are orthogonal over the four patterns. A column's level is half the sum of those signs, each reversed "
            + "where its pixel is lit, in steps of V2 − VC. The matrices are for FR low; FR high reverses every voltage. "
            + $"The boxes mark {scan.RowPins}, whose pixels on {scan.Drive.ColumnPin} are {states}.");
        var top = sheet.Bottom + 116;
        DrawRowSigns(sheet, top);
        DrawColumnLevels(sheet, top, scan);
        DrawOrder(sheet, scan);
        return sheet.ToFigure(
            "mls-patterns",
            $"The matrix of row signs and column levels, and the order of the patterns on {scan.Panel}.");
    }

    private static Color Shade(double fraction) => fraction switch
    {
        > 0 => Theme.Paper.MixedWith(Theme.Orange, fraction),
        < 0 => Theme.Paper.MixedWith(Theme.Blue, -fraction),
        _ => Theme.Grid,
    };

    private static void DrawRowSigns(Sheet sheet, float top)
    {
        var grid = sheet.AddGrid(new Pixel(Left, top), MultiLine.RowsAtOnce, MultiLine.Patterns, new PixelSize(70, CellSize.Height));
        grid.Caption("Row voltages", above: 80);
        for (var pattern = 0; pattern < MultiLine.Patterns; pattern++)
        {
            grid.NameRow(pattern, $"Pattern {pattern + 1}: F2 F1 = {MultiLine.Patterns - 1 - pattern:B2}");
            for (var row = 0; row < MultiLine.RowsAtOnce; row++)
            {
                var sign = MultiLine.RowSign(pattern, polarity: false, row);
                grid.Cell(row, pattern, Shade(sign), sign > 0 ? "V1" : "−V1");
            }
        }

        for (var row = 0; row < MultiLine.RowsAtOnce; row++)
        {
            grid.Head(row == 0 ? "n" : $"n + {row}", row, row + 1);
        }
    }

    /// <summary>In the datasheet's order, in which row n is the top bit.</summary>
    private static void DrawColumnLevels(Sheet sheet, float top, MlsScan scan)
    {
        var grid = sheet.AddGrid(new Pixel(ColumnsLeft, top), Combinations, MultiLine.Patterns, CellSize);
        grid.Caption("Column voltage, for each state of the four pixels (row n at the top; black is lit)", above: 80);
        var viewedPixels = scan.Rows.Select(row => scan.Picture[row, scan.Drive.Column]).ToList();
        for (var column = 0; column < Combinations; column++)
        {
            // MultiLine has the opposite order: row n is bit 0 of its pixels.
            var isLit = new bool[MultiLine.RowsAtOnce];
            var pixels = 0;
            for (var row = 0; row < MultiLine.RowsAtOnce; row++)
            {
                var bit = MultiLine.RowsAtOnce - 1 - row;
                if ((column & (1 << bit)) != 0)
                {
                    isLit[row] = true;
                    pixels |= 1 << row;
                }
            }

            DrawPixels(grid, column, isLit);
            for (var pattern = 0; pattern < MultiLine.Patterns; pattern++)
            {
                var steps = MultiLine.ColumnSteps(pattern, polarity: false, pixels);
                var tint = Math.Abs(steps) == 1 ? steps * 0.4 : Math.Sign(steps);
                grid.Cell(column, pattern, Shade(tint), LevelNames[steps + 2]);
            }

            if (viewedPixels.SequenceEqual(isLit.Select(lit => lit ? Picture.On : Picture.Off)))
            {
                Outline(sheet, new PixelRect(grid.X(column), grid.X(column + 1), grid.Area.Bottom + 1, top - 70));
            }
        }
    }

    private static void DrawPixels(Chart grid, int column, bool[] isLit)
    {
        foreach (var (row, lit) in isLit.Index())
        {
            var left = grid.X(column + 0.5) - (DotSize / 2);
            var top = grid.Area.Top - 65 + (row * (DotSize + 2));
            var colour = lit ? Theme.Ink : Theme.Grid.Darken(0.06);
            grid.Sheet.Draw(pen => pen.Fill(colour, new PixelRect(left, left + DotSize, top + DotSize, top)));
        }
    }

    private static void Outline(Sheet sheet, PixelRect area) =>
        sheet.Draw(pen =>
            pen.Line(Theme.Ink, 2.5f, area.TopLeft, area.TopRight, area.BottomRight, area.BottomLeft, area.TopLeft, area.TopRight));

    private static void DrawOrder(Sheet sheet, MlsScan scan)
    {
        var fields = scan.Fields.Take(MultiLine.Patterns).ToList();
        var groups = fields.Max(field => field.Max(slot => slot.Selection.Group)) + 1;
        var grid = sheet.AddGrid(new Pixel(Left, sheet.Bottom + 20), groups, fields.Count, new PixelSize((Right - Left) / groups, 42));
        grid.Caption("The pattern of each selection in the first measured frame. A bar under it means that FR is high.", above: 12);
        foreach (var (row, field) in fields.Index())
        {
            grid.NameRow(row, $"Field {row + 1}");
            foreach (var (group, pattern, polarity) in field.Select(slot => slot.Selection))
            {
                grid.Cell(group, row, Theme.Paper.MixedWith(Theme.Green, 0.12 + (0.29 * pattern)), $"{pattern + 1}");
                var bar = new PixelRect(grid.X(group) + 1, grid.X(group + 1) - 1, grid.Y(row + 1) - 1, grid.Y(row + 1) - 6);
                sheet.Draw(pen => pen.Fill(polarity ? Theme.Ink : Colors.Transparent, bar));
            }
        }

        if (scan.Group < groups)
        {
            Outline(sheet, new PixelRect(grid.X(scan.Group), grid.X(scan.Group + 1), grid.Area.Bottom + 1, grid.Area.Top - 1));
        }

        var groupsPerLabel = groups > 15 ? 5 : 1;
        var named = Enumerable.Range(0, groups).Where(group => group % groupsPerLabel == 0);
        Chart.SetTicks(grid.Plot.Axes.Bottom, named.Select(group => (group + 0.5, $"{group * MultiLine.RowsAtOnce}")));
        grid.TitleAcross("First of the four rows");
    }
}

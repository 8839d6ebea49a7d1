using LcdCosim.Panels;
using LcdCosim.Plots.Drawing;
using LcdCosim.Running;
using ScottPlot;
using static System.FormattableString;

namespace LcdCosim.Plots;

/// <summary>Three views of each panel: the picture, the glass as the eye would see it, and the RMS of every pixel.</summary>
internal static class PanelFigures
{
    public static readonly Color Lit = Color.FromHex("#101418");
    public static readonly Color Unlit = Color.FromHex("#F4F2EA");
    public static readonly Color Unknown = Color.FromHex("#E8A33D");

    // A reflective STN panel: green-grey where it is clear, and blue-black where it is fully dark.
    public static readonly Color Clear = Color.FromHex("#B4C2A0");
    public static readonly Color Opaque = Color.FromHex("#1E2A33");

    private const int RightMargin = 36;
    private const int BarRoom = 250;

    public static IEnumerable<Figure> Of(RunResult result)
    {
        foreach (var panel in result.Panels.Where(panel => panel.Picture.IsDriven))
        {
            var mirror = panel.Mirror;
            var map = new PixelMap(panel.Picture, mirror);
            var mirrored = mirror == Mirror.None ? "" : $", mirrored in {Reports.Words.Lower(mirror)}";
            var (rows, columns) = panel.Picture.MountedSize;
            var name = $"{panel.Name}: {columns} × {rows}{mirrored}{(panel.At is { } at ? $", at {at}" : "")}";
            yield return DrawPicture(panel, map, name, Figures.Suffix("picture", result, panel));
            var spaced = panel.TextLayout is { } text ? new PixelMap(panel.Picture, mirror, text) : map;
            yield return DrawGlass(panel, spaced, name, Figures.Suffix("glass", result, panel));
            yield return DrawRms(panel, map, name, Figures.Suffix("rms", result, panel));
        }
    }

    private static Figure DrawPicture(PanelResult panel, PixelMap map, string name, string suffix)
    {
        using var sheet = new Sheet($"Picture on {name}", map.SheetWidth(RightMargin));
        var midpoint = Readings.Rms((panel.Picture.OnRms + panel.Picture.OffRms) / 2);
        sheet.Write($"With the contrast set right: a pixel is black above {midpoint} RMS.{UnknownNote(panel, "Amber")}");
        map.Draw(sheet, (row, column) => panel.Picture[row, column] switch
        {
            Picture.On => Lit,
            Picture.Unknown => Unknown,
            _ => Unlit,
        });
        return sheet.ToFigure(suffix, $"The picture on {panel.Name} with the contrast set right, from the voltage across each pixel.");
    }

    private static Figure DrawGlass(PanelResult panel, PixelMap map, string name, string suffix)
    {
        var picture = panel.Picture;
        var crystal = panel.Crystal;
        using var sheet = new Sheet($"Glass of {name}", map.SheetWidth(RightMargin));
        sheet.Write(
            Invariant($"As the eye would see it at {panel.DriveName} = {Readings.Level(panel.V0)}: contrast {picture.Contrast:0.0}. ")
            + $"{Readings.Assumed(crystal)}{UnknownNote(panel, "Amber-tinted")}");
        map.Draw(sheet, Shade, gaps: Clear);
        return sheet.ToFigure(suffix, $"How {panel.Name} would look at this drive voltage, on an assumed reflective STN glass.");

        Color Shade(int row, int column)
        {
            var shade = Clear.MixedWith(Opaque, panel.Opacity(row, column));
            return picture[row, column] == Picture.Unknown ? shade.MixedWith(Unknown, 0.55) : shade;
        }
    }

    private static Figure DrawRms(PanelResult panel, PixelMap map, string name, string suffix)
    {
        var picture = panel.Picture;
        var scanned = picture.ScannedRows.ToHashSet();
        var values = scanned.SelectMany(row => Enumerable.Range(0, picture.Columns).Select(column => picture.Rms(row, column)));
        var range = Extent.Around(values.Append(picture.OnRms).Append(picture.OffRms), minLength: 0.01, margin: 0.02);
        var colours = new ScottPlot.Colormaps.Viridis();

        using var sheet = new Sheet($"RMS voltage on {name}", map.SheetWidth(BarRoom));
        var ratio = picture.SelectionRatio is { } value ? Invariant($"Selection ratio {value:0.000}. ") : "";
        var idle = scanned.Count < picture.Rows ? " Grey rows are not scanned." : "";
        var unknown = picture.HasUnknown ? " Pixels on unknown RAM are taken as unlit." : "";
        sheet.Write($"{ratio}Edges and crosstalk rest on an assumed glass.{idle}{unknown}");
        var area = map.Draw(
            sheet,
            (row, column) => scanned.Contains(row) ? colours.GetColor(range.Fraction(picture.Rms(row, column))) : Theme.Grid);

        var place = new PixelRect(area.Right + 92, area.Right + 112, area.Top + Math.Max(area.Height, 160), area.Top);
        var bar = sheet.AddChart(place, new Extent(0, 1), range);
        Chart.SetTicks(bar.Plot.Axes.Bottom, []);
        sheet.Draw(pen => pen.Cells(place, 1, 256, (_, y) => colours.GetColor(1 - (y / 255.0))));
        bar.TitleUp("RMS (V)");
        Tag Mean(string group, double rms) => new(rms, $"{group}  {Readings.Rms(rms)}", Theme.Ink);
        bar.TagRight([Mean("lit", picture.OnRms), Mean("unlit", picture.OffRms)], sheet.Width - place.Right);
        return sheet.ToFigure(suffix, $"The RMS voltage across each pixel of {panel.Name} over the measured frames, on an assumed glass.");
    }

    private static string UnknownNote(PanelResult panel, string look) =>
        panel.Picture.HasUnknown ? $" {look} pixels rest on unknown RAM." : "";
}

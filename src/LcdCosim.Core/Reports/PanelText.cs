using LcdCosim.Panels;
using LcdCosim.Running;
using static System.FormattableString;

namespace LcdCosim.Reports;

/// <summary>Each glass in a <see cref="TextReport"/>: its figures, its picture and its text.</summary>
internal sealed class PanelText(RunResult result, Page page)
{
    /// <summary>A wider picture is shown at a half or a quarter of its size.</summary>
    private const int MaxPictureWidth = 256;

    public void Write()
    {
        foreach (var panel in result.Panels)
        {
            WritePanel(panel);
            WriteText(panel);
        }
    }

    /// <summary>A character glass has a gap between its cells, without which the letters run together.</summary>
    private static string Spaced(string row, int cellWidth) =>
        string.Join(Picture.Off, row.Chunk(cellWidth).Select(cell => new string(cell)));

    private void WritePanel(PanelResult panel)
    {
        var picture = panel.Picture;
        var rate = picture.FrameHertz is { } hertz ? Invariant($", {picture.ScannedRows.Count} rows scanned at {hertz:0.0} Hz") : "";
        page.Heading($"Glass {panel.Name}: {picture.Columns}x{picture.Rows}{rate}");
        if (!picture.IsDriven)
        {
            page.Item("Not driven: it shows nothing.");
            return;
        }

        var ratio = picture.SelectionRatio is { } value ? Invariant($", ratio {value:0.0000}") : "";
        var dc = picture.Dc is { } worst ? $"worst DC {Words.SmallVolts(worst.Volts)}" : "DC not checked";
        var contrast = Invariant($"contrast {picture.Contrast:0.0} (assumed glass)");
        page.Item($"RMS on {Words.Level(picture.OnRms)}, off {Words.Level(picture.OffRms)}{ratio}; {dc}; {contrast}");
        if (panel.BestV0 is { } best)
        {
            var volume = panel.BestVolume is { } step ? $"; best volume step: {step}" : "";
            page.Item($"Best {panel.DriveName} for this glass: {Words.Level(best)}{volume}");
        }

        if (ReferenceEquals(panel, result.FirstPanel) && result.Bench.View.Pixel is var (row, column, _))
        {
            var own = picture.DcOf(row, column) is { } volts ? $", DC {Words.SmallVolts(volts)}" : "";
            page.Item($"Pixel {row},{column}: RMS {Words.Level(picture.Rms(row, column))}{own}");
        }

        if (picture.IsBlank)
        {
            page.Item("No pixel is lit.");
            return;
        }

        var rows = panel.TextLayout is { } layout ? [.. panel.Pixels.Select(row => Spaced(row, layout.CellWidth))] : panel.Pixels;
        page.Sketch(HalfBlocks.Draw(rows, MaxPictureWidth));
    }

    private void WriteText(PanelResult panel)
    {
        if (panel.Picture.IsDriven && panel.TextLayout is { } layout)
        {
            var lines = layout.Read(panel.Picture).Select(line => $"|{line}|");
            page.Section($"Text on {panel.Name}, read from its dots (font: {layout.Font.Name})", lines);
        }
    }
}

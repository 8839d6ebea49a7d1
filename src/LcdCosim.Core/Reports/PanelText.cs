using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Panels;
using LcdCosim.Running;
using static System.FormattableString;

namespace LcdCosim.Reports;

/// <summary>Each glass in a <see cref="TextReport"/>: its figures, its picture and its text.</summary>
internal sealed class PanelText(RunResult result, Page page)
{
    /// <summary>A wider picture is shown at a half or a quarter of its size.</summary>
    private const int WidestPicture = 256;

    /// <summary>A ratio that beats the theoretical best by less than this needs no explaining.</summary>
    private const double RatioRounding = 5e-4;

    public void Write()
    {
        foreach (var panel in result.Panels)
        {
            WritePanel(panel, isFirst: ReferenceEquals(panel, result.FirstPanel));
        }
    }

    /// <summary>A character glass has a gap between its cells, without which the letters run together.</summary>
    private static string Spaced(string row, int cellWidth) =>
        string.Join(Picture.Off, row.Chunk(cellWidth).Select(cell => new string(cell)));

    private static string Describe(PixelRms pixel) => $"{Words.Level(pixel.Rms)} at {pixel.Row},{pixel.Column}";

    private static string Span(Screen screen) => $"from {Words.Roughly(screen.From)} to {Words.Roughly(screen.To)}";

    private static string WhyNoPicture(PanelResult panel) => panel switch
    {
        { Picture.IsDriven: true } => "No pixel is lit.",
        { IsScanStopped: true } => "The scan stands still with a voltage on the glass, so there is no picture.",
        { Picture.LacksFrame: true } => "No frame of this scan is whole yet, so there is no picture.",
        _ => "Not driven: it shows nothing.",
    };

    /// <summary>A mean over frames that do not repeat is no fault, and one past the limit would puzzle beside a pass.</summary>
    private static string DescribeDc(Picture picture)
    {
        if (picture.Dc is not { } worst)
        {
            return "DC not checked over a period";
        }

        var isPassing = worst.Volts >= picture.Glass.Properties.DcLimitVolts && !picture.Drive.CouldRepeat;
        return $"worst DC {Words.SmallVolts(worst.Volts)}{(isPassing ? " in frames that differ" : "")}";
    }

    private void WritePanel(PanelResult panel, bool isFirst)
    {
        var picture = panel.Picture;
        var when = panel.At is { } at ? $" at {at}" : "";
        var rows = picture.ScannedRows.Count;
        var rate = rows > 0 && picture.FrameHertz is { } hertz ? Invariant($", {rows} rows scanned at {hertz:0.0} Hz") : "";
        page.Heading($"Glass {panel.Name}{when}: {picture.MountedSize.Columns}x{picture.MountedSize.Rows}{rate}");
        if (picture.IsDriven)
        {
            WriteFigures(panel);
            WriteViewedPixel(panel, isFirst);
        }

        if (panel.PeakDc is { } peak)
        {
            var filter = Quantity.Format(picture.Glass.Properties.DcSeconds, Unit.Seconds);
            var most = $"{Words.SmallVolts(peak.Volts)} at {Words.Roughly(peak.At)}";
            page.Item($"Most DC at any time, averaged over an assumed {filter}: {most}");
        }

        if (isFirst)
        {
            WriteScreenCount();
        }

        if (picture.IsDriven && !picture.IsBlank)
        {
            WriteImage(panel.Name, panel.Pixels, panel.TextLayout, panel.Text);
            return;
        }

        page.Item(WhyNoPicture(panel));
        if (isFirst && panel.At is null && result.Screens.LastLit is { } last)
        {
            page.Item($"The display is {(picture.IsDriven ? "blank" : "off")} at the end. This is its last screen, {Span(last.Screen)}:");
            WriteImage($"{panel.Name}'s last screen", last.Pixels, last.TextLayout, last.Text);
        }
        else if (picture.IsDriven)
        {
            WriteText(panel.Name, panel.TextLayout, panel.Text, isBeingDrawn: panel.Drawing is not null);
        }
    }

    private void WriteFigures(PanelResult panel)
    {
        var picture = panel.Picture;
        var ratio = picture.SelectionRatio is { } value ? Invariant($", ratio {value:0.0000}") : "";
        var dc = DescribeDc(picture);
        var contrast = Invariant($"contrast {picture.Contrast:0.0} (assumed glass)");
        page.Item($"RMS on {Words.Level(picture.OnRms)}, off {Words.Level(picture.OffRms)}{ratio}; {dc}; {contrast}");
        WriteWorstPair(picture);
        foreach (var grey in picture.Greys)
        {
            var rms = grey.Pixels.MeanRms;
            page.Item(Invariant($"Grey: {grey.Pixels.Count:N0} pixels are lit in {grey.LitFrames} of {grey.Cycle} frames, ")
                + Invariant($"at {Words.Level(rms)} RMS and {panel.Crystal.Opacity(rms) * 100:0} % dark"));
        }

        if (picture.Glass.IsSide)
        {
            return;
        }

        WriteResponse(panel);
        if (picture.Glass.IsSolved)
        {
            page.Item($"The glass pulls its rails off their levels by up to {Words.SmallVolts(DriveFaults.RailSag(picture))} over a line");
        }

        if (panel.BestV0 is { } best)
        {
            var volume = panel.BestVolume is { } step ? $"; best volume step: {step}" : "";
            page.Item($"Best {panel.DriveName} for this glass: {Words.Level(best)}{volume}");
        }
    }

    private void WriteWorstPair(Picture picture)
    {
        if (picture.WorstPair is not { } pair)
        {
            return;
        }

        page.Item(Invariant($"Worst pair: lit {Describe(pair.Lit)}, unlit {Describe(pair.Unlit)}, ratio {pair.Ratio:0.0000}"));
        var lines = picture.ScannedRows.Count;
        var best = LineDriveFormulas.BestRatio(lines);
        if (picture.SelectionRatio > best + RatioRounding)
        {
            page.Item(Invariant($"At 1/{lines}, no drive can give every picture a ratio above {best:0.0000}. This one does better only ")
                + "because rounded edges and sagging rails take more from its unlit pixels than from its lit ones.");
        }
    }

    private void WriteResponse(PanelResult panel)
    {
        if (panel.ContrastAfterResponse is not { } contrast)
        {
            return;
        }

        var time = Quantity.Format(panel.Picture.Glass.Properties.ResponseSeconds, Unit.Seconds);
        var other = panel.LineByLineContrast is { } lineByLine ? Invariant($"; line-by-line drive would leave {lineByLine:0.0}") : "";
        page.Item(Invariant($"Contrast after frame response, with an assumed response time of {time}: {contrast:0.0}{other}"));
    }

    private void WriteViewedPixel(PanelResult panel, bool isFirst)
    {
        if (isFirst && result.Bench.View.Pixel is var (row, column, _))
        {
            var dc = panel.Picture.DcOf(row, column) is { } volts ? $", DC {Words.SmallVolts(volts)}" : "";
            var look = Invariant($", {panel.Opacity(row, column) * 100:0} % dark");
            page.Item($"Pixel {row},{column}: RMS {Words.Level(panel.Picture.Rms(row, column))}{dc}{look}");
        }
    }

    private void WriteScreenCount()
    {
        var screens = result.Screens;
        if (screens.Count < 2)
        {
            return;
        }

        var leftOut = screens.LeftOut > 0
            ? Invariant($" The reports keep the first {screens.Kept.Count - 1:N0} and the last, and leave out {screens.LeftOut:N0}.")
            : "";
        page.Item($"It shows {Words.Count(screens.Count, "screen")} in the run: see --json or --html, or choose one with --at.{leftOut}");
    }

    private void WriteImage(string name, IReadOnlyList<string> pixels, TextLayout? layout, IReadOnlyList<string>? text)
    {
        var rows = layout is null ? pixels : [.. pixels.Select(row => Spaced(row, layout.CellWidth))];
        page.Sketch(HalfBlocks.Draw(rows, WidestPicture));
        WriteText(name, layout, text, isBeingDrawn: false);
    }

    private void WriteText(string name, TextLayout? layout, IReadOnlyList<string>? text, bool isBeingDrawn)
    {
        if (layout is not null && text is not null)
        {
            var source = isBeingDrawn ? "as it is being drawn, which the picture lags by up to two frames" : "read from its dots";
            page.Section($"Text on {name}, {source} (font: {layout.Font.Name})", text.Select(line => $"|{line}|"));
        }
    }
}

using LcdCosim.Panels;
using LcdCosim.Running;
using static LcdCosim.Reports.JsonShapes;
using static LcdCosim.Reports.KeyTraits;

namespace LcdCosim.Reports;

/// <summary>The panels and the screens of a <see cref="JsonReport"/>.</summary>
internal static class PanelJson
{
    private const string PixelsMeaning = "A string for each row: # is lit, . is dark and ? is unknown.";
    private const string TextMeaning = "The lines of a character display.";

    private static JsonShape<IEnumerable<string>> Pixels { get; } = ListOf(Matching("^[#.?]*$"));

    private static JsonRecord<PixelRms> Pixel { get; } = new()
    {
        { "row", Count, pixel => pixel.Row },
        { "column", Count, pixel => pixel.Column },
        { "rmsV", Number, pixel => pixel.Rms },
    };

    private static JsonRecord<WorstPair> Pair { get; } = new()
    {
        { "lit", Pixel, pair => pair.Lit, "The weakest lit pixel, in pin order." },
        { "unlit", Pixel, pair => pair.Unlit, "The strongest unlit pixel." },
        { "ratio", Number, pair => pair.Ratio },
    };

    private static JsonRecord<DcPeak?> Peak { get; } = new()
    {
        { "volts", Number, peak => peak?.Volts },
        { "atNs", TimeNs, peak => peak?.At },
        { "row", Count, peak => peak?.Row },
        { "column", Count, peak => peak?.Column },
    };

    private static JsonRecord<GreyLevel> Grey { get; } = new()
    {
        { "litFrames", Count, grey => grey.LitFrames },
        { "cycleFrames", Count, grey => grey.Cycle },
        { "pixels", Count, grey => grey.Pixels.Count },
        { "rmsV", Number, grey => grey.Pixels.MeanRms },
    };

    public static JsonRecord<PanelResult> Panel { get; } = new()
    {
        { "name", Text, panel => panel.Name },
        { "atNs", TimeNs.OrNull(), panel => panel.At, "The time given with --at, or null for the end.", AddedLater },
        { "columns", Count, panel => panel.Picture.MountedSize.Columns },
        { "rows", Count, panel => panel.Picture.MountedSize.Rows },
        { "scannedRows", Count, panel => panel.Picture.ScannedRows.Count },
        { "frameHz", Number.OrNull(), panel => panel.Picture.FrameHertz },
        { "onRmsV", Number.OrNull(), panel => IfMeasured(panel, panel.Picture.OnRms), "The mean of the lit pixels." },
        { "offRmsV", Number.OrNull(), panel => IfMeasured(panel, panel.Picture.OffRms), "The mean of the dark pixels." },
        { "selectionRatio", Number.OrNull(), panel => panel.Picture.SelectionRatio },
        { "worstPair", Pair.OrNull(), panel => panel.Picture.WorstPair, "", AddedLater },
        { "greys", ListOf(Grey), panel => panel.Picture.Greys, "Those that frame-rate control makes.", AddedLater },
        { "worstDcV", Number.OrNull(), panel => panel.Picture.Dc?.Volts, "The mean over a period of the polarity and the picture." },
        { "peakDc", Peak.OrNull(), panel => panel.PeakDc, "The most in the whole run, through the assumed low-pass.", AddedLater },
        { "contrast", Number.OrNull(), panel => IfMeasured(panel, panel.Picture.Contrast), "It rests on the assumed glass." },
        { "responseTimeNs", LengthNs, ResponseTime, "That of the assumed crystal.", AddedLater },
        { "responseContrast", Number.OrNull(), panel => panel.ContrastAfterResponse, "What frame response leaves of it.", AddedLater },
        {
            "lineByLineContrast", Number.OrNull(), panel => panel.LineByLineContrast,
            "For multi-line selection: the responseContrast of line-by-line drive with the same RMS.", AddedLater
        },
        { "flicker", Number.OrNull(), FlickerSwing, "The swing of a pixel's light over its mean, as an eye weighs it.", AddedLater },
        { "bestV0V", Number.OrNull(), panel => panel.BestV0 },
        { "bestVolume", Count.OrNull(), panel => panel.BestVolume },
        { "text", ListOf(Text).OrNull(), panel => panel.Text, TextMeaning },
        { "font", Text.OrNull(), panel => panel.TextLayout?.Font.Name },
        { "pixels", Pixels, panel => panel.Pixels, PixelsMeaning },
    };

    public static JsonRecord<ScreenResult> Screen { get; } = new()
    {
        { "fromNs", TimeNs, result => result.Screen.From, "The start of its first frame." },
        { "toNs", TimeNs, result => result.Screen.To, "The end of its last." },
        { "cycleFrames", Count, result => result.Screen.Cycle, "After how many frames its greys repeat, or 1 if it has none." },
        { "text", ListOf(Text).OrNull(), result => result.Text, TextMeaning },
        { "pixels", Pixels, result => result.Pixels, PixelsMeaning },
    };

    private static double? IfMeasured(PanelResult panel, double figure) => panel.Picture.LacksFrame ? null : figure;

    private static Duration? ResponseTime(PanelResult panel) => Duration.FromSeconds(panel.Picture.Glass.Properties.ResponseSeconds);

    private static double? FlickerSwing(PanelResult panel) =>
        panel.Picture is { IsDriven: true, Glass.IsSide: false } picture ? Flicker.Of(picture).Swing : null;
}

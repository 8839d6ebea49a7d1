using LcdCosim.Plots.Drawing;
using LcdCosim.Plots.Mls;
using LcdCosim.Tests.Chips.Sed1590;
using static System.FormattableString;

namespace LcdCosim.Tests.Plots;

public class ResponseFigureTests
{
    private const int Lines = 64;
    private const double ResponseSeconds = 0.02;
    private const double Threshold = 2.0;
    private const double Saturation = 2.3;

    /// <summary>The height of the upper charts, which run from no light to that of a clear pixel.</summary>
    private const int FullLightPixels = 270;

    private static readonly Module Fast = Module.Showing(Pictures.Random(160, Lines, seed: 1)) with
    {
        Assume = Invariant($"{Module.IdealGlass}, responseTime: {ResponseSeconds}s, threshold: {Threshold}V, saturation: {Saturation}V"),
    };

    [Fact]
    public void The_title_has_the_contrasts_of_the_JSON_report()
    {
        var panel = Fast.Run().Panel;

        var figure = ResponseFigure.Draw(Fast.Simulate().Panels[0].Picture);

        var multiLine = (double)panel["responseContrast"];
        var lineByLine = (double)panel["lineByLineContrast"];
        Assert.EndsWith(Invariant($"MLS leaves a contrast of {multiLine:0.0}, and line-by-line drive {lineByLine:0.0}"), figure.Title);
        Assert.InRange(multiLine, lineByLine + 0.1, (double)panel["contrast"]);
    }

    [Fact]
    public void Line_by_line_the_light_swings_as_the_closed_form_says_and_under_MLS_less()
    {
        var picture = Fast.Simulate().Panels[0].Picture;

        var png = new Png(ResponseFigure.Draw(picture).Png);

        // At 1/9 bias a selected pixel has 9 steps if it is lit and 7 if not, and a pixel at rest has one.
        var darkest = Light(Swing(picture.OnRms, selectedSteps: 9, picture.FrameHertz.Value).Peak);
        var brightest = Light(Swing(picture.OffRms, selectedSteps: 7, picture.FrameHertz.Value).Trough);
        var lineByLine = png.Find([Theme.Green], to: png.Height / 2);
        var multiLine = png.Find([Theme.Purple], to: png.Height / 2);
        Assert.Equal(FullLightPixels * (brightest - darkest), lineByLine.Height, tolerance: 3.0);
        Assert.InRange(multiLine.Top, lineByLine.Top + 3, png.Height / 4);
    }

    [Fact]
    public void For_the_fastest_crystal_the_curve_of_line_by_line_drive_is_far_below_that_of_MLS()
    {
        var png = new Png(ResponseFigure.Draw(Fast.Simulate().Panels[0].Picture).Png);

        var x = (int)Theme.LeftMargin + 10;
        var lowerHalf = Enumerable.Range(png.Height / 2, png.Height / 2).ToList();
        var multiLine = lowerHalf.First(y => png[x, y] == Theme.Purple);
        var lineByLine = lowerHalf.First(y => png[x, y] == Theme.Green);
        Assert.InRange(lineByLine - multiLine, 50, png.Height);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_picture_of_one_shade_has_no_contrast_to_draw(bool isLit)
    {
        var picture = Module.Showing(Pictures.Draw(160, 8, (_, _) => isLit)).Simulate().Panels[0].Picture;

        Assert.Null(ResponseFigure.Draw(picture));
    }

    /// <summary>The squares that a first-order lag reaches at the end of a selection, and just before the next.</summary>
    private static (double Peak, double Trough) Swing(double rms, int selectedSteps, double frameHertz)
    {
        var frame = 1 / (frameHertz * ResponseSeconds);
        var line = frame / Lines;
        var resting = rms * rms * Lines / ((selectedSteps * selectedSteps) + Lines - 1);
        var pulse = resting * ((selectedSteps * selectedSteps) - 1);
        var rise = pulse * (1 - Math.Exp(-line)) / (1 - Math.Exp(-frame));
        return (resting + rise, resting + (rise * Math.Exp(line - frame)));
    }

    /// <summary>The logistic curve through 10 % and 90 % dark, of which a fully dark pixel reflects a tenth.</summary>
    private static double Light(double square)
    {
        var odds = Math.Pow(81, (Math.Sqrt(square) - Threshold) / (Saturation - Threshold)) / 9;
        return 1 - (0.9 * odds / (1 + odds));
    }
}

using LcdCosim.Panels;
using LcdCosim.Tests.Chips.Lh1542;
using Graphic = LcdCosim.Tests.Chips.Lh155ba.Module;
using Mls = LcdCosim.Tests.Chips.Sed1590.Module;

namespace LcdCosim.Tests.Panels;

/// <summary>The crystal's response time: frame response, ghosts, greys and flicker.</summary>
public class ResponseTests
{
    [Theory]
    [InlineData(0.001, 0.015, 0.05)]
    [InlineData(0.01, 0.01, 0.004)]
    [InlineData(0.002, 0.1, 3)]
    public void The_response_to_a_pulse_train_is_its_closed_form(double high, double low, double tau)
    {
        const double Square = 9;
        var peak = Square * (1 - Math.Exp(-high / tau)) / (1 - Math.Exp(-(high + low) / tau));
        var trough = peak * Math.Exp(-low / tau);
        double Expected(double t) => t < high ? Square + ((trough - Square) * Math.Exp(-t / tau)) : peak * Math.Exp(-(t - high) / tau);

        var steps = new SquareTrain([new(high, Square), new(low, 0)]).Follow(tau);

        Assert.Equal(high + low, steps.Sum(step => step.Seconds), 1e-12);
        Assert.All(steps, step => Assert.Equal(Expected(step.Middle), step.Rms * step.Rms, 1e-9));
    }

    [Fact]
    public void A_slow_crystal_keeps_the_static_contrast_and_a_fast_one_loses_it()
    {
        double Loss(string time)
        {
            var panel = (Graphic.Showing() with { Assume = $"responseTime: {time}" }).Run().Panel;
            return 1 - ((double)panel["responseContrast"] / (double)panel["contrast"]);
        }

        Assert.Equal(0, Loss("1000s"), 1e-5);
        Assert.True(Loss("20ms") > 0.2);
    }

    [Fact]
    public void At_200_rows_and_50_ms_MLS_keeps_the_contrast_that_line_by_line_drive_loses()
    {
        // 200 rows at 60 Hz, with the curve's 10 % and 90 % at the textbook RMS of the unlit and the lit pixel.
        var lit = Math.Sqrt(2 * 1.5 * 1.5 * (1 + (1 / Math.Sqrt(200))));
        var unlit = Math.Sqrt(2 * 1.5 * 1.5 * (1 - (1 / Math.Sqrt(200))));
        var assume = FormattableString.Invariant($"{Mls.IdealGlass}, responseTime: 50ms, threshold: {unlit}, saturation: {lit}");

        var panel = (Mls.Showing(Pictures.Random(160, 200, seed: 1)) with { Assume = assume }).Run().Panel;

        Assert.Equal(60, (double)panel["frameHz"], 0.1);
        Assert.Equal(0.91 / 0.19, (double)panel["contrast"], 0.01);
        Assert.Equal(4.6, (double)panel["responseContrast"], 0.15);
        Assert.Equal(3.2, (double)panel["lineByLineContrast"], 0.15);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(120)]
    public void A_pixel_that_goes_out_leaves_a_ghost_that_fades_as_the_lag_says(int milliseconds)
    {
        // All on, then the empty RAM, on ideal rails at 1/9 bias and 9 V.
        var module = new Graphic(Graphic.Home, Graphic.Clear, "command: 0x83", "wait: 1500ms", "command: 0x81", "wait: 200ms")
            .OnIdealGlass(Graphic.IdealRails) with
        { Rest = $"watch: {{at: {1500 + milliseconds}ms}}" };
        using var scratch = new Scratch();

        var result = Rigs.FromFile(module.WriteTo(scratch)).Run();

        // The state is that of the last frame's end. Row 0 is the first to go out, as the first unlit frame begins.
        const double On = (81 + 63) / 64.0;
        const double Off = (49 + 63) / 64.0;
        var panel = result.FirstPanel;
        var seconds = (panel.Picture.Window[^1].End - result.Screens.Kept[^1].Screen.From).Seconds;
        Assert.Equal(Off + ((On - Off) * Math.Exp(-seconds / 0.15)), panel.FeltSquares[0], 1e-3);
        Assert.Equal('.', panel.Picture[0, 0]);
    }

    [Fact]
    public void Each_grey_has_the_RMS_of_its_share_of_lit_frames_and_is_no_crosstalk()
    {
        var scan = Scan.Of(14, frame => Pictures.Draw(80, 16, (x, _) => frame % 3 < x / 20));

        var report = scan.Check("--set", "V0=10", "--set", "outputResistance=0", "--set", "trackResistance=0");

        // At 1/5 bias and 10 V, a selected pixel has 10 V or 6 V, and any other 2 V.
        static double Rms(double lit) => Math.Sqrt(((lit * 100) + ((1 - lit) * 36) + (15 * 4)) / 16);
        var greys = report.Panel["greys"].AsArray();
        Assert.Equal([1, 2], greys.Select(grey => (int)grey["litFrames"]));
        Assert.All(greys, grey => Assert.Equal(Rms((int)grey["litFrames"] / 3.0), (double)grey["rmsV"], 1e-5));
        Assert.Equal(Rms(1), (double)report.Panel["onRmsV"], 1e-5);
        Assert.Equal(Pictures.Draw(80, 16, (x, _) => x >= 40), report.Pixels);
        Assert.Empty(report.Faults);
    }

    [Fact]
    public void A_glass_that_is_grey_all_over_takes_its_levels_from_the_textbook()
    {
        var scan = Scan.Of(12, frame => Pictures.Draw(80, 16, (_, _) => frame % 3 == 0));

        Assert.Equal(Math.Sqrt(5.0 / 3), (double)scan.Check().Panel["selectionRatio"], 1e-5);
    }

    [Theory]
    [InlineData(15, true)]
    [InlineData(25, true)]
    [InlineData(60, false)]
    [InlineData(70, false)]
    public void Slow_frames_flicker(int hertz, bool flickers)
    {
        var scan = new Scan(Pictures.Random(80, 64, seed: 1)) { PeriodNs = Math.Round(1e9 / hertz / 64), Lines = 129 };

        Assert.Equal(flickers, scan.Check().Faults.Contains("warning flicker"));
    }

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void A_slow_grey_flickers_unless_its_pixels_take_turns(bool isDithered, bool flickers)
    {
        // Lit in 4 frames of 9, and one of them alone: a cycle of 7.8 Hz.
        bool IsLit(int frame, int x) => x < 4 || (x < 76 && (frame + (isDithered ? x : 0)) % 9 is 0 or 1 or 2 or 4);
        var scan = Scan.Of(20, frame => Pictures.Draw(80, 16, (x, _) => IsLit(frame, x))) with { PeriodNs = 893_000 };

        // This V0 puts the grey in the middle of the crystal's curve.
        var report = scan.Check("--set", "V0=6.5");


        Assert.Equal(flickers, report.Faults.Contains("warning flicker"));
        Assert.Equal(4, (int)report.Panel["greys"][0]["litFrames"]);
    }
}

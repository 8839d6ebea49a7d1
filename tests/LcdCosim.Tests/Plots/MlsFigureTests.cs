using LcdCosim.Panels;
using LcdCosim.Plots;
using LcdCosim.Plots.Mls;
using LcdCosim.Tests.Chips.Sed1590;

namespace LcdCosim.Tests.Plots;

public class MlsFigureTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(0)]
    [InlineData(1)]
    public void On_ideal_glass_the_comparison_gives_the_textbook_figures(double litFraction)
    {
        var chance = new Random(1);
        var image = Pictures.Draw(160, 64, (_, _) => chance.NextDouble() < litFraction);
        var picture = (Module.Showing(image) with { Assume = Module.IdealGlass }).Simulate().Panels[0].Picture;

        var comparison = new DriveComparison(picture, row: 5, column: 7);

        // At 64 lines the best bias is 1/9, both drives reach a ratio of 1.13389, and a lit pixel gets V0 sqrt((1 + 63/81) / 64) = V0 / 6.
        var (multi, line) = (comparison.MultiLine, comparison.LineByLine);
        Assert.Equal(1.13389, multi.SelectionRatio, 5);
        Assert.Equal(1.13389, line.SelectionRatio, 5);
        Assert.Equal(6 * multi.OnRms, line.PeakVolts * (litFraction == 0 ? 9.0 / 7 : 1), 6);
        Assert.Equal(6 + (litFraction == 0.5 ? 3 : 1.5), multi.PeakVolts, 6);
        Assert.Equal((12, 6), (Math.Round(multi.RowSpan, 6), Math.Round(multi.ColumnSpan, 6)));
        foreach (var drive in new[] { multi, line })
        {
            var rms = Math.Sqrt(DriveComparison.Spectrum(drive.Pixel).Sum(harmonic => harmonic * harmonic));
            Assert.Equal(image[5][7] == '#' ? drive.OnRms : drive.OffRms, rms, 6);
        }
    }

    [Fact]
    public void A_square_wave_has_the_odd_harmonics_of_its_Fourier_series()
    {
        var spectrum = DriveComparison.Spectrum(Enumerable.Range(0, 3200).Select(sample => sample < 1600 ? 3.0 : 1.0));

        var first = 4 / Math.PI / Math.Sqrt(2);
        Assert.Equal([2, Math.Round(first, 4), 0, Math.Round(first / 3, 4)], spectrum.Take(4).Select(rms => Math.Round(rms, 4)));
    }

    [Fact]
    public void The_fields_are_read_back_with_the_patterns_and_the_polarity_of_the_pins()
    {
        var result = Module.Showing(Pictures.Random(160, 40, seed: 1), Module.Send(0xCC, 1)).Simulate();
        var picture = result.Panels[0].Picture;
        var controls = result.Panels[0].ControlPins.ToDictionary(control => control.Pin);
        bool IsHighBefore(string pin, Instant at) => controls[pin].Changes.Last(change => change.Reached < at).Value.IsHigh;

        var scan = new MlsScan("u1", new ViewedDrive(picture, result.Bench.View));

        Assert.Equal(8, scan.Fields.Count);
        foreach (var (field, slots) in scan.Fields.Index())
        {
            Assert.Equal(Enumerable.Range(0, 10).Select(group => (field + (group / 4)) % 4), slots.Select(slot => slot.Selection.Pattern));
            Assert.All(slots, slot => Assert.Equal(IsHighBefore("FR", slot.From), slot.Selection.Polarity));
        }
    }

    [Theory]
    [InlineData(4, "")]
    [InlineData(40, "watch: {pixel: '39,159', window: 0..10us}")]
    public void The_four_figures_are_drawn_at_any_duty_and_window(int lines, string watch)
    {
        var figures = MlsFigures.Of((Module.Showing(Pictures.Random(160, lines, seed: 1)) with { Rest = watch }).Simulate()).ToList();

        Assert.Equal(["mls", "mls-patterns", "mls-comparison", "mls-response"], figures.Select(figure => figure.Suffix));
        Assert.All(figures, figure => Assert.InRange(new Png(figure.Png).CountInk(200, 250, 800, 200), 1000, 150_000));
    }

    [Fact]
    public void A_display_that_is_off_has_no_figures() => Assert.Empty(MlsFigures.Of(new Module(Module.Wake).Simulate()));
}

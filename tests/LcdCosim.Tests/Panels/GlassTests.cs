using LcdCosim.Panels;
using LcdCosim.Running;
using LcdCosim.Tests.Analog;
using LcdCosim.Tests.Chips.Lh155ba;

namespace LcdCosim.Tests.Panels;

public class GlassTests
{
    private static RunResult Simulate(Module module)
    {
        using var scratch = new Scratch();
        return Rigs.FromFile(module.WriteTo(scratch)).Run();
    }

    [Theory]
    [InlineData(64, 9, 0, 2)]
    [InlineData(48, 7, 0, 2)]
    [InlineData(16, 5, 0, 2)]
    [InlineData(48, 9, 32, 4)]
    [InlineData(16, 7, 48, 6)]
    public void On_ideal_glass_every_pixel_has_the_textbook_RMS_and_no_DC(int lines, double b, int linesPerTurn, int periodFrames)
    {
        const double V0 = 9.6;
        var rails = Module.Rails(V0, V0 * (b - 1) / b, V0 * (b - 2) / b, V0 * 2 / b, V0 / b);

        int[] alternation = linesPerTurn > 0 ? [0x60 | ((linesPerTurn - 1) & 15), 0x70 | ((linesPerTurn - 1) >> 4), 0x94] : [];
        var module = Module.Showing([0xF1, 0xE0 | ((64 - lines) / 4), 0xF0, .. alternation]).OnIdealGlass(rails);
        var picture = Simulate(module).Panels[0].Picture;

        var on = V0 * Math.Sqrt((1 + ((lines - 1) / (b * b))) / lines);
        var off = V0 * Math.Sqrt((Math.Pow(1 - (2 / b), 2) + ((lines - 1) / (b * b))) / lines);
        for (var pixel = 0; pixel < lines * 128; pixel++)
        {
            Assert.Equal(module.Image[pixel / 128][pixel % 128] == '#' ? on : off, picture.Rms(pixel / 128, pixel % 128), 1e-9);
        }

        Assert.Equal(0, picture.Dc.Volts, 1e-9);
        Assert.Equal(periodFrames, picture.Dc.Frames);
    }

    [Theory]
    [InlineData(0x80)]
    [InlineData(0x83)]
    public void The_textbook_level_stands_in_for_an_empty_group(int control) =>
        Assert.Equal(1.13389, (double)Module.Showing(control).OnIdealGlass(Module.IdealRails).Run().Panel["selectionRatio"], 1e-5);

    [Fact]
    public void Alternation_that_repeats_every_frame_leaves_DC()
    {
        // M turns every 32 lines, so each row is always selected in the same polarity: 8/9 of V0 for 1/64 of the time.
        var module = Module.Showing(0x6F, 0x71, 0x94, 0x83).OnIdealGlass(Module.IdealRails);

        var report = module.Run();

        Assert.Equal(8.0 / 64, (double)report.Panel["worstDcV"], 1e-3);
        Assert.Equal(["error dc-bias"], report.Faults);
    }

    [Fact]
    public void Each_rail_gives_the_charge_of_its_electrodes()
    {
        // Stripes. In one frame, 128 columns of 64 pF rise 2 V to V0 on every other line. In the next, a row of 128 pF rises 8 V on each.
        var module = Module.Showing().OnIdealGlass(Module.IdealRails) with { Image = Pictures.Draw(128, 64, (_, y) => y % 2 == 0) };

        var report = module.Run();

        var expected = ((128 * 64e-12 * 2 / 2) + (128e-12 * 8)) * (28_000 / 6.0) / 2;
        Assert.Equal(expected, report.Amperes("v0"), 0.05 * expected);
    }

    [Fact]
    public void Resistive_tracks_cause_crosstalk()
    {
        var report = (Module.Showing() with { Assume = "trackResistance: 1M" }).Run();
        Assert.Contains("warning crosstalk", report.Faults);
    }

    [Fact]
    public void The_crystal_is_10_percent_dark_at_its_threshold_and_90_at_saturation()
    {
        var crystal = new LiquidCrystal(Threshold: 1.4, Saturation: 1.7);

        Assert.Equal(0.1, crystal.Opacity(1.4), 1e-12);
        Assert.Equal(0.9, crystal.Opacity(1.7), 1e-12);
    }

    [SkippableFact]
    public void Ngspice_finds_the_same_RMS_on_a_small_panel_written_out_pixel_by_pixel()
    {
        // The 3x12 segment display, on a resistor ladder, with edges slow enough to cost a tenth of the RMS.
        string[] rails = ["VA", "VB", "VC", "VSS"];
        var module = new Module(
            "command: [0x34, 0x20, 0x00]", "data: 0xB5", "command: 0x01", "data: 0x06",
            "command: [0x21, 0x00]", "data: 0x12", "command: 0x01", "data: 0x0C",
            "command: [0x22, 0x00]", "data: 0x79", "command: 0x01", "data: 0x01",
            "command: [0xF1, 0x82, 0xF0, 0x84]")
        {
            Assume = "pixelCapacitance: 1n, trackResistance: 26k",
            Pins = "VA: VA, VB: VB, VC: VC, VD: VSS",
            Parts =
            [
                "top: {type: resistor, ohms: 500, pins: {A: VDD, B: VA}}",
                .. rails[..3].Select((rail, index) =>
                    $"r{rail}: {{type: resistor, ohms: 3k, pins: {{A: {rail}, B: {rails[index + 1]}}}}}"),
                .. rails[..3].Select(rail => $"c{rail}: {{type: capacitor, farads: 2u, pins: {{A: {rail}, B: VSS}}}}"),
            ],
            Rest = "until: 60ms",
        };
        using var scratch = new Scratch();

        var spice = Ngspice.Measure(Tool.Run("export", "spice", module.WriteTo(scratch)).Output);

        var result = Simulate(module);
        var picture = result.Panels[1].Picture;
        Assert.True(picture.OnRms < 0.95 * 2.84 * Math.Sqrt(11.0 / 27));
        Assert.All(Enumerable.Range(0, 36), pixel =>
        {
            var expected = spice[$"rms_u1_segments_pixel_{pixel / 12}_{pixel % 12}"];
            Assert.Equal(expected, picture.Rms(pixel / 12, pixel % 12), 0.005 * expected);
        });
        Assert.All(result.Rails.Where(rail => rails.Contains(rail.Name)), rail =>
            Assert.Equal(spice[$"v_{rail.Name.ToLowerInvariant()}"], rail.FinalVolts, 0.005 * rail.FinalVolts));
    }
}

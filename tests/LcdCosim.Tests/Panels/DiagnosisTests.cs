using System.Globalization;
using LcdCosim.Tests.Chips.Lh1542;

namespace LcdCosim.Tests.Panels;

/// <summary>Each cause of a spoilt picture is named as itself.</summary>
public class DiagnosisTests
{
    private const string RowPins = "V0: V0, V1: V1, V4: V4, LP: lp, FLM: flm, FR: fr";

    /// <summary>A bench whose rails come from a bare ladder at 1/5 bias.</summary>
    private static Module OnLadder(string ohms) => new()
    {
        Picture = Pictures.Draw(160, 16, (x, y) => x < 150 ? y % 2 == 0 : y < 8),
        Edit = ("10us, pins: {OUT: V", "10us, pins: {OUT: unused"),
        Extra = string.Concat(Enumerable.Range(0, 5).Select(tap =>
            $"  r{tap}: {{type: resistor, ohms: {ohms}, pins: {{A: V{tap}, B: {(tap < 4 ? $"V{tap + 1}" : "VSS")}}}}}\n"))
            + "  top: {type: supply, on: 10us, volts: 10V, pins: {OUT: V0}}",
    };

    [Theory]
    [InlineData("late", "{type: inverter, pins: {A: fr, Y: late}}", "is inverted")]
    [InlineData("0", "", "does not reach one of the drivers")]
    [InlineData("late", "{type: buffer, delay: 250us, pins: {A: fr, Y: late}}", "at different times")]
    public void A_miswired_FR_is_named(string net, string glue, string cause)
    {
        var module = new Module
        {
            Host = "frameRate: 500Hz, frames: 8",
            Edit = (RowPins, RowPins.Replace("FR: fr", $"FR: {net}")),
            Extra = glue == "" ? "" : $"  glue: {glue}",
        };

        var report = module.Run();

        Assert.Contains("error polarity", report.Faults);
        Assert.Contains(cause, report.Message("polarity"));
        Assert.DoesNotContain("warning crosstalk", report.Faults);
    }

    [Fact]
    public void A_buffer_in_FR_is_no_fault()
    {
        var glue = "  glue: {type: buffer, delay: 20ns, pins: {A: fr, Y: late}}";

        Assert.Empty(new Module { Edit = (RowPins, RowPins.Replace("FR: fr", "FR: late")), Extra = glue }.Run().Faults);
    }

    [Theory]
    [InlineData("V1: V1, V4: V4", "V1: V2, V4: V3", "V1")]
    [InlineData("V1: V1, V4: V4", "V1: V1, V4: V3", "V4")]
    [InlineData("V2: V2, V3: V3", "V2: V1, V3: V4", "V2")]
    [InlineData("V2: V2, V3: V3", "V2: V3, V3: V3", "V2")]
    [InlineData("V1: V1, V4: V4", "V1: V4, V4: V1", "V4")]
    public void A_tap_on_a_wrong_pin_is_named(string right, string wrong, string suspect)
    {
        var report = new Module { Edit = (right, wrong) }.Run();

        Assert.Contains("error bias-levels", report.Faults);
        Assert.Contains(suspect, report.Remedy("bias-levels"));
        Assert.DoesNotContain("warning crosstalk", report.Faults);
    }

    [Theory]
    [InlineData("V1: V1, V4: V4", "V1: V4, V4: V1", "V1 and V4")]
    [InlineData("V2: V2, V3: V3", "V2: V3, V3: V2", "V2 and V3")]
    public void Of_two_taps_that_have_changed_places_only_those_are_named(string right, string wrong, string suspects)
    {
        // At 1/9 bias the step in the middle is not like the others.
        var module = new Module { Edit = (right, wrong), Taps = [18, 16, 14, 4, 2] };

        Assert.Contains($"wired to each of {suspects},", module.Run().Remedy("bias-levels"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void DC_from_a_lopsided_ladder_is_blamed_on_it_with_or_without_greys(int cycle)
    {
        using var scratch = new Scratch();
        var images = Enumerable.Range(0, cycle)
            .Select(frame => scratch.Write($"{frame}.pbm", Pictures.ToPbm(Pictures.Draw(160, 16, (x, _) => x < 40 + frame))));

        var report = new Module { Images = $"['{string.Join("', '", images)}']", Taps = [10, 8, 5.6m, 4, 2] }.Run();

        Assert.Contains("V1 to V2 is 2.4 V, but V3 to V4 is 2 V", report.Remedy("dc-bias"));
    }

    [Fact]
    public void A_ladder_that_only_sags_is_not_called_miswired_and_a_stronger_one_mends_it()
    {
        var weak = OnLadder("1M").Run();

        Assert.Equal(["warning crosstalk"], weak.Faults.Except(["error dc-bias"]));
        Assert.Contains("smaller ladder resistors", weak.Remedy("crosstalk"));
        Assert.DoesNotContain("track resistance", weak.Remedy("crosstalk"));
        Assert.Empty(OnLadder("2k").Run().Faults);
    }

    [Fact]
    public void Slow_edges_on_stiff_rails_are_blamed_on_the_tracks()
    {
        var report = new Module { Extra = "  panel: {type: glass, rows: com, columns: [u1, u2], assume: {trackResistance: 2M}}" }.Run();

        Assert.Contains("track resistance", report.Remedy("crosstalk"));
        Assert.DoesNotContain("ladder", report.Remedy("crosstalk"));
    }

    [Theory]
    [InlineData(5, "")]
    [InlineData(50, "darker")]
    [InlineData(-30, "fainter")]
    public void A_row_is_uneven_if_its_time_is_off_by_more_than_a_tenth(int percent, string look)
    {
        // One of the two frames has twice the excess, which gives the same mean.
        var scan = new Scan(Pictures.Random(80, 16, seed: 2)) { PeriodNs = 100_000, Lines = 33, Gap = (Line: 22, percent * 2000) };

        var report = scan.Check();

        Assert.Equal(look == "" ? [] : ["warning uneven-line"], report.Faults);
        if (look != "")
        {
            Assert.Matches($"^Row 5 .*{look}", report.Message("uneven-line"));
        }
    }

    [Fact]
    public void A_fault_of_an_early_screen_is_reported_though_the_last_is_good()
    {
        var random = Pictures.Random(80, 16, seed: 2);
        var blank = Pictures.Draw(80, 16, (_, _) => false);
        string[] slowEdges = ["--set", "trackResistance=400k"];

        Assert.Empty(Scan.Of(6, _ => blank).Check(slowEdges).Faults);
        Assert.Equal(["warning crosstalk"], Scan.Of(12, frame => frame < 6 ? random : blank).Check(slowEdges).Faults);
    }

    [Fact]
    public void On_ideal_glass_the_worst_pair_has_the_textbook_ratio()
    {
        var report = new Scan(Pictures.Random(80, 16, seed: 2)).Check("--set", "outputResistance=0", "--set", "trackResistance=0");

        // Alt and Pleshko: the root of (4 + 1) / (4 - 1) at 16 lines.
        Assert.Equal(Math.Sqrt(5.0 / 3), (double)report.Panel["worstPair"]["ratio"], 1e-5);
    }

    [Fact]
    public void The_worst_pair_is_the_weakest_lit_and_the_strongest_unlit_pixel_of_the_table()
    {
        using var scratch = new Scratch();
        var module = OnLadder("47k");

        var pair = module.Run("--csv", scratch["pixels.csv"]).Panel["worstPair"];

        var rms = File.ReadLines(scratch["pixels.csv"]).Skip(1)
            .Select(line => double.Parse(line.Split(',')[3], CultureInfo.InvariantCulture));
        var pixels = string.Concat(module.Picture).Zip(rms).ToLookup(pixel => pixel.First, pixel => pixel.Second);
        Assert.Equal(pixels['#'].Min(), (double)pair["lit"]["rmsV"], 1e-5);
        Assert.Equal(pixels['.'].Max(), (double)pair["unlit"]["rmsV"], 1e-5);
    }
}

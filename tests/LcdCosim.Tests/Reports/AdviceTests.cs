using System.Globalization;

namespace LcdCosim.Tests.Reports;

/// <summary>What a user is told whose run shows no violation, and yet is not what they hoped for.</summary>
public class AdviceTests
{
    private static Report Check(Trace trace, params string[] options) => Tool.Check(trace, "LH155BA", options);


    [Theory]
    [InlineData("x", 9_999, true)]
    [InlineData("0", 9_989, true)]
    [InlineData("x", 10_000, false)]
    public void A_reset_whose_fall_is_not_seen_is_a_warning_if_it_is_short(string first, double lowNs, bool warns)
    {
        var trace = BusTraces.Idle80().Set(0, "RESB", first).Pulse("RESB", 10, 10 + lowNs);

        var report = Check(BusTraces.Write80(trace, 100_000, 0x100));

        Assert.Equal(warns ? ["warning short-reset"] : [], report.Faults);
    }

    [Fact]
    public void A_chip_that_nothing_reaches_names_its_still_pins()
    {
        var report = Check(BusTraces.Writes80(0x100, 0x000), "--map", "CSB=1");

        Assert.EndsWith("never move: CSB at 1, RDB at 1.", report.Message("no-transfer"));
    }

    [Fact]
    public void A_sample_rate_stands_for_its_period() =>
        Assert.Equal(41.667, (double)Check(BusTraces.Writes80(0x100), "--resolution", "24MHz").Json["capture"]["resolutionNs"]);

    [Fact]
    public void Of_two_candidates_the_one_named_after_the_display_is_offered()
    {
        using var scratch = new Scratch();
        var trace = BusTraces.Writes80(0x100).Renamed(name => name == "RDB" ? "tb.lcd_rd_n" : name).Set(0, "tb.dut.rd", 0);

        var printed = Tool.Run("check", scratch.Write("dump.vcd", trace.ToVcd(new Random(1))), "--chip", "LH155BA");

        Assert.Contains("Choose with --map RDB=tb.lcd_rd_n,", printed.Error);
    }

    [Fact]
    public void Signals_says_when_no_mapping_is_needed()
    {
        using var scratch = new Scratch();

        var printed = Tool.Run("signals", scratch.Write("dump.vcd", BusTraces.Writes80(0x100).ToVcd()), "--chip", "LH155BA");

        Assert.Matches("needs no --map.*\n.*WRB=WRB", printed.Output);
    }

    [Fact]
    public void A_name_that_is_like_none_gets_no_guess() => Assert.DoesNotContain("Did you mean", Tool.Run("chips", "HD44780").Error);

    [Fact]
    public void A_sweep_that_passes_every_corner_points_to_the_worst_case()
    {
        var printed = Tool.Run("sweep", Outside.Example("bus-stream.yaml"), "--set", "writes=1", "--corner", "all", "--no-plots");

        Assert.Contains("run --corner worst", printed.Output);
    }

    /// <summary>At 1/64 duty and 1/9 bias, a pixel sees V0/9 for 63 lines. In its own it sees V0 if lit, and 7/9 of V0 if dark.</summary>
    [Fact]
    public void Each_pixels_RMS_and_DC_are_in_the_table()
    {
        using var scratch = new Scratch();
        var trace = BusTraces.Writes80([0x1A3, .. Enumerable.Repeat(0x0F0, 1024), 0x181]);

        Check(trace, "--set", "V0=9V", "--set", "bias=9", "--csv", scratch["pixels.csv"]);

        var rows = File.ReadAllLines(scratch["pixels.csv"]).Skip(1).Select(line => line.Split(',')).ToList();
        Assert.Equal(64 * 64, rows.Count(cells => cells[2] == "#"));
        Assert.All(rows, cells =>
        {
            var selected = cells[2] == "#" ? 9.0 : 7.0;
            Assert.Equal(Math.Sqrt(((selected * selected) + 63) / 64), double.Parse(cells[3], CultureInfo.InvariantCulture), 0.01);
            Assert.Equal(0, double.Parse(cells[4], CultureInfo.InvariantCulture), 0.001);
        });
    }
}

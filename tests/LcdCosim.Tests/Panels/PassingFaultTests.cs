using CsCheck;
using LcdCosim.Tests.Chips.Lh1542;

namespace LcdCosim.Tests.Panels;

/// <summary>
/// A fault is found whenever it comes, whether the picture stays or never does. What does not repeat is not taken as DC.
/// </summary>
public class PassingFaultTests
{
    private static readonly string[] Bar = Pictures.Draw(80, 16, (x, _) => x < 40);

    private static Scan Scanning(int frames, bool isChanging = false) =>
        Scan.Of(frames, frame => isChanging ? Pictures.Random(80, 16, seed: frame) : Bar);

    private static Report Check(Scan scan, params string[] options) => scan.Check(["--set", "V0=10", .. options]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_long_line_in_some_frames_is_found_with_its_first_frame(bool isChanging)
    {
        var scan = Scanning(20, isChanging) with { ExtraNs = line => line % 16 == 9 && line / 16 is >= 6 and < 12 ? 20_000 : 0 };

        var report = Check(scan);

        Assert.Equal(["warning uneven-line"], report.Faults);
        Assert.StartsWith("Row 9 is selected for 60 µs in a frame, against 40 µs", report.Message("uneven-line"));
        Assert.Equal(scan.LatchOf(6 * 16), (double)report.Finding("uneven-line")["atNs"], 1000.0);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Slow_frames_in_mid_run_flicker(bool isChanging)
    {
        // Lines of 2.5 ms make 25 frames a second.
        var scan = Scanning(20, isChanging) with { ExtraNs = line => line / 16 is >= 6 and < 12 ? 2.46e6 : 0 };

        var report = Check(scan, "--set", "threshold=2.5V", "--set", "saturation=3.1V", "--set", "responseTime=50ms");

        Assert.Contains("at 25.0 Hz", report.Message("flicker"));
        Assert.Equal(scan.LatchOf(6 * 16), (double)report.Finding("flicker")["atNs"], 1000.0);
    }

    [Fact]
    public void Crosstalk_under_a_picture_that_never_stays_is_found_though_the_end_is_good()
    {
        var blank = Pictures.Draw(80, 16, (_, _) => false);
        var scan = Scan.Of(14, frame => frame < 8 ? Pictures.Random(80, 16, seed: frame) : blank);

        Assert.Equal(["warning crosstalk"], scan.Check("--set", "trackResistance=400k").Faults);
    }

    [Fact]
    public void A_polarity_that_misses_one_turn_is_no_DC() => Gen.Select(Gen.Int[3, 30], Gen.Int[1, 40]).Holds(
        sample =>
        {
            var (before, after) = sample;

            // A recording that ends just as the slip would come again is one whose polarity slips regularly.
            var frames = before + after + (after == before ? 1 : 0);
            var scan = Scanning(frames) with { Polarity = line => ((line / 16) + (line / 16 >= before ? 1 : 0)) % 2 };

            Assert.Empty(Check(scan).Faults);
        },
        cases: 40);

    [Fact]
    public void A_polarity_that_turns_every_fourth_frame_is_balanced() =>
        Assert.Empty(Check(Scanning(30) with { Polarity = line => line / 64 % 2 }).Faults);

    [Fact]
    public void A_held_line_that_moves_from_row_to_row_is_no_DC()
    {
        // As a timer's interrupt would, it holds every 15th line. So nearly all frames have one such line, and the same length.
        var report = Check(Scanning(12) with { ExtraNs = line => line % 15 == 3 ? 40_000 : 0 });

        Assert.Equal(["warning uneven-line"], report.Faults);
    }

    [Fact]
    public void A_line_that_is_long_in_one_polarity_is_DC_and_is_named_as_its_cause()
    {
        var report = Check(Scanning(12) with { ExtraNs = line => line % 32 == 5 ? 40_000 : 0 });

        // A lit pixel has 10 V for 40 µs more in each two frames.
        Assert.Equal(10.0 * 40 / ((32 * 40) + 40), (double)report.Panel["worstDcV"], 1e-4);
        Assert.Contains("uneven-line", report.Remedy("dc-bias"));
    }

    [Theory]
    [InlineData(15e6, "The scan stands still")]
    [InlineData(20.3e6, "No frame of this scan is whole yet")]
    public void A_moment_in_a_stop_or_just_after_it_is_not_called_undriven(double afterNs, string expected)
    {
        var scan = Scanning(8) with { Gap = (Line: 50, 20e6) };

        var output = Tool.PrintCheck(scan.ToTrace(), "LH1542", "--at", $"{(long)(scan.LatchOf(49) + afterNs)}ns").Output;

        Assert.Contains(expected, output);
    }
}

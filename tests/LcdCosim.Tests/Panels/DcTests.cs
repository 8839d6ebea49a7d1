using CsCheck;
using LcdCosim.Tests.Chips.Lh1542;
using Character = LcdCosim.Tests.Chips.Character.Module;
using Graphic = LcdCosim.Tests.Chips.Lh155ba.Module;

namespace LcdCosim.Tests.Panels;

/// <summary>DC and stops of the scan, at any time in a run.</summary>
public class DcTests
{
    private const string GatedClock =
        "osc: {type: clock, frequency: 28kHz, pins: {OUT: ck}}\n  gate: {type: and, pins: {A: ck, B: run, Y: gated}}";

    private static readonly string[] Lit = Pictures.Draw(80, 16, (x, _) => x < 40);
    private static readonly string[] Unlit = Pictures.Draw(80, 16, (_, _) => false);

    /// <summary>At 16 lines, <c>check</c> takes 1/5 bias.</summary>
    private static Report Check(Scan scan) => scan.Check("--set", "V0=10");

    /// <summary>An LH155BA on ideal rails, whose clock runs while GPIO0 is high.</summary>
    private static Report RunGated(params string[] steps)
    {
        var module = Graphic.Showing().OnIdealGlass(Graphic.IdealRails);
        module = module with
        {
            Program = ["set: {GPIO0: 1}", .. module.Program, "wait: 60ms", .. steps],
            Pins = $"{module.Pins} CKS: 1, CK: gated",
            Parts = [.. module.Parts, GatedClock],
        };
        using var scratch = new Scratch();
        module.WriteTo(scratch);
        return Tool.RunFile(scratch.Write("gated.yaml", module.Yaml.Replace("RES: res}", "RES: res, GPIO0: run}")));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(300)]
    public void A_held_line_fills_the_filter_as_its_closed_form_says(int milliseconds)
    {
        var report = Check(new Scan(Lit) { Gap = (Line: 36, milliseconds * 1e6) });

        // A lit pixel of the selected row has the whole of V0. The frames before add under 1 mV.
        Assert.Equal(10 * (1 - Math.Exp(-milliseconds / 1e3)), (double)report.Panel["peakDc"]["volts"], 0.002);
        Assert.Equal(["error scan-stopped"], report.Faults);
    }

    [Fact]
    public void A_pause_too_short_to_be_a_stop_is_DC_and_is_named_as_its_cause()
    {
        var scan = new Scan(Lit) { Gap = (Line: 36, 8e6), Lines = (8 * 16) + 1 };

        var report = Check(scan);

        // 10 V through 1 s reaches 50 mV after 5 ms.
        Assert.Contains("error dc-bias", report.Faults);
        Assert.Equal(scan.LatchOf(35) + 5e6, (double)report.Finding("dc-bias")["atNs"], 0.1e6);
        Assert.Contains("stood still", report.Remedy("dc-bias"));
    }

    [Fact]
    public void A_line_that_is_held_briefly_for_once_is_no_DC() => Gen.Int[17, 95].Holds(
        line => Assert.DoesNotContain("error dc-bias", Check(new Scan(Lit) { Gap = (line, 200_000), Lines = 97 }).Faults),
        cases: 20);

    [Fact]
    public void An_LH155BA_whose_clock_stops_fails_unless_it_is_halted_first()
    {
        Assert.Contains("error scan-stopped", RunGated("set: {GPIO0: 0}", "wait: 50ms", "set: {GPIO0: 1}").Faults);
        Assert.Contains("HALT", RunGated("set: {GPIO0: 0}").Remedy("scan-stopped"));
        Assert.DoesNotContain("error scan-stopped", RunGated("command: 0xB4", "set: {GPIO0: 0}", "wait: 50ms").Faults);
    }

    [Theory]
    [InlineData("LH1590")]
    [InlineData("LH1591")]
    [InlineData("APU0594")]
    public void A_character_controller_whose_clock_stops_fails(string chip)
    {
        Report Run(string last) => Tool.RunBench(Character.Bench(
            chip,
            "80",
            $"set: {{GPIO0: 1}}, command: [0x24, 0x12, 0x20, 0x01], wait: 9ms, command: 0x0C, text: Hi, wait: 80ms, {last}, wait: 50ms",
            pins: "CKS: 1, CK: gated",
            rest: $"  {GatedClock}").Replace("WR: wr, RD: rd", "WR: wr, RD: rd, GPIO0: run"));

        Assert.Contains("error scan-stopped", Run("set: {GPIO0: 0}").Faults);
        Assert.DoesNotContain("error scan-stopped", Run("set: {GPIO0: 1}").Faults);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(3, false)]
    [InlineData(4, true)]
    [InlineData(7, false)]
    public void A_grey_leaves_DC_if_its_cycle_is_even(int cycle, bool fails)
    {
        var report = Check(Scan.Of((4 * cycle) + 4, frame => frame % cycle == 0 ? Lit : Unlit));

        // In its lit frame, a column is 4 V further from the rows for all 16 lines.
        Assert.Equal(fails ? 4.0 / cycle : 0, (double)report.Panel["worstDcV"], 1e-6);
        Assert.Equal(fails ? ["error dc-bias"] : [], report.Faults);
    }

    [Fact]
    public void Greys_are_not_blamed_for_a_polarity_that_never_turns()
    {
        var report = Check(Scan.Of(16, frame => frame % 3 == 0 ? Lit : Unlit) with { Polarity = _ => 0 });

        Assert.StartsWith("Give every row both polarities", report.Remedy("dc-bias"));
    }

    [Fact]
    public void Greys_that_balance_too_slowly_are_mended_by_taking_turns_down_each_column()
    {
        // At 70 Hz, three frames in a row put 2 V on a column in the same direction, which makes 80 mV.
        Report Run(Func<int, int> phaseOfRow) => Check(
            Scan.Of(14, frame => Pictures.Draw(80, 16, (_, y) => (frame + phaseOfRow(y)) % 3 == 2)) with { PeriodNs = 893_000 });

        Assert.Contains("of each column in turns", Run(_ => 0).Remedy("dc-bias"));
        Assert.Empty(Run(row => row).Faults);
    }

    [Fact]
    public void Shifting_the_polarity_after_each_cycle_mends_an_even_one()
    {
        var scan = Scan.Of(40, frame => frame % 4 == 0 ? Lit : Unlit) with { Polarity = line => ((line / 16) + (line / 64)) % 2 };

        Assert.Empty(Check(scan).Faults);
    }

    [Fact]
    public void A_picture_that_changes_at_any_frame_is_no_fault() => Gen.Int[1, 4].Array[2, 8].Holds(
        lengths =>
        {
            var frames = lengths.SelectMany((length, index) => Enumerable.Repeat(Pictures.Random(80, 16, seed: index), length)).ToList();

            var report = Check(Scan.Of(frames.Count, frame => frames[frame]));

            Assert.Empty(report.Faults);
            Assert.Equal(frames[^1], report.Pixels);
        },
        cases: 20);

    [Fact]
    public void Good_frames_after_a_fault_never_undo_it() => Gen.Select(Gen.Int[0, 3], Gen.Int[6, 12], Gen.Int[1, 40], Gen.Bool).Holds(
        sample =>
        {
            var (fault, badFrames, goodFrames, endsOff) = sample;
            var other = Pictures.Random(80, 16, seed: goodFrames);
            Scan Scanning(int frames) => Scan.Of(frames, frame => PictureOf(frame)) with
            {
                Polarity = line => line / 16 < badFrames ? BadPolarity(line) : line / 16 % 2,
                Gap = fault == 3 ? (Line: 40, 15e6) : default,
            };
            string[] PictureOf(int frame) => frame >= badFrames ? other : fault == 2 && frame % 2 == 0 ? Unlit : Lit;
            int BadPolarity(int line) => fault switch { 0 => 0, 1 => line / 8 % 2, _ => line / 16 % 2 };

            var longer = Scanning(badFrames + goodFrames);
            var trace = longer.ToTrace();
            if (endsOff)
            {
                trace.Set(longer.LatchOf(longer.Lines - 1) + 2000, "DISPOFF", 0).End += 30e6;
            }

            Assert.Equal("fail", Check(Scanning(badFrames)).Verdict);
            Assert.Equal("fail", Tool.Check(trace, "LH1542", "--set", "V0=10").Verdict);
        },
        cases: 30);

    [Fact]
    public void Good_commands_after_a_fault_never_undo_it() => Gen.Select(Gen.Int[60, 120], Gen.Int[0, 2], Gen.Int[0, 200]).Holds(
        sample =>
        {
            var (badMilliseconds, mending, goodMilliseconds) = sample;
            string[] mendings = ["command: 0x90", "command: [0x80, 0xB4]", "command: [0x90, 0x83]"];
            var bad = Graphic.Showing(0x61, 0x70, 0x94).OnIdealGlass(Graphic.IdealRails);
            bad = bad with { Program = [.. bad.Program, $"wait: {badMilliseconds}ms"] };
            var longer = bad with { Program = [.. bad.Program, mendings[mending], $"wait: {goodMilliseconds}ms"] };

            Assert.Contains("error dc-bias", bad.Run().Faults);
            Assert.Contains("error dc-bias", longer.Run().Faults);
        },
        cases: 10);

    [Fact]
    public void A_scan_that_ends_with_its_host_says_that_the_rest_was_not_checked()
    {
        var module = new Module { Edit = ("FR: fr, DISPOFF: off_n}}\nuntil", "FR: fr, DISPOFF: 1}}\nuntil"), Extra = "until: 100ms" };

        Assert.Contains(module.Run().Findings, finding => ((string)finding["message"]).Contains("was not checked for DC"));
    }
}

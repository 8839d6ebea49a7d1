namespace LcdCosim.Tests.Captures;

/// <summary>Recordings that lack a stretch of time, their start, or some of their pulses.</summary>
public class GapTests
{
    [Fact]
    public void The_values_after_a_dumpoff_are_no_edges()
    {
        var report = Tool.Report("check", Outside.Case("dumpoff.vcd"), "--chip", "LH155BA");

        report.AssertPasses();
        Assert.Equal(["warning not-captured"], report.Faults);
        Assert.Equal((3, 100), (report.Transfers, report.Worst("tAS8")));
    }

    [Theory]
    [InlineData]
    [InlineData("--vcd-scalars")]
    public void The_VCD_that_check_writes_keeps_a_gap_and_so_its_verdict(params string[] options)
    {
        using var scratch = new Scratch();
        var original = CheckAndWrite(scratch, options);

        var written = Tool.Report("check", scratch["vcd/dumpoff.vcd"], "--chip", "LH155BA");

        written.AssertPasses();
        Assert.Equal(["warning not-captured"], written.Faults);
        Assert.Equal(original.Transfers, written.Transfers);
    }

    [SkippableFact]
    public void GTKWave_keeps_a_written_gap()
    {
        using var scratch = new Scratch();
        CheckAndWrite(scratch);

        Outside.Run("vcd2fst", scratch["vcd/dumpoff.vcd"], scratch["dumpoff.fst"]);
        var converted = Tool.Report("check", scratch["dumpoff.fst"], "--chip", "LH155BA");

        converted.AssertPasses();
        Assert.Equal(["warning not-captured"], converted.Faults);
    }

    [SkippableFact]
    public void Sigrok_finds_the_strobes_on_both_sides_of_a_written_gap()
    {
        using var scratch = new Scratch();
        var talker = new Talker("80", 1000, commandLevel: 1).Reset().Commands(0xB2, 0xA3);
        var gap = talker.Now + 1000;
        talker.Wait(3000).Commands(0xB2, 0xA3, 0xB2);
        Tool.Check(talker.Trace.WithGap(gap, gap + 1000), "LH155BA", "--out", scratch.Folder, "--no-plots", "--vcd-scalars");

        var counted = Outside.Run("sigrok-cli", "-i", scratch["vcd/trace.vcd"], "-P", "counter:data=WRB:data_edge=falling");

        // sigrok has no X and reads it as low, so the start of the gap is a sixth fall.
        Assert.EndsWith(": 6\n", counted);
    }

    [Fact]
    public void No_interval_spans_an_empty_cell()
    {
        using var scratch = new Scratch();
        const string Limit = "{rule: w, from: A rise, to: A fall, max: 2us}";
        var chip = scratch.Write("chip.yaml", $"format: 1\nbus: none\npins: {{A: other}}\nlimits: [{Limit}]");
        var table = scratch.Write("table.csv", "Time [us],A,B\n0,0,0\n1,1,0\n2,0,0\n3,1,0\n4,,0\n9,1,0\n10,0,0\n11,0,1\n");

        var report = Tool.Report("check", table, "--chip", chip, "--resolution", "0");

        report.AssertPasses();
        Assert.Equal(1, (int)report.Rule("w", "max")["checked"]);
    }

    /// <summary>With RE = 1, 9Fh sets the volume. With RE = 0 it is an address beyond the RAM.</summary>
    [Fact]
    public void An_error_that_a_missed_command_could_explain_is_uncertain_until_the_next_reset()
    {
        var talker = new Talker("80", 1000).Reset().Commands(0x20);
        var gap = talker.Now;
        talker.Commands(0x24, 0x9F);

        var gapped = Tool.Check(talker.Trace.WithGap(gap, gap + 3900), "LH1591");
        var afterReset = Tool.Check(talker.Reset().Commands(0x9F).Trace.WithGap(gap, gap + 3900), "LH1591");

        Assert.Equal((3, true), (gapped.Exit, (bool)gapped.Finding("address-range")["uncertain"]));
        Assert.Equal(1, afterReset.Exit);
    }

    [Fact]
    public void A_fault_that_is_whole_in_the_recording_still_fails_after_a_gap()
    {
        var talker = new Talker("serial", 1000, commandLevel: 1).Reset().Commands(0xB2, 0xA3).Bits("0101010");

        Assert.Contains("error partial-byte", Tool.Check(talker.Trace.WithGap(215_000, 220_000), "LH155BA").Faults);
    }

    [Theory]
    [InlineData(1000, 0)]
    [InlineData(20, 1)]
    public void The_bus_is_still_checked_while_the_reset_pin_alone_has_a_gap(double unit, int exit)
    {
        var trace = new Talker("serial", unit, commandLevel: 1).Reset().Commands(0xB2, 0xA3).Trace;

        var report = CheckTable(trace.ToCsv("RES", 200_000, 1e9));

        Assert.Equal((exit, 2), (report.Exit, report.Transfers));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(4, 3)]
    public void A_gap_in_one_signal_that_hides_most_of_the_traffic_is_no_pass(int hiddenBytes, int exit)
    {
        var talker = new Talker("serial", 1000, commandLevel: 1).Reset().Commands(0xB2, 0xA3, 0xB2);
        var gap = talker.Now;
        talker.Commands([.. Enumerable.Repeat(0xB2, hiddenBytes)]);

        var report = CheckTable(talker.Trace.ToCsv("RS", gap, 1e9));

        Assert.Equal(exit, report.Exit);
        Assert.Contains("While RS had a gap, no pin was checked.", report.Json["findings"].ToString());
    }

    [Fact]
    public void A_gap_does_not_end_an_execution_time_but_may_hide_a_poll()
    {
        var talker = new Talker("four", 1000).SetUpFourBits().Commands(0x01);
        var gap = talker.Now;
        talker.Wait(10_000).Data(0x41);

        var report = Tool.Check(talker.Trace.WithGap(gap, gap + 5000), Outside.ChipFile("hd44780"));

        Assert.Equal((3, true), (report.Exit, (bool)report.Finding("busy")["uncertain"]));
    }

    [Fact]
    public void A_stray_strobe_after_a_gap_is_reported()
    {
        var talker = new Talker("four", 1000).SetUpFourBits();
        var gap = talker.Now;
        talker.Wait(10_000).Data(0x41).Nibble(1, 4).Wait(60_000).Commands(0x80);

        var report = Tool.Check(talker.Trace.WithGap(gap, gap + 5000), Outside.ChipFile("hd44780"));

        Assert.Contains("a stray strobe has put the chip out of step", report.Message("partial-byte"));
    }

    [Fact]
    public void Pulses_of_one_sample_make_a_dropped_bit_uncertain()
    {
        var chip = Outside.ChipFile("st7565");

        var report = Tool.Report("check", Outside.Case("undersampled.csv"), "--chip", chip, "--resolution", "4MHz");

        Assert.Equal(3, report.Exit);
        Assert.Contains("one sample wide, so some may be missing", report.Message("undersampled"));
        Assert.Equal(["warning partial-byte", "warning undersampled"], report.Faults);
    }

    [Fact]
    public void Sampling_at_the_advised_rate_settles_it()
    {
        var trace = new Talker("serial", 500).Reset().Commands(0xAF, 0x40).Trace;

        var coarse = Tool.Check(trace.Sampled(625), Outside.ChipFile("st7565"), "--resolution", "625ns");
        var advised = Tool.Check(trace.Sampled(25), Outside.ChipFile("st7565"), "--resolution", "40MHz");

        // The shortest pulse of SCL that the ST7565R allows is 25 ns.
        Assert.Equal((3, "Sample faster. At 40 MHz, no legal pulse can be missed."), (coarse.Exit, coarse.Remedy("undersampled")));
        advised.AssertPasses();
    }

    [Fact]
    public void A_glitch_of_one_sample_is_a_fault_where_no_legal_pulse_is_so_short()
    {
        var talker = new Talker("serial", 1000, commandLevel: 1).Reset().Commands(0xB2);
        talker.Trace.Pulse("SCL", 213_200, 213_210, level: 1);

        var report = Tool.Check(talker.Trace, "LH155BA", "--resolution", "10ns");

        Assert.Contains("tSHW", report.Broken);
        Assert.Contains("error partial-byte", report.Faults);
    }

    [Theory]
    [InlineData]
    [InlineData("--from", "4000.000001s")]
    public void The_hour_counts_from_the_first_sample(params string[] options)
    {
        var report = Tool.Report(["check", Outside.Case("starts-at-4000s.csv"), "--chip", Outside.Case("mini-chip.yaml"), .. options]);

        report.AssertPasses();
        Assert.Equal(1500, report.Worst("tLOW"));
        Assert.Contains("starts at 4000", report.Message("times-shifted"));
    }

    [Fact]
    public void A_dump_that_idles_for_a_day_is_refused_until_the_window_that_the_remedy_names_is_given()
    {
        var trace = new Talker("80", 1000, commandLevel: 1).Wait(86_400e9).Reset().Commands(0xB2).Trace;

        Assert.Contains("--from and --to", Tool.PrintCheck(trace, "LH155BA").AsRefusal());
        Assert.Equal(1, Tool.Check(trace, "LH155BA", "--from", "86400s", "--to", "86401s").Transfers);
    }

    private static Report CheckTable(string csv)
    {
        using var scratch = new Scratch();
        return Tool.Report("check", scratch.Write("table.csv", csv), "--chip", "LH155BA", "--resolution", "0");
    }

    private static Report CheckAndWrite(Scratch scratch, params string[] options) =>
        Tool.Report(["check", Outside.Case("dumpoff.vcd"), "--chip", "LH155BA", "--out", scratch.Folder, "--no-plots", .. options]);
}

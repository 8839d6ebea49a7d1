using LcdCosim.Tests.Captures;

namespace LcdCosim.Tests.Chips;

/// <summary>What a chip file's part does beside measuring intervals: pairing nibbles, being busy, filtering spikes.</summary>
public class ChipFileBehaviourTests
{
    private static readonly string Hd44780 = Outside.ChipFile("hd44780");

    private static (Report Report, string Bytes) Check(string waveform, string chip, params string[] options)
    {
        using var scratch = new Scratch();
        var report = Tool.Report(["check", waveform, "--chip", chip, "--log", scratch["log"], .. options]);
        var rows = File.ReadLines(scratch["log"]).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return (report, string.Join(' ', rows.Where(words => words[2] is "command" or "data" or "read").Select(words => words[3])));
    }

    private static (Report Report, string Bytes) Check(Trace trace, string chip, params string[] options)
    {
        using var scratch = new Scratch();
        return Check(scratch.Write("trace.vcd", trace.ToVcd()), chip, options);
    }

    private static Talker FourBits() => new Talker("four", 1000).SetUpFourBits();

    [Fact]
    public void After_the_set_up_nibbles_pair_by_count()
    {
        var (report, bytes) = Check(Outside.Case("stray-nibble.vcd"), Hd44780, "--vdd", "5");

        Assert.EndsWith("14h 86h 9Ch", bytes);
        Assert.Contains("error partial-byte", report.Faults);
    }

    [Fact]
    public void A_missing_nibble_is_found_too() =>
        Assert.Contains("error partial-byte", Check(FourBits().Nibble(1, 4).Wait(60_000).Commands(0x80).Trace, Hd44780).Report.Faults);

    [Fact]
    public void A_second_set_up_brings_the_chip_back_in_step()
    {
        var (report, bytes) = Check(FourBits().Data(0x41).SetUpFourBits().Data(0x42).Trace, Hd44780);

        report.AssertPasses();
        Assert.EndsWith("41h 33h 30h 20h 28h 42h", bytes);
    }

    [Fact]
    public void Without_the_lone_2_each_strobe_is_a_byte()
    {
        var (report, bytes) = Check(Outside.Case("never-four-bits.vcd"), Hd44780, "--vdd", "5");

        Assert.Equal(["warning eight-bit-mode"], report.Faults);
        Assert.Equal((11, "0110????b 1001????b"), (report.Transfers, bytes[^19..]));
    }

    [Fact]
    public void With_no_function_set_a_change_of_register_select_starts_a_byte()
    {
        var (report, bytes) = Check(new Talker("four", 1000).Nibble(1, 8).Wait(60_000).Commands(0x80).Data(0x48, 0x69).Trace, Hd44780);

        Assert.Equal("80h 48h 69h", bytes);
        Assert.Empty(report.Faults);
    }

    [Fact]
    public void Data_during_a_clear_is_lost()
    {
        var (report, _) = Check(Outside.Case("write-during-clear.vcd"), Hd44780, "--vdd", "5");

        Assert.Equal(["error busy"], report.Faults);
        Assert.Contains(report.Findings, finding => ((string)finding["message"]).StartsWith("Data comes 1.2 µs after Clear display"));
    }

    /// <summary>The data comes 100 µs after the command 01h.</summary>
    [Theory]
    [InlineData("0000 ----: Misc, 0000 0001: {name: Clear, time: 1ms}", "after Misc, which takes 1 ms")]
    [InlineData("0000 ----: {name: Misc, time: 10us}, 0000 0001: {name: Clear, time: 1ms}", "after Misc, which takes 1 ms")]
    [InlineData("0000 0001: Clear, 0000 ----: {name: Misc, time: 1ms}", "after Clear, which takes 1 ms")]
    [InlineData("0000 000-: {name: One, time: 1ms}, 0000 00-1: {name: Two, time: 2ms}", "after One, which takes 1 ms")]
    [InlineData("0000 ----: {name: Misc, time: 1ms}, 0000 0001: {name: Quick, time: 10us}", "")]
    public void The_first_matching_row_names_a_command_and_the_most_specific_one_times_it(string rows, string busy)
    {
        using var scratch = new Scratch();
        var upToCommands = File.ReadAllText(Hd44780).Split("\ncommands:")[0];
        var chip = scratch.Write("chip.yaml", $"{upToCommands}\ncommands: {{{rows}}}\n");

        var (report, _) = Check(FourBits().Commands(0x01).Wait(37_000).Data(0x41).Trace, chip);

        Assert.Equal(busy == "" ? [] : ["error busy"], report.Faults);
        Assert.True(busy == "" || report.Findings.Any(finding => ((string)finding["message"]).Contains(busy)));
    }

    /// <summary>Return home takes 1.52 ms at 270 kHz, and 2.16 ms at 190 kHz. The talker adds 63 µs to the wait.</summary>
    [Theory]
    [InlineData(1_519_999, "error busy")]
    [InlineData(1_520_000, "warning busy")]
    [InlineData(2_159_999, "warning busy")]
    [InlineData(2_160_000)]
    public void Busy_is_an_error_for_a_typical_chip_and_a_warning_for_the_slowest(double ns, params string[] faults) =>
        Assert.Equal(faults, Check(FourBits().Commands(0x02).Wait(ns - 63_000).Data(0x41).Trace, Hd44780).Report.Faults);

    /// <summary>At 350 kHz, the fastest chip needs 1.17 ms.</summary>
    [Theory]
    [InlineData(1_200_000, 0x0)]
    [InlineData(1_000_000, 0x0, "error busy")]
    [InlineData(1_600_000, 0x8, "error busy")]
    [InlineData(3_000_000, 0x8, "warning busy")]
    public void A_recorded_busy_flag_counts_if_a_chip_could_have_given_it(double ns, int top, params string[] faults)
    {
        var talker = FourBits().Commands(0x02).Wait(ns);
        talker.Trace.Set(0, "RW", 0).Pulse("RW", talker.Now, talker.Now + 6000, level: 1);

        Assert.Equal(faults, Check(talker.Nibble(0, top).Nibble(0, 0).Data(0x41).Trace, Hd44780).Report.Faults);
    }

    [Fact]
    public void A_time_that_working_drivers_beat_gives_a_warning_that_says_so()
    {
        using var scratch = new Scratch();
        var text = File.ReadAllText(Outside.ChipFile("st7565")).Replace("busy: 0", "busy: {time: 72us, beaten: true}");

        var (report, _) = Check(new Talker("serial", 500).Reset().Data(1, 2).Trace, scratch.Write("chip.yaml", text));

        report.AssertPasses();
        Assert.Contains("Widely used drivers wait less", report.Message("busy"));
    }

    [SkippableFact]
    public void The_KS0108_file_passes_a_driver_that_waits_and_fails_one_that_does_not()
    {
        var (slow, _) = Check(Outside.Shared("traces/modern/ks0108-a.vcd.gz"), Outside.ChipFile("ks0108"), "--vdd", "5");
        var (fast, _) = Check(Outside.Shared("traces/modern/ks0108-fast.vcd.gz"), Outside.ChipFile("ks0108"), "--vdd", "5");

        Assert.Equal((0, "warning busy"), (slow.Exit, Assert.Single(slow.Faults)));
        Assert.Equal(["tASU", "tC", "tDSU", "tWH", "tWL"], fast.Broken);
        Assert.Contains("error busy", fast.Faults);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void Each_half_of_a_KS0108_module_is_busy_by_itself(int second, int exit)
    {
        var talker = new Talker("68", 600).Data(1);
        talker.Trace.Start(("CS1", 1), ("CS2", 0)).Set(talker.Now, "CS1", 1 - second).Set(talker.Now, "CS2", second);

        Assert.Equal(exit, Check(talker.Data(2).Trace, Outside.ChipFile("ks0108"), "--vdd", "5").Report.Exit);
    }

    [Fact]
    public void Data_that_is_valid_too_late_fails()
    {
        var (report, _) = Check(Outside.Case("i2c-late-data.vcd"), Outside.ChipFile("i2c-fast"));

        Assert.Equal(["tVD:DAT"], report.Broken);
        Assert.Equal(1150, report.Worst("tVD:DAT", "max"));
    }

    [Fact]
    public void In_a_stretched_low_period_the_setup_time_is_enough()
    {
        var (report, _) = Check(new I2cTrace("tSU:DAT", 250).Frame(0x78, 0x55).Trace, Outside.ChipFile("i2c-standard"));

        report.AssertPasses();
        Assert.Null(report.Worst("tVD:DAT", "max"));
    }

    [Fact]
    public void A_spike_is_ignored_with_a_warning()
    {
        var (report, bytes) = Check(Outside.Case("i2c-spike.vcd"), Outside.ChipFile("i2c-fast"));

        Assert.Equal((0, "55h", "warning spike"), (report.Exit, bytes, Assert.Single(report.Faults)));
    }

    /// <summary>SDA is high under a high SCL here, so a pulse that gets through is a START and a STOP.</summary>
    [Theory]
    [InlineData(50, "0", 0)]
    [InlineData(51, "0", 1)]
    [InlineData(60, "20ns", 3)]
    [InlineData(80, "20ns", 1)]
    public void The_filter_takes_out_50_ns_and_no_more(double ns, string resolution, int exit)
    {
        var trace = new I2cTrace().Frame(0x78, 0x55).Trace.Pulse("SDA", 136_000, 136_000 + ns);

        Assert.Equal(exit, Check(trace, Outside.ChipFile("i2c-fast"), "--resolution", resolution).Report.Exit);
    }

    [Fact]
    public void The_filter_changes_no_interval()
    {
        var trace = new I2cTrace("tLOW", 1234).Frame(0x78, 0x55).Trace;

        var filtered = Check(trace, Outside.ChipFile("i2c-fast")).Report.Rule("tLOW");
        var plain = Check(trace, Outside.Case("mini-chip.yaml")).Report.Rule("tLOW");

        Assert.Equal((1234, (double)plain["worstAtNs"]), ((double)filtered["worstNs"], (double)filtered["worstAtNs"]));
    }

    /// <summary>sigrok's SPI decoder, with words of nine bits, finds as many.</summary>
    [SkippableFact]
    public void A_real_nine_bit_bus_is_decoded()
    {
        var (report, bytes) = Check(Outside.Shared("traces/modern/nokia-1200-nine-bit.sr"), Outside.ChipFile("nine-bit"));

        Assert.Equal(17_340, report.Transfers);
        Assert.StartsWith("B0h 10h 00h", bytes);
        Assert.NotEqual(1, report.Exit);
    }

    [Fact]
    public void The_first_of_nine_bits_tells_commands_from_data_and_a_host_can_send_them()
    {
        var (drawn, bytes) = Check(new Talker("nine", 500).Reset().Commands(0xB0).Data(0x5A, 0xFF).Trace, Outside.ChipFile("nine-bit"));
        var hosted = Tool.RunBench($$"""
            format: 1
            parts:
              supply: {type: supply, volts: 3V3, pins: {OUT: VDD} }
              mpu: {type: host-serial9, pins: {CS: cs, SCL: ck, SDA: d, RES: res}, program: [reset: 2us, command: 0xB0, data: [1, 2]] }
              u1: {type: '{{Outside.ChipFile("nine-bit")}}', pins: {VDD: VDD, CS: cs, SCLK: ck, SDA: d, RES: res} }
            """);

        Assert.Equal("B0h 5Ah FFh", bytes);
        Assert.All(
            [drawn, hosted],
            report => Assert.Equal((0, 3, 1), (report.Exit, report.Transfers, (int)report.Json["chips"][0]["commands"])));
    }

    [Fact]
    public void The_report_says_what_the_file_leaves_unchecked()
    {
        var (bare, _) = Check(Outside.Case("i2c-late-data.vcd"), Outside.Case("mini-chip.yaml"));
        var (full, _) = Check(FourBits().Trace, Hd44780);

        Assert.Contains("(clock period, start hold, start setup, data hold, data valid, stop setup,", bare.Message("not-checked"));
        Assert.Contains("execution times, since the file gives none", bare.Message("not-checked"));
        Assert.Contains("the wait after power-on", full.Message("not-checked"));
        Assert.DoesNotContain("execution time", full.Message("not-checked"));
    }
}

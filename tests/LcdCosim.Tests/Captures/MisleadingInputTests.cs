using System.Text.RegularExpressions;
using LcdCosim.Tests.Chips.Lh1542;

namespace LcdCosim.Tests.Captures;

/// <summary>Options and recorded values that must not be taken at their word, and faults that no limit catches.</summary>
public class MisleadingInputTests
{
    private static readonly string[] Numbered =
        ["check", Outside.Case("channels-named-0.csv"), "--chip", "LH155BA", "--bus", "serial", "--map", "SCL=2", "--map", "SDA=3"];

    [Fact]
    public void A_level_that_is_also_an_active_channels_name_is_refused_with_both_spellings_and_each_works()
    {
        var refusal = Tool.Run([.. Numbered, "--map", "CSB=0", "--map", "RS=1"]).AsRefusal();
        string[] Advised(string meaning) => Regex.Match(refusal, $@"For the {meaning}, write ([^.]+)\.").Groups[1].Value.Split(' ');

        var channels = Tool.Report([.. Numbered, .. Advised("channel")]);
        var levels = Tool.Report([.. Numbered, .. Advised("level")]);

        Assert.Equal((1, 10), (channels.Exit, channels.Worst("tCSS")));
        Assert.Null(levels.Worst("tCSS"));
    }

    [Fact]
    public void A_mode_pin_takes_the_level_and_so_does_any_pin_once_the_channel_is_in_use()
    {
        Assert.Equal(1, Tool.Run([.. Numbered, "--map", "CSB=signal:0", "--map", "RS=signal:1", "--map", "RESB=1"]).Exit);
        Assert.NotEqual(2, Tool.Run([.. Numbered, "--map", "CSB=level:0", "--map", "RS=signal:1", "--map", "TEST=0"]).Exit);
    }

    [Fact]
    public void A_busy_flag_that_no_chip_could_have_given_is_not_believed()
    {
        var report = Tool.Report("check", Outside.Case("impossible-busy-flag.vcd"), "--chip", "LH1591");

        // 26 clocks at 48 kHz.
        Assert.Equal(1, report.Exit);
        Assert.Contains("the fastest needs 541.7 µs", report.Message("busy"));
        Assert.Contains("1?000000b", report.Message("read-mismatch"));
    }

    [Fact]
    public void The_oscillator_that_its_remedy_names_makes_such_a_flag_possible()
    {
        var report = Tool.Report("check", Outside.Case("impossible-busy-flag.vcd"), "--chip", "LH1591", "--set", "RF=10k");

        Assert.DoesNotContain("fastest needs 541.7", report.Json["findings"].ToString());
    }

    [Fact]
    public void SDA_that_is_held_low_is_reported_with_the_last_byte()
    {
        var report = Tool.Report("check", Outside.Case("hung-i2c.vcd"), "--chip", "LH1590");

        Assert.Equal(["warning bus-hung"], report.Faults);
        Assert.StartsWith("SDA is held low for 50 ms, after the command Function set (24h", report.Message("bus-hung"));
    }

    [Theory]
    [InlineData(24e6)]
    [InlineData(26e6, "warning bus-hung")]
    public void So_is_a_clock_that_stalls_and_then_goes_on(double ns, params string[] faults) =>
        Assert.Equal(faults, Tool.Check(new I2cTrace().Start().Bytes(0x74, 0x00).Wait(ns).Bytes(0x06).Stop().Trace, "LH1590").Faults);

    [Fact]
    public void So_is_a_data_line_that_is_low_for_the_whole_recording() =>
        Assert.Contains("warning bus-hung", Tool.Check(new I2cTrace().Trace.Set(0, "SDA", 0).Set(60e6, "SDA", 0), "LH1590").Faults);

    [Fact]
    public void Lone_clocks_that_fail_to_free_the_data_line_do_not_hide_the_hang()
    {
        var bus = new I2cTrace().Start().Bytes(0x74);
        for (var attempt = 0; attempt < 6; attempt++)
        {
            bus.Wait(10e6).Bits("0");
        }

        Assert.StartsWith("SDA is held low", Tool.Check(bus.Trace, "LH1590").Message("bus-hung"));
    }

    [Fact]
    public void One_signal_on_two_pins_is_a_warning()
    {
        var report = Tool.Check(new Talker("serial", 1000).Reset().Commands(0xB2).Trace, "LH155BA", "--map", "RS=CS", "--map", "CSB=CS");

        Assert.EndsWith("is on CSB and RS.", report.Message("shared-signal"));
    }

    [Fact]
    public void A_clock_that_is_its_own_data_is_refused()
    {
        var trace = new Talker("serial", 1000).Reset().Commands(0xB2).Trace;

        var printed = Tool.PrintCheck(trace, "LH155BA", "--map", "SDA=SCL", "--map", "SCL=SCL");

        Assert.Equal(2, printed.Exit);
        Assert.Contains("a clock cannot be its own data", printed.Error);
    }

    [Fact]
    public void Register_select_that_changes_in_mid_byte_gets_a_hint()
    {
        var talker = new Talker("serial", 1000, commandLevel: 1).Reset().Commands(0xB2);
        var clean = Tool.Check(talker.Trace, "LH155BA");

        var report = Tool.Check(talker.Trace.Set(talker.Now - 11_500, "RS", 0), "LH155BA");

        Assert.DoesNotContain("warning register-select", clean.Faults);
        Assert.StartsWith("RS changes after 3 of a byte's 8 bits", report.Message("register-select"));
    }

    [Fact]
    public void Stray_short_lines_do_not_size_the_panel_and_are_named()
    {
        var report = Tool.Report("check", Outside.Case("two-latch-pulses.vcd.gz"), "--chip", "LH1542");

        Assert.Equal((1, 320), (report.Exit, (int)report.Panel["columns"]));
        Assert.StartsWith("LP pulses twice in a line", report.Message("clock-count"));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(6, 0)]
    public void A_second_pulse_of_LP_with_no_clocks_is_a_fault_in_every_line_but_not_once_a_frame(int everyLines, int exit)
    {
        var scan = new Scan(Pictures.Random(80, 6, seed: 2));
        var trace = scan.ToTrace();
        for (var line = 5; line < scan.Lines; line += everyLines)
        {
            trace.Pulse("LP", scan.LatchOf(line) + 500, scan.LatchOf(line) + 700, level: 1);
        }

        Assert.Equal(exit, Tool.Check(trace, "LH1542").Exit);
    }

    [Fact]
    public void There_is_contrast_advice_only_on_a_V0_that_the_user_gave()
    {
        var trace = new Scan(Pictures.Random(80, 4, seed: 3)).ToTrace();

        Assert.DoesNotContain("Contrast", Tool.Check(trace, "LH1542").Json["advice"].ToString());
        Assert.Contains("Contrast", Tool.Check(trace, "LH1542", "--set", "V0=10V").Json["advice"].ToString());
    }

    [Theory]
    [InlineData("none")]
    [InlineData("xy")]
    public void The_JSON_records_the_mirror(string mirror) =>
        Assert.Equal(mirror, (string)Tool.Check(BusTraces.Writes80(0x1B2), "LH155BA", "--mirror", mirror).Json["mirror"]);
}

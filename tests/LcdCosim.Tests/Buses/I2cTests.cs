using System.Text.RegularExpressions;
using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Running;
using LcdCosim.Tests.Chips.Character;
using static LcdCosim.Tests.Chips.Character.Module;

namespace LcdCosim.Tests.Buses;

public class I2cTests
{
    private const string PowerOn = "command: [0x24, 0x12, 0x20, 1], wait: 2ms, command: 0x0C";

    [Fact]
    public void With_Co_set_a_control_byte_comes_before_each_byte()
    {
        var bus = Cleared().Frame(0x74, 0xC0, 'A', 0x80, 0x8C, 0xDF, 'B', 0x40, 'C', 'D');

        Assert.Equal(["A", "BCD"], Check("LH1590", bus.Trace).Lines);
    }

    [Fact]
    public void Traffic_for_another_address_is_timed_and_listed_but_not_acted_on()
    {
        var report = Check("LH1590", Cleared().Frame(0x76, 0x40, 'X').Frame(0x74, 0x40, 'A').Trace);

        Assert.Equal(["A", ""], report.Lines);
        Assert.Equal(3, report.Transfers);
        var seen = report.Json["chips"][0]["i2c"]["addressesSeen"].AsArray().Select(entry => ((int)entry["address"], (int)entry["count"]));
        Assert.Equal([(0x3A, 3), (0x3B, 1)], seen);
        Assert.Equal(["tLOW"], Check("LH1590", new I2cTrace("tLOW", 4000).Frame(0x78, 0x00).Trace).Broken);
    }

    [Theory]
    [InlineData(0x76, "SA0 = 1")]
    [InlineData(0xE8, "Send to 3Ah")]
    public void Traffic_for_a_wrong_address_alone_is_no_pass(int addressByte, string remedy)
    {
        var report = Check("LH1590", new I2cTrace().Frame(addressByte, 0x00, 0x06).Trace);

        Assert.Equal(3, report.Exit);
        Assert.Contains(remedy, (string)report.Finding("wrong-address")["remedy"]);
    }

    [Fact]
    public void SA0_is_the_lowest_bit_of_the_address() =>
        Check("LH1590", new I2cTrace().Frame(0x76, 0x00, 0x06).Trace, "--map", "SA0=1").AssertPasses();

    [Theory]
    [InlineData("1", "error partial-byte")]
    [InlineData("0100001", "error partial-byte")]
    [InlineData("010x00100", "error unknown-input")]
    [InlineData("00100000x", "error unknown-input")]
    [InlineData("001000001", "warning no-acknowledge")]
    [InlineData("00100000", "warning no-acknowledge")]
    public void A_broken_byte_is_a_finding_and_the_run_goes_on(string bits, string fault)
    {
        var bus = Cleared().Start().Bytes(0x74, 0x00);
        var from = bus.Now;
        var to = bus.Bits(bits).Stop().Now;

        var report = Check("LH1590", bus.Frame(0x74, 0x80, 0x80, 0x40, 'A').Trace);

        Assert.Equal([fault], report.Faults);
        Assert.InRange((double)report.Finding(fault.Split(' ')[1])["atNs"], from, to);
        Assert.Equal(["A", ""], report.Lines);
    }

    [Theory]
    [InlineData(9, "STOP")]
    [InlineData(10, "STOP", "warning partial-byte")]
    [InlineData(10, "START", "warning partial-byte")]
    [InlineData(10, "end", "warning partial-byte")]
    public void More_clocks_without_a_START_than_a_bus_clear_has_are_reported(int pulses, string next, params string[] faults)
    {
        var bus = Cleared();
        var firstFall = bus.Now;
        bus.Trace.Set(firstFall, "SCL", 0);
        bus.Bits(new string('1', pulses));
        if (next == "STOP")
        {
            bus.Stop();
        }
        else if (next == "START")
        {
            bus.Trace.Set(bus.Now + 8000, "SCL", 1);
            bus.Wait(16_000).Frame(0x74, 0x40, 'A');
        }

        var report = Check("LH1590", bus.Trace);

        Assert.Equal(faults, report.Faults);
        var finding = report.Finding(faults.Length > 0 ? "partial-byte" : "not-checked");
        Assert.Equal(firstFall, (double)finding["atNs"]);
        Assert.Contains("not checked", (string)finding["message"]);
    }

    [Fact]
    public void A_reset_ends_the_chips_part_in_a_frame()
    {
        var bus = Cleared().Start().Bytes(0x74, 0x40, 'A');
        bus.Trace.Pulse("RESB", bus.Now + 1000, bus.Now + 21_000);

        var report = Check("LH1590", bus.Wait(30_000).Bits($"{(int)'B':B8}1").Stop().Frame(0x74, 0x00, 0x0C).Trace);

        Assert.Equal(["warning partial-byte"], report.Faults);
        Assert.Equal(["A", ""], report.Lines);
    }

    [Fact]
    public void SDA_going_unknown_while_SCL_is_high_is_an_error()
    {
        var bus = Cleared();

        Assert.Equal(["error unknown-input"], Check("LH1590", bus.Trace.Set(bus.Now, "SDA", "x")).Faults);
    }

    [Fact]
    public void Lines_that_rise_at_power_up_are_no_STOP()
    {
        var trace = Cleared().Trace.Pulse("SCL", 0, 500).Pulse("SDA", 0, 700);

        Check("LH1590", trace).AssertPasses();
    }

    [Fact]
    public void Unknown_bits_that_the_chip_sends_are_no_unknown_input() =>
        Assert.Equal(["warning unwritten-ram"], Tool.RunBench(Bench("LH1590", "i2c", "read: [any, any], poll: 5ms")).Faults);

    [Fact]
    public void Z_in_a_recording_is_high_and_no_difference_from_the_chip()
    {
        var bus = new I2cTrace { Released = "z" };
        string Unanswered(params int[] bytes) => string.Concat(bytes.Select(value => $"{value:B8}1"));
        bus.Start().Bits(Unanswered(0x74, 0xC0, 'A', 0x80, 0x80, 0x60)).Start().Bits(Unanswered(0x75, 0xFF)).Stop();

        var report = Check("LH1590", bus.Trace);

        Assert.Empty(report.Faults);
        Assert.Equal((0, 3), (report.Exit, report.Transfers));
    }

    [Theory]
    [InlineData(0x60, 'A')]
    [InlineData(0x60, 'C', "warning read-mismatch")]
    [InlineData(0x40, 'A', "warning control-byte")]
    public void A_recorded_read_is_compared_with_the_model(int control, int recorded, params string[] faults)
    {
        var bus = Cleared().Frame(0x74, 0xC0, 'A', 0x80, 0x80, control).Start().Bytes(0x75).Bits($"{recorded:B8}1").Stop();

        Assert.Equal(faults, Check("LH1590", bus.Trace).Faults);
    }

    [Fact]
    public void A_write_after_a_control_byte_that_reads_is_dropped()
    {
        var report = Check("LH1590", Cleared().Frame(0x74, 0x60, 'A').Trace);

        Assert.Equal(["error control-byte"], report.Faults);
        Assert.Equal(["", ""], report.Lines);
    }

    [Fact]
    public void With_corrupt_a_byte_that_breaks_a_limit_is_unknown()
    {
        var bus = Cleared().Start().Bytes(0x74, 0x40, 'A');
        var fall = bus.Now;
        bus.Bytes('B', 'C').Stop().Trace.Pulse("SDA", fall + 7000, fall + 7900, level: 1);

        Assert.Equal("ABC", Check("LH1590", bus.Trace).Lines[0]);
        Assert.Equal("A▒C", Check("LH1590", bus.Trace, "--corrupt").Lines[0]);
    }

    [Theory]
    [InlineData("D6", "D7", "--bus", "i2c")]
    [InlineData("one", "two", "--map", "D6=one", "--map", "D7=two")]
    public void The_APU0594s_I2C_pins_also_go_by_the_names_of_their_pads(string scl, string sda, params string[] options) =>
        Check("APU0594", Cleared().Trace.Renamed(name => name == "SCL" ? scl : name == "SDA" ? sda : name), options).AssertPasses();

    [Fact]
    public void The_APU0594s_parallel_bus_can_still_be_mapped_bit_by_bit() =>
        Check("APU0594", Blank, [.. Enumerable.Range(0, 8).SelectMany(bit => new[] { "--map", $"D{bit}=D[{bit}]" })]).AssertPasses();

    [Fact]
    public void Two_chips_share_a_bus()
    {
        var second = "  u2: {type: APU0594, circuit: recommended, pins: {VDD: VDD, RESB: res, P/S: 0, D7: sda, D6: scl, D5: 1, D4: 1}}";
        var steps = $"{PowerOn}, text: one, address: 0x3B, {PowerOn}, frame: [0x40, 0x74, 0x77, 0x6F], command: 2, read: [0x74, 0x77]";

        var report = Tool.RunBench(Bench("LH1590", "i2c", steps, rest: second));

        Assert.Empty(report.Faults);
        Assert.Equal(("one", "two"), (report.Lines[0], LinesOf(report.Json["otherPanels"][0])[0]));
    }

    [Fact]
    public void A_host_reports_an_address_that_nothing_acknowledges() =>
        Assert.Contains("error no-acknowledge", Tool.RunBench(Bench("LH1590", "i2c", "address: 0x3C, command: 6")).Faults);

    [Fact]
    public void A_line_without_a_pull_up_is_an_error()
    {
        var report = Tool.RunBench(Bench("LH1590", "i2c", "command: 6").Replace("r2: {type: pullup, pins: {Y: sda}}", ""));

        Assert.Equal(["error no-pullup"], report.Faults);
        Assert.StartsWith("SDA floats", (string)report.Finding("no-pullup")["message"]);
    }

    [Theory]
    [InlineData("period", "tSCL", 9600)]
    [InlineData("high", "tHIGH", 3900)]
    [InlineData("low", "tLOW", 4600)]
    [InlineData("dataSetup", "tSU:DAT", 200)]
    [InlineData("startHold", "tHD:STA", 4000)]
    [InlineData("startSetup", "tSU:STA", 4000)]
    [InlineData("stopSetup", "tSU:STO", 3000)]
    [InlineData("busFree", "tBUF", 1300)]
    public void Each_time_of_a_host_sets_its_interval(string key, string rule, int ns)
    {
        var bench = Bench("LH1590", "i2c", "data: 0x55, command: 2, read: 0x55").Replace(
            "program:",
            $"timing: {{{key}: {ns}ns}}, program:");

        var report = Tool.RunBench(bench);

        Assert.Equal([rule], report.Broken);
        Assert.Equal(ns, report.Worst(rule));
        Assert.Empty(report.Faults);
    }

    [Theory]
    [InlineData("lh1590-i2c", "LH1590")]
    [InlineData("apu0594-i2c", "APU0594")]
    [InlineData("apu0594-68", "APU0594")]
    public void Checking_a_runs_own_VCD_gives_the_same_margins_and_text(string example, string chip)
    {
        using var scratch = new Scratch();
        var run = Tool.Report("run", Outside.Example($"{example}.yaml"), "--out", scratch.Folder, "--no-plots");

        var check = Tool.Report("check", scratch[$"vcd/{example}.vcd"], "--chip", chip, "--vdd", "3");

        Assert.Equal(run.Pixels, check.Pixels);
        Assert.Equal(run.Json["timing"].ToString(), check.Json["timing"].ToString());
        Assert.Empty(check.Faults);
    }

    [SkippableFact]
    public void Sigrok_finds_the_programs_bytes_in_a_hosts_waveform()
    {
        using var scratch = new Scratch();
        var bench = scratch.Write("a.yaml", Bench("LH1590", "i2c", "text: Hi, command: 0x80, read: [0x48, 0x69]"));
        Tool.Report("run", bench, "--out", scratch.Folder, "--no-plots", "--vcd-scalars", "--log", scratch["log"]).AssertPasses();

        var decoded = DecodedBySigrok(scratch["vcd/a.vcd"]);

        Assert.Equal(["74", "40", "48", "69", "74", "00", "80", "74", "60", "75", "48", "69"], decoded);
        Assert.Equal(decoded, Logged(scratch["log"]));
    }

    [SkippableFact]
    public void A_real_capture_for_another_chip_is_logged_as_sigrok_decodes_it()
    {
        using var scratch = new Scratch();
        var capture = Outside.Shared("formats/sigrok/ssd1306-i2c.sr");

        var report = Tool.Report("check", capture, "--chip", "LH1590", "--log", scratch["log"]);

        Assert.Equal(DecodedBySigrok(capture), Logged(scratch["log"]));
        Assert.Equal((1, 0), (report.Exit, report.Transfers));
        Assert.Contains("3Ch", (string)report.Finding("wrong-address")["message"]);
    }

    [Theory]
    [InlineData("data: {count: 5000}")]
    [InlineData("address: 0x3C, data: {count: 5000}")]
    [InlineData("data: {count: 24}, repeat: {times: 1000, steps: [command: 2, read: [0, 0]]}")]
    public void The_port_allocates_nothing_for_a_byte(string steps)
    {
        // HALT stops the scan, for which the glass keeps tallies.
        var yaml = Bench("LH1590", "i2c", $"command: [0x24, 0x14], {steps}");
        var bench = new BenchFile("bench.yaml", yaml).With(new FieldMap(Place.Nowhere, []));
        var rig = new Rig(bench, new RunOptions());
        var (journal, bytes) = (rig.Chips[0].Journal, 0);
        rig.Simulation.RunUntil(Instant.Zero + Duration.FromMilliseconds(200));
        journal.Recorded += entry => bytes += entry.Value is null ? 0 : 1;

        var before = GC.GetAllocatedBytesForCurrentThread();
        rig.Simulation.RunUntil(Instant.Zero + Duration.FromMilliseconds(400));
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        // An object for each byte would take 24 bytes or more.
        Assert.InRange(bytes, 1500, 3000);
        Assert.InRange(allocated, 0, 8 * bytes);
    }

    private static I2cTrace Cleared() => new I2cTrace().Frame(0x74, 0x00, 0x01).Wait(PauseNs).Frame(0x74, 0x00, 0x0C);

    private static string[] DecodedBySigrok(string path, params string[] options) => Column(
        Outside.Run("sigrok-cli", ["-i", path, .. options, "-P", "i2c:scl=SCL:sda=SDA:address_format=unshifted", "-A", "i2c=addr-data"]),
        "(?:Address|Data) (?:read|write): ([0-9A-F]{2})");

    private static string[] Logged(string path) => Column(File.ReadAllText(path), @"  ([0-9A-F]{2})h   ");

    private static string[] Column(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}

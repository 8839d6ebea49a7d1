using static LcdCosim.Tests.Power.TestBoard;

namespace LcdCosim.Tests.Power;

/// <summary>Boards whose parts do not all come on and go off together.</summary>
public class SwitchedSupplyTests
{
    private const string Parked = "supply: VIO, start: {CS: 0, WR: 0, RD: 0, RES: 0},";
    private const string Wake = "wait: 2ms, set: {CS: 1, WR: 1, RD: 1}, reset: 20us, command: 0";

    private static readonly TestBoard LateChip = new() { Vdd = "volts: 3V, on: 1ms", HostVdd = "volts: 3V", Program = Wake };

    private static readonly TestBoard Switched = new()
    {
        SupplyNet = "VIO",
        Host = Parked,
        HostPins = "CS: cs, A0: a0, WR: wr, RD: rd, D: d, RES: res, GPIO0: on",
        Program = $"wait: 1ms, set: {{GPIO0: 1}}, {Wake}",
        Parts = ["sw: {type: switch, ohms: 1, pins: {A: VIO, B: VDD, ON: on}}", Capacitor("c", "100nF", "VDD")],
    };

    [Fact]
    public void A_host_that_idles_high_before_its_chip_is_on_is_told_how_to_start_low() =>
        Assert.Contains("'start'", LateChip.Run().Remedy("logic-level"));

    [Fact]
    public void A_host_that_starts_low_may_come_on_before_its_chip() => AssertClean((LateChip with { Host = Parked }).Run());

    [Fact]
    public void It_may_also_switch_its_chip_on() => AssertClean(Switched.Run());

    [Fact]
    public void Parking_the_pins_of_a_chip_that_is_off_is_no_lost_transfer()
    {
        var board = LateChip with { Program = $"set: {{CS: 0, WR: 0, RD: 0, RES: 0}}, {Wake}" };

        Assert.Equal(["error logic-level"], board.Run().Faults);
    }

    /// <summary>The filter takes 1.6 ms to reach the 2.4 V that the chip needs.</summary>
    [Theory]
    [InlineData("wait: 10ms", false)]
    [InlineData("frame: [0x74], wait: 10ms", true)]
    public void Pull_ups_that_rise_with_a_filtered_supply_are_no_lost_transfer(string first, bool isLost)
    {
        var report = Tool.RunBench($$"""
            format: 1
            parts:
              supply: {type: supply, volts: 3V, pins: {OUT: VIO} }
              {{Resistor("rf", "100", "VIO", "VDD")}}
              {{Capacitor("cf", "10uF", "VDD")}}
              {{Resistor("rc", "4k7", "VDD", "scl")}}
              {{Resistor("rd", "4k7", "VDD", "sda")}}
              mpu: {type: host-i2c, supply: VIO, pins: {SCL: scl, SDA: sda, RES: res},
                    program: [wait: 1.1ms, {{first}}, reset: 20us, command: 6]}
              u1: {type: LH1590, circuit: recommended, pins: {VDD: VDD, SCL: scl, SDA: sda, RESB: res, P/S: 0, SA0: 0} }
            """);

        Assert.Equal(isLost, report.Faults.Contains("error no-power"));
        Assert.Equal(1, report.Transfers);
    }

    [Theory]
    [InlineData("20ms")]
    [InlineData("45ms")]
    public void A_run_that_ends_while_the_rails_come_up_blames_neither_the_ladder_nor_the_contrast(string until)
    {
        var report = new TestBoard { Program = Show, Rest = $"until: {until}" }.Run();

        Assert.Equal("pass", report.Verdict);
        Assert.Null(report.Blank);
        Assert.DoesNotContain("Contrast on", report.Json["advice"].ToString());
    }

    [Fact]
    public void A_first_level_needs_a_pin_of_the_host() =>
        Assert.Contains("GPIO5", (LateChip with { Host = "start: {GPIO5: 0}," }).Refusal());

    [Fact]
    public void A_switch_that_is_never_closed_is_named() =>
        Assert.Contains("Close the switch", (Switched with { Program = Wake }).Run().Remedy("blank"));

    [Fact]
    public void Inputs_that_stay_high_while_a_switched_rail_decays_are_one_fault()
    {
        var board = Switched with
        {
            Program = $"{Switched.Program}, set: {{GPIO0: 0}}, wait: 50ms",
            Parts = [.. Switched.Parts, Resistor("bleed", "10k", "VDD", "VSS")],
        };

        var finding = Assert.Single(board.Run().Findings, each => (string)each["code"] == "logic-level");
        Assert.Contains("while its supply VDD is off", (string)finding["message"]);
    }

    [Theory]
    [InlineData("on: 1s", "until: 10ms")]
    [InlineData("steps: {0ms: 2.6V}", "")]
    public void A_host_whose_supply_never_comes_up_is_the_cause_of_the_blank_glass(string supply, string until)
    {
        var report = new TestBoard { HostVdd = $"volts: 3V, {supply}", Rest = until }.Run();

        Assert.Contains("mpu never starts", report.Message("no-power"));
        Assert.Contains("mpu never starts", report.Blank);
    }

    [Fact]
    public void A_gate_that_loses_a_strobe_for_want_of_its_supply_is_named()
    {
        var board = new TestBoard
        {
            Program = "reset: 20us, command: 0, wait: 2ms, command: 0",
            Write = "y",
            Parts =
            [
                "late: {type: supply, volts: 3V, on: 1ms, pins: {OUT: VG}}",
                "g: {type: buffer, supply: VG, pins: {A: wr, Y: y}}",
                Resistor("r", "10k", "VDD", "y"),
            ],
        };

        var report = board.Run();

        Assert.Equal(1, report.Transfers);
        Assert.Contains("g loses a pulse", report.Message("no-power"));
    }

    [Fact]
    public void A_gate_that_goes_off_with_the_whole_board_loses_nothing()
    {
        string[] parts = ["g: {type: inverter, supply: VDD, pins: {A: up, Y: y}}", Resistor("r", "10k", "VDD", "up")];

        AssertClean(new TestBoard { Vdd = "volts: 3V, on: 1ms, off: 5ms", Select = "y", Parts = parts }.Run());
    }

    [Fact]
    public void A_host_that_goes_off_first_leaves_inputs_floating_unless_they_are_pulled()
    {
        var board = new TestBoard { HostVdd = "volts: 3V, off: 1ms", Register = "0" };
        string[] nets = ["cs", "wr", "rd", "res"];
        var pulled = board with
        {
            Host = "supply: VIO, inputs: {max: 5.5V},",
            Parts = [.. nets.Select(net => Resistor($"r{net}", "10k", "VDD", net))],
        };

        Assert.Contains("RESB", board.Run().Message("no-power"));
        AssertClean(pulled.Run());
    }

    [Fact]
    public void A_supply_may_ramp_from_the_time_that_it_comes_on()
    {
        var board = new TestBoard { Vdd = "volts: 3V, steps: {0ms: 0.5V, 1ms: 1.5V, 2ms: 3V}" };

        var report = board.Run();

        AssertClean(report);
        Assert.InRange((double)report.Rule("tRW")["worstAtNs"], 2e6, 2.1e6);
    }

    [Fact]
    public void A_supply_that_is_in_range_only_in_its_steps_is_told_so() =>
        Assert.Contains("working voltage", new TestBoard { Vdd = "volts: 1.5V, steps: {1ms: 3V}" }.Run().Message("supply-range"));

    [Theory]
    [InlineData("LH155BA", Show)]
    [InlineData("SED1590", "reset: 20us, command: 0x94")]
    public void A_dip_under_drive_voltage_is_not_taken_for_a_wrong_order(string chip, string program)
    {
        var report = new TestBoard { Chip = chip, Vdd = "volts: 3V, steps: {50ms: 1.5V, 51ms: 3V}", Program = program }.Run();

        Assert.Contains("falls out of range", report.Message("power-sequence"));
        Assert.StartsWith("Keep VDD in range", report.Remedy("power-sequence"));
    }

    private static void AssertClean(Report report)
    {
        Assert.Empty(report.Faults);
        Assert.Equal(1, report.Transfers);
    }
}

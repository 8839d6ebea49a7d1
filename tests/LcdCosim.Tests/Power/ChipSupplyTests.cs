using static LcdCosim.Tests.Power.TestBoard;

namespace LcdCosim.Tests.Power;

/// <summary>A chip through power-up, a brown-out and power-off.</summary>
public class ChipSupplyTests
{
    /// <summary>The pump runs from VDD, so that no second supply has to keep step.</summary>
    private static readonly TestBoard OneRail = new() { Pins = "VEE: VDD" };

    [Theory]
    [InlineData("LH155BA", "1.8V", 1)]
    [InlineData("LH155BA", "1.799V", 0)]
    [InlineData("SED1590", "2.7V", 1)]
    [InlineData("SED1590", "2.699V", 0)]
    public void A_chip_takes_nothing_under_its_least_VDD(string chip, string volts, int transfers)
    {
        var report = new TestBoard { Chip = chip, Vdd = $"volts: {volts}", Program = "reset: 20us, command: 0x25" }.Run();

        Assert.Equal(transfers, report.Transfers);
        Assert.Equal(transfers == 0, report.Faults.Contains("error supply-range"));
    }

    [Fact]
    public void A_host_on_the_same_rail_starts_with_it()
    {
        var atOnce = (OneRail with { Program = Show }).Run();

        var late = (OneRail with { Program = Show, Vdd = "volts: 3V, on: 20ms" }).Run();

        Assert.Empty(late.Faults);
        Assert.Equal(atOnce.Pixels, late.Pixels);
        Assert.Equal(20e6, (double)late.Rule("tRW")["worstAtNs"] - (double)atOnce.Rule("tRW")["worstAtNs"], 1e-3);
    }

    [Fact]
    public void A_chip_without_power_does_not_answer()
    {
        var board = OneRail with { Vdd = "volts: 3V, on: 1ms", HostVdd = "volts: 3V", Program = "read: {from: status, expect: 0}" };

        var report = board.Run();

        Assert.Contains("ZZZZZZZZ", report.Message("expectation"));
        Assert.Contains("has power", report.Remedy("expectation"));
        Assert.Contains("error no-power", report.Faults);
    }

    [Theory]
    [InlineData("", "give it 'supply: VDD'")]
    [InlineData("supply: VIO,", "Keep the outputs of mpu low")]
    public void An_input_that_is_high_before_VDD_is_an_error_whatever_drives_it(string host, string remedy)
    {
        const string Waiting = "wait: 2ms, reset: 20us, command: 0";
        var board = OneRail with { Vdd = "volts: 3V, on: 1ms", HostVdd = "volts: 3V", Host = host, Program = Waiting };

        var report = board.Run();

        Assert.Equal(["error logic-level"], report.Faults);
        Assert.Contains(remedy, report.Remedy("logic-level"));
    }

    [Theory]
    [InlineData("up: {type: pullup, pins: {Y: res}}", "up")]
    [InlineData("up: {type: clock, frequency: 1kHz, pins: {OUT: extra}}", "up")]
    [InlineData("up: {type: inverter, pins: {A: 0, Y: extra}}", "up")]
    [InlineData("other: {type: supply, volts: 3V, pins: {OUT: extra}}", "u1")]
    public void So_is_one_that_stays_high_after_VDD_has_gone(string part, string blamed)
    {
        var pins = part.Contains("extra") ? "VEE: VDD, EXA: extra" : "VEE: VDD";

        var report = new TestBoard { Vdd = "volts: 3V, off: 5ms", Pins = pins, Parts = [part] }.Run();

        Assert.Equal(["error logic-level"], report.Faults);
        Assert.Equal(blamed, (string)report.Finding("logic-level")["part"]);
        Assert.Equal(5e6, (double)report.Finding("logic-level")["atNs"]);
    }

    [Theory]
    [InlineData("1.8V", true)]
    [InlineData("1.79V", false)]
    public void A_dip_under_the_least_VDD_loses_the_set_up(string volts, bool survives)
    {
        var board = new TestBoard { Vdd = $"volts: 3V, steps: {{200ms: {volts}, 200.1ms: 3V}}", Program = Show };

        var report = board.Run();

        Assert.Equal(survives ? [] : ["error power-sequence", "error supply-range"], report.Faults);
        Assert.Equal(survives, report.Pixels[0].Contains('#'));
        Assert.Equal(survives ? null : "The glass ends blank: the loss of VDD at 200 ms", report.Blank?[..47]);
    }

    [Fact]
    public void A_dip_can_be_made_with_a_second_supply_on_top_of_the_first()
    {
        var dip = "dip: {type: supply, volts: -1.5V, on: 1ms, off: 2ms, pins: {OUT: VDD, REF: raw}}";

        var report = new TestBoard { SupplyNet = "raw", Parts = [dip] }.Run();

        Assert.Equal(3, (double)report.Json["chips"][0]["vddV"]);
        Assert.StartsWith("VDD dips to 1.5 V for 1 ms", report.Message("supply-range"));
    }

    [Theory]
    [InlineData("reset: 20us, " + SetUp, new string[0])]
    [InlineData(SetUp, new[] { "error no-reset" })]
    [InlineData("reset: 20us, command: 0xB2", new[] { "warning unwritten-ram" })]
    public void After_a_restart_a_chip_needs_its_reset_and_its_RAM_again(string afterwards, string[] faults)
    {
        var before = "reset: 20us, command: [0xA3, 0x00, 0x20, 0x30], data: {count: 1024}, wait: 5ms";
        var board = OneRail with { Vdd = "volts: 3V, steps: {2ms: 0V, 3ms: 3V}", Program = $"{before}, {afterwards}, command: 0x81" };

        Assert.Equal(faults, board.Run().Faults);
    }

    [Fact]
    public void A_host_that_sends_while_its_supply_is_off_is_told_so()
    {
        var board = OneRail with { Vdd = "volts: 3V, off: 1ms", Program = "reset: 20us, command: 0, wait: 2ms, command: 0" };

        var report = board.Run();

        Assert.Equal(["warning no-power"], report.Faults);
        Assert.Equal(1, report.Transfers);
    }

    [Fact]
    public void Transfers_during_a_sag_into_a_slower_table_are_not_passed()
    {
        var board = new TestBoard { Vdd = "volts: 3V, steps: {1ms: 2.5V, 3ms: 3V}", Program = "reset: 20us, wait: 2ms, command: 0" };

        var report = board.Run();

        Assert.Equal("inconclusive", report.Verdict);
        Assert.Contains("2.4 to 2.7 V", report.Message("supply-range"));
    }

    [Fact]
    public void A_step_above_the_range_is_found() =>
        Assert.Equal(["error supply-range"], new TestBoard { Vdd = "volts: 5V, steps: {1ms: 5.6V, 2ms: 5V}" }.Run().Faults);

    /// <summary>The chip has no load of its own until it wakes, so VDD reaches 1.8 V of 3 V after RC ln 2.5.</summary>
    [Fact]
    public void Behind_a_filter_a_chip_wakes_as_VDD_reaches_its_least()
    {
        using var scratch = new Scratch();
        var board = Filtered("100", "10uF") with { Program = "wait: 10ms, reset: 20us, command: 0" };

        var report = board.Run("--log", scratch["log"]);

        Assert.Empty(report.Faults);
        Assert.Matches(@"916,?29[012]\.\d+ .*power on", File.ReadAllText(scratch["log"]));
        Assert.Equal(3 * 200e3 / (200e3 + 100), report.Volts("VDD"), 1e-4);
    }

    [Fact]
    public void A_host_that_does_not_wait_for_the_filter_is_told_to()
    {
        var report = Filtered("100", "10uF").Run();

        Assert.Contains("behind its filter", report.Remedy("no-power"));
        Assert.DoesNotContain("error logic-level", report.Faults);
    }

    [Fact]
    public void A_host_behind_the_same_filter_waits_by_itself() =>
        Assert.Empty((Filtered("10", "10uF") with { Host = "supply: VDD,", Program = "reset: 1ms, " + SetUp }).Run().Faults);

    [Fact]
    public void A_filter_that_drops_too_much_is_found()
    {
        var report = (Filtered("150k", "1nF") with { Host = "supply: VDD,", Program = "wait: 5ms" }).Run();

        Assert.Contains("error supply-range", report.Faults);
        Assert.StartsWith("Lower the resistance", report.Remedy("supply-range"));
    }

    [Theory]
    [InlineData(1, new string[0])]
    [InlineData(0, new[] { "error logic-level" })]
    public void A_load_switch_powers_a_chip_while_it_is_closed(int level, string[] faults)
    {
        var board = OneRail with
        {
            SupplyNet = "raw",
            Host = "supply: raw,",
            Program = "wait: 1ms, reset: 20us, command: 0",
            Parts = [$"sw: {{type: switch, ohms: 1, pins: {{A: raw, B: VDD, ON: {level}}}}}", Capacitor("c", "1uF", "VDD")],
        };

        Assert.Equal(faults, board.Run().Faults.Except(["error no-power", "warning no-transfer"]));
        Assert.Equal(level, board.Run().Transfers);
    }

    [Theory]
    [InlineData("on: 1ms, steps: {0ms: 2V}", "cannot step at 0")]
    [InlineData("off: 1ms, steps: {2ms: 2V}", "cannot step at 2 ms")]
    [InlineData("steps: {soon: 2V}", "soon")]
    [InlineData("steps: {1ms: high}", "high")]
    public void A_step_that_cannot_be_is_refused(string keys, string words) =>
        Assert.Contains(words, new TestBoard { Vdd = $"volts: 3V, {keys}" }.Refusal());

    private static TestBoard Filtered(string ohms, string farads) => new()
    {
        SupplyNet = "raw",
        Host = "supply: raw,",
        Parts = [Resistor("rf", ohms, "raw", "VDD"), Capacitor("cf", farads, "VDD")],
    };
}

using static LcdCosim.Tests.Chips.Sed1590.Module;

namespace LcdCosim.Tests.Chips.Sed1590;

public class BoardTests
{
    private static readonly Module Awake = new(Wake);

    [Fact]
    public void Two_masters_are_refused() => Assert.Contains(
        "u1 and u2 are both masters",
        Tool.Refusal((Awake with { ChipPins = [OnPanel(0, isMaster: true), OnPanel(1, isMaster: true)] }).Yaml));

    [Fact]
    public void Two_chips_at_one_place_are_refused() => Assert.Contains(
        "u1 and u2 share a chip select, and both have LR1 = 1, LR0 = 0",
        Tool.Refusal((Awake with { ChipPins = [OnPanel(2, isMaster: true), OnPanel(2, isMaster: false)] }).Yaml));

    [Fact]
    public void An_oscillator_without_its_capacitor_is_refused()
    {
        var module = Awake with { ChipPins = ["OSC1: a, OSC3: b"], Parts = ["r: {type: resistor, ohms: 189k, pins: {A: a, B: b}}"] };

        Assert.Contains("u1 has no capacitor from OSC1 to OSC2", Tool.Refusal(module.Yaml));
    }

    [Fact]
    public void A_watched_row_beyond_the_final_duty_is_refused() =>
        Assert.Contains("no row 100", Tool.Refusal((new Module(Send(0xA8, 9)) with { Rest = "watch: {pixel: '100,0'}" }).Yaml));

    [Fact]
    public void An_expected_picture_fails_where_the_duty_has_no_rows()
    {
        var module = Showing(Pictures.Random(160, 40, seed: 1), Send(0xA8, 4)) with { Rest = "expect: {picture: image.pbm}" };

        Assert.Equal(["error expectation"], module.Run().Faults);
    }

    [Theory]
    [InlineData("1.35V")]
    [InlineData("1.8V")]
    [InlineData("1.34V", "error supply-range")]
    [InlineData("1.81V", "error over-voltage")]
    public void VEE_must_be_5_point_4_to_7_point_2_volts_below_VDD(string step, params string[] faults) =>
        Assert.Equal(faults, (Awake with { Circuit = $"{{step: {step}}}" }).Run().Faults);

    [Theory]
    [InlineData("2.7V")]
    [InlineData("3.6V")]
    [InlineData("2.69V", "error supply-range", "warning no-transfer")]
    [InlineData("7V", "error supply-range")]
    [InlineData("7.01V", "error over-voltage", "error supply-range")]
    public void VDD_has_its_range_and_its_absolute_maximum(string volts, params string[] faults) =>
        Assert.Equal(faults, (Awake with { Supply = $"volts: {volts}" }).Run().Faults);

    [Theory]
    [InlineData("3.3V", "-3V")]
    [InlineData("3.31V", "-3V", "error over-voltage")]
    [InlineData("3V", "-3V, on: 1ms", "error over-voltage")]
    public void Even_in_sleep_the_rails_must_stay_between_VEE_and_VDD(string top, string vee, params string[] faults)
    {
        (string Pin, string Volts)[] rails = [("V3", top), ("V2", "1.5V"), ("VC", "0V"), ("-V2", "-1.5V"), ("-V3", "-3V"), ("VEE", vee)];
        var module = new Module("command: 0x25")
        {
            ChipPins = [$"M/S: 0, CL: 0, CA: 0, FR: 0, F1: 0, F2: 0, DOFF: 0, {string.Join(", ", rails.Select(Wiring))}"],
            Parts = [.. rails.Select((rail, index) => $"s{index}: {{type: supply, volts: {rail.Volts}, pins: {{OUT: {rail.Pin}}}}}")],
        };

        Assert.Equal(faults, module.Run().Faults);

        static string Wiring((string Pin, string Volts) rail) => $"{rail.Pin}: {rail.Pin}";
    }

    [Theory]
    [InlineData(0x94, 90e-6)]
    [InlineData(0x95, 0)]
    public void The_logic_draws_its_typical_current_and_none_in_sleep(int command, double amperes) =>
        Assert.Equal(amperes, new Module($"command: {command}").Run().Amperes("vdd"), 5e-6);

    [Fact]
    public void Crossed_rails_are_out_of_order()
    {
        var crossed = OnPanel(1, isMaster: false).Replace(" V2: V2", " V2: -V2").Replace("-V2: -V2", "-V2: V2");

        Assert.Equal(["error rail-order"], (Awake with { ChipPins = [OnPanel(0, isMaster: true), crossed] }).Run().Faults);
    }

    [Theory]
    [InlineData("command: 0x25", "error power-sequence")]
    [InlineData("wait: 20ms, command: 0x95", "warning power-sequence")]
    [InlineData("wait: 5ms, command: 0x95")]
    public void VDD_must_stay_on_for_40_ms_of_sleep(string steps, params string[] faults) =>
        Assert.Equal(faults, (new Module(Wake, steps) with { Supply = "volts: 3V, off: 50ms" }).Run().Faults);

    [Fact]
    public void A_master_with_OSC1_tied_scans_nothing() =>
        Assert.Equal(["warning no-clock"], (Showing(Pictures.Random(160, 8, seed: 1)) with { ChipPins = ["OSC1: 0"] }).Run().Faults);

    [Fact]
    public void A_clock_too_fast_for_the_pulse_on_CL_is_an_error()
    {
        var clock = "x1: {type: clock, frequency: 4MHz, pins: {OUT: x}}";
        var module = Awake with { ChipPins = ["OSC1: x"], Parts = [clock], Rest = "until: 1ms" };

        Assert.Contains("error clock-range", module.Run().Faults);
    }
}

using static LcdCosim.Tests.Power.TestBoard;

namespace LcdCosim.Tests.Power;

/// <summary>Each link of the chain from power to pixel is named when it is the first that is broken.</summary>
public class BlankTests
{
    private const string Home = "command: [0xA3, 0x00, 0x20, 0x30]";
    private const string Fill = "data: {count: 1024, first: 0x0F, increment: 0}";

    private static readonly TestBoard Showing = new() { Program = Show };

    [Fact]
    public void A_display_that_shows_its_picture_gets_no_warning() => Assert.Null(Showing.Run().Blank);

    [Fact]
    public void Nor_does_one_that_is_turned_off_afterwards() =>
        Assert.Null((Showing with { Program = $"{Show}, wait: 300ms, command: 0x80" }).Run().Blank);

    [Fact]
    public void Register_select_stuck_at_data_is_named_with_the_count_of_bytes() => Assert.Equal(
        "The glass shows nothing: no Display on was sent: RS never goes high, so all 1,030 bytes were data.",
        (Showing with { Register = "0" }).Run().Blank);

    [Fact]
    public void Register_select_stuck_at_command_is_named() =>
        Assert.Contains("RS never goes low, so all 1,030 bytes were commands", (Showing with { Register = "1" }).Run().Blank);

    [Fact]
    public void An_inverted_register_select_is_suspected() => Assert.Contains(
        "RS may be inverted",
        (Showing with { Register = "y", Parts = ["n: {type: inverter, pins: {A: a0, Y: y}}"] }).Run().Blank);

    [Fact]
    public void It_is_suspected_even_if_the_data_turns_the_display_on_and_off()
    {
        var board = new TestBoard { Program = "reset: 20us, command: 0xB2, data: [0x81, 0x80]", Register = "y" };

        Assert.Contains("RS may be inverted", (board with { Parts = ["n: {type: inverter, pins: {A: a0, Y: y}}"] }).Run().Blank);
    }

    [Theory]
    [InlineData(Show, "ends blank: VDD of u1 is under its minimum of 1.8 V from 300 ms on")]
    [InlineData($"reset: 20us, {SetUp}", "no Display on was sent")]
    public void A_supply_that_goes_off_is_to_blame_only_if_the_display_was_on(string program, string cause) =>
        Assert.Contains(cause, new TestBoard { Vdd = "volts: 3V, off: 300ms", Program = program }.Run().Blank);

    [Fact]
    public void A_run_that_is_cut_short_says_so_before_it_blames_the_program() =>
        Assert.Contains("the run ends before the program of mpu does", (Showing with { Rest = "until: 100us" }).Run().Blank);

    [Fact]
    public void A_chip_that_is_never_selected_is_named() =>
        Assert.Contains("no byte reached u1", (Showing with { Select = "1" }).Run().Blank);

    [Fact]
    public void A_supply_out_of_range_comes_first() =>
        Assert.Contains("VDD of u1 is under its minimum of 1.8 V", (Showing with { Vdd = "volts: 1.5V", Register = "0" }).Run().Blank);

    [Theory]
    [InlineData(SetUp, "never reset, since RESB never goes low. Also, no Display on")]
    [InlineData($"set: {{RES: 0}}, {SetUp}", "holds u1 in reset")]
    [InlineData($"reset: 20us, {SetUp}", "no Display on was sent: it is not among the 5 commands")]
    [InlineData($"{Show}, command: 0x80", "turned the display off again")]
    [InlineData($"{Show}, reset: 20us", "the pulse on RESB at")]
    [InlineData($"{Show}, wait: 300ms, reset: 20us", "ends blank: the pulse on RESB at 300.6 ms")]
    [InlineData($"{Show}, wait: 300ms, set: {{RES: 0}}", "ends blank: RESB ends low")]
    [InlineData($"{Show}, command: 0xB6", "HALT")]
    [InlineData($"reset: 20us, {Home}, {Fill}, command: 0x81", "V0 has no voltage")]
    [InlineData($"reset: 20us, command: 0xB2, {Home}, data: {{count: 1024}}, command: 0x81", "the RAM on show is empty")]
    [InlineData($"reset: 20us, {SetUp}, command: 0x83", "every pixel is lit")]
    public void The_first_broken_link_of_the_program_is_named(string program, string cause) =>
        Assert.Contains(cause, (Showing with { Program = program }).Run().Blank);

    /// <summary>
    /// At 1/64 duty and 1/9 bias, a lit pixel gets V0 / 6 and an unlit one V0 / 6.80. The glass turns from 1.36 V to 1.52 V.
    /// </summary>
    [Theory]
    [InlineData("8V", "all clear")]
    [InlineData("8.4V", "")]
    [InlineData("10.2V", "")]
    [InlineData("10.6V", "all dark")]
    public void A_contrast_that_leaves_nothing_to_see_is_named(string v0, string look)
    {
        var report = (Showing with { Circuit = $"{{V0: {v0}}}", Program = $"reset: 20us, {Home}, {Fill}, command: 0x81" }).Run();

        Assert.Equal(look == "", report.Blank is null);
        Assert.True(look == "" || report.Blank.Contains(look));
    }

    [Theory]
    [InlineData("LH1590", "command: [0x24, 0x12, 0x20], text: HI", "no Display on", "0Ch")]
    [InlineData("LH1590", "command: 0x01, wait: 2ms, text: HI, command: 0x0C", "V0 has no voltage", "PON")]
    [InlineData("SED1590", "command: 0x94, wait: 40ms", "no Display on", "AFh")]
    [InlineData("SED1590", "command: 0x5C, data: 1, command: 0xAF", "asleep", "94h")]
    public void Each_chip_says_what_to_send(string chip, string program, string cause, string command)
    {
        var report = new TestBoard { Chip = chip, Program = $"reset: 20us, {program}" }.Run();

        Assert.Contains(cause, report.Blank);
        Assert.Contains(command, report.Remedy("blank"));
    }

    [Theory]
    [InlineData("V4: V4, LP: lp, FLM: flm, FR: fr, DISPOFF: off_n", "V4: V4, LP: lp, FLM: flm, FR: fr, DISPOFF: 0", "DISPOFF of com")]
    [InlineData("V4: V4, LP: lp, FLM: flm", "V4: V4, LP: lp, FLM: 0", "FLM is never high")]
    [InlineData("V4: V4, LP: lp", "V4: V4, LP: 0", "LP of com never falls")]
    [InlineData("DISPOFF: off_n, SHL", "DISPOFF: 0, SHL", "DISPOFF is low for every line")]
    [InlineData("DI: d", "DI: 0", "the data lights no pixel")]
    public void A_panel_of_plain_drivers_has_its_own_causes(string right, string wrong, string cause)
    {
        var module = new Chips.Lh1542.Module { Edit = (right, wrong) };

        Assert.Contains(cause, module.Run().Blank);
    }

    [Fact]
    public void A_recording_with_no_reset_may_have_missed_the_set_up()
    {
        var trace = BusTraces.Write80(BusTraces.Idle80(), at: 1000, write: 0x1B2);

        Assert.Contains("may have begun after the set-up", Tool.Check(trace, "LH155BA").Blank);
    }
}

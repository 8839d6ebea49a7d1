using static LcdCosim.Tests.Power.TestBoard;

namespace LcdCosim.Tests.Power;

/// <summary>A wrong level is blamed on the part that has to change, in whichever direction it goes.</summary>
public class LevelAdviceTests
{
    private static readonly string[] PullUps = [Resistor("rc", "2k2", "VDD", "scl"), Resistor("rd", "2k2", "VDD", "sda")];

    [Fact]
    public void A_rail_that_sags_is_blamed_and_no_level_shifter_is_asked_for() => Assert.Equal(
        "Keep VIO at 3 V: it is at 1.5 V then.",
        new TestBoard { HostVdd = "volts: 3V, steps: {1ms: 1.5V, 2ms: 3V}" }.Run().Remedy("logic-level"));

    /// <summary>2k2 to 3 V and 4k7 to 5 V make 3.638 V.</summary>
    [Fact]
    public void Of_two_pull_ups_the_one_to_the_other_rail_is_blamed()
    {
        var report = RunI2c([.. PullUps, "five: {type: supply, volts: 5V, pins: {OUT: V5}}", Resistor("r5", "4k7", "V5", "scl")]);

        Assert.Equal(["error logic-level"], report.Faults);
        Assert.StartsWith("r5 pulls SCL of u1 to 3.638 V", report.Message("logic-level"));
        Assert.StartsWith("Pull that net up to VDD with r5", report.Remedy("logic-level"));
    }

    /// <summary>The acknowledge reaches the host at 3 V × R / (R + 2k2), which is half the supply at 2k2.</summary>
    [Theory]
    [InlineData("2k2", false)]
    [InlineData("2k3", true)]
    public void An_acknowledge_that_cannot_pull_the_host_low_gets_a_warning(string ohms, bool isTooHigh)
    {
        var report = RunI2c([.. PullUps, Resistor("rs", ohms, "sda", "far")], chipData: "far");

        Assert.Equal(isTooHigh ? ["warning logic-level"] : [], report.Faults);
    }

    [Theory]
    [InlineData("supply: VIO,", true)]
    [InlineData("supply: VIO, inputs: {max: 5.5V},", false)]
    public void A_pull_up_above_the_supply_of_a_host_gets_a_warning_unless_it_is_made_for_that(string host, bool isDoubtful)
    {
        var report = RunI2c([.. PullUps, "io: {type: supply, volts: 2.45V, pins: {OUT: VIO}}"], host);

        Assert.Equal(isDoubtful, report.Faults.Contains("warning logic-level"));
        Assert.Equal("pass", report.Verdict);
    }

    [Fact]
    public void Every_pull_up_that_has_to_change_is_named()
    {
        string[] parts = [.. PullUps, Resistor("r1", "1k", "c", "scl"), Resistor("r2", "1k", "d", "sda")];

        var remedy = RunI2c(parts, hostPins: "SCL: c, SDA: d").Remedy("logic-level");

        Assert.Matches("Raise (rc and rd|rd and rc),", remedy);
    }

    [Fact]
    public void A_resistor_with_both_ends_on_one_net_is_refused_as_that() =>
        Assert.Contains("Both ends of r are on 'wr'", new TestBoard { Parts = [Resistor("r", "100", "wr", "wr")] }.Refusal());

    private static Report RunI2c(
        string[] parts,
        string host = "supply: VDD,",
        string hostPins = "SCL: scl, SDA: sda",
        string chipData = "sda") => Tool.RunBench($$"""
        format: 1
        parts:
          supply: {type: supply, volts: 3V, pins: {OUT: VDD} }
          mpu: {type: host-i2c, {{host}} pins: { {{hostPins}}, RES: res}, program: [reset: 20us, command: 0x06]}
          u1: {type: LH1590, circuit: recommended, pins: {VDD: VDD, SCL: scl, SDA: {{chipData}}, RESB: res, P/S: 0, SA0: 0} }
        {{string.Join('\n', parts.Select(part => $"  {part}"))}}
        """);
}

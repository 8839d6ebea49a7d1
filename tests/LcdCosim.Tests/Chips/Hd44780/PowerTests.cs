namespace LcdCosim.Tests.Chips.Hd44780;

public class PowerTests
{
    private const string Hello = "command: [0x38, 0x0C], text: Hi";
    private const string ByInstruction = "command: 0x30, wait: 4.1ms, command: 0x30, wait: 100us, command: [0x30, 0x38, 0x01], wait: 3ms";

    private static readonly Lcd SlowSupply = new() { Vdd = "volts: 5V, steps: {0ms: 1V, 10ms: 2V, 20ms: 5V}" };

    [Fact]
    public void A_write_during_the_internal_reset_is_lost()
    {
        var report = Tool.RunBench(new Lcd().Yaml($"wait: 5ms, {Hello}"));

        Assert.Contains("internal reset", report.Message("busy"));
        Assert.Contains("because it was busy", report.Blank);
    }

    [Fact]
    public void A_supply_that_rises_for_over_10_ms_does_not_reset_the_chip()
    {
        var report = SlowSupply.Run(Hello);

        Assert.Equal("fail", report.Verdict);
        Assert.Contains("to rise", report.Message("no-reset"));
    }

    [Fact]
    public void Initialisation_by_instruction_makes_up_for_a_slow_supply()
    {
        var report = SlowSupply.Run($"{ByInstruction}, {Hello}");

        report.AssertPasses();
        Assert.Equal(["Hi", ""], Lcd.Text(report));
    }

    [Fact]
    public void Its_waits_then_count() =>
        Assert.Contains("2nd Function set", SlowSupply.Run($"{ByInstruction.Replace("4.1ms", "3ms")}, {Hello}").Message("no-reset"));

    [Fact]
    public void A_module_that_was_never_initialised_shows_a_row_of_blocks()
    {
        var report = new Lcd().Run("wait: 50ms");

        // At 1/8 duty and 1/5 bias, an unlit pixel gets √(16/8) of a step.
        var span = report.Volts("VDD") - report.Volts("lcd.V5");
        Assert.Equal(span / 5 * Math.Sqrt(2), (double)report.Panel["offRmsV"], 0.01);
        Assert.Contains("row of blocks", report.Blank);
        Assert.DoesNotContain("Contrast on", report.Json["advice"].ToJsonString());
    }

    [Theory]
    [InlineData("volts: 5V", "contrast: 2V,", "too low", "turn the pot")]
    [InlineData("volts: 5V", "contrast: 0%, vee: -5V,", "too high", "turn the pot")]
    [InlineData("volts: 3V3", "", "too low", "5 V module")]
    public void A_wrong_contrast_is_named_with_its_remedy(string vdd, string keys, string cause, string remedy)
    {
        var report = new Lcd { Vdd = vdd, Keys = keys }.Run(Hello);

        Assert.Contains(cause, report.Blank);
        Assert.Contains(remedy, report.Remedy("blank"));
    }

    [Theory]
    [InlineData("volts: 5V", "")]
    [InlineData("volts: 3V3", "vee: -3V3,")]
    public void A_pot_that_sets_itself_leaves_nothing_to_advise(string vdd, string keys)
    {
        var report = new Lcd { Vdd = vdd, Keys = keys }.Run(Hello);

        Assert.Null(report.Blank);
        Assert.Empty(report.Json["advice"].AsArray());
    }

    [Fact]
    public void More_than_11_volts_across_the_ladder_is_an_error() =>
        Assert.Contains("error over-voltage", new Lcd { Keys = "vee: -7V, contrast: 0%," }.Run(Hello).Faults);
}

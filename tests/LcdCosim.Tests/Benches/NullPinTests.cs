namespace LcdCosim.Tests.Benches;

public class NullPinTests
{
    private const string Pins = "LP: null, M: null";

    private static readonly string Bench =
        File.ReadAllText(Outside.Case("null-pins.yaml"));

    [Theory]
    [InlineData(Pins)]
    [InlineData("LP: ~, M: ~")]
    [InlineData("LP: NULL, M: Null")]
    [InlineData("LP: [~], M: !!null null")]
    [InlineData("LP: $nothing, M: $nothing")]
    public void A_pin_that_is_given_null_is_left_open_with_a_warning(string pins)
    {
        var report = Tool.RunBench(Bench.Replace(Pins, pins).Replace("params: {", "params: {nothing: null, "));
        var open = Tool.RunBench(Bench.Replace(Pins, "LP: NC, M: NC"));

        report.AssertPasses();
        Assert.Equal(open.Faults.Append("warning open-pin").Order(), report.Faults);
        Assert.EndsWith("left open: LP, M.", report.Message("open-pin"));
    }

    [Theory]
    [InlineData("LP: \"null\", M: 'null'")]
    [InlineData("LP: !!str ~, M: !!str ~")]
    public void In_quotes_it_is_a_name_and_joins_the_two_outputs(string pins) =>
        Assert.Contains("error contention", Tool.RunBench(Bench.Replace(Pins, pins)).Faults);

    [Fact]
    public void An_analog_pin_of_a_recommended_circuit_takes_it_as_NC()
    {
        var refusal = Tool.Refusal(Bench.Replace("VDD: VDD, CSB", "VDD: ~, CSB"));
        var ofOpen = Tool.Refusal(Bench.Replace("VDD: VDD, CSB", "VDD: NC, CSB"));

        Assert.Equal(ofOpen.Split("bench.yaml")[1], refusal.Split("bench.yaml")[1]);
    }

    [Fact]
    public void Where_text_belongs_it_stays_text() =>
        Tool.RunBench(File.ReadAllText(Outside.Example("bus-stream.yaml")).Replace("  mpu:", "  null:")).AssertPasses();
}

namespace LcdCosim.Tests.Board;

public class RealEdgeTests
{
    private const string Buffer = "u: {type: buffer, ohms: 1k, pins: {A: a, Y: y}}";
    private const string Load = "y: {capacitance: 100pF}";
    private const double Rc = 100;

    [Fact]
    public void An_edge_leaves_at_20_percent_and_arrives_at_80()
    {
        var edge = new Prototype(Buffer, ["a 0:0 1000:1"], Load).Run().Edges("y")[1];

        Assert.Equal(1000 + (Rc * Math.Log(1 / 0.8)), edge.Left.Nanoseconds, 0.002);
        Assert.Equal(1000 + (Rc * Math.Log(5)), edge.Reached.Nanoseconds, 0.002);
    }

    [Fact]
    public void An_edge_that_turns_back_starts_from_where_the_voltage_is()
    {
        var fall = new Prototype(Buffer, ["a 0:0 1000:1 1200:0"], Load).Run().Edges("y")[2];

        Assert.Equal(1200 + (Rc * Math.Log((1 - Math.Exp(-2)) / 0.2)), fall.Reached.Nanoseconds, 0.002);
    }

    [Theory]
    [InlineData(1160, true)]
    [InlineData(1162, false)]
    public void A_pulse_shorter_than_RC_ln_5_is_lost_and_reported(int end, bool isLost)
    {
        var board = new Prototype(Buffer, [$"a 0:0 1000:1 {end}:0"], Load).Run();

        Assert.Equal(isLost ? 1 : 3, board.Edges("y").Count);
        Assert.Equal(isLost ? ["lost-pulse"] : [], board.Findings.Select(finding => finding.Code));
    }

    [Fact]
    public void Two_resistors_to_a_supply_pull_a_net_up_in_parallel()
    {
        var parts = """
            s: {type: supply, volts: 3V, pins: {OUT: VDD}}
            r1: {type: resistor, ohms: 3k, pins: {A: VDD, B: y}}
            r2: {type: resistor, ohms: 1k5, pins: {A: y, B: VDD}}
            u: {type: tristate, pins: {A: 0, OEB: a, Y: y}}
            """;

        var rise = new Prototype(parts, ["a 0:0 1000:1"], Load).Run().Edges("y")[^1];

        Assert.Equal(Rc * Math.Log(4), (rise.Reached - rise.Left).Nanoseconds, 0.001);
    }

    [Fact]
    public void Intervals_are_measured_between_valid_levels()
    {
        var bench = Boards.Writer("", nets: "wr: {capacitance: 100pF, ohms: 100}", timing: "setup: 60ns, strobe: 200ns");
        var report = Tool.RunBench(bench);

        Assert.Equal(10 * Math.Log(4), report.Worst("tF", "max").Value, 0.002);
        Assert.Equal(200 - (10 * Math.Log(4)), report.Worst("tWRW8").Value, 0.002);
        Assert.Equal(60 + (10 * Math.Log(1 / 0.8)), report.Worst("tAS8").Value, 0.002);
    }

    // The chip drives its data 220 ns after the strobe starts, and an edge from X takes 10 ns x ln 5 = 16.1 ns.
    [Theory]
    [InlineData("d: {capacitance: 100pF, ohms: 100}", 236, "typ", false)]
    [InlineData("d: {capacitance: 100pF, ohms: 100}", 237, "typ", true)]
    [InlineData("rd: {delay: '1ns:2ns:70ns'}", 280, "typ", true)]
    [InlineData("rd: {delay: '1ns:2ns:70ns'}", 280, "worst", false)]
    public void A_read_finds_data_that_is_not_yet_valid(string nets, int strobe, string corner, bool isValid)
    {
        var bench = Boards.Writer("", nets: nets, timing: $"readStrobe: {strobe}ns, hold: 150ns", more: "read: [any, 0x5A]");

        Assert.Equal(!isValid, Tool.RunBench(bench, "--corner", corner).Faults.Contains("error expectation"));
    }

    [Fact]
    public void A_bit_is_sampled_as_X_while_its_edge_is_on_the_way()
    {
        var board = new Prototype(Buffer, ["a 0:0 1000:1"], Load);
        string SampleAt(double time) => board.Run(time).Edges("y")[0].Pin.Sampled.ToBinary(1);

        Assert.Equal("0x1", string.Concat(SampleAt(1020), SampleAt(1100), SampleAt(1170)));
    }

    // 1000 ns / (100 pF x ln 4) is 7213.5 ohms.
    [Theory]
    [InlineData(7213, false)]
    [InlineData(7214, true)]
    [InlineData(10_000, true)]
    public void The_I2C_example_fails_tR_above_the_closed_form(int ohms, bool fails)
    {
        var report = Tool.RunFile(Outside.Example("i2c-pullup.yaml"), "--set", $"pullup={ohms}");

        Assert.Equal(fails ? ["tR"] : [], report.Broken);
        Assert.Empty(report.Faults);
        Assert.Equal(ohms * 0.1 * Math.Log(4), report.Worst("tR", "max").Value, 0.001);
    }
}

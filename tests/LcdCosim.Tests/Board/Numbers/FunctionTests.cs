namespace LcdCosim.Tests.Board.Numbers;

/// <summary>The function tables of the datasheets. Outputs are read just before each whole microsecond.</summary>
public class FunctionTests
{
    [Theory]
    [InlineData("74HC00", "1 1 1 0")]
    [InlineData("74HC08", "0 0 0 1")]
    [InlineData("74HC32", "0 1 1 1")]
    public void Each_gate_of_a_quad_follows_its_truth_table(string type, string outputs)
    {
        foreach (var gate in new[] { 1, 2, 3, 4 })
        {
            var board = new Breadboard(type, $"{gate}A: a, {gate}B: b, {gate}Y: y").Run("a 0:0 1000:1 2000:0 3000:1", "b 0:0 2000:1");
            Assert.Equal(outputs, board.Levels("y", 4));
        }
    }

    [Theory]
    [InlineData("74HC04")]
    [InlineData("74hc14")]
    public void Six_inverters_in_a_row_invert_at_each_step(string type)
    {
        var pins = string.Join(", ", Enumerable.Range(1, 6).Select(gate => $"{gate}A: n{gate - 1}, {gate}Y: n{gate}"));
        var board = new Breadboard(type, pins).Run("n0 0:0 1000:1");

        Assert.Equal(["1 0", "0 1", "1 0", "0 1", "1 0", "0 1"], Enumerable.Range(1, 6).Select(gate => board.Levels($"n{gate}", 2)));
    }

    [Theory]
    [InlineData("A: 'a[0]', B: 'a[1]', C: 'a[2]', G1: 'g[2]', G2A: 'g[1]', G2B: 'g[0]'")]
    [InlineData("A0: 'a[0]', A1: 'a[1]', A2: 'a[2]', E3: 'g[2]', /E1: 'g[1]', /E2: 'g[0]'")]
    public void A_74HC138_lowers_the_addressed_output_only_while_all_three_enable(string pins) => Assert.Equal(
        "11111110 11111101 11111011 11110111 11101111 11011111 10111111 01111111 11111111 11111111 11111111",
        new Breadboard("74HC138", $"{pins}, Y: y").Run(
            "a 0:000 1000:001 2000:010 3000:011 4000:100 5000:101 6000:110 7000:111",
            "g 0:100 8000:000 9000:110 10000:101").Levels("y", 11));

    [Theory]
    [InlineData("74HC245", 5)]
    [InlineData("74HCT245", 5)]
    [InlineData("74LVC245A", 3.3)]
    public void A_245_sends_either_way_or_lets_go(string type, double vcc)
    {
        var board = new Breadboard(type, "A: a, B: b, DIR: dir, OE: oe").At(vcc).Run(
            "a 0:zzzzzzzz 500:10100011 1000:zzzzzzzz",
            "b 0:zzzzzzzz 2000:01011100",
            "dir 0:1 1500:0",
            "oe 0:1 600:0 1000:1 2000:0 3000:1");

        // The board pulls each of these nets down.
        Assert.Equal("10100011 00000000", board.Levels("b", 2));
        Assert.Equal("10100011 00000000 01011100 00000000", board.Levels("a", 4));
        Assert.Empty(board.Findings);
    }

    [Theory]
    [InlineData("74HC245", "A0: a, B0: y")]
    [InlineData("74LVC245A", "A8: a, B8: y, A1: 0")]
    public void A_245_counts_its_bits_as_its_datasheet_does_and_needs_only_those_in_use(string type, string pins) =>
        Assert.Equal("0 1", new Breadboard(type, $"{pins}, DIR: VCC, OE: GND").At(3.3).Run("a 0:0 1000:1").Levels("y", 2));

    [Theory]
    [InlineData("74HC373")]
    [InlineData("74HC573")]
    [InlineData("74HCT573")]
    public void A_latch_follows_holds_and_floats(string type) => Assert.Equal(
        "00001111 11000101 11000101 zzzzzzzz 11000101",
        new Breadboard(type, "D: d, LE: le, OE: oe, Q: q")
            .Run("d 0:00001111 1000:11000101 2500:00000000", "le 0:1 2000:0", "oe 0:0 3000:1 4000:0").Levels("q", 5));

    [Fact]
    public void A_74HC574_takes_its_data_at_a_rise_even_while_it_floats() => Assert.Equal(
        "xx 01 01 zz 10",
        new Breadboard("74HC574", "1D: 'd[0]', 8D: 'd[1]', CLK: c, OE: oe, Q0: 'q[0]', Q7: 'q[1]'")
            .Run("d 0:01 1500:10", "c 0:0 1000:1 2000:0 3500:1", "oe 0:0 3000:1 4000:0").Levels("q", 5));

    [Theory]
    [InlineData(1, "1QB")]
    [InlineData(2, "/2Q")]
    public void A_74HC74_follows_its_function_table(int half, string inverse)
    {
        var board = new Breadboard("74HC74", $"{half}D: d, {half}CLK: c, {half}PRE: pre, {half}CLR: clr, {half}Q: q, {inverse}: n").Run(
            "pre 0:0 1000:1 2000:0 3000:1 7000:0 8000:1",
            "clr 0:1 1000:0 3500:1 7000:0 8000:1",
            "c 0:0 4000:1 4500:0 6000:1",
            "d 0:1 5000:0");

        // Preset, clear, both, clear alone, take 1, hold, take 0, both, and both let go at once.
        Assert.Equal("1 0 1 0 1 1 0 1 x", board.Levels("q", 9));
        Assert.Equal("0 1 1 1 0 0 1 1 x", board.Levels("n", 9));
    }

    [Theory]
    [InlineData(false, "20:0 1020:1 2020:0 3020:1")]
    [InlineData(true, "58:0 1044:1 2044:0 3044:1")]
    public void A_74HC74_that_takes_its_own_inverse_halves_its_clock(bool isWorstCase, string output)
    {
        var board = new Breadboard("74HC74", "1D: n, 1CLK: c, 1PRE: VCC, 1CLR: r, 1Q: q, 1QB: n")
        {
            Options = new() { BoundsWorstCase = isWorstCase },
        }.Run("r 0:0 500:1", "c 0:0 1000:1 1500:0 2000:1 2500:0 3000:1");

        Assert.Equal(output, board["q"]);
        Assert.DoesNotContain(board.Rules, rule => rule.Violations > 0 || rule.HasRace);
    }

    [Theory]
    [InlineData("74HC595", "DS: d, SHCP: sh, STCP: st, MR: mr, OE: oe, Q7S: s, Q: q")]
    [InlineData("74HCT595", "SER: d, SRCLK: sh, RCLK: st, /SRCLR: mr, /OE: oe, QH': s, QA: 'q[0]', 'Q[6:1]': 'q[6:1]', QH: 'q[7]'")]
    public void A_595_shifts_stores_floats_and_clears_only_its_shift_register(string type, string pins)
    {
        const string Sent = "10110010";
        var data = string.Join(' ', Sent.Select((bit, index) => $"{index * 100}:{bit}"));
        var clock = string.Join(' ', Sent.Select((_, index) => $"{index * 100}:0 {(index * 100) + 50}:1"));

        var board = new Breadboard(type, pins)
            .Run($"d {data}", $"sh {clock}", "st 0:0 1000:1 1500:0 4000:1", "oe 0:0 2000:1 3000:0", "mr 0:1 2000:0");

        Assert.Equal($"xxxxxxxx {Sent} zzzzzzzz {Sent} 00000000", board.Levels("q", 5));
        Assert.Equal("1 1 0 0 0", board.Levels("s", 5));
        Assert.DoesNotContain(board.Rules, rule => rule.Violations > 0);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_its_clocks_tied_a_595_shows_what_it_held_before_the_edge(bool isWorstCase)
    {
        var board = new Breadboard("74HC595", "DS: d, SHCP: c, STCP: c, MR: mr, OE: 0, 'Q[1:0]': q")
        {
            Options = new() { BoundsWorstCase = isWorstCase },
        }.Run("d 0:1 700:0", "mr 0:0 100:1", "c 0:0 500:1 1000:0 1500:1 2000:0 2500:1");

        Assert.Equal("00 01 10", board.Levels("q", 3));
        Assert.DoesNotContain(board.Rules, rule => rule.Violations > 0 || rule.HasRace);
    }

    [Fact]
    public void A_part_floats_without_its_supply_and_comes_back_with_its_bits_unknown()
    {
        var board = new Breadboard("74HC574", "1D: d, CLK: c, OE: 0, 1Q: q") { Supply = "volts: 5V, on: 1us, steps: {3us: 0V, 4us: 5V}" }
            .Run("d 0:1", "c 0:0 500:1 505:0 2000:1 2500:0 3500:1 3600:0 5000:1");

        Assert.Equal("z x 1 z x 1", board.Levels("q", 6));
        Assert.DoesNotContain(board.Rules, rule => rule.Violations > 0);
    }
}

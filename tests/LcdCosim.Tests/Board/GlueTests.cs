using LcdCosim.Board;

namespace LcdCosim.Tests.Board;

public class GlueTests
{
    [Fact]
    public void A_decoder_lowers_the_numbered_output_only_while_it_is_enabled() => Assert.Equal(
        "2:11111110 12:11011111 22:11111111 32:01111111 42:x1111111",
        Run("u: {type: decoder, delay: 2ns, pins: {A: a, G2A: g, Y: y}}", "a 0:000 10:101 25:111", "g 0:0 20:1 30:0 40:x")["y"]);

    [Fact]
    public void A_three_state_buffer_has_its_own_enable_and_disable_times() => Assert.Equal(
        "7:zz 15:01 23:10 37:zz",
        Run(
            "u: {type: tristate, width: 2, delay: 3ns, enable: 5ns, disable: 7ns, pins: {A: a, OEB: e, Y: y}}",
            "a 0:01 20:10", "e 0:1 10:0 30:1")["y"]);

    [Theory]
    [InlineData("2ns", false)]
    [InlineData("9ns", true)]
    public void A_transceiver_that_turns_round_too_slowly_fights_the_bus(string disable, bool fights)
    {
        var board = Run(
            $"u: {{type: transceiver, delay: 3ns, enable: 12ns, disable: {disable}, pins: {{A: a, B: b, DIR: dir}}}}",
            "a 0:z 20:1 50:z",
            "b 0:z 55:1",
            "dir 0:1 50:0");

        Assert.Equal(fights, board.Findings.Any(finding => finding.Code == "contention" && finding.Part == "b"));
        Assert.Contains(" 23:1 ", board["b"]);
    }

    [Fact]
    public void A_latch_follows_while_open_and_keeps_the_old_value_of_data_that_changes_as_it_closes()
    {
        var board = Run("u: {type: latch, delay: 2ns, hold: 1ns, pins: {D: d, LE: le, Q: q}}", "d 0:0 15:1 20:0", "le 0:0 10:1 20:0 30:1");

        Assert.Equal("12:0 17:1 32:0", board["q"]);
        Assert.Equal(-1, board.Rule("tH").Margin.Value.Nanoseconds);
    }

    [Fact]
    public void A_flip_flop_that_takes_its_own_inverse_halves_its_clock() => Assert.Equal(
        "3:0 13:1 33:0 53:1",
        Run(
            "u: {type: flip-flop, delay: 3ns, pins: {D: n, CLK: c, CLRB: r, Q: q, QB: n}}",
            "r 0:0 5:1", "c 0:0 10:1 20:0 30:1 40:0 50:1")["q"]);

    [Fact]
    public void A_shift_register_moves_its_bits_up_by_one_at_each_rise() => Assert.Equal(
        "11:xx1 31:x10 51:100",
        Run(
            "u: {type: shift-register, width: 3, delay: 1ns, pins: {D: d, CLK: c, Q: q}}",
            "d 0:1 20:0", "c 0:0 10:1 20:0 30:1 40:0 50:1")["q"]);

    [Fact]
    public void A_flip_flop_measures_its_setup_hold_and_pulse_widths()
    {
        var board = Run(
            "u: {type: flip-flop, setup: 5ns, pulse: 8ns, pins: {D: d, CLK: c, Q: q}}",
            "d 0:0 6:1 13:0",
            "c 0:0 10:1 17:0 26:1");

        Assert.Equal([4, 3, 7, 9], board.Rules.Select(rule => rule.Worst.Length.Nanoseconds));
        Assert.Equal([1, 0, 1, 0], board.Rules.Select(rule => rule.Violations));
        Assert.Equal([false, true, false, false], board.Rules.Select(rule => rule.Limit.IsAssumed));
    }

    [Fact]
    public void A_clock_stays_low_for_its_delay() =>
        Assert.Equal(
            "0:0 7:1 32:0 107:1",
            new Prototype("u: {type: clock, frequency: 10MHz, duty: 0.25, delay: 7ns, pins: {OUT: c}}", []).Run(110)["c"]);

    [Theory]
    [InlineData("a 0:0 20:1 23:0", "b 0:1", true)]
    [InlineData("a 0:0 20:1", "b 0:1 23:0", false)]
    public void A_swallowed_pulse_is_reported_but_a_decoding_glitch_is_not(string a, string b, bool isReported)
    {
        var board = Run("u: {type: and, delay: 5ns, pins: {A: a, B: b, Y: y}}", a, b);

        Assert.Equal("5:0", board["y"]);
        Assert.Equal(isReported ? ["lost-pulse"] : [], board.Findings.Select(finding => finding.Code));
    }

    [Fact]
    public void A_ring_of_gates_neither_grows_the_table_of_paths_nor_allocates()
    {
        var bench = "u: {type: nand, delay: 3ns, pins: {A: a, B: z1, Y: y}}\nv: {type: buffer, delay: 4ns, pins: {A: y, Y: z1}}";
        var board = new Prototype(bench, ["a 0:0 20:1"]).Run(200);
        var paths = board.Rig.Simulation.Paths.Count;
        board.Edges("y").Capacity = board.Edges("z1").Capacity = 2000;

        var before = GC.GetAllocatedBytesForCurrentThread();
        board.Run(7000);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(paths, board.Rig.Simulation.Paths.Count);
        Assert.InRange(board.Edges("y").Count, 990, 1000);
    }

    [Fact]
    public void A_seed_draws_the_same_delay_each_time_and_seeds_cover_the_range()
    {
        static double Drawn(int seed) =>
            new Prototype(
                "u: {type: buffer, delay: '10ns:11ns:20ns', pins: {A: a, Y: y}}",
                ["a 0:1"],
                options: new RunOptions { SampleSeed = seed })
                .Run().Edges("y")[0].Reached.Nanoseconds;

        var draws = Enumerable.Range(0, 100).Select(Drawn).ToList();

        Assert.Equal(draws[7], Drawn(7));
        Assert.Equal(Enumerable.Range(10, 10), draws.Select(draw => (int)draw).Distinct().Order());
    }

    [Theory]
    [InlineData("u: {type: and, pins: {A: 1, Y: y}}", "", "fewer than two inputs")]
    [InlineData("u: {type: buffer, width: 33, pins: {A: 1, Y: y}}", "", "from 1 to 32")]
    [InlineData("u: {type: latch, pins: {D: 1, Q: y}}", "", "LE of u is not wired")]
    [InlineData("u: {type: buffer, delay: 9999s, pins: {A: 1, Y: y}}", "", "shorter delay")]
    [InlineData("u: {type: buffer, pins: {A: 1, Y: y}}", "y: {capacitance: 10pF}", "nothing that drives it has a resistance")]
    [InlineData("u: {type: buffer, pins: {A: 1, Y: y}}", "y: {ohms: 50}", "needs 'capacitance'")]
    [InlineData("u: {type: pullup, pins: {Y: y}}", "y: {capacitance: 10pF, ohms: 50}", "Give u 'ohms'")]
    [InlineData("u: {type: pullup, ohms: -1, pins: {Y: y}}", "", "ohms cannot be -1")]
    [InlineData("u: {type: pullup, ohms: 1k, pins: {Y: y}}", "y: {capacitance: 100}", "capacitance cannot be 100")]
    public void Glue_that_cannot_be_meant_is_refused(string part, string net, string words) =>
        Assert.Contains(words, Tool.Refusal($"format: 1\nparts: {{{part}}}\nnets: {{{net}}}"));

    [Theory]
    [InlineData("3V", true)]
    [InlineData("5V", false)]
    [InlineData("1V8", false)]
    public void A_level_shifter_must_suit_the_supply_of_its_chip(string volts, bool suits)
    {
        var report = Tool.RunBench(Boards.Writer(
            $"io: {{type: supply, volts: {volts}, pins: {{OUT: VIO}}}}\n  s: {{type: level-shifter, pins: {{A: cs, Y: late, VCCY: VIO}}}}",
            select: "late"));

        Assert.Equal(suits ? [] : ["error logic-level"], report.Faults);
    }

    [Theory]
    [InlineData(Corner.Typ, 54)]
    [InlineData(Corner.Max, 25)]
    internal void The_decoder_example_fails_only_at_the_slow_corner(Corner corner, double setup)
    {
        var report = Tool.RunFile(Outside.Example("board-decoder.yaml"), "--corner", $"{corner}");

        Assert.Equal(setup, report.Worst("tAS8"));
        Assert.Equal(corner == Corner.Max ? ["tAS8"] : [], report.Broken);
        Assert.Empty(report.Faults);
        Assert.Equal(["mpu.CS", "latch", "decoder"], report.Rule("tAS8")["paths"]["from"].AsArray().Select(step => (string)step["name"]));
    }

    [Fact]
    public void A_violation_shows_both_paths_and_its_remedy_names_the_slowest_part()
    {
        var text = Tool.Run("run", Outside.Example("board-decoder.yaml"), "--corner", "max", "--no-vcd", "--no-plots").Output;

        Assert.Contains("CSB fall: mpu.CS → latch +25 ns → decoder +30 ns → CSB", text);
        Assert.Contains("WRB fall: mpu.WR → WRB", text);
        Assert.Contains("costs most is decoder, with 30 ns", text);
        Assert.Contains("Timing of latch", text);
    }

    private static Prototype Run(string parts, params string[] inputs) => new Prototype(parts, inputs).Run();
}

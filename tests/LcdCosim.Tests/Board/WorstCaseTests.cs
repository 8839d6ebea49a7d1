using CsCheck;
using LcdCosim.Board;
using LcdCosim.Timing;

namespace LcdCosim.Tests.Board;

public class WorstCaseTests
{
    private const string Flop = "f: {type: flip-flop, setup: 5ns, hold: 2ns, pulse: 4ns, pins: {D: d, CLK: c, Q: q}}";

    private static readonly RunOptions Worst = new() { BoundsWorstCase = true };

    [Fact]
    public void Slow_data_against_a_fast_strobe_is_worse_than_any_corner()
    {
        var bench = Boards.Writer(
            "",
            nets: "cs: {delay: '4ns:9ns:22ns'}, wr: {delay: '3ns:8ns:20ns'}",
            timing: "setup: 50ns, hold: 100ns");

        Assert.Equal(
            [49, 48, 50 + 3 - 22],
            "min max worst".Split(' ').Select(corner => Tool.RunBench(bench, "--corner", corner).Worst("tAS8")));
        var report = Tool.RunBench(bench, "--corner", "worst");
        Assert.Equal(["tAS8"], report.Broken);
        Assert.Equal(100 + 4 - 20, report.Worst("tAH8"));
        Assert.Equal(125, report.Worst("tWRW8"));
        Assert.Equal("worst", (string)report.Json["corner"]);
    }

    [Fact]
    public void A_part_that_is_in_both_paths_is_counted_once()
    {
        var parts = $"{Buffer("a", "s", "1ns:9ns:50ns")}\n{Buffer("s", "d", "2ns:3ns:4ns")}\n{Buffer("s", "c", "20ns:21ns:22ns")}\n{Flop}";

        var setup = Bound(parts, "a 0:0 500:1").Rule("tSU").Worst;

        Assert.Equal(20 - 4, setup.Length.Nanoseconds);
        Assert.Equal([false, true, false], setup.Paths.From.Select(step => step.IsShared));
        Assert.Equal("gd", setup.Paths.Costliest.Name);
    }

    [Fact]
    public void The_input_of_a_gate_that_is_last_only_at_some_delays_is_bounded()
    {
        // At every corner the data comes through s, which the clock shares. With s fast and t slow it comes through t.
        var parts = $"{Buffer("a", "s", "10ns:20ns:30ns")}\n{Buffer("a", "t", "5ns:15ns:25ns")}\n{Buffer("s", "c", "40ns")}\n"
            + $"g: {{type: and, pins: {{A: s, B: t, Y: d}}}}\n{Flop}";

        Assert.Equal(10 + 40 - 25, Bound(parts, "a 0:0 500:1").Rule("tSU").Worst.Length.Nanoseconds);
    }

    [Theory]
    [InlineData("1ns", 1)]
    [InlineData("6ns", 0)]
    public void A_glitch_that_no_corner_shows_is_judged_unless_its_gate_swallows_it(string delay, int pulses)
    {
        // The rise of s is 5 ns behind the fall of t at every corner, but can be 5 ns ahead.
        var parts = $"{Buffer("a", "s", "15ns:20ns:25ns")}\ngt: {{type: inverter, delay: '10ns:15ns:20ns', pins: {{A: a, Y: t}}}}\n"
            + $"g: {{type: and, delay: {delay}, pins: {{A: s, B: t, Y: c}}}}\n{Flop}";

        Assert.Equal(pulses, Bound(parts, "a 0:0 500:1", "d 0:0").Rule("tWH").Violations);
    }

    [Fact]
    public void Contention_that_needs_a_slow_release_and_a_fast_enable_is_found()
    {
        var parts = "u: {type: tristate, disable: '2ns:6ns:12ns', pins: {A: 0, OEB: a, Y: y}}\n"
            + "v: {type: tristate, enable: '5ns:9ns:15ns', pins: {A: 1, OEB: b, Y: y}}";
        string[] inputs = ["a 0:1 100:0 500:1", "b 0:1 500:0"];

        Assert.DoesNotContain(new Prototype(parts, inputs).Run().Findings, finding => finding.At.Nanoseconds > 100);
        Assert.Contains(
            Bound(parts, inputs).Findings,
            finding => finding.Message == "u.Y and v.Y can drive 'y' against each other for 7 ns.");
    }

    [Fact]
    public void The_tolerance_of_a_clock_shortens_its_pulses()
    {
        var board = Bound($"k: {{type: clock, frequency: 1MHz, tolerance: 0.25, pins: {{OUT: c}}}}\n{Flop}", "d 0:0");

        Assert.Equal(400, board.Rule("tWH").Worst.Length.Nanoseconds);
    }

    [Fact]
    public void Edges_that_can_change_order_are_reported()
    {
        var bench = Boards.Writer("", nets: "wr: {delay: '1ns:2ns:90ns'}", timing: "hold: 70ns");

        Assert.Contains("warning race", Tool.RunBench(bench, "--corner", "worst").Faults);
    }

    [Fact]
    public void A_ring_of_gates_is_said_to_have_no_bound() => Assert.Contains(
        Bound("u: {type: nand, delay: '2ns:3ns:9ns', pins: {A: a, B: y, Y: y}}", "a 0:0 50:1").Findings,
        finding => finding.Code == "unbounded");

    [Fact]
    public void No_random_choice_of_delays_does_worse_in_random_logic() => Gen.UInt.Holds(
        seed =>
        {
            var random = new PCG(seed, 7);
            var gates = RandomGate.Netlist(random, 6, "a", "b", "e");
            var (data, clock) = (gates[^1].Name, random.Next(2) == 0 ? gates[^2].Name : "k");
            var parts = string.Join('\n', gates.Select(gate => gate.ToYaml(Delay(random))))
                + $"\n{Buffer("c", "k", Spread(random))}"
                + $"\nf: {{type: flip-flop, delay: {Delay(random)}, setup: 5ns, hold: 2ns, pins: {{D: {data}, CLK: {clock}, Q: q}}}}"
                + $"\nl: {{type: latch, delay: {Delay(random)}, pins: {{D: {gates[2].Name}, LE: k, Q: p}}}}"
                + "\nh: {type: flip-flop, width: 2, pins: {D: [q, p], CLK: k, Q: r}}";
            string Wave(string net, int first, int step) => $"{net} 0:0 "
                + string.Join(' ', Enumerable.Range(1, 8).Select(cycle =>
                    $"{first + (cycle * step) + random.Next(4)}:{(net == "c" ? cycle % 2 : random.Next(2))}"));
            string[] inputs = [Wave("a", 0, 400), Wave("b", 0, 400), Wave("e", 10, 400), Wave("c", 30 + (int)random.Next(100), 400)];
            var nets = $"{data}: {{delay: {Spread(random)}{(seed % 3 == 0 ? ", capacitance: '10pF:20pF:30pF', ohms: 100" : "")}}}";

            AssertBounds(options => new Prototype(parts, inputs, nets, options).Run().Rules);
        },
        cases: 60);

    [Fact]
    public void No_random_choice_of_delays_does_worse_on_a_bus() => Gen.UInt.Holds(
        seed =>
        {
            var random = new PCG(seed, 7);
            var parts = $"s: {{type: buffer, width: 2, delay: {Delay(random)}, pins: {{A: [cs, wr], Y: [c1, w1]}}}}\n"
                + $"  x: {{type: decoder, delay: {Delay(random)}, pins: {{A: [0, 0, c1], Y0: c2}}}}\n"
                + $"  g: {{type: or, delay: {Delay(random)}, ohms: '50:80:120', pins: {{A: c2, B: w1, Y: w2}}}}\n"
                + $"  b: {{type: buffer, width: 8, delay: {Delay(random)}, pins: {{A: d, Y: d2}}}}";
            var text = Boards.Writer(parts, "c2", "w2", "d2", "w2: {capacitance: 50pF, tolerance: 0.2}", $"setup: {random.Next(80)}ns");
            AssertBounds(options =>
            {
                var rig = Rigs.FromText(text, options);
                rig.Run();
                return rig.Checkers.SelectMany(checker => checker.Rules);
            });
        },
        cases: 10);

    /// <summary>What follows a part whose edges race may differ from what was simulated, as the report then says.</summary>
    private static void AssertBounds(Func<RunOptions, IEnumerable<Rule>> run)
    {
        var bounds = run(Worst).ToList();
        var others = Enumerable.Range(0, 12).Select(seed => new RunOptions { SampleSeed = seed })
            .Concat(Enum.GetValues<Corner>().Select(corner => new RunOptions { Corner = corner }));
        var hasRace = bounds.Exists(rule => rule.HasRace);
        foreach (var (bound, rule) in others.SelectMany(options => bounds.Zip(run(options))).Where(pair => pair.Second.Margin is not null))
        {
            Assert.True(
                bound.Margin <= rule.Margin || (hasRace && rule.Part == "h"),
                $"{rule.Part} {rule.Limit.Symbol}: {rule.Margin} at {rule.Worst.End} is worse than the bound of {bound.Margin}.");
        }
    }

    private static string Spread(PCG random)
    {
        var (least, step) = (1000 + random.Next(9000), random.Next(6000));
        return $"'{least}ps:{least + step}ps:{least + (2 * step)}ps'";
    }

    private static string Delay(PCG random) =>
        random.Next(2) == 0 ? Spread(random) : $"{{rise: {Spread(random)}, fall: {Spread(random)}}}";

    private static string Buffer(string from, string to, string delay) =>
        $"g{to}: {{type: buffer, delay: '{delay.Trim('\'')}', pins: {{A: {from}, Y: {to}}}}}";

    private static Prototype Bound(string parts, params string[] inputs) => new Prototype(parts, inputs, options: Worst).Run();
}

using LcdCosim.Analog;
using static LcdCosim.Tests.Analog.Breadboard;

namespace LcdCosim.Tests.Analog;

public class SpiceDeckTests
{
    private readonly Breadboard board = new();

    [SkippableTheory]
    [InlineData(2, 1e-6)]
    [InlineData(3, 1e-6)]
    [InlineData(4, 1e-6)]
    [InlineData(4, 0)]
    public void Ngspice_agrees_on_a_pump_with_its_rails(int boost, double outputFarads)
    {
        var pump = Pump.Staged(boost).WithRails();
        if (outputFarads > 0)
        {
            pump.Board.Capacitor("VOUT", "VSS", outputFarads);
        }

        var solver = pump.Solver;
        pump.Followers.ForEach(follower => solver.Set(follower, false, 0));
        solver.Advance(Duration.FromMilliseconds(1));
        pump.Followers.ForEach(follower => solver.Set(follower, true, 1));
        pump.Run(300);
        solver.Set(pump.Followers[0], true, 4 / 15.0);
        pump.Run(120);

        var (volts, amperes) = pump.Means(60);
        var deck = new SpiceDeck(pump.Board.Network, solver.History, solver.Now) { Window = Duration.FromSeconds(60 / 56e3) };
        var measured = Ngspice.Measure(Ngspice.Text(deck));

        // With no capacitor on VOUT the rails stay below 0.1 V, where the millivolt allowed at a follower's limit shows.
        var minTolerance = outputFarads > 0 ? 0 : 2e-3;
        Assert.All(Pump.Rails.Append("VOUT"), rail =>
            Assert.Equal(measured[deck.MeasureOf(pump.Board[rail])], volts[rail], Math.Max(minTolerance, 0.005 * volts[rail])));
        Near(measured[deck.MeasureOf(pump.Input)], amperes, 0.005);
    }

    [SkippableFact]
    public void Ngspice_agrees_on_a_follower_that_clips_and_sinks()
    {
        var input = board.Source("in", "VSS", 1);
        var supply = board.Source("battery", "VSS", 5);
        board.Resistor("battery", "supply", 300);
        board.Capacitor("supply", "VSS", 0.2e-6);
        board.Follower("in", "out", "supply", 1e3);
        board.Capacitor("out", "VSS", 0.1e-6);
        var solver = board.Solve();
        foreach (var volts in new[] { 7.0, 2, 7, 2, 7, 2, 7, 2, 7, 2, -3, 4.5, 1 })
        {
            solver.Advance(Duration.FromMicroseconds(150));
            solver.Set(input, volts);
        }

        solver.Advance(Duration.FromMicroseconds(150));
        var deck = new SpiceDeck(board.Network, solver.History, solver.Now) { Window = solver.Now - Instant.Zero };
        deck.Append($".meas tran last find v({deck.NameOf(board["out"])}) at={SpiceDeck.Number(solver.Now.Seconds)}");
        var measured = Ngspice.Measure(Ngspice.Text(deck));

        Near(measured["last"], solver.Volts(board["out"]), 0.002);
        Near(measured[deck.MeasureOf(board["out"])], solver.VoltSeconds(board["out"]) / solver.Now.Seconds, 0.002);
        Near(measured[deck.MeasureOf(supply)], solver.Coulombs(supply) / solver.Now.Seconds, 0.002);
    }

    [SkippableFact]
    public void Any_names_make_a_deck_that_runs_and_keeps_its_nodes_apart()
    {
        string[] names = ["CAP+", "CAP-", "cap+", "gnd", "0", "time", "u1.V0", "a b\n.end", "µ", "", "1e3", "v(x)", "pi", "AND", "all"];
        board.Network.AddSource(new("+5 V\n.control", default), board[names[0]], Node.Ground, names.Length);
        foreach (var (upper, lower) in names.Zip([.. names[1..], "VSS"]))
        {
            board.Network.AddResistor(new("r$1; *", default), board[upper], board[lower], 1e3);
        }

        var deck = new SpiceDeck(board.Network, new(), new(1_000_000)) { Title = "two\n.end\rlines" };
        var measured = Ngspice.Measure(Ngspice.Text(deck));

        Assert.Equal(["CAP_plus", "CAP_minus", "cap_plus_2"], names[..3].Select(name => deck.NameOf(board[name])));
        Assert.Equal("u1_V0", deck.NameOf(board["u1.V0"]));
        Assert.All(names, (name, index) => Near(names.Length - index, measured[deck.MeasureOf(board[name])], 1e-5));
    }

    [Fact]
    public void A_pump_that_stops_and_starts_makes_a_short_deck()
    {
        var pump = Pump.Staged(4);
        pump.Solver.Advance(Duration.FromMilliseconds(1));
        pump.Run(6000);
        pump.Rest();
        pump.Solver.Advance(Duration.FromMilliseconds(3));
        pump.Run(6000);
        pump.Rest();

        var lines = Ngspice.Text(new SpiceDeck(pump.Board.Network, pump.Solver.History, pump.Solver.Now)).Split('\n');

        // The charging phase and three lifting phases, each in two bursts.
        Assert.Equal(4 * 2, lines.Count(line => line.Contains("PULSE")));
        Assert.DoesNotContain(lines, line => line.Contains("PWL"));
    }
}

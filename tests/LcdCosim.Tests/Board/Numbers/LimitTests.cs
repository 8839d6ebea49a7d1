namespace LcdCosim.Tests.Board.Numbers;

/// <summary>Each timing requirement of each datasheet, at each supply.</summary>
public class LimitTests
{
    private const string Shifter = "DS: DS, SHCP: SHCP, STCP: STCP, MR: MR, OE: 0, Q: q";

    private static readonly Dictionary<string, string> Pins = new()
    {
        ["74HC74"] = "1D: 1D, 1CLK: 1CLK, 1PRE: 1PRE, 1CLR: 1CLR, 1Q: q, 2D: 2D, 2CLK: 2CLK, 2PRE: 2PRE, 2CLR: 2CLR, 2QB: n",
        ["74HC373"] = "8D: D, LE: LE, OE: 0, 8Q: q",
        ["74HC573"] = "D3: D, LE: LE, OE: 0, Q3: q",
        ["74HCT573"] = "D3: D, LE: LE, OE: 0, Q3: q",
        ["74HC574"] = "1D: D, CLK: CLK, OE: 0, 1Q: q",
        ["74HC595"] = Shifter,
        ["74HCT595"] = Shifter,
    };

    /// <summary>An edge is a pin with the level that it goes to. The figures are for 2, 4.5 and 6 V, or for 4.5 V alone.</summary>
    [Theory]
    [InlineData("74HC74", "tw", "1PRE:0", "1PRE:1", 125, 25, 21)]
    [InlineData("74HC74", "tw", "2CLR:0", "2CLR:1", 125, 25, 21)]
    [InlineData("74HC74", "tw", "1CLK:1", "1CLK:0", 100, 20, 17)]
    [InlineData("74HC74", "tw", "2CLK:0", "2CLK:1", 100, 20, 17)]
    [InlineData("74HC74", "tsu", "1D:1", "1CLK:1", 125, 25, 21)]
    [InlineData("74HC74", "tsu", "2D:0", "2CLK:1", 125, 25, 21)]
    [InlineData("74HC74", "tsu", "2PRE:1", "2CLK:1", 30, 6, 5)]
    [InlineData("74HC74", "tsu", "1CLR:1", "1CLK:1", 30, 6, 5)]
    [InlineData("74HC373", "tw", "LE:1", "LE:0", 120, 24, 20)]
    [InlineData("74HC373", "tsu", "D:1", "LE:0", 75, 15, 13)]
    [InlineData("74HC373", "th", "LE:0", "D:1", 26, 13, 13)]
    [InlineData("74HC573", "tW", "LE:1", "LE:0", 100, 20, 17)]
    [InlineData("74HC573", "tsu", "D:0", "LE:0", 65, 13, 11)]
    [InlineData("74HC573", "th", "LE:0", "D:0", 5, 5, 5)]
    [InlineData("74HCT573", "tW", "LE:1", "LE:0", 20)]
    [InlineData("74HCT573", "tsu", "D:0", "LE:0", 16)]
    [InlineData("74HCT573", "th", "LE:0", "D:0", 11)]
    [InlineData("74HC574", "tw", "CLK:1", "CLK:0", 100, 20, 17)]
    [InlineData("74HC574", "tw", "CLK:0", "CLK:1", 100, 20, 17)]
    [InlineData("74HC574", "tsu", "D:1", "CLK:1", 125, 25, 21)]
    [InlineData("74HC574", "th", "CLK:1", "D:1", 5, 5, 5)]
    [InlineData("74HC595", "tW", "SHCP:1", "SHCP:0", 95, 19, 16)]
    [InlineData("74HC595", "tW", "SHCP:0", "SHCP:1", 95, 19, 16)]
    [InlineData("74HC595", "tW", "STCP:1", "STCP:0", 95, 19, 16)]
    [InlineData("74HC595", "tW", "STCP:0", "STCP:1", 95, 19, 16)]
    [InlineData("74HC595", "tW", "MR:0", "MR:1", 95, 19, 16)]
    [InlineData("74HC595", "tsu", "DS:1", "SHCP:1", 65, 13, 11)]
    [InlineData("74HC595", "tsu", "SHCP:1", "STCP:1", 95, 19, 16)]
    [InlineData("74HC595", "th", "SHCP:1", "DS:0", 3, 3, 3)]
    [InlineData("74HC595", "trec", "MR:1", "SHCP:1", 65, 13, 11)]
    [InlineData("74HCT595", "tW", "SHCP:1", "SHCP:0", 20)]
    [InlineData("74HCT595", "tW", "SHCP:0", "SHCP:1", 20)]
    [InlineData("74HCT595", "tW", "STCP:1", "STCP:0", 20)]
    [InlineData("74HCT595", "tW", "STCP:0", "STCP:1", 20)]
    [InlineData("74HCT595", "tW", "MR:0", "MR:1", 25)]
    [InlineData("74HCT595", "tsu", "DS:1", "SHCP:1", 20)]
    [InlineData("74HCT595", "tsu", "SHCP:1", "STCP:1", 20)]
    [InlineData("74HCT595", "th", "SHCP:1", "DS:0", 3)]
    [InlineData("74HCT595", "trec", "MR:1", "SHCP:1", 13)]
    public void A_limit_passes_on_its_figure_and_fails_1_ns_past_it(string type, string symbol, string from, string to, params int[] ns)
    {
        foreach (var (vcc, limit) in SuppliesOf(type).Zip(ns))
        {
            Assert.Empty(Broken(Run(type, vcc, (from, 1000), (to, 1000 + limit))));
            Assert.Equal([(symbol, -1)], Broken(Run(type, vcc, (from, 1000), (to, 1000 + limit - 1))));
        }
    }

    [Theory]
    [InlineData("74HC74", "fclock", "1CLK", 5.0, 25.0, 29.0)]
    [InlineData("74HC574", "fclock", "CLK", 5.0, 24.0, 28.0)]
    [InlineData("74HC595", "fmax", "SHCP", 4.8, 24.0, 28.0)]
    [InlineData("74HC595", "fmax", "STCP", 4.8, 24.0, 28.0)]
    [InlineData("74HCT595", "fmax", "SHCP", 24.0)]
    [InlineData("74HCT595", "fmax", "STCP", 24.0)]
    public void A_clock_passes_at_its_top_frequency_and_fails_1_ns_past_it(string type, string symbol, string pin, params double[] mhz)
    {
        foreach (var (vcc, limit) in SuppliesOf(type).Zip(mhz))
        {
            Prototype RunWith(double period) =>
                Run(type, vcc, ($"{pin}:1", 1000), ($"{pin}:0", 1000 + (period / 2)), ($"{pin}:1", 1000 + period));

            Assert.Empty(Broken(RunWith(1000 / limit)));
            Assert.Contains((symbol, -1), Broken(RunWith((1000 / limit) - 1)));
        }
    }

    [Fact]
    public void The_data_of_a_74HC74_may_change_with_its_clock_but_not_1_ns_before()
    {
        var together = Run("74HC74", 5, ("1CLK:1", 1000), ("1D:1", 1000));

        Assert.Empty(Broken(together));
        Assert.Equal(0, together.Rule("th").Margin.Value.Nanoseconds);
        Assert.Equal("0", together.LevelAt("q", 2000));
        Assert.Equal([("tsu", 1 - 25)], Broken(Run("74HC74", 5, ("1D:1", 999), ("1CLK:1", 1000))));
    }

    [Fact]
    public void A_clear_that_ends_with_the_clock_has_no_recovery_time() =>
        Assert.Equal([("trec", -13)], Broken(Run("74HC595", 5, ("MR:1", 1000), ("SHCP:1", 1000))));

    [Fact]
    public void Data_is_free_to_change_while_the_register_is_cleared() =>
        Assert.Empty(Broken(Run("74HC595", 5, ("MR:0", 500), ("DS:1", 999), ("SHCP:1", 1000))));

    [Fact]
    public void A_half_that_is_left_open_has_no_rules()
    {
        var board = new Breadboard("74HC74", "2D: 0, 2CLK: c, 2PRE: 1, 2CLR: 1, 2Q: q").Run("c 0:0");

        Assert.NotEmpty(board.Rules);
        Assert.All(board.Rules, rule => Assert.StartsWith("2", rule.Limit.Meaning));
    }

    private static double[] SuppliesOf(string type) => type.Contains("HCT") ? [4.5] : [2, 4.5, 6];

    private static List<(string, double)> Broken(Prototype board) =>
    [
        .. from rule in board.Rules
           where rule.Violations > 0
           select (rule.Limit.Symbol, Math.Round(rule.Margin.Value.Nanoseconds, 2)),
    ];

    /// <summary>A pin starts at the other level from that of its first edge. One that has no edge stays high.</summary>
    private static Prototype Run(string type, double vcc, params (string Edge, double At)[] edges)
    {
        var inputs = Pins[type].Split(", ").Select(pin => pin.Split(": ")[1]).Where(net => net.Any(char.IsUpper));
        string WaveOf(string net)
        {
            var own = edges.Where(edge => edge.Edge[..^2] == net).ToList();
            var start = own is [var first, ..] && first.Edge[^1] == '1' ? 0 : 1;
            return string.Join(' ', [net, $"0:{start}", .. own.Select(edge => $"{edge.At}:{edge.Edge[^1]}")]);
        }

        return new Breadboard(type, Pins[type]).At(vcc).Run([.. inputs.Select(WaveOf)]);
    }
}

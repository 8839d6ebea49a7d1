using LcdCosim.Timing;
using static LcdCosim.Tests.Kernel.Rack;
using static LcdCosim.Tests.Timing.TwoPins;

namespace LcdCosim.Tests.Timing;

public class TableTests
{
    private static TimingTable Table => new(
        "AC",
        [new(2.4, 2.7), new(2.7, 5.5), new(1.8, 2.4)],
        [
            Limit.Minimum("tW", "width", A.Rise, A.Fall, [20, 10, 40]),
            Limit.Setup("tS", "setup", A.Rise, B.Rise, [30, 15, 60]),
            Limit.Period("tC", "cycle", B.Rise, B.Rise, [200, 100, 400]),
            Limit.Maximum("tM", "longest", A.Rise, B.Fall, [900, 900, 900]),
            Limit.Window("tD", "delay", A.Rise, B.Fall, [800, 800, 800]),
        ]);

    [Theory]
    [InlineData(1.0, 2)]
    [InlineData(2.39, 2)]
    [InlineData(2.4, 0)]
    [InlineData(2.69, 0)]
    [InlineData(2.7, 1)]
    [InlineData(9.0, 1)]
    public void The_higher_band_applies_on_a_boundary_and_the_nearest_outside_all(double vdd, int band) =>
        Assert.Equal(band, Table.BandFor(vdd));

    [Fact]
    public void A_checker_takes_the_figures_of_its_band()
    {
        var (checker, table) = (new TwoPins().Checker, Table);

        Assert.Equal(1, checker.Apply(table));
        Assert.Equal([10, 15, 100, 900, 800], checker.Rules.Select(rule => rule.Required.Nanoseconds));
        Assert.Equal([table], checker.Tables);
    }

    [Fact]
    public void The_least_time_between_moments_is_their_longest_minimum()
    {
        Assert.Equal(Ns(30), Table.LongestMinimum(2.5, A.Rise, A.Fall, B.Rise, B.Fall));
        Assert.Equal(Ns(40), Table.LongestMinimum(2.0, A.Rise, A.Fall));
        Assert.Equal(Ns(0), Table.LongestMinimum(2.5, A.Rise, B.Fall));
    }

    [Theory]
    [InlineData(10.0, 100.0, 10, 50, 100)]
    [InlineData(70.0, 100.0, 70, 70, 100)]
    [InlineData(null, 100.0, 0, 50, 100)]
    [InlineData(10.0, null, 10, 10, 10)]
    public void An_output_delay_is_typically_half_its_maximum(double? min, double? max, int least, int typical, int most) => Assert.Equal(
        new(Ns(least), Ns(typical), Ns(most)),
        new OutputDelay("tD", "delay", min is null ? null : [0, min.Value], max is null ? null : [0, max.Value]).Spread(1));

    [Fact]
    public void Bands_and_rows_are_put_into_words()
    {
        var (slopes, clock) = (new SlopeMoments(), new PinMoments("CK"));
        var width = Limit.Minimum("tW", "width", clock.Rise, clock.Fall, [20]);
        Limit[] rows = [.. slopes.Limits([15]), .. slopes.Limits([1000], [300], "2"), width];

        Assert.Equal(["any supply", "2.7 to 5.0 V"], [$"{SupplyBand.Any}", $"{new SupplyBand(2.7, 5)}"]);
        Assert.Equal(
            [
                "tR, input rise time, 20 % to 80 %: 15",
                "tF, input fall time, 80 % to 20 %: 15",
                "tR2, input rise time, 20 % to 80 %: 1000",
                "tF2, input fall time, 80 % to 20 %: 300",
                "tW, width, CK rise to CK fall: 20",
            ],
            rows.Select(row => $"{row.Symbol}, {row.Meaning}, {row.From} to {row.To}: {row.Ns[0]}"));
        Assert.Equal([true, true, true, true, false], rows.Select(row => row.IsSlope));
        Assert.Equal("tR", slopes.Limits([1000], [300])[0].Symbol);
    }
}

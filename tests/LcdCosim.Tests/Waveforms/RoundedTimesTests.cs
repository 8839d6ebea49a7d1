using LcdCosim.Waveforms;

namespace LcdCosim.Tests.Waveforms;

/// <summary>Captures of edges whose true times are known, sampled and then written with too few digits.</summary>
public class RoundedTimesTests
{
    public static TheoryData<int, string, bool> Captures()
    {
        var captures = new TheoryData<int, string, bool>();
        foreach (var megahertz in new[] { 12, 16, 24, 25, 32, 40, 48, 50, 60, 64, 75, 80, 100 })
        {
            captures.Add(megahertz, "F8", false);
            captures.Add(megahertz, "F8", true);
            captures.Add(megahertz, "G6", false);
        }

        return captures;
    }

    [Theory]
    [MemberData(nameof(Captures))]
    public void No_interval_is_off_by_as_much_as_the_uncertainty(int megahertz, string format, bool isRegular)
    {
        var edges = Edges(isRegular, spreadNs: format == "G6" ? 40_000 : 4000);

        var reading = Reading.Of(Table(edges, megahertz, format));

        AssertCovers(reading, edges);
        var coarsestStepNs = format == "G6" ? 100 : 10;
        Assert.InRange(reading.Sampling.Uncertainty.Nanoseconds, 0, Math.Max(1000.0 / megahertz * 2, 60) + coarsestStepNs);
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("", 25)]
    [InlineData("; Sample rate: 40 MHz\n", null)]
    public void The_rounding_counts_wherever_the_rate_comes_from(string comment, int? givenNs)
    {
        var edges = Edges(isRegular: false, spreadNs: 4000);
        var options = new ReadOptions(givenNs is { } ns ? Duration.FromNanoseconds(ns) : null);

        var reading = Reading.Of(comment + Table(edges, 40, "F8"), options);

        Assert.Equal((25, 10), (reading.Sampling.Period.Nanoseconds, reading.Sampling.Slack.Nanoseconds));
    }

    [Theory]
    [InlineData("$version Saleae Logic $end")]
    [InlineData("$comment Acquisition with 1/8 channels at 40 MHz $end")]
    public void An_analysers_dump_may_have_a_tick_that_its_samples_do_not_fit(string comment)
    {
        var edges = Edges(isRegular: false, spreadNs: 4000);
        var changes = edges.Select((ns, index) => $"#{(long)Math.Ceiling(ns / 25) * 25 / 10} {(index + 1) % 2}!\n");

        var reading = Reading.Of($"{comment} $timescale 10ns $end $var wire 1 ! A $end #0 0!\n{string.Concat(changes)}");

        AssertCovers(reading, edges);
        Assert.Equal(35, reading.Sampling.Uncertainty.Nanoseconds);
    }

    [Fact]
    public void A_capture_at_the_rate_of_its_last_digit_loses_nothing() => Assert.Equal(
        10,
        Reading.Of(Table(Edges(isRegular: false, spreadNs: 4000), 100, "F8")).Sampling.Uncertainty.Nanoseconds);

    /// <summary>The LH1542's clock must be high for 51 ns. At 40 MHz, such a pulse is written as 50 to 80 ns.</summary>
    [Theory]
    [InlineData(51.5, true)]
    [InlineData(200, false)]
    public void A_rounded_capture_of_a_good_clock_does_not_fail(double highNs, bool isUncertain)
    {
        using var scratch = new Scratch();
        var edges = Enumerable.Range(1, 80).SelectMany(pulse => new[] { pulse * 1003.7, (pulse * 1003.7) + highNs }).ToList();
        var table = Table(edges, 40, "F8").Replace(",A", ",XCK");

        var report = Tool.Report("check", scratch.Write("clock.csv", table), "--chip", "LH1542", "--map", "DI=0", "--map", "LP=0");

        Assert.Equal(0, (int)report.Rule("tWCKH")["violations"]);
        Assert.Equal(isUncertain, (int)report.Rule("tWCKH")["uncertain"] > 0);
    }

    /// <summary>In nanoseconds. The regular ones are those of a clock whose crystal is not the analyser's.</summary>
    private static List<double> Edges(bool isRegular, int spreadNs)
    {
        var chance = new Random(7);
        var now = 0.0;
        return [.. Enumerable.Range(0, 900).Select(edge => now += isRegular ? Half(edge) : 300 + (chance.NextDouble() * spreadNs))];

        static double Half(int edge) => edge % 16 == 0 ? 2437.9 : 437.53;
    }

    private static string Table(List<double> edges, int megahertz, string format)
    {
        var seconds = edges.Select(ns => Math.Ceiling(ns * megahertz / 1000) / (megahertz * 1e6));
        return $"Time [s],A\n0,0\n{string.Concat(seconds.Select((time, index) => $"{time.ToString(format)},{(index + 1) % 2}\n"))}";
    }

    private static void AssertCovers(Reading reading, List<double> edges)
    {
        var errors = reading.Changes.Skip(1).Zip(edges, (change, ns) => change.At.Nanoseconds - ns).ToList();
        Assert.Equal(edges.Count, errors.Count);
        Assert.InRange(errors.Max() - errors.Min(), 0, reading.Sampling.Uncertainty.Nanoseconds);
    }
}

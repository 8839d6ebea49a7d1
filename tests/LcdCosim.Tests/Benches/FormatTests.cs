using LcdCosim.Tests.Waveforms;

namespace LcdCosim.Tests.Benches;

public class FormatTests
{
    private const int PeriodNs = 250;

    /// <summary>Power on, A5h and display on, on the serial bus. The clock is high for three samples and low for four.</summary>
    private static SampledBus Serial()
    {
        List<(bool Csb, bool Rs, bool Scl, bool Sda)> samples = [(true, false, false, false), (true, false, false, false)];
        foreach (var write in new[] { 0x1B2, 0x0A5, 0x181 })
        {
            samples.AddRange(
                from bit in Enumerable.Range(0, 8)
                from step in Enumerable.Range(0, 7)
                select (false, write > 0xFF, step >= 4, ((write << bit) & 0x80) != 0));
            samples.AddRange(Enumerable.Range(0, 5).Select(step => samples[^1] with { Csb = step >= 2, Scl = false }).ToList());
        }

        return new SampledBus(
            PeriodNs,
            [
                new("CSB", [.. samples.Select(sample => sample.Csb)]),
                new("RS", [.. samples.Select(sample => sample.Rs)]),
                new("SCL", [.. samples.Select(sample => sample.Scl)]),
                new("SDA", [.. samples.Select(sample => sample.Sda)]),
            ]);
    }

    [Theory]
    [MemberData(nameof(Dialects.EveryName), MemberType = typeof(Dialects))]
    public void One_waveform_gives_the_same_margins_and_picture_in_every_format(string name)
    {
        using var scratch = new Scratch();
        var (dialect, capture) = (Dialects.All[name], Serial());
        var needs = dialect.Options(capture);
        string[] options =
        [
            .. needs.Timescale is { } unit ? ["--timescale", $"{unit.Picoseconds}ps"] : Array.Empty<string>(),
            .. needs.Resolution is { } period ? ["--resolution", $"{period.Picoseconds}ps"] : Array.Empty<string>(),
        ];

        var report = Tool.Report(["check", scratch.Write("capture", dialect.Write(capture)), "--chip", "LH155BA", .. options]);

        report.AssertPasses();
        Assert.Equal(
            [7 * PeriodNs, 3 * PeriodNs, 4 * PeriodNs, 4 * PeriodNs, 3 * PeriodNs, 4 * PeriodNs, 2 * PeriodNs],
            "tCYCS tSHW tSLW tDSS tDHS tCSS tCSH".Split(' ').Select(rule => report.Worst(rule)));
        Assert.StartsWith("#.#..#.#?", report.Pixels[0]);
    }

    [Theory]
    [InlineData(49, 0)]
    [InlineData(60, 1)]
    public void A_scopes_capture_also_checks_rise_and_fall_times(double rampNs, int exit)
    {
        // Straight ramps, sampled every 0.5 ns. From 20 % to 80 % is 0.6 of each, against 30 ns.
        var probes = Serial().Probes;
        double Volts(Probe probe, double ns)
        {
            var sample = (int)(ns / PeriodNs);
            var (before, after) = (probe.Samples[Math.Max(sample - 1, 0)] ? 3.3 : 0, probe.Samples[sample] ? 3.3 : 0);
            return before + ((after - before) * Math.Min(1, ns % PeriodNs / rampNs));
        }

        var rows = Enumerable.Range(0, 2 * PeriodNs * 64).Select(step => step / 2.0)
            .Select(ns => $"{ns}e-9,{string.Join(',', probes.Select(probe => $"{Volts(probe, ns):F4}"))}");
        using var scratch = new Scratch();

        var file = scratch.Write("scope.csv", $"Time (s),CSB,RS,SCL,SDA\n{string.Join('\n', rows)}\n");
        var report = Tool.Report("check", file, "--chip", "LH155BA");

        Assert.Equal(exit, report.Exit);
        Assert.Equal(0.6 * rampNs, report.Worst("tR", "max").Value, 0.01);
        Assert.Equal(0.6 * rampNs, report.Worst("tF", "max").Value, 0.01);
        Assert.Equal((3 * PeriodNs) - (0.6 * rampNs), report.Worst("tSHW").Value, 0.01);
    }
}

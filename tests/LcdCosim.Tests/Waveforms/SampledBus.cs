namespace LcdCosim.Tests.Waveforms;

/// <summary>A one-bit signal, sample by sample. Its name has no blank in it.</summary>
internal sealed record Probe(string Name, IReadOnlyList<bool> Samples);

/// <summary>Signals with the same number of samples, taken a whole number of nanoseconds apart.</summary>
internal sealed record SampledBus(long PeriodNs, IReadOnlyList<Probe> Probes)
{
    public Duration Period => Duration.FromNanoseconds(PeriodNs);

    public decimal Hertz => 1e9m / PeriodNs;

    public int Length => Probes[0].Samples.Count;

    public IEnumerable<string> Names => Probes.Select(probe => probe.Name);

    public IEnumerable<int> EverySample => Enumerable.Range(0, Length);

    /// <summary>The first sample, the last, and each at which something changes.</summary>
    public IEnumerable<int> Events => EverySample.Where(sample => sample == Length - 1 || ChangedAt(sample).Any());

    /// <summary>Signals that each change at about one sample in five.</summary>
    public static SampledBus Random(int seed, int length, long periodNs = 40, int probes = 3)
    {
        var random = new Random(seed);
        return new(periodNs, [.. Enumerable.Range(0, probes).Select(index => new Probe($"P{index}", Samples(random.Next(2) == 1)))]);

        bool[] Samples(bool level) => [.. Enumerable.Range(0, length).Select(_ => level ^= random.Next(5) == 0)];
    }

    public IEnumerable<int> ChangedAt(int sample) => Enumerable.Range(0, Probes.Count)
        .Where(index => sample == 0 || Probes[index].Samples[sample] != Probes[index].Samples[sample - 1]);

    public decimal Seconds(int sample) => sample * PeriodNs / 1e9m;
}

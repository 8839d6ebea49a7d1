using BenchmarkDotNet.Attributes;
using LcdCosim.Reports.Recorders;
using LcdCosim.Running;

namespace LcdCosim.Benchmarks;

/// <summary>The work of bus80.v. Time should grow with the writes, and allocation should not.</summary>
[MemoryDiagnoser]
public class BusBenchmarks
{
    [Params(100_000, 1_000_000)]
    public int Writes { get; set; }

    [Benchmark(Baseline = true)]
    public Verdict Checked() => Repository.Run("bus-stream", ("writes", Writes));

    [Benchmark]
    public Verdict CheckedWithVcd()
    {
        var rig = Repository.Build("bus-stream", ("writes", Writes));
        _ = new VcdRecorder(rig, Stream.Null);
        return new Runner(rig).Run().Verdict;
    }
}

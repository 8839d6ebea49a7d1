using BenchmarkDotNet.Attributes;
using LcdCosim.Analog;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;
using LcdCosim.Running;
using LcdCosim.Waveforms;
using LcdCosim.Waveforms.Writing;

namespace LcdCosim.Benchmarks;

/// <summary>The inner loops, each alone. The figures are for one event, one change, one step or one picture.</summary>
[MemoryDiagnoser]
public class ComponentBenchmarks
{
    private const int Count = 100_000;
    private const int Alarms = 16;

    private readonly string dump = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
    private readonly Simulation simulation = new();
    private readonly Waveforms.Change[] changes = new Waveforms.Change[1024];
    private readonly Duration halfClock = Duration.FromMicroseconds(15.625);
    private readonly Stream discard = Stream.Null;
    private Solver pump = null!;
    private Switch[] phases = [];
    private Glass glass = null!;

    [GlobalSetup]
    public void Prepare()
    {
        for (var index = 0; index < Alarms; index++)
        {
            Alarm alarm = null!;
            alarm = new Alarm(simulation, () => alarm.RingAfter(new Duration(Alarms)));
            alarm.RingAfter(new Duration(index));
        }

        using (var file = File.Create(dump))
        {
            WriteDump(file);
        }

        (pump, phases) = BuildDoubler();
        var rig = Repository.Build("lh155ba-80");
        new Runner(rig).Run();
        glass = rig.Glasses[0];
    }

    [GlobalCleanup]
    public void CleanUp() => File.Delete(dump);

    [Benchmark(OperationsPerInvoke = Count)]
    public void Scheduler() => simulation.RunUntil(simulation.Now + new Duration(Count));

    [Benchmark(OperationsPerInvoke = Count)]
    public void VcdWriter() => WriteDump(discard);

    [Benchmark(OperationsPerInvoke = Count)]
    public int VcdReader()
    {
        using var waveform = WaveformFile.Open(dump, new ReadOptions());
        using var reader = waveform.Read([.. waveform.Signals.Select(signal => new Channel(signal, 0, signal.Width))]);
        var total = 0;
        while (reader.Read(changes) is > 0 and var read)
        {
            total += read;
        }

        return total;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void AnalogStep()
    {
        for (var step = 0; step < Count; step++)
        {
            for (var index = 0; index < phases.Length; index++)
            {
                pump.Set(phases[index], closed: index / 2 == step % 2);
            }

            pump.Advance(halfClock);
        }
    }

    [Benchmark]
    public double GlassPicture() => glass.TakePicture().OnRms;

    private static void WriteDump(Stream stream)
    {
        var writer = new VcdWriter(stream);
        var (strobe, data) = (writer.NewWire(1), writer.NewWire(8));
        writer.Declare("bus", "WRB", strobe);
        writer.Declare("bus", "D", data);
        for (var index = 0u; index < Count; index++)
        {
            var variable = index % 3 == 0 ? data : strobe;
            writer.Write(new Instant(index * 100_000L), variable, new Logic(variable == data ? index & 0xFF : (index % 3) - 1));
        }

        writer.Finish(new Instant(Count * 100_000L));
    }

    private static (Solver Solver, Switch[] Phases) BuildDoubler()
    {
        var (network, label) = (new Network(), new Label("doubler", Place.Nowhere));
        var (input, plus, minus, output) = (network.AddNode("in"), network.AddNode("+"), network.AddNode("-"), network.AddNode("out"));
        network.AddSource(label, input, Node.Ground, 3);
        network.AddCapacitor(label, plus, minus, 1e-6);
        network.AddCapacitor(label, output, Node.Ground, 1e-6);
        network.AddResistor(label, output, Node.Ground, 1e6);
        (Node A, Node B)[] joined = [(input, plus), (minus, Node.Ground), (input, minus), (plus, output)];
        Switch[] switches = [.. joined.Select(pair => network.AddSwitch(label, pair.A, pair.B, 100))];
        return (new Solver(network), switches);
    }
}

using LcdCosim.Board;
using LcdCosim.Kernel;
using LcdCosim.Running;
using LcdCosim.Tests.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Tests.Board;

/// <summary>Glue parts from a bench's text, with waveforms put straight on their nets.</summary>
internal sealed class Prototype
{
    private readonly Dictionary<string, Recorder> recorders;

    /// <summary>Each input is a net with its waveform in nanoseconds, such as "a 0:1 10:0". Call <see cref="Run"/> next.</summary>
    public Prototype(string parts, string[] inputs, string nets = "", RunOptions options = null)
    {
        var waves = inputs.Select(input => input.Split(' ')).ToList();

        // A weak driver tells the netlist that something drives the net.
        var pulls = waves.Select(wave =>
            $"pull{wave[0]}: {{type: pulldown, ohms: 1M, width: {wave[1].Split(':')[1].Length}, pins: {{Y: {wave[0]}}}}}");
        var lines = parts.Split('\n').Concat(pulls).Select(line => $"  {line}\n");
        Rig = Rigs.FromText($"format: 1\nnets: {{{nets}}}\nparts:\n{string.Concat(lines)}", options);
        foreach (var wave in waves)
        {
            var driver = new Driver(Rig.Simulation, wave[0], new Wire(Rig.Netlist.Nets.First(net => net.Name == wave[0])));
            foreach (var step in wave.Skip(1).Select(step => step.Split(':')))
            {
                driver.SetAfter(Rack.Ns(double.Parse(step[0])), Rack.Bits(step[1]));
            }
        }

        recorders = Rig.Netlist.Nets.ToDictionary(net => net.Name, net => new Recorder(Rig.Simulation, net));
    }

    public Rig Rig { get; }

    public IEnumerable<Rule> Rules => Rig.Checkers.SelectMany(checker => checker.Rules);

    public IReadOnlyList<Finding> Findings => Rig.Circuit.Findings.All;

    /// <summary>What a net did, in the form of the inputs.</summary>
    public string this[string net] =>
        string.Join(' ', Edges(net).Select(edge => $"{edge.Reached.Nanoseconds}:{edge.Value.ToBinary(edge.Pin.Width)}"));

    public List<Edge> Edges(string net) => recorders[net].Edges;

    public Rule Rule(string symbol) => Rules.First(rule => rule.Limit.Symbol == symbol);

    public Prototype Run(double nanoseconds = 20_000)
    {
        Rig.Simulation.RunUntil(Instant.Zero + Rack.Ns(nanoseconds));
        return this;
    }

    private sealed class Recorder : Part
    {
        private readonly Pin pin;

        public Recorder(Simulation simulation, Net net)
            : base(simulation, "recorder") => pin = new Pin(this, net.Name, new Wire(net));

        public List<Edge> Edges { get; } = [];

        protected override void Evaluate()
        {
            if (pin.Changed)
            {
                Edges.Add(pin.Edge);
            }
        }
    }
}

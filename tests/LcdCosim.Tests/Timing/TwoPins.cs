using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Tests.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Tests.Timing;

/// <summary>A part with the pins A and B, on the nets n0 and n1, and limits between their edges. In one instant, A comes first.</summary>
internal sealed class TwoPins
{
    public static readonly PinMoments A = new("A");
    public static readonly PinMoments B = new("B");

    public TwoPins(double resolutionNs = 0, bool isWorstCase = false)
    {
        Rack = new Rack(isWorstCase: isWorstCase);
        Checker = new Checker("u1", 3, Rack.Ns(resolutionNs), new Journal(Rack.Simulation, "u1"));
        (NetA, NetB, Part) = (Rack.Net(), Rack.Net(), new StubPart(Rack.Simulation));
        Pins = [new Pin(Part, "A", new Wire(NetA)), new Pin(Part, "B", new Wire(NetB))];
        Monitors = [new EdgeMonitor(Checker, Pins[0], A), new EdgeMonitor(Checker, Pins[1], B)];
        Part.Evaluated += () => Array.ForEach(Monitors, monitor => monitor.Evaluate());
        Part.Finished += () => Checker.Finish(Rack.Simulation.Now);
        Checker.Violated += Violations.Add;
        if (isWorstCase)
        {
            Checker.BoundWorstCase();
        }
    }

    public Rack Rack { get; }

    public Checker Checker { get; }

    public Net NetA { get; }

    public Net NetB { get; }

    public StubPart Part { get; }

    public Pin[] Pins { get; }

    public EdgeMonitor[] Monitors { get; }

    public List<Violation> Violations { get; } = [];

    /// <summary>Puts a limit in force. Unless told otherwise, it runs from a rise of A to a rise of B.</summary>
    public Rule Limit(LimitKind kind, double ns, Moment from = null, Moment to = null)
    {
        Checker.Apply(new TimingTable("AC", [SupplyBand.Any], [new Limit("t", "interval", kind, from ?? A.Rise, to ?? B.Rise, [ns])]));
        return Checker.Rules[^1];
    }

    public Rule Limit(string kind, double ns) => Limit(Enum.Parse<LimitKind>(kind), ns);

    /// <summary>Plays two waveforms, both of which start low, until 1000 ns.</summary>
    public void Run(string a, string b)
    {
        Rack.Drive(NetA, $"0:0 {a}".Trim());
        Rack.Drive(NetB, $"0:0 {b}".Trim());
        Rack.RunToEnd();
    }
}

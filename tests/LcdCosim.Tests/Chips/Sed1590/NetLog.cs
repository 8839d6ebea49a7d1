using LcdCosim.Kernel;
using LcdCosim.Running;

namespace LcdCosim.Tests.Chips.Sed1590;

/// <summary>Every change of one net of a rig, from before it runs.</summary>
internal sealed class NetLog : Part
{
    private readonly Pin pin;

    public NetLog(Rig rig, string net)
        : base(rig.Simulation, "log") => pin = new Pin(this, net, new Wire(rig.Netlist.Nets.First(known => known.Name == net)));

    public List<(double Ns, Logic Value)> Changes { get; } = [];

    /// <summary>Without the first value.</summary>
    public double[] Times(Logic to) => [.. Changes.Skip(1).Where(change => change.Value == to).Select(change => change.Ns)];

    public Logic At(double ns) => Changes.FindLast(change => change.Ns <= ns).Value;

    protected override void Evaluate() => Changes.Add((Now.Nanoseconds, pin.Value));
}

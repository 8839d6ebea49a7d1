using LcdCosim.Kernel;

namespace LcdCosim.Buses.I2c;

/// <summary>
/// An output that pulls low or lets go. An unknown bit is one of the two, so it is driven weakly: it cannot fight another's low.
/// </summary>
internal sealed class OpenDrainOutput(Simulation simulation, string name, Wire wire)
{
    private readonly Driver low = new(simulation, name, wire) { IsOpenDrain = true };
    private readonly Driver unknown = new(simulation, name, wire, Strength.Weak) { IsOpenDrain = true };

    public void SendAfter(Duration wait, Logic bit)
    {
        low.SetAfter(wait, bit.IsLow ? Logic.Low : Logic.Z);
        unknown.SetAfter(wait, bit.IsKnown ? Logic.Z : Logic.X);
    }

    public void Release()
    {
        low.CancelPlanned();
        unknown.CancelPlanned();
        SendAfter(Duration.Zero, Logic.High);
    }
}

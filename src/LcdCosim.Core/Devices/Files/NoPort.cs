using LcdCosim.Buses;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Files;

/// <summary>The port of a chip file that has free rules alone.</summary>
internal sealed class NoPort(PortContext context) : Port(context)
{
    public override Pin[] Pins => [];

    public override void Evaluate()
    {
    }

    public override void Finish()
    {
    }

    protected override bool Owns(Moment moment) => false;
}

using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Link;

/// <summary>A net's delay on the way to the peer. The net itself reports paths and lost pulses, so this only delays each bit.</summary>
internal sealed class ReturnDelay(Simulation simulation, int width, DelayFigures delay, Action arrived) : EventTarget(simulation)
{
    // For each bit, events older than this are overtaken.
    private readonly long[] oldestWanted = new long[width];
    private Logic input = Logic.AllZ(width);

    public Logic Output { get; private set; } = Logic.AllZ(width);

    public void Feed(Logic value)
    {
        for (var bit = 0; bit < width; bit++)
        {
            var level = value.Slice(bit, 1);
            if (level != input.Slice(bit, 1))
            {
                var sequence = Schedule(delay.To(level).Value, level, (uint)bit);
                if (delay.IsInertial)
                {
                    oldestWanted[bit] = sequence;
                }
            }
        }

        input = value;
    }

    public override void Fire(in Event due)
    {
        if (due.Sequence >= oldestWanted[due.Bits])
        {
            oldestWanted[due.Bits] = due.Sequence;
            Output = Output.With((int)due.Bits, 1, due.Value);
            arrived();
        }
    }
}

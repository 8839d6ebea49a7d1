using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>Checks a slave's LP, FLM and M (section 7.2.4). FLM belongs to the nearest rise of LP, and M to the nearest fall.</summary>
internal sealed class SlaveTiming
{
    private readonly Pin lp;
    private readonly EdgeMonitor widths;
    private readonly SlopeMonitor slopes;
    private readonly Skew flm;
    private readonly Skew m;

    public SlaveTiming(Checker checker, Pin lp, Pin flm, Pin m)
    {
        checker.Apply(Lh155baLimits.SlaveInputs);
        this.lp = lp;
        widths = new EdgeMonitor(checker, lp, Lh155baLimits.Lp);
        slopes = new SlopeMonitor(checker, Lh155baLimits.ScanSlopes, lp, flm, m);
        this.flm = new Skew(flm, checker[Lh155baLimits.FlmChange]);
        this.m = new Skew(m, checker[Lh155baLimits.MChange]);
    }

    public long Lines { get; private set; }

    public void Evaluate(Part owner)
    {
        if (lp.Fell)
        {
            Lines++;
        }

        widths.Evaluate();
        slopes.Evaluate(owner);
        flm.Evaluate(isAfterEdge: lp.IsHigh);
        m.Evaluate(isAfterEdge: lp.IsLow);
    }

    /// <summary>A change in the half of LP's period before its edge waits for that edge, and is measured as a negative delay.</summary>
    private sealed class Skew(Pin pin, Marker change)
    {
        private Edge? early;

        public void Evaluate(bool isAfterEdge)
        {
            if (isAfterEdge && early is { } waiting)
            {
                change.Mark(waiting);
                early = null;
            }

            if (!pin.Moved)
            {
                return;
            }

            if (isAfterEdge)
            {
                change.Mark(pin.Edge);
            }
            else
            {
                early ??= pin.Edge;
            }
        }
    }
}

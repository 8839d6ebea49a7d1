using System.Runtime.CompilerServices;
using LcdCosim.Kernel;

namespace LcdCosim.Timing;

/// <summary>The moments within the edges of a group of pins, for limits on rise and fall time.</summary>
internal sealed class SlopeMoments(string low = "20 %", string high = "80 %")
{
    public Moment LeavesLow { get; } = new(low);

    public Moment ReachesHigh { get; } = new(high);

    public Moment LeavesHigh { get; } = new(high);

    public Moment ReachesLow { get; } = new(low);

    /// <summary>The rows tR and tF. The suffix tells apart the groups of one chip.</summary>
    public Limit[] Limits(double[] ns, string suffix = "") => Limits(ns, ns, suffix);

    public Limit[] Limits(double[] riseNs, double[] fallNs, string suffix = "") =>
    [
        Limit.Maximum($"tR{suffix}", "input rise time", LeavesLow, ReachesHigh, riseNs) with { IsSlope = true },
        Limit.Maximum($"tF{suffix}", "input fall time", LeavesHigh, ReachesLow, fallNs) with { IsSlope = true },
    ];
}

/// <summary>Measures rise and fall times. An ideal edge says nothing about the real one, so it is not counted as checked.</summary>
internal sealed class SlopeMonitor(Checker checker, SlopeMoments moments, params Pin[] pins)
{
    private readonly (Marker Start, Marker End) rise = (checker[moments.LeavesLow], checker[moments.ReachesHigh]);
    private readonly (Marker Start, Marker End) fall = (checker[moments.LeavesHigh], checker[moments.ReachesLow]);

    /// <summary>Set where edges are those of an RC, which the kernel times at the usual thresholds, and the part has others.</summary>
    public bool RescalesRcEdges { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(Part owner)
    {
        if (owner.HasSlopedInput)
        {
            Measure();
        }
    }

    private void Mark((Marker Start, Marker End) markers, Edge edge, double timeConstants)
    {
        if (RescalesRcEdges)
        {
            edge = edge with { Left = edge.Reached - (edge.Reached - edge.Left).Scaled(timeConstants / Thresholds.Usual.RiseTime) };
        }
        markers.Start.Mark(edge with { Reached = edge.Left });
        markers.End.Mark(edge with { Left = edge.Reached });
    }

    private void Measure()
    {
        foreach (var pin in pins)
        {
            var moved = pin.IsSloped ? pin.Value.Differences(pin.Before) & ~pin.Value.Unknown & ~pin.Before.Unknown : 0;
            if ((moved & pin.Value.Bits) != 0)
            {
                Mark(rise, pin.Edge, checker.Thresholds.RiseTime);
            }

            if ((moved & ~pin.Value.Bits) != 0)
            {
                Mark(fall, pin.Edge, checker.Thresholds.FallTime);
            }
        }
    }
}

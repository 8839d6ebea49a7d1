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
    private readonly SlopeMarkers rise = new(checker[moments.LeavesLow], checker[moments.ReachesHigh]);
    private readonly SlopeMarkers fall = new(checker[moments.LeavesHigh], checker[moments.ReachesLow]);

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

    private void Mark(SlopeMarkers markers, Edge edge, double timeConstants)
    {
        if (RescalesRcEdges)
        {
            var slope = (edge.Reached - edge.Left).Scaled(timeConstants / Thresholds.Usual.RiseTime);
            edge = edge with { Left = edge.Reached - slope };
        }

        markers.Start.Mark(edge with { Reached = edge.Left });
        markers.End.Mark(edge with { Left = edge.Reached });
    }

    private void Measure()
    {
        foreach (var pin in pins)
        {
            if (!pin.IsSloped)
            {
                continue;
            }

            // Only a bit that goes from one valid level to the other has a rise or fall time.
            var moved = pin.Value.Differences(pin.Before) & ~pin.Value.Unknown & ~pin.Before.Unknown;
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

    private readonly record struct SlopeMarkers(Marker Start, Marker End);
}

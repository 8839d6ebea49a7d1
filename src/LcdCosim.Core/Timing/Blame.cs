using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Timing;

/// <summary>A part or a net that an edge came through. The first of a path is the output that sent the edge.</summary>
/// <param name="Name">The part or the net.</param>
/// <param name="Delay">What it added.</param>
/// <param name="IsShared">Whether the other edge met the same delay, so that it does not change the interval.</param>
internal sealed record PathStep(string Name, Duration Delay, bool IsShared);

/// <summary>The paths of the two edges of an interval.</summary>
/// <param name="From">The path of the first edge.</param>
/// <param name="To">The path of the second.</param>
/// <param name="Costliest">The step that takes most from the margin, if any does.</param>
internal sealed record Blame(IReadOnlyList<PathStep> From, IReadOnlyList<PathStep> To, PathStep? Costliest)
{
    /// <summary>Whether anything delayed either edge.</summary>
    public bool HasDelays => From.Concat(To).Any(step => step.Delay > Duration.Zero);

    /// <summary>
    /// A worst-case bound takes one edge at its fastest: the second for a minimum, the first for a maximum. That edge's path is shown
    /// with its least delays, except for those that it shares with the other.
    /// </summary>
    public static Blame Of(in Interval interval, Limit limit, bool isBound)
    {
        var paths = interval.To.Pin.Paths;
        var first = interval.From.Path;
        var second = interval.To.Path;
        if (limit.IsSlope)
        {
            // Both ends are of one edge. The last step gave it its slope, unless that step is the output itself.
            var steps = Steps(paths, second, PathTable.Empty, isFastest: false);
            return new Blame(steps, steps, steps.Skip(1).LastOrDefault());
        }

        var from = Steps(paths, first, second, isFastest: isBound && limit.IsMaximum);
        var to = Steps(paths, second, first, isFastest: isBound && !limit.IsMaximum);

        // A late first edge shortens an interval, and a late second edge lengthens it.
        var costs = (limit.IsMaximum ? to : from).Where(step => !step.IsShared && step.Delay > Duration.Zero);
        return new Blame(from, to, costs.MaxBy(step => step.Delay));
    }

    private static List<PathStep> Steps(PathTable paths, int path, int other, bool isFastest)
    {
        var unmatched = paths.Back(other).Select(hop => hop.Figure).Where(figure => figure.Max > Duration.Zero).ToList();
        var steps = new List<PathStep>();
        foreach (var hop in paths.Back(path).Reverse())
        {
            var isShared = unmatched.Remove(hop.Figure);
            var step = new PathStep(hop.Arc.Name, isFastest && !isShared ? hop.Figure.Min : hop.Figure.Value, isShared);
            if (steps is [.., var last] && last.Name == step.Name)
            {
                // The stages inside a part are one step.
                steps[^1] = new PathStep(step.Name, last.Delay + step.Delay, last.IsShared || isShared);
            }
            else
            {
                steps.Add(step);
            }
        }

        return steps;
    }
}

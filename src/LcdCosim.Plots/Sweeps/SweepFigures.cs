using LcdCosim.Plots.Drawing;
using LcdCosim.Sweeps;
using ScottPlot;

namespace LcdCosim.Plots.Sweeps;

internal static class SweepFigures
{
    /// <summary>Curves for one parameter, a map for two, and the spread of samples where there is none.</summary>
    public static IEnumerable<Figure> Of(SweepResult result)
    {
        if (Skia.IsUsable && result.Points.Count > 0 && Draw(result) is { } figure)
        {
            yield return figure;
        }
    }

    /// <summary>A pass is pale and all else is dark, so that a figure also reads in grey. Null is a point that was not run.</summary>
    public static Color FillOf(PointVerdict? verdict) => verdict switch
    {
        null => Theme.Grid,
        PointVerdict.Pass => Theme.Green.MixedWith(Theme.Paper, 0.68),
        PointVerdict.Fail => Theme.Red,
        PointVerdict.Inconclusive => Theme.Orange,
        _ => Theme.Muted,
    };

    public static Lettering LetteringOn(PointVerdict verdict) =>
        new(verdict == PointVerdict.Pass ? Theme.Ink : Theme.Paper, Theme.TickSize);

    /// <summary>What a value stands for when it was run more than once.</summary>
    public static string Repeats(SweepPlan plan) => plan switch
    {
        { Samples: not null } => "samples",
        { Corners.Count: > 1 } => "corners",
        _ => "",
    };

    private static Figure? Draw(SweepResult result)
    {
        var plan = result.Plan;
        var suffix = plan.Shard.Count > 1 ? $"sweep-{plan.Shard.Number}-of-{plan.Shard.Count}" : "sweep";
        if (result.Searches is { } searches)
        {
            // The parameter that is sought is the last axis. Several searches have no one curve.
            return searches is [var search] ? CurveFigure.Draw(Near(search, result), plan.Axes.Count - 1, suffix) : null;
        }

        var varied = plan.Axes.Index().Where(axis => axis.Item.Values.Count > 1).Select(axis => axis.Index).ToList();
        return varied switch
        {
            [] when plan.Samples is not null => SpreadFigure.Draw(result, suffix),
            [var only] => CurveFigure.Draw(result, only, suffix),
            [var first, var second] => MapFigure.Draw(result, first, second, suffix),
            _ => null,
        };
    }

    /// <summary>An outward search ranges over decades, which would leave its boundaries in a corner of the plot.</summary>
    private static SweepResult Near(Search search, SweepResult result)
    {
        const int Reach = 3;
        if (search is not { Sought.Values: [{ Number: { } start }], Boundaries.Count: > 0 })
        {
            return result;
        }

        var farthest = Reach * search.Boundaries.Select(boundary => boundary.Failing.Number).Append(start).Max(Math.Abs);
        var near = result.Points.Where(point => Math.Abs(point.Point.Choices[^1].Value.Number.GetValueOrDefault()) <= farthest);
        return new SweepResult(result.Plan, [.. near], result.IsInterrupted) { Searches = result.Searches };
    }
}

using LcdCosim.Plots.Drawing;
using LcdCosim.Sweeps;
using ScottPlot;

namespace LcdCosim.Plots.Sweeps;

internal static class SweepFigures
{
    /// <summary>Curves for one parameter, a map for two, and the spread of samples where there is none.</summary>
    public static IEnumerable<Figure> Of(SweepResult result)
    {
        if (!Skia.IsUsable)
        {
            yield break;
        }

        var shard = result.Plan.Shard;
        var suffix = shard.Count > 1 ? $"sweep-{shard.Number}-of-{shard.Count}" : "sweep";
        var varied = result.Plan.Axes.Index().Where(axis => axis.Item.Values.Count > 1).Select(axis => axis.Index).ToList();
        var figure = (result, varied) switch
        {
            ({ Points.Count: 0 }, _) => null,
            ({ Searches: [var search] }, _) => CurveFigure.Draw(Near(search, result), result.Plan.Axes.Count - 1, suffix),
            ({ Searches: not null }, _) => null,
            (_, [var only]) => CurveFigure.Draw(result, only, suffix),
            (_, [var first, var second]) => MapFigure.Draw(result, first, second, suffix),
            ({ Plan.Samples: not null }, []) => SpreadFigure.Draw(result, suffix),
            _ => null,
        };
        if (figure is not null)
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

    public static Lettering LetteringOn(PointVerdict verdict) => new(verdict == PointVerdict.Pass ? Theme.Ink : Theme.Paper, Theme.TickSize);

    /// <summary>What a value stands for when it was run more than once.</summary>
    public static string Repeats(SweepPlan plan) =>
        plan.Samples is not null ? "samples" : plan.Corners.Count > 1 ? "corners" : "";

    /// <summary>An outward search ranges over decades, which would leave its boundaries in a corner of the plot.</summary>
    private static SweepResult Near(Search search, SweepResult result)
    {
        const int Reach = 3;
        if (search is not { Sought.Values: [{ Number: { } start }], Boundaries.Count: > 0 })
        {
            return result;
        }

        var most = Reach * search.Boundaries.Select(boundary => boundary.Failing.Number).Append(start).Max(Math.Abs);
        var near = result.Points.Where(point => Math.Abs(point.Point.Choices[^1].Value.Number.GetValueOrDefault()) <= most);
        return new SweepResult(result.Plan, [.. near], result.IsInterrupted) { Searches = result.Searches };
    }
}

using LcdCosim.Plots.Drawing;
using LcdCosim.Reports;
using LcdCosim.Reports.Sweeps;
using LcdCosim.Sweeps;
using ScottPlot;

namespace LcdCosim.Plots.Sweeps;

/// <summary>How the samples spread: a histogram of the tightest margin that the tolerances move, or failing that of a rail.</summary>
internal static class SpreadFigure
{
    private const int Width = 1100;
    private const float Height = 360;

    public static Figure? Draw(SweepResult result, string suffix)
    {
        if (result.Moving(Measure.Margin).Concat(result.Moving(Measure.Level)).FirstOrDefault() is not { } column)
        {
            return null;
        }

        var isMargin = column.Measure == Measure.Margin;
        var name = isMargin ? $"{column.Name} margin" : column.Name;
        var unit = isMargin ? "ns" : "V";
        var samples = SamplesOf(column, result);

        // Bins of a round width have an edge at zero, so none mixes met and broken margins.
        var edges = Extent.Around(samples.Select(sample => sample.Value), minLength: 0)
            .Ticks(Math.Clamp(3 * Math.Sqrt(samples.Count), 10, 60)).ToList();
        var step = edges[1] - edges[0];
        var bins = samples.ToLookup(sample => Math.Floor((sample.Value / step) + 1e-9), sample => sample.Passes);

        using var sheet = new Sheet($"Spread of {name} in {result.Plan.Bench.Name}", Width);
        sheet.Write($"{Words.Sentence(SweepWords.Summary(result))} Samples that pass are pale green, and the others red.");
        var area = new PixelRect(Theme.LeftMargin, Width - 36, sheet.Bottom + 10 + Height, sheet.Bottom + 10);
        var across = Extent.Around(bins.SelectMany(bin => new[] { bin.Key * step, (bin.Key + 1) * step }), minLength: step);
        var chart = sheet.AddChart(area, across, new Extent(0, 1.08 * bins.Max(bin => bin.Count())));
        Chart.SetTicks(chart.Plot.Axes.Left, chart.Up.Ticks(8, minStep: 1).Select(count => (count, $"{(int)count}")));
        chart.TitleAcross($"{name} ({unit})");
        chart.TitleUp("Samples");
        foreach (var bin in bins)
        {
            PixelRect Bar(int count) => new(chart.X(bin.Key * step) + 1, chart.X((bin.Key + 1) * step) - 1, area.Bottom, chart.Y(count));
            sheet.Draw(pen => pen.Fill(SweepFigures.FillOf(PointVerdict.Pass), Bar(bin.Count())));
            sheet.Draw(pen => pen.Fill(SweepFigures.FillOf(PointVerdict.Fail), Bar(bin.Count(passes => !passes))));
        }

        return sheet.ToFigure(suffix, $"How {name} spreads over the samples, each drawn uniformly within the tolerances.");
    }

    private static List<Sample> SamplesOf(Column column, SweepResult result)
    {
        var samples = new List<Sample>();
        foreach (var (value, point) in column.Values.Zip(result.Points))
        {
            if (value is { } measured)
            {
                samples.Add(new Sample(measured, point.Verdict == PointVerdict.Pass));
            }
        }

        return samples;
    }

    private readonly record struct Sample(double Value, bool Passes);
}

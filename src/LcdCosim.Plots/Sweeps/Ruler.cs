using LcdCosim.Plots.Drawing;
using LcdCosim.Sweeps;

namespace LcdCosim.Plots.Sweeps;

/// <summary>Places the values of a parameter along an axis: to scale and in their unit, or evenly if that would crowd them.</summary>
internal sealed class Ruler
{
    /// <summary>A list such as 1k,10k,100k,1M has most of its values in the first such part of its range.</summary>
    private const decimal CrowdedPart = 0.12m;

    private readonly List<Value> values;
    private readonly Dictionary<Value, int>? places;
    private readonly decimal unitSize = 1;

    public Ruler(Axis axis, List<Value> values)
    {
        var numbers = values.Select(value => value.Number).OfType<decimal>().Order().ToList();
        var isNumeric = numbers.Count == values.Count;
        this.values = isNumeric ? [.. values.OrderBy(value => value.Number)] : values;

        // A search adds values that crowd around its boundary, and those must stay to scale.
        var isCrowdedList = values.Count <= axis.Values.Count && AreCrowded(numbers);
        if (isNumeric && !isCrowdedList && axis.Notation is { IsHex: false } notation)
        {
            (var symbol, unitSize) = notation.UnitFor(numbers.Max(Math.Abs));
            Title = symbol.Length > 0 ? $"{axis.Name} ({symbol})" : axis.Name;
            Extent = Extent.Around(values.Select(Of), minLength: numbers.Count > 1 ? 1e-9 : 1, margin: 0.03);
        }
        else
        {
            places = this.values.Index().ToDictionary(place => place.Item, place => place.Index);
            Title = axis.Name;
            Extent = new Extent(-0.5, values.Count - 0.5);
        }
    }

    public string Title { get; }

    public Extent Extent { get; }

    /// <summary>As many of the labels of evenly spaced values as there is room for, each cut to the given width.</summary>
    public static IEnumerable<(double, string)> Ticks(IReadOnlyList<Value> values, float length, float widest, bool isUpright = false)
    {
        var style = new Lettering(Theme.Muted, Theme.TickSize);
        var longest = values.MaxBy(value => value.Label.Length)!.Label;
        var room = isUpright ? Theme.LineHeight : Math.Min(style.Width(longest), widest) + 16;
        var stride = (int)Math.Ceiling(room * values.Count / length);
        return values.Index().Where(place => place.Index % stride == 0)
            .Select(place => ((double)place.Index, style.Fit(place.Item.Label, widest)));
    }

    public double Of(Value value) => places?[value] ?? (double)(value.Number.GetValueOrDefault() / unitSize);

    public void Label(Chart chart)
    {
        if (places is not null)
        {
            Chart.SetTicks(chart.Plot.Axes.Bottom, Ticks(values, chart.Area.Width, widest: 150));
        }
    }

    private static bool AreCrowded(List<decimal> rising) =>
        rising.Count > 2 && rising[rising.Count / 2] - rising[0] < CrowdedPart * (rising[^1] - rising[0]);
}

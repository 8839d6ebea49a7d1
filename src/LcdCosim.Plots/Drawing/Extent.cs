namespace LcdCosim.Plots.Drawing;

/// <summary>The values that an axis covers.</summary>
internal readonly record struct Extent(double Low, double High)
{
    public double Length => High - Low;

    /// <summary>Holds the values with a margin, and is at least the given length however alike they are.</summary>
    public static Extent Around(IEnumerable<double> values, double minLength, double margin = 0.07)
    {
        var all = values.DefaultIfEmpty().ToList();
        var middle = (all.Max() + all.Min()) / 2;
        var half = Math.Max(all.Max() - all.Min(), minLength) * (0.5 + margin);
        return new Extent(middle - half, middle + half);
    }

    public double Fraction(double value) => (value - Low) / Length;

    /// <summary>Round values within the extent, at most about as many as asked for.</summary>
    public IEnumerable<double> Ticks(double maxCount, double minStep = 0)
    {
        var rough = Math.Max(Length / Math.Max(maxCount, 2), minStep);
        var decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double[] steps = [decade, 2 * decade, 5 * decade, 10 * decade];
        var step = steps.First(candidate => candidate >= rough);

        // The slack keeps a tick at the very end that rounding would push outside.
        var first = Math.Ceiling((Low / step) - 1e-9);
        var last = Math.Floor((High / step) + 1e-9);
        return Enumerable.Range(0, (int)(last - first) + 1).Select(index => (first + index) * step);
    }
}

namespace LcdCosim.Panels;

/// <summary>
/// The parabola that has a wave's values at the two ends of a piece of time, and its exact mean. It is held as multiples of the Legendre
/// polynomials, whose products with each other integrate to nothing.
/// </summary>
internal readonly record struct Parabola(double Mean, double Slope, double Bend)
{
    public static Parabola Through(double first, double mean, double last) => new(mean, (last - first) / 2, ((first + last) / 2) - mean);

    /// <summary>What is left of a decay between two times.</summary>
    public static Parabola OfDecay(double from, double to, double tau)
    {
        var first = GlassTimes.Remaining(from, tau);
        var mean = first * GlassTimes.IntegralOfRemaining(to - from, tau) / (to - from);
        return Through(first, mean, GlassTimes.Remaining(to, tau));
    }

    public Parabola Less(Parabola other) => new(Mean - other.Mean, Slope - other.Slope, Bend - other.Bend);

    public double MeanOfProduct(Parabola other) => (Mean * other.Mean) + (Slope * other.Slope / 3) + (Bend * other.Bend / 5);

    /// <summary>Its value at a part of the way through the piece.</summary>
    public double At(double part)
    {
        var x = (2 * part) - 1;
        return Mean + (Slope * x) + (Bend * ((3 * x * x) - 1) / 2);
    }
}

/// <summary>
/// The voltage of each group of electrodes through an interval, as the solver found it. The interval is cut into pieces that double in
/// length, since an edge moves fastest at first. The numbers are each group's voltage at the start, and then for each piece: the seconds
/// at its end, each group's mean over it, and each group's voltage at its end.
/// </summary>
internal readonly ref struct GroupSamples(ReadOnlySpan<double> numbers, int groups)
{
    private readonly ReadOnlySpan<double> numbers = numbers;

    public int Pieces => (numbers.Length - groups) / Stride;

    public ReadOnlySpan<double> FirstVolts => numbers[..groups];

    public ReadOnlySpan<double> LastVolts => numbers[^groups..];

    private int Stride => 1 + (2 * groups);

    public double StartOf(int piece) => piece == 0 ? 0 : EndOf(piece - 1);

    public double EndOf(int piece) => numbers[groups + (piece * Stride)];

    public Parabola WaveOf(int piece, int group)
    {
        var first = (piece * Stride) + group;
        return Parabola.Through(numbers[first], numbers[first + groups + 1], numbers[first + Stride]);
    }
}

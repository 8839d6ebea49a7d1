namespace LcdCosim.Sweeps;

/// <summary>The range in which the true yield is likely to lie, as fractions.</summary>
internal readonly record struct ConfidenceInterval(double Low, double High);

/// <summary>How many of the samples at one setting of the parameters pass.</summary>
internal sealed record Yield(IReadOnlyList<Choice> Choices, int Passed, int Count)
{
    /// <summary>The point of the normal distribution that leaves 2.5 % on each side.</summary>
    private const double Z = 1.959963984540054;

    public double Fraction => (double)Passed / Count;

    /// <summary>Wilson's score interval at 95 %, which stays honest when all samples pass or all fail.</summary>
    public ConfidenceInterval Interval
    {
        get
        {
            var centre = (Passed + (Z * Z / 2)) / (Count + (Z * Z));
            var half = Z * Math.Sqrt((Fraction * (Count - Passed)) + (Z * Z / 4)) / (Count + (Z * Z));
            return new(Passed == 0 ? 0 : centre - half, Passed == Count ? 1 : centre + half);
        }
    }
}

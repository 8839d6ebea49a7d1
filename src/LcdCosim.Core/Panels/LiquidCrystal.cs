namespace LcdCosim.Panels;

/// <summary>The optical response to RMS voltage: a logistic curve through 10 % at the threshold and 90 % at saturation.</summary>
internal sealed record LiquidCrystal(double Threshold, double Saturation)
{
    /// <summary>The light that a fully dark pixel still reflects.</summary>
    private const double Leakage = 0.1;

    public double Midpoint => (Threshold + Saturation) / 2;

    /// <summary>From 0 for a clear pixel to 1 for a fully dark one.</summary>
    public double Opacity(double rms) => 1 / (1 + Math.Pow(81, (Midpoint - rms) / (Saturation - Threshold)));

    /// <summary>The light from an unlit pixel over that from a lit one.</summary>
    public double Contrast(double onRms, double offRms) => Reflectance(offRms) / Reflectance(onRms);

    /// <summary>The light from a pixel, as a part of that from a clear one.</summary>
    public double Reflectance(double rms) => 1 - ((1 - Leakage) * Opacity(rms));
}

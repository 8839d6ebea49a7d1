using LcdCosim.Panels;

namespace LcdCosim.Reports.Recorders;

/// <summary>Turns the square of a pixel's RMS into a shade. The curve itself is too slow to work out for each pixel of a film.</summary>
internal sealed class ShadeTable
{
    /// <summary>Shade 0 is clear, and the last is fully dark. They are even steps of opacity.</summary>
    public const int Shades = 32;

    private const int Entries = 4096;

    private readonly byte[] shades = new byte[Entries];
    private readonly double lowestSquare;
    private readonly double entriesPerSquare;

    public ShadeTable(LiquidCrystal crystal)
    {
        // This far from its midpoint, the curve is within half a shade of its end.
        var reach = crystal.Saturation - crystal.Threshold;
        lowestSquare = Math.Pow(Math.Max(crystal.Midpoint - reach, 0), 2);
        entriesPerSquare = Entries / (Math.Pow(crystal.Midpoint + reach, 2) - lowestSquare);
        for (var entry = 0; entry < Entries; entry++)
        {
            var square = lowestSquare + ((entry + 0.5) / entriesPerSquare);
            shades[entry] = (byte)Math.Round(crystal.Opacity(Math.Sqrt(square)) * (Shades - 1));
        }
    }

    public byte ShadeOf(double square) => shades[Math.Clamp((int)((square - lowestSquare) * entriesPerSquare), 0, Entries - 1)];
}

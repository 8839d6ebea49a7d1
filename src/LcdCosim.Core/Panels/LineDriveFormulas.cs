using System.Numerics;

namespace LcdCosim.Panels;

/// <summary>The textbook results for line-by-line drive of N lines at a bias of 1/b. They choose defaults and word advice.</summary>
internal static class LineDriveFormulas
{
    /// <summary>The whole bias with the highest selection ratio: near the square root of N, plus one.</summary>
    public static double BestBias(int lines) => Math.Max(4, Math.Round(Math.Sqrt(lines) + 1));

    /// <summary>Alt and Pleshko's limit: the highest selection ratio that any drive can give every pixel of so many lines.</summary>
    public static double BestRatio(int lines) => Math.Sqrt((Math.Sqrt(lines) + 1) / (Math.Sqrt(lines) - 1));

    public static double SelectionRatio(int lines, double bias) => OnRms(lines, bias) / OffRms(lines, bias);

    /// <summary>The V0 that puts the middle of the crystal's curve half way between the lit and the dark RMS.</summary>
    public static double BestV0(int lines, double bias, LiquidCrystal crystal) =>
        2 * crystal.Midpoint / (OnRms(lines, bias) + OffRms(lines, bias));

    /// <summary>The V0 with the highest contrast. It is a little higher, since light is seen by its ratio.</summary>
    public static double HighestContrastV0(int lines, double bias, LiquidCrystal crystal) => Enumerable.Range(0, 401)
        .Select(step => BestV0(lines, bias, crystal) * (1 + (step / 2000.0)))
        .MaxBy(v0 => crystal.Contrast(v0 * OnRms(lines, bias), v0 * OffRms(lines, bias)));

    /// <summary>The frames after which a polarity that turns every so many lines is back where it began.</summary>
    public static int PolarityPeriod(int lines, int linesPerTurn) =>
        2 * linesPerTurn / (int)BigInteger.GreatestCommonDivisor(2 * linesPerTurn, lines);

    /// <summary>What an unlit pixel gets, as a fraction of V0.</summary>
    public static double OffRms(int lines, double bias) => Rms(lines, bias, selected: 1 - (2 / bias));

    private static double OnRms(int lines, double bias) => Rms(lines, bias, selected: 1);

    /// <summary>As a fraction of V0, for a pixel that sees the given fraction while its row is selected.</summary>
    private static double Rms(int lines, double bias, double selected) =>
        Math.Sqrt(((selected * selected) + ((lines - 1) / (bias * bias))) / lines);
}

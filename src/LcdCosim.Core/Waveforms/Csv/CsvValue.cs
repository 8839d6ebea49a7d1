using LcdCosim.Kernel;

namespace LcdCosim.Waveforms.Csv;

/// <summary>
/// What a cell can hold besides a number. Each is a NaN with bits of its own, so that one quick test tells a number from all three.
/// </summary>
internal static class CsvValue
{
    /// <summary>An empty cell: nothing was recorded.</summary>
    public const double Gap = double.NaN;

    private const long UnknownBits = 0x7FF8_0000_0000_0001;
    private const long FloatingBits = 0x7FF8_0000_0000_0002;

    /// <summary>The level that a letter stands for: X is unknown, and Z floats. Null for any other.</summary>
    public static double? OfLetter(byte letter) => (char)letter switch
    {
        'x' or 'X' => BitConverter.Int64BitsToDouble(UnknownBits),
        'z' or 'Z' => BitConverter.Int64BitsToDouble(FloatingBits),
        _ => null,
    };

    /// <summary>The level of a value that is no number, or null for a gap.</summary>
    public static Logic? LevelOf(double value) => BitConverter.DoubleToInt64Bits(value) switch
    {
        UnknownBits => Logic.X,
        FloatingBits => Logic.Z,
        _ => null,
    };

    public static bool IsGap(double value) => double.IsNaN(value) && LevelOf(value) is null;

    public static bool AreSame(double one, double other) => BitConverter.DoubleToInt64Bits(one) == BitConverter.DoubleToInt64Bits(other);
}

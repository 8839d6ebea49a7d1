namespace LcdCosim.Kernel;

/// <summary>
/// Uniform numbers from a seed (SplitMix64). <see cref="Random"/> would not do: its first numbers from neighbouring seeds are
/// correlated, and the samples of a sweep have neighbouring seeds.
/// </summary>
internal sealed class SplitMix64(int seed)
{
    private ulong state = (uint)seed;

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double NextDouble()
    {
        state += 0x9E3779B97F4A7C15;
        var mixed = state;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        mixed ^= mixed >> 31;

        // A double holds 53 bits exactly.
        return Math.ScaleB(mixed >> 11, -53);
    }
}

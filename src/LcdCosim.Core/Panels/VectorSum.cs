using System.Numerics;

namespace LcdCosim.Panels;

/// <summary>The inner loop of every sum over a row's pixels. Its result does not depend on the processor's vector width.</summary>
internal static class VectorSum
{
    /// <summary>Adds a multiple of each term to its sum.</summary>
    public static void Add(ReadOnlySpan<double> terms, double factor, Span<double> sums)
    {
        var index = 0;
        for (; index + Vector<double>.Count <= sums.Length; index += Vector<double>.Count)
        {
            (new Vector<double>(sums[index..]) + (new Vector<double>(terms[index..]) * factor)).CopyTo(sums[index..]);
        }

        for (; index < sums.Length; index++)
        {
            sums[index] += terms[index] * factor;
        }
    }
}

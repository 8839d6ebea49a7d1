using System.Numerics;
using System.Runtime.CompilerServices;

namespace LcdCosim.Kernel;

/// <summary>
/// The nets or parts that need attention in this delta cycle. They come out in the order in which they were built, whatever the order
/// in which they were marked, so nothing downstream can depend on the order of changes within an instant.
/// </summary>
internal sealed class WorkList<T>
    where T : class
{
    private const int WordBits = 64;

    private T[] members = [];

    // A mark is one bit. Most benches have under 64 nets and parts, so the first 64 marks are a field, which is quicker to reach than
    // an array. The array has a word for each further 64, and markedLater counts the marks that are set in it.
    private ulong firstMarks;
    private ulong[] laterMarks = [];
    private int markedLater;

    public IReadOnlyList<T> Members => members;

    public bool IsEmpty => (firstMarks | (uint)markedLater) == 0;

    public int Register(T member)
    {
        members = [.. members, member];
        Array.Resize(ref laterMarks, (members.Length - 1) / WordBits);
        return members.Length - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int index)
    {
        if (index < WordBits)
        {
            firstMarks |= 1UL << index;
        }
        else
        {
            MarkLater(index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Take() => members[firstMarks != 0 ? TakeLowest(ref firstMarks) : TakeLater()];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeLowest(ref ulong marks)
    {
        var lowest = BitOperations.TrailingZeroCount(marks);
        marks &= marks - 1;
        return lowest;
    }

    private void MarkLater(int index)
    {
        ref var word = ref laterMarks[(index / WordBits) - 1];
        var mark = 1UL << (index % WordBits);
        if ((word & mark) == 0)
        {
            word |= mark;
            markedLater++;
        }
    }

    private int TakeLater()
    {
        var word = laterMarks.AsSpan().IndexOfAnyExcept(0UL);
        markedLater--;
        return ((word + 1) * WordBits) + TakeLowest(ref laterMarks[word]);
    }
}

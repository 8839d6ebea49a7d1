using System.Runtime.CompilerServices;

namespace LcdCosim.Kernel;

/// <summary>Something that will happen. It holds no reference, so the queue costs the garbage collector nothing.</summary>
/// <param name="At">When.</param>
/// <param name="Sequence">Orders the events of one instant by when they were scheduled.</param>
/// <param name="Target">The index of the <see cref="EventTarget"/>.</param>
/// <param name="Bits">A word for the target's own use, such as the bits of the value that apply, or the path of an edge.</param>
/// <param name="Value">The value to take on.</param>
internal readonly record struct Event(Instant At, long Sequence, int Target, uint Bits, Logic Value)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(in Event other) => At < other.At || (At == other.At && Sequence < other.Sequence);
}

/// <summary>The future, as a binary heap ordered by time and then by sequence.</summary>
internal sealed class EventQueue
{
    private Event[] heap = new Event[64];
    private int count;

    public Instant NextAt { get; private set; } = Instant.Never;

    public ReadOnlySpan<Event> InAnyOrder => heap.AsSpan(0, count);

    /// <summary>Sequence numbers must rise from one call to the next, so that only times need be compared here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Event added)
    {
        if (count == heap.Length)
        {
            Array.Resize(ref heap, count * 2);
        }

        var events = heap;
        var hole = count++;
        while (hole > 0 && added.At < events[(hole - 1) >> 1].At)
        {
            events[hole] = events[(hole - 1) >> 1];
            hole = (hole - 1) >> 1;
        }

        events[hole] = added;
        NextAt = Instant.Min(NextAt, added.At);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Event RemoveNext()
    {
        var events = heap;
        var next = events[0];
        var remaining = --count;
        ref readonly var last = ref events[remaining];
        var hole = 0;
        for (var child = 1; child < remaining; child = (2 * hole) + 1)
        {
            if (child + 1 < remaining && events[child + 1].Precedes(events[child]))
            {
                child++;
            }

            if (last.Precedes(events[child]))
            {
                break;
            }

            events[hole] = events[child];
            hole = child;
        }

        events[hole] = last;
        NextAt = remaining > 0 ? events[0].At : Instant.Never;
        return next;
    }
}

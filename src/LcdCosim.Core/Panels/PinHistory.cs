using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Panels;

/// <summary>The recent changes of a few one-bit pins, in bounded memory: enough to draw them under the measured frames.</summary>
internal sealed class PinHistory(params Pin[] pins)
{
    /// <summary>Four frames of 240 selections, with eight changes in each.</summary>
    private const int Depth = 8192;

    private readonly Entry[] ring = new Entry[Depth];
    private long count;

    /// <summary>Call when the pins' part evaluates.</summary>
    public void Record(Instant now)
    {
        for (var index = 0; index < pins.Length; index++)
        {
            if (pins[index].Changed)
            {
                ring[count++ % Depth] = new Entry(now, index, pins[index].Value);
            }
        }
    }

    /// <summary>Each pin as far back as is kept.</summary>
    public IReadOnlyList<PinWaveform> Copy() => [.. Enumerable.Range(0, pins.Length).Select(WaveformOf)];

    private PinWaveform WaveformOf(int pin)
    {
        var changes = new List<PinChange>();
        for (var number = Math.Max(count - Depth, 0); number < count; number++)
        {
            var entry = ring[number % Depth];
            if (entry.Pin == pin)
            {
                changes.Add(new PinChange(entry.At, entry.At, entry.Value));
            }
        }

        var initial = changes.Count > 0 ? changes[0].Value.Inverted(1) : pins[pin].Value;
        return new PinWaveform(pins[pin].Name, Width: 1, initial, changes);
    }

    private readonly record struct Entry(Instant At, int Pin, Logic Value);
}

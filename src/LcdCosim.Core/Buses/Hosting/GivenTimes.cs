using LcdCosim.Input;

namespace LcdCosim.Buses.Hosting;

/// <summary>The times that a bench gives for a host's waveform.</summary>
internal sealed class GivenTimes
{
    private readonly Dictionary<string, Duration> times = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Any time may be zero, except those in <paramref name="pulseWidths"/>.</summary>
    public GivenTimes(FieldMap given, params IReadOnlyList<Key> pulseWidths)
    {
        foreach (var entry in given.Entries)
        {
            times.Add(entry.Key, pulseWidths.Any(entry.Is) ? entry.Value.PositiveTime : entry.Value.Time);
        }
    }

    /// <summary>Null if the bench leaves it to the host.</summary>
    public Duration? this[Key key] => times.TryGetValue(key.Name, out var time) ? time : null;
}

namespace LcdCosim.Analog;

/// <summary>So many equal pulses at a steady rate. The period is a mean, so it need not be a whole number of picoseconds.</summary>
internal readonly record struct PulseTrain(Instant Start, Duration Width, double PeriodSeconds, int Count, double Height)
{
    private const int FewestPulses = 4;
    private const int MaxPulsesInPattern = 8;

    // A clock whose edges are rounded to the picosecond has intervals that differ by one; twice that covers a derived clock.
    private const long JitterPicoseconds = 2;

    /// <summary>Writes a timeline as the sum of pulse trains and of what does not recur.</summary>
    public static (List<PulseTrain> Trains, Timeline Remainder) Extract(Timeline timeline)
    {
        var changes = timeline.Changes;
        var trains = new List<PulseTrain>();
        var rest = new List<ControlStep>();
        for (var index = 0; index < changes.Count;)
        {
            var level = index == 0 ? timeline.Initial : changes[index - 1].Value;
            var (length, repeats) = LongestPattern(changes, index, level);
            for (var first = index; first < index + length; first += 2)
            {
                var (rise, fall, lastRise) = (changes[first], changes[first + 1], changes[first + (length * (repeats - 1))]);
                trains.Add(new(rise.At, fall.At - rise.At, (lastRise.At - rise.At).Seconds / (repeats - 1), repeats, rise.Value - level));
            }

            index += length * repeats;
            if (length == 0)
            {
                rest.Add(changes[index++]);
            }
        }

        return (trains, timeline with { Changes = rest });
    }

    /// <summary>The pattern of pulses, starting here, whose repeats cover the most changes. Its length is in changes, or 0.</summary>
    private static (int Length, int Repeats) LongestPattern(IReadOnlyList<ControlStep> changes, int start, double level)
    {
        (int Length, int Repeats) best = (0, 0);
        for (var length = 2; length <= 2 * MaxPulsesInPattern && start + (length * FewestPulses) <= changes.Count; length += 2)
        {
            if (changes[start + length - 1].Value != level)
            {
                break;
            }

            var repeats = Repeats(changes, start, length);
            if (repeats >= FewestPulses && length * repeats > best.Length * best.Repeats)
            {
                best = (length, repeats);
            }
        }

        return best;
    }

    private static int Repeats(IReadOnlyList<ControlStep> changes, int start, int length)
    {
        var period = changes[start + length].At - changes[start].At;
        var end = start + length;
        while (end < changes.Count && changes[end].Value == changes[end - length].Value
            && Math.Abs((changes[end].At - changes[end - length].At - period).Picoseconds) <= JitterPicoseconds)
        {
            end++;
        }

        return (end - start) / length;
    }
}

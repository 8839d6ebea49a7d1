namespace LcdCosim.Analog;

/// <summary>A timeline as the sum of pulse trains and of what does not recur.</summary>
internal sealed record SplitTimeline(List<PulseTrain> Trains, Timeline Remainder);

/// <summary>So many equal pulses at a steady rate. The period is a mean, so it need not be a whole number of picoseconds.</summary>
internal readonly record struct PulseTrain(Instant Start, Duration Width, double PeriodSeconds, int Count, double Height)
{
    private const int MinPulses = 4;
    private const int MaxPulsesInPattern = 8;

    // A clock whose edges are rounded to the picosecond has intervals that differ by one; twice that covers a derived clock.
    private const long JitterPicoseconds = 2;

    public static SplitTimeline Extract(Timeline timeline)
    {
        var changes = timeline.Changes;
        var trains = new List<PulseTrain>();
        var rest = new List<ControlStep>();
        var index = 0;
        while (index < changes.Count)
        {
            var level = timeline.ValueBefore(index);
            var pattern = LongestPattern(changes, index, level);
            if (pattern.Length == 0)
            {
                rest.Add(changes[index]);
                index++;
                continue;
            }

            // Each pulse of the pattern, which is two changes, becomes a train of its own.
            for (var first = index; first < index + pattern.Length; first += 2)
            {
                trains.Add(TrainFrom(changes, first, pattern, level));
            }

            index += pattern.ChangesCovered;
        }

        return new SplitTimeline(trains, timeline with { Changes = rest });
    }

    private static PulseTrain TrainFrom(IReadOnlyList<ControlStep> changes, int first, Pattern pattern, double level)
    {
        var rise = changes[first];
        var fall = changes[first + 1];
        var periods = pattern.Repeats - 1;
        var lastRise = changes[first + (pattern.Length * periods)];
        return new PulseTrain(rise.At, fall.At - rise.At, (lastRise.At - rise.At).Seconds / periods, pattern.Repeats, rise.Value - level);
    }

    /// <summary>The pattern of pulses, starting here, whose repeats cover the most changes. Its length is 0 if there is none.</summary>
    private static Pattern LongestPattern(IReadOnlyList<ControlStep> changes, int start, double level)
    {
        var best = default(Pattern);
        for (var length = 2; length <= 2 * MaxPulsesInPattern && start + (length * MinPulses) <= changes.Count; length += 2)
        {
            if (changes[start + length - 1].Value != level)
            {
                break;
            }

            var pattern = new Pattern(length, Repeats(changes, start, length));
            if (pattern.Repeats >= MinPulses && pattern.ChangesCovered > best.ChangesCovered)
            {
                best = pattern;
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

    /// <summary>So many changes, repeated so many times.</summary>
    private readonly record struct Pattern(int Length, int Repeats)
    {
        public int ChangesCovered => Length * Repeats;
    }
}

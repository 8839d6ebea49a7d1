namespace LcdCosim.Waveforms;

/// <summary>
/// Looks for a sample period that is only a few steps of the file's times, such as 25 ns written in steps of 10 ns:
/// <code>
/// samples  0     25        50    75        100
/// written  0     20 or 30  50    70 or 80  100      but never 10, 40, 60 or 90
/// </code>
/// Too many rates would fit so loose a pattern by chance, so only those that analysers have are tried.
/// </summary>
internal sealed class CommonRates
{
    // Every rate repeats its pattern within so many steps. A phase is in the same part of a period.
    private const int Steps = 100;

    private const int MinTimes = 16;
    private const double MinOdds = 1e4;

    // The samples in a hundred steps. With steps of 10 ns, these are megahertz.
    private static readonly int[] Rates = [3, 6, 8, 12, 15, 16, 18, 24, 30, 32, 36, 40, 48, 60, 64, 72, 75, 80];

    // How many times fell on each step of a hundred.
    private readonly long[] counts = new long[Steps];

    public void Clear() => Array.Clear(counts);

    public void Add(long steps) => counts[steps % Steps]++;

    /// <summary>The longest period that the times suit, or null. It and the step are in picoseconds.</summary>
    public long? PeriodFor(long step)
    {
        if (counts.Sum() < MinTimes)
        {
            return null;
        }

        foreach (var rate in Rates)
        {
            if (Enumerable.Range(0, Steps).Any(firstPhase => IsLikely(rate, firstPhase)))
            {
                return ((Steps * step) + (rate / 2)) / rate;
            }
        }

        return null;
    }

    /// <summary>
    /// The phases of rounded samples lie in a window that is one step wide. A sample half way between two steps may be rounded
    /// either way, so a time can be on each end of the window, with half the chance. The odds are those of this rate against
    /// a capture that has a sample at every step.
    /// </summary>
    private bool IsLikely(int rate, int firstPhase)
    {
        long onFirstEnd = 0;
        long onLastEnd = 0;
        for (var step = 0; step < Steps; step++)
        {
            var phase = ((step * rate) + Steps - firstPhase) % Steps;
            if (phase > rate && counts[step] > 0)
            {
                return false;
            }

            if (phase == 0)
            {
                onFirstEnd += counts[step];
            }
            else if (phase == rate)
            {
                onLastEnd += counts[step];
            }
        }

        var ties = onLastEnd > 0 ? onFirstEnd + onLastEnd : 0;
        var logOdds = (counts.Sum() * Math.Log((double)Steps / rate)) - (ties * Math.Log(2));
        return logOdds > Math.Log(MinOdds);
    }
}
